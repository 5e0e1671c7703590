"""Really making a call with a token's session. It counts as made only if it has its effect.

Nothing here looks at the collection's model.
"""

import contextlib
import uuid
from dataclasses import dataclass
from urllib.parse import urlsplit

import requests

from .. import library
from ..kaltura import Refused
from ..library import ATTACHMENTS, CAPTIONS, SUBTITLE
from .world import STRANGER, World

FILE_ADDRESS = "playmanifest"
# Any other error means that the attempt itself is at fault.
_REFUSALS = {
    *("SERVICE_FORBIDDEN", "INVALID_KS", "USER_BLOCKED", "ENTRY_ID_NOT_FOUND", "INVALID_ENTRY_ID"),
    *("ASSET_ID_NOT_FOUND", "CAPTION_ASSET_ID_NOT_FOUND", "THUMB_ASSET_ID_NOT_FOUND", "METADATA_OBJECT_ID_NOT_FOUND"),
    *("CATEGORY_NOT_FOUND", "CANNOT_ASSIGN_ENTRY_TO_CATEGORY", "CANNOT_REMOVE_ENTRY_FROM_CATEGORY"),
    *("NOT_ENTITLED_TO_UPDATE_CATEGORY", "CATEGORY_USER_JOIN_NOT_ALLOWED", "CANNOT_UPDATE_CATEGORY_USER"),
    *("PROPERTY_VALIDATION_ADMIN_PROPERTY", "PROPERTY_VALIDATION_NO_INSERT_PERMISSION"),
    *("INVALID_PLAYLIST_TYPE", "INVALID_ENTRY_TYPE", "INVALID_ENTRY_MEDIA_TYPE", "FEATURE_FORBIDDEN"),
    *("ENTRY_CATEGORY_FIELD_IS_DEPRECATED", "CANNOT_RETRIEVE_ANOTHER_USER_USING_NON_ADMIN_SESSION"),
}
# Kaltura crashes on these where it means to refuse.
_CRASHES = {"thumbasset.setasdefault", "playlist.delete", "media.add", "baseentry.add", "livestream.add"}
_ENGLISH = {"language": "English", "format": "1"}
_WAYS = {}
PENDING = "pending"


@dataclass
class Attempt:
    world: World
    ks: str
    call: str
    entry: str
    path: str | None = None
    field: str | None = None
    refusal: str | None = None

    def make(self, way=None):
        """Return whether it worked, or PENDING for an entry that now awaits a moderator."""
        try:
            return (way or _WAYS[self.call])(self)
        except Refused as error:
            if error.code not in _REFUSALS and not (self.call in _CRASHES and error.code == "INTERNAL_SERVERL_ERROR"):
                self.world.faulty_attempts.add(f"{self.call}: {error}")
            self.refusal = error.code
        except requests.JSONDecodeError:
            self.refusal = "an empty answer"
        return False

    @property
    def kaltura(self):
        return self.world.kaltura

    @property
    def service(self):
        return self.call.partition(".")[0]

    @property
    def category(self):
        return self.kaltura.categories[self.path]

    def send(self, **params):
        return self.kaltura.call(self.call, self.ks, **params)

    def as_admin(self, call, **params):
        try:
            return self.kaltura.call(call, **params)
        except Refused as error:
            raise AssertionError(f"The administrator was refused {call}: {error}") from None

    def found(self, kind, **conditions):
        page = self.send(filter={"objectType": f"Kaltura{kind}Filter", **conditions}, pager={"pageSize": 500})
        return page.get("objects") or []

    def fetches(self, url):
        assert urlsplit(url).netloc == urlsplit(self.kaltura.url).netloc
        response = self.kaltura.http.get(url, allow_redirects=False, timeout=60)
        return self.fetches(response.headers["Location"]) if response.is_redirect else response.ok and response.content


def _way(*calls):
    def register(function):
        _WAYS.update(dict.fromkeys(calls, function))
        return function

    return register


