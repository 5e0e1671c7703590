"""A question as people ask it: a verb or an API action, about an entry or a category."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from urllib.parse import unquote

from .._errors import InputError
from .._model.category import Category
from .._model.permissions import spelling
from .._values import text
from .decision import jobs, targets
from .decision.answers import Answer, Unknown
from .decision.jobs import VERBS, Job
from .decision.targets import SOMEBODY_ELSE, Entry, Target
from .reach import Reach

_ENTRY_ID = r"\d_[a-z0-9]{8}"
_PUBLISH = "categoryentry.add"


@dataclass(frozen=True)
class Question:
    verb: str
    job: Job
    subject: Entry | Category

    @property
    def label(self) -> str:
        return self.subject.path if isinstance(self.subject, Category) else self.subject.id

    def target_for(self, reach: Reach) -> Target:
        """A category stands for an entry of somebody else's that is published only there, or is about to be."""
        if isinstance(self.subject, Entry):
            return Target(self.subject)
        if self.job.usual_call == _PUBLISH:
            return targets.entry_for(self.subject, reach.user if reach.may_own_entries else SOMEBODY_ELSE)
        return targets.entry_in(self.subject)


def parse(verb: str, subject: Entry | Category, known_actions: Collection[str]) -> Question:
    if "." in verb or ">" in verb or "/" in verb:
        action = spelling.resolve(verb, known_actions)
        question = Question(spelling.spelled(action), jobs.job(action), subject)
    else:
        name = text.choice(verb, VERBS, "A verb")
        question = Question(name, VERBS[name], subject)
    if question.job.usual_call == _PUBLISH and isinstance(subject, Entry):
        raise InputError(f"{question.verb} is asked of a category, and {subject.id} is an entry. Give the category.")
    return question


def verbs_for(subject: Entry | Category) -> list[str]:
    return [verb for verb, job in VERBS.items() if isinstance(subject, Category) or job.usual_call != _PUBLISH]


def with_categories(subject: Entry | Category, change: Callable[[Category], Category]) -> Entry | Category:
    """Return the subject as it will be once its categories have changed."""
    return change(subject) if isinstance(subject, Category) else _entry_with(subject, change)


def as_it_stands(reach: Reach, question: Question) -> Answer:
    """Answer for a session that its holder has added nothing to."""
    return jobs.answer(reach, question.job, question.target_for(reach))


def without_detours(reach: Reach, question: Question) -> Answer:
    return jobs.directly(reach, question.job, question.target_for(reach))


def ask(reach: Reach, question: Question) -> Answer:
    """A refusal that the token's holder can lift by itself is no plain "no"."""
    answer = as_it_stands(reach, question)
    if answer.is_refused and not as_it_stands(reach.with_addable_privileges, question).is_refused:
        return Answer(Unknown.HOLDER_MAY_ADD, detail=answer.detail or "list")
    return answer


def entry_id_in(pasted: str) -> str | None:
    """Find an entry's id, alone or inside an address of MediaSpace, the KMC or a player."""
    # Mail puts an address in angle brackets, before a full stop, or encoded inside another.
    pasted = unquote(text.as_typed(pasted)).strip("<>.")
    if re.fullmatch(_ENTRY_ID, pasted, re.IGNORECASE):
        return pasted.lower()
    named = re.findall(rf"(?i:entry_?id)[=/]({_ENTRY_ID})\b", pasted)
    # In a playlist's address, the entry's id comes after the playlist's.
    others = re.findall(rf"/({_ENTRY_ID})(?=[/?#&]|$)", pasted) if "/" in pasted and ">" not in pasted else []
    return next(iter(named or others[-1:]), None)


def _entry_with(entry: Entry, change: Callable[[Category], Category]) -> Entry:
    return replace(
        entry,
        categories=tuple(map(change, entry.categories)),
        pending_in=tuple(map(change, entry.pending_in)),
        parent=entry.parent and _entry_with(entry.parent, change),
    )
