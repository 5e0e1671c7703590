"""The role's step between writing and proving: take in what the steps did, and fetch the tokens' secrets."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._errors import KalturaError
from .._resources.run import Options, Run
from .._resources.token import store as tokens
from .._rules import privileges, probes
from . import files, instructions
from .records import KEEP, Partner, Proof, Record, RoleFacts, TokenFacts, UserFacts, dump, load

_KINDS = {
    "roles": ("role", RoleFacts),
    "users": ("user", UserFacts),
    "tokens": ("token", TokenFacts),
    "sessions": ("proof", Proof),
}


def read(run: Run, params: Options) -> dict[str, Any]:
    record = updated(params["record"], params["steps"])
    ready = record.to_hand_over()
    secrets = {token.id: token.secret for token in tokens.read_many(run, [str(token.id) for _partner, token in ready])}
    sessions = []
    for partner, token in ready:
        if token.id not in secrets:
            partner.error = f"The token {token.id} was revoked during this run. Run again."
        elif "setrole" in privileges.parse(token.privileges).replaceable:
            partner.proof = Proof(None, None, ["everything: its holder chooses the role"], [], [])
        elif token.state == "present":
            sessions.append(_session(record, partner, token) | {"token_secret": secrets[token.id]})
    return {"record": dump(record), "sessions": sessions, "secrets": secrets}


def _session(record: Record, partner: Partner, token: TokenFacts) -> dict[str, Any]:
    session: dict[str, Any] = {"label": partner.name, "token_id": token.id, "hash_type": token.hash_type}
    session["expect_categories"] = [category.id for category in partner.categories]
    if partner.role is None:
        return session
    session["expect_permissions"] = partner.role.effective_permissions
    if record.full_proof or partner.changes or _is_leaving(record, partner, token):
        unusable = [obstacle.action for obstacle in partner.cannot_work]
        session["expect_allowed"], session["expect_refused"] = probes.choose(
            partner.role.actions, unusable, partner.withheld
        )
    return session


def _is_leaving(record: Record, partner: Partner, token: TokenFacts) -> bool:
    """Whether the secret may be leaving for the first time. If so, a proof that failed or was cut is still due."""
    if partner.public_key or record.deliver_tasks or not record.credentials_dir:
        return bool(partner.public_key or record.deliver_tasks)
    with contextlib.suppress(OSError):
        page = files.locate(Path(record.credentials_dir), f"{partner.name}.md")
        return not files.holds(page, instructions.page(record, partner, token))
    return True


def updated(stored: str, steps: list[Mapping[str, Any]]) -> Record:
    """Open a record, and take the registered results of these steps into it."""
    record = load(Record, json.loads(stored))
    by_name = {partner.name: partner for partner in record.partners}
    rows = []
    for step in steps:
        key = next((key for key in _KINDS if key in step), None)
        if key is None:
            raise KalturaError(f"A step ended without a result: {step.get('msg')}", "step_failed")
        rows += [
            (by_name.get(row["label"]) or by_name[row["label"].rpartition(" (")[0]], key, row) for row in step[key]
        ]
    # Changes are told as role, user and token, however they were split over the steps. An ending is told as it went.
    for partner, key, row in sorted(rows, key=lambda each: each[0].fate == KEEP and list(_KINDS).index(each[1])):
        _take(partner, key, row)
    # Partners can share a user or a role, and what one of them changes there holds for all.
    latest = {(key, str(row["id"]).casefold()): row for _partner, key, row in rows if "managed" in row}
    for partner in [] if record.check_mode else record.partners:
        if partner.user and (row := latest.get(("users", partner.user.id.casefold()), {})):
            partner.user.categories = load(UserFacts, row).categories
        if partner.role and (row := latest.get(("roles", str(partner.role.id)), {})):
            partner.role = load(RoleFacts, row)
    return record


def _take(partner: Partner, key: str, row: Mapping[str, Any]) -> None:
    partner.changes += [change for change in row["changes"] if change not in partner.changes]
    if "error" in row:
        partner.error = row["error"]
    elif partner.fate == KEEP and not row.get("skipped"):
        attribute, kind = _KINDS[key]
        # A partner that borrows a user can still have one of its own, which is blocked with it.
        if key != "users" or partner.user is None or partner.user.id.casefold() == row["id"].casefold():
            setattr(partner, attribute, load(kind, row))
