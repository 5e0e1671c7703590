"""Reading users, and telling a service user from a KMC user or a group."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..._errors import InputError
from ..._rules import categories, marker, text
from ..._wire.client import Call, pager, where
from ..run import Run
from . import memberships

BLOCKED, ACTIVE = 0, 1
# By option: Kaltura's name for the field, and the bytes that it keeps.
PROFILE = {
    "screen_name": ("screenName", 127),
    "first_name": ("firstName", 40),
    "last_name": ("lastName", 40),
    "email": ("email", 100),
}


def get_call(user_id: str) -> Call:
    return ("user.get", {"userId": user_id})


def groups_call(user_id: str) -> Call:
    return ("groupUser.list", where("GroupUser", userIdEqual=user_id) | pager(1))


def get(run: Run, user_id: str) -> dict[str, Any] | None:
    answer: dict[str, Any] | None = run.read(get_call(user_id), missing="INVALID_USER_ID")
    return answer


def groups(run: Run, user_id: str) -> list[str]:
    answer = run.read(groups_call(user_id), missing="SERVICE_FORBIDDEN") or {}
    return sorted(row["groupId"] for row in answer.get("objects") or [])


def is_blocked(user: Mapping[str, Any]) -> bool:
    return int(user["status"]) == BLOCKED


def is_own(user: Mapping[str, Any]) -> bool:
    return marker.read(user.get("description")).made_here


def kind(user: Mapping[str, Any]) -> str:
    if int(user.get("type", 0)) != 0:
        return "group"
    has_console = (
        user.get("isAdmin") or user.get("isAccountOwner") or (user.get("loginEnabled") and user.get("roleIds"))
    )
    return "kmc_user" if has_console else "end_user"


def require_end_user(user: Mapping[str, Any]) -> None:
    if kind(user) != "end_user":
        what = "a group" if kind(user) == "group" else "a KMC user, who can reach all content"
        raise InputError(f'"{user["id"]}" is {what}. Choose another user_id, for a service user.', kind(user))


def settings(user: Mapping[str, Any], held: memberships.Memberships) -> dict[str, Any]:
    return {
        "id": user["id"],
        **{option: user.get(field) or "" for option, (field, _size) in PROFILE.items()},
        "description": marker.read(user.get("description")).text,
        "tags": sorted(text.comma_list(user.get("tags"))),
        "state": "blocked" if is_blocked(user) else "present",
        "categories": memberships.shown(held),
    }


def result(user: Mapping[str, Any], held: memberships.Memberships) -> dict[str, Any]:
    found = sorted(held.values(), key=lambda membership: membership["path"])
    return settings(user, held) | {
        "kind": kind(user),
        "managed": is_own(user),
        "categories": found,
        "privacy_contexts": categories.common_contexts([item for item in found if item["active"]]),
    }


def described(run: Run, user_id: str) -> dict[str, Any] | None:
    user = get(run, user_id)
    return user and result(user, memberships.read(run, user_id, {})) | {"groups": groups(run, user_id)}


def info(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    ids = [text.user_id(user_id) for user_id in text.words(params["user_ids"], "user_ids")]
    run.prefetch(
        [call for user_id in ids for call in (get_call(user_id), groups_call(user_id), *memberships.calls(user_id, ()))]
    )
    return {"users": [user for user_id in ids if (user := described(run, user_id))]}
