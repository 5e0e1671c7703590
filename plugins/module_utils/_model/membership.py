"""A user's membership in a category: its level, its rights and its status."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

from .._values import text
from .._values.names import Name
from .category import Category, Privacy, title_of

# In the order of Kaltura's numbers: the lower, the more a member can do.
LEVELS = ("manager", "moderator", "contributor", "member")
# The level of somebody who only subscribes. No spec can ask for it.
NO_LEVEL = "none"
VIEW, CONTRIBUTE, MODERATE, EDIT = "CATEGORY_VIEW", "CATEGORY_CONTRIBUTE", "CATEGORY_MODERATE", "CATEGORY_EDIT"
SUBSCRIBE = "CATEGORY_SUBSCRIBE"
_ALL_LEVELS = (*LEVELS, NO_LEVEL)
# Kaltura acts on these names, which can be edited apart from the level.
_RIGHTS = {
    "member": {VIEW},
    "contributor": {CONTRIBUTE, VIEW},
    "moderator": {MODERATE, VIEW},
    "manager": {EDIT, MODERATE, CONTRIBUTE, VIEW},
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
class CategoryUser:
    """What Kaltura stores of one user in one category."""

    level: str
    # Kaltura's permissionNames, in the order in which they are stored.
    names: tuple[str, ...]
    status: Status = Status.ACTIVE

    @classmethod
    def from_api(cls, answer: Mapping[str, Any]) -> CategoryUser:
        level = _ALL_LEVELS[int(answer["permissionLevel"])]
        return cls(level, tuple(text.comma_list(answer.get("permissionNames"))), Status(int(answer["status"])))

    @classmethod
    def at(cls, level: str) -> CategoryUser:
        return cls(level, tuple(sorted(rights_of(level))))

    @classmethod
    def holding(cls, rights: Collection[str]) -> CategoryUser:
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

    def subscribed_like(self, other: CategoryUser | None) -> CategoryUser:
        """A subscription gives no access and is the person's own choice, so every change carries it along."""
        if other is None or other.is_subscribed == self.is_subscribed:
            return self
        others = tuple(name for name in self.names if name != SUBSCRIBE)
        return replace(self, names=(*others, SUBSCRIBE) if other.is_subscribed else others)


CategoryUsers = dict[int, CategoryUser]


def granted(level: str, current: CategoryUser | None) -> CategoryUser:
    """Return a membership of exactly this level, which is the current one if that already is."""
    if current and current.level == level and not current.extra_rights:
        return replace(current, status=Status.ACTIVE)
    return CategoryUser.at(level).subscribed_like(current)


def common(current: CategoryUsers, wanted: CategoryUsers) -> CategoryUsers:
    """Return only what both allow."""
    return {key: _lesser(current[key], wanted[key]) for key in current if key in wanted}


def _lesser(current: CategoryUser, wanted: CategoryUser) -> CategoryUser:
    if not current.is_active:
        return current
    if not wanted.is_active or wanted.rights < current.rights:
        return wanted
    if current.rights <= wanted.rights:
        return current
    return CategoryUser.holding(current.rights & wanted.rights).subscribed_like(current)


@dataclass(frozen=True)
class Membership:
    """A categoryUser together with its category. Results show these fields as they are."""

    id: int
    path: str
    level: str
    active: bool
    privacy_contexts: list[str]
    anyone_publishes: bool = False
    has_children: bool = False
    extra_rights: list[str] = field(default_factory=list)
    permission_names: list[str] = field(default_factory=list)
    privacy: str = "members_only"
    listed: bool = False
    moderated: bool = False
    reference_id: str | None = None

    @classmethod
    def in_category(cls, category: Category, category_user: CategoryUser) -> Membership:
        return cls(
            id=category.id,
            path=category.path,
            level=category_user.level,
            active=category_user.is_active,
            privacy_contexts=list(category.contexts),
            anyone_publishes=category.anyone_publishes,
            has_children=category.has_children,
            extra_rights=category_user.extra_rights,
            permission_names=list(category_user.names),
            privacy=category.privacy.name.lower(),
            listed=category.is_listed,
            moderated=category.is_moderated,
            reference_id=category.reference_id,
        )

    @property
    def category(self) -> Category:
        """The category, as far as it bears on access."""
        return Category(
            self.id,
            self.path,
            reference_id=self.reference_id,
            contexts=tuple(self.privacy_contexts),
            privacy=Privacy[self.privacy.upper()],
            anyone_publishes=self.anyone_publishes,
            is_listed=self.listed,
            is_moderated=self.moderated,
            has_children=self.has_children,
        )

    @property
    def title(self) -> str:
        return title_of(self.path, self.reference_id)

    @property
    def category_user(self) -> CategoryUser:
        return CategoryUser(
            self.level, tuple(self.permission_names), Status.ACTIVE if self.active else Status.DEACTIVATED
        )

    @property
    def rights(self) -> set[str]:
        return rights_of(self.level, self.extra_rights)

    def counts_in(self, context: str | None) -> bool:
        return self.active and (not context or Name(context) in map(Name, self.privacy_contexts))


def memberships_of(category_users: CategoryUsers, categories: Mapping[int, Category]) -> list[Membership]:
    found = [Membership.in_category(categories[key], category_user) for key, category_user in category_users.items()]
    return sorted(found, key=lambda membership: membership.path)


@dataclass(frozen=True)
class UserMemberships:
    """A user's memberships. The categories may be more than those in which it has one."""

    user_id: str
    category_users: CategoryUsers
    categories: Mapping[int, Category]

    @property
    def memberships(self) -> list[Membership]:
        return memberships_of(self.category_users, self.categories)
