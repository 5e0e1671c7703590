"""The two ways to start a session: from the account's secret, or from an application token."""

from __future__ import annotations

import functools
import hashlib
import threading
from typing import Any

from .._errors import ApiError, LoginError, TransportError
from .settings import HASH_TYPES
from .transport import Transport

_ONE_WIDGET = threading.Lock()
_UNKNOWN_ACCOUNT = (
    "SERVICE_FORBIDDEN_CONTENT_BLOCKED",
    "INVALID_WIDGET_ID",
    "INVALID_PARTNER_ID",
    "UNKNOWN_PARTNER_ID",
)
_TOKEN_PROBLEMS = {
    "APP_TOKEN_ID_NOT_FOUND": "does not exist in this account. Check the id, or whether it was revoked.",
    "APP_TOKEN_EXPIRED": "has expired or is disabled. Give it a later expiry, or enable it.",
    "APP_TOKEN_NOT_ACTIVE": "is not active. Use another token.",
    "INVALID_APP_TOKEN_HASH": "did not accept the secret. Check the secret and the hash type.",
}


def with_secret(transport: Transport, secret: str, **session: Any) -> str:
    account = transport.endpoint.partner_id
    try:
        ks = transport.post("session.start", {"secret": secret, "partnerId": account, **session})
    except ApiError as error:
        if error.code == "START_SESSION_ERROR":
            raise LoginError(
                f"Kaltura did not accept admin_secret for account {account}. Copy the Administrator Secret, "
                "not the User Secret, from the KMC's Integration Settings, and check partner_id.",
                "rejected_credential",
            ) from None
        raise _account_error(transport, error) from None
    return _session_text(transport, ks)


def with_token(
    transport: Transport, token_id: str, secret: str, hash_type: str | None, duration: int | None
) -> dict[str, Any]:
    """Return Kaltura's session info, with the hash type that worked."""
    with _ONE_WIDGET:
        widget = _widget_session(transport)
    params = {"ks": widget, "id": token_id} | ({"expiry": duration} if duration else {})
    code = "INVALID_APP_TOKEN_HASH"
    for candidate in [hash_type] if hash_type else HASH_TYPES:
        digest = hashlib.new(candidate.lower(), (widget + secret).encode(), usedforsecurity=False).hexdigest()
        try:
            return {**transport.post("appToken.startSession", {**params, "tokenHash": digest}), "hashType": candidate}
        except ApiError as error:
            code = error.code
            if code not in _TOKEN_PROBLEMS:
                raise
            if code != "INVALID_APP_TOKEN_HASH":
                break
    # An id is short. Anything longer may be the secret, pasted into the wrong field.
    shown = token_id if len(token_id) <= 16 else "with that id"
    raise LoginError(f"The token {shown} {_TOKEN_PROBLEMS[code]}", code)


@functools.cache
def _widget_session(transport: Transport) -> str:
    """The anonymous session that every exchange starts from. It lasts a day, so one serves a whole task."""
    try:
        answer = transport.post("session.startWidgetSession", {"widgetId": f"_{transport.endpoint.partner_id}"})
    except ApiError as error:
        raise _account_error(transport, error) from None
    return _session_text(transport, answer.get("ks") if isinstance(answer, dict) else None)


def _session_text(transport: Transport, ks: object) -> str:
    if not isinstance(ks, str):
        raise TransportError(
            f"{transport.endpoint.url} answered, but with no session. Check service_url.", "not_kaltura"
        )
    return ks


def _account_error(transport: Transport, error: ApiError) -> Exception:
    if error.code not in _UNKNOWN_ACCOUNT:
        return error
    return LoginError(
        f"Account {transport.endpoint.partner_id} is unknown or blocked at {transport.endpoint.url}. "
        "Check partner_id, and that service_url is the account's region.",
        "unknown_account",
    )
