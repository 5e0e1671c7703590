"""The narrowest lines of a partner's spec that turn a refusal into a yes.

Each is tried on the model, and the question is asked again, so that the lines together are enough.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from .._model import contexts
from .._model.category import Category
from .._model.contexts import WantedContext
from .._model.membership import CategoryUser, Membership
from .._model.permissions import actions, fields, spelling
from .._model.permissions.presets import PRESETS
from .._values.yaml_values import as_yaml
from . import questions
from .decision.answers import FOR_WANT_OF_A_LEVEL, Answer, No
from .decision.targets import Entry
from .questions import Question
from .reach import Reach

_MOST_STEPS = 8
_MOST_OF_A_JOB = 0.7
_BY_PRIVILEGE = (No.NEEDS_EDIT, No.OUT_OF_SCHEDULE, No.AWAITS_APPROVAL, No.NEEDS_SESSION_PRIVILEGE)
_BY_MEMBERSHIP = (No.NOT_MEMBER, No.OTHER_CONTEXT, No.CATEGORY_HIDDEN)


@dataclass(frozen=True)
class _Step:
    key: str
    value: object
    reach: Reach
    question: Question


@dataclass(frozen=True)
class Fix:
    """What to add to a partner's spec."""

    keys: Mapping[str, object]
    # Whether it names a category in which the user already is a member.
    raises_a_level: bool
    # Whether the spec may have taken one of the calls out of its preset. Kaltura does not hold without_actions.
    may_be_withheld: bool
    # The token as it would then be.
    reach: Reach

    @property
    def lines(self) -> list[str]:
        return [f"{key}: {as_yaml(value, always_quoted=True)}" for key, value in self.keys.items()]


def fix(reach: Reach, question: Question, known_fields: frozenset[str]) -> Fix | None:
    """None means that no line can do it, or that none is needed."""
    keys: dict[str, object] = {}
    widened = reach
    for _attempt in range(_MOST_STEPS):
        answer = questions.without_detours(widened, question)
        if not answer.is_refused:
            return (
                Fix(keys, _raises_a_level(reach, widened), _may_be_withheld(reach, widened), widened) if keys else None
            )
        step = _to_resume(widened, question, answer) or _to_widen(widened, question, answer, known_fields)
        if step is None:
            return None
        keys[step.key] = _together(keys.get(step.key), step)
        widened, question = step.reach, step.question
    return None


def _together(earlier: object, step: _Step) -> object:
    """A second step for categories is a higher level in the same one."""
    if step.key != "categories" and isinstance(earlier, list) and isinstance(step.value, list):
        return [*earlier, *step.value]
    return step.value


def _raises_a_level(before: Reach, after: Reach) -> bool:
    levels = {item.id: item.level for item in after.memberships}
    return any(levels[item.id] != item.level for item in before.memberships)


def _may_be_withheld(before: Reach, after: Reach) -> bool:
    mostly_held = [job for job in PRESETS.values() if len(job.needs & before.calls) > len(job.needs) * _MOST_OF_A_JOB]
    return any(job.actions & (after.calls - before.calls) for job in mostly_held)


def _to_resume(reach: Reach, question: Question, answer: Answer) -> _Step | None:
    """A hold gets no line, because in a list that would lift every later hold too."""
    is_suspended = answer.why is No.TOKEN_DISABLED or (answer.why is No.USER_BLOCKED and reach.has_own_user)
    return _Step("state", "present", reach.working, question) if is_suspended and not reach.is_held else None


def _to_widen(reach: Reach, question: Question, answer: Answer, known_fields: frozenset[str]) -> _Step | None:
    if answer.why in (No.NOT_IN_ROLE, No.FIELD_DROPPED):
        call = answer.detail if answer.why is No.NOT_IN_ROLE else question.job.usual_call
        return _granting(reach, question, call, known_fields)
    if answer.why in _BY_PRIVILEGE:
        privilege = f"{answer.detail}:{_id_for_privilege(question.subject, answer)}"
        session_privileges = replace(reach.session_privileges, rest=(*reach.session_privileges.rest, privilege))
        return _Step("privileges", [privilege], replace(reach, session_privileges=session_privileges), question)
    if answer.why is No.LISTS_ONLY_OWN:
        return _Step(
            "list_all",
            True,
            replace(reach, session_privileges=replace(reach.session_privileges, list_all=True)),
            question,
        )
    if answer.why is No.NEEDS_ADMIN:
        return _Step("session_type", "admin", replace(reach, is_admin=True), question)
    if answer.category and answer.why in (*FOR_WANT_OF_A_LEVEL, *_BY_MEMBERSHIP):
        return _joining(
            reach, question, answer.category, answer.detail if answer.why in FOR_WANT_OF_A_LEVEL else "member"
        )
    return None


def _granting(reach: Reach, question: Question, call: str, known_fields: frozenset[str]) -> _Step | None:
    """A spec cannot add to a role that it only names, and a call that defeats the restriction would be refused."""
    if reach.borrows_role or actions.escalations([call]):
        return None
    items = reach.items | {call} | fields.needed([call], [call], known_fields)
    return _Step("actions", [spelling.spelled(call)], replace(reach, items=items), question)


def _id_for_privilege(subject: Entry | Category, answer: Answer) -> str:
    """The files of a child entry go by its parent's rules."""
    if isinstance(subject, Category):
        return "*"
    return subject.id if answer.why is No.NEEDS_EDIT else (subject.parent or subject).id


def _joining(reach: Reach, question: Question, category: Category, level: str) -> _Step | None:
    """Only an isolated partner's context can be brought to a category."""
    is_isolated = contexts.is_own_context(reach.session_privileges.context)
    if not category.contexts or not (is_isolated or reach.has_context_of(category)):
        return None
    home = category.with_the_members
    if is_isolated:
        wanted_context = WantedContext(reach.session_privileges.context, frozenset({home.id}))
        home = wanted_context.applied_to(home)
        question = replace(question, subject=questions.with_categories(question.subject, wanted_context.applied_to))
    others = [item for item in reach.memberships if item.id != home.id]
    joined = replace(reach, memberships=(*others, Membership.in_category(home, CategoryUser.at(level))))
    return _Step(
        "categories", [home.path if level == "member" else {"path": home.path, "level": level}], joined, question
    )
