"""For each example on a partner's page: what it needs, and what it has to print or leave behind."""

import pytest

from . import library
from .library import CAPTIONS, IMAGE, SUBTITLE, VIDEO
from .preset_jobs import wait_until_searchable
from .vendor import fetched

# By preset: the example that its page must have.
MAIN = {
    "read_only": "Read captions",
    "upload": "Upload and publish",
    "captions": "Add captions",
    "metadata": "Describe an entry",
    "analytics": "Run a report",
    "content_manager": "Make, rename and delete an entry",
    "download": "Fetch video files",
    "playback": "Play an entry",
    "recordings": "Make an entry for its owner",
    "scheduling": "Register a device and book it",
    "capture": "Upload a scheduled recording",
    "live": "Make a live stream",
    "enrichment": "Add a chapter",
    "export": "Fetch the second stream of a recording",
    "channels": "Make a private channel",
    "search": "Search inside captions",
    "reports": "Report on a category",
    "quiz_results": "Read a quiz's scores",
    "timetable": "Schedule a recording for a course, and cancel it",
}
CHECKS = {}


def _check(*titles):
    def register(function):
        CHECKS.update(dict.fromkeys(titles, function))
        return function

    return register


def videos(printed):
    """Fetch the printed addresses of whole files. A test server has no https, and no packager for streams."""
    urls = [line[-1] for line in printed if len(line) == 1 or line[0] == "url"]
    files = [fetched(url.replace("https", "http", 1).replace("/protocol/https/", "/protocol/http/")) for url in urls]
    assert all(file and b"ftyp" in file[:12] for file in files)
    return files


def _stored(desk, page, name="entry"):
    return desk.kaltura.call("baseEntry.get", entryId=page.names[name]["id"])


@_check("List the entries of a category")
def _list(desk, page, title):
    entry = desk.add_video()
    assert (entry, "Lecture") in page.run(title, entry)


@_check("Read captions")
def _read_captions(desk, page, title):
    library.add_caption(desk.kaltura, entry := desk.add_video())
    assert page.run(title, entry) == [(SUBTITLE,)]


@_check("Fetch video files")
def _download(desk, page, title):
    assert VIDEO in videos(page.run(title, desk.add_video()))


@_check("Fetch the second stream of a recording")
def _second_stream(desk, page, title):
    parent = desk.add_video()
    child = library.copy_video(desk.kaltura, desk.staff.original, parentEntryId=parent)
    printed = page.run(title, parent)
    assert all(child in url for (url,) in printed)
    assert VIDEO in videos(printed)


@_check("Fetch thumbnails and attachments")
def _other_files(desk, page, title):
    entry = desk.add_video()
    library.add_thumbnail(desk.kaltura, entry)
    library.add_attachment(desk.kaltura, entry)
    assert {IMAGE, b"Hello"} <= {fetched(url) for (url,) in page.run(title, entry)}


@_check("Play an entry")
def _play(desk, page, title):
    assert videos(page.run(title, desk.add_video()))


@_check("Upload and publish", "Upload a scheduled recording")
def _upload(desk, page, title):
    page.run(title, desk.add_video())
    stored = _stored(desk, page)
    assert (stored["status"], stored["userId"]) == (2, desk.user)
    assert library.homes(desk.kaltura, stored["id"]) == {desk.category}


@_check("Make an entry for its owner")
def _for_owner(desk, page, title):
    page.run(title, None)
    assert _stored(desk, page)["userId"] == "lecturer@example.com"


@_check("Add captions")
def _add_captions(desk, page, title):
    page.run(title, entry := desk.add_video())
    assert [b"Hello" in file for file in library.files(desk.kaltura, CAPTIONS, entry)] == [True]


@_check("Describe an entry")
def _describe(desk, page, title):
    page.run(title, entry := desk.add_video())
    stored = desk.kaltura.call("media.get", entryId=entry)
    assert (stored["description"], stored["referenceId"]) == ("An introduction.", "course-101")


@_check("Add a chapter")
def _chapter(desk, page, title):
    assert page.run(title, desk.add_video()) == [(1,)]


@_check("Make, rename and delete an entry")
def _delete(desk, page, title):
    page.run(title, None)
    assert desk.kaltura.refusal("media.get", desk.kaltura.ks, entryId=page.names["entry"]["id"]) == "ENTRY_ID_NOT_FOUND"


@_check("Make a live stream")
def _stream(desk, page, title):
    ((address,),) = page.run(title, None)
    stored = _stored(desk, page, "stream")
    assert f"t={stored['streamPassword']}" in address
    assert library.homes(desk.kaltura, stored["id"]) == {desk.category}


@_check("Register a device and book it")
def _book(desk, page, title):
    page.run(title, None)
    of_room = {"objectType": "KalturaScheduleEventFilter", "resourceIdsLike": str(page.names["room"]["id"])}
    assert [event["summary"] for event in desk.kaltura.all("schedule_scheduleevent", **of_room)] == ["Lecture"]


@_check("Make a private channel")
def _channel(desk, page, title):
    page.run(title, entry := desk.add_video())
    channel = page.names["channel"]["id"]
    assert desk.kaltura.call("category.get", id=channel)["privacy"] == 3
    assert desk.kaltura.call("categoryUser.get", categoryId=channel, userId="student@example.com")["status"] == 1
    assert channel in library.homes(desk.kaltura, entry)


@_check("Run a report", "Report on a category")
def _report(desk, page, title):
    """The role lets it in, and then the back end is missing."""
    with pytest.raises(RuntimeError, match="INTERNAL_SERVERL_ERROR"):
        page.run(title, desk.add_video())


@_check("Search inside captions")
def _search(desk, page, title):
    library.add_caption(desk.kaltura, entry := desk.add_video())
    wait_until_searchable(desk.kaltura, {entry})
    assert (entry, "Lecture") in page.run(title, entry)


@_check("Read a quiz's scores")
def _scores(desk, page, title):
    assert page.run(title, library.add_score(desk.kaltura, desk.add_video())) == [("pupil", 0)]


@_check("Schedule a recording for a course, and cancel it")
def _timetable(desk, page, title):
    page.run(title, desk.add_video())
    event = desk.kaltura.call("schedule_scheduleevent.get", scheduleEventId=page.names["event"]["id"])
    assert (event["status"], library.homes(desk.kaltura, event["templateEntryId"])) == (1, {desk.category})
