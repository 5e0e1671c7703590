"""What is wrong with a token, given its reach."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from .._rules import actions, contexts, privileges, text, times
from .._rules.catalogue import Catalogue
from .._rules.policy import Policy
from .._rules.token import Token
from .holders import Holder

SEVERITIES = ("critical", "high", "medium", "low")
# By code: the severity, and the fix.
_KINDS = {
    "no_role": ("critical", "Give it a role, with the option role of kaltura_app_token."),
    "mistyped_role": ("critical", "Write the line again, with the option role of kaltura_app_token."),
    "role_open": ("critical", "Write the line again, with one role and no wildcard."),
    "role_escalates": ("critical", "Give it a narrower role, then rotate it and every secret that it could read."),
    "contexts_cut": (
        "high",
        "Run onboard with your list, which makes room. If it cannot, isolate fewer partners there.",
    ),
    "session_type_open": ("high", "Set session_type: user."),
    "user_open": ("high", "Set user_id to a service user."),
    "kmc_user": ("high", "Set user_id to a service user."),
    "group_user": ("high", "Set user_id to a service user."),
    "context_open": ("high", "Set privacy_context to one context, with no wildcard."),
    "deletes_anything": ("high", "Enforce entitlements, or take the delete actions out of its role."),
    "outside_policy": ("high", "Narrow it to what the policy allows, or revoke it."),
    "context_not_enforced": ("high", "Set privacy_context, on an account that has FEATURE_ENTITLEMENT."),
    "role_missing": ("medium", "Give it an existing role, or revoke it."),
    "context_lost": ("medium", "Run onboard for this partner, which puts its context back."),
    "context_unknown": ("medium", "Set privacy_context to the context of its categories."),
    "limit_open": ("medium", "Write the limit without * as one of its parts between slashes."),
    "long_sessions": ("medium", "Set session_duration: 24h. Sessions that are live keep their length."),
    "no_expiry": ("medium", "Set expiry."),
    "weak_hash": ("medium", "Agree on a change with its holder, then set hash_type: SHA256."),
    "orphan_context": ("low", "Run onboard with your list, or give it to remove_context of kaltura_service_user."),
    "expiring_soon": ("low", "Extend or rotate it, if it is still needed."),
    "expired": ("low", "Revoke it, or give it a later expiry."),
}
_LONG_SESSION = 31 * times.DAY
_LIMITS = frozenset({"iprestrict", "urirestrict", "actionslimit", "disableentitlementforentry", "restrictingrole"})


@dataclass(frozen=True)
class Facts:
    now: int
    soon: int
    policy: Policy
    catalogue: Catalogue


@dataclass(frozen=True)
class Finding:
    """Results show these fields as they are. One about the account's categories has no token."""

    code: str
    severity: str
    message: str
    fix: str
    token_id: str | None = None
    token_name: str | None = None
    user_id: str | None = None
    description: str = ""

    @classmethod
    def of(cls, code: str, message: str, token: Token | None = None) -> Finding:
        severity, fix = _KINDS[code]
        if token is None:
            return cls(code, severity, message, fix)
        return cls(code, severity, message, fix, token.id, token.name, token.user_id, token.description.text)

    @property
    def label(self) -> str:
        words = " ".join(self.description.split())
        return self.token_name or str(self.token_id) + (words and f' ("{words:.30}")')


def find(holders: Sequence[Holder], facts: Facts, of_account: Iterable[tuple[str, str]]) -> list[Finding]:
    """Return every finding, the gravest first."""
    found = [Finding.of(code, message, holder.token) for holder in holders for code, message in of(holder, facts)]
    found += [Finding.of(code, message) for code, message in of_account]
    return sorted(found, key=lambda finding: (list(_KINDS).index(finding.code), finding.token_id or ""))


def of(holder: Holder, facts: Facts) -> list[tuple[str, str]]:
    found = [*_role(holder), *_holder(holder), *_context(holder), *_time(holder, facts)]
    if holder.token.state(facts.now) != "expired" and (
        breaches := facts.policy.breaches(holder.reach, facts.catalogue, facts.now)
    ):
        found.append(("outside_policy", f"It is outside the policy: {'; '.join(breaches)}."))
    return found


def counts(findings: Sequence[Finding]) -> dict[str, int]:
    return {severity: sum(finding.severity == severity for finding in findings) for severity in SEVERITIES}


