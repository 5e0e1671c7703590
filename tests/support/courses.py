"""An LMS's categories: flat, named by number, and known by their reference ids."""

COURSES = "Canvas>site>channels"


def add_lms(kaltura):
    kaltura.add_category("Canvas", privacyContext="Canvas")
    kaltura.add_category("Canvas>site")
    kaltura.add_category(COURSES)


def add_course(kaltura, reference, **fields):
    path = f"{COURSES}>{41000 + len(kaltura.categories)}"
    kaltura.add_channel(path, referenceId=reference, **fields)
    return path


def by_rule(pattern, **keys):
    return {"path": COURSES, "matching": {"reference_id": pattern}, **keys}
