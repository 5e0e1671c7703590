"""The jobs that a partner is commonly given, as exact actions. docs/permissions.md lists them for users."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property


@dataclass(frozen=True)
class Preset:
    # The calls that its job needs, and those that it grants besides unless it is strict.
    needs: frozenset[str]
    extras: frozenset[str] = frozenset()
    privileges: tuple[str, ...] = ()
    is_admin: bool = False

    @cached_property
    def actions(self) -> frozenset[str]:
        return self.needs | self.extras

    @property
    def session_type(self) -> str:
        return "admin" if self.is_admin else "user"


def _calls(**verbs_by_service: str) -> frozenset[str]:
    return frozenset(f"{service}.{verb}" for service, verbs in verbs_by_service.items() for verb in verbs.split())


_CATEGORIES = _calls(category="get list")
_ENTRIES = _CATEGORIES | _calls(baseentry="get list", media="get list", categoryentry="list")
_READ_CAPTIONS = _calls(caption_captionasset="get list servebyentryid")
_READ_DATA = _calls(metadata_metadata="list", metadata_metadataprofile="get list listfields")
_SEARCH = _calls(baseentry="count getbyids listbyreferenceid", media="count")
_READ = _ENTRIES | _SEARCH | _READ_CAPTIONS | _READ_DATA | _calls(playlist="get list")
# These reach further than a read suggests, so read_only goes without.
_READ_TO_EDIT = _READ | _calls(caption_captionasset="geturl", metadata_metadata="get")
_FILES = _calls(uploadtoken="add get upload")
_UPLOAD = _ENTRIES | _FILES | _calls(baseentry="add addcontent", media="add addcontent", categoryentry="add")
_CAPTIONS = (
    _ENTRIES
    | _READ_CAPTIONS
    | _FILES
    | _calls(caption_captionasset="add setcontent update", attachment_attachmentasset="add get list setcontent update")
)
# A vendor can add its caption with isDefault, and fetch a file with serve, which every session may call.
_CAPTION_EXTRAS = _READ_TO_EDIT | _calls(caption_captionasset="setasdefault", attachment_attachmentasset="geturl")
_METADATA = _ENTRIES | _SEARCH | _READ_DATA | _calls(baseentry="update", media="update", metadata_metadata="add update")
_REPORTS = _calls(report="getbasetotal getgraphs gettable gettotal", analytics="query")
_DELETE = _calls(
    baseentry="delete",
    media="delete",
    categoryentry="delete",
    caption_captionasset="delete",
    attachment_attachmentasset="delete",
    metadata_metadata="delete",
)
_DOWNLOAD = _calls(flavorasset="geturl list")
_PLAYBACK = _calls(baseentry="getcontextdata getplaybackcontext", caption_captionasset="list", metadata_metadata="list")
_RECORDINGS = _calls(caption_captionasset="add list setcontent", attachment_attachmentasset="add list setcontent")
_SCHEDULING = _calls(
    schedule_scheduleresource="add get list update",
    schedule_scheduleevent="add get list update",
    schedule_scheduleeventresource="add list",
    baseentry="get",
    livestream="get",
)
# The template of a scheduled recording places it, so a device needs no call to publish.
_CAPTURE = _FILES | _calls(media="add addcontent get", categoryentry="list")
_LIVE = _calls(livestream="add get list update", conversionprofile="list", categoryentry="add list")
_ENRICHMENT = _calls(cuepoint_cuepoint="add delete list", thumbasset="add list setasdefault setcontent")
_EXPORT = _calls(
    caption_captionasset="geturl",
    attachment_attachmentasset="geturl list",
    thumbasset="geturl list",
    cuepoint_cuepoint="list",
    categoryuser="list",
    user="list",
)
_CHANNELS = _calls(category="add update", categoryuser="add delete get list update", categoryentry="add delete")
# A result holds the whole entry, and every session may fetch a caption or a transcript by its id.
_SEARCH_INDEX = _calls(
    elasticsearch_esearch="searchentry", caption_captionasset="list", attachment_attachmentasset="list"
)
_QUIZZES = _calls(quiz_quiz="get list", cuepoint_cuepoint="list", userentry="get list", baseentry="get")
# Nothing here deletes an entry, since whoever can delete a template can delete a lecture.
_TIMETABLE = _calls(
    schedule_scheduleevent="cancel delete",
    schedule_scheduleeventresource="delete",
    media="add get update",
    categoryentry="add list",
)
# A USER session changes an entry that it does not own only with this privilege.
_EDIT = ("edit:*",)

PRESETS = {
    "read_only": Preset(_READ),
    "upload": Preset(_UPLOAD),
    "captions": Preset(_CAPTIONS, _CAPTION_EXTRAS, _EDIT),
    "metadata": Preset(_METADATA, _READ_TO_EDIT, _EDIT),
    "analytics": Preset(_ENTRIES | _REPORTS, _calls(report="geturlforreportascsv")),
    "content_manager": Preset(_UPLOAD | _CAPTIONS | _METADATA | _DELETE, _CAPTION_EXTRAS, _EDIT),
    "download": Preset(_ENTRIES | _DOWNLOAD, privileges=("download:*",)),
    "playback": Preset(_ENTRIES | _PLAYBACK, privileges=("sview:*",)),
    # Only an ADMIN session can name another user as an entry's owner. Kaltura creates one that it does not know.
    "recordings": Preset(_UPLOAD | _RECORDINGS, _calls(user="get list"), is_admin=True),
    "scheduling": Preset(_SCHEDULING),
    "capture": Preset(_SCHEDULING | _CAPTURE),
    "live": Preset(_CATEGORIES | _LIVE),
    "enrichment": Preset(_ENTRIES | _FILES | _ENRICHMENT, privileges=_EDIT),
    "export": Preset(_READ | _DOWNLOAD | _EXPORT, privileges=("download:*",)),
    "channels": Preset(_ENTRIES | _CHANNELS),
    "search": Preset(_CATEGORIES | _SEARCH_INDEX),
    "reports": Preset(_CATEGORIES | _REPORTS),
    # A USER session gets only its own user's scores.
    "quiz_results": Preset(_CATEGORIES | _QUIZZES, is_admin=True),
    "timetable": Preset(_CATEGORIES | _SCHEDULING | _TIMETABLE),
}


def combined(names: Collection[str], *, strict: bool = False) -> Preset:
    chosen = [preset for name, preset in PRESETS.items() if name in names]
    whole = Preset(
        frozenset(action for preset in chosen for action in preset.needs),
        frozenset(action for preset in chosen for action in preset.extras),
        tuple(dict.fromkeys(privilege for preset in chosen for privilege in preset.privileges)),
        any(preset.is_admin for preset in chosen),
    )
    return replace(whole, extras=frozenset()) if strict else whole


def within(actions: Collection[str], *, strict: bool = False) -> list[str]:
    """Return the largest presets that these actions hold whole."""
    granted, had = {name: job.needs if strict else job.actions for name, job in PRESETS.items()}, set(actions)
    held = {name: calls for name, calls in granted.items() if calls <= had}
    return [name for name in held if not any(held[name] < other for other in held.values())]


def nearest(actions: Collection[str]) -> str:
    """Return the preset that has most in common with these actions."""

    def likeness(name: str) -> float:
        return len(PRESETS[name].actions & set(actions)) / len(PRESETS[name].actions | set(actions))

    return max(PRESETS, key=likeness)
