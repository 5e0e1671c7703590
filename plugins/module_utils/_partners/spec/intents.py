"""What the user means to happen to one partner. It is decided here, once, and each kind has a planner of its own."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum

from ..._errors import InputError
from ..._model.category_refs import CategoryRef
from ..._values.names import Name
from .partner_spec import ABSENT, PRESENT, PartnerSpec, keys_where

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

    survey_answers: PartnerSpec | None = None
    listed: PartnerSpec | None = None

    @property
    def own(self) -> PartnerSpec:
        """All that was written for this partner alone. A form beats the list."""
        if self.survey_answers and self.listed:
            return self.survey_answers.over(self.listed)
        return self.survey_answers or self.listed or PartnerSpec()

    @property
    def is_one_off(self) -> bool:
        """Whether a person has picked this one partner, whom a later run of a list may treat otherwise."""
        return self.survey_answers is not None

    @property
    def leaves_stop_alone(self) -> bool:
        """A form resumes a partner only when it says so."""
        return self.survey_answers is not None and not self.survey_answers.given("state", "hold")

    @property
    def asks_to_resume(self) -> bool:
        return self.survey_answers is not None and self.survey_answers.state == PRESENT

    @property
    def keeps_levels(self) -> bool:
        """An empty answer leaves the level in each category as it is."""
        return (
            self.survey_answers is not None and bool(self.survey_answers.categories) and not self.survey_answers.level
        )

    def unlisted(self, key: str) -> str | None:
        """Return the answer that a form gave to a key, unless the list has the same."""
        answer: str | None = getattr(self.survey_answers, key, None)
        return None if answer == getattr(self.listed, key, None) else answer


@dataclass(frozen=True)
class Define:
    """Bring the partner to this whole definition of its access."""

    name: Name
    spec: PartnerSpec
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Amend:
    """Change these keys of a partner, and leave all else as it is."""

    name: Name
    changes: PartnerSpec
    # With all the defaults, for a partner that turns out not to exist.
    spec: PartnerSpec
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Suspend:
    """Stop the partner as it is."""

    name: Name
    hold: bool | None = None
    token_id: str | None = None
    public_key: str | None = None
    accept: list[str] | None = None
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True)
class Rotate:
    """Give the partner's token a successor. Of the spec, only what bears on that is applied."""

    name: Name
    spec: PartnerSpec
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
    categories: list[CategoryRef] = field(default_factory=list)
    entries_to: str | None = None
    origin: Origin = field(default_factory=Origin)


Intent = Define | Amend | Suspend | Rotate | Offboard  # pylint: disable=unsupported-binary-operation


def with_defaults(action: Action, origin: Origin, defaults: PartnerSpec) -> PartnerSpec:
    own = origin.own
    # All the defaults would turn a partial spec that stops a partner into a new definition of its access.
    only_stops = _is_partial(origin, defaults) and own.over(defaults).suspends and not own.has_grants and not own.role
    spec = own.over(defaults.only("state", *_FILL_FORMS) if only_stops else defaults)
    return PartnerSpec(state=ABSENT).over(spec) if action is Action.OFFBOARD else spec


def decide(action: Action, origin: Origin, defaults: PartnerSpec, extend_grace: str | None = None) -> Intent:
    spec = with_defaults(action, origin, defaults)
    name = Name(spec.name)
    if action is Action.ROTATE:
        return Rotate(name, spec, origin, extend_grace)
    if spec.state == ABSENT:
        lent = [replace(each.place, level=spec.level_in(each)) for each in spec.categories or [] if not each.matching]
        return Offboard(name, bool(spec.force), spec.token_id, spec.role, spec.user_id, lent, spec.entries_to, origin)
    if _is_partial(origin, defaults):
        return _partial(spec, origin, defaults)
    if spec.lack:
        raise InputError(spec.lack)
    return Define(name, spec, origin)


def only_stopping(intent: Intent) -> Suspend | Offboard | None:
    """Return the part of an intent that takes access away."""
    match intent:
        case Offboard():
            return intent
        case Suspend():
            return Suspend(intent.name, intent.hold)
        case Define() | Amend() if intent.spec.suspends:
            return Suspend(intent.name, intent.spec.hold)
        case _:
            return None


def _is_partial(origin: Origin, defaults: PartnerSpec) -> bool:
    """A form alone is never a whole definition. A spec of a list need not be one to stop a partner or lift a hold."""
    if origin.listed is None:
        return True
    own = origin.own
    return (own.over(defaults).suspends or own.hold is False) and own.lack is not None


def _partial(spec: PartnerSpec, origin: Origin, defaults: PartnerSpec) -> Amend | Suspend:
    name = Name(spec.name)
    changes = origin.own.over(defaults.only(*_FILL_FORMS, *(["state"] if origin.listed else [])))
    said = changes.given().keys() - _FILL_FORMS | (origin.survey_answers or PartnerSpec()).given().keys()
    if changes.suspends and said <= {*STOPPING, "token_id"}:
        return Suspend(name, spec.hold, spec.token_id, spec.public_key, spec.accept, origin=origin)
    return Amend(name, changes, spec, origin)
