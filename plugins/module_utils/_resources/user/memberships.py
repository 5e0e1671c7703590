"""A user's memberships in categories."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ..._errors import InputError
from ..._rules import text
from ..._rules.categories import LEVELS, rights
from ..._wire.client import Call, pager, where
from .. import categories
from ..run import Run

Memberships = dict[int, dict[str, Any]]
_ACTIVE = 1
_HARMLESS_RIGHT = "CATEGORY_SUBSCRIBE"


def calls(user_id: str, category_ids: Collection[int]) -> list[Call]:
    """The reads that ``read`` starts with."""
    return [_list_call(user_id), *get_calls(user_id, category_ids)]


def get_calls(user_id: str, category_ids: Collection[int]) -> list[Call]:
    return [("categoryUser.get", {"categoryId": key, "userId": user_id}) for key in category_ids]


def read(run: Run, user_id: str, known: Memberships) -> Memberships:
    """Read all memberships. Their list comes from an index that lags, so it only says where else to look."""
    query = where("CategoryUser", userIdEqual=user_id)
    rows = run.account.admin.list_all("categoryUser.list", first=run.read(_list_call(user_id)), **query)
    others = sorted({int(row["categoryId"]) for row in rows} - set(known))
    run.prefetch([*get_calls(user_id, [*known, *others]), *map(categories.get_call, others)])
    answers = [run.read(categories.get_call(key), missing="CATEGORY_NOT_FOUND") for key in others]
    if not all(answers):
        categories.require_sight(run, f'A category of the user "{user_id}"')
    return among(run, user_id, known | {int(answer["id"]): categories.summary(answer) for answer in answers if answer})


def among(run: Run, user_id: str, candidates: Memberships) -> Memberships:
    found = {}
    for (key, category), call in zip(candidates.items(), get_calls(user_id, candidates), strict=True):
        row = run.read(call, missing="INVALID_CATEGORY_USER_ID")
        # For a category that inherits its members, the answer is the parent's.
        if row and int(row["categoryId"]) == key:
            found[key] = of_row(category, row)
    return found


def granted(wanted: Memberships) -> Memberships:
    return {key: category | {"active": True, "extra_rights": []} for key, category in wanted.items()}


def common(current: Memberships, wanted: Memberships) -> Memberships:
    """Return only what both allow."""
    shared = {}
    for key in current.keys() & wanted.keys():
        if current[key] == wanted[key] or not current[key]["active"]:
            shared[key] = current[key]
        else:
            shared[key] = holding(wanted[key], rights_of(current[key]) & rights_of(wanted[key]) | rights("member"))
    return shared


def holding(membership: Mapping[str, Any], held: set[str]) -> dict[str, Any]:
    """Return the membership at the highest level that these rights make up, with the others beside it."""
    level = next((level for level in LEVELS if rights(level) <= held), "none")
    return {**membership, "level": level, "extra_rights": sorted(held - rights(level))}


def rights_of(membership: Mapping[str, Any]) -> set[str]:
    return rights(membership["level"], membership["extra_rights"])


def owned(run: Run, user_id: str, held: Memberships) -> Memberships:
    """Kaltura keeps a category's owner as its manager."""
    managed = {key: item for key, item in held.items() if item["level"] == "manager"}
    run.prefetch([categories.get_call(key) for key in managed])
    owners = {key: run.read(categories.get_call(key)).get("owner", "") for key in managed}
    return {key: item for key, item in managed.items() if owners[key].casefold() == user_id.casefold()}


def check_owner(run: Run, user_id: str, current: Memberships, wanted: Memberships) -> None:
    stepping_down = {key: item for key, item in current.items() if wanted.get(key, {}).get("level") != "manager"}
    for membership in owned(run, user_id, stepping_down).values():
        raise InputError(
            f'The user "{user_id}" owns category "{membership["path"]}", and so stays its manager. '
            "Give the category another owner, or list it with level: manager.",
            "category_owner",
        )


def write(run: Run, user_id: str, current: Memberships, wanted: Memberships) -> None:
    """Take away before giving, so that the user never holds old and new memberships together."""
    ends = {key: wanted[key] for key in wanted if key in current and rights_of(wanted[key]) < rights_of(current[key])}
    for key in sorted(current.keys() - wanted.keys()):
        with categories.lock(run, key):
            run.write(f"left {current[key]['path']}", "categoryUser.delete", categoryId=key, userId=user_id)
    for key in [*ends, *(key for key in wanted if key not in ends)]:
        with categories.lock(run, key):
            _set(run, user_id, current.get(key), wanted[key])


def shown(memberships: Memberships) -> dict[str, str]:
    return {
        item["path"]: ", ".join([item["level"], *item["extra_rights"], *([] if item["active"] else ["deactivated"])])
        for item in memberships.values()
    }


def _set(run: Run, user_id: str, current: dict[str, Any] | None, wanted: dict[str, Any]) -> None:
    target = {"categoryId": wanted["id"], "userId": user_id}
    body = {
        "objectType": "KalturaCategoryUser",
        "permissionLevel": LEVELS.index(wanted["level"]),
        "permissionNames": ",".join(sorted(rights_of(wanted))),
    }
    if current is None:
        run.write(f"joined {wanted['path']}", "categoryUser.add", categoryUser=body | target)
        return
    if (current["level"], current["extra_rights"]) != (wanted["level"], wanted["extra_rights"]):
        change = f"became {wanted['level']} of {wanted['path']}"
        run.write(change, "categoryUser.update", **target, categoryUser=body, override=True)
    if wanted["active"] and not current["active"]:
        run.write(f"reactivated in {wanted['path']}", "categoryUser.activate", **target)
    elif current["active"] and not wanted["active"]:
        run.write(f"deactivated in {wanted['path']}", "categoryUser.deactivate", **target)


def of_row(category: Mapping[str, Any], row: Mapping[str, Any]) -> dict[str, Any]:
    number = int(row["permissionLevel"])
    level = LEVELS[number] if number < len(LEVELS) else "none"
    extra = sorted(set(text.comma_list(row.get("permissionNames"))) - {_HARMLESS_RIGHT} - rights(level))
    return {**category, "level": level, "active": int(row["status"]) == _ACTIVE, "extra_rights": extra}


def _list_call(user_id: str) -> Call:
    return ("categoryUser.list", where("CategoryUser", userIdEqual=user_id) | pager(1))
