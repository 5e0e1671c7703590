"""What each task of the role has to do next: one job, with its module's options, for each partner that needs it.

The phases of a run:

suspend   block and disable by name alone, so that no mistake in an entry can hold it up
offboard  remove everything
check     try role, user and token in check mode, so that a partner who would fail is not touched
narrow    when several of the three change, first take away what goes, then change the token
apply     make the changes that remain
prove     use the token as the partner will, and hand it over
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from .._rules import grants, privileges
from .._rules.token import DEFAULT_DURATION, HASH_TYPES
from .partner import Partner, State, facts, load

Options = dict[str, Any]
KINDS = ("role", "user", "token")
# With fewer new roles, a task of its own for their permissions costs more than it saves.
_WORTH_PREPARING = 8


def jobs(state: State, phase: str, kind: str | None = None) -> list[dict[str, Any]]:
    """Return the jobs of one kind in a phase, or of every kind."""
    return [
        {"name": partner.name, "phase": phase, "kind": each, "options": options}
        for partner in load(state)
        if partner.error is None or phase == "suspend"
        for each in ([kind] if kind else KINDS)
        if (options := _PHASES[phase](state, partner, each)) is not None
    ]


def roles_to_prepare(state: State) -> list[Options]:
    """Return the options of the roles that are about to be created, if they are many."""
    is_new = {partner.name: not (partner.role or {}).get("id") for partner in load(state)}
    roles = [job["options"] for job in jobs(state, "apply", "role") if is_new[job["name"]]]
    return roles if len(roles) >= _WORTH_PREPARING and not state["check_mode"] else []


def _suspend(state: State, partner: Partner, kind: str) -> Options | None:
    if state["action"] != "onboard" or partner.state != "suspended":
        return None
    if kind == "user" and partner.own_user and partner.own_user["managed"]:
        return {"user_id": partner.own_name, "state": "blocked"}
    if kind == "token" and partner.found:
        return {"name": partner.name, "state": "disabled"} | (
            {} if partner.found["name"] else {"id": partner.found["id"]}
        )
    return None


def _offboard(state: State, partner: Partner, kind: str) -> Options | None:
    if state["action"] == "rotate" or partner.state != "absent":
        return None
    removal = {"state": "absent", "force": partner.entry.get("force", False), "assume_revoked": partner.found_ids}
    if kind == "token":
        return {"name": partner.name, "state": "absent"}
    if kind == "membership" and partner.user and partner.entry.get("categories"):
        leave = partner.entry["categories"]
        return {"user_id": partner.user_id, "state": partner.user["state"], "remove_categories": leave}
    if kind == "user" and partner.own_user and partner.own_user["managed"]:
        return {"user_id": partner.own_name, **removal}
    # Also when the role is gone, since its permission may not be.
    is_ours = partner.role is None or (partner.role["managed"] and partner.entry.get("role") != partner.own_name)
    return {"name": partner.own_name, **removal} if kind == "role" and is_ours else None


def _check(state: State, partner: Partner, kind: str) -> Options | None:
    return _wanted(partner, kind, predicting=True) if partner.is_converged(state) else None


def _narrow(state: State, partner: Partner, kind: str) -> Options | None:
    if state["check_mode"] or not partner.found_ids or len(partner.pending) < 2 or kind not in partner.pending:
        return None
    options = _wanted(partner, kind, predicting=False) or {}
    return options if kind == "token" else options | {"only_narrow": True}


def _apply(state: State, partner: Partner, kind: str) -> Options | None:
    if state["action"] == "rotate" and kind == "token" and partner.found and partner.state != "absent":
        kept = {"name": partner.name, "state": "disabled" if partner.found["disabled"] else "present"}
        return (
            kept
            | {"rotate_after": "now"}
            | _pick(partner.entry, "rotate_after", "grace", "expiry", "allow_unrestricted")
        )
    return _wanted(partner, kind, predicting=state["check_mode"]) if kind in partner.pending else None


def _prove(state: State, partner: Partner, kind: str) -> Options | None:
    token = partner.token or {}
    handover = {"partner": facts(state, partner), "directory": state["credentials_dir"]}
    if kind == "handover" and partner.state == "absent" and state["action"] != "rotate":
        return handover | {"state": "absent"}
    if not partner.is_handed_over(state):
        return None
    if kind == "handover":
        return handover | {"state": "present", **_pick(partner.entry, "public_key")}
    if token["state"] != "present" or (kind == "delivery" and (state["check_mode"] or not state["deliver_tasks"])):
        return None
    if kind == "delivery":
        return handover | {"file": state["deliver_tasks"]}
    expected = {"expect_permissions": partner.role["effective_permissions"]} if partner.role else {}
    ids = [category["id"] for category in partner.categories]
    return {"token_id": token["id"], "hash_type": token["hash_type"], "expect_categories": ids, **expected}


def _wanted(partner: Partner, kind: str, *, predicting: bool) -> Options | None:
    if kind == "role":
        granted = _pick(partner.entry, *grants.WAYS, "allow_unrestricted")
        return {"name": partner.own_name, **granted} if partner.owns_role else None
    return _user(partner) if kind == "user" else _token(partner, predicting=predicting)


def _user(partner: Partner) -> Options | None:
    listed = partner.entry.get("categories")
    if listed and "user" in partner.pending:
        # The very categories that the check found.
        listed = [{"id": category["id"], "level": category["level"]} for category in partner.listed_categories]
    if not partner.owns_user:
        state = (partner.user or {}).get("state")
        return {"user_id": partner.user_id, "state": state, "categories": listed} if listed else None
    options = {"user_id": partner.own_name, "state": "blocked" if partner.state == "suspended" else "present"}
    if listed is None and partner.keeps_the_rest:
        return options
    return options | {"categories": listed or [], "purge_categories": True}


def _token(partner: Partner, *, predicting: bool) -> Options:
    entry, role = partner.entry, partner.role or {}
    options = {
        "name": partner.name,
        "state": "disabled" if partner.state == "suspended" else "present",
        "role": str(role.get("id")),
        "user_id": partner.user_id,
        "entitlements": partner.entitlements,
        **_token_defaults(partner),
        **_pick(entry, "description", "list_all", "allowed_ips", "expiry", "session_type", "session_duration"),
        **_pick(entry, "hash_type", "rotate_after", "grace", "privacy_context", "allow_unrestricted"),
        "privileges": list(dict.fromkeys([*role.get("privileges", []), *entry.get("privileges", [])])),
    }
    if "token_id" in entry:
        options["id"] = entry["token_id"]
    if partner.context and partner.entitlements == privileges.ENFORCED:
        options["privacy_context"] = partner.context
    if predicting and "role" in partner.pending:
        # The role's task has judged the role as it will be. The token's task would judge it as it still is.
        options["allow_unrestricted"] = True
    return options


def _token_defaults(partner: Partner) -> Options:
    """Defaults that undo drift. None of them may widen access, or break the holder of an adopted token."""
    found = partner.found or {}
    if partner.keeps_the_rest:
        return {}
    defaults: Options = {"session_type": "user"}
    if found and found["session_duration"] > DEFAULT_DURATION:
        defaults["session_duration"] = str(DEFAULT_DURATION)
    if found and not found["adopted"]:
        defaults["hash_type"] = HASH_TYPES[0]
    return defaults


def _pick(entry: Mapping[str, Any], *keys: str) -> Options:
    return {key: entry[key] for key in keys if key in entry}


_PHASES: dict[str, Callable[[State, Partner, str], Options | None]] = {
    "suspend": _suspend,
    "offboard": _offboard,
    "check": _check,
    "narrow": _narrow,
    "apply": _apply,
    "prove": _prove,
}
