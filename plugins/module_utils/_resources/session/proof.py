"""Asking Kaltura, through a session itself, what that session can do and see."""

from __future__ import annotations

import re
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..._api.client import Call, Client, answer_of, pager, where
from ..._errors import ApiError, VerificationError
from ..._model.permissions import spelling
from ..._model.permissions.catalogue import is_implicit
from ..._values import text
from .. import categories
from . import probes

_SHUT_OUT = {
    "EXCEEDED_RESTRICTED_IP": "allowed_ips does not include this controller",
    "EXCEEDED_RESTRICTED_URI": "urirestrict does not allow the calls that would show it",
    "EXCEEDED_ACTIONS_LIMIT": "actionslimit allows too few calls",
    "USER_BLOCKED": "its user is blocked",
}
_FORBIDDEN = "SERVICE_FORBIDDEN"
# No error, or one that comes only after the role has let the call in.
_LET_IN = re.compile(r"|\w+_NOT_FOUND|INVALID_\w+_ID|ENTRY_IS_NOT_ASSIGNED_TO_CATEGORY")


class Expected(NamedTuple):
    """None stands for what is not to be checked."""

    permissions: Sequence[str] | None
    category_ids: Sequence[int] | None
    allowed: Sequence[str]
    refused: Sequence[str]

    @property
    def is_given(self) -> bool:
        return self.permissions is not None or self.category_ids is not None or bool(self.allowed or self.refused)


@dataclass(frozen=True)
class Proof:
    """What a session showed. Results show these fields as they are."""

    permissions: list[str] | None = None
    other_categories: int | None = None
    unproven: list[str] = field(default_factory=list)
    allowed: list[str] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)

    def lacking(self, why: str) -> Proof:
        return replace(self, unproven=[*self.unproven, why])


def prove(client: Client, expected: Expected) -> Proof:
    """Return what was seen and what could not be. Fail on any difference from what is expected."""
    for seconds in categories.INDEX_PAUSES:
        try:
            return _attempt(client, expected)
        except VerificationError:
            # Kaltura's index and its permission cache may both lag behind a write.
            time.sleep(seconds)
    return _attempt(client, expected)


def _attempt(client: Client, expected: Expected) -> Proof:
    tried = [call for call in (*expected.allowed, *expected.refused) if call in probes.PARAMETERS]
    calls = [(call, probes.PARAMETERS[call]) for call in tried]
    try:
        held, *answers = client.batch(
            [("permission.getCurrentPermissions", {}), *calls, *_category_calls(expected.category_ids)]
        )
        permissions = sorted(name for name in text.comma_list(answer_of(held)) if not is_implicit(name))
    except ApiError as error:
        if why := _SHUT_OUT.get(error.details.get("reason", error.code)):
            return Proof().lacking(f"permissions and categories: {why}")
        raise
    if expected.permissions is not None:
        _compare(permissions, [name for name in expected.permissions if not is_implicit(name)])
    proof = _with_calls(Proof(permissions), expected, dict(zip(tried, answers, strict=False)))
    if expected.category_ids is None:
        return proof
    return _with_categories(proof, client, expected.category_ids, answers[len(tried) :])


def _with_calls(proof: Proof, expected: Expected, answers: Mapping[str, object]) -> Proof:
    codes = {call: answer.code if isinstance(answer, ApiError) else "" for call, answer in answers.items()}
    refused = [call for call, code in codes.items() if code == _FORBIDDEN]
    allowed = [call for call, code in codes.items() if _LET_IN.fullmatch(code)]
    wrong = {"was allowed": set(allowed) & set(expected.refused), "was refused": set(refused) & set(expected.allowed)}
    if any(wrong.values()):
        found = " and ".join(f"{verb} {spelling.listing(calls, 8)}" for verb, calls in wrong.items() if calls)
        raise VerificationError(
            f"Against what its role says, the session {found}. Do not hand this token out; ask Kaltura why.",
            "calls_differ",
            allowed=sorted(wrong["was allowed"]),
            refused=sorted(wrong["was refused"]),
        )
    untried = {*expected.allowed, *expected.refused} - {*allowed, *refused}
    proof = replace(proof, allowed=allowed, refused=refused)
    why = f"{spelling.listing(untried)}: there is no safe way to try, or Kaltura's answer did not tell"
    return proof.lacking(why) if untried else proof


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


def _with_categories(proof: Proof, client: Client, ids: Sequence[int], lists: list[Any]) -> Proof:
    everything, own = (answer_of(answer, _FORBIDDEN) for answer in lists)
    listed = {int(row["id"]) for row in (own or {}).get("objects") or []} & set(ids)
    answers = client.batch([categories.get_call(key) for key in ids if key not in listed])
    if everything is None and all(isinstance(got, ApiError) and got.code == _FORBIDDEN for got in answers):
        return proof.lacking("categories: the role can neither list nor get them")
    got = {int(answer["id"]) for answer in answers if not isinstance(answer, ApiError)}
    if unseen := sorted(set(ids) - listed - got):
        raise VerificationError(
            f"The session does not see the categories with ids {text.listing(unseen)}. "
            "Check the memberships, and that the token's privacy context is theirs.",
            "categories_unseen",
            category_ids=unseen,
        )
    if everything is None:
        return proof.lacking("other categories: the role cannot list them")
    return replace(proof, other_categories=max(0, int(everything["totalCount"]) - len(listed)))
