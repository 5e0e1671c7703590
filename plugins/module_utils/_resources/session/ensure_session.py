"""Starting and ending sessions."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ..._api import login
from ..._api.client import Client
from ..._api.settings import HASH_TYPES
from ..._arguments import Arguments, Options, Result
from ..._errors import ApiError, InputError
from ..._model import privileges
from ..._model.permissions import spelling
from ..._model.token import SESSION_TYPES, session_type_name
from ..._values import text, times
from ..._values.plain_data import plain
from ..aggregate import Resource
from ..changes import Change, ChangeKind, Effect
from ..role import roles
from ..run import Outcome, Run
from . import probes, proof
from .proof import Proof

ARGUMENTS: Arguments = {
    "source": {"type": "str", "choices": ["token", "admin_secret"], "default": "token"},
    "token_id": {"type": "str", "no_log": False},
    "token_secret": {"type": "str", "no_log": True},
    "hash_type": {"type": "str", "choices": list(HASH_TYPES)},
    "user_id": {"type": "str"},
    "session_type": {"type": "str", "choices": list(SESSION_TYPES)},
    "privileges": {"type": "list", "elements": "str"},
    "duration": {"type": "str"},
    "verify": {"type": "bool", "default": False},
    "expect_permissions": {"type": "list", "elements": "str"},
    "expect_categories": {"type": "list", "elements": "int"},
    "expect_allowed": {"type": "list", "elements": "str"},
    "expect_refused": {"type": "list", "elements": "str"},
    "allow_untried": {"type": "bool", "default": False},
    "return_secret": {"type": "bool", "default": True, "no_log": False},
    "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
    "ks": {"type": "str", "no_log": True},
    "force": {"type": "bool", "default": False},
}

_OPTIONS = {
    "token": ("token_id", "token_secret", "hash_type"),
    "admin_secret": ("user_id", "session_type", "privileges"),
}


@dataclass(frozen=True)
class Session:
    ks: str = field(default="", repr=False)
    expiry: int | None = None
    user_id: str = ""
    session_type: str = "user"
    privileges: str = ""
    # For one that came from a token.
    hash_type: str | None = None
    proof: Proof | None = None

    def shown(self) -> Result:
        return {"state": "present"}


def ensure(run: Run, params: Options) -> Outcome[Session]:
    if params["state"] != "absent":
        return run.outcome(_start(run, params))
    if text.is_blank(params["ks"]):
        raise InputError("state: absent needs ks, the session to end, and it is missing or empty.", "missing_option")
    run.converge(lambda: _end(run, "".join(params["ks"].split()), force=params["force"]))
    return run.outcome(None)


def result(_run: Run, params: Options, outcome: Outcome[Session]) -> Result:
    session = outcome.after
    if session is None:
        return {}
    return {
        "session": {
            **({"ks": session.ks} if params["return_secret"] else {}),
            "expires_at": times.iso(session.expiry),
            "user_id": session.user_id,
            "session_type": session.session_type,
            "privileges": session.privileges,
            **({"hash_type": session.hash_type} if session.hash_type else {}),
            **(plain(session.proof) or {}),
        }
    }


def _start(run: Run, params: Options) -> Session:
    _check_together(params)
    duration = None if params["duration"] is None else times.session_length(params["duration"], "duration")
    expected = _expected(params)
    start = _from_token if params["source"] == "token" else _from_secret
    session = start(run, params, duration)
    if expected is None:
        return session
    # Verifying would use up calls that are meant for the caller.
    is_counted = params["return_secret"] and privileges.parse(session.privileges).value("actionslimit")
    client = Client(run.account.transport, (start(run, params, duration) if is_counted else session).ks)
    found = proof.prove(client, expected)
    if expected.is_given and not params["allow_untried"]:
        run.warn(*(f"An expectation was NOT TRIED. {why}." for why in found.unproven))
    return replace(session, proof=found)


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


def _from_token(run: Run, params: Options, duration: int | None) -> Session:
    if text.is_blank(params["token_id"]) or text.is_blank(params["token_secret"]):
        raise InputError(
            "A session from a token needs token_id and token_secret, and one is missing or empty. "
            "For a session from the account's secret, set source: admin_secret.",
            "missing_option",
        )
    token = (params["token_id"].strip(), params["token_secret"].strip(), params["hash_type"])
    info = login.with_token(run.account.transport, *token, duration)
    return Session(
        ks=info["ks"],
        expiry=int(info["expiry"]),
        user_id=info.get("userId") or "",
        session_type=session_type_name(info.get("sessionType")) or "user",
        privileges=info.get("privileges") or "",
        hash_type=info["hashType"],
    )


def _from_secret(run: Run, params: Options, duration: int | None) -> Session:
    account = run.account
    if account.credential is None or not account.credential.admin_secret:
        raise InputError("source: admin_secret needs admin_secret, or KALTURA_ADMIN_SECRET.", "missing_option")
    session_privileges = privileges.checked(params["privileges"])
    roles.check_restricting(run, session_privileges)
    session = Session(
        user_id="" if params["user_id"] is None else text.user_id(params["user_id"]),
        session_type=params["session_type"] or "user",
        privileges=str(session_privileges),
    )
    duration = duration or times.HOUR
    asked = account.now() + duration
    ks = login.with_secret(
        account.transport,
        account.credential.admin_secret,
        type=SESSION_TYPES[session.session_type],
        userId=session.user_id,
        privileges=session.privileges,
        expiry=duration,
    )
    # Kaltura cuts the length to the account's maximum without a word.
    expiry = int(account.admin.read("session.get", session=ks)["expiry"])
    if expiry < asked - times.MINUTE:
        run.warn(f"The account allows no session that long, so this one ends at {times.iso(expiry)}.")
    return replace(session, ks=ks, expiry=expiry)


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
    run.found.append(Session())
    run.write(Change(ChangeKind.SESSION_ENDED, Effect.NARROWS), "session.end", through=own)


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


SESSION = Resource("session", ARGUMENTS, ("token_id",), ensure, result, Session.shown)
