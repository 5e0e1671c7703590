"""The memberships and groups of many users, in few requests. They come from Kaltura's search index, which can lag."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from ..._api.client import TOO_MANY_ROWS, where
from ..._errors import InputError
from ..._model.category import Category
from ..._model.membership import CategoryUser, CategoryUsers, Membership, memberships_of
from ..._values import text
from ..._values.names import Name
from ..run import Run

_IDS_PER_REQUEST = 100


def memberships(run: Run, user_ids: Collection[str]) -> dict[Name, list[Membership]]:
    """The users must exist. Asked only about users that it does not know, Kaltura lists everyone's memberships."""
    member_rows = _rows(run, "CategoryUser", "userIdIn", user_ids)
    category_rows = _rows(run, "Category", "idIn", {str(row["categoryId"]) for row in member_rows})
    places = {category.id: category for category in map(Category.from_api, category_rows)}
    category_users: dict[Name, CategoryUsers] = {Name(user_id): {} for user_id in user_ids}
    for row in member_rows:
        if int(row["categoryId"]) in places:
            category_users.setdefault(Name(row["userId"]), {})[int(row["categoryId"])] = CategoryUser.from_api(row)
    return {user: memberships_of(held, places) for user, held in category_users.items()}


def groups(run: Run, user_ids: Collection[str]) -> dict[Name, list[str]]:
    found: dict[Name, list[str]] = {Name(user_id): [] for user_id in user_ids}
    for row in _rows(run, "GroupUser", "userIdIn", user_ids):
        found.setdefault(Name(row["userId"]), []).append(row["groupId"])
    return found


def _rows(run: Run, kind: str, condition: str, ids: Collection[str]) -> list[dict[str, Any]]:
    def read_batch(batch: Sequence[str]) -> list[dict[str, Any]]:
        action = f"{kind[0].lower()}{kind[1:]}.list"
        try:
            return run.account.admin.list_all(action, **where(kind, **{condition: _listed(batch)}))
        except InputError as error:
            if error.code != TOO_MANY_ROWS or len(batch) == 1:
                raise
        half = len(batch) // 2
        return read_batch(batch[:half]) + read_batch(batch[half:])

    pages = run.account.transport.side_by_side(read_batch, text.batches(sorted(ids), _IDS_PER_REQUEST))
    return [row for page in pages for row in page]


def _listed(ids: Sequence[str]) -> str:
    """Kaltura takes a lone 0 for no filter at all."""
    return "0,0" if list(ids) == ["0"] else ",".join(ids)
