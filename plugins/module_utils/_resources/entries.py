"""Reading an entry with all that decides who may reach it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from .._access.decision.targets import Entry, EntryKind, Restriction
from .._api.client import only, pager, where
from .._values import text
from .._values.names import Name, name_or_none
from . import categories
from .run import Run

_READY, _RECYCLED = "2", "-2"
_AWAITS_MODERATION, _REJECTED = "1", "3"
_PENDING, _ACTIVE = 1, 2
_READY_OR_EMPTY, _RECENT = "2,7", 50
_IMAGE = "2"
_KINDS = {
    "KalturaMediaEntry": EntryKind.VIDEO,
    "KalturaLiveStreamEntry": EntryKind.LIVE,
    "KalturaLiveStreamAdminEntry": EntryKind.LIVE,
    "KalturaExternalMediaEntry": EntryKind.EXTERNAL,
    "KalturaDocumentEntry": EntryKind.DOCUMENT,
    "KalturaDataEntry": EntryKind.DATA,
    "KalturaPlaylist": EntryKind.PLAYLIST,
}


def get(run: Run, entry_id: str) -> Entry | None:
    """Return None for an entry that never existed or was deleted."""
    placements = ("categoryEntry.list", where("CategoryEntry", entryIdEqual=entry_id) | pager(1))
    children = ("baseEntry.list", where("BaseEntry", parentEntryIdEqual=entry_id) | pager(1) | only("id"))
    run.prefetch([_get_call(entry_id), placements, children])
    row = run.read(_get_call(entry_id), "ENTRY_ID_NOT_FOUND")
    if row is None:
        categories.require_sight(run, f"The entry {entry_id}")
        return None
    statuses = {int(each["categoryId"]): int(each["status"]) for each in run.read(placements).get("objects") or []}
    places = categories.get_many(run, statuses)
    parent = get(run, row["parentEntryId"]) if row.get("parentEntryId") else None
    return Entry(
        entry_id,
        owner=name_or_none(row.get("userId")),
        creator=name_or_none(row.get("creatorId")),
        editors=_names(row.get("entitledUsersEdit")),
        publishers=_names(row.get("entitledUsersPublish")),
        viewers=_names(row.get("entitledUsersView")),
        categories=tuple(category for key, category in places.items() if statuses[key] == _ACTIVE),
        pending_in=tuple(category for key, category in places.items() if statuses[key] == _PENDING),
        parent=parent,
        has_lost_its_parent=bool(row.get("parentEntryId")) and parent is None,
        children=frozenset(each["id"] for each in run.read(children).get("objects") or []),
        created=int(row.get("createdAt", 0)),
        is_ready=str(row.get("status")) == _READY and str(row.get("displayInSearch")) != _RECYCLED,
        awaits_approval=str(row.get("moderationStatus")) in (_AWAITS_MODERATION, _REJECTED),
        is_out_of_schedule=_is_out_of_schedule(row, run.account.now()),
        restriction=_restriction(run, row.get("accessControlId")),
        kind=_kind(row),
    )


def recent_placements(run: Run) -> dict[str, set[int]]:
    """Return the categories of the account's latest entries. One that is in none is left out."""
    latest = where("BaseEntry", statusIn=_READY_OR_EMPTY, orderBy="-createdAt") | pager(1, size=_RECENT) | only("id")
    ids = [row["id"] for row in _rows(run, "baseEntry.list", latest)]
    placed = where("CategoryEntry", entryIdIn=",".join(ids), statusEqual=_ACTIVE) | pager(1)
    homes: dict[str, set[int]] = {}
    for row in _rows(run, "categoryEntry.list", placed) if ids else []:
        homes.setdefault(row["entryId"], set()).add(int(row["categoryId"]))
    return homes


def latest_in(run: Run, category_ids: Sequence[int], count: int) -> list[str]:
    query = where("CategoryEntry", categoryIdIn=",".join(map(str, category_ids)), statusEqual=_ACTIVE)
    rows = _rows(run, "categoryEntry.list", query | pager(1, size=count)) if category_ids else []
    return [row["entryId"] for row in rows]


def _rows(run: Run, action: str, params: dict[str, Any]) -> list[Any]:
    """An admin credential that may not list entries finds none."""
    return list((run.read((action, params), "SERVICE_FORBIDDEN") or {}).get("objects") or [])


def _get_call(entry_id: str) -> tuple[str, dict[str, str]]:
    return ("baseEntry.get", {"entryId": entry_id})


def _kind(row: Mapping[str, Any]) -> EntryKind:
    kind = _KINDS.get(row["objectType"], EntryKind.OTHER)
    return EntryKind.IMAGE if kind is EntryKind.VIDEO and str(row.get("mediaType")) == _IMAGE else kind


def _names(stored: object) -> frozenset[Name]:
    return frozenset(map(Name, text.comma_list(stored)))


def _is_out_of_schedule(row: Mapping[str, Any], now: int) -> bool:
    return int(row.get("startDate") or 0) > now or 0 < int(row.get("endDate") or 0) < now


def _restriction(run: Run, profile_id: object) -> Restriction:
    if not profile_id:
        return Restriction.NONE
    profile = run.read(("accessControl.get", {"id": profile_id}), "SERVICE_FORBIDDEN", "ACCESS_CONTROL_ID_NOT_FOUND")
    if profile is None or profile.get("containsUnsuportedRestrictions"):
        return Restriction.OTHER
    kinds = {each.get("objectType") for each in profile.get("restrictions") or []}
    if not kinds:
        return Restriction.NONE
    return Restriction.SESSION if kinds == {"KalturaSessionRestriction"} else Restriction.OTHER
