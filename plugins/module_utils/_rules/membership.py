"""A user's standing in a category: its level, its rights and its status."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

from . import text
from .category import Category
from .names import Name

# In the order of Kaltura's numbers: the lower, the more a member can do.
LEVELS = ("manager", "moderator", "contributor", "member")
# The level of somebody who only subscribes. No entry can ask for it.
NO_LEVEL = "none"
SUBSCRIBE = "CATEGORY_SUBSCRIBE"
_ALL_LEVELS = (*LEVELS, NO_LEVEL)
# Kaltura acts on these names, which can be edited apart from the level.
_RIGHTS = {
    "member": {"CATEGORY_VIEW"},
    "contributor": {"CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"},
    "moderator": {"CATEGORY_MODERATE", "CATEGORY_VIEW"},
    "manager": {"CATEGORY_EDIT", "CATEGORY_MODERATE", "CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"},
}


class Status(IntEnum):
    ACTIVE = 1
    PENDING = 2
    DEACTIVATED = 3


def rights_of(level: str, extra: Iterable[str] = ()) -> set[str]:
    return _RIGHTS.get(level, set()) | set(extra)


def highest(*levels: str) -> str:
    return min(levels, key=_ALL_LEVELS.index)


@dataclass(frozen=True)
class Standing:
    level: str
    # Kaltura's permissionNames, in the order in which they are stored.
    names: tuple[str, ...]
    status: Status = Status.ACTIVE

    @classmethod
    def of(cls, answer: Mapping[str, Any]) -> Standing:
        level = _ALL_LEVELS[int(answer["permissionLevel"])]
        return cls(level, tuple(text.comma_list(answer.get("permissionNames"))), Status(int(answer["status"])))

    @classmethod
    def at(cls, level: str) -> Standing:
        return cls(level, tuple(sorted(rights_of(level))))

    @classmethod
    def holding(cls, rights: Collection[str]) -> Standing:
        """Return the highest level that these rights make up, with the other rights beside it."""
        level = next(level for level in _ALL_LEVELS if rights_of(level) <= set(rights))
        return cls(level, tuple(sorted(rights)))

    @property
    def level_number(self) -> int:
        return _ALL_LEVELS.index(self.level)

    @property
    def is_active(self) -> bool:
        return self.status is Status.ACTIVE

    @property
    def rights(self) -> set[str]:
        """All that it may allow, since Kaltura looks at the level for some calls and at the names for others."""
        return rights_of(self.level, self.names) - {SUBSCRIBE}

    @property
    def extra_rights(self) -> list[str]:
        return sorted(self.rights - rights_of(self.level))

    @property
    def is_subscribed(self) -> bool:
        return SUBSCRIBE in self.names

    def subscribed_like(self, other: Standing | None) -> Standing:
        """A subscription gives no access and is the person's own choice, so every change carries it along."""
        if other is None or other.is_subscribed == self.is_subscribed:
            return self
        others = tuple(name for name in self.names if name != SUBSCRIBE)
        return replace(self, names=(*others, SUBSCRIBE) if other.is_subscribed else others)


Standings = dict[int, Standing]


def granted(level: str, current: Standing | None) -> Standing:
    """Return a standing of exactly this level, which is the current one if that already is."""
    if current and current.level == level and not current.extra_rights:
        return replace(current, status=Status.ACTIVE)
    return Standing.at(level).subscribed_like(current)


def common(current: Standings, wanted: Standings) -> Standings:
    """Return only what both allow."""
    return {key: _lesser(current[key], wanted[key]) for key in current if key in wanted}


def _lesser(current: Standing, wanted: Standing) -> Standing:
    if not current.is_active:
        return current
    if not wanted.is_active or wanted.rights < current.rights:
        return wanted
    if current.rights <= wanted.rights:
        return current
    return Standing.holding(current.rights & wanted.rights).subscribed_like(current)


@dataclass(frozen=True)
class Membership:
    """A standing together with its category. Results show these fields as they are."""

    id: int
    path: str
    level: str
    active: bool
    privacy_contexts: list[str]
    anyone_publishes: bool = False
    has_children: bool = False
    extra_rights: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, category: Category, standing: Standing) -> Membership:
        return cls(
            id=category.id,
            path=category.path,
            level=standing.level,
            active=standing.is_active,
            privacy_contexts=list(category.contexts),
            anyone_publishes=category.anyone_publishes,
            has_children=category.has_children,
            extra_rights=standing.extra_rights,
        )

    @property
    def rights(self) -> set[str]:
        return rights_of(self.level, self.extra_rights)

    def counts_in(self, context: str | None) -> bool:
        return self.active and (not context or Name(context) in map(Name, self.privacy_contexts))


def memberships_of(standings: Standings, categories: Mapping[int, Category]) -> list[Membership]:
    found = [Membership.of(categories[key], standing) for key, standing in standings.items()]
    return sorted(found, key=lambda membership: membership.path)


@dataclass(frozen=True)
class Held:
    """A user's standings. The categories may be more than those in which it has one."""

    user_id: str
    standings: Standings
    categories: Mapping[int, Category]

    @property
    def memberships(self) -> list[Membership]:
        return memberships_of(self.standings, self.categories)
