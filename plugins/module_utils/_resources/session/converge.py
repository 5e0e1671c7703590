"""Starting and ending sessions."""

from __future__ import annotations

from typing import Any

from ..._arguments import Options
from ..._errors import ApiError, InputError
from ..._rules import privileges, probes, spelling, text, times
from ..._rules.changes import Change, Effect, Kind
from ..._rules.token import SESSION_TYPES, session_type_name
from ..._wire import login
from ..._wire.client import Client
from ..role import lookup as roles
from ..run import Run
from . import proof

_OPTIONS = {
    "token": ("token_id", "token_secret", "hash_type"),
    "admin_secret": ("user_id", "session_type", "privileges"),
}


def ensure(run: Run, params: Options) -> dict[str, Any]:
    if params["state"] != "absent":
        return {"session": _start(run, params)}
    if text.is_blank(params["ks"]):
        raise InputError("state: absent needs ks, the session to end, and it is missing or empty.", "missing_option")
    run.converge(lambda: _end(run, "".join(params["ks"].split()), force=params["force"]))
    return {}


def _start(run: Run, params: Options) -> dict[str, Any]:
    _check_together(params)
    duration = None if params["duration"] is None else times.session_length(params["duration"], "duration")
    expected = _expected(params)
    start = _from_token if params["source"] == "token" else _from_secret
    session = start(run, params, duration)
    if expected:
        # Verifying would use up calls that are meant for the caller.
        is_counted = params["return_secret"] and privileges.parse(session["privileges"]).value("actionslimit")
        client = Client(run.account.transport, (start(run, params, duration) if is_counted else session)["ks"])
        session |= proof.prove(client, expected)
    if not params["return_secret"]:
        del session["ks"]
    return session


def _check_together(params: Options) -> None:
    if params["ks"] is not None:
        raise InputError("ks is the session to end. Add state: absent, or remove ks.", "conflicting_options")
    source = params["source"]
    for other, options in _OPTIONS.items():
        if other != source and (stray := [option for option in options if params[option] is not None]):
            raise InputError(
                f"{text.listing(stray)} can only go with source: {other}, but source is {source}. Remove one of them.",
                "conflicting_options",
            )


def _expected(params: Options) -> proof.Expected | None:
    """Return None if the session is not to be verified."""
    if not params["verify"] and all(params[option] is None for option in params if option.startswith("expect_")):
        return None
    calls = ([_probe(name) for name in text.words(params[key], key)] for key in ("expect_allowed", "expect_refused"))
    return proof.Expected(params["expect_permissions"], params["expect_categories"], *calls)


def _probe(written: str) -> str:
    try:
        return spelling.resolve(written, probes.PARAMETERS)
    except InputError:
        # The result says that it could not be tried.
        return written.lower()


def _from_token(run: Run, params: Options, duration: int | None) -> dict[str, Any]:
    if text.is_blank(params["token_id"]) or text.is_blank(params["token_secret"]):
        raise InputError(
            "A session from a token needs token_id and token_secret, and one is missing or empty. "
            "For a session from the account's secret, set source: admin_secret.",
            "missing_option",
        )
    token = (params["token_id"].strip(), params["token_secret"].strip(), params["hash_type"])
    info = login.with_token(run.account.transport, *token, duration)
    return {
        "ks": info["ks"],
        "expires_at": times.iso(int(info["expiry"])),
        "user_id": info.get("userId") or "",
        "session_type": session_type_name(info.get("sessionType")) or "user",
        "privileges": info.get("privileges") or "",
        "hash_type": info["hashType"],
    }


def _from_secret(run: Run, params: Options, duration: int | None) -> dict[str, Any]:
    account = run.account
    if account.credential is None or not account.credential.admin_secret:
        raise InputError("source: admin_secret needs admin_secret, or KALTURA_ADMIN_SECRET.", "missing_option")
    line = privileges.checked(params["privileges"])
    roles.check_restricting(run, line)
    session = {
        "user_id": "" if params["user_id"] is None else text.user_id(params["user_id"]),
        "session_type": params["session_type"] or "user",
        "privileges": str(line),
    }
    duration = duration or times.HOUR
    asked = account.now() + duration
    ks = login.with_secret(
        account.transport,
        account.credential.admin_secret,
        type=SESSION_TYPES[session["session_type"]],
        userId=session["user_id"],
        privileges=session["privileges"],
        expiry=duration,
    )
    # Kaltura cuts the length to the account's maximum without a word.
    expiry = int(account.admin.read("session.get", session=ks)["expiry"])
    if expiry < asked - times.MINUTE:
        run.warn(f"The account allows no session that long, so this one ends at {times.iso(expiry)}.")
    return {"ks": ks, "expires_at": times.iso(expiry), **session}


def _end(run: Run, ks: str, *, force: bool) -> None:
    own = Client(run.account.transport, ks)
    try:
        own.read("permission.getCurrentPermissions")
    except ApiError as error:
        if error.details.get("reason") in ("EXPIRED", "LOGOUT"):
            return
        if error.details.get("reason") == "INVALID_STR":
            raise InputError("ks is not a session of this server. Check that it was copied whole.") from None
    if not force:
        _check_origin(run, own, ks)
    run.compare("session", {"state": "present"}, {"state": "absent"})
    run.write(Change(Kind.SESSION_ENDED, Effect.NARROWS), "session.end", through=own)


def _check_origin(run: Run, own: Client, ks: str) -> None:
    try:
        info = run.account.admin.read("session.get", session=ks) if run.account.credential else own.read("session.get")
    except ApiError:
        raise InputError(
            "It cannot be told whether this session came from a token, and ending one that did locks the token out. "
            "Give an admin credential so that it can be looked up, or set force: true.",
            "unknown_origin",
        ) from None
    keys = set(map(privileges.key_of, privileges.parse(info.get("privileges") or "").rest))
    if keys & {"apptoken", "sessionid"}:
        raise InputError(
            "This session came from a token, and ending it locks out all of the token's sessions, later ones too. "
            "Let it expire, or set force: true.",
            "token_session",
        )
