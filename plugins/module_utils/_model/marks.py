"""The one table of what the collection keeps in an object's description, because Kaltura has no field for it.

Reading, the format version, the token module's options, its diff and results, the export, the review and the table in
docs/security.md all follow from it. Every later release must read every earlier version.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from enum import Enum
from typing import Any

from .._values import text, times
from .loans import Loan


class SecretWay(Enum):
    """How a secret is handed over."""

    FILE = "file"
    KEY = "key"
    TASKS = "tasks"


@dataclass(frozen=True)
class ValueType:
    """How a value stands in the marker's JSON. ``read`` raises ValueError for one that no release would write."""

    read: Callable[[Any], Any]
    write: Callable[[Any], Any] = lambda value: value


def _only(expected: type, fits: Callable[[Any], bool] = lambda _value: True) -> Callable[[Any], Any]:
    def read(value: Any) -> Any:
        # Not isinstance, to which True is a number.
        if type(value) is not expected or not fits(value):  # pylint: disable=unidiomatic-typecheck
            raise ValueError
        return value

    return read


FLAG = ValueType(_only(bool, lambda value: value))
TEXT = ValueType(_only(str, bool))
SECONDS = ValueType(_only(int, lambda value: 0 <= value <= times.LONGEST_DURATION))
MOMENT = ValueType(_only(int, lambda value: -times.LAST_STORABLE - 1 <= value <= times.LAST_PRINTABLE))
MOMENT_OR_NEVER = ValueType(
    lambda value: times.When(None if value is None else MOMENT.read(value)), lambda when: when.moment
)
WORDS = ValueType(lambda value: tuple(map(TEXT.read, _only(list)(value))), list)
SECRET_WAYS = ValueType(
    lambda value: frozenset(map(SecretWay, WORDS.read(value))), lambda ways: sorted(way.value for way in ways)
)
LOAN = ValueType(Loan.from_stored, Loan.stored)


@dataclass(frozen=True)
class MarkKey:
    type: ValueType
    # The format version that brought it.
    since: int
    # The objects that can have it, and what it says of them.
    on: str
    meaning: str
    max_bytes: int = text.MAX_TEXT_BYTES
    # The option of kaltura_app_token that sets it. Results show it under that name.
    option: str | None = None
    # A label is free text for people, which the diff, the export, the review and the role's results show too.
    is_label: bool = False


def mark(value_type: ValueType, meaning: str, *, since: int, on: str = "token", **facts: Any) -> Any:
    key = MarkKey(value_type, since, on, meaning, **facts)
    return field(default=False if value_type is FLAG else None, metadata={MarkKey: key})  # pylint: disable=invalid-field-call


def label(option: str, meaning: str, *, since: int) -> Any:
    return mark(TEXT, meaning, since=since, max_bytes=300, option=option, is_label=True)


@dataclass(frozen=True)
class Marks:
    """None and False stand for a key that is not there."""

    made: bool = mark(FLAG, "The collection created it.", since=1, on="role, user, token")
    role: str | None = mark(TEXT, "The name of the role whose exact actions it holds.", since=1, on="permission")
    name: str | None = mark(TEXT, "Its identity. Letter case does not count.", since=1, max_bytes=100)
    adopted: str | None = mark(TEXT, "The id of the hand-made token that this name began with.", since=1)
    lifetime: int | None = mark(SECONDS, "The seconds of an `expiry` given as a duration, for its successor.", since=1)
    limits: tuple[str, ...] | None = mark(
        WORDS, "The options that restrict it, which only an explicit value lifts.", since=1
    )
    replaces: str | None = mark(TEXT, "Its predecessor's id.", since=1)
    grace: int | None = mark(SECONDS, "The seconds for which its predecessor works after this one's creation.", since=1)
    resume: times.When | None = mark(
        MOMENT_OR_NEVER, "It is disabled, and this is its real expiry, or null for never.", since=1
    )
    pending: bool = mark(FLAG, "It is being made, and its secret has not been handed out.", since=1)
    hold: bool = mark(FLAG, "It stays disabled until the hold is lifted.", since=2, option="hold")
    key: str | None = mark(TEXT, "The SHA-256 of the public key that it was made for.", since=2, option="pinned_key")
    since: int | None = mark(MOMENT, "When it was adopted, if its durations count from then.", since=2)
    earlier: int | None = mark(MOMENT, "Until when sessions of a user that it had earlier may be live.", since=2)
    lent: Loan | None = mark(
        LOAN,
        "For one lent `user`: its memberships as they were `found`, and the levels `given` to each partner, by "
        "category id. From version 3, a membership has `names` if its rights are not the usual ones of its level.",
        since=2,
        on="permission",
    )
    strict: bool = mark(FLAG, "Its presets were granted without their extras.", since=3, on="role")
    owner: str | None = label("owner", "Who answers for it in your organisation.", since=3)
    contact: str | None = label("contact", "Whom to reach at the partner.", since=3)
    exclusive: bool = mark(FLAG, "Its user is the partner's alone.", since=3, option="exclusive_user")
    extended: int | None = mark(MOMENT, "Until when its predecessor's grace was extended.", since=3)
    sent: frozenset[SecretWay] | None = mark(
        SECRET_WAYS,
        "The ways in which the partner's secrets went out: as a `file`, encrypted to a `key`, or through `tasks`. "
        "Without it, that is the key for a token with a pinned one, and otherwise the file.",
        since=4,
    )

    def present(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in MARK_KEYS}
        return {name: value for name, value in values.items() if value is not None and value is not False}

    @property
    def labels(self) -> dict[str, str | None]:
        return {name: getattr(self, name) for name in LABELS}

    @property
    def version(self) -> int:
        """The oldest format that holds these marks, so that as many releases as possible read them."""
        needed = [MARK_KEYS[name].since for name in self.present()]
        if self.lent and self.lent.has_unusual_rights:
            needed.append(3)
        return max(needed, default=1)


MARK_KEYS: dict[str, MarkKey] = {each.name: each.metadata[MarkKey] for each in fields(Marks)}
# By option of kaltura_app_token, the key that it sets.
MARK_OF_OPTION = {key.option: name for name, key in MARK_KEYS.items() if key.option}
LABELS = tuple(name for name, key in MARK_KEYS.items() if key.is_label)
NEWEST_VERSION = max(key.since for key in MARK_KEYS.values())
