"""What is wrong with a token, given its reach."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..._access.claims import sample_targets
from ..._access.decision import jobs, targets
from ..._access.decision.answers import Yes
from ..._access.decision.jobs import VERBS
from ..._access.policy import Policy
from ..._model import contexts, privileges
from ..._model.contexts import Tree
from ..._model.permissions import actions
from ..._model.permissions.catalogue import Catalogue
from ..._model.token import Token
from ..._resources.context import find_contexts
from ..._resources.run import Run
from ..._values import text, times
from ..reviewed_tokens import ReviewedToken

SEVERITIES = ("critical", "high", "medium", "low")
_ONE_ROLE = "In your list, give it a preset, or role."
_OWN_USER = "In your list, remove its user_id and leave_open, for a user of its own."
_CATEGORIES = "In your list, give it categories, and remove its lines entitlements and privacy_context."
# By code: the severity, and the fix. A hand-made token gets an entry from the playbook export.
_KINDS = {
    "no_role": ("critical", _ONE_ROLE),
    "mistyped_role": ("critical", _ONE_ROLE),
    "role_open": ("critical", _ONE_ROLE),
    "role_escalates": (
        "critical",
        "In your list, give it a preset in place of role. Then rotate every secret that it could read.",
    ),
    "contexts_cut": (
        "high",
        "Run onboard with your list, which makes room. If it cannot, isolate fewer partners there.",
    ),
    "marker_unreadable": (
        "high",
        "Upgrade the collection if the marker is newer. Else correct its line, or offboard and onboard the partner.",
    ),
    "session_type_open": ("high", "In your list, give it session_type: user"),
    "user_open": ("high", _OWN_USER),
    "kmc_user": ("high", _OWN_USER),
    "group_user": ("high", _OWN_USER),
    "context_open": ("high", _CATEGORIES),
    "entries_open": ("high", "In your list, write that privilege with the ids of the entries, and without a *."),
    "deletes_anything": ("high", _CATEGORIES),
    "outside_policy": ("high", "In your list, narrow it to what the policy allows, or run offboard."),
    "context_not_enforced": ("high", f"{_CATEGORIES} The account needs FEATURE_ENTITLEMENT."),
    "lists_everything": ("medium", "In your list, give it categories. If it is meant to see all, adopt it as it is."),
    "reaches_by_group": (
        "medium",
        "In your list, give it exclusive_user: true, with the categories that it is meant to reach.",
    ),
    "role_missing": ("medium", f"{_ONE_ROLE} Or run offboard."),
    "context_lost": ("medium", "Run onboard with your list, which puts its context back."),
    "context_unknown": ("medium", _CATEGORIES),
    "limit_open": ("medium", "In your list, write that limit under privileges without a * between its slashes."),
    "long_sessions": (
        "medium",
        "In your list, give it session_duration: 24h. Sessions that are live keep their length.",
    ),
    "no_expiry": ("medium", "In your list, give it expiry: 1y"),
    "weak_hash": ("medium", "Agree on a day with its holder. Then give it hash_type: SHA256"),
    "orphan_context": ("low", "Run onboard with a partner in that category, or remove the context in the KMC."),
    "expiring_soon": (
        "low",
        "If it is still needed, give it a later expiry in your list. Rotating alone keeps a date.",
    ),
    "expired": ("low", "Run offboard, or give it a later expiry in your list."),
}
_LONG_SESSION = 31 * times.DAY
_LIMITS = frozenset({"iprestrict", "urirestrict", "actionslimit", "restrictingrole"})
_EXEMPTIONS = frozenset({"disableentitlementforentry", "disableentitlementforplaylist"})


@dataclass(frozen=True)
class AuditSettings:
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
    owner: str | None = None

    @classmethod
    def with_code(cls, code: str, message: str, token: Token | None = None) -> Finding:
        severity, fix = _KINDS[code]
        if token is None:
            return cls(code, severity, message, fix)
        return cls(
            code, severity, message, fix, token.id, token.name, token.user_id, token.description.text, token.owner
        )

    @property
    def label(self) -> str:
        words = " ".join(self.description.split())
        return self.token_name or str(self.token_id) + (words and f' ("{words:.30}")')


def find(
    holders: Sequence[ReviewedToken], facts: AuditSettings, of_account: Iterable[tuple[str, str]]
) -> list[Finding]:
    """Return every finding, the gravest first."""
    found = [
        Finding.with_code(code, message, holder.token)
        for holder in holders
        for code, message in of_token(holder, facts)
    ]
    found += [Finding.with_code(code, message) for code, message in of_account]
    return sorted(found, key=lambda finding: (list(_KINDS).index(finding.code), finding.token_id or ""))


def gravest(holder: ReviewedToken, facts: AuditSettings) -> list[tuple[str, str]]:
    return sorted(of_token(holder, facts), key=lambda pair: list(_KINDS).index(pair[0]))


def of_token(holder: ReviewedToken, facts: AuditSettings) -> list[tuple[str, str]]:
    found = [*_markers(holder), *_role(holder), *_holder(holder), *_context(holder), *_time(holder, facts)]
    breaches = facts.policy.breaches(holder.reach, facts.catalogue, facts.now)
    if breaches and holder.token.state(facts.now) != "expired":
        found.append(("outside_policy", f"It is outside the policy: {'; '.join(breaches)}."))
    return found


def counts(findings: Sequence[Finding]) -> dict[str, int]:
    return {severity: sum(finding.severity == severity for finding in findings) for severity in SEVERITIES}


def summary(findings: Sequence[Finding], tokens: int) -> list[str]:
    """One line for the account, and one for each kind of finding."""
    lines = [f"{text.counted(tokens, 'token')} examined, {text.counted(len(findings), 'finding')}."]
    for code, (severity, fix) in _KINDS.items():
        alike = [finding for finding in findings if finding.code == code]
        if of_account := [each.message for each in alike if each.token_id is None]:
            lines.append(f"{severity}: {code}. {text.listing(of_account, 2)} {fix}")
        if labels := [each.label for each in alike if each.token_id]:
            lines.append(f"{severity}: {code} on {text.listing(labels, 4)}. {fix}")
    if any(finding.token_id and not finding.token_name for finding in findings):
        lines.append("A token that was made by hand is in no list yet. The playbook export writes its lines.")
    return lines


def of_permissions(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    for row in catalogue.own():
        if row.description.problem and not row.deleted:
            yield "marker_unreadable", f"The marker of the permission {row.name} {row.description.problem.detail}."


def _markers(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    objects = {"Its": holder.token, "Its role's": holder.role, "Its user's": holder.user}
    for whose, each in objects.items():
        if each and each.description.problem:
            yield "marker_unreadable", f"{whose} marker {each.description.problem.detail}."


def _role(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    token, reach, session_privileges = holder.token, holder.reach, holder.token.session_privileges
    if session_privileges.role in privileges.NO_ROLE:
        keys = map(privileges.key_of, session_privileges.rest)
        if "setrole" in text.fold(token.privileges) or any(text.nearest(key, ["setrole"], 0.8) for key in keys):
            yield "mistyped_role", f'Its line "{token.privileges}" seems to set a role, but does not bind it to one.'
        else:
            yield "no_role", "It has no role, so it can call all that its session type or its user allows."
    elif reach.chooses_role:
        yield "role_open", f'Its line "{token.privileges}" lets its holder choose any role.'
    elif holder.role is None:
        yield "role_missing", f'Its role "{session_privileges.role}" is deleted or never existed, so its sessions fail.'
    elif reach.escalations:
        yield "role_escalates", f'Its role "{holder.role.name}" {actions.describe(reach.escalations)}.'
    else:
        yield from _reach(holder)


def _reach(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    token, reach = holder.token, holder.reach.working
    anywhere = targets.entry_in(sample_targets.elsewhere(reach))
    # Where its holder chooses the user or the session type, that has a finding of its own.
    is_settled = reach.user is not None and token.session_type is not None
    deleting = jobs.answer(reach.with_addable_privileges, VERBS["delete"], anywhere)
    if deleting.allowed and deleting.why is not Yes.CHOOSES_USER:
        yield "deletes_anything", "It can delete any entry of the account."
    elif is_settled and not token.name and jobs.directly(reach, VERBS["find"], anywhere).allowed:
        yield "lists_everything", "It lists every entry of the account, and can fetch their video files."
    if reach.is_enforced and (
        paths := [each.path for each in sample_targets.reached(reach) if each.through == "group"]
    ):
        yield "reaches_by_group", f"Through a group of its user it reaches {text.listing(paths, 3)}."


def _holder(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    token = holder.token
    if token.session_type is None:
        yield "session_type_open", "Its holder chooses the session type, and can choose ADMIN."
    if holder.reach.user is None and not token.is_portal:
        yield "user_open", "Its holder chooses the user, and can act as anyone."
    elif holder.user_kind == "kmc_user":
        yield "kmc_user", f'It acts as the KMC user "{token.user_id}", who can reach all content.'
    elif holder.user_kind == "group":
        yield "group_user", f'It acts as the group "{token.user_id}", and reaches all that the group is ever given.'
    if exemptions := sorted(token.session_privileges.replaceable & _EXEMPTIONS):
        yield "entries_open", f"Its holder can open any entry, by putting an id in {text.listing(exemptions)}."
    if limits := sorted(token.session_privileges.replaceable & _LIMITS):
        yield "limit_open", f"Its holder can replace {text.listing(limits)}, because of a wildcard."
    if token.session_duration > _LONG_SESSION:
        yield "long_sessions", f"Its sessions last {times.spoken(token.session_duration)}, even if it is disabled."
    if token.hash_type == "MD5":
        yield "weak_hash", "It proves its secret with MD5."


def _context(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    if any(word in text.fold(holder.token.privileges) for word in ("privacycontext", "enableentitlement")):
        yield from _enforcement(holder)
        yield from _which_context(holder)


def _enforcement(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    token, reach, session_privileges = holder.token, holder.reach, holder.token.session_privileges
    if not reach.account.has_entitlements:
        yield "context_not_enforced", "It asks for entitlements, which this account does not have."
    elif not reach.is_enforced or (
        session_privileges.context is None and "privacycontext" in text.fold(session_privileges)
    ):
        yield "context_not_enforced", f'Its line "{token.privileges}" does not hold it to a privacy context.'


def _which_context(holder: ReviewedToken) -> Iterator[tuple[str, str]]:
    token, reach, session_privileges = holder.token, holder.reach, holder.token.session_privileges
    if "privacycontext" in session_privileges.replaceable:
        yield "context_open", "Its holder chooses the privacy context."
    elif session_privileges.context is not None and reach.open_categories is None:
        code = (
            "context_lost" if token.name and contexts.is_own_context(session_privileges.context) else "context_unknown"
        )
        yield code, f'No category has its privacy context "{session_privileges.context}".'


def _time(holder: ReviewedToken, facts: AuditSettings) -> Iterator[tuple[str, str]]:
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


def of_contexts(run: Run, everyone: Sequence[ReviewedToken]) -> Iterator[tuple[str, str]]:
    """Yield the code and the message of each finding that belongs to no token."""
    if not run.account.sees_everything:
        return
    tree = find_contexts.account_tree(run)
    for category in contexts.overflowing(tree):
        if lost := contexts.cut_off(tree, category):
            message = f"Kaltura has cut the contexts of {category.label}, so its entries are lost to the users of"
            yield "contexts_cut", f"{message} {text.listing(lost, 4)}."
    in_use = {holder.token.session_privileges.context for holder in everyone}
    for name in sorted(find_contexts.orphans(run, tree, but=set(filter(None, in_use)))):
        yield "orphan_context", f"The context {name} on {_places(tree, name)} belongs to no token, and takes up room."


def _places(tree: Tree, context: str) -> str:
    return text.listing((category.label for category in tree.values() if context in category.own_contexts), 3)
