"""Every token of the account with its reach, in few requests. No call here returns a secret."""

from __future__ import annotations

import functools
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._resources import survey
from .._resources.reaches import Actor, Reaches
from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._resources.user import lookup as users
from .._rules import text
from .._rules.category import Category
from .._rules.membership import Standing, Standings, memberships_of
from .._rules.names import Name
from .._rules.reach import Reach
from .._rules.role import Role, bound_by
from .._rules.token import Token
from .._rules.user import User
from .._wire.client import TOO_MANY_ROWS, where

_IDS_PER_REQUEST = 100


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


def read(run: Run) -> list[Holder]:
    found = sorted(tokens.everything(run), key=lambda token: (token.created, token.id))
    known_users = _users(run, found)
    actors = _actors(run, list(known_users.values()))
    reaches = Reaches(
        run, survey.surroundings(run, {token.line.context for token in found if token.line.context}), found
    )
    replaced, all_roles = {token.replaces for token in found}, roles.everything(run)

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
    # Asked only about users that it does not know, Kaltura lists everyone's memberships.
    ids = [user.id for user in known]
    member_rows = _rows(run, "CategoryUser", "userIdIn", ids)
    category_rows = _rows(run, "Category", "idIn", {str(row["categoryId"]) for row in member_rows})
    places = {category.id: category for category in map(Category.of, category_rows)}
    standings: dict[Name, Standings] = {}
    for row in member_rows:
        if int(row["categoryId"]) in places:
            standings.setdefault(Name(row["userId"]), {})[int(row["categoryId"])] = Standing.of(row)
    groups: dict[Name, list[str]] = {}
    for row in _rows(run, "GroupUser", "userIdIn", ids):
        groups.setdefault(Name(row["userId"]), []).append(row["groupId"])

    def actor(user: User) -> Actor:
        held = memberships_of(standings.get(user.name, {}), places)
        return Actor(user.made_here, tuple(held), tuple(groups.get(user.name, [])))

    return {user.name: actor(user) for user in known}


def _rows(run: Run, kind: str, condition: str, ids: Collection[str]) -> list[dict[str, Any]]:
    def read_batch(batch: Sequence[str]) -> list[dict[str, Any]]:
        action = f"{kind[0].lower()}{kind[1:]}.list"
        try:
            return run.account.admin.list_all(action, **where(kind, **{condition: ",".join(batch)}))
        except InputError as error:
            if error.code != TOO_MANY_ROWS or len(batch) == 1:
                raise
        half = len(batch) // 2
        return read_batch(batch[:half]) + read_batch(batch[half:])

    pages = run.account.transport.side_by_side(read_batch, text.batches(sorted(ids), _IDS_PER_REQUEST))
    return [row for page in pages for row in page]
