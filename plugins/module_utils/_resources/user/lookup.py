"""Reading users, with their memberships and groups."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._arguments import Options
from ..._errors import InputError
from ..._rules import contexts, text
from ..._rules.membership import Membership
from ..._rules.plain_data import plain
from ..._rules.user import END_USER, GROUP, PROFILE, User
from ..._wire.client import Call, pager, where
from ..run import Run
from . import memberships


def get_call(user_id: str) -> Call:
    return ("user.get", {"userId": user_id})


def groups_call(user_id: str) -> Call:
    return ("groupUser.list", where("GroupUser", userIdEqual=user_id) | pager(1))


def get(run: Run, user_id: str) -> User | None:
    answer = run.read(get_call(user_id), "INVALID_USER_ID")
    return User.of(answer) if answer else None


def groups(run: Run, user_id: str) -> list[str]:
    answer = run.read(groups_call(user_id), "SERVICE_FORBIDDEN") or {}
    return sorted(row["groupId"] for row in answer.get("objects") or [])


def require_end_user(user: User) -> None:
    if user.kind != END_USER:
        what = "a group" if user.kind == GROUP else "a KMC user, who can reach all content"
        raise InputError(f'"{user.id}" is {what}. Choose another user_id, for a service user.', user.kind)


def settings(user: User, held: Sequence[Membership]) -> dict[str, Any]:
    """The user as a diff shows it."""
    return {
        "id": user.id,
        **{option: user.profile.get(option, "") for option in PROFILE},
        "description": user.description.text,
        "tags": sorted(user.tags),
        "state": "blocked" if user.is_blocked else "present",
        "categories": {item.path: _shown(item) for item in held},
    }


def result(user: User, held: Sequence[Membership], group_ids: Sequence[str]) -> dict[str, Any]:
    return settings(user, held) | {
        "kind": user.kind,
        "managed": user.made_here,
        "categories": plain(held),
        "privacy_contexts": contexts.common_contexts([item for item in held if item.active]),
        "groups": list(group_ids),
    }


def described(run: Run, user_id: str) -> dict[str, Any] | None:
    user = get(run, user_id)
    if user is None:
        return None
    return result(user, memberships.read(run, user_id, {}).memberships, groups(run, user_id))


def info(run: Run, params: Options) -> dict[str, Any]:
    ids = [text.user_id(user_id) for user_id in text.words(params["user_ids"], "user_ids")]
    run.prefetch([call for each in ids for call in (get_call(each), groups_call(each), *memberships.calls(each, ()))])
    return {"users": [user for user_id in ids if (user := described(run, user_id))]}


def _shown(item: Membership) -> str:
    return ", ".join([item.level, *item.extra_rights, *([] if item.active else ["deactivated"])])
