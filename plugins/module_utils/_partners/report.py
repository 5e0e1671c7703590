"""The end of a run: results for later tasks, artifacts for a workflow, and a summary for a person."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._rules import text
from . import instructions
from .partner import Partner, State, facts, load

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
_STATES = {"present": "present", "disabled": "suspended", "expired": "expired"}


def report(state: State) -> dict[str, Any]:
    partners = load(state)
    results = {partner.name: _result(state, partner) for partner in partners}
    lines = [_line(state, partner, results[partner.name]) for partner in partners]
    failed = [f"{name}: {result['error']}" for name, result in results.items() if result["error"]]
    tally = f"{len(failed)} of {text.counted(len(results), 'partner')} failed."
    return {
        "results": results,
        "artifacts": {name: _artifacts(state, result) for name, result in results.items()},
        "summary": lines or ["No partner is listed."],
        "failure": " ".join([tally, *failed[:5]]) if failed else "",
    }


def _result(state: State, partner: Partner) -> dict[str, Any]:
    left = _left_alone(partner) if partner.state == "absent" and state["action"] != "rotate" else []
    if partner.error:
        # What the check predicted does not exist, unless the token's task got as far as writing it.
        is_written = not state["check_mode"] and any(change.endswith(" token") for change in partner.changes)
        partner.token = partner.token if is_written else partner.found
    if partner.error or partner.token is None:
        partner.role = partner.user = None
    idle = "skipped" if state["action"] == "rotate" else "absent"
    return facts(state, partner) | {
        "state": "failed" if partner.error else _STATES[partner.token["state"]] if partner.token else idle,
        "changed": bool(partner.changes),
        "changes": partner.changes,
        "error": partner.error,
        "left_alone": left,
        "sessions_stopped": (partner.user or {}).get("state") == "blocked"
        and partner.user_id.casefold() == ((partner.token or {}).get("user_id") or "").casefold(),
        "proof": partner.proof,
        "delivered": partner.handover.get("delivered", False),
        **{key: partner.handover.get(key) for key in ("credentials_file", "instructions_file", "encrypted_secret")},
    }


def _artifacts(state: State, result: Mapping[str, Any]) -> dict[str, Any]:
    artifacts = {key: result[key] for key in _ARTIFACTS}
    if result["state"] == "present" and result["token_id"] and not state["credentials_dir"]:
        # With no file to hold it, this is how the page leaves an AWX job.
        artifacts["instructions"] = instructions.page(result)
    return artifacts


def _left_alone(partner: Partner) -> list[str]:
    found = partner.found or {}
    own = {"role": partner.role, "user": partner.own_user}
    left = [f"the {kind} {partner.own_name}" for kind, row in own.items() if row and not row["managed"]]
    if (user_id := found.get("user_id")) and user_id.casefold() != partner.own_name.casefold():
        left.append(f"the user {user_id}, with any memberships not listed")
    return left


def _ending(partner: Partner) -> str:
    if not partner.changes:
        return "It has NO TOKEN; if it should, check the name."
    # Deleting a user takes its tokens along unrevoked. Their sessions then end only with their role.
    if partner.found is None and partner.own_user is None and "deleted role" not in partner.changes:
        return "Its token was already gone. If its user was deleted by hand, LIVE SESSIONS GO ON until they expire."
    return "It has no access now."


def _line(state: State, partner: Partner, result: Mapping[str, Any]) -> str:
    changes = text.listing(result["changes"]) or "no change"
    parts = [f"{result['name']}: {'planned: ' if state['check_mode'] and result['changes'] else ''}{changes}."]
    if result["error"]:
        return f"{result['name']}: FAILED{f' after: {changes}' if result['changes'] else ''}. {result['error']}"
    expiry = f"Expires {result['expires_at'] or 'never'}."
    if result["state"] == "skipped":
        parts.append("It is listed as absent.")
    elif result["state"] == "absent":
        parts.append(_ending(partner))
        parts += [f"Left alone: {text.listing(result['left_alone'])}."] if result["left_alone"] else []
    elif result["state"] == "expired":
        parts.append(f"EXPIRED at {result['expires_at']}.")
    elif result["state"] == "suspended":
        parts += ["SUSPENDED." if result["sessions_stopped"] else "SUSPENDED, but its live sessions go on.", expiry]
        parts += _destinations(state, result)
    else:
        parts += [expiry, *(f"The old token works until {old['expires_at']}." for old in result["predecessors"][:1])]
        parts += [_abilities(result), *_proof(result["proof"]), *_destinations(state, result)]
    return " ".join(parts)


def _abilities(result: Mapping[str, Any]) -> str:
    if result["role"] is None:
        return "No role limits it."
    writes = text.listing(result["write_actions"], 3) or "nothing"
    return f"Can call {text.counted(len(result['actions']), 'action')}; writes {writes}."


def _proof(proof: Mapping[str, Any] | None) -> list[str]:
    if proof is None:
        return []
    parts = [f"NOT PROVEN: {why}." for why in proof["unproven"]] or ["Proven with its own session."]
    if proof["other_categories"] is not None:
        parts.append(f"Sees {text.counted(proof['other_categories'], 'other category', 'other categories')}.")
    return parts


def _destinations(state: State, result: Mapping[str, Any]) -> list[str]:
    places = [
        result["credentials_file"],
        result["delivered"] and "delivered by your tasks",
        result["encrypted_secret"] and f"encrypted to its public key: {result['encrypted_secret']}",
    ]
    if any(places):
        return [f"Credentials: {'; '.join(filter(None, places))}"]
    if state["check_mode"] or result["state"] != "present":
        return []
    return ["The secret went NOWHERE: give a public_key, delivery tasks or a credentials directory, and run again."]
