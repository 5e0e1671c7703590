"""Which addresses the privilege urirestrict lets a session use. This follows kSessionBase::isValidUriRestrict."""

from __future__ import annotations

import re

from .permissions import spelling

_SERVICES = "/api_v3/service/"


def allows_call(restriction: str, action: str) -> bool:
    service, verb = spelling.called_as(action)
    # Kaltura ignores the letter case of a call's name, so the holder can spell it as the pattern does.
    address = f"{_SERVICES}{service}/action/{verb}".lower()
    return any(_leaves_the_call_open(each) or _fits(each, address) for each in _patterns(restriction))


def allows_files(restriction: str) -> bool:
    return any(each.startswith("/p/") or _fits(each, "/p/") for each in _patterns(restriction))


def _patterns(restriction: str) -> list[str]:
    return restriction.lower().replace("/api_v3/index.php/", "/api_v3/").split("|")


def _fits(pattern: str, address: str) -> bool:
    if pattern.endswith("*") and address.startswith(pattern[:-1]):
        return True
    return re.match(rf"{re.escape(address)}([/?]|$)", pattern) is not None


def _leaves_the_call_open(pattern: str) -> bool:
    """An address that names no action takes it from the request's body, as a multirequest does."""
    if _fits(pattern, f"{_SERVICES}multirequest"):
        return True
    return pattern.startswith("/api_v3") and not pattern.startswith(_SERVICES)
