"""The options that make a token's privileges line, and the line that they make."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from ..._errors import InputError
from ..._model import privileges
from ..._model.privileges import ACCOUNT_DEFAULT, ENFORCED, SessionPrivileges
from ..._values import text
from ..._values.yaml_values import as_yaml

_T = TypeVar("_T")
_HOW_TO_LIFT = {
    "allowed_ips": "allowed_ips: []",
    "list_all": "list_all: true",
    "privacy_context": "entitlements: account_default",
    "privileges": "privileges: []",
}


@dataclass(frozen=True)
class PrivilegeOptions:
    """None stands for an omitted option."""

    role: str | None
    list_all: bool | None
    entitlements: str | None
    context: str | None
    allowed_ips: tuple[str, ...] | None
    rest: tuple[str, ...] | None

    @property
    def any_given(self) -> bool:
        return any(value is not None for value in vars(self).values())

    def session_privileges(self, current: SessionPrivileges | None, limits: Collection[str]) -> SessionPrivileges:
        """With a role the options make the whole line. Without one they change only their own parts."""
        base = current or SessionPrivileges(list_all=True)
        if self.role is not None:
            given = {"allowed_ips": self.allowed_ips, "list_all": self.list_all, "privileges": self.rest}
            for option, value in (given | {"privacy_context": self.entitlements}).items():
                if value is None and option in limits:
                    raise _lifted(option, base)
            base = SessionPrivileges(list_all=True, context=base.context if self.entitlements == ENFORCED else None)
        session_privileges = replace(base, **{name: value for name, value in vars(self).items() if value is not None})
        if self.entitlements not in (None, ENFORCED):
            return replace(session_privileges, context=None)
        if self.entitlements == ENFORCED and session_privileges.context is None:
            raise InputError("Enforced entitlements need a privacy context. Set privacy_context.", "missing_option")
        return session_privileges


def _lifted(option: str, session_privileges: SessionPrivileges) -> InputError:
    kept = {
        "allowed_ips": as_yaml(session_privileges.allowed_ips),
        "list_all": "false",
        "privacy_context": as_yaml(session_privileges.context),
        "privileges": as_yaml(session_privileges.rest, always_quoted=True),
    }
    return InputError(
        f"The token is restricted by {option}, which is now missing or empty, and that would widen its access. "
        f'Keep it with "{option}: {kept[option]}", or write "{_HOW_TO_LIFT[option]}" to lift the restriction.',
        "would_widen",
        option=option,
    )


def read(params: Mapping[str, Any], permission_names: Collection[str] = ()) -> PrivilegeOptions:
    """Read the options. A part written in ``privileges`` counts as its option, and may not stand beside it."""
    written = _list(params, "privileges")
    inline = privileges.checked(written, permission_names)
    addresses = _list(params, "allowed_ips")
    if addresses is None and params.get("allowed_ips") is not None:
        raise InputError('allowed_ips is empty. List the addresses, or write "allowed_ips: []" to allow any.', "empty")
    role = None if params.get("role") is None else text.identifier(params["role"], "role", 128)
    if role == "*":
        raise InputError('The role "*" is a wildcard, which the holder could replace. Name one role.')
    context = None if params.get("privacy_context") is None else privileges.context(params["privacy_context"])
    entitlements = _agreed("entitlements", params.get("entitlements"), _unless_default(inline.entitlements))
    if inline.context is not None and entitlements is None:
        raise InputError(
            'The privilege "privacycontext" hides nothing without enableentitlement. Use the option privacy_context.',
            "misleading_privileges",
        )
    context = _once("privacy_context", context, inline.context)
    if context is not None and entitlements not in (None, ENFORCED):
        raise InputError(
            f'privacy_context "{context}" hides nothing with disableentitlement or entitlements: {entitlements}. '
            "Remove one of them.",
            "misleading_privileges",
        )
    return PrivilegeOptions(
        role=_once("role", role, inline.role),
        list_all=_agreed("list_all", params.get("list_all"), inline.list_all or None),
        entitlements=ENFORCED if context is not None else entitlements,
        context=context,
        allowed_ips=_once(
            "allowed_ips", None if addresses is None else privileges.addresses(addresses), inline.allowed_ips or None
        ),
        rest=None if written is None else inline.rest,
    )


def _list(params: Mapping[str, Any], option: str) -> list[str] | None:
    """Only a real empty list means "none". Empty text is more likely an unset variable."""
    value = params.get(option)
    return [] if value == [] else text.words(value, option) or None


def _unless_default(entitlements: str) -> str | None:
    return None if entitlements == ACCOUNT_DEFAULT else entitlements


def _agreed(option: str, value: _T | None, inline: _T | None) -> _T | None:
    return value if value == inline else _once(option, value, inline)


def _once(option: str, value: _T | None, inline: _T | None) -> _T | None:
    if value is not None and inline is not None:
        raise InputError(
            f"privileges sets what the option {option} sets, and Kaltura would mix the two. Keep only {option}.",
            "misleading_privileges",
        )
    return inline if value is None else value
