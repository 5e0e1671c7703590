"""The access review: what has changed, what is wrong with each token, and what each can do."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .._arguments import Options
from .._errors import InputError
from .._resources.run import Run
from .._rules import policy, text, times
from .._rules.claims import abilities
from .._rules.marks import LABELS
from .._rules.plain_data import plain
from . import changes, context_findings, findings, holders, rows
from .rows import AccessRow


def info(run: Run, params: Options) -> dict[str, Any]:
    soon = times.duration(params["expiring_within"], "expiring_within", allow_zero=True)
    bounds, account = policy.read(params["policy"] or {}), run.account
    earlier = changes.earlier_review(params["since"], account.endpoint.partner_id) if params["since"] else None
    everyone = holders.read(run)
    facts = findings.Facts(account.now(), soon, bounds, account.catalogue)
    of_account = [*context_findings.of_account(run, everyone), *findings.of_permissions(account.catalogue)]
    found = findings.find(everyone, facts, of_account)
    counts, access = findings.counts(found), rows.access(everyone, facts.now)
    changed = changes.between(_stored_rows(earlier["access"]), access) if earlier else []
    since = str(earlier["audited_at"]) if earlier else None
    return {
        "changed": False,
        "format": rows.FORMAT,
        "since": since,
        "changes": plain(changed),
        "findings": plain(found),
        "access": [row.result() for row in access],
        "labels": list(LABELS),
        "by_category": plain(rows.by_category(everyone)),
        "expiring": plain(rows.expiring(everyone, facts.now, soon)),
        "review": [_in_a_line(row) for row in access],
        "abilities": _common_abilities(access),
        "counts": counts | {"tokens": len(everyone)},
        "at_threshold": _at_threshold(counts, params["threshold"]),
        "summary": [*(changes.lines(changed, since) if since else []), *findings.summary(found, len(everyone))],
        "partner_id": account.endpoint.partner_id,
        "account_name": account.profile.name,
        "audited_at": times.iso(facts.now),
    }


def _stored_rows(stored: list[Any]) -> list[AccessRow]:
    try:
        return [AccessRow.from_result(row) for row in stored]
    except (AttributeError, TypeError):
        raise InputError("The earlier review is damaged. Give a file as audit_json wrote it.") from None


def _at_threshold(counts: dict[str, int], threshold: str) -> int:
    if threshold == "none":
        return 0
    return sum(counts[severity] for severity in findings.SEVERITIES[: findings.SEVERITIES.index(threshold) + 1])


def _common_abilities(access: Sequence[AccessRow]) -> list[str]:
    held = {ability for row in access for ability in row.abilities}
    return [ability for ability in abilities.ALL if ability in held]


def _in_a_line(row: AccessRow) -> str:
    label = row.name or f"{row.token_id} ({' '.join(row.description.split()):.60})"
    label += f", its old token {row.token_id}" if row.is_predecessor else ""
    codes = text.listing(caveat.code for caveat in row.caveats) or "none"
    can, owner = "; ".join(row.abilities) or "do nothing", f" Owner: {row.owner}." if row.owner else ""
    until = row.expires_at or "no expiry"
    return f"{label}: {row.state}, until {until}. It can {can}, in {row.places}. Caveats: {codes}.{owner}"
