"""Every token of the account with its reach, in few requests. No call here returns a secret."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from .._partners.records import load
from .._resources import categories, survey
from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._resources.user import lookup as users
from .._resources.user import memberships
from .._rules.reach import Membership, Reach
from .._rules.role import Role, bound_by
from .._rules.token import Token
from .._wire.client import where

_IDS_PER_REQUEST = 100


@dataclass(frozen=True)
class Holder:
    token: Token
    role: Role | None
    user: dict[str, Any] | None
    reach: Reach
    is_predecessor: bool

    @property
    def user_kind(self) -> str | None:
        return users.kind(self.user) if self.user else None


def read(run: Run) -> list[Holder]:
    found = sorted(tokens.everything(run), key=lambda token: (token.created, token.id))
    catalogue = run.account.catalogue
    names: dict[str, set[str]] = defaultdict(set)
    for token in found:
        names[(token.user_id or "").casefold()].add(token.name or token.id)
    ids = {token.user_id for token in found if token.user_id}
    run.prefetch([users.get_call(user_id) for user_id in sorted(ids)])
    # Asked only about users that it does not know, Kaltura lists everyone's memberships.
    known = sorted({user["id"] for user_id in ids if (user := users.get(run, user_id))})
    held, groups = _memberships(run, known), defaultdict(list)
    for row in _rows(run, "GroupUser", "userIdIn", known):
        groups[row["userId"].casefold()].append(row["groupId"])
    account = survey.surroundings(run, {token.line.context for token in found if token.line.context})
    replaced, all_roles = {token.marks.get("replaces") for token in found}, roles.everything(run)
    bound = functools.cache(lambda setrole: bound_by(setrole, all_roles))
    beyond, items = functools.cache(catalogue.beyond_every_session), dict[int, frozenset[str]]()
    holders = []
    for token in found:
        key, is_admin = (token.user_id or "").casefold(), token.session_type != "user"
        user = users.get(run, token.user_id) if token.user_id else None
        role = None if "setrole" in token.line.replaceable else bound(token.line.role)
        if role and role.id not in items:
            items[role.id] = roles.items(run, role)
        reach = Reach(
            beyond(items[role.id] if role else roles.without_role(run, token.line, token.user_id, is_admin=is_admin)),
            token.line,
            is_admin=is_admin,
            user_id=token.user_id,
            has_own_user=bool(user and users.is_own(user)),
            memberships=tuple(held[key]),
            groups=tuple(groups[key]),
            sharers=tuple(sorted(names[key] - {token.name or token.id})) if key else (),
            expiry=token.expiry,
            account=account,
        )
        holders.append(Holder(token, role, user, reach, token.id in replaced))
    return holders


def _memberships(run: Run, user_ids: list[str]) -> dict[str, list[Membership]]:
    rows = list(_rows(run, "CategoryUser", "userIdIn", user_ids))
    places = {
        int(row["id"]): categories.summary(row)
        for row in _rows(run, "Category", "idIn", {str(row["categoryId"]) for row in rows})
    }
    held = defaultdict(list)
    for row in rows:
        if category := places.get(int(row["categoryId"])):
            held[row["userId"].casefold()].append(load(Membership, memberships.of_row(category, row)))
    return defaultdict(list, {key: sorted(items, key=lambda item: item.path) for key, items in held.items()})


def _rows(run: Run, kind: str, condition: str, ids: Collection[str]) -> Iterator[dict[str, Any]]:
    ordered, action = sorted(ids), f"{kind[0].lower()}{kind[1:]}.list"
    batches = [
        ",".join(ordered[start : start + _IDS_PER_REQUEST]) for start in range(0, len(ordered), _IDS_PER_REQUEST)
    ]
    for rows in run.account.transport.side_by_side(
        lambda batch: run.account.admin.list_all(action, **where(kind, **{condition: batch})), batches
    ):
        yield from rows