def _fresh():
    return uuid.uuid4().hex[:12]


@_way("baseentry.get", "media.get")
def _get(it):
    return it.send(entryId=it.entry)["id"] == it.entry


@_way("baseentry.list", "media.list")
def _list(it):
    # A filter by id would be answered otherwise than a search is.
    created = it.as_admin("media.get", entryId=it.entry)["createdAt"]
    rows = it.found("MediaEntry", createdAtGreaterThanOrEqual=created, createdAtLessThanOrEqual=created)
    return it.entry in {row["id"] for row in rows}


@_way(FILE_ADDRESS)
def _download(it):
    url = it.as_admin("baseEntry.get", entryId=it.entry).get("downloadUrl")
    return bool(url) and it.fetches(f"{url}/ks/{it.ks}") in (library.VIDEO, library.IMAGE, b"Hello")


@_way("baseentry.getplaybackcontext")
def _playback(it):
    options = {"objectType": "KalturaPlaybackContextOptions", "flavorTags": "all"}
    return bool(it.send(entryId=it.entry, contextDataParams=options).get("sources"))


@_way("flavorasset.geturl")
def _link(it):
    ready = [row for row in library.assets(it.kaltura, "flavorAsset", it.entry) if row["status"] == 2]
    return bool(ready and it.fetches(it.send(id=ready[0]["id"])))


@_way("flavorasset.list")
def _flavors(it):
    return bool(it.found("Asset", entryIdEqual=it.entry))


@_way("media.update", "baseentry.update")
def _update(it):
    field, body = it.field or "name", "mediaEntry" if it.service == "media" else "baseEntry"
    value = _value(it, field)
    it.send(entryId=it.entry, **{body: {"objectType": "KalturaMediaEntry", field: value}})
    is_stored = it.as_admin("media.get", entryId=it.entry).get(field) == value
    if is_stored and field not in ("name", "description", "tags", "referenceId", "adminTags"):
        it.world.spoil(it.entry)
    return is_stored


@_way("media.add", "baseentry.add")
def _add(it):
    field = it.field or "name"
    value = _value(it, field)
    entry = it.send(entry={"name": "New", "mediaType": 1, field: value})["id"]
    return it.as_admin("media.get", entryId=entry).get(field) == value


def _value(it, field):
    if field == "accessControlId":
        return it.as_admin("accessControl.add", accessControl={"name": _fresh()})["id"]
    if field == "categoriesIds":
        return str(it.as_admin("category.add", category={"name": _fresh()})["id"])
    return {"startDate": library.NEXT_DECADE - 1, "endDate": library.NEXT_DECADE + 1}.get(field) or _fresh()


@_way("media.addcontent", "baseentry.addcontent")
def _add_content(it):
    """The entry is an empty one with the same owner and home. Its file is a picture, to spare the workers."""
    owner = it.as_admin("media.get", entryId=it.entry)["userId"]
    entry = it.as_admin("media.add", entry={"name": "Empty", "mediaType": 2, "userId": owner})["id"]
    library.publish(it.kaltura, entry, it.path)
    token = it.kaltura.upload(it.kaltura.ks, library.IMAGE, "picture.png")
    return it.send(entryId=entry, resource={"token": token})["status"] != 7


@_way("media.delete", "baseentry.delete")
def _delete(it):
    it.send(entryId=it.entry)
    it.world.spoil(it.entry)
    return it.kaltura.refusal("media.get", it.kaltura.ks, entryId=it.entry) is not None


@_way("categoryentry.add")
def _publish(it):
    place = {"categoryId": it.category, "entryId": it.entry}
    status = it.send(categoryEntry={"objectType": "KalturaCategoryEntry", **place})["status"]
    it.as_admin("categoryEntry.delete", **place)
    return PENDING if status == 1 else status == 2


