"""Gather what the findings need. No call here returns a secret."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._rules import findings, times
from . import categories
from .account import ENTITLEMENT
from .role import lookup as roles
from .run import Run
from .user import lookup as users


def info(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    soon = times.duration(params["expiring_within"], "expiring_within", allow_zero=True)
    account = run.account
    tokens = list(account.tokens.values())
    user_ids = sorted({token.user_id for token in tokens if token.user_id})
    run.prefetch([users.get_call(user_id) for user_id in user_ids])
    kmc_users = {name for name in user_ids if (user := users.get(run, name)) and users.kind(user) == "kmc_user"}
    contexts = {name for token in tokens for name in (token.line.context or "").split("/") if name.strip("* ")}
    facts = findings.Facts(
        now=account.now(),
        soon=soon,
        has_entitlements=ENTITLEMENT in account.profile.features,
        contexts=frozenset(found.casefold() for name in contexts for found in categories.contexts(run, name)),
        kmc_users=frozenset(kmc_users),
        roles=_roles(run, {setrole for token in tokens if (setrole := token.line.role)}),
    )
    found = findings.find(tokens, facts)
    counts = findings.counts(found)
    graver = (
        findings.SEVERITIES[: findings.SEVERITIES.index(params["threshold"]) + 1]
        if params["threshold"] != "none"
        else ()
    )
    return {
        "findings": found,
        "counts": counts | {"tokens": len(tokens)},
        "at_threshold": sum(counts[severity] for severity in graver),
        "summary": findings.summary(found, len(tokens)),
        "partner_id": account.endpoint.partner_id,
        "audited_at": times.iso(facts.now),
    }


def _roles(run: Run, references: set[str]) -> dict[str, tuple[str, dict[str, list[str]]]]:
    known = {}
    for reference in references:
        if role := roles.of_session(run, reference):
            known[reference] = (role.name, run.account.catalogue.escalations(roles.items(run, role)))
    return known
