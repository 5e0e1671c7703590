"""Reading, writing and revoking single tokens, and keeping the account's list of them true."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..._api.client import PAGE_SIZE, Call, key_of, pager, where
from ..._errors import InputError, KalturaError
from ..._model.token import Token
from ..._values import text
from ..changes import Change, ChangeKind, Effect
from ..run import OvertakenError, Run, differing


class StoppedError(OvertakenError):
    """Another run disabled the token between a read and a write."""


def everything(run: Run) -> list[Token]:
    return list(run.account.tokens.values())


def read(run: Run, ids: Iterable[str], also: Sequence[Call] = ()) -> list[Token]:
    """Read these tokens afresh, with their secrets. Those that are gone are left out."""
    calls = [("appToken.get", {"id": token_id}) for token_id in ids]
    for call in [] if run.check_mode else calls:
        run.fetched.pop(key_of(call), None)
    run.prefetch([*calls, *also])
    answers = [run.read(call, "APP_TOKEN_ID_NOT_FOUND") for call in calls]
    return [Token.from_api(answer) for answer in answers if answer]


def read_many(run: Run, ids: Sequence[str]) -> list[Token]:
    """Like ``read``, but first through the list, which answers for many tokens in the time of a few."""
    listed = _listed(run, ids)
    incomplete = [token_id for token_id in ids if token_id not in listed or not listed[token_id].secret]
    return list((listed | {token.id: token for token in read(run, incomplete)}).values())


def secret_of(run: Run, token: Token) -> str:
    """Kaltura may leave the secret out of any one kind of answer, so ask in each way."""
    secret = token.secret or next((each.secret for each in read_many(run, [token.id])), "")
    if not secret:
        raise no_secret(token.id)
    return secret


def no_secret(token_id: str) -> KalturaError:
    return KalturaError(
        f"Kaltura left the secret of the token {token_id} out of its answers, so it could not be handed out. "
        "Run again with the account's admin_secret, to which Kaltura shows it.",
        "no_secret",
    )


def _listed(run: Run, ids: Sequence[str]) -> dict[str, Token]:
    listed: dict[str, Token] = {}
    for group in text.batches(ids, PAGE_SIZE):
        call = ("appToken.list", where("AppToken", idIn=",".join(group)) | pager(1))
        page = run.read(call, "SERVICE_FORBIDDEN") or {}
        listed |= {row["id"]: Token.from_api(row) for row in page.get("objects") or []}
    return listed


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
    return [_remember(run, Token.from_api(row)) for row in rows]


def add(run: Run, token: Token, change: Change) -> Token:
    fields = {key: value for key, value in token.fields().items() if value is not None}
    answer = run.write(change, "appToken.add", appToken={"objectType": "KalturaAppToken", **fields})
    return _remember(run, Token.from_api(answer)) if answer else token


def update(run: Run, current: Token, wanted: Token, change: Change) -> bool:
    """Send what differs, and say whether anything did. A stop that lands meanwhile is put back.

    A stop changes both the description and the expiry, and Kaltura has no conditional write. So these two are sent
    apart, and each answer shows in the other whether the token was stopped since it was read.
    """
    steps = _steps(current, wanted)
    for step in steps:
        stored = _send(run, current, step, change)
        if stored and _was_stopped(run, step, stored):
            _put_stop_back(run, stored, wanted, change)
        current = step
    return bool(steps)


def _steps(current: Token, wanted: Token) -> list[Token]:
    """Return the token as it is to be after each write. The real expiry is never lost in between."""
    differences = differing(current.fields(), wanted.fields())
    places_a_hold = wanted.is_held and not current.is_held
    if places_a_hold or not {"description", "expiry"} <= differences.keys():
        return [wanted] if differences else []
    if wanted.is_disabled:
        return [replace(wanted, stored_expiry=current.stored_expiry), wanted]
    return [replace(wanted, description=current.description), wanted]


def _send(run: Run, current: Token, wanted: Token, change: Change) -> Token | None:
    fields: dict[str, Any] = {
        f"{key}__null" if value is None else key: "" if value is None else value
        for key, value in differing(current.fields(), wanted.fields()).items()
    }
    answer = run.write(change, "appToken.update", id=current.id, appToken={"objectType": "KalturaAppToken", **fields})
    return _remember(run, Token.from_api(answer)) if answer else None


def _was_stopped(run: Run, expected: Token, stored: Token) -> bool:
    if stored.is_held > expected.is_held:
        return True
    if expected.is_disabled:
        return False
    has_expired = stored.stored_expiry != expected.stored_expiry and stored.state(run.account.now()) != "present"
    return stored.is_disabled or has_expired


def _put_stop_back(run: Run, stored: Token, wanted: Token, change: Change) -> None:
    stopped = stored.disabled(
        stored.expiry if stored.is_disabled else wanted.expiry, run.account.now(), hold=stored.is_held
    )
    if stopped != stored:
        _send(run, stored, stopped, change)
    raise StoppedError(f"Another run keeps stopping the token {stored.label}. Run again.", "overtaken")


def revoke(run: Run, token: Token) -> None:
    change = Change(ChangeKind.TOKEN_REVOKED, Effect.NARROWS, token.id)
    last_session_end = run.account.now() + token.session_duration
    if token.stored_expiry is not None and token.stored_expiry < last_session_end and token.session_duration:
        # Kaltura may remember a revocation only until the token's expiry, which live sessions can outlast.
        # A session length of zero keeps the token useless while its expiry is moved.
        _send(run, token, replace(token, stored_expiry=last_session_end, session_duration=0), change)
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
