"""Kaltura's API under one session: reads, writes, batches and pages."""

from __future__ import annotations

import json
import math
import re
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from .._errors import ApiError, InputError, LoginError, LostAnswerError, TransportError
from . import login
from .settings import Credential
from .transport import PASSING_FAULTS, Transport, is_blocked, is_error

Call = tuple[str, Mapping[str, Any]]
PAGE_SIZE = 500
# Writes are slower, and a request that times out goes on writing while the run reads what it left.
_READS_TOGETHER, _WRITES_TOGETHER = 50, 20
_SESSION_SECONDS = 900
# Lists that come from the search index end here.
MOST_INDEXED_ROWS = 10_000
TOO_MANY_ROWS = "too_many_rows"
# Inside a multirequest, Kaltura replaces this with another call's answer, wherever it stands.
_RESULT_REFERENCE = re.compile(r"\{\w*:result|results:\d", re.IGNORECASE)


class Client:
    def __init__(self, transport: Transport, ks: str, renew: Callable[[], str] | None = None) -> None:
        self.transport = transport
        self._ks = ks
        self._renew = renew
        self._renewing = threading.Lock()

    def read(self, action: str, **params: Any) -> Any:
        return self._in_session(lambda ks: self.transport.post(action, {**params, "ks": ks}))

    def write(self, action: str, **params: Any) -> Any:
        return self._in_session(lambda ks: self.transport.post(action, {**params, "ks": ks}, repeatable=False))

    def batch(self, calls: Sequence[Call], *, repeatable: bool = True) -> list[Any]:
        """Make several calls in few requests. A call that fails gives its ApiError as its answer."""
        if len(calls) < 2 or _RESULT_REFERENCE.search(json.dumps([params for _action, params in calls])):
            return [_answer_or_error(self.read if repeatable else self.write, call) for call in calls]
        # Reads are split evenly, so that their requests end together.
        size = math.ceil(len(calls) / math.ceil(len(calls) / _READS_TOGETHER)) if repeatable else _WRITES_TOGETHER
        groups = [calls[start : start + size] for start in range(0, len(calls), size)]
        parts = self.transport.side_by_side(lambda group: self._multirequest(group, repeatable=repeatable), groups)
        answers = [answer for group in parts for answer in group]
        if repeatable:
            return list(map(self._past_faults, calls, answers))
        if fault := next(filter(_is_passing_fault, answers), None):
            raise LostAnswerError(str(fault), fault.code, **fault.details)
        return answers

    def list_all(self, action: str, *, first: Any = None, **params: Any) -> list[dict[str, Any]]:
        """Read a list to its end. ``first`` is its first page, if a batch has already brought that."""
        for _attempt in range(3):
            page = first or self.read(action, **params, **pager(1))
            total, first = int(page["totalCount"]), None
            # The last page comes first, so that a list which is too long is refused at once.
            later = [self._page(action, params, index) for index in range(math.ceil(total / PAGE_SIZE), 1, -1)]
            pages = [page, *reversed(later)]
            rows = {repr(row): row for page in pages for row in page.get("objects") or []}
            # A row that moved between pages while they were read would be missed.
            if not later or len(rows) >= max(int(page["totalCount"]) for page in pages):
                return list(rows.values())
        raise TransportError(f"{action} kept changing while its pages were read. Run again.", "unstable_list")

    def _page(self, action: str, params: Mapping[str, Any], index: int) -> Any:
        try:
            return self.read(action, **params, **pager(index))
        except ApiError as error:
            if error.code != "QUERY_EXCEEDED_MAX_MATCHES_ALLOWED":
                raise
        raise InputError(
            f"Kaltura gives at most {MOST_INDEXED_ROWS} rows of {action}, and this question has more. "
            "Ask for less at once, such as a category further down the tree.",
            TOO_MANY_ROWS,
        )

    def _past_faults(self, call: Call, answer: Any) -> Any:
        """A read that met a passing fault inside a multirequest is tried again by itself, with the usual retries."""
        if not _is_passing_fault(answer):
            return answer
        try:
            return _answer_or_error(self.read, call)
        except TransportError:
            # It fails alone, and only for whoever needs its answer.
            return answer

    def _multirequest(self, calls: Sequence[Call], *, repeatable: bool) -> list[Any]:
        """Send again only the parts that did not run: those that met the rate limit, or an expired session."""
        answers: dict[int, Any] = {}

        def send(ks: str) -> None:
            waiting = [number for number in range(len(calls)) if number not in answers]
            body: dict[str, Any] = {"ks": ks}
            for position, number in enumerate(waiting, 1):
                service, _dot, verb = calls[number][0].partition(".")
                # The request's own nocache does not reach its parts.
                body[str(position)] = {**calls[number][1], "service": service, "action": verb, "ks": ks, "nocache": 1}
            parts = self.transport.post("multirequest", body, repeatable=repeatable)
            refusal = None
            for number, part in zip(waiting, parts, strict=True):
                answer = self.transport.api_error(calls[number][0], part) if is_error(part) else part
                if isinstance(answer, ApiError) and answer.details.get("reason", "INVALID_STR") != "INVALID_STR":
                    refusal = answer
                elif not is_blocked(part):
                    answers[number] = answer
            if refusal:
                raise refusal

        self._in_session(send)
        while len(answers) < len(calls):
            self.transport.slow_down(0, 1)
            self._in_session(send)
        return [answers[number] for number in range(len(calls))]

    def _in_session(self, send: Callable[[str], Any]) -> Any:
        ks = self._ks
        try:
            return send(ks)
        except ApiError as error:
            if not self._renew or error.details.get("reason") != "EXPIRED":
                raise
        with self._renewing:
            if self._ks == ks:
                self._ks = self._renew()
        return send(self._ks)


