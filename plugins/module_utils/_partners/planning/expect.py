"""Judging an entry's expectations on the reach that is planned."""

from __future__ import annotations

from collections.abc import Iterator

from ..._errors import InputError
from ..._resources import categories, entries
from ..._resources.session import reads
from ..._rules import contexts, text
from ..._rules.access import questions, reasons
from ..._rules.access.targets import Entry
from ..._rules.category import Category
from ..._rules.changes import Kind
from ..._rules.contexts import Wish
from ..._rules.expectations import Expectation
from ..._rules.reach import Reach
from ..records import Read, Unmet
from .draft import Draft


def judge(draft: Draft, reach: Reach) -> None:
    """One that fails keeps the partner from being made or widened. Whatever narrows goes on, and the run fails."""
    if not draft.has_whole_entry or reach.stop:
        return
    partner = draft.partner
    partner.unmet = [unmet for each in draft.entry.expect or [] for unmet in _unmet(draft, reach, each)]
    if partner.unmet and _widens(draft):
        count = text.counted(len(partner.unmet), "expectation")
        raise InputError(f"{count} would not hold, so it was given nothing.", "unmet_expectation")


def _unmet(draft: Draft, reach: Reach, expected: Expectation) -> Iterator[Unmet]:
    """A target that cannot be found counts too, since a typo would otherwise check nothing for ever."""
    target = expected.entry_id or (expected.category.value if expected.category else "")
    try:
        subjects = _subjects(draft, reach, expected)
        asked = [questions.of(expected.verb, subject, draft.run.account.catalogue.actions) for subject in subjects]
    except InputError as error:
        yield Unmet(expected.can, expected.verb, target, None, str(error))
        return
    for question in asked:
        answer = questions.ask(reach, question)
        if answer.allowed is not expected.can:
            yield Unmet(expected.can, question.verb, target, answer.allowed, reasons.sentence(reach, question, answer))
            return
    if expected.entry_id and reads.can_try(asked[0].job):
        draft.partner.reads.append(Read(expected.can, expected.verb, expected.entry_id))


def _subjects(draft: Draft, reach: Reach, expected: Expectation) -> list[Entry | Category]:
    """Return them as they will be once an isolated partner's context is where its entry puts it."""
    found = _as_stored(draft, expected)
    if reach.listed is None or not contexts.is_own_context(reach.line.context):
        return found
    return [questions.with_categories(each, Wish(reach.line.context, reach.listed).applied_to) for each in found]


def _as_stored(draft: Draft, expected: Expectation) -> list[Entry | Category]:
    if expected.category is None:
        entry = entries.get(draft.run, str(expected.entry_id))
        if entry is None:
            raise InputError(f"this account has no entry {expected.entry_id}")
        return [entry]
    category = categories.one(draft.run, expected.category)
    if expected.can or not category.has_children:
        return [category]
    # Whoever says that a partner cannot see a channel means its folders too.
    return [category, *categories.below(draft.run, category.id)]


def _widens(draft: Draft) -> bool:
    # A successor's lifetime starts again, and a rotation is not to wait.
    harmless = ("time",) if draft.predicts(Kind.TOKEN_ROTATED) else ()
    return any(gain.code not in harmless for gain in draft.partner.gains)
