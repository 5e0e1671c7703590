"""The one place where a token, its role, its user and the account are put together into a Reach."""

from __future__ import annotations

import functools
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from .._access.reach import NO_USER, AccountSettings, Reach, StopReason
from .._model import contexts
from .._model.category import Category
from .._model.membership import Membership
from .._model.token import Token
from .._values.names import Name
from . import account_facts, categories
from .role import roles
from .role.role_state import RoleState
from .run import Run
from .user import bulk
from .user.user_state import UserState

_STOPS = {"expired": StopReason.EXPIRED, "disabled": StopReason.DISABLED}


class Reaches:
    def __init__(self, run: Run, tokens: Iterable[Token]) -> None:
        """``tokens`` are all that may share a user."""
        self._run = run
        self._beyond_every_session = functools.cache(run.account.catalogue.beyond_every_session)
        self._open_categories = functools.cache(functools.partial(account_facts.open_categories, run))
        self._heirs_of = functools.cache(functools.partial(categories.heirs, run))
        self._of_group: dict[Name, list[Membership]] = {}
        self._holders: dict[Name | None, set[Name]] = {}
        for token in tokens:
            self._holders.setdefault(token.user, set()).add(_holder(token))

    def read_ahead(self, wanted: account_facts.Contexts, users: Collection[UserState]) -> None:
        """This only saves requests."""
        of_groups = self._of_groups({group for user in users for group in user.groups})
        held = [*of_groups, *(item for user in users for item in user.categories)]
        account_facts.read_ahead(self._run, wanted, {item.id for item in held if item.has_children})

    def reach_of(
        self, token: Token, role: RoleState | None, user: UserState | None, planned: tuple[int, ...] | None = None
    ) -> Reach:
        """``role`` is None if the token's line binds it to no existing role.

        ``planned`` are the categories that are to have its context, if they may not have it yet.
        """
        items = (
            role.items
            if role
            else roles.without_role(self._run, token.session_privileges, token.user_id, is_admin=token.may_be_admin)
        )
        memberships, groups = (user.categories, user.groups) if user else ([], [])
        sharers = self._holders.get(token.user, set()) - {_holder(token)} if token.user else set()
        of_groups = self._of_groups(groups)
        return Reach(
            self._beyond_every_session(items),
            token.session_privileges,
            is_admin=token.may_be_admin,
            user=token.user or (NO_USER if token.has_empty_user else None),
            has_own_user=user is not None and user.made_here,
            is_portal=token.is_portal,
            memberships=tuple(memberships),
            groups=tuple(groups),
            group_memberships=tuple(of_groups),
            heirs=tuple(self._heirs([*memberships, *of_groups])),
            open_categories=self._open_categories(token.session_privileges.context, planned)
            if token.session_privileges.context
            else None,
            sharers=tuple(name.text for name in sorted(sharers)),
            stop=_STOPS.get(
                token.state(self._run.account.now()), StopReason.BLOCKED if user and user.is_blocked else None
            ),
            is_held=token.is_held,
            expiry=token.expiry,
            session_duration=token.session_duration,
            account=self._account,
            has_owner=token.owner is not None,
            has_strict_role=role is not None and role.role.is_strict,
        )

    @functools.cached_property
    def _account(self) -> AccountSettings:
        return account_facts.account_settings(self._run)

    def _of_groups(self, groups: Collection[str]) -> list[Membership]:
        self._of_group |= bulk.memberships(self._run, [group for group in groups if Name(group) not in self._of_group])
        return [item for group in groups for item in self._of_group[Name(group)]]

    def _heirs(self, held: Sequence[Membership]) -> list[Category]:
        parents = [item for item in held if item.has_children]
        return [_with_contexts_of(parent, heir) for parent in parents for heir in self._heirs_of(parent.id)]


def _with_contexts_of(parent: Membership, heir: Category) -> Category:
    """A partner's context that is planned for the parent will descend to the heir."""
    coming = [name for name in parent.privacy_contexts if contexts.is_own_context(name) and name not in heir.contexts]
    return replace(heir, contexts=(*heir.contexts, *coming))


def _holder(token: Token) -> Name:
    """A token and its predecessors have one holder."""
    return Name(token.name or token.id)
