"""Judging a spec's expectations on the reach that is planned."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._access import questions, reasons
from ..._access.decision.calls import FILE_ADDRESS
from ..._access.decision.jobs import job
from ..._access.decision.targets import Entry
from ..._access.questions import Question
from ..._access.reach import Reach
from ..._errors import InputError
from ..._model import contexts
from ..._model.category import Category
from ..._model.contexts import WantedContext
from ..._resources import categories, entries
from ..._resources.changes import ChangeKind
from ..._resources.session import reads
from ..._values import text
from ..planning.draft import Draft
from ..records import ExpectedRead, UnmetExpectation
from ..spec.expectations import Expectation


def judge(draft: Draft, reach: Reach) -> None:
    """One that fails keeps the partner from being made or widened. Whatever narrows goes on, and the run fails."""
    if not draft.has_whole_spec or reach.stop:
        return
    partner = draft.partner
    partner.unmet = [unmet for each in draft.spec.expect or [] for unmet in _unmet(draft, reach, each)]
    partner.unmet += _exceptions_reached(draft, reach)
    if partner.unmet and _widens(draft):
        count = text.counted(len(partner.unmet), "expectation")
        raise InputError(f"{count} would not hold, so it was given nothing.", "unmet_expectation")


def _unmet(draft: Draft, reach: Reach, expected: Expectation) -> Iterator[UnmetExpectation]:
    """A target that cannot be found counts too, since a typo would otherwise check nothing for ever."""
    target = expected.entry_id or (expected.category.value if expected.category else "")
    try:
        subjects = _as_planned(reach, _as_stored(draft, expected))
        asked = [questions.parse(expected.verb, subject, draft.run.account.catalogue.actions) for subject in subjects]
    except InputError as error:
        yield UnmetExpectation(expected.can, expected.verb, target, None, str(error))
        return
    for question in asked:
        answer = questions.ask(reach, question)
        # A detour breaks a cannot, and does not meet a can.
        if not (answer.is_direct if expected.can else answer.is_refused):
            yield UnmetExpectation(
                expected.can, question.verb, target, answer.allowed, reasons.sentence(reach, question, answer)
            )
            return
    if expected.entry_id and reads.can_confirm(asked[0].job, answer):
        draft.partner.reads.append(ExpectedRead(expected.can, expected.verb, expected.entry_id))


def _exceptions_reached(draft: Draft, reach: Reach) -> Iterator[UnmetExpectation]:
    """An except is a promise that it sees nothing there, unless another item gives that category."""
    if draft.selection is None:
        return
    given = draft.selection.listed
    for top in (category for choice in draft.selection.choices for category in choice.excepted):
        subtree = [top, *(categories.all_below(draft.run, top.id) if top.has_children else [])]
        shut = [each for each in subtree if (each.inherits_members_from or each.id) not in given]
        for category in _as_planned(reach, shut):
            question = Question("see", job(FILE_ADDRESS), category)
            if not (answer := questions.as_it_stands(reach, question)).is_refused:
                reason = f"its except does not hold, because {reasons.sentence(reach, question, answer)}"
                yield UnmetExpectation(False, "see", top.path, answer.allowed, reason)
                break


def _as_planned(reach: Reach, found: Sequence[Entry | Category]) -> list[Entry | Category]:
    """Return them as they will be once an isolated partner's context is where its spec puts it."""
    context = reach.session_privileges.context
    if reach.listed is None or not contexts.is_own_context(context):
        return list(found)
    return [questions.with_categories(each, WantedContext(context, reach.listed).applied_to) for each in found]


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
    harmless = ("time",) if draft.predicts(ChangeKind.TOKEN_ROTATED) else ()
    return any(gain.code not in harmless for gain in draft.partner.gains)
