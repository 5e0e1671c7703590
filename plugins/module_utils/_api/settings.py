"""Where to connect and as whom, from a task's options and then the environment."""

from __future__ import annotations

import ipaddress
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

from .._errors import InputError
from .._values import text

HASH_TYPES = ("SHA256", "SHA1", "SHA512", "MD5")
DEFAULT_URL = "https://www.kaltura.com"
OPTIONS: dict[str, dict[str, Any]] = {
    "service_url": {"type": "str"},
    "partner_id": {"type": "str"},
    "admin_secret": {"type": "str", "no_log": True},
    "admin_ks": {"type": "str", "no_log": True},
    "admin_token_id": {"type": "str", "no_log": False},
    "admin_token_secret": {"type": "str", "no_log": True},
    "admin_token_hash_type": {"type": "str", "no_log": False},
    "validate_certs": {"type": "bool"},
    "ca_path": {"type": "path"},
    "timeout": {"type": "int"},
    "retries": {"type": "int"},
    "concurrency": {"type": "int"},
}
_CREDENTIALS = (("admin_secret",), ("admin_ks",), ("admin_token_id", "admin_token_secret"))


@dataclass(frozen=True)
class Endpoint:
    url: str
    partner_id: int
    verify: bool | str
    timeout: int
    retries: int
    concurrency: int

    @property
    def is_exposed(self) -> bool:
        """Whether secrets would cross a network unencrypted."""
        parts = urlsplit(self.url)
        try:
            return parts.scheme == "http" and not ipaddress.ip_address(parts.hostname or "").is_loopback
        except ValueError:
            return parts.hostname != "localhost" and parts.scheme == "http"


@dataclass(frozen=True)
class Credential:
    """Exactly one of a secret, a session, or a token's id and secret."""

    admin_secret: str = field(default="", repr=False)
    admin_ks: str = field(default="", repr=False)
    admin_token_id: str = ""
    admin_token_secret: str = field(default="", repr=False)
    hash_type: str | None = None


def endpoint(params: Mapping[str, Any]) -> Endpoint:
    partner_id = _setting(params, "partner_id")
    if not partner_id:
        raise InputError(
            "No account was given. Set KALTURA_PARTNER_ID, or partner_id (for the role, partner_access_partner_id).",
            "missing_option",
        )
    ca_path = os.path.expanduser(_setting(params, "ca_path"))
    if ca_path and not os.path.exists(ca_path):
        raise InputError(f'ca_path "{ca_path}" does not exist. Give the path of a PEM file of CA certificates.')
    return Endpoint(
        url=_service_url(_setting(params, "service_url") or DEFAULT_URL),
        partner_id=_account_id(partner_id),
        verify=text.flag(_setting(params, "validate_certs") or True, "validate_certs") and (ca_path or True),
        timeout=text.whole_number(_setting(params, "timeout") or 30, "timeout", 1, 3600),
        retries=text.whole_number(_setting(params, "retries") or 4, "retries", 0, 20),
        concurrency=text.whole_number(_setting(params, "concurrency") or 4, "concurrency", 1, 32),
    )


def credential(params: Mapping[str, Any]) -> Credential | None:
    """A kind of credential named in the options hides every other kind in the environment."""
    kinds = [kind for kind in _CREDENTIALS if any(not text.is_blank(params.get(name)) for name in kind)]
    if not kinds:
        kinds = [kind for kind in _CREDENTIALS if any(_setting({}, name) for name in kind)]
        if kinds:
            _check_same_account(params.get("partner_id"), _setting({}, "partner_id"), "the environment")
    if not kinds:
        return None
    if len(kinds) > 1:
        given = " and ".join(kind[0] for kind in kinds)
        raise InputError(f"Several admin credentials were given: {given}. Keep one.", "conflicting_options")
    values = {name: _setting(params, name) for name in kinds[0]}
    if not all(values.values()):
        raise InputError("admin_token_id and admin_token_secret belong together. Give both.", "missing_option")
    hash_type = _setting(params, "admin_token_hash_type")
    return Credential(
        **values, hash_type=text.choice(hash_type, HASH_TYPES, "admin_token_hash_type") if hash_type else None
    )


def hidden_defaults(options: Mapping[str, Any], defaults: Mapping[str, Any]) -> list[str]:
    """Return the options that came from module_defaults, and that another kind of credential in the task hides."""
    given = [kind for kind in _CREDENTIALS if any(not text.is_blank(options.get(name)) for name in kind)]
    inherited = [kind for kind in given if all(options.get(name) == defaults.get(name) for name in kind)]
    if inherited and inherited == given:
        _check_same_account(options.get("partner_id"), defaults.get("partner_id"), "module_defaults")
        return []
    return [name for kind in inherited for name in kind if name in options]


def _check_same_account(meant: object, of_credential: object, source: str) -> None:
    """A secret must not be sent with another account's id, and so perhaps to that account's server."""
    if text.is_number(meant) and text.is_number(of_credential) and int(str(meant)) != int(str(of_credential)):
        raise InputError(
            f"The account is {str(meant).strip()}, but the admin credential comes from {source}, which is set to "
            f"account {of_credential}. Give the credential in the same place as the account's id.",
            "other_account",
        )


def _setting(params: Mapping[str, Any], name: str) -> str:
    value = params.get(name)
    return (os.environ.get(f"KALTURA_{name.upper()}", "") if text.is_blank(value) else str(value)).strip()


def _account_id(value: str) -> int:
    # Not echoed: a secret pasted into the wrong field must stay out of the output.
    if not text.is_number(value) or not int(value):
        raise InputError("partner_id is not a number. The KMC shows it under Settings, Integration Settings.")
    return int(value)


def _service_url(value: str) -> str:
    try:
        parts = urlsplit(value)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if usable and "@" not in value and (re.search(r"/kmc(ng|\d)?(/|$)", parts.path) or parts.netloc.startswith("kmc.")):
        host = re.sub(
            r"^kmc(?=\.\w\w\.kaltura\.com$)", "api", parts.netloc.replace("kmc.kaltura.com", "www.kaltura.com")
        )
        if host != parts.netloc or "kmc" in parts.path:
            raise InputError(f"service_url is an address of the KMC, not of the API. Try {parts.scheme}://{host}.")
    if not usable or re.search(r"[@?#\s]", value):
        raise InputError(f"service_url must look like {DEFAULT_URL}: a scheme and a host, with no password or query.")
    return re.sub(r"(/+api_v3(/index\.php)?)?/*$", "", parts.geturl())
