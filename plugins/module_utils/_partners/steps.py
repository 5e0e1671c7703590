"""The steps of the role that write to Kaltura. Each is one task with one of the public modules."""

from __future__ import annotations

from enum import Enum


class Step(Enum):
    """In the order of the role's tasks. The first four take access away."""

    REVOKE = "revoke"
    NARROW_USERS = "narrow_users"
    NARROW_ROLES = "narrow_roles"
    NARROW_TOKENS = "narrow_tokens"
    ROLES = "roles"
    USERS = "users"
    TOKENS = "tokens"


TAKING_AWAY = (Step.REVOKE, Step.NARROW_USERS, Step.NARROW_ROLES, Step.NARROW_TOKENS)


def label(partner: str, step: Step, *, stands_alone: bool) -> str:
    """A partner's items share a label, so that its first failure skips the rest, but for those that stand alone."""
    return f"{partner} ({step.value})" if stands_alone else partner


def partner_of(item_label: str) -> str:
    # A name holds no space.
    return item_label.partition(" ")[0]
