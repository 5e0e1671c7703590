"""Granted calls that a token cannot use anywhere that it is meant to work, and why. In doubt, this says nothing."""

from __future__ import annotations

import functools
from collections.abc import Collection
from dataclasses import dataclass

from ..._model.category import Category
from ..._model.permissions import presets, spelling
from ..decision.answers import FOR_WANT_OF_A_LEVEL, Answer, No, Why
from ..decision.calls import CallFacts, CallScope, facts_of
from ..decision.decide import decide
from ..reach import Reach
from . import sample_targets

# The reason, and the line that would make the call work.
_WORDS: dict[Why, tuple[str, str]] = {
    No.NO_SUCH_CALL: ("Kaltura offers no such call to accounts", "Remove it"),
    No.NOT_IN_ROLE: ("Kaltura passes it on to {detail}, which its role lacks", "actions: [{detail}]"),
    No.LACKS_FEATURE: ("the account lacks {detail}", "Ask Kaltura to enable it"),
    No.REFUSED_UNDER_ENTITLEMENTS: ("Kaltura refuses it under entitlements", "entitlements: ignored"),
    No.LISTS_ONLY_OWN: ("it lists only its own entries, and has none", "list_all: true"),
    No.NEEDS_EDIT: ("on others' entries it takes the privilege edit:*", 'privileges: ["edit:*"]'),
    No.NEEDS_ADMIN: ("on others' entries it takes an ADMIN session", "session_type: admin"),
    No.OWN_USER_ONLY: ("in a USER session it works only on its own user", "session_type: admin"),
    No.URI_RESTRICTED: ("its privilege urirestrict leaves it out", "Add its address there"),
    **dict.fromkeys(
        FOR_WANT_OF_A_LEVEL,
        ("in its categories it takes a {detail}", "level: {detail}"),
    ),
}


@dataclass(frozen=True)
class UnusableCall:
    """Results show these fields as they are."""

    action: str
    reason: str
    fix: str
    # Whether its job needs the call, or its spec names it.
    needed: bool = True


def unusable_calls_of(reach: Reach, among: Collection[str] | None = None) -> list[UnusableCall]:
    return [_obstacle(reach, call, refusal) for call, refusal in refusals_of(reach, among)]


def refusals_of(reach: Reach, among: Collection[str] | None = None) -> list[tuple[str, Answer]]:
    """Without ``among``, all of its calls are looked at."""
    reach = reach.working
    homes, may_own = sample_targets.unlike_homes(reach), reach.may_own_entries
    # Calls with the same facts get the same answer, and a wide role has hundreds of them.
    by_facts: dict[CallFacts | str | None, Answer | None] = {}
    found = []
    for call in sorted(reach.calls if among is None else among):
        facts = facts_of(call)
        is_apart = (facts and facts.scope is CallScope.PLACEMENT) or not reach.may_address(call)
        key = call if is_apart else facts
        if key not in by_facts:
            by_facts[key] = _refusal(reach, call, homes, may_own=may_own)
        if refusal := by_facts[key]:
            found.append((call, refusal))
    return found


def by_cause(calls: Collection[UnusableCall]) -> list[str]:
    """Say each cause once, with its calls and its fix."""
    actions: dict[tuple[str, str], list[str]] = {}
    for each in calls:
        actions.setdefault((each.reason, each.fix), []).append(each.action)
    return [f"{spelling.listing(names)}: {reason}. Fix: {fix}" for (reason, fix), names in actions.items()]


def _refusal(reach: Reach, call: str, homes: list[Category], *, may_own: bool) -> Answer | None:
    answers = []
    for home in homes:
        for is_own in (False, True) if may_own else (False,):
            answers.append(decide(reach, call, sample_targets.target_for(reach, call, home, is_own=is_own)))
            if not answers[-1].is_refused:
                return None
    # A token manages the categories that it makes.
    manages_its_own = answers[0].why in FOR_WANT_OF_A_LEVEL and "category.add" in reach.calls
    return answers[0] if answers[0].why in _WORDS and not manages_its_own else None


def _obstacle(reach: Reach, call: str, refusal: Answer) -> UnusableCall:
    detail = spelling.spelled(refusal.detail) if refusal.why is No.NOT_IN_ROLE else refusal.detail
    reason, fix = (words.format(detail=detail) for words in _WORDS[refusal.why])
    # Kaltura's stock permissions hold calls that do not exist, and nobody has asked for those.
    is_leftover = refusal.why is No.NO_SUCH_CALL and reach.needed is None
    if _is_needed(reach, call) and not is_leftover:
        return UnusableCall(call, reason, fix)
    return UnusableCall(call, reason, f"None, unless its job needs this call. Then: {fix}", needed=False)


def _is_needed(reach: Reach, call: str) -> bool:
    if reach.needed is not None:
        return call in reach.needed
    jobs = _jobs_within(reach.calls)
    return call in jobs.needs or call not in jobs.extras


@functools.lru_cache(maxsize=64)
def _jobs_within(calls: frozenset[str]) -> presets.Preset:
    return presets.combined(presets.within(calls))
