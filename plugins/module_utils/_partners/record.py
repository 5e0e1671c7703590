"""Take the registered results of the role's tasks into the run's state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from .._errors import InputError
from .._rules import categories, line_options, privileges
from . import entries, jobs
from .partner import Partner, dump, load


def record(state: Mapping[str, Any], *registered: Mapping[str, Any]) -> dict[str, Any]:
    partners = load(state)
    by_name = {partner.name: partner for partner in partners}
    for result in registered:
        if "tokens" in result:
            _take_tokens(state, partners, result["tokens"])
        if "users" in result:
            _take_users(state, partners, result["users"])
        if "roles" in result:
            _take_roles(state, partners, result["roles"])
        for item in result.get("results", []):
            _take_job(by_name[item["item"]["name"]], item)
    return dump(state, partners)


def _take_tokens(state: Mapping[str, Any], partners: list[Partner], tokens: Sequence[dict[str, Any]]) -> None:
    by_name: dict[str, list[dict[str, Any]]] = {}
    for token in tokens:
        by_name.setdefault(token["name"].casefold(), []).append(token)
    for partner in partners:
        own = by_name.get(partner.name.casefold(), [])
        replaced = {token["replaces"] for token in own if not token["pending"]}
        partner.found = next((token for token in own if token["id"] not in replaced and not token["pending"]), None)
        partner.found_ids = [token["id"] for token in own]
        if partner.answers is not None and partner.found:
            partner.entry = _kept(partner, partner.found) | partner.answers
        if state["action"] == "rotate" and partner.state != "absent" and not partner.found:
            partner.error = "It has no token to rotate. Check the name, or onboard it first."
        elif state["action"] == "onboard" and partner.state == "present":
            partner.error = entries.incomplete(partner.entry)
        if jobs.is_converged(state, partner) and "privileges" in (partner.found or {}).get("limits", []):
            partner.error = None if "privileges" in partner.entry else str(line_options.lifted("privileges"))


def _kept(partner: Partner, token: Mapping[str, Any]) -> dict[str, Any]:
    """What a form's empty answers stand for: the access that the partner has now."""
    answers = partner.answers or {}
    regrants = entries.has_grants(answers) or "role" in answers
    kept = {
        "state": "suspended" if token["state"] == "disabled" else "present",
        "list_all": token["list_all"],
        "allowed_ips": token["allowed_ips"],
        "privileges": [part for part in token["other_privileges"] if not (regrants and part == "edit:*")],
    }
    if not regrants and token["role"]:
        kept["role"] = token["role"]
    if token["user_id"] and token["user_id"].casefold() != partner.own_name.casefold():
        kept["user_id"] = token["user_id"]
    if not {"categories", "entitlements", "privacy_context"} & set(answers):
        kept["entitlements"] = token["entitlements"]
    is_enforced = (kept | answers).get("entitlements", privileges.ENFORCED) == privileges.ENFORCED
    if is_enforced and "categories" not in answers and token["privacy_context"]:
        kept["privacy_context"] = token["privacy_context"]
    return kept


def _take_users(state: Mapping[str, Any], partners: list[Partner], users: Sequence[dict[str, Any]]) -> None:
    by_id = {user["id"].casefold(): user for user in users}
    for partner in partners:
        if user_id := jobs.user_to_read(state, partner):
            partner.user = by_id.get(user_id.casefold())
            if partner.user is None and not partner.owns_user and jobs.is_converged(state, partner):
                partner.error = f'The user "{user_id}" was not found. Correct user_id, or remove it to get a new user.'


def _take_roles(state: Mapping[str, Any], partners: list[Partner], roles: Sequence[dict[str, Any]]) -> None:
    known = {str(role[key]).casefold(): role for key in ("system_name", "name", "id") for role in roles}
    for partner in partners:
        if reference := jobs.role_to_read(state, partner):
            partner.role = known.get(reference.casefold())
            if partner.role is None and jobs.is_converged(state, partner):
                partner.error = f'The role "{reference}" was not found. kaltura_user_role_info lists the roles.'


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
