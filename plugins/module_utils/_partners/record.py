"""Take the registered results of the role's tasks into the run's state."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._errors import InputError
from .._rules import categories, privileges
from . import found
from .partner import Partner, State, dump, load


def record(state: State, *registered: Mapping[str, Any]) -> dict[str, Any]:
    partners = load(state)
    by_name = {partner.name: partner for partner in partners}
    for result in registered:
        if "tokens" in result:
            found.take_tokens(state, partners, result["tokens"])
        if "users" in result:
            found.take_users(state, partners, result["users"])
        if "roles" in result:
            found.take_roles(state, partners, result["roles"])
        for item in result.get("results", []):
            _take_job(by_name[item["item"]["name"]], item)
    return dump(state, partners)


def _take_job(partner: Partner, result: Mapping[str, Any]) -> None:
    phase, kind = result["item"]["phase"], result["item"]["kind"]
    changes = list(result.get("changes", []))
    if phase != "check":
        partner.changes = list(dict.fromkeys([*partner.changes, *changes]))
    if result.get("failed"):
        partner.error = str(result.get("msg", "The task failed, and no_log hides why."))
    elif kind == "session":
        partner.proof = {key: result["session"][key] for key in ("permissions", "other_categories", "unproven")}
    elif kind == "handover":
        partner.handover = dict(result["handover"])
    elif kind == "delivery":
        partner.handover = {**partner.handover, "delivered": True}
    elif phase == "narrow" and kind == "user":
        pass  # The next phase needs the categories that the check found, and this one leaves some out.
    elif phase != "offboard":
        setattr(partner, kind, result[kind])
        if phase == "check":
            partner.pending = [*partner.pending, kind] if changes else partner.pending
            _judge(partner, kind)
        elif phase == "narrow" and kind == "token":
            partner.pending = [other for other in partner.pending if other != "token"]


def _judge(partner: Partner, kind: str) -> None:
    """Refuse, still before any write, what no single module can see."""
    role, user = partner.role or {}, partner.user or {}
    if kind == "role" and not role["managed"]:
        partner.error = _taken("role", partner, "role")
    elif kind == "user" and partner.owns_user and not user["managed"]:
        partner.error = _taken("user", partner, "user_id")
    elif kind == "user" and partner.entitlements == privileges.ENFORCED:
        listed = partner.listed_categories
        current = (partner.found or {}).get("privacy_context")
        kept = current if current in categories.common_contexts(listed) else None
        try:
            partner.context = (
                categories.context_for(listed, partner.entry.get("privacy_context", kept)) if listed else None
            )
        except InputError as error:
            partner.error = str(error)


def _taken(kind: str, partner: Partner, key: str) -> str:
    return (
        f'A {kind} "{partner.own_name}" exists that this collection did not make, so it is left alone. '
        f'Choose another name, or use it as it is with "{key}: {partner.own_name}".'
    )
