"""The one place that writes privacy contexts.

Kaltura replaces a category's list whole, and offers no way to write it only if it is unchanged. So each write follows
its own read at once, and is read again a moment later, when any run that read before it has written too.
"""

from __future__ import annotations

import contextlib
import functools
import itertools
import re
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any

from ..._errors import ApiError, InputError, KalturaError
from ..._model import contexts
from ..._model.category import Category
from ..._model.contexts import Tree, WantedContext
from .. import categories
from ..account import NO_CATEGORY_LIMIT
from ..changes import Change, ChangeKind, Effect
from ..run import OvertakenError, Run
from . import find_contexts

_SETTLING_SECONDS = 1.5
LOCKED = "CATEGORIES_LOCKED"
_MOST_ROUNDS = 6
# No partner has this name, so if a run is cut and leaves its context behind, that is found as an orphan.
_PASSING_CONTEXT = contexts.own_context("indexing entries")
# The lock is waited for as long as this many requests may take, and tried at this interval.
_TIMEOUTS_FOR_LOCK, _LOCK_POLL_SECONDS = 4, 2


@dataclass(frozen=True)
class Plan:
    wanted_context: WantedContext
    before: Tree
    after: Tree

    @property
    def writes(self) -> list[Category]:
        return contexts.differing(self.before, self.after)

    def changes(self, category: Category) -> list[Change]:
        had, has = set(self.before[category.id].own_contexts), set(category.own_contexts)
        taken = (had - has) & set(self.wanted_context.names) - set(contexts.stored(self.after, category).split(","))
        found = [
            (taken, Change(ChangeKind.CONTEXT_REMOVED, Effect.NARROWS, category.path)),
            (has - had, Change(ChangeKind.CONTEXT_ADDED, Effect.WIDENS, category.path)),
            (had - has - taken, Change(ChangeKind.CONTEXTS_REPAIRED, Effect.NEITHER, category.path)),
        ]
        return [change for names, change in found if names]


def plan(run: Run, wanted_context: WantedContext, likely: Collection[int] = ()) -> Plan:
    """Work out what every category will store, and refuse a context that has no room. This writes nothing."""
    _check_names(run, wanted_context)
    find_contexts.remember_wanted_context(run, wanted_context)
    before = find_contexts.tree(run, wanted_context, likely)
    orphans = find_contexts.orphans(run, before, but=wanted_context.names) if wanted_context.repairs else set()
    found = Plan(wanted_context, before, contexts.arranged(before, wanted_context, orphans))
    if NO_CATEGORY_LIMIT in run.account.profile.features and _additions(found):
        raise InputError(
            f"This account has {NO_CATEGORY_LIMIT}, and so refuses a second privacy context on a category. "
            "Use entitlements: enforced.",
            "one_context_only",
        )
    contexts.check_room(found.before, found.after)
    return found


def carry_out(run: Run, planned: Plan) -> None:
    """Writing may have to wait for Kaltura's lock, so it is postponed until all else in the task is done."""
    _warn_of_last_contexts(run, planned)
    if run.check_mode:
        find_contexts.remember_planned(run, planned.writes)
        for category in planned.writes:
            _note(run, planned, category)
    elif planned.writes or _not_yet_reached(planned):
        run.postponed.append(_Writer(run, planned.wanted_context, frozenset(planned.before)).go_on)


def have_entries_indexed(run: Run, category_id: int, *, may_wait: bool) -> None:
    """An account cannot ask for this. But any change of a category's contexts starts it, so add one and take it off."""

    def add_and_remove() -> bool:
        plan(run.fork(), WantedContext(_PASSING_CONTEXT, frozenset({category_id})))
        _set_own(run, category_id, _PASSING_CONTEXT, is_wanted=True)
        return _set_own(run, category_id, _PASSING_CONTEXT, is_wanted=False) is not None

    _when_unlocked(run, add_and_remove, may_wait=may_wait)


