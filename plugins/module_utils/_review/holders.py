"""Every token of the account with its reach, in few requests. No call here returns a secret."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .._resources.reaches import Actor, Reaches
from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._resources.user import bulk
from .._resources.user import lookup as users
from .._rules.names import Name
from .._rules.reach import Reach
from .._rules.role import Role, bound_by
from .._rules.token import Token
from .._rules.user import User


@dataclass(frozen=True)
class Holder:
    token: Token
    role: Role | None
    user: User | None
    reach: Reach
    is_predecessor: bool

    @property
    def user_kind(self) -> str | None:
        return self.user.kind if self.user else None


def read(run: Run, is_wanted: Callable[[Token], bool] = lambda _token: True) -> list[Holder]:
    everyone = tokens.everything(run)
    found = sorted(filter(is_wanted, everyone), key=lambda token: (token.created, token.id))
    known_users = _users(run, found)
    actors = _actors(run, list(known_users.values()))
    reaches = Reaches(run, everyone)
    reaches.read_ahead({token.line.context: None for token in found if token.line.context}, list(actors.values()))
    replaced, all_roles = {token.replaces for token in everyone}, roles.everything(run)

    @functools.cache
    def role_with_items(setrole: str | None) -> tuple[Role | None, frozenset[str] | None]:
        role = bound_by(setrole, all_roles)
        return role, roles.items(run, role) if role else None

    def holder(token: Token) -> Holder:
        role, items = (None, None) if "setrole" in token.line.replaceable else role_with_items(token.line.role)
        reach = reaches.of(token, items, actors.get(token.user, Actor()))
        return Holder(token, role, known_users.get(token.user), reach, token.id in replaced)

    return [holder(token) for token in found]


def _users(run: Run, found: Sequence[Token]) -> dict[Name | None, User]:
    ids = sorted({token.user_id for token in found if token.user_id})
    run.prefetch([users.get_call(user_id) for user_id in ids])
    return {user.name: user for user_id in ids if (user := users.get(run, user_id))}


def _actors(run: Run, known: Sequence[User]) -> dict[Name | None, Actor]:
    ids = [user.id for user in known]
    held, groups = bulk.memberships(run, ids), bulk.groups(run, ids)
    return {
        user.name: Actor(user.made_here, user.is_blocked, tuple(held[user.name]), tuple(groups[user.name]))
        for user in known
    }
