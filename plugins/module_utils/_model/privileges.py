"""A session's privileges line: reading it as Kaltura does, writing it, and refusing one that misleads."""

from __future__ import annotations

import ipaddress
import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from .._errors import InputError
from .._values import text
from . import privilege_table
from .privilege_table import PRIVILEGES, Match, PrivilegeEffect

ENFORCED, ACCOUNT_DEFAULT, IGNORED = ENTITLEMENTS = ("enforced", "account_default", "ignored")
MAX_BYTES = 4000
# Values of setrole that bind a session to no role.
NO_ROLE = (None, "", "0", "*")
_TRIMMED = " \t\n\r\0\v"

_OWN_OPTIONS = {"setrole": "role", "privacycontext": "privacy_context", "iprestrict": "allowed_ips"}
_SET_BY_KALTURA = ("sessionid", "apptoken")
RESERVED = privilege_table.names()
_SWITCHES = privilege_table.names(match=Match.EXACT)
_LIMITS = tuple(name for name in privilege_table.names(PrivilegeEffect.LIMITS, Match.KEY) if name not in _OWN_OPTIONS)
_SWITCHED_LIMITS = tuple(
    name for name in privilege_table.names(PrivilegeEffect.LIMITS, Match.EXACT) if name != "enableentitlement"
)
_FOUND_ANYWHERE = privilege_table.names(PrivilegeEffect.GRANTS, Match.SUBSTRING)
# What a token's holder can add to any session, inside a key of its own.
ADDABLE_BY_HOLDER = tuple(f"{name}:*" for name in _FOUND_ANYWHERE)


@dataclass(frozen=True)
class SessionPrivileges:
    role: str | None = None
    list_all: bool = False
    entitlements: str = ACCOUNT_DEFAULT
    context: str | None = None
    allowed_ips: tuple[str, ...] = ()
    rest: tuple[str, ...] = ()
    # The keys that have * among their values. The holder of a token can replace all the values of such a key.
    replaceable: frozenset[str] = field(default=frozenset(), compare=False)

    def __str__(self) -> str:
        parts = (
            "list:*" if self.list_all else "",
            f"setrole:{self.role}" if self.role is not None else "",
            {ENFORCED: "enableentitlement", IGNORED: "disableentitlement"}.get(self.entitlements, ""),
            f"privacycontext:{self.context}" if self.context is not None else "",
            *self.rest,
            f"iprestrict:{'/'.join(self.allowed_ips)}" if self.allowed_ips else "",
        )
        return ",".join(part for part in parts if part)

    @property
    def limits(self) -> tuple[str, ...]:
        """The parts of ``rest`` that restrict a session."""
        return tuple(part for part in self.rest if key_of(part) in (*_LIMITS, *_SWITCHED_LIMITS))

    @property
    def grants(self) -> tuple[str, ...]:
        """The parts of ``rest`` that Kaltura reads, and that are no limit."""
        return tuple(part for part in self.rest if key_of(part) in PRIVILEGES and part not in self.limits)

    def holds(self, privilege: str, value: str = "*") -> bool:
        """Whether Kaltura finds a privilege that it looks for anywhere in the line."""
        if f"{privilege}:*" in self._text or f"{privilege}:{value}" in self._text:
            return True
        return any(value in part.partition(":")[2].split("/") for part in self.rest if key_of(part) == privilege)

    @cached_property
    def _text(self) -> str:
        return str(self)

    def value(self, key: str) -> str | None:
        return self._values.get(key)

    @cached_property
    def _values(self) -> dict[str, str]:
        return {key_of(part): part.partition(":")[2] for part in self.rest}


def key_of(part: str) -> str:
    return part.partition(":")[0]


def parse(stored: str) -> SessionPrivileges:
    """Read a token's line in the server's two steps. Keys are exact text in both.

    appToken.startSession joins the values of a repeated key with a slash, and trims nothing. kSessionBase then trims
    each part, but not around its colon, and keeps the last of the keys that have become equal.
    """
    joined: dict[str, list[str]] = {}
    for part in stored.split(","):
        key, _colon, value = part.partition(":")
        joined.setdefault(key, []).extend(value.split("/") if value else [])
    parts = (f"{key}:{'/'.join(values)}" if values else key for key, values in joined.items())
    session = dict(part.strip(_TRIMMED).partition(":")[::2] for part in parts)
    flags = {"list": "*", "enableentitlement": "", "disableentitlement": ""}
    held = {key for key, value in flags.items() if session.get(key) == value}
    written = filter(None, (part.strip(_TRIMMED) for part in stored.split(",")))
    ignored = IGNORED if "disableentitlement" in held else ACCOUNT_DEFAULT
    return SessionPrivileges(
        role=session.get("setrole"),
        list_all="list" in held,
        entitlements=ENFORCED if "enableentitlement" in held else ignored,
        context=session.get("privacycontext"),
        allowed_ips=tuple(session["iprestrict"].split("/")) if "iprestrict" in session else (),
        rest=tuple(part for part in written if key_of(part) not in (*_OWN_OPTIONS, *held)),
        replaceable=frozenset(key.strip(_TRIMMED) for key, values in joined.items() if "*" in values),
    )