@dataclass
class _Writer:
    run: Run
    wanted_context: WantedContext
    likely: frozenset[int]
    # The categories to which this task has added the context.
    added: set[int] = field(default_factory=set)
    # Those whose write took so long that reading again shows no other run's.
    slow: set[int] = field(default_factory=set)
    rounds: int = 0
    written_at: float = 0

    def go_on(self) -> None:
        """Write what differs, and come back until a later read finds nothing that does."""
        time.sleep(max(0, self.written_at + _SETTLING_SECONDS - time.monotonic()))
        try:
            wrote = _when_unlocked(self.run, self._round)
        except KalturaError as error:
            if not self.wanted_context.names:
                # Nothing that the task asked for depends on a repair.
                self.run.warn(f"The leftover privacy contexts of its categories were not repaired. {error}")
                return
            self._undo()
            raise
        if wrote:
            self.run.postponed.append(self.go_on)
        elif self.slow:
            self._warn_of_overwritten()

    def _round(self) -> bool:
        self.run.fetched = {}
        planned = plan(self.run, self.wanted_context, self.likely)
        self._check_still_room(planned)
        if planned.writes:
            self.rounds += 1
        if self.rounds > _MOST_ROUNDS and planned.writes:
            path = planned.writes[0].path
            raise KalturaError(f'Another run keeps changing the contexts of "{path}". Run again.', "overtaken")
        for alike in contexts.in_independent_groups(planned.before, planned.writes):
            self.run.write_each(alike, functools.partial(self._write, planned), "privacy contexts written")
        _pass_down(self.run, planned)
        return bool(planned.writes)

    def _check_still_room(self, planned: Plan) -> None:
        """Another run may have used the same room, further up or down the tree."""
        for category in contexts.overflowing(planned.after):
            if not self.added.isdisjoint(category.lineage):
                raise contexts.no_room(category, len(contexts.stored(planned.after, category)))

    def _write(self, planned: Plan, category: Category) -> None:
        run, had = self.run, planned.before[category.id].own_contexts
        read_at = time.monotonic()
        if Category.from_api(run.account.admin.read("category.get", id=category.id)).own_contexts != had:
            raise OvertakenError(
                f'Another run keeps changing the contexts of "{category.path}". Run again.', "overtaken"
            )
        if len(",".join(category.own_contexts)) > len(",".join(had)):
            self.added.add(category.id)
        run.write(planned.changes(category)[0], "category.update", **_update_of(category))
        _note(run, planned, category)
        self.written_at = time.monotonic()
        if self.written_at - read_at > _SETTLING_SECONDS:
            self.slow.add(category.id)

    def _warn_of_overwritten(self) -> None:
        """During a slow write, another run can have stored a context, and read it back, before it was overwritten."""
        with contextlib.suppress(KalturaError):
            for partner, category in find_contexts.lost_contexts(self.run, self.slow):
                self.run.warn(
                    f'"{partner}" lacks its privacy context on "{category.path}", which another run may have stored at '
                    "the same moment. Run onboard for that partner again."
                )

    def _undo(self) -> None:
        """Take the context off where this task added it. What cannot be undone now, the next run finishes."""
        for key in sorted(self.added):
            with contextlib.suppress(KalturaError), self.run.account.lock("writing contexts"):
                if category := _set_own(self.run, key, str(self.wanted_context.context), is_wanted=False):
                    self.run.note(Change(ChangeKind.CONTEXT_REMOVED, Effect.NARROWS, category.path))


def _when_unlocked(run: Run, write: Callable[[], bool], *, may_wait: bool = True) -> bool:
    account = run.account
    most_seconds = _TIMEOUTS_FOR_LOCK * account.endpoint.timeout
    while True:
        try:
            with account.lock("writing contexts"):
                return run.converge(write)
        except ApiError as error:
            if error.code != LOCKED or not may_wait:
                raise
        # All the items of a task share one wait.
        if time.monotonic() > account.once("first locked at", time.monotonic) + most_seconds:
            raise _locked(most_seconds)
        time.sleep(_LOCK_POLL_SECONDS)


def _set_own(run: Run, category_id: int, context: str, *, is_wanted: bool) -> Category | None:
    """Add one context to a category's own or take it off, and return the category if that changed it."""
    category = Category.from_api(run.account.admin.read("category.get", id=category_id))
    if (context in category.own_contexts) == is_wanted:
        return None
    others = tuple(name for name in category.own_contexts if name != context)
    changed = replace(category, own_contexts=(*others, context) if is_wanted else others)
    run.account.admin.write("category.update", **_update_of(changed))
    return changed


def _update_of(category: Category) -> dict[str, Any]:
    body = {"objectType": "KalturaCategory", "privacyContext": ",".join(category.own_contexts)}
    return {"id": category.id, "category": body}


def _check_names(run: Run, wanted_context: WantedContext) -> None:
    for name in wanted_context.names:
        if not re.fullmatch(r"[A-Za-z0-9]{4,}", name):
            raise InputError(f'The context "{name:.60}" must be four or more letters and digits, and nothing else.')
        categories.require_sight(run, f'Any category with the context "{name}"')


def _additions(planned: Plan) -> list[Category]:
    return [each for each in planned.writes if set(each.own_contexts) - set(planned.before[each.id].own_contexts)]


def _note(run: Run, planned: Plan, category: Category) -> None:
    for change in planned.changes(category):
        run.note(change)


def _warn_of_last_contexts(run: Run, planned: Plan) -> None:
    for category in planned.after.values():
        unwanted = (
            [planned.wanted_context.ended] if category.id in planned.wanted_context.on else planned.wanted_context.names
        )
        for name in set(unwanted) & set(category.own_contexts):
            run.warn(f'Category "{category.path}" keeps the context {name}: without any, Kaltura would make it public.')


def _not_yet_reached(planned: Plan) -> list[Category]:
    """Return the listed categories that are to get the context from above, and do not have it yet."""
    wanted_context = planned.wanted_context
    if not wanted_context.context or not wanted_context.may_add:
        return []
    listed = [category for category in planned.after.values() if category.id in wanted_context.on]
    return [each for each in listed if wanted_context.context not in (*each.contexts, *each.own_contexts)]


def _pass_down(run: Run, planned: Plan) -> None:
    """Kaltura's workers pass a context down within minutes. The partner is proven sooner, so ask for it now."""
    behind = {key for category in _not_yet_reached(planned) for key in category.lineage}
    below = [
        each for key in behind if (each := planned.after.get(key)) and planned.wanted_context.on & set(each.ancestors)
    ]
    by_depth = sorted(below, key=lambda category: len(category.ancestors))
    for _depth, level in itertools.groupby(by_depth, key=lambda category: len(category.ancestors)):
        run.fetched = {}
        fresh = categories.get_many(run, (category.id for category in level)).values()
        # Storing its own list unchanged makes Kaltura work out the whole one. A refusal leaves that to the workers.
        run.account.admin.batch([("category.update", _update_of(category)) for category in fresh], repeatable=False)


def _locked(seconds: int) -> ApiError:
    return ApiError(
        f"Kaltura locks all categories while one is being moved or deleted, and they were still locked after {seconds} "
        "seconds. Run again when the KMC shows that work as done, or raise timeout to wait longer.",
        LOCKED,
    )