def key_of(call: Call) -> str:
    return json.dumps(call, sort_keys=True)


def pager(index: int, size: int = PAGE_SIZE) -> dict[str, Any]:
    return {"pager": {"objectType": "KalturaFilterPager", "pageSize": size, "pageIndex": index}}


def where(kind: str, **conditions: Any) -> dict[str, Any]:
    return {"filter": {"objectType": f"Kaltura{kind}Filter", **conditions}}


def only(fields: str, *, but: bool = False) -> dict[str, Any]:
    """Ask for these fields alone, or for all but these."""
    return {"responseProfile": {"objectType": "KalturaDetachedResponseProfile", "type": 1 + but, "fields": fields}}


def answer_of(answer: Any, *missing: str) -> Any:
    """Unwrap one answer of a batch: None for the error codes that mean "no such object"."""
    if not isinstance(answer, ApiError):
        return answer
    if answer.code in missing:
        return None
    raise answer


def admin_client(transport: Transport, credential: Credential | None) -> tuple[Client, str]:
    """Log in. Return the client, and the privileges line of its sessions."""
    if credential is None:
        raise InputError(
            "No admin credential was given. Set KALTURA_ADMIN_SECRET, or admin_secret, admin_ks, or admin_token_id "
            "with admin_token_secret. For the role, put partner_access_ before those names.",
            "missing_option",
        )
    if credential.admin_ks:
        return Client(transport, credential.admin_ks), _checked_line(transport, credential.admin_ks)

    def start() -> dict[str, Any]:
        if credential.admin_secret:
            session = {"type": 2, "userId": "", "expiry": _SESSION_SECONDS, "privileges": "disableentitlement"}
            return session | {"ks": login.with_secret(transport, credential.admin_secret, **session)}
        token = (credential.admin_token_id, credential.admin_token_secret, credential.hash_type)
        return login.with_token(transport, *token, _SESSION_SECONDS)

    first = start()
    return Client(transport, first["ks"], lambda: str(start()["ks"])), first.get("privileges") or ""


def _is_passing_fault(answer: Any) -> bool:
    return isinstance(answer, ApiError) and answer.code in PASSING_FAULTS


def _answer_or_error(send: Callable[..., Any], call: Call) -> Any:
    try:
        return send(call[0], **call[1])
    except ApiError as error:
        return error


def _checked_line(transport: Transport, ks: str) -> str:
    """A session names its own account, so without this check a wrong partner_id would go unnoticed."""
    try:
        info = transport.post("session.get", {"ks": ks})
    except ApiError as error:
        raise LoginError(
            f"Kaltura did not accept admin_ks ({error.details.get('reason', error.code)}). "
            "Give a live ADMIN session, or use admin_secret.",
            "rejected_credential",
        ) from None
    if (account := int(info["partnerId"])) != transport.endpoint.partner_id:
        raise LoginError(
            f"admin_ks belongs to account {account}, but partner_id is {transport.endpoint.partner_id}. Correct one.",
            "other_account",
        )
    return str(info.get("privileges") or "")
