"""Calls that show whether a role allows an action, and change nothing because their ids cannot exist.

Kaltura checks a call's parameters before the role, so each is complete. An add, an upload or session.end would take
effect whatever its ids, and must never be among them.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ..._model.permissions import actions

_ID, _NUMBER, _NAME = "0_none", -2147483647, "no such name <probe>"
_CAPTION, _ATTACHMENT = "caption_captionasset", "attachment_attachmentasset"


def _empty(kind: str, **fields: Any) -> dict[str, Any]:
    return {"objectType": f"Kaltura{kind}", **fields}


_CONTENT = {"id": _ID, "contentResource": _empty("StringResource", content="x")}
_OF_ENTRY = {"filter": _empty("AssetFilter", entryIdEqual=_ID)}
_MEMBER = {"categoryId": _NUMBER, "userId": _NAME}
_BY_ACTIONS: dict[str, dict[str, Any]] = {
    "baseentry.get media.get livestream.get baseentry.delete media.delete livestream.delete": {"entryId": _ID},
    "baseentry.update": {"entryId": _ID, "baseEntry": _empty("BaseEntry")},
    "media.update": {"entryId": _ID, "mediaEntry": _empty("MediaEntry")},
    "livestream.update": {"entryId": _ID, "liveStreamEntry": _empty("LiveStreamEntry")},
    "baseentry.getplaybackcontext": {"entryId": _ID, "contextDataParams": _empty("PlaybackContextOptions")},
    "media.list": {"filter": _empty("MediaEntryFilter", idEqual=_ID)},
    f"{_CAPTION}.setcontent {_ATTACHMENT}.setcontent thumbasset.setcontent flavorasset.setcontent": _CONTENT,
    f"{_CAPTION}.list flavorasset.list thumbasset.list": _OF_ENTRY,
    f"{_CAPTION}.geturl {_ATTACHMENT}.geturl thumbasset.geturl flavorasset.geturl flavorasset.delete": {"id": _ID},
    f"{_CAPTION}.delete": {"captionAssetId": _ID},
    f"{_ATTACHMENT}.delete": {"attachmentAssetId": _ID},
    "thumbasset.setasdefault": {"thumbAssetId": _ID},
    "cuepoint_cuepoint.delete syndicationfeed.get apptoken.get apptoken.delete": {"id": _ID},
    "metadata_metadata.get metadata_metadata.update metadata_metadata.delete": {"id": _NUMBER},
    "category.get category.delete": {"id": _NUMBER},
    "category.update": {"id": _NUMBER, "category": _empty("Category")},
    "categoryentry.delete": {"entryId": _ID, "categoryId": _NUMBER},
    "categoryuser.delete": _MEMBER,
    "categoryuser.update": _MEMBER | {"categoryUser": _empty("CategoryUser")},
    "user.list": {"filter": _empty("UserFilter", idEqual=_NAME)},
    "user.delete": {"userId": _NAME},
    "user.update": {"userId": _NAME, "user": _empty("User")},
    "userrole.update": {"userRoleId": _NUMBER, "userRole": _empty("UserRole")},
    "permission.update": {"permissionName": _NAME, "permission": _empty("Permission")},
    "schedule_scheduleevent.get": {"scheduleEventId": _NUMBER},
    "schedule_scheduleevent.update": {"scheduleEventId": _NUMBER, "scheduleEvent": _empty("RecordScheduleEvent")},
    "partner.getinfo": {"responseProfile": _empty("DetachedResponseProfile", type=1, fields="id")},
}
PARAMETERS = {action: params for names, params in _BY_ACTIONS.items() for action in names.split()}
_DANGEROUS = (
    *("media.delete", "baseentry.update", "category.delete", "categoryuser.update"),
    *("user.update", "userrole.update", "apptoken.get", "partner.getinfo"),
)
_MOST_ALLOWED = 6


def choose(
    granted: Collection[str], unusable: Collection[str], withheld: Collection[str]
) -> tuple[list[str], list[str]]:
    """Return the calls that must be allowed, writes first, and the dangerous or withheld ones that must be refused."""
    allowed = sorted((call for call in PARAMETERS if call in granted and call not in unusable), key=actions.is_read)
    return allowed[:_MOST_ALLOWED], [call for call in dict.fromkeys([*_DANGEROUS, *withheld]) if call not in granted]
