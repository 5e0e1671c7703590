"""The rows of the review: one for each token, for each category, and for each owner whose tokens expire soon."""

from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..._access import questions
from ..._access.claims import caveats, sample_targets
from ..._access.claims.abilities import abilities_of
from ..._access.claims.beyond import Beyond, beyond_its_categories
from ..._access.claims.caveats import Caveat
from ..._access.claims.sample_targets import once_for_each_place
from ..._access.decision.jobs import VERBS
from ..._access.questions import Question
from ..._access.reach import Reach, ReachedCategory
from ..._arguments import Result
from ..._model.category import Category
from ..._model.marks import LABELS
from ..._values import text, times
from ..._values.plain_data import plain, typed
from ..alike import once_for_each_kind
from ..reviewed_tokens import ReviewedToken

# Of the file that audit_json writes. Every later release must read every earlier version of it.
FORMAT = 1
# It goes up when abilities or caveats are worked out otherwise, so that a corrected answer is not taken for a change.
MODEL = 2
# A category's id and path, or None and the words for many categories.
_Place = tuple[int | None, str]  # pylint: disable=unsupported-binary-operation


@dataclass(frozen=True)
class Level:
    id: int
    path: str
    level: str


@dataclass(frozen=True)
class AccessRow:
    """Results show the fields of these records as they are, and audit_json stores them."""

    token_id: str
    name: str | None
    managed: bool
    description: str
    # Each label of the marker. Results show them beside the other fields.
    labels: Mapping[str, str | None]
    state: str
    is_predecessor: bool
    user_id: str | None
    session_type: str | None
    expires_at: str | None
    abilities: list[str]
    actions: list[str]
    write_actions: list[str]
    grants: list[str]
    limits: list[str]
    allowed_ips: list[str]
    session_duration: int
    confined: bool
    open_categories: int
    reaches: list[ReachedCategory]
    categories: list[Level]
    caveats: list[Caveat]

    @classmethod
    def from_result(cls, row: Mapping[str, Any]) -> AccessRow:
        """An earlier review lacks the labels that came later."""
        return typed(cls, {**row, "labels": {name: row.get(name) for name in LABELS}})

    def result(self) -> Result:
        row: Result = plain(self)
        labels: Result = row.pop("labels")
        return row | labels

    @property
    def owner(self) -> str | None:
        return self.labels["owner"]

    @property
    def places(self) -> str:
        if not self.confined:
            return "the whole account"
        return text.listing((each.title for each in self.reaches), 3) or "open categories"


@dataclass(frozen=True)
class TokenInCategory:
    token_id: str
    name: str | None
    description: str
    verbs: list[str]
    # What it does there only by a detour, or may do.
    detours: list[str]


@dataclass(frozen=True)
class CategoryRow:
    # None for a row that stands for many categories.
    id: int | None
    path: str
    # What to show: its reference id where its name is only a number.
    title: str
    tokens: list[TokenInCategory]


@dataclass(frozen=True)
class Expiring:
    owner: str | None
    token_id: str
    name: str | None
    description: str
    contact: str | None
    expires_at: str | None


def access(holders: Sequence[ReviewedToken], now: int) -> list[AccessRow]:
    can, from_its_calls = once_for_each_kind(abilities_of), once_for_each_kind(caveats.from_its_calls)
    return [_access(holder, can(holder.reach), from_its_calls(holder.reach), now) for holder in holders]


