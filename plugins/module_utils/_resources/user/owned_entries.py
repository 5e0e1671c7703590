"""The entries that a user owns: counting them, and handing them to another user. Nothing else in them changes."""

from __future__ import annotations

import time
from typing import Any

from ..._api.client import only, pager, where
from ..._errors import ApiError, InputError, KalturaError
from ..._values import text
from ..._values.names import Name
from .. import categories
from ..changes import Change, ChangeKind, Effect
from ..run import Run
from . import users

# Unasked, a list leaves out entries without content, those that await moderation, and second streams.
_EVERY_KIND = {
    "statusIn": "-2,-1,0,1,2,4,5,6,7",
    "moderationStatusIn": "1,2,3,5,6",
    "displayInSearchIn": "-1,0,1,2",
}
# Kaltura's index may go on listing an entry for a moment after its owner has changed.
_INDEX_PAUSES = (0.5, 1, 2, 4, 8)
_PAGE = 100


def count(run: Run, user_id: str) -> int | None:
    """Return None if the admin credential may not list entries."""
    page = run.read(("baseEntry.list", _owned_by(user_id, size=1)), "SERVICE_FORBIDDEN")
    return page and int(page["totalCount"])


def check_heir(run: Run, user_id: str, heir_id: str) -> None:
    heir = users.get(run, text.user_id(heir_id))
    if heir is None or heir.is_blocked or heir.name == Name(user_id):
        problem = "was not found" if heir is None else "is blocked" if heir.is_blocked else "is the owner itself"
        raise InputError(
            f'The user "{heir_id}" {problem}, so it cannot take the entries. Correct entries_to.', "unknown_user"
        )
    categories.require_sight(run, f'Any entry of "{user_id}"')


def hand_over(run: Run, user_id: str, heir_id: str) -> None:
    """Each round moves the first page of what is left, so a run that is cut is finished by the next."""
    total = count(run, user_id)
    if not total:
        return
    run.note(
        Change(ChangeKind.ENTRIES_HANDED_OVER, Effect.NEITHER, heir_id, after=text.counted(total, "entry", "entries"))
    )
    moved: set[str] = set()
    while not run.check_mode and (entry_ids := _next_entries(run, user_id, moved)):
        _move(run, entry_ids, heir_id)
        moved.update(entry_ids)
        if len(moved) < total:
            run.progress(f"{user_id}: {len(moved)} of {total} entries handed to {heir_id}")


def _next_entries(run: Run, user_id: str, moved: set[str]) -> list[str]:
    for seconds in _INDEX_PAUSES:
        page = run.account.admin.read("baseEntry.list", **_owned_by(user_id, _PAGE))
        listed = [row["id"] for row in page.get("objects") or []]
        waiting = [entry_id for entry_id in listed if entry_id not in moved]
        if waiting or int(page["totalCount"]) <= len(listed):
            return waiting
        time.sleep(seconds)
    raise KalturaError(
        f'Kaltura still lists entries of "{user_id}" that were handed over. Run again later.', "index_lags"
    )


def _move(run: Run, entry_ids: list[str], heir_id: str) -> None:
    body = {"objectType": "KalturaBaseEntry", "userId": heir_id}
    calls = [("baseEntry.update", {"entryId": entry_id, "baseEntry": body} | only("id")) for entry_id in entry_ids]
    for entry_id, answer in zip(entry_ids, run.account.admin.batch(calls, repeatable=False), strict=True):
        if isinstance(answer, ApiError) and answer.code != "ENTRY_ID_NOT_FOUND":
            raise ApiError(
                f"The entry {entry_id} could not be handed to {heir_id}, so its owner stays. {answer}", answer.code
            )


def _owned_by(user_id: str, size: int) -> dict[str, Any]:
    return where("BaseEntry", userIdEqual=user_id, **_EVERY_KIND) | pager(1, size=size) | only("id")
