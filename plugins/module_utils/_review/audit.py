"""The access review: what is wrong with each token, and what each can do."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._resources.run import Run
from .._rules import abilities, obstacles, policy, text, times
from .._rules.plain_data import plain
from . import context_findings, findings, holders
from .holders import Holder


def info(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    soon = times.duration(params["expiring_within"], "expiring_within", allow_zero=True)
    bounds, account = policy.read(params["policy"] or {}), run.account
    everyone = holders.read(run)
    facts = findings.Facts(account.now(), soon, bounds, account.catalogue)
    found = findings.find(everyone, facts, context_findings.of_account(run, everyone))
    counts = findings.counts(found)
    graver = (
        findings.SEVERITIES[: findings.SEVERITIES.index(params["threshold"]) + 1]
        if params["threshold"] != "none"
        else ()
    )
    access = [_access(holder, facts.now) for holder in everyone]
    held = {ability for row in access for ability in row["abilities"]}
    return {
        "findings": plain(found),
        "access": access,
        "review": [_in_a_line(row) for row in access],
        "abilities": [ability for ability in abilities.ALL if ability in held],
        "counts": counts | {"tokens": len(everyone)},
        "at_threshold": sum(counts[severity] for severity in graver),
        "summary": findings.summary(found, len(everyone)),
        "partner_id": account.endpoint.partner_id,
        "account_name": account.profile.name,
        "audited_at": times.iso(facts.now),
    }


def _in_a_line(row: Mapping[str, Any]) -> str:
    label = row["name"] or f"{row['token_id']} ({' '.join(row['description'].split()):.60})"
    places = text.listing((item["path"] for item in row["categories"]), 3) if row["confined"] else "the whole account"
    caveats = text.listing(caveat["code"] for caveat in row["caveats"]) or "none"
    can = "; ".join(row["abilities"]) or "do nothing"
    until = row["expires_at"] or "no expiry"
    return (
        f"{label}: {row['state']}, until {until}. It can {can}, in {places or 'open categories'}. Caveats: {caveats}."
    )


def _access(holder: Holder, now: int) -> dict[str, Any]:
    token, reach = holder.token, holder.reach
    return {
        "token_id": token.id,
        "name": token.name,
        "managed": token.name is not None,
        "description": token.description.text,
        "state": token.state(now),
        "user_id": token.user_id,
        "session_type": token.session_type,
        "expires_at": times.iso(token.expiry),
        "abilities": obstacles.abilities_left(reach),
        "write_actions": reach.writes,
        "confined": reach.is_confined,
        "categories": [{"id": item.id, "path": item.path, "level": item.level} for item in reach.categories],
        "caveats": plain(reach.caveats()),
    }