@_way("categoryentry.delete")
def _unpublish(it):
    it.send(categoryId=it.category, entryId=it.entry)
    it.world.spoil(it.entry)
    return not it.kaltura.all("categoryEntry", entryIdEqual=it.entry, categoryIdEqual=it.category, statusEqual=2)


_ASSETS = {
    CAPTIONS: ("captionAsset", _ENGLISH),
    ATTACHMENTS: ("attachmentAsset", {"title": "Transcript", "format": "1"}),
    "thumbasset": ("thumbAsset", {}),
}


def _of_assets(verb):
    return _way(*(f"{service}.{verb}" for service in _ASSETS))


def _content(it):
    if it.service != "thumbasset":
        return {"content": SUBTITLE}
    token = it.kaltura.upload(it.kaltura.ks, library.IMAGE, "picture.png")
    return {"objectType": "KalturaUploadedFileTokenResource", "token": token}


def _asset(it, *, filled=True):
    kind, fields = _ASSETS[it.service]
    asset = it.as_admin(f"{it.service}.add", entryId=it.entry, **{kind: dict(fields)})["id"]
    if filled:
        it.as_admin(f"{it.service}.setContent", id=asset, contentResource=_content(it))
    return asset


@_of_assets("add")
def _add_asset(it):
    kind, fields = _ASSETS[it.service]
    return bool(it.send(entryId=it.entry, **{kind: dict(fields)})["id"])


@_of_assets("setcontent")
def _fill_asset(it):
    return it.send(id=_asset(it, filled=False), contentResource=_content(it))["status"] == 2


@_of_assets("list")
def _list_assets(it):
    _asset(it)
    return bool(it.found("Asset", entryIdEqual=it.entry))


@_of_assets("geturl")
def _link_to_asset(it):
    return bool(it.fetches(it.send(id=_asset(it))))


@_of_assets("update")
def _update_asset(it):
    return it.send(id=_asset(it), **{_ASSETS[it.service][0]: {"tags": "checked"}})["tags"] == "checked"


@_way("flavorasset.update")
def _update_flavor(it):
    flavor, text = library.assets(it.kaltura, "flavorAsset", it.entry)[0]["id"], _fresh()
    return it.send(id=flavor, flavorAsset={"partnerDescription": text})["partnerDescription"] == text


@_of_assets("delete")
@_way(f"{CAPTIONS}.setasdefault", "thumbasset.setasdefault")
def _on_asset(it):
    it.send(**{f"{_ASSETS[it.service][0]}Id": _asset(it)})
    return True


def _chapter(it):
    return {"objectType": "KalturaThumbCuePoint", "entryId": it.entry, "title": "One", "subType": 2, "startTime": 0}


@_way("cuepoint_cuepoint.add")
def _add_chapter(it):
    return it.send(cuePoint=_chapter(it))["title"] == "One"


@_way("cuepoint_cuepoint.list")
def _list_chapters(it):
    it.as_admin("cuepoint_cuepoint.add", cuePoint=_chapter(it))
    return bool(it.found("CuePoint", entryIdEqual=it.entry))


@_way("cuepoint_cuepoint.delete")
def _delete_chapter(it):
    it.send(id=it.as_admin("cuepoint_cuepoint.add", cuePoint=_chapter(it))["id"])
    return True


def _topic(it):
    return {"metadataProfileId": it.world.profile, "objectType": "1", "objectId": it.entry, "xmlData": library.topic(1)}


@contextlib.contextmanager
def _custom_data(it):
    """An entry holds one record of a profile, so each is taken away again."""
    record = it.as_admin("metadata_metadata.add", **_topic(it))["id"]
    try:
        yield record
    finally:
        it.kaltura.refusal("metadata_metadata.delete", it.kaltura.ks, id=record)


@_way("metadata_metadata.add")
def _add_data(it):
    it.as_admin("metadata_metadata.delete", id=it.send(**_topic(it))["id"])
    return True


