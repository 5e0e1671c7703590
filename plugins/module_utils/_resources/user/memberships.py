"""Reading and writing a user's memberships in categories."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ..._api.client import Call, pager, where
from ..._errors import InputError
from ..._model.category import MOST_MEMBERS, SMALL_MEMBERS, Category
from ..._model.membership import CategoryUser, CategoryUsers, UserMemberships
from ..._values.names import Name
from .. import categories
from ..changes import Change, ChangeKind, Effect
from ..run import Run
from . import entry_index


def calls(user_id: str, category_ids: Collection[int]) -> list[Call]:
    """The reads that ``read`` starts with."""
    return [_list_call(user_id), *get_calls(user_id, category_ids)]


def get_calls(user_id: str, category_ids: Collection[int]) -> list[Call]:
    return [("categoryUser.get", {"categoryId": key, "userId": user_id}) for key in category_ids]


def read(run: Run, user_id: str, known: Mapping[int, Category]) -> UserMemberships:
    """Read all memberships. Their list comes from an index that lags, so it only says where else to look."""
    others = sorted(category_ids(run, user_id) - set(known))
    categories.list_ahead(run, others)
    run.prefetch([*get_calls(user_id, [*known, *others]), *map(categories.get_call, others)])
    found = categories.get_many(run, others)
    if len(found) < len(others):
        categories.require_sight(run, f'A category of the user "{user_id}"')
    return among(run, user_id, {**known, **found})


def category_ids(run: Run, user_id: str) -> set[int]:
    """Return where the search index has the user as a member."""
    query = where("CategoryUser", userIdEqual=user_id)
    rows = run.account.admin.list_all("categoryUser.list", first=run.read(_list_call(user_id)), **query)
    return {int(row["categoryId"]) for row in rows}


def among(run: Run, user_id: str, candidates: Mapping[int, Category]) -> UserMemberships:
    category_users = {}
    for key, call in zip(candidates, get_calls(user_id, candidates), strict=True):
        row = run.read(call, "INVALID_CATEGORY_USER_ID", "INVALID_USER_ID")
        # For a category that inherits its members, the answer is the parent's.
        if row and int(row["categoryId"]) == key:
            category_users[key] = CategoryUser.from_api(row)
    return UserMemberships(user_id, category_users, candidates)


def owned(held: UserMemberships) -> CategoryUsers:
    """Kaltura keeps a category's owner as its manager."""
    managed = {
        key: category_user for key, category_user in held.category_users.items() if category_user.level == "manager"
    }
    return {
        key: category_user for key, category_user in managed.items() if held.categories[key].owner == Name(held.user_id)
    }


def check(run: Run, held: UserMemberships, wanted: CategoryUsers) -> None:
    """Refuse now what Kaltura would refuse half-way."""
    for key in owned(held):
        if key not in wanted or wanted[key].level != "manager":
            raise InputError(
                f'The user "{held.user_id}" owns category "{held.categories[key].path}", and so stays its manager. '
                "Give the category another owner, or list it with level: manager.",
                "category_owner",
            )
    for key in sorted(wanted.keys() - held.category_users.keys()):
        _check_room(run, held.user_id, held.categories[key])


def write(run: Run, held: UserMemberships, wanted: CategoryUsers, *, user_stays: bool = True) -> None:
    """Take away before giving, so that the user never holds old and new memberships together."""
    current = held.category_users
    ending = sorted(current.keys() - wanted.keys())
    lessened = [key for key in wanted if key in current and _is_less(wanted[key], current[key])]
    stale = {} if run.check_mode else _stale_entries(run, held, [*ending, *lessened], wanted, user_stays=user_stays)
    # While its entries wait to be indexed, it is only deactivated. So a run that is cut leaves a trace of them.
    run.write_each(
        ending, lambda key: _leave(run, held, key, "deactivate" if key in stale else "delete"), "categories left"
    )
    for key in lessened:
        _set(run, held, key, wanted[key])
    for key, places in stale.items():
        entry_index.refresh(run, places)
        if key in ending:
            _leave(run, held, key, "delete")
    widened = [key for key in wanted if key not in lessened and wanted[key] != current.get(key)]
    run.write_each(widened, lambda key: _set(run, held, key, wanted[key]), "categories joined")


