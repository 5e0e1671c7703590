"""A change to the account, as data. Code decides on its kind and its effect; ``sentence`` makes the words last."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, Flag, auto


class Effect(Flag):
    """What a change does to access. One change can both widen and narrow."""

    NEITHER = 0
    WIDENS = 1
    NARROWS = 2

    @classmethod
    def from_flags(cls, *, widens: bool, narrows: bool) -> Effect:
        return (cls.WIDENS if widens else cls.NEITHER) | (cls.NARROWS if narrows else cls.NEITHER)


class ChangeKind(Enum):
    ROLE_CREATED = auto()
    ROLE_CHANGED = auto()
    ROLE_DELETED = auto()
    USER_CREATED = auto()
    USER_CHANGED = auto()
    USER_BLOCKED = auto()
    USER_UNBLOCKED = auto()
    USER_DELETED = auto()
    ENTRIES_HANDED_OVER = auto()
    GROUP_LEFT = auto()
    CATEGORY_JOINED = auto()
    CATEGORY_LEFT = auto()
    LEVEL_CHANGED = auto()
    MEMBERSHIP_REACTIVATED = auto()
    MEMBERSHIP_DEACTIVATED = auto()
    LOAN_NOTED = auto()
    CONTEXT_ADDED = auto()
    CONTEXT_REMOVED = auto()
    CONTEXTS_REPAIRED = auto()
    TOKEN_CREATED = auto()
    TOKEN_CHANGED = auto()
    TOKEN_ADOPTED = auto()
    TOKEN_ROTATED = auto()
    TOKEN_DISABLED = auto()
    TOKEN_ENABLED = auto()
    TOKEN_REVOKED = auto()
    TOKEN_FINISHED = auto()
    SECRET_WAYS_NOTED = auto()
    OLD_TOKEN_UPDATED = auto()
    SESSION_ENDED = auto()
    CREDENTIALS_WRITTEN = auto()
    CREDENTIALS_REMOVED = auto()
    LIST_WRITTEN = auto()


ON_ROLES = frozenset({ChangeKind.ROLE_CREATED, ChangeKind.ROLE_CHANGED})
ON_MEMBERSHIPS = frozenset(
    {
        ChangeKind.GROUP_LEFT,
        ChangeKind.CATEGORY_JOINED,
        ChangeKind.CATEGORY_LEFT,
        ChangeKind.LEVEL_CHANGED,
        ChangeKind.MEMBERSHIP_REACTIVATED,
        ChangeKind.MEMBERSHIP_DEACTIVATED,
    }
)
ON_CONTEXTS = frozenset({ChangeKind.CONTEXT_ADDED, ChangeKind.CONTEXT_REMOVED, ChangeKind.CONTEXTS_REPAIRED})
ON_FILES = frozenset({ChangeKind.CREDENTIALS_WRITTEN, ChangeKind.CREDENTIALS_REMOVED, ChangeKind.LIST_WRITTEN})
ON_USERS = ON_MEMBERSHIPS | ON_CONTEXTS | {ChangeKind.USER_BLOCKED, ChangeKind.USER_UNBLOCKED}
NEW_SECRET = frozenset({ChangeKind.TOKEN_CREATED, ChangeKind.TOKEN_ROTATED})


@dataclass(frozen=True)
class Change:
    kind: ChangeKind
    effect: Effect = field(compare=False)
    # The category's path, the group or the token, where the kind alone does not say which.
    subject: str = ""
    before: str = field(default="", compare=False)
    after: str = ""

    @property
    def widens(self) -> bool:
        return Effect.WIDENS in self.effect

    @property
    def narrows(self) -> bool:
        return Effect.NARROWS in self.effect


def kinds(changes: Iterable[Change]) -> set[ChangeKind]:
    return {change.kind for change in changes}


# What was done, and what is still to do. Results hold the first, so those words are released.
_WORDS = {
    ChangeKind.ROLE_CREATED: ("created role", "create its role"),
    ChangeKind.ROLE_CHANGED: ("changed role", "change its role"),
    ChangeKind.ROLE_DELETED: ("deleted role", "delete its role"),
    ChangeKind.USER_CREATED: ("created user", "create its user"),
    ChangeKind.USER_CHANGED: ("changed user", "change its user"),
    ChangeKind.USER_BLOCKED: ("blocked user", "BLOCK its user"),
    ChangeKind.USER_UNBLOCKED: ("unblocked user", "unblock its user"),
    ChangeKind.USER_DELETED: ("deleted user", "delete its user"),
    ChangeKind.ENTRIES_HANDED_OVER: ("handed {after} to {subject}", "hand {after} to {subject}"),
    ChangeKind.GROUP_LEFT: ("left the group {subject}", "LEAVE the group {subject}"),
    ChangeKind.CATEGORY_JOINED: ("joined {subject}", "join {subject}"),
    ChangeKind.CATEGORY_LEFT: ("left {subject}", "LEAVE {subject}"),
    ChangeKind.LEVEL_CHANGED: ("became {after} of {subject}", "become {after} of {subject}"),
    ChangeKind.MEMBERSHIP_REACTIVATED: ("reactivated in {subject}", "reactivate it in {subject}"),
    ChangeKind.MEMBERSHIP_DEACTIVATED: ("deactivated in {subject}", "DEACTIVATE it in {subject}"),
    ChangeKind.LOAN_NOTED: ("noted what is lent", "note what is lent"),
    ChangeKind.CONTEXT_ADDED: ("isolated in {subject}", "isolate it in {subject}"),
    ChangeKind.CONTEXT_REMOVED: ("took its context off {subject}", "take its context off {subject}"),
    ChangeKind.CONTEXTS_REPAIRED: ("repaired the contexts of {subject}", "repair the contexts of {subject}"),
    ChangeKind.TOKEN_CREATED: ("created token", "create its token"),
    ChangeKind.TOKEN_CHANGED: ("changed token", "change its token"),
    ChangeKind.TOKEN_ADOPTED: ("adopted token", "adopt its token"),
    ChangeKind.TOKEN_ROTATED: ("rotated token", "ROTATE its token"),
    ChangeKind.TOKEN_DISABLED: ("disabled token", "DISABLE its token"),
    ChangeKind.TOKEN_ENABLED: ("enabled token", "enable its token"),
    ChangeKind.TOKEN_REVOKED: ("revoked token {subject}", "REVOKE token {subject}"),
    ChangeKind.TOKEN_FINISHED: ("finished an interrupted token", "finish an interrupted token"),
    ChangeKind.SECRET_WAYS_NOTED: ("noted how its secret went out", "note how its secret goes out"),
    ChangeKind.OLD_TOKEN_UPDATED: ("updated the old token {subject}", "update the old token {subject}"),
    ChangeKind.SESSION_ENDED: ("ended session", "end the session"),
    ChangeKind.CREDENTIALS_WRITTEN: ("wrote credentials", "write its credentials"),
    ChangeKind.CREDENTIALS_REMOVED: ("removed credentials", "remove its credentials"),
    ChangeKind.LIST_WRITTEN: ("wrote the list", "write the list"),
}


def sentences(changes: Iterable[Change]) -> list[str]:
    return _in_words(changes, tense=0)


def tasks(changes: Iterable[Change]) -> list[str]:
    return _in_words(changes, tense=1)


def _in_words(changes: Iterable[Change], tense: int) -> list[str]:
    found = (_WORDS[each.kind][tense].format(subject=each.subject, after=each.after) for each in changes)
    return list(dict.fromkeys(found))
