"""All that bears on what a token can do: its role's items, its line, its user's memberships, and its account.

access/decide.py answers questions from it, and claims/ turns those answers into what is said about the token.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property

from .._model import privileges, uri_restriction
from .._model.category import Category, title_of
from .._model.membership import CategoryUser, Membership
from .._model.permissions import actions
from .._model.privileges import SessionPrivileges
from .._values import times
from .._values.names import Name
from .decision.calls import FILE_ADDRESS, CallScope, facts_of

# The user of a token whose sessionUserId is empty. No user id holds a space.
NO_USER = Name("no user")


class StopReason(Enum):
    """Why a token starts no working session."""

    EXPIRED = auto()
    DISABLED = auto()
    BLOCKED = auto()


@dataclass(frozen=True)
class OpenCategories:
    """The categories of one privacy context whose entries any of its sessions can read."""

    # By id, as far as one page goes: whether anyone can publish there.
    known: Mapping[int, bool] = field(default_factory=dict)
    total: int = 0


@dataclass(frozen=True)
class AccountSettings:
    """The account, as far as it bears on every token."""

    features: frozenset[str] = frozenset()
    enforces_by_default: bool | None = None
    # The actions and fields that Kaltura gives every session.
    every_session: frozenset[str] = frozenset()
    # The categories of each live entry.
    live_entries: tuple[frozenset[int], ...] = ()
    # Whether it has a metadata profile for users.
    has_user_data: bool = False

    @property
    def has_entitlements(self) -> bool:
        return "FEATURE_ENTITLEMENT" in self.features


@dataclass(frozen=True)
class ReachedCategory:
    """A category whose entries a token reaches through a membership. Results show these fields as they are."""

    id: int
    path: str
    # One of membership, group and inheritance.
    through: str
    reference_id: str | None = None

    @property
    def title(self) -> str:
        return title_of(self.path, self.reference_id)


@dataclass(frozen=True)
class Reach:
    # The role's actions and fields, beyond those of every session.
    items: frozenset[str]
    session_privileges: SessionPrivileges
    # Also when its holder may choose that.
    is_admin: bool = False
    user: Name | None = None
    # Whether the collection made the user, who then owns only what the token adds.
    has_own_user: bool = False
    is_portal: bool = False
    memberships: tuple[Membership, ...] = ()
    groups: tuple[str, ...] = ()
    group_memberships: tuple[Membership, ...] = ()
    # The categories that inherit their members from one of those.
    heirs: tuple[Category, ...] = ()
    # None if no category has its context.
    open_categories: OpenCategories | None = None
    # The other tokens that act as its user.
    sharers: tuple[str, ...] = ()
    stop: StopReason | None = None
    is_held: bool = False
    expiry: int | None = None
    session_duration: int = times.DAY
    account: AccountSettings = field(default_factory=AccountSettings)

    # What a policy can ask for besides.
    has_owner: bool = False
    has_strict_role: bool = False
    # From its spec: the categories that it lists and the calls that its job needs. None stands for not known.
    listed: frozenset[int] | None = None
    needed: frozenset[str] | None = None
    # Whether its role is not its own, so that no key of its spec can change it.
    borrows_role: bool = False

    @cached_property
    def calls(self) -> frozenset[str]:
        return frozenset(item for item in self.items if not actions.is_field(item))

    def has_item(self, item: str) -> bool:
        return item in self.items or item in self.account.every_session

    def may_address(self, call: str) -> bool:
        """Whether urirestrict lets a call through. One with a wildcard between slashes is its holder's to replace."""
        restriction = self.session_privileges.value("urirestrict")
        if not restriction or "urirestrict" in self.session_privileges.replaceable:
            return True
        if call == FILE_ADDRESS:
            return uri_restriction.allows_files(restriction)
        return uri_restriction.allows_call(restriction, call)

    @cached_property
    def addressable_calls(self) -> frozenset[str]:
        return frozenset(filter(self.may_address, self.calls))

    @property
    def writes(self) -> list[str]:
        return sorted(call for call in self.calls if not actions.is_read(call))

    @cached_property
    def escalations(self) -> dict[str, list[str]]:
        if self.addressable_calls == self.calls:
            return actions.escalations(self.items)
        # The fields that matter are those of the account's own record and of widgets.
        uses_fields = any(call.startswith(("partner.", "widget.")) for call in self.addressable_calls)
        return actions.escalations(self.addressable_calls | (self.items - self.calls if uses_fields else set()))

    @cached_property
    def may_own_entries(self) -> bool:
        """A user that the collection made owns only what the token adds."""
        scopes = (facts.scope for facts in map(facts_of, self.calls) if facts)
        return not self.has_own_user or CallScope.NEW_ENTRY in scopes

    @property
    def allowed_ips(self) -> tuple[str, ...]:
        """Empty if its sessions may come from anywhere."""
        return () if "iprestrict" in self.session_privileges.replaceable else self.session_privileges.allowed_ips

    @property
    def chooses_role(self) -> bool:
        return "setrole" in self.session_privileges.replaceable

    @cached_property
    def is_enforced(self) -> bool:
        by_default = (
            self.session_privileges.entitlements == privileges.ACCOUNT_DEFAULT and self.account.enforces_by_default
        )
        return self.account.has_entitlements and bool(
            self.session_privileges.entitlements == privileges.ENFORCED or by_default
        )

    @property
    def is_confined(self) -> bool:
        """Whether its memberships bound it. A holder who chooses the user, the context or the entries is not bound."""
        return self.is_enforced and self.user is not None and not (self._chooses_context or self.exempts_any_entry)

    @property
    def is_in_default_context(self) -> bool:
        return not self.session_privileges.context

    def has_context_of(self, category: Category) -> bool:
        if self.is_in_default_context:
            return not category.contexts
        if self._chooses_context:
            return bool(category.contexts)
        return Name(str(self.session_privileges.context)) in map(Name, category.contexts)

    @property
    def exempts_any_entry(self) -> bool:
        """Its holder replaces the wildcard with the id of whichever entry it wants."""
        return "disableentitlementforentry" in self.session_privileges.replaceable

    @cached_property
    def exempt_entries(self) -> frozenset[str]:
        parts = (part.partition(":") for part in self.session_privileges.rest)
        return frozenset(
            each for key, _colon, ids in parts if key == "disableentitlementforentry" for each in ids.split("/")
        )

    def is_among(self, users: Collection[Name | None]) -> bool:
        """Whether its user, or a group of its user, is one of these."""
        return not self._identities.isdisjoint(users)

    def category_users_in(self, category: Category, *, of_groups: bool = True) -> list[CategoryUser]:
        """Return the active memberships that count in a category."""
        key = category.inherits_members_from or category.id
        return [*self._own.get(key, ()), *(self._of_groups.get(key, ()) if of_groups else ())]

    def rights_in(self, category: Category) -> set[str]:
        return {right for category_user in self.category_users_in(category) for right in category_user.rights}

    @property
    def categories(self) -> list[Membership]:
        """Its user's own memberships in its context."""
        return [item for item in self.memberships if item.counts_in(self.session_privileges.context)]

    @cached_property
    def places(self) -> list[tuple[Category, str]]:
        """Each category in which a membership counts for it, and through what."""
        ways = {
            "inheritance": [heir for heir in self.heirs if self.category_users_in(heir)],
            "group": [item.category for item in self.group_memberships if item.active],
            "membership": [item.category for item in self.memberships if item.active],
        }
        found = {category.id: (category, way) for way, categories in ways.items() for category in categories}
        counted = [pair for pair in found.values() if not self.is_enforced or self.has_context_of(pair[0])]
        return sorted(counted, key=lambda pair: pair[0].path)

    @cached_property
    def working(self) -> Reach:
        """The token as it is when nothing stops it."""
        return replace(self, stop=None) if self.stop else self

    @cached_property
    def with_addable_privileges(self) -> Reach:
        """The token with all that its holder can add to a session."""
        return replace(
            self,
            session_privileges=replace(
                self.session_privileges, rest=(*self.session_privileges.rest, *privileges.ADDABLE_BY_HOLDER)
            ),
        )

    @property
    def _chooses_context(self) -> bool:
        return "privacycontext" in self.session_privileges.replaceable

    @cached_property
    def _identities(self) -> frozenset[Name]:
        return frozenset([self.user, *map(Name, self.groups)]) if self.user else frozenset()

    @cached_property
    def _own(self) -> dict[int, list[CategoryUser]]:
        return _by_category(self.memberships)

    @cached_property
    def _of_groups(self) -> dict[int, list[CategoryUser]]:
        return _by_category(self.group_memberships)


def _by_category(memberships: Collection[Membership]) -> dict[int, list[CategoryUser]]:
    found: dict[int, list[CategoryUser]] = {}
    for item in memberships:
        if item.active:
            found.setdefault(item.id, []).append(item.category_user)
    return found
