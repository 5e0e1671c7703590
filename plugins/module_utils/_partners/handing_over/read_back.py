"""The role's step between writing and proving: take in what the steps did, and fetch the tokens' secrets."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Any

from ..._arguments import Options
from ..._resources.run import Run
from ..._resources.token import store as tokens
from ..._rules import contexts, privileges, probes
from ..._rules.membership import NO_LEVEL
from .. import secret_files
from ..records import Partner, Proof, Record, TokenFacts
from ..reporting import page
from ..steps import Step
from . import expected_reads, outcomes


def read(run: Run, params: Options) -> dict[str, Any]:
    record = outcomes.updated(params["record"], params["steps"])
    record.awaited = [Step.PROVE] if record.proves else []
    ready = record.to_hand_over()
    stored = {token.id: token for token in tokens.read_many(run, [str(token.id) for _partner, token in ready])}
    secrets = {token.id: token.secret for token in stored.values()}
    sessions = []
    for partner, token in ready:
        if token.id not in secrets:
            partner.error = f"The token {token.id} was revoked during this run. Run again."
        elif "setrole" in privileges.parse(token.privileges).replaceable:
            partner.proof = Proof(unproven=["everything: its holder chooses the role"])
        elif token.works:
            sessions.append(_session(record, partner, token) | {"token_secret": secrets[token.id]})
            if partner.reads:
                expected_reads.try_all(run, partner, stored[token.id])
    return {"record": record.stored(), "sessions": sessions, "secrets": secrets}


def _session(record: Record, partner: Partner, token: TokenFacts) -> dict[str, Any]:
    """Return the options with which kaltura_ks proves the token."""
    session: dict[str, Any] = {"label": partner.name, "token_id": token.id, "hash_type": token.hash_type}
    session["expect_categories"] = _categories_to_see(partner, token)
    if partner.role is None:
        return session
    session["expect_permissions"] = partner.role.effective_permissions
    if record.full_proof or partner.changes or _is_leaving(record, partner, token):
        unusable = [obstacle.action for obstacle in partner.cannot_work]
        allowed, refused = probes.choose(partner.role.actions, unusable, partner.withheld)
        session |= {"expect_allowed": allowed, "expect_refused": refused}
    return session


def _categories_to_see(partner: Partner, token: TokenFacts) -> list[int]:
    # Somebody who only subscribes to a category need not see it.
    held = [item.id for item in partner.categories if item.level != NO_LEVEL]
    listed = partner.user.listed_category_ids if partner.user else []
    if listed and contexts.is_own_context(token.privacy_context):
        # A new context reaches the user's other categories only when Kaltura's workers have come.
        return [key for key in held if key in listed]
    return held


def _is_leaving(record: Record, partner: Partner, token: TokenFacts) -> bool:
    """Whether the secret may be leaving for the first time. If so, a proof that failed or was cut is still due."""
    if partner.public_key or record.deliver_tasks:
        return True
    if not record.credentials_dir:
        return False
    with contextlib.suppress(OSError):
        path = secret_files.locate(Path(record.credentials_dir), f"{partner.name}.md")
        return not secret_files.holds(path, page.of(record, partner, token))
    return True
