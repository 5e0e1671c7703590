"""The steps that follow the role's plan. Each is a file of the role's tasks, and runs only if it is needed."""

from __future__ import annotations

from collections.abc import Collection
from enum import Enum
from typing import Any


class Step(Enum):
    """In the order in which they run. The first four take access away."""

    REVOKE = "revoke"
    NARROW_USERS = "narrow_users"
    NARROW_ROLES = "narrow_roles"
    NARROW_TOKENS = "narrow_tokens"
    ROLES = "roles"
    USERS = "users"
    TOKENS = "tokens"
    FETCH = "fetch"
    PROVE = "prove"
    HAND_OVER = "hand_over"
    DELIVER = "deliver"
    WITHDRAW = "withdraw"

    @property
    def rows_key(self) -> str:
        """The key under which the step's module returns its rows."""
        return {Step.REVOKE: "tokens", Step.PROVE: "sessions"}.get(self, self.value.removeprefix("narrow_"))


WRITING = tuple(Step)[: tuple(Step).index(Step.FETCH)]
_PLAN = "plan"


def for_the_role(due: Collection[Step]) -> list[dict[str, Any]]:
    """Return each step that is due, with the earlier ones whose results it gets."""
    return [{"name": step.value, "after": _earlier(step, due)} for step in Step if step in due]


def label(partner: str, step: Step, *, is_independent: bool) -> str:
    """A partner's items share a label, so that its first failure skips the rest, but for those that stand alone."""
    return f"{partner} ({step.value})" if is_independent else partner


def partner_of(item_label: str) -> str:
    # A name holds no space.
    return item_label.partition(" ")[0]


def _earlier(step: Step, due: Collection[Step]) -> list[str]:
    writes = [each.value for each in WRITING if each in due]
    if step is Step.NARROW_ROLES:
        # A role is narrowed whatever became of the user.
        return [each for each in writes if each == Step.REVOKE.value]
    if step in WRITING:
        return writes[: writes.index(step.value)]
    if step is Step.FETCH or Step.FETCH not in due:
        return [_PLAN, *writes]
    return [each.value for each in (Step.FETCH, Step.PROVE) if each in due]
