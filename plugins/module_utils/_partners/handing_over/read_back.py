"""The role's step between writing and proving: take in what the steps did, and fetch the tokens' secrets."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Any

from ..._arguments import Options
from ..._resources.run import Run
from ..._resources.token import store as tokens
from ..._rules import privileges, probes
from .. import credentials
from ..records import Partner, Proof, Record, TokenFacts
from ..reporting import page
from . import outcomes


def read(run: Run, params: Options) -> dict[str, Any]:
    record = Record.opened(params["record"])
    outcomes.take_writes(record, params["steps"])
    ready = record.to_hand_over()
    secrets = {token.id: token.secret for token in tokens.read_many(run, [str(token.id) for _partner, token in ready])}
    sessions = []
    for partner, token in ready:
        if token.id not in secrets:
            partner.error = f"The token {token.id} was revoked during this run. Run again."
        elif "setrole" in privileges.parse(token.privileges).replaceable:
            partner.proof = Proof(unproven=["everything: its holder chooses the role"])
        elif token.works:
            sessions.append(_session(record, partner, token) | {"token_secret": secrets[token.id]})
    return {"record": record.stored(), "sessions": sessions, "secrets": secrets}


def _session(record: Record, partner: Partner, token: TokenFacts) -> dict[str, Any]:
    """Return the options with which kaltura_ks proves the token."""
    session: dict[str, Any] = {"label": partner.name, "token_id": token.id, "hash_type": token.hash_type}
    session["expect_categories"] = [category.id for category in partner.categories]
    if partner.role is None:
        return session
    session["expect_permissions"] = partner.role.effective_permissions
    if record.full_proof or partner.changes or _is_leaving(record, partner, token):
        unusable = [obstacle.action for obstacle in partner.cannot_work]
        allowed, refused = probes.choose(partner.role.actions, unusable, partner.withheld)
        session |= {"expect_allowed": allowed, "expect_refused": refused}
    return session


def _is_leaving(record: Record, partner: Partner, token: TokenFacts) -> bool:
    """Whether the secret may be leaving for the first time. If so, a proof that failed or was cut is still due."""
    if partner.public_key or record.deliver_tasks:
        return True
    if not record.credentials_dir:
        return False
    with contextlib.suppress(OSError):
        path = credentials.locate(Path(record.credentials_dir), f"{partner.name}.md")
        return not credentials.holds(path, page.of(record, partner, token))
    return True