@_way("metadata_metadata.get", "metadata_metadata.update", "metadata_metadata.delete")
def _on_data(it):
    with _custom_data(it) as record:
        it.send(id=record, xmlData=library.topic(2))
    return True


@_way("metadata_metadata.list")
def _list_data(it):
    with _custom_data(it):
        return bool(it.found("Metadata", objectIdEqual=it.entry, metadataObjectTypeEqual="1"))


@_way("category.get")
def _get_category(it):
    return it.send(id=it.category)["id"] == it.category


@_way("category.list")
def _list_categories(it):
    return it.category in {row["id"] for row in it.found("Category")}


@_way("category.add")
def _add_category(it):
    return it.send(category={"name": _fresh(), "parentId": it.category})["parentId"] == it.category


@_way("category.update")
def _update_category(it):
    text = _fresh()
    return it.send(id=it.category, category={"description": text})["description"] == text


@contextlib.contextmanager
def _guest(it, *, joined):
    place = {"categoryId": it.category, "userId": "guest"}
    if joined:
        it.as_admin("categoryUser.add", categoryUser=place | {"permissionLevel": 3})
    try:
        yield place
    finally:
        it.kaltura.refusal("categoryUser.delete", it.kaltura.ks, **place)


@_way("categoryuser.add")
def _add_member(it):
    with _guest(it, joined=False) as place:
        return it.send(categoryUser={"objectType": "KalturaCategoryUser", **place, "permissionLevel": 3})["status"] == 1


@_way("categoryuser.update", "categoryuser.delete")
def _change_member(it):
    with _guest(it, joined=True) as place:
        it.send(**place, override=True, categoryUser={"permissionLevel": 2})
    return True


@_way("categoryuser.list")
def _list_members(it):
    with _guest(it, joined=True):
        return it.category in {row["categoryId"] for row in it.found("CategoryUser", userIdEqual="guest")}


@_way("user.list")
def _list_users(it):
    return bool(it.found("User", idEqual=STRANGER))


@_way("user.get")
def _get_user(it):
    return it.send(userId=STRANGER)["id"] == STRANGER


@_way("livestream.add")
def _add_stream(it):
    return bool(it.send(liveStreamEntry={"name": "Live", "mediaType": 201}, sourceType="32")["primaryBroadcastingUrl"])


@_way("livestream.get")
def _get_stream(it):
    return it.send(entryId=library.add_stream(it.kaltura, it.path))["name"] == "Theirs"


def _event():
    when = {"startDate": library.NEXT_DECADE, "endDate": library.NEXT_DECADE + 60}
    return {"objectType": "KalturaRecordScheduleEvent", "summary": "Lecture", "recurrenceType": 0, **when}


@_way("schedule_scheduleevent.add")
def _add_event(it):
    return it.send(scheduleEvent=_event())["summary"] == "Lecture"


@_way("schedule_scheduleevent.list")
def _list_events(it):
    it.as_admin("schedule_scheduleevent.add", scheduleEvent=_event())
    return bool(it.found("ScheduleEvent"))


@_way("report.gettotal")
def _report(it):
    """No test server has a back end for reports, so this gets only as far as being let in."""
    code = it.kaltura.refusal(it.call, it.ks, reportType="1", reportInputFilter={})
    return code == "INTERNAL_SERVERL_ERROR"


@_way("userentry.list")
def _list_scores(it):
    entry = library.add_score(it.kaltura, it.kaltura.add_entry(it.path or next(iter(it.kaltura.categories))))
    return bool(it.found("QuizUserEntry", entryIdEqual=entry))


@_way("schedule_scheduleevent.cancel")
def _cancel_event(it):
    return (
        it.send(scheduleEventId=it.as_admin("schedule_scheduleevent.add", scheduleEvent=_event())["id"])["status"] == 1
    )


def made_by(call):
    return _WAYS[call]


CALLS = frozenset(_WAYS)
ACTIONS = sorted(CALLS - {FILE_ADDRESS})
