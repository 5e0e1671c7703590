"""What a run leaves for later tasks, and for later jobs of a workflow. Every key is released."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..._arguments import Result
from ..._model.marks import LABELS
from ..._resources.changes import sentences
from ..._values.plain_data import plain
from ..records import Partner, RunRecord
from . import page, summary, wording

_OF_PARTNER = ("name", "error", "delivered", "credentials_file", "instructions_file", "encrypted_secret", "state")
_OF_TOKEN = ("hash_type", "user_id", "expires_at", "session_duration", "session_type", "privileges", "privacy_context")
_CLAIMS = ("abilities", "reaches", "caveats", "cannot_work", "refused_fields", "by_id", "gains", "loses", "rules")
_ARTIFACTS = (
    *("state", "changed", "token_id", "hash_type", "role", "role_id", "user_id", "expires_at"),
    "encrypted_secret",
)


def build(record: RunRecord) -> Result:
    partners = {partner.name: _result(record, partner) for partner in record.partners}
    artifacts = {
        "kaltura_partners": {each.name: _artifacts(record, each, partners[each.name]) for each in record.partners},
        "kaltura_plan": {partner.name: partner.digest for partner in record.partners if not partner.error},
    }
    return {
        "partners": partners,
        # What set_stats returns. A task of its own would lengthen every run's output.
        "ansible_stats": {"data": artifacts, "per_host": False, "aggregate": True},
        "summary": summary.lines(record),
        "verdict": summary.verdict(record),
    }


def _result(record: RunRecord, partner: Partner) -> Result:
    if partner.error:
        # Its role and user may be only what the plan predicted.
        nothing: dict[str, Any] = {key: [] for key in _CLAIMS} | {"loses": partner.sure_losses}
        partner = replace(partner, role=None, user=None, **nothing)
    return {
        **{key: getattr(partner, key) for key in _OF_PARTNER},
        **_of_token(partner),
        **_of_role(partner),
        "service_url": record.service_url,
        "partner_id": record.partner_id,
        "changed": bool(partner.changes),
        "changes": sentences(partner.changes),
        "left_alone": [wording.sentence(note) for note in partner.left_alone],
        "categories": [{"id": item.id, "path": item.path, "level": item.level} for item in partner.categories],
        **{key: plain(getattr(partner, key)) for key in _CLAIMS},
        "unmet_expectations": plain(partner.unmet),
        "sessions_stopped": partner.sessions_stopped,
        "proof": plain(partner.proof),
    }


def _of_token(partner: Partner) -> Result:
    state = partner.token_state
    token = state.result() if state else {}
    return {
        **{key: token.get(key) for key in (*_OF_TOKEN, *LABELS)},
        "token_id": token.get("id"),
        "allowed_ips": token.get("allowed_ips", []),
        "predecessors": state.predecessors_shown() if state else [],
        "hold": token.get("hold", False),
    }


def _of_role(partner: Partner) -> Result:
    role = partner.role
    if role is None:
        return {"role": None, "role_id": None, "actions": [], "write_actions": []}
    return {"role": role.name, "role_id": role.id, "actions": role.actions, "write_actions": role.write_actions}


def _artifacts(record: RunRecord, partner: Partner, result: dict[str, Any]) -> Result:
    found = {key: result[key] for key in _ARTIFACTS}
    if partner.state == "present" and partner.token and partner.token.id and not record.credentials_dir:
        # With no file to hold it, this is how the page leaves an AWX job.
        found["instructions"] = page.render(record, partner, partner.token)
    return found