def same(one: str, other: str) -> bool:
    return sorted(one.split(",")) == sorted(other.split(","))


def checked(written: object, permission_names: Collection[str] = ()) -> SessionPrivileges:
    """Read privileges as a user wrote them, and refuse any that do not mean what they seem to."""
    parts = [_checked_part(part, permission_names) for part in text.words(written, "privileges")]
    keys = [key_of(part) for part in parts]
    for key in ("setrole", "privacycontext"):
        if keys.count(key) > 1:
            raise _misleading(key, "is given twice, and Kaltura joins the two values into one", "Keep one.")
    if "disableentitlement" in keys and {"enableentitlement", "privacycontext"} & set(keys):
        raise _misleading("disableentitlement", "contradicts the entitlements in the same line", "Keep one of them.")
    return parse(text.fitting(",".join(parts), "privileges", MAX_BYTES))


def context(value: object) -> str:
    name = text.identifier(value, "privacy_context")
    if re.search(r"[,;:/*]", name):
        raise InputError(
            f'privacy_context "{name}" holds one of , ; : / *, which Kaltura reads as a wildcard or as more '
            "privileges. Give the name of one context.",
            "misleading_privileges",
        )
    return name


def addresses(values: Iterable[str]) -> tuple[str, ...]:
    found = []
    for value in values:
        try:
            found.append(str(ipaddress.IPv4Address(value)))
        except ValueError:
            raise InputError(
                f'"{value:.80}" is not a single IPv4 address. Kaltura compares addresses as text, and cannot take a '
                "CIDR range, a host name or a colon. List each address in allowed_ips.",
                "misleading_privileges",
            ) from None
    return tuple(dict.fromkeys(found))


def _checked_part(written: str, permission_names: Collection[str]) -> str:
    key, colon, value = (piece.strip() for piece in written.partition(":"))
    part = key + colon + value
    if ";" in part:
        raise _misleading(part, "holds a semicolon, which separates nothing", "Separate privileges with commas.")
    if any(f"{reserved}:" in value.lower() for reserved in RESERVED):
        raise _misleading(part, "hides another privilege in its value", "Write each privilege on its own.")
    if key in RESERVED:
        _check_reserved(part, key, value)
    else:
        _check_own_key(part, key, permission_names)
    return part


def _check_reserved(part: str, key: str, value: str) -> None:
    if key in _SET_BY_KALTURA:
        raise _misleading(part, "is set by Kaltura, which revokes sessions by it", "Remove it.")
    if key in _SWITCHES and part != key:
        raise _misleading(part, "does nothing, because Kaltura compares the exact text", f'Write "{key}" alone.')
    if (key in _OWN_OPTIONS or key in _LIMITS) and (value in ("", "*") or (key == "setrole" and value == "0")):
        raise _misleading(part, "restricts nothing when it is empty or a wildcard", "Give it a value, or remove it.")
    if key == "iprestrict":
        addresses([value] if re.search(r"/\d{1,3}(/|$)", value) else value.split("/"))
    if key == "privacycontext":
        context(value)


def _check_own_key(part: str, key: str, permission_names: Collection[str]) -> None:
    if key == "*":
        raise _misleading(part, "grants every privilege", "Name the ones that are needed.")
    if key.upper() in permission_names:
        raise _misleading(part, "is a permission's name, and grants nothing here", "Put it in the role's permissions.")
    word = re.split(r"[=\s]", key)[0]
    if meant := text.nearest(key, RESERVED, cutoff=0.88) or text.nearest(word, RESERVED, cutoff=1):
        remedy = f"Use the option {_OWN_OPTIONS[meant]}." if meant in _OWN_OPTIONS else f'Did you mean "{meant}"?'
        raise _misleading(part, "is ignored by Kaltura, which compares the exact text", remedy)
    if not re.fullmatch(r"[A-Za-z0-9][\w.-]*", key, re.ASCII):
        raise _misleading(part, "has no usable key", "Write key or key:value, with letters and digits in the key.")
    if hidden := next((grant for grant in _FOUND_ANYWHERE if key.endswith(grant) and part != key), None):
        raise _misleading(part, f'would also grant "{hidden}", which its key ends in', "Rename the key.")


def _misleading(part: str, problem: str, remedy: str) -> InputError:
    return InputError(f'The privilege "{part:.120}" {problem}. {remedy}', "misleading_privileges")
