"""How far a token gets outside the categories that it reaches. Only where that is nowhere is "no other" said."""

from __future__ import annotations

from enum import Enum, auto

from .. import questions
from ..decision.calls import facts_of
from ..decision.effects import Route, Thing, effects_of
from ..decision.jobs import VERBS
from ..questions import Question
from ..reach import Reach
from . import caveats, sample_targets

_IN_NO_CATEGORY = (Thing.USERS, Thing.USER_DATA, Thing.GROUPS, Thing.GROUP_MEMBERS, Thing.SCHEDULE)


class Beyond(Enum):
    NOTHING = auto()
    # It reads the text of an entry whose id it is given, and has no call to learn one.
    GIVEN_AN_ID = auto()
    # The entries that disableentitlementforentry names.
    EXEMPT_ENTRIES = auto()
    # A caveat says what.
    MORE = auto()


def beyond_its_categories(reach: Reach) -> Beyond:
    reach = reach.working.with_addable_privileges
    if not reach.is_confined or _leaks_from_categories(reach):
        return Beyond.MORE
    hidden = sample_targets.elsewhere(reach)
    answers = [questions.as_it_stands(reach, Question(verb, job, hidden)) for verb, job in VERBS.items()]
    routes = {answer.effect and answer.effect.route for answer in answers if not answer.is_refused}
    if routes - {Route.TEMPLATE, Route.CONTENT}:
        return Beyond.MORE
    if reach.exempt_entries:
        return Beyond.EXEMPT_ENTRIES
    return Beyond.GIVEN_AN_ID if routes else Beyond.NOTHING


def _leaks_from_categories(reach: Reach) -> bool:
    leaking = (call for call in caveats.leaks_by_call(reach) if (facts := facts_of(call)) and facts.ignored)
    return any(effect.thing not in _IN_NO_CATEGORY for call in leaking for effect in effects_of(call))
