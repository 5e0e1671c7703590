"""What is wrong with a token, given what is known of its role, user and context."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import actions, privileges, text, times
from .token import Token

SEVERITIES = ("critical", "high", "medium", "low")
# By code: the severity, and the fix.
_KINDS = {
    "no_role": ("critical", "Give it a role, with the option role of kaltura_app_token."),
    "mistyped_role": ("critical", "Write the line again, with the option role of kaltura_app_token."),
    "role_escalates": ("critical", "Give it a narrower role, then rotate it and every secret that it could read."),
    "session_type_open": ("high", "Set session_type: user."),
    "user_open": ("high", "Set user_id to a service user."),
    "kmc_user": ("high", "Set user_id to a service user."),
    "context_not_enforced": ("high", "Set privacy_context, on an account that has FEATURE_ENTITLEMENT."),
    "role_missing": ("medium", "Give it an existing role, or revoke it."),
    "context_unknown": ("medium", "Set privacy_context to the context of its categories."),
    "no_expiry": ("medium", "Set expiry."),
    "weak_hash": ("medium", "Agree on a change with its holder, then set hash_type: SHA256."),
    "expiring_soon": ("low", "Extend or rotate it, if it is still needed."),
    "expired": ("low", "Revoke it, or give it a later expiry."),
}
_COLUMNS = ("severity", "code", "token_id", "token_name", "user_id", "description", "message", "fix")


@dataclass(frozen=True)
class Facts:
    now: int
    soon: int
    has_entitlements: bool
    contexts: frozenset[str]
    kmc_users: frozenset[str]
    # By the value of setrole, for the roles that exist: the role's name and how it escalates.
    roles: Mapping[str, tuple[str, dict[str, list[str]]]]


def find(tokens: Sequence[Token], facts: Facts) -> list[dict[str, Any]]:
    """Return every finding, the gravest first."""
    replaced = {token.marks.get("replaces") for token in tokens}
    found = [
        {
            "token_id": token.id,
            "token_name": token.name,
            "user_id": token.user_id,
            "description": token.description.text,
            "code": code,
            "severity": _KINDS[code][0],
            "message": message,
            "fix": _KINDS[code][1],
        }
        for token in tokens
        for check in (_role, _holder, _context, _time)
        # A predecessor is meant to expire soon.
        if check is not _time or token.id not in replaced
        for code, message in check(token, facts)
    ]
    return sorted(found, key=lambda finding: (list(_KINDS).index(str(finding["code"])), finding["token_id"]))


def counts(findings: Sequence[Mapping[str, Any]]) -> dict[str, int]:
    return {severity: sum(finding["severity"] == severity for finding in findings) for severity in SEVERITIES}


def summary(findings: Sequence[Mapping[str, Any]], tokens: int) -> list[str]:
    """One line for the account, and one for each kind of finding."""
    lines = [f"{text.counted(tokens, 'token')} examined, {text.counted(len(findings), 'finding')}."]
    for code, (severity, fix) in _KINDS.items():
        if ids := [finding["token_name"] or finding["token_id"] for finding in findings if finding["code"] == code]:
            lines.append(f"{severity}: {code} on {text.listing(ids, 4)}. {fix}")
    return lines


def as_csv(findings: Iterable[Mapping[str, Any]]) -> str:
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(_COLUMNS)
    for finding in findings:
        cells = [str(finding[column] or "") for column in _COLUMNS]
        # A spreadsheet would run such a cell as a formula.
        writer.writerow(f"'{cell}" if cell.lstrip()[:1] in tuple("=+-@") else cell for cell in cells)
    return output.getvalue()


def _role(token: Token, facts: Facts) -> Iterator[tuple[str, str]]:
    line = token.line
    if line.role in privileges.NO_ROLE:
        keys = map(privileges.key_of, line.rest)
        if "setrole" in text.fold(token.privileges) or any(text.nearest(key, ["setrole"], 0.8) for key in keys):
            yield "mistyped_role", f'Its line "{token.privileges}" seems to set a role, but does not bind it to one.'
        else:
            yield "no_role", "It has no role, so it can call all that its session type or its user allows."
    elif line.role not in facts.roles:
        yield "role_missing", f'Its role "{line.role}" is deleted or never existed, so its sessions fail.'
    elif found := facts.roles[str(line.role)][1]:
        yield "role_escalates", f'Its role "{facts.roles[str(line.role)][0]}" {actions.describe(found)}.'


def _holder(token: Token, facts: Facts) -> Iterator[tuple[str, str]]:
    if token.session_type is None:
        yield "session_type_open", "Its holder chooses the session type, and can choose ADMIN."
    if token.user_id is None:
        yield "user_open", "Its holder chooses the user, and can act as anyone."
    elif token.user_id in facts.kmc_users:
        yield "kmc_user", f'It acts as the KMC user "{token.user_id}", who can reach all content.'
    if token.hash_type == "MD5":
        yield "weak_hash", "It proves its secret with MD5."


def _context(token: Token, facts: Facts) -> Iterator[tuple[str, str]]:
    line = token.line
    if not any(word in text.fold(token.privileges) for word in ("privacycontext", "enableentitlement")):
        return
    if not facts.has_entitlements:
        yield "context_not_enforced", "It asks for entitlements, which this account does not have."
    elif line.entitlements != privileges.ENFORCED or (line.context is None and "privacycontext" in text.fold(line)):
        yield "context_not_enforced", f'Its line "{token.privileges}" does not hold it to a privacy context.'
    if line.context is not None and not set(line.context.casefold().split("/")) <= facts.contexts:
        yield "context_unknown", f'No category has its privacy context "{line.context}".'


def _time(token: Token, facts: Facts) -> Iterator[tuple[str, str]]:
    if token.expiry is None:
        yield "no_expiry", "It never expires."
    elif token.expiry <= facts.now:
        yield "expired", f"It expired at {times.iso(token.expiry)}."
    elif token.expiry <= facts.now + facts.soon:
        yield "expiring_soon", f"It expires at {times.iso(token.expiry)}."