def _check_room(run: Run, user_id: str, category: Category) -> None:
    """A server that has let in more members than usual has a higher limit, which the API does not tell."""
    joining: dict[int, set[Name]] = run.account.once("planned members", dict)
    # In check mode nobody has joined yet, so those of earlier items are counted in.
    planned = joining.setdefault(category.id, set()) if run.check_mode else set()
    if category.member_count <= MOST_MEMBERS <= category.member_count + len(planned - {Name(user_id)}):
        raise InputError(
            f'Category "{category.path}" is full: Kaltura takes at most {MOST_MEMBERS} members in one. '
            "Make room, for example by replacing single members with a group.",
            "CATEGORY_MAX_USER_REACHED",
        )
    planned.add(Name(user_id))


def _is_less(wanted: CategoryUser, current: CategoryUser) -> bool:
    return wanted.rights < current.rights or wanted.is_active < current.is_active


def _stale_entries(
    run: Run, held: UserMemberships, keys: Iterable[int], wanted: CategoryUsers, *, user_stays: bool
) -> dict[int, list[Category]]:
    """By category that the user leaves: those whose entries would go on being listed to the wrong people."""
    leaving = [held.categories[key] for key in keys if key not in wanted or not wanted[key].is_active]
    # A user that is deleted lists nothing. But the other members lose lists for a while if the category turns small.
    concerned = [each for each in leaving if user_stays or each.member_count == SMALL_MEMBERS + 1]
    return {each.id: places for each in concerned if (places := entry_index.stale_after_leaving(run, each))}


def _leave(run: Run, held: UserMemberships, key: int, verb: str) -> None:
    change = Change(
        ChangeKind.CATEGORY_LEFT, Effect.NARROWS, held.categories[key].path, before=held.category_users[key].level
    )
    with categories.lock(run, key):
        run.write(change, f"categoryUser.{verb}", categoryId=key, userId=held.user_id)


def _set(run: Run, held: UserMemberships, key: int, wanted: CategoryUser) -> None:
    """Deactivating comes before a change of level and activating after it, so neither membership is ever exceeded."""
    current, path = held.category_users.get(key), held.categories[key].path
    target: dict[str, Any] = {"categoryId": key, "userId": held.user_id}
    body = {
        "objectType": "KalturaCategoryUser",
        "permissionLevel": wanted.level_number,
        "permissionNames": ",".join(wanted.names),
    }
    with categories.lock(run, key):
        if current is None:
            change = Change(ChangeKind.CATEGORY_JOINED, Effect.WIDENS, path, after=wanted.level)
            run.write(change, "categoryUser.add", categoryUser=body | target)
            return
        if current.is_active and not wanted.is_active:
            run.write(
                Change(ChangeKind.MEMBERSHIP_DEACTIVATED, Effect.NARROWS, path), "categoryUser.deactivate", **target
            )
        if (current.level, current.names) != (wanted.level, wanted.names):
            run.write(
                _level_change(path, current, wanted), "categoryUser.update", **target, categoryUser=body, override=True
            )
        if wanted.is_active and not current.is_active:
            run.write(Change(ChangeKind.MEMBERSHIP_REACTIVATED, Effect.WIDENS, path), "categoryUser.activate", **target)


def _level_change(path: str, current: CategoryUser, wanted: CategoryUser) -> Change:
    gains = wanted.rights - current.rights or set(wanted.names) - set(current.names)
    effect = Effect.from_flags(widens=wanted.is_active and bool(gains), narrows=bool(current.rights - wanted.rights))
    return Change(ChangeKind.LEVEL_CHANGED, effect, path, before=current.level, after=wanted.level)


def _list_call(user_id: str) -> Call:
    return ("categoryUser.list", where("CategoryUser", userIdEqual=user_id) | pager(1))
