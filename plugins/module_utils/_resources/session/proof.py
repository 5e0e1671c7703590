"""Asking Kaltura, through a session itself, what that session can do and see."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import Any

from ..._errors import ApiError, VerificationError
from ..._rules import text
from ..._rules.catalogue import is_implicit
from ..._wire.client import Call, Client, answer_of, pager, where
from .. import categories

_SHUT_OUT = {
    "EXCEEDED_RESTRICTED_IP": "allowed_ips does not include this controller",
    "EXCEEDED_RESTRICTED_URI": "urirestrict does not allow the calls that would show it",
    "EXCEEDED_ACTIONS_LIMIT": "actionslimit allows too few calls",
}
_FORBIDDEN = "SERVICE_FORBIDDEN"


def prove(client: Client, permissions: Sequence[str] | None, category_ids: Sequence[int] | None) -> dict[str, Any]:
    """Return what was seen and what could not be. Fail on any difference from what is expected."""
    for seconds in categories.INDEX_PAUSES:
        try:
            return _attempt(client, permissions, category_ids)
        except VerificationError:
            # Kaltura's index and its permission cache may both lag behind a write.
            time.sleep(seconds)
    return _attempt(client, permissions, category_ids)


def _attempt(client: Client, expected: Sequence[str] | None, category_ids: Sequence[int] | None) -> dict[str, Any]:
    try:
        held, *seen = client.batch([("permission.getCurrentPermissions", {}), *_category_calls(category_ids)])
        names = sorted(name for name in text.comma_list(answer_of(held)) if not is_implicit(name))
    except ApiError as error:
        if why := _SHUT_OUT.get(error.details.get("reason", "")):
            return {"permissions": None, "other_categories": None, "unproven": [f"permissions and categories: {why}"]}
        raise
    if expected is not None:
        _compare(names, [name for name in expected if not is_implicit(name)])
    result = {"permissions": names, "other_categories": None, "unproven": []}
    return result if category_ids is None else result | _categories(client, category_ids, seen)


def _category_calls(ids: Sequence[int] | None) -> list[Call]:
    if ids is None:
        return []
    own = where("Category", idIn=",".join(map(str, ids)) or "0") | pager(1)
    return [("category.list", pager(1, size=1)), ("category.list", own)]


def _compare(held: Sequence[str], expected: Sequence[str]) -> None:
    extra = [name for name in held if name.upper() not in map(str.upper, expected)]
    missing = [name for name in expected if name.upper() not in map(str.upper, held)]
    if extra or missing:
        parts = [f"{verb} {text.listing(names)}" for verb, names in (("also has", extra), ("lacks", missing)) if names]
        raise VerificationError(
            f"The session's permissions are not the expected ones: it {' and '.join(parts)}. "
            "Do not hand this token out; check its role with kaltura_audit_info.",
            "permissions_differ",
            extra=extra,
            missing=missing,
        )


def _categories(client: Client, ids: Sequence[int], lists: list[Any]) -> dict[str, Any]:
    everything, own = (answer_of(answer, _FORBIDDEN) for answer in lists)
    listed = {int(row["id"]) for row in (own or {}).get("objects") or []} & set(ids)
    answers = client.batch([categories.get_call(key) for key in ids if key not in listed])
    if everything is None and all(isinstance(got, ApiError) and got.code == _FORBIDDEN for got in answers):
        return {"unproven": ["categories: the role can neither list nor get them"]}
    got = {int(answer["id"]) for answer in answers if not isinstance(answer, ApiError)}
    if unseen := sorted(set(ids) - listed - got):
        raise VerificationError(
            f"The session does not see the categories with ids {text.listing(unseen)}. "
            "Check the memberships, and that the token's privacy context is theirs.",
            "categories_unseen",
            category_ids=unseen,
        )
    if everything is None:
        return {"unproven": ["other categories: the role cannot list them"]}
    return {"other_categories": max(0, int(everything["totalCount"]) - len(listed))}
