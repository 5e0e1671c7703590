"""Reading what bears on the reach of many tokens at once: open categories, live entries and the account's settings."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from .._rules import text
from .._rules.category import Category, Privacy
from .._rules.reach import Openings, Surroundings
from .._wire.client import Call, only, pager, where
from . import categories
from .context.lookup import carriers, carriers_call
from .run import Run

_LIVE_STREAM, _ACTIVE, _IDS_PER_REQUEST = "7", 2, 100
_LIVE_ENTRIES = ("baseEntry.list", where("BaseEntry", typeEqual=_LIVE_STREAM) | pager(1) | only("id"))


def surroundings(
    run: Run, contexts: Collection[str], planned: Mapping[str, Collection[int]] | None = None
) -> Surroundings:
    """``planned`` names the categories of the partners' own contexts, which may not be on them yet."""
    roots = _roots(run, contexts, planned or {})
    calls = {context: _open_below(found) for context, found in roots.items() if found}
    run.prefetch(list(calls.values()))
    return Surroundings(
        features=run.account.catalogue.switched_on,
        enforces_by_default=run.account.profile.enforces_by_default,
        openings={context: _openings(roots[context], run.read(call)) for context, call in calls.items()},
        live_entries=_homes_of_live_entries(run),
    )


def _roots(run: Run, contexts: Collection[str], planned: Mapping[str, Collection[int]]) -> dict[str, list[Category]]:
    searched = [context for context in contexts if context not in planned]
    gets = [categories.get_call(key) for ids in planned.values() for key in ids]
    run.prefetch([_LIVE_ENTRIES, *map(carriers_call, searched), *gets])
    found = {context: carriers(run, context) for context in searched}
    return found | {context: list(categories.get_many(run, ids).values()) for context, ids in planned.items()}


def _open_below(roots: list[Category]) -> Call:
    action, params = categories.search_call(ancestorIdIn=",".join(str(root.id) for root in roots), privacyIn="1,2")
    return action, {**params, **only("id,fullName,contributionPolicy")}


def _openings(roots: list[Category], page: dict[str, Any]) -> Openings:
    below = list(map(Category.of, page.get("objects") or []))
    found = [*below, *(root for root in roots if root.privacy is not Privacy.MEMBERS_ONLY)]
    known = {category.id: category.anyone_publishes for category in found}
    return Openings(known, len(known) + int(page["totalCount"]) - len(below))


def _homes_of_live_entries(run: Run) -> tuple[frozenset[int], ...]:
    """Return the categories of each live entry. Past the first page, an entry counts as within everyone's reach."""
    page = run.read(_LIVE_ENTRIES, "SERVICE_FORBIDDEN")
    if page is None:
        run.warn("The admin credential may not list entries, so the caveat stream_keys cannot be told.")
        return ()
    homes: dict[str, set[int]] = {row["id"]: set() for row in page.get("objects") or []}
    for group in text.batches(list(homes), _IDS_PER_REQUEST):
        for row in run.account.admin.list_all(
            "categoryEntry.list", **where("CategoryEntry", entryIdIn=",".join(group))
        ):
            if int(row["status"]) == _ACTIVE:
                homes[row["entryId"]].add(int(row["categoryId"]))
    return (*map(frozenset, homes.values()), *[frozenset[int]()] * (int(page["totalCount"]) - len(homes)))
