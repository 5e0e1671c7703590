"""The jobs that a partner is commonly given, as exact actions. docs/permissions.md lists them for users."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class Preset:
    actions: frozenset[str]
    privileges: tuple[str, ...] = ()
    is_admin: bool = False


def _calls(**verbs_by_service: str) -> frozenset[str]:
    return frozenset(f"{service}.{verb}" for service, verbs in verbs_by_service.items() for verb in verbs.split())


_CATEGORIES = _calls(category="get list")
_ENTRIES = _CATEGORIES | _calls(baseentry="get list", media="get list", categoryentry="list")
_READ = _ENTRIES | _calls(
    baseentry="count getbyids listbyreferenceid",
    media="count",
    caption_captionasset="get list servebyentryid",
    metadata_metadata="list",
    metadata_metadataprofile="get list listfields",
    playlist="get list",
)
# These reach further than a read suggests, so read_only goes without. See exposure.py.
_READ_TO_EDIT = _READ | _calls(caption_captionasset="geturl", metadata_metadata="get")
_FILES = _calls(uploadtoken="add get upload")
_UPLOAD = _ENTRIES | _FILES | _calls(baseentry="add addcontent", media="add addcontent", categoryentry="add")
_CAPTIONS = _FILES | _calls(
    caption_captionasset="add setasdefault setcontent update",
    attachment_attachmentasset="add get geturl list setcontent update",
)
_METADATA = _calls(baseentry="update", media="update", metadata_metadata="add update")
_REPORTS = _calls(report="getbasetotal getgraphs gettable gettotal geturlforreportascsv", analytics="query")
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
_RECORDINGS = _calls(
    caption_captionasset="add list setcontent", attachment_attachmentasset="add list setcontent", user="get list"
)
_SCHEDULING = _calls(
    schedule_scheduleresource="add get list update",
    schedule_scheduleevent="add get list update",
    schedule_scheduleeventresource="add list",
    baseentry="get",
    livestream="get",
)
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
# A USER session changes an entry that it does not own only with this privilege.
_EDIT = ("edit:*",)

PRESETS = {
    "read_only": Preset(_READ),
    "upload": Preset(_UPLOAD),
    "captions": Preset(_READ_TO_EDIT | _CAPTIONS, _EDIT),
    "metadata": Preset(_READ_TO_EDIT | _METADATA, _EDIT),
    "analytics": Preset(_ENTRIES | _REPORTS),
    "content_manager": Preset(_READ_TO_EDIT | _UPLOAD | _CAPTIONS | _METADATA | _DELETE, _EDIT),
    "download": Preset(_ENTRIES | _DOWNLOAD, ("download:*",)),
    "playback": Preset(_ENTRIES | _PLAYBACK, ("sview:*",)),
    # Only an ADMIN session can name another user as an entry's owner.
    "recordings": Preset(_UPLOAD | _RECORDINGS, is_admin=True),
    "scheduling": Preset(_SCHEDULING),
    "live": Preset(_CATEGORIES | _LIVE),
    "enrichment": Preset(_ENTRIES | _FILES | _ENRICHMENT, _EDIT),
    "export": Preset(_READ | _DOWNLOAD | _EXPORT, ("download:*",)),
    "channels": Preset(_ENTRIES | _CHANNELS),
}


def combined(names: Collection[str]) -> Preset:
    chosen = [preset for name, preset in PRESETS.items() if name in names]
    return Preset(
        frozenset(action for preset in chosen for action in preset.actions),
        tuple(dict.fromkeys(privilege for preset in chosen for privilege in preset.privileges)),
        any(preset.is_admin for preset in chosen),
    )


def within(actions: Collection[str]) -> list[str]:
    """Return the largest presets that these actions hold whole."""
    held = {name: preset.actions for name, preset in PRESETS.items() if preset.actions <= set(actions)}
    return [name for name in held if not any(held[name] < other for other in held.values())]


def nearest(actions: Collection[str]) -> str:
    """Return the preset that has most in common with these actions."""
    return max(
        PRESETS, key=lambda name: len(PRESETS[name].actions & set(actions)) / len(PRESETS[name].actions | set(actions))
    )
