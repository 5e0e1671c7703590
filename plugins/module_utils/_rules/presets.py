"""The jobs that a partner is commonly given, as exact actions. docs/permissions.md lists them for users."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Preset:
    actions: frozenset[str]
    privileges: tuple[str, ...] = ()


def _calls(**verbs_by_service: str) -> frozenset[str]:
    return frozenset(f"{service}.{verb}" for service, verbs in verbs_by_service.items() for verb in verbs.split())


_CATEGORIES = _calls(category="get list")
_ENTRIES = _CATEGORIES | _calls(baseentry="get list", media="get list", categoryentry="list")
_READ = _ENTRIES | _calls(
    baseentry="count getbyids listbyreferenceid",
    media="count",
    caption_captionasset="get geturl list servebyentryid",
    metadata_metadata="get list",
    metadata_metadataprofile="get list listfields",
    playlist="get list",
)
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
# A USER session changes an entry that it does not own only with this privilege.
_EDIT = ("edit:*",)

PRESETS = {
    "read_only": Preset(_READ),
    "upload": Preset(_UPLOAD),
    "captions": Preset(_READ | _CAPTIONS, _EDIT),
    "metadata": Preset(_READ | _METADATA, _EDIT),
    "analytics": Preset(_CATEGORIES | _REPORTS),
    "content_manager": Preset(_READ | _UPLOAD | _CAPTIONS | _METADATA | _DELETE, _EDIT),
}
