"""The narrowest lines of a partner's entry that turn a refusal into a yes.

Each is tried on the model, and the question is asked again, so that the lines together are enough.
"""

from __future__ import annotations

import json
from dataclasses import dataclass, replace

from .. import contexts, fields, spelling
from ..category import Category
from ..contexts import Wish
from ..membership import Membership, Standing
from ..reach import Reach
from . import questions
from .answers import Answer, No
from .questions import Question
from .targets import Entry

_MOST_STEPS = 8
_BY_PRIVILEGE = (No.NEEDS_EDIT, No.OUT_OF_SCHEDULE, No.AWAITS_APPROVAL, No.NEEDS_SESSION_PRIVILEGE)
_BY_LEVEL = (No.CANNOT_PUBLISH, No.CANNOT_UNPUBLISH, No.NEEDS_LEVEL)
_BY_MEMBERSHIP = (No.NOT_MEMBER, No.OTHER_CONTEXT, No.CATEGORY_HIDDEN)


@dataclass(frozen=True)
class _Step:
    key: str
    value: object
    reach: Reach
    question: Question


def fix(reach: Reach, question: Question, known_fields: frozenset[str]) -> str | None:
    """Return what to add to the entry, as YAML on one line. None means that no line can do it."""
    lines: dict[str, object] = {}
    for _attempt in range(_MOST_STEPS):
        answer = questions.as_it_stands(reach, question)
        if not answer.is_refused:
            return ", ".join(f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in lines.items()) or None
        step = _to_resume(reach, question, answer) or _to_widen(reach, question, answer, known_fields)
        if step is None:
            return None
        earlier = lines.get(step.key) if step.key != "categories" else None
        lines[step.key] = (
            [*earlier, *step.value] if isinstance(earlier, list) and isinstance(step.value, list) else step.value
        )
        reach, question = step.reach, step.question
    return None


def _to_resume(reach: Reach, question: Question, answer: Answer) -> _Step | None:
    if answer.why is No.TOKEN_EXPIRED:
        return _Step("expiry", "a later date", reach.working, question)
    if answer.why is No.TOKEN_DISABLED and reach.is_held:
        return _Step("hold", False, reach.working, question)
    if answer.why is No.TOKEN_DISABLED or (answer.why is No.USER_BLOCKED and reach.has_own_user):
        return _Step("state", "present", reach.working, question)
    return None


def _to_widen(reach: Reach, question: Question, answer: Answer, known_fields: frozenset[str]) -> _Step | None:
    if answer.why in (No.NOT_IN_ROLE, No.FIELD_DROPPED):
        call = answer.detail if answer.why is No.NOT_IN_ROLE else question.job.needs[0][0]
        items = reach.items | {call} | fields.needed([call], [call], known_fields)
        return _Step("actions", [spelling.spelled(call)], replace(reach, items=items), question)
    if answer.why in _BY_PRIVILEGE:
        privilege = f"{answer.detail}:{question.subject.id if isinstance(question.subject, Entry) else '*'}"
        line = replace(reach.line, rest=(*reach.line.rest, privilege))
        return _Step("privileges", [privilege], replace(reach, line=line), question)
    if answer.why is No.LISTS_ONLY_OWN:
        return _Step("list_all", True, replace(reach, line=replace(reach.line, list_all=True)), question)
    if answer.why is No.NEEDS_ADMIN:
        return _Step("session_type", "admin", replace(reach, is_admin=True), question)
    if answer.category and answer.why in (*_BY_LEVEL, *_BY_MEMBERSHIP):
        return _joining(reach, question, answer.category, answer.detail if answer.why in _BY_LEVEL else "member")
    return None


def _joining(reach: Reach, question: Question, category: Category, level: str) -> _Step | None:
    """Only an isolated partner's context can be brought to a category."""
    is_isolated = contexts.is_own_context(reach.line.context)
    if not category.contexts or not (is_isolated or reach.has_context_of(category)):
        return None
    home = category.with_the_members
    if is_isolated:
        wish = Wish(reach.line.context, frozenset({home.id}))
        home = wish.applied_to(home)
        question = replace(question, subject=questions.with_categories(question.subject, wish.applied_to))
    others = [item for item in reach.memberships if item.id != home.id]
    joined = replace(reach, memberships=(*others, Membership.of(home, Standing.at(level))))
    return _Step(
        "categories", [home.path if level == "member" else {"path": home.path, "level": level}], joined, question
    )