def summary(findings: Sequence[Finding], tokens: int) -> list[str]:
    """One line for the account, and one for each kind of finding."""
    lines = [f"{text.counted(tokens, 'token')} examined, {text.counted(len(findings), 'finding')}."]
    for code, (severity, fix) in _KINDS.items():
        alike = [finding for finding in findings if finding.code == code]
        if alike and alike[0].token_id is None:
            lines.append(f"{severity}: {code}. {text.listing((each.message for each in alike), 2)} {fix}")
        elif alike:
            lines.append(f"{severity}: {code} on {text.listing((each.label for each in alike), 4)}. {fix}")
    return lines


def _role(holder: Holder) -> Iterator[tuple[str, str]]:
    token, reach, line = holder.token, holder.reach, holder.token.line
    if line.role in privileges.NO_ROLE:
        keys = map(privileges.key_of, line.rest)
        if "setrole" in text.fold(token.privileges) or any(text.nearest(key, ["setrole"], 0.8) for key in keys):
            yield "mistyped_role", f'Its line "{token.privileges}" seems to set a role, but does not bind it to one.'
        else:
            yield "no_role", "It has no role, so it can call all that its session type or its user allows."
    elif reach.chooses_role:
        yield "role_open", f'Its line "{token.privileges}" lets its holder choose any role.'
    elif holder.role is None:
        yield "role_missing", f'Its role "{line.role}" is deleted or never existed, so its sessions fail.'
    elif reach.escalations:
        yield "role_escalates", f'Its role "{holder.role.name}" {actions.describe(reach.escalations)}.'
    elif reach.calls & {"baseentry.delete", "media.delete"} and not reach.is_enforced:
        # A USER session too, because its holder can add edit:*.
        yield "deletes_anything", "It can delete any entry of the account."


def _holder(holder: Holder) -> Iterator[tuple[str, str]]:
    token = holder.token
    if token.session_type is None:
        yield "session_type_open", "Its holder chooses the session type, and can choose ADMIN."
    if token.user_id is None:
        yield "user_open", "Its holder chooses the user, and can act as anyone."
    elif holder.user_kind == "kmc_user":
        yield "kmc_user", f'It acts as the KMC user "{token.user_id}", who can reach all content.'
    elif holder.user_kind == "group":
        yield "group_user", f'It acts as the group "{token.user_id}", and reaches all that the group is ever given.'
    if limits := sorted(token.line.replaceable & _LIMITS):
        yield "limit_open", f"Its holder can replace {text.listing(limits)}, because of a wildcard."
    if token.session_duration > _LONG_SESSION:
        yield "long_sessions", f"Its sessions last {times.spoken(token.session_duration)}, even if it is disabled."
    if token.hash_type == "MD5":
        yield "weak_hash", "It proves its secret with MD5."


def _context(holder: Holder) -> Iterator[tuple[str, str]]:
    if any(word in text.fold(holder.token.privileges) for word in ("privacycontext", "enableentitlement")):
        yield from _enforcement(holder)
        yield from _which_context(holder)


def _enforcement(holder: Holder) -> Iterator[tuple[str, str]]:
    token, reach, line = holder.token, holder.reach, holder.token.line
    if not reach.account.has_entitlements:
        yield "context_not_enforced", "It asks for entitlements, which this account does not have."
    elif not reach.is_enforced or (line.context is None and "privacycontext" in text.fold(line)):
        yield "context_not_enforced", f'Its line "{token.privileges}" does not hold it to a privacy context.'


def _which_context(holder: Holder) -> Iterator[tuple[str, str]]:
    token, reach, line = holder.token, holder.reach, holder.token.line
    if "privacycontext" in line.replaceable:
        yield "context_open", "Its holder chooses the privacy context."
    elif line.context is not None and line.context not in reach.account.openings:
        code = "context_lost" if token.name and contexts.is_own_context(line.context) else "context_unknown"
        yield code, f'No category has its privacy context "{line.context}".'


def _time(holder: Holder, facts: Facts) -> Iterator[tuple[str, str]]:
    expiry = holder.token.expiry
    # A predecessor is meant to expire soon.
    if holder.is_predecessor:
        return
    if expiry is None:
        yield "no_expiry", "It never expires."
    elif expiry <= facts.now:
        yield "expired", f"It expired at {times.iso(expiry)}."
    elif expiry <= facts.now + facts.soon:
        yield "expiring_soon", f"It expires at {times.iso(expiry)}."
