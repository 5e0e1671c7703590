"""The one place where a token, its role and its user are put together into a Reach."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass

from .._rules.membership import Membership
from .._rules.names import Name
from .._rules.reach import Reach, Surroundings
from .._rules.token import Token
from .role import lookup as roles
from .run import Run


@dataclass(frozen=True)
class Actor:
    """The user that a token acts as."""

    made_here: bool = False
    memberships: tuple[Membership, ...] = ()
    groups: tuple[str, ...] = ()


class Reaches:
    def __init__(self, run: Run, account: Surroundings, tokens: Iterable[Token]) -> None:
        """``tokens`` are all that may share a user."""
        self._run, self._account = run, account
        self._beyond_every_session = functools.cache(run.account.catalogue.beyond_every_session)
        self._holders: dict[Name | None, set[Name]] = {}
        for token in tokens:
            self._holders.setdefault(token.user, set()).add(_holder(token))

    def of(self, token: Token, items: frozenset[str] | None, actor: Actor) -> Reach:
        """``items`` are what its role allows, or None if its line binds it to no existing role."""
        if items is None:
            items = roles.without_role(self._run, token.line, token.user_id, is_admin=token.may_be_admin)
        sharers = self._holders.get(token.user, set()) - {_holder(token)} if token.user else set()
        return Reach(
            self._beyond_every_session(items),
            token.line,
            is_admin=token.may_be_admin,
            user=token.user,
            has_own_user=actor.made_here,
            memberships=actor.memberships,
            groups=actor.groups,
            sharers=tuple(name.text for name in sorted(sharers)),
            expiry=token.expiry,
            session_duration=token.session_duration,
            account=self._account,
        )


def _holder(token: Token) -> Name:
    """A token and its predecessors have one holder."""
    return Name(token.name or token.id)
