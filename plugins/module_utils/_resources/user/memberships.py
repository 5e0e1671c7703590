"""A user's memberships in categories."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ..._errors import InputError
from ..._rules import text
from ..._rules.categories import LEVELS
from ..._wire.client import Call, pager, where
from .. import categories
from ..run import Run

Memberships = dict[int, dict[str, Any]]
_ACTIVE = 1
# Kaltura acts on these names, which can be edited apart from the level.
_RIGHTS = {
    "member": {"CATEGORY_VIEW"},
    "contributor": {"CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"},
    "moderator": {"CATEGORY_MODERATE", "CATEGORY_VIEW"},
    "manager": {"CATEGORY_EDIT", "CATEGORY_MODERATE", "CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"},
}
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
            found[key] = _membership(category, row)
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
            rights = _rights(current[key]) & _rights(wanted[key])
            shared[key] = wanted[key] | {
                "level": next(level for level in LEVELS if _RIGHTS[level] <= rights | _RIGHTS["member"])
            }
    return shared


def check_owner(run: Run, user_id: str, current: Memberships, wanted: Memberships) -> None:
    """Kaltura keeps a category's owner as its manager, so say that before the first write."""
    for key, membership in current.items():
        steps_down = membership["level"] == "manager" and wanted.get(key, {}).get("level") != "manager"
        if steps_down and run.read(categories.get_call(key)).get("owner", "").casefold() == user_id.casefold():
            raise InputError(
                f'The user "{user_id}" owns category "{membership["path"]}", and so stays its manager. '
                "Give the category another owner, or list it with level: manager.",
                "category_owner",
            )


def write(run: Run, user_id: str, current: Memberships, wanted: Memberships) -> None:
    """Take away before giving, so that the user never holds old and new memberships together."""
    ends = {key: wanted[key] for key in wanted if key in current and _rights(wanted[key]) < _rights(current[key])}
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
        "permissionNames": ",".join(sorted(_RIGHTS[wanted["level"]])),
    }
    if current is None:
        run.write(f"joined {wanted['path']}", "categoryUser.add", categoryUser=body | target)
        return
    if (current["level"], current["extra_rights"]) != (wanted["level"], wanted["extra_rights"]):
        change = f"became {wanted['level']} of {wanted['path']}"
        run.write(change, "categoryUser.update", **target, categoryUser=body, override=True)
    if wanted["active"] and not current["active"]:
        run.write(f"reactivated in {wanted['path']}", "categoryUser.activate", **target)


def _membership(category: Mapping[str, Any], row: Mapping[str, Any]) -> dict[str, Any]:
    number = int(row["permissionLevel"])
    level = LEVELS[number] if number < len(LEVELS) else "none"
    rights = set(text.comma_list(row.get("permissionNames"))) - {_HARMLESS_RIGHT}
    extra = sorted(rights - _RIGHTS.get(level, set()))
    return {**category, "level": level, "active": int(row["status"]) == _ACTIVE, "extra_rights": extra}


def _rights(membership: Mapping[str, Any]) -> set[str]:
    return _RIGHTS.get(membership["level"], set()) | set(membership["extra_rights"])


def _list_call(user_id: str) -> Call:
    return ("categoryUser.list", where("CategoryUser", userIdEqual=user_id) | pager(1))
