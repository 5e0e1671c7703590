"""The one place where a token, its role, its user and the account are put together into a Reach."""

from __future__ import annotations

import functools
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from .._rules import contexts
from .._rules.category import Category
from .._rules.membership import Membership
from .._rules.names import Name
from .._rules.reach import Reach, Stop, Surroundings
from .._rules.token import Token
from . import categories, survey
from .role import lookup as roles
from .run import Run
from .user import bulk

_STOPS = {"expired": Stop.EXPIRED, "disabled": Stop.DISABLED}


@dataclass(frozen=True)
class Actor:
    """The user that a token acts as."""

    made_here: bool = False
    is_blocked: bool = False
    memberships: tuple[Membership, ...] = ()
    groups: tuple[str, ...] = ()


class Reaches:
    def __init__(self, run: Run, tokens: Iterable[Token]) -> None:
        """``tokens`` are all that may share a user."""
        self._run = run
        self._beyond_every_session = functools.cache(run.account.catalogue.beyond_every_session)
        self._openings = functools.cache(functools.partial(survey.openings, run))
        self._heirs_of = functools.cache(functools.partial(categories.heirs, run))
        self._of_group: dict[Name, list[Membership]] = {}
        self._holders: dict[Name | None, set[Name]] = {}
        for token in tokens:
            self._holders.setdefault(token.user, set()).add(_holder(token))

    def read_ahead(self, wanted: survey.Contexts, actors: Collection[Actor]) -> None:
        """This only saves requests."""
        of_groups = self._of_groups({group for actor in actors for group in actor.groups})
        held = [*of_groups, *(item for actor in actors for item in actor.memberships)]
        survey.read_ahead(self._run, wanted, {item.id for item in held if item.has_children})

    def of(
        self, token: Token, items: frozenset[str] | None, actor: Actor, planned: tuple[int, ...] | None = None
    ) -> Reach:
        """``items`` are what its role allows, or None if its line binds it to no existing role.

        ``planned`` are the categories that are to have its context, if they may not have it yet.
        """
        if items is None:
            items = roles.without_role(self._run, token.line, token.user_id, is_admin=token.may_be_admin)
        sharers = self._holders.get(token.user, set()) - {_holder(token)} if token.user else set()
        of_groups = self._of_groups(actor.groups)
        return Reach(
            self._beyond_every_session(items),
            token.line,
            is_admin=token.may_be_admin,
            user=token.user,
            has_own_user=actor.made_here,
            memberships=actor.memberships,
            groups=actor.groups,
            group_memberships=tuple(of_groups),
            heirs=tuple(self._heirs([*actor.memberships, *of_groups])),
            openings=self._openings(token.line.context, planned) if token.line.context else None,
            sharers=tuple(name.text for name in sorted(sharers)),
            stop=_STOPS.get(token.state(self._run.account.now()), Stop.BLOCKED if actor.is_blocked else None),
            is_held=token.is_held,
            expiry=token.expiry,
            session_duration=token.session_duration,
            account=self._account,
        )

    @functools.cached_property
    def _account(self) -> Surroundings:
        return survey.surroundings(self._run)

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
