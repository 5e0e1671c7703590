"""What the user means to happen to one partner. It is decided here, once, and each kind has a planner of its own."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum

from ..._errors import InputError
from ..._rules.category_options import Wanted
from ..._rules.names import Name
from .entry import ABSENT, PRESENT, Entry, keys_where

# The keys that stop a partner.
STOPPING = ("name", "state", "hold")
_FILL_FORMS = keys_where(lambda key: key.fills_forms)


class Action(Enum):
    ONBOARD = "onboard"
    ROTATE = "rotate"
    OFFBOARD = "offboard"


@dataclass(frozen=True)
class Origin:
    """Where a partner's keys were written, and what follows from that. None is a place that does not name it."""

    form: Entry | None = None
    listed: Entry | None = None

    @property
    def own(self) -> Entry:
        """All that was written for this partner alone. A form beats the list."""
        if self.form and self.listed:
            return self.form.over(self.listed)
        return self.form or self.listed or Entry()

    @property
    def is_one_off(self) -> bool:
        """Whether a person has picked this one partner, whom a later run of a list may treat otherwise."""
        return self.form is not None

    @property
    def leaves_stop_alone(self) -> bool:
        """A form resumes a partner only when it says so."""
        return self.form is not None and not self.form.given("state", "hold")

    @property
    def asks_to_resume(self) -> bool:
        return self.form is not None and self.form.state == PRESENT

    @property
    def keeps_levels(self) -> bool:
        """An empty answer leaves the level in each category as it is."""
        return self.form is not None and bool(self.form.categories) and not self.form.level

    def unlisted(self, key: str) -> str | None:
        """Return the answer that a form gave to a key, unless the list has the same."""
        answer: str | None = getattr(self.form, key, None)
        return None if answer == getattr(self.listed, key, None) else answer


@dataclass(frozen=True)
class Define:
    """Bring the partner to this whole definition of its access."""

    name: Name
    entry: Entry
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Amend:
    """Change these keys of a partner, and leave all else as it is."""

    name: Name
    changes: Entry
    # With all the defaults, for a partner that turns out not to exist.
    entry: Entry
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Suspend:
    """Stop the partner as it is."""

    name: Name
    hold: bool | None = None
    token_id: str | None = None
    public_key: str | None = None
    accept: list[str] | None = None
    # It is only stopped for being missing from the list.
    is_unlisted: bool = False
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Rotate:
    """Give the partner's token a successor. Of the entry, only what bears on that is applied."""

    name: Name
    entry: Entry
    origin: Origin = field(default_factory=Origin)
    # In place of a successor, give the old token this much longer.
    extend_grace: str | None = None


@dataclass(frozen=True)
class Offboard:
    """End the partner."""

    name: Name
    force: bool = False
    # A token that has lost its marker, and what the partner has only borrowed.
    token_id: str | None = None
    role: str | None = None
    user_id: str | None = None
    # What release 1.0.0, which kept no record, may have lent that user.
    categories: list[Wanted] = field(default_factory=list)
    entries_to: str | None = None
    origin: Origin = field(default_factory=Origin)


Intent = Define | Amend | Suspend | Rotate | Offboard  # pylint: disable=unsupported-binary-operation


def with_defaults(action: Action, origin: Origin, defaults: Entry) -> Entry:
    own = origin.own
    # All the defaults would turn a partial entry that stops a partner into a new definition of its access.
    only_stops = _is_partial(origin, defaults) and own.over(defaults).suspends and not own.has_grants and not own.role
    entry = own.over(defaults.only("state", *_FILL_FORMS) if only_stops else defaults)
    return Entry(state=ABSENT).over(entry) if action is Action.OFFBOARD else entry


def decide(action: Action, origin: Origin, defaults: Entry, extend_grace: str | None = None) -> Intent:
    entry = with_defaults(action, origin, defaults)
    name = Name(entry.name)
    if action is Action.ROTATE:
        return Rotate(name, entry, origin, extend_grace)
    if entry.state == ABSENT:
        lent = [Wanted(each.by, each.value, entry.level_in(each)) for each in entry.categories or []]
        return Offboard(
            name, bool(entry.force), entry.token_id, entry.role, entry.user_id, lent, entry.entries_to, origin
        )
    if _is_partial(origin, defaults):
        return _partial(entry, origin, defaults)
    if entry.lack:
        raise InputError(entry.lack)
    return Define(name, entry, origin)


def only_stopping(intent: Intent) -> Suspend | Offboard | None:
    """Return the part of an intent that takes access away."""
    match intent:
        case Offboard():
            return intent
        case Suspend():
            return Suspend(intent.name, intent.hold)
        case Define() | Amend() if intent.entry.suspends:
            return Suspend(intent.name, intent.entry.hold)
        case _:
            return None


def _is_partial(origin: Origin, defaults: Entry) -> bool:
    """A form alone is never a whole definition. An entry of a list need not be one to stop a partner or lift a hold."""
    if origin.listed is None:
        return True
    own = origin.own
    return (own.over(defaults).suspends or own.hold is False) and own.lack is not None


def _partial(entry: Entry, origin: Origin, defaults: Entry) -> Amend | Suspend:
    name = Name(entry.name)
    changes = origin.own.over(defaults.only(*_FILL_FORMS, *(["state"] if origin.listed else [])))
    said = changes.given().keys() - _FILL_FORMS | (origin.form or Entry()).given().keys()
    if changes.suspends and said <= {*STOPPING, "token_id"}:
        return Suspend(name, entry.hold, entry.token_id, entry.public_key, entry.accept, origin=origin)
    return Amend(name, changes, entry, origin)
