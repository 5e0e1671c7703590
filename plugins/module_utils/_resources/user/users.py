"""Reading users, with their memberships and groups."""

from __future__ import annotations

from ..._api.client import Call, pager, where
from ..._arguments import Options, Result
from ..._errors import InputError
from ..._model.user import END_USER, GROUP, User
from ..._values import text
from ..run import Run
from . import memberships
from .user_state import UserState


def get_call(user_id: str) -> Call:
    return ("user.get", {"userId": user_id})


def groups_call(user_id: str) -> Call:
    return ("groupUser.list", where("GroupUser", userIdEqual=user_id) | pager(1))


def get(run: Run, user_id: str) -> User | None:
    answer = run.read(get_call(user_id), "INVALID_USER_ID")
    return User.from_api(answer) if answer else None


def groups(run: Run, user_id: str) -> list[str]:
    answer = run.read(groups_call(user_id), "SERVICE_FORBIDDEN") or {}
    return sorted(row["groupId"] for row in answer.get("objects") or [])


def require_end_user(user: User) -> None:
    if user.kind != END_USER:
        what = "a group" if user.kind == GROUP else "a KMC user, who can reach all content"
        raise InputError(f'"{user.id}" is {what}. Choose another user_id, for a service user.', user.kind)


def state_of(run: Run, user_id: str | None) -> UserState | None:
    user = get(run, user_id) if user_id else None
    if user is None or user_id is None:
        return None
    return UserState(user, memberships.read(run, user_id, {}).memberships, groups(run, user_id))


def info(run: Run, params: Options) -> Result:
    ids = [text.user_id(user_id) for user_id in text.words(params["user_ids"], "user_ids")]
    run.prefetch([call for each in ids for call in (get_call(each), groups_call(each), *memberships.calls(each, ()))])
    return {"users": [user.result() for user_id in ids if (user := state_of(run, user_id))]}
