"""The failures that a module reports, as a readable ``msg`` and a structured ``failure``."""

from __future__ import annotations

import contextlib
import traceback
from collections.abc import Iterator
from typing import Any

from ._python_version import require_supported

# Every module loads this file before any other of the collection runs.
require_supported()


class KalturaError(Exception):
    """Any expected failure. ``code`` is stable, so that a playbook can branch on it."""

    kind = "error"

    def __init__(self, message: str, code: str, **details: Any) -> None:
        super().__init__(message)
        self.code = code
        self.details = details

    @property
    def failure(self) -> dict[str, Any]:
        return {"kind": self.kind, "code": self.code, **self.details}


class InputError(KalturaError):
    """What was asked is malformed, unknown or unsafe."""

    kind = "input"

    def __init__(self, message: str, code: str = "invalid_value", key: str | None = None, **details: Any) -> None:
        super().__init__(message, code, **details)
        # The key of a partner's spec that holds the mistake.
        self.key = key


class LoginError(KalturaError):
    """Kaltura did not accept a credential."""

    kind = "login"


class ApiError(KalturaError):
    """Kaltura answered with an error of its own; ``code`` is Kaltura's."""

    kind = "api"


class TransportError(KalturaError):
    """No usable answer came."""

    kind = "transport"


class LostAnswerError(TransportError):
    """A write may or may not have happened, so the state must be read again."""


class VerificationError(KalturaError):
    """Kaltura accepted a write, but holds or grants something else."""

    kind = "verification"


@contextlib.contextmanager
def about(key: str) -> Iterator[None]:
    """Lay any mistake that is found in here to this key of a spec."""
    try:
        yield
    except InputError as error:
        error.key = key
        raise


def as_failure(error: Exception) -> KalturaError:
    """Even a fault in this code may fail only the one object that met it, or it could hold up another's stop."""
    if isinstance(error, KalturaError):
        return error
    place = traceback.extract_tb(error.__traceback__)[-1]
    # Its message is left out, since that could hold a secret.
    return KalturaError(
        f"mediaops.kaltura met an unexpected {type(error).__name__} in {place.name}, line {place.lineno}. "
        "Please report that.",
        "internal_error",
    )
