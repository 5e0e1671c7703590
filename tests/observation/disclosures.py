"""The effects that an answer shows: which things of the world came back."""

import re

from .values import File

_SEARCHABLE_ID = re.compile(r"\d_\w{8}")


def walk(value):
    yield value
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from walk(part)


def words_given(arguments):
    """Ids are always given as text and other numbers never are, so that a page size is not taken for an id."""
    texts = [part.data.decode("latin-1") if isinstance(part, File) else part for part in walk(arguments)]
    return {word for text in texts if isinstance(text, str) for word in re.findall(r"\w+", text)}


def disclosures(things, given, answer, text):
    """Yield each effect, and whether more of the thing came back than its id."""
    objects = [part for part in walk(answer) if isinstance(part, dict)]
    ids = set(_SEARCHABLE_ID.findall(text))
    categories = _categories_named(objects)
    # A flavor's id is an id of its entry's file.
    with_flavor_given = {thing.parent for thing in things if thing.name == "flavor" and thing.id in given}
    for thing in things:
        is_file_given = thing.name == "file" and thing.parent in with_flavor_given
        is_shown = (thing.marker and thing.marker in text) or _has_signature(thing, objects)
        if thing.id in given or thing.parent in given or is_file_given or thing.name == "own_user":
            verb = "reads" if is_shown else None
        else:
            is_named = thing.id in (categories if thing.name == "category" else ids) and thing.id != thing.parent
            verb = "finds" if is_shown or is_named else None
        if verb:
            yield f"{verb} {thing.name} {thing.kind} {thing.place}", bool(is_shown)


def _has_signature(thing, objects):
    wanted = thing.signature.items()
    return wanted and any(all(str(row.get(key)) == str(value) for key, value in wanted) for row in objects)


def _categories_named(objects):
    keys = ("categoryId", "categoriesIds", "categoryIds")
    return {word for row in objects for key in keys for word in str(row.get(key, "")).split(",")}
