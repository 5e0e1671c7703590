"""Reading, writing and revoking single tokens, and keeping the account's list of them true."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..._errors import InputError
from ..._rules import text
from ..._rules.changes import Change, Effect, Kind
from ..._rules.token import Token
from ..._wire.client import PAGE_SIZE, Call, key_of, pager, where
from ..run import Run, differing


def everything(run: Run) -> list[Token]:
    return list(run.account.tokens.values())


def read(run: Run, ids: Iterable[str], also: Sequence[Call] = ()) -> list[Token]:
    """Read these tokens afresh, with their secrets. Those that are gone are left out."""
    calls = [("appToken.get", {"id": token_id}) for token_id in ids]
    for call in [] if run.check_mode else calls:
        run.fetched.pop(key_of(call), None)
    run.prefetch([*calls, *also])
    answers = [run.read(call, "APP_TOKEN_ID_NOT_FOUND") for call in calls]
    return [Token.of(answer) for answer in answers if answer]


def read_many(run: Run, ids: Sequence[str]) -> list[Token]:
    """Like ``read``, but first through the list, which answers for many tokens in the time of a few."""
    listed: dict[str, Token] = {}
    for group in text.batches(ids, PAGE_SIZE):
        call = ("appToken.list", where("AppToken", idIn=",".join(group)) | pager(1))
        page = run.read(call, "SERVICE_FORBIDDEN") or {}
        listed |= {row["id"]: Token.of(row) for row in page.get("objects") or []}
    return [*listed.values(), *read(run, [token_id for token_id in ids if token_id not in listed])]


def named(run: Run, name: str, also: Sequence[Call] = ()) -> list[Token]:
    """Return the tokens of one name. Only a run that may write needs them afresh, and with their secrets."""
    listed = [token for token in everything(run) if token.is_named(name)]
    if run.check_mode:
        return listed
    return [token for token in read(run, [token.id for token in listed], also) if token.is_named(name)]


def named_with_rivals(run: Run, name: str, user_id: str | None) -> list[Token]:
    """Like ``named``, with any token that another run has made since the account's list was read."""
    since = {"createdAtGreaterThanOrEqual": run.account.tokens_listed_at - 5}
    recent = refresh(run, **since, **({"sessionUserIdEqual": user_id} if user_id else {}))
    older = {token.id for token in everything(run) if token.is_named(name)} - {token.id for token in recent}
    return [token for token in (*read(run, older), *recent) if token.is_named(name)]


def refresh(run: Run, **conditions: Any) -> list[Token]:
    rows = run.account.admin.list_all("appToken.list", **where("AppToken", **conditions))
    return [_remember(run, Token.of(row)) for row in rows]


def add(run: Run, token: Token, change: Change) -> Token:
    fields = {key: value for key, value in token.fields().items() if value is not None}
    answer = run.write(change, "appToken.add", appToken={"objectType": "KalturaAppToken", **fields})
    return _remember(run, Token.of(answer)) if answer else token


def update(run: Run, current: Token, wanted: Token, change: Change) -> bool:
    """Send what differs, and say whether anything did."""
    fields: dict[str, Any] = {
        f"{key}__null" if value is None else key: "" if value is None else value
        for key, value in differing(current.fields(), wanted.fields()).items()
    }
    body = {"objectType": "KalturaAppToken", **fields}
    if fields and (answer := run.write(change, "appToken.update", id=current.id, appToken=body)):
        _remember(run, Token.of(answer))
    return bool(fields)


def revoke(run: Run, token: Token) -> None:
    change = Change(Kind.TOKEN_REVOKED, Effect.NARROWS, token.id)
    last_session_end = run.account.now() + token.session_duration
    if token.stored_expiry is not None and token.stored_expiry < last_session_end and token.session_duration:
        # Kaltura may remember a revocation only until the token's expiry, which live sessions can outlast.
        # A session length of zero keeps the token useless while its expiry is moved.
        update(run, token, replace(token, stored_expiry=last_session_end, session_duration=0), change)
    discard(run, token, change)


def discard(run: Run, token: Token, change: Change) -> None:
    run.write(change, "appToken.delete", id=token.id)
    if not run.check_mode:
        run.account.tokens.pop(token.id, None)


def release(run: Run, subject: str, uses: Callable[[Token], bool], *, force: bool, revoked: Sequence[str] = ()) -> None:
    """Make sure that no token uses an object that is about to be deleted."""
    revoked = revoked if run.check_mode else ()
    ids = [token.id for token in everything(run) if uses(token) and token.id not in revoked]
    users = [token for token in read(run, ids) if uses(token)]
    if users and not force:
        raise InputError(
            f"{subject} is used by the token {text.listing(token.label for token in users)}. "
            "Revoke the token first, or set force: true to revoke it now.",
            "in_use",
            token_ids=[token.id for token in users],
        )
    for token in users:
        revoke(run, token)


def _remember(run: Run, token: Token) -> Token:
    run.account.tokens[token.id] = replace(token, secret="")
    return token