def _access(holder: ReviewedToken, can: list[str], from_its_calls: list[caveats.Caveat], now: int) -> AccessRow:
    token, reach = holder.token, holder.reach
    return AccessRow(
        token_id=token.id,
        name=token.name,
        managed=token.name is not None,
        description=token.description.text,
        labels=token.marks.labels,
        state=token.state(now),
        is_predecessor=holder.is_predecessor,
        user_id="" if token.has_empty_user else token.user_id,
        session_type=token.session_type,
        expires_at=times.iso(token.expiry),
        abilities=can,
        actions=sorted(reach.calls),
        write_actions=reach.writes,
        grants=[*(["list:*"] if token.session_privileges.list_all else []), *token.session_privileges.grants],
        limits=list(token.session_privileges.limits),
        allowed_ips=list(token.session_privileges.allowed_ips),
        session_duration=token.session_duration,
        confined=reach.is_confined,
        open_categories=sample_targets.count_of_other_open_categories(reach),
        reaches=sample_targets.reached(reach),
        categories=[Level(item.id, item.path, item.level) for item in reach.categories],
        caveats=[*from_its_calls, *caveats.from_its_user_and_account(reach)],
    )


def by_category(holders: Sequence[ReviewedToken]) -> list[CategoryRow]:
    """Return who can do what to somebody else's entry in each category. A token that does not work is left out."""
    working = [each for each in holders if not each.is_predecessor and not each.reach.stop]
    named = {category.id: category for each in working for category, _through in each.reach.places}
    verbs_by_place = once_for_each_kind(functools.partial(_verbs_by_place, named))
    places: dict[_Place, list[TokenInCategory]] = {}
    for holder in working:
        token = holder.token
        for place, (verbs, detours) in verbs_by_place(holder.reach).items():
            row = TokenInCategory(token.id, token.name, token.description.text, verbs, detours)
            places.setdefault(place, []).append(row)
    ordered = sorted(places.items(), key=lambda pair: (pair[0][0] is not None, pair[0][1]))
    return [
        CategoryRow(key, path, named[key].title if key else path, sorted(tokens, key=lambda each: -len(each.verbs)))
        for (key, path), tokens in ordered
    ]


def expiring(holders: Sequence[ReviewedToken], now: int, soon: int) -> list[Expiring]:
    """Return the tokens that expire soon, by owner, and last those that have none."""
    tokens = [
        each.token for each in holders if not each.is_predecessor and now < (each.token.expiry or 0) <= now + soon
    ]
    tokens.sort(key=lambda token: (token.owner is None, token.owner or "", token.expiry))
    return [
        Expiring(each.owner, each.id, each.name, each.description.text, each.contact, times.iso(each.expiry))
        for each in tokens
    ]


def _verbs_by_place(named: Mapping[int, Category], reach: Reach) -> dict[_Place, tuple[list[str], list[str]]]:
    """``named`` are the categories that get a row, because some token has a membership there."""
    found, verbs_in = {}, once_for_each_place(reach, functools.partial(_verbs, reach))
    for category, label in _where_it_reaches(reach, named):
        verbs, detours = verbs_in(category)
        if verbs or detours:
            found[category.id if category.id > 0 else None, label] = verbs, detours
    return found


def _where_it_reaches(reach: Reach, named: Mapping[int, Category]) -> list[tuple[Category, str]]:
    if not reach.is_confined:
        return [(sample_targets.elsewhere(reach), "Every category")]
    categories = {category.id: category for category, _through in reach.places}
    known_open = reach.open_categories.known if reach.open_categories else {}
    categories |= {key: named[key] for key in known_open if key in named and key not in categories}
    found = [(category, category.path) for category in categories.values()]
    if sample_targets.count_of_other_open_categories(reach):
        label = f"The open categories of {reach.session_privileges.context}"
        found.append((sample_targets.open_category(reach), label))
    if beyond_its_categories(reach) is not Beyond.NOTHING:
        found.append((sample_targets.elsewhere(reach), "Every category"))
    return found


def _verbs(reach: Reach, category: Category) -> tuple[list[str], list[str]]:
    """Return what it does to a video there, and what else it can or may do.

    What its holder could add to a session counts, since a review asks what is possible.
    """
    determined, verbs, detours = reach.with_addable_privileges, [], []
    for verb, job in VERBS.items():
        if questions.without_detours(determined, Question(verb, job.on_videos, category)).allowed:
            verbs.append(verb)
        elif not questions.as_it_stands(determined, Question(verb, job, category)).is_refused:
            detours.append(verb)
    return verbs, detours
