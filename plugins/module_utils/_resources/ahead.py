"""Reading for the next items of a loop together, in place of a few requests for each.

Answers are filed under the user that they concern. The first item for that user takes them all, and drops them at its
first write, so none outlives a write to that user. Whatever is not on file, an item reads for itself.
"""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from .._errors import KalturaError
from .._rules.categories import Wanted, wanted
from .._wire.client import Call, key_of
from . import categories, memberships, users
from .run import Run

# Users and categories in one go: enough to fill a multirequest, and few enough for the answers to stay fresh.
_MOST = 50
# The categories that each user is to have.
Items = dict[str, list[Wanted]]


def take_user(run: Run, user_id: str) -> None:
    _take(run, user_id, _read_users)


def take_user_and_memberships(run: Run, user_id: str) -> None:
    _take(run, user_id, _read_memberships)


def _take(run: Run, user_id: str, read: Callable[[Run, Items], object]) -> None:
    filed = run.account.read_ahead
    if user_id.casefold() not in filed:
        # The cause may lie with another item. Each one meets its own errors when it reads for itself.
        with contextlib.suppress(KalturaError):
            if len(items := _next_items(run)) > 1:
                filed |= {name.casefold(): {} for name in items}
                read(run, items)
    run.fetched |= filed.get(user_id.casefold(), {})
    filed[user_id.casefold()] = {}


def _next_items(run: Run) -> Items:
    items: Items = {}
    seen, size = set(run.account.read_ahead), 0
    for options in run.loop:
        if (user_id := options.get("user_id")) and user_id.casefold() not in seen and size < _MOST:
            seen.add(user_id.casefold())
            items[user_id] = wanted(options.get("categories") or [])
            size += 1 + len(items[user_id])
    return items


def _read_users(run: Run, items: Items) -> list[str]:
    """Return the ids of the users that exist."""
    answers = _fetch(run, {name: [users.get_call(name), *categories.id_calls(asked)] for name, asked in items.items()})
    return [name for name in items if not isinstance(answers[key_of(users.get_call(name))], KalturaError)]


def _read_memberships(run: Run, items: Items) -> None:
    existing = _read_users(run, items)
    rows = categories.at_paths(run, [item for asked in items.values() for item in asked])
    for name, asked in items.items():
        _file(run, name, {key_of(call): {"objects": rows} for call in categories.path_calls(asked)})
    ids = {name: categories.likely_ids(items[name], rows) for name in existing}
    _fetch(run, {name: [users.groups_call(name), *memberships.calls(name, ids[name])] for name in existing})


def _fetch(run: Run, calls_by_user: Mapping[str, Sequence[Call]]) -> dict[str, Any]:
    distinct = {key_of(call): call for calls in calls_by_user.values() for call in calls}
    answers = dict(zip(distinct, run.account.admin.batch(list(distinct.values())), strict=True))
    for user_id, calls in calls_by_user.items():
        _file(run, user_id, {key: answers[key] for key in map(key_of, calls)})
    return answers


def _file(run: Run, user_id: str, answers: Mapping[str, Any]) -> None:
    run.account.read_ahead[user_id.casefold()] |= answers
