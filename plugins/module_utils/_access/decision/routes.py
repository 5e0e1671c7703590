"""The effects that Kaltura decides otherwise than the call that has them, such as what a template gives away."""

from __future__ import annotations

from ..reach import Reach
from . import publishing, visibility
from .answers import Answer, No, Unknown, Yes
from .calls import CallFacts
from .effects import CallEffect, Deed, Route
from .targets import Entry, Target


def by_its_own_rules(reach: Reach, facts: CallFacts, target: Target, effect: CallEffect) -> Answer | None:
    """Return None if the effect comes whenever the call is let through."""
    if effect.deed is Deed.PLACES:
        return _placing(reach, target, effect.route)
    if effect.deed in (Deed.READS, Deed.FINDS):
        return _revealing(reach, facts, target.entry, effect)
    return None


def _placing(reach: Reach, target: Target, route: Route) -> Answer | None:
    if route is Route.TEMPLATE and target.category:
        return publishing.by_template(reach, target.category)
    return Answer(Yes.CALL_IGNORES_ENTITLEMENTS) if route is Route.CLONE else None


def _revealing(reach: Reach, facts: CallFacts, entry: Entry, effect: CallEffect) -> Answer | None:
    match effect.route:
        case Route.TEMPLATE:
            return _as_a_template(reach, entry)
        case Route.CONTENT:
            return Answer(Yes.CALL_IGNORES_ENTITLEMENTS)
        case Route.CLONE:
            return visibility.of_entry(reach, entry)
        case Route.PLAYLIST:
            return _in_a_playlist(reach, entry)
        case Route.PLACEMENT:
            return _among_placements(reach, entry)
        case Route.FILTER:
            return visibility.in_any_list(reach, entry)
        case Route.PLAIN if facts.needs_list and effect.deed is Deed.READS:
            return visibility.in_list_by_id(reach, entry)
    return None


def _as_a_template(reach: Reach, entry: Entry) -> Answer:
    """Any entry can be a template, but the answer comes only if the copy can be filed."""
    filings = (publishing.by_template(reach, category) for category in (*entry.categories, *entry.pending_in))
    crashes = (answer for answer in filings if answer.why is Unknown.TEMPLATE_CRASHES)
    return next(crashes, Answer(Yes.CALL_IGNORES_ENTITLEMENTS))


def _in_a_playlist(reach: Reach, entry: Entry) -> Answer:
    """A rule is answered from the index, and a list of ids entry by entry."""
    by_id, by_rule = visibility.of_entry(reach, entry), visibility.in_index(reach, entry)
    if by_id.is_refused and by_rule.is_refused:
        return by_id
    is_usual = entry.is_ready and not (entry.is_child or entry.awaits_approval or entry.is_out_of_schedule)
    return by_id if is_usual and by_id.allowed and by_rule.allowed else Answer(Unknown.IF_MENTIONED)


def _among_placements(reach: Reach, entry: Entry) -> Answer:
    """Whoever sees a category can list what is placed there, whether or not it sees those entries."""
    answers = [visibility.of_category(reach, category) for category in (*entry.categories, *entry.pending_in)]
    not_refused = (answer for answer in answers if not answer.is_refused)
    return next(not_refused, answers[0] if answers else Answer(No.UNCATEGORISED_NOT_LISTED))
