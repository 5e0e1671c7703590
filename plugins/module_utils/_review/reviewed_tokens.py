"""Every token of the account with its reach, in few requests. No call here returns a secret."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .._access.reach import Reach
from .._model.role import Role, bound_by
from .._model.token import Token
from .._model.user import User
from .._resources.reaches import Reaches
from .._resources.role import roles
from .._resources.role.role_state import RoleState
from .._resources.run import Run
from .._resources.token import tokens
from .._resources.user import bulk, users
from .._resources.user.user_state import UserState
from .._values.names import Name


@dataclass(frozen=True)
class ReviewedToken:
    token: Token
    role: Role | None
    user: User | None
    reach: Reach
    is_predecessor: bool

    @property
    def user_kind(self) -> str | None:
        return self.user.kind if self.user else None


def read(run: Run, is_wanted: Callable[[Token], bool] = lambda _token: True) -> list[ReviewedToken]:
    everyone = tokens.everything(run)
    found = sorted(filter(is_wanted, everyone), key=lambda token: (token.created, token.id))
    known_users, reaches = _users(run, found), Reaches(run, everyone)
    reaches.read_ahead(
        {token.session_privileges.context: None for token in found if token.session_privileges.context},
        known_users.values(),
    )
    replaced, all_roles = {token.replaces for token in everyone}, roles.everything(run)

    @functools.cache
    def bound_role(setrole: str | None) -> RoleState | None:
        role = bound_by(setrole, all_roles)
        return roles.state_of(run, role) if role else None

    def holder(token: Token) -> ReviewedToken:
        role = None if "setrole" in token.session_privileges.replaceable else bound_role(token.session_privileges.role)
        user = known_users.get(token.user)
        reach = reaches.reach_of(token, role, user)
        return ReviewedToken(
            token, role.role if role else None, user.user if user else None, reach, token.id in replaced
        )

    return [holder(token) for token in found]


def _users(run: Run, found: Sequence[Token]) -> dict[Name | None, UserState]:
    ids = sorted({token.user_id for token in found if token.user_id})
    run.prefetch([users.get_call(user_id) for user_id in ids])
    existing = [user for user_id in ids if (user := users.get(run, user_id))]
    ids = [user.id for user in existing]
    held, groups = bulk.memberships(run, ids), bulk.groups(run, ids)
    return {user.name: UserState(user, held[user.name], groups[user.name]) for user in existing}
