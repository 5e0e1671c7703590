"""Trying options with a module's own code, without writing, and putting those that change something into steps."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from ..._arguments import Options, validated
from ..._errors import KalturaError
from ..._resources.aggregate import Resource
from ..._resources.changes import ON_CONTEXTS, ChangeKind, kinds
from ..._resources.role.ensure_role import ROLE
from ..._resources.token.ensure_token import TOKEN
from ..._resources.user.ensure_user import USER
from ..steps import Step
from .draft import Draft, StepItem

_T = TypeVar("_T")
_CONTEXT_OPTIONS = ("add_context", "remove_context", "repair_contexts")
_RESOURCES: dict[str, Resource[Any]] = {"roles": ROLE, "users": USER, "tokens": TOKEN}
# By the step that gives, the earlier one that takes away.
_NARROWING = {Step.USERS: Step.NARROW_USERS, Step.ROLES: Step.NARROW_ROLES, Step.TOKENS: Step.NARROW_TOKENS}


def tried(draft: Draft, step: Step, options: Options, *, is_independent: bool = False, **assumed: Any) -> StepItem:
    """Return an item that stops or ends something. It is sent even if it fails here, since that may yet pass."""
    run, resource = draft.run.fork(), _RESOURCES[step.rows_key]
    with contextlib.suppress(KalturaError):
        resource.ensure(run, validated(resource.arguments, {**options, **assumed}))
    return StepItem(step, options, run.changes, is_independent)


@dataclass
class DryRun:
    """Nothing is scheduled until role, user and token have all passed."""

    draft: Draft
    # Those that would change something.
    pending: dict[Step, StepItem] = field(default_factory=dict)

    def attempt(self, resource: Resource[_T], options: Options, **assumed: Any) -> _T | None:
        """Return the object as it will be. ``assumed`` are options for the trial alone."""
        run, step = self.draft.run.fork(), Step(f"{resource.noun}s")
        outcome = resource.ensure(run, validated(resource.arguments, {**options, **assumed}))
        if outcome.changes:
            self.pending[step] = StepItem(step, options, outcome.changes)
        else:
            # No step will run for it, and say this.
            self.draft.run.warn(*run.warnings)
        return outcome.after

    def schedule(self) -> None:
        """Take away what goes, then change the token, then give. So no state in between exceeds both entries."""
        items = dict(self.pending)
        if self._needs_stages():
            self.draft.changing += [_narrowing_half(items[step]) for step in (Step.USERS, Step.ROLES) if step in items]
            if token := items.pop(Step.TOKENS, None):
                only_narrows = not any(change.widens for change in token.changes)
                self.draft.changing.append(replace(token, step=Step.NARROW_TOKENS, is_independent=only_narrows))
        self.draft.changing += items.values()

    def schedule_as_narrowing(self) -> None:
        """For options that only take away. None of them waits for another."""
        for step, item in self.pending.items():
            self.draft.changing.append(replace(item, step=_NARROWING[step], is_independent=True))

    @property
    def kinds(self) -> set[ChangeKind]:
        return kinds(change for item in self.pending.values() for change in item.changes)

    def _needs_stages(self) -> bool:
        if self.draft.is_check or not self.draft.tokens:
            return False
        # A privacy context may have to wait for Kaltura's lock, and no membership is to wait with it.
        return len(self.pending) > 1 or bool(self.kinds & ON_CONTEXTS)


def _narrowing_half(item: StepItem) -> StepItem:
    options = {name: value for name, value in item.options.items() if name not in _CONTEXT_OPTIONS}
    return StepItem(_NARROWING[item.step], options | {"only_narrow": True}, [])
