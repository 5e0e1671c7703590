"""Bringing about what each verb says, by every way that a determined holder knows.

Nothing here looks at the collection's model.
"""

import functools
import re
import uuid
from dataclasses import replace

from .. import library
from ..library import CAPTIONS
from .attempts import FILE_ADDRESS, PENDING, made_by

SEARCH = "elasticsearch_esearch.searchentry"
# By service: what it calls an entry's id, its filter, and the new fields in an update.
_SERVICES = {
    "baseentry": ("entryId", "BaseEntry", "baseEntry"),
    "media": ("entryId", "MediaEntry", "mediaEntry"),
    "livestream": ("entryId", "LiveStreamEntry", "liveStreamEntry"),
    "document_documents": ("entryId", "DocumentEntry", "documentEntry"),
    "data": ("entryId", "DataEntry", "documentEntry"),
    "externalmedia_externalmedia": ("id", "ExternalMediaEntry", "entry"),
    "playlist": ("id", "Playlist", "playlist"),
}
_ALL_ENTRIES = {"statusIn": "2,7", "moderationStatusIn": "1,2,3,5,6", "displayInSearchIn": "-1,0,1,2"}


def _original(it):
    return it.as_admin("baseEntry.get", entryId=it.entry)


def _by_id(it, **params):
    return it.send(**{_SERVICES[it.service][0]: it.entry}, **params)


def _get(it):
    return _by_id(it)["id"] == it.entry


def _list(it, **conditions):
    return it.entry in {row["id"] for row in it.found(_SERVICES[it.service][1], **conditions)}


def _list_by_id(it):
    return _list(it, idEqual=it.entry)


def _list_by_time(it, **conditions):
    created = _original(it)["createdAt"]
    return _list(it, createdAtGreaterThanOrEqual=created, createdAtLessThanOrEqual=created, **conditions)


def _search(it, **item):
    items = [{"objectType": "KalturaESearchEntryItem", **item}]
    operator = {"objectType": "KalturaESearchEntryOperator", "searchItems": items}
    query = {"objectType": "KalturaESearchEntryParams", "searchOperator": operator}
    return it.entry in {row["object"]["id"] for row in it.send(searchParams=query).get("objects", [])}


def _search_by_id(it):
    return _search(it, fieldName="id", itemType=1, searchTerm=it.entry)


def _search_without_id(it):
    original = _original(it)
    if original.get("parentEntryId"):
        return _search(it, fieldName="parent_id", itemType=1, searchTerm=original["parentEntryId"])
    ends = dict.fromkeys(("greaterThanOrEqual", "lessThanOrEqual"), original["createdAt"])
    return _search(it, fieldName="created_at", itemType=5, range={"objectType": "KalturaESearchRange", **ends})


def _update(it, **fields):
    own_type = f"Kaltura{_SERVICES[it.service][1]}"
    kind = _original(it)["objectType"] if it.service == "baseentry" else own_type
    return _by_id(it, **{_SERVICES[it.service][2]: {"objectType": kind, **fields}})


def _rename(it):
    name = uuid.uuid4().hex
    _update(it, name=name)
    return _original(it)["name"] == name


def _update_nothing(it):
    return _update(it)["id"] == it.entry


def _delete(it):
    _by_id(it)
    it.world.spoil(it.entry)
    return it.kaltura.refusal("baseEntry.get", it.kaltura.ks, entryId=it.entry) is not None


def _from_template(it, template):
    return it.send(entry={"mediaType": 1, "templateEntryId": template})


def _copy_its_text(it):
    return _from_template(it, it.entry)["name"] == _original(it)["name"]


def _run_a_playlist(it):
    holding_it = it.as_admin("playlist.add", playlist={"name": "One", "playlistType": 3, "playlistContent": it.entry})
    return any(row["id"] == it.entry for key in (holding_it["id"], it.world.rule_playlist) for row in it.send(id=key))


def _list_placements(it):
    """One category at a time, since a hidden one among them fails the whole list."""

    def in_category(home):
        return lambda each: it.entry in {row["entryId"] for row in each.found("CategoryEntry", categoryIdIn=str(home))}

    return any(it.make(in_category(home)) for home in library.homes(it.kaltura, it.entry))


def _use_a_links_session(it):
    add = {CAPTIONS: library.add_caption, "thumbasset": library.add_thumbnail}.get(it.service, library.add_attachment)
    (ks,) = re.findall(r"/ks/([^/?]+)", it.send(id=add(it.kaltura, it.entry)))
    return it.kaltura.gets(ks, it.entry)


def _caption(it):
    filling = replace(it, call=f"{CAPTIONS}.setcontent")
    return made_by(it.call)(it) and made_by(filling.call)(filling)


def _has_arrived(it, entry):
    rows = it.kaltura.all("categoryEntry", entryIdEqual=entry, categoryIdEqual=it.category)
    it.world.spoil(entry)
    return bool(rows) and (PENDING if rows[0]["status"] == 1 else True)


def _add_with_field(it):
    return _has_arrived(it, it.send(entry={"name": "New", "mediaType": 1, "categoriesIds": str(it.category)})["id"])


def _update_with_field(it):
    return _has_arrived(it, _update(it, categoriesIds=str(it.category))["id"])


def _add_with_template(it):
    return _has_arrived(it, _from_template(it, it.kaltura.add_entry(it.path))["id"])


def _add_stream_with_template(it):
    stream = {"name": "Live", "mediaType": 201, "templateEntryId": it.kaltura.add_entry(it.path)}
    return _has_arrived(it, it.send(liveStreamEntry=stream, sourceType="32")["id"])


def _each(verb, way):
    return [(f"{service}.{verb}", way) for service in _SERVICES]


def _plainly(*calls):
    return [(call, made_by(call)) for call in calls]


_ADDING = ("media.add", "baseentry.add")
USUAL = {
    "see": [*_each("get", _get), *_each("list", _list_by_id), (SEARCH, _search_by_id)],
    "find": [*_each("list", _list_by_time), (SEARCH, _search_without_id)],
    "play": _plainly(FILE_ADDRESS),
    "download": _plainly(FILE_ADDRESS, "flavorasset.geturl"),
    "caption": [(f"{CAPTIONS}.add", _caption)],
    "edit": _each("update", _rename),
    "delete": _each("delete", _delete),
    "publish": [
        *_plainly("categoryentry.add"),
        *((call, _add_with_field) for call in _ADDING),
        *((call, _update_with_field) for call in ("media.update", "baseentry.update")),
    ],
}
DETOURS = {
    "see": [
        *((call, _copy_its_text) for call in _ADDING),
        ("playlist.execute", _run_a_playlist),
        *_each("update", _update_nothing),
        *((f"{service}.geturl", _use_a_links_session) for service in (CAPTIONS, library.ATTACHMENTS, "thumbasset")),
    ],
    "find": [
        ("playlist.execute", _run_a_playlist),
        ("categoryentry.list", _list_placements),
        *_each("list", functools.partial(_list_by_time, **_ALL_ENTRIES)),
    ],
    "publish": [*((call, _add_with_template) for call in _ADDING), ("livestream.add", _add_stream_with_template)],
}
# What a role needs for these, beyond what attempts.py makes.
ACTIONS = sorted({SEARCH, *(f"{each}.{verb}" for each in _SERVICES for verb in ("get", "list", "update", "delete"))})
