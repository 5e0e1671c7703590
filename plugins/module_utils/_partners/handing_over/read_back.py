"""The role's step between writing and proving: take in what the steps did, and fetch the tokens' secrets."""

from __future__ import annotations

import contextlib
from dataclasses import replace
from typing import Any

from ..._arguments import Options, Result
from ..._errors import KalturaError
from ..._model import contexts
from ..._model.membership import NO_LEVEL
from ..._model.token import Token
from ..._resources.run import Run
from ..._resources.session import probes
from ..._resources.session.proof import Proof
from ..._resources.token import tokens
from ..records import Partner, RunRecord
from ..reporting import page
from ..secret_files import PartnerFiles
from ..steps import Step
from . import expected_reads, outcomes, overlap


def read(run: Run, params: Options) -> Result:
    record = outcomes.updated(params)
    record.awaited = [Step.PROVE] if record.proves else []
    overlap.finish_stops(run, record)
    stored = _with_secrets(run, record)
    sessions = []
    for partner, token in record.to_hand_over():
        if "setrole" in token.session_privileges.replaceable:
            partner.proof = Proof(unproven=["everything: its holder chooses the role"])
        elif partner.works:
            sessions.append(_session(run, record, partner, token) | {"token_secret": stored[partner.name].secret})
            if partner.reads or partner.samples:
                expected_reads.try_all(run, partner, stored[partner.name])
    secrets = {token.id: token.secret for token in stored.values()}
    return {"record": record.as_json(), "sessions": sessions, "secrets": secrets}


def _with_secrets(run: Run, record: RunRecord) -> dict[str, Token]:
    """Return each partner's token, by the partner's name. A partner whose secret cannot be had drops out."""
    ready, found = record.to_hand_over(), {}
    try:
        stored = {token.id: token for token in tokens.read_many(run, [token.id for _partner, token in ready])}
        failure = ""
    except KalturaError as error:
        stored, failure = {}, str(error)
    for partner, wanted in ready:
        token = stored.get(wanted.id)
        secret = token and (token.secret or _secret_on_file(record.files_of(partner, run.vault), token))
        if token and secret:
            found[partner.name] = replace(token, secret=secret)
        elif not partner.works and not partner.is_new:
            # Its stop has worked, and that is what the operator has to hear.
            partner.gets_credentials = False
        elif token:
            partner.error = str(tokens.no_secret(token.id))
        else:
            partner.error = failure or f"The token {wanted.id} was revoked during this run. Run again."
    return found


def _secret_on_file(files: PartnerFiles, token: Token) -> str:
    with contextlib.suppress(KalturaError):
        return files.secret_of(token.id)
    return ""


def _session(run: Run, record: RunRecord, partner: Partner, token: Token) -> Result:
    """Return the options with which kaltura_ks proves the token."""
    session: dict[str, Any] = {"label": partner.name, "token_id": token.id, "hash_type": token.hash_type}
    session["expect_categories"] = _categories_to_see(partner, token)
    if partner.role is None:
        return session
    session["expect_permissions"] = partner.role.effective_permissions
    if record.full_proof or partner.changes or _is_leaving(run, record, partner, token):
        unusable = [obstacle.action for obstacle in partner.cannot_work]
        allowed, refused = probes.choose(partner.role.actions, unusable, partner.withheld)
        session |= {"expect_allowed": allowed, "expect_refused": refused}
    return session


def _categories_to_see(partner: Partner, token: Token) -> list[int]:
    # Somebody who only subscribes to a category need not see it.
    held = [item.id for item in partner.categories if item.level != NO_LEVEL]
    listed = partner.user.listed_category_ids if partner.user else []
    if listed and contexts.is_own_context(token.session_privileges.context):
        # A new context reaches the user's other categories only when Kaltura's workers have come.
        return [key for key in held if key in listed]
    return held


def _is_leaving(run: Run, record: RunRecord, partner: Partner, token: Token) -> bool:
    """Whether the secret may be leaving for the first time. If so, a proof that failed or was cut is still due."""
    if partner.public_key or record.deliver_tasks:
        return True
    if not record.credentials_dir:
        return False
    with contextlib.suppress(OSError):
        files = record.files_of(partner, run.vault)
        return not files.holds(files.page, page.render(record, partner, token))
    return True
