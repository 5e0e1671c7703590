"""The access review: what has changed, what is wrong with each token, and what each can do."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._access import policy
from ..._access.claims import abilities
from ..._arguments import Options, Result
from ..._errors import InputError
from ..._model.marks import LABELS
from ..._resources.run import Run
from ..._values import text, times
from ..._values.plain_data import plain
from .. import reviewed_tokens
from . import findings, review_changes, review_rows
from .review_rows import AccessRow


def info(run: Run, params: Options) -> Result:
    soon = times.duration(params["expiring_within"], "expiring_within", allow_zero=True)
    bounds, account = policy.read(params["policy"] or {}), run.account
    earlier = review_changes.earlier_review(params["since"], account.endpoint.partner_id) if params["since"] else None
    everyone = reviewed_tokens.read(run)
    facts = findings.AuditSettings(account.now(), soon, bounds, account.catalogue)
    of_account = [*findings.of_contexts(run, everyone), *findings.of_permissions(account.catalogue)]
    found = findings.find(everyone, facts, of_account)
    counts, access = findings.counts(found), review_rows.access(everyone, facts.now)
    changed = review_changes.between(_stored_rows(earlier["access"]), access, earlier.get("model")) if earlier else []
    since = str(earlier["audited_at"]) if earlier else None
    return {
        "changed": False,
        "format": review_rows.FORMAT,
        "model": review_rows.MODEL,
        "since": since,
        "changes": plain(changed),
        "findings": plain(found),
        "access": [row.result() for row in access],
        "labels": list(LABELS),
        "by_category": plain(review_rows.by_category(everyone)),
        "expiring": plain(review_rows.expiring(everyone, facts.now, soon)),
        "review": [_in_a_line(row) for row in access],
        "abilities": _common_abilities(access),
        "counts": counts | {"tokens": len(everyone)},
        "at_threshold": _at_threshold(counts, params["threshold"]),
        "summary": [*(review_changes.lines(changed, since) if since else []), *findings.summary(found, len(everyone))],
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
