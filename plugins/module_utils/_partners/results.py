"""What a run leaves for later tasks, and for later jobs of a workflow. Every key is released."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from . import instructions
from .records import END, SKIP, Partner, Record

_OF_TOKEN = ("hash_type", "user_id", "expires_at", "session_duration", "privileges", "privacy_context")
_OF_PARTNER = (
    "name",
    "changes",
    "error",
    "left_alone",
    "delivered",
    "credentials_file",
    "instructions_file",
    "encrypted_secret",
)
_ARTIFACTS = (
    "state",
    "changed",
    "token_id",
    "hash_type",
    "role",
    "role_id",
    "user_id",
    "expires_at",
    "encrypted_secret",
)


def state(partner: Partner) -> str:
    if partner.error or partner.token is None:
        return "failed" if partner.error else {END: "absent", SKIP: "skipped"}[partner.fate]
    return "suspended" if partner.token.state == "disabled" else partner.token.state


def sessions_stopped(partner: Partner) -> bool:
    user, token = partner.user, partner.token
    return bool(
        user
        and token
        and user.state == "blocked"
        and user.id.casefold() == (token.user_id or "").casefold()
        and not token.earlier_sessions_until
    )


def result(record: Record, partner: Partner) -> dict[str, Any]:
    if partner.error:
        # Its role and user may be only what the plan predicted.
        partner = replace(partner, role=None, user=None, abilities=[], caveats=[], cannot_work=[])
    token, role = partner.token, partner.role
    return {
        **{key: getattr(partner, key) for key in _OF_PARTNER},
        **{key: getattr(token, key, None) for key in _OF_TOKEN},
        "service_url": record.service_url,
        "partner_id": record.partner_id,
        "state": state(partner),
        "changed": bool(partner.changes),
        "token_id": token and token.id,
        "allowed_ips": token.allowed_ips if token else [],
        "predecessors": token.predecessors if token else [],
        "role": role and role.name,
        "role_id": role and role.id,
        "actions": role.actions if role else [],
        "write_actions": role.write_actions if role else [],
        "categories": [{"id": item.id, "path": item.path, "level": item.level} for item in partner.categories],
        "hold": bool(token and token.hold),
        "session_type": token and token.session_type,
        "abilities": partner.abilities,
        "caveats": [vars(caveat) for caveat in partner.caveats],
        "cannot_work": [vars(obstacle) for obstacle in partner.cannot_work],
        "sessions_stopped": sessions_stopped(partner),
        "proof": partner.proof and vars(partner.proof),
    }


def artifacts(record: Record, partner: Partner) -> dict[str, Any]:
    whole = result(record, partner)
    found = {key: whole[key] for key in _ARTIFACTS}
    if whole["state"] == "present" and partner.token and partner.token.id and not record.credentials_dir:
        # With no file to hold it, this is how the page leaves an AWX job.
        found["instructions"] = instructions.page(record, partner, partner.token)
    return found
