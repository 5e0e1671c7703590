"""Reading what bears on the reach of many tokens at once: open categories, live entries and the account's settings."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from .._rules.reach import Openings, Surroundings
from .._wire.client import Call, only, pager, where
from . import categories
from .run import Run
from .user import isolation

_LIVE_STREAM, _ACTIVE, _IDS_PER_REQUEST = "7", 2, 100


def surroundings(
    run: Run, contexts: Collection[str], planned: Mapping[str, Collection[int]] | None = None
) -> Surroundings:
    """``planned`` names the categories of the partners' own contexts, which may not be on them yet."""
    planned = planned or {}
    live = ("baseEntry.list", where("BaseEntry", typeEqual=_LIVE_STREAM) | pager(1) | only("id"))
    searched = [context for context in contexts if context not in planned]
    run.prefetch(
        [
            live,
            *map(isolation.carriers_call, searched),
            *(categories.get_call(key) for ids in planned.values() for key in ids),
        ]
    )
    roots = {context: _rows(run, isolation.carriers_call(context)) for context in searched}
    roots |= {context: [run.read(categories.get_call(key)) for key in ids] for context, ids in planned.items()}
    calls = {context: _open_below(rows) for context, rows in roots.items() if rows}
    run.prefetch(list(calls.values()))
    return Surroundings(
        features=run.account.catalogue.switched_on,
        enforces_by_default=run.account.profile.enforces_by_default,
        openings={context: _openings(roots[context], run.read(call)) for context, call in calls.items()},
        live_entries=_homes(run, live),
    )


def _rows(run: Run, call: Call) -> list[dict[str, Any]]:
    return list(run.read(call).get("objects") or [])


def _open_below(roots: list[dict[str, Any]]) -> Call:
    conditions = where("Category", ancestorIdIn=",".join(str(row["id"]) for row in roots), privacyIn="1,2")
    return ("category.list", conditions | pager(1) | only("id,fullName,contributionPolicy"))


def _openings(roots: list[dict[str, Any]], page: dict[str, Any]) -> Openings:
    below = page.get("objects") or []
    rows = [*below, *(row for row in roots if int(row.get("privacy", 1)) != categories.MEMBERS_ONLY)]
    known = {int(row["id"]): categories.summary(row)["anyone_publishes"] for row in rows}
    return Openings(known, len(known) + int(page["totalCount"]) - len(below))


def _homes(run: Run, live: Call) -> tuple[frozenset[int], ...]:
    """Return the categories of each live entry. Past the first page, an entry counts as within everyone's reach."""
    page = run.read(live, missing="SERVICE_FORBIDDEN")
    if page is None:
        run.warn("The admin credential may not list entries, so the caveat stream_keys cannot be told.")
        return ()
    homes: dict[str, set[int]] = {row["id"]: set() for row in page.get("objects") or []}
    for start in range(0, len(homes), _IDS_PER_REQUEST):
        query = where("CategoryEntry", entryIdIn=",".join(list(homes)[start : start + _IDS_PER_REQUEST]))
        for row in run.account.admin.list_all("categoryEntry.list", **query):
            if int(row["status"]) == _ACTIVE:
                homes[row["entryId"]].add(int(row["categoryId"]))
    return (*map(frozenset, homes.values()), *[frozenset[int]()] * (int(page["totalCount"]) - len(homes)))
