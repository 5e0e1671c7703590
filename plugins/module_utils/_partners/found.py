"""What exists when a run begins: what to look up for each partner, and what the answers mean for it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from .._rules import privileges, text
from . import entries, form
from .partner import Partner, State, load

Rows = Sequence[dict[str, Any]]


def lookups(state: State, kind: str) -> list[str]:
    """Return what an info module has to look up."""
    wanted = (name for partner in load(state) for name in _LOOKUPS[kind](state, partner))
    return list(dict.fromkeys(filter(None, wanted)))


def take_tokens(state: State, partners: list[Partner], tokens: Rows) -> None:
    by_name: dict[str, list[dict[str, Any]]] = {}
    for token in tokens:
        by_name.setdefault((token["name"] or "").casefold(), []).append(token)
    for partner in partners:
        to_adopt = [token | {"adopted": True} for token in by_name.get("", []) if token["id"] in _ids(state, partner)]
        own = by_name.get(partner.name.casefold(), to_adopt)
        confirmed = [token for token in own if not token["pending"]]
        replaced = {token["replaces"] for token in confirmed}
        partner.found = next((token for token in confirmed if token["id"] not in replaced), None)
        partner.found_ids = [token["id"] for token in own]
        if partner.answers is not None and partner.found:
            partner.entry = form.completed(partner.answers, partner.found, partner.own_name)
        partner.error = _problem(state, partner)


def take_users(state: State, partners: list[Partner], users: Rows) -> None:
    by_id = {user["id"].casefold(): user for user in users}
    for partner in partners:
        user_id, own_id = _user_ids(state, partner)
        partner.user, partner.own_user = (by_id.get((name or "").casefold()) for name in (user_id, own_id))
        if partner.user is None and not partner.owns_user and partner.is_converged(state):
            partner.error = f'The user "{user_id}" was not found. Correct user_id, or remove it to get a new user.'
        is_blocked = partner.owns_user and (partner.own_user or {}).get("state") == "blocked"
        if is_blocked and partner.keeps_the_rest and "state" not in (partner.answers or {}):
            partner.entry = {**partner.entry, "state": "suspended"}


def take_roles(state: State, partners: list[Partner], roles: Rows) -> None:
    for partner in partners:
        for reference in filter(None, _roles(state, partner)):
            matches = [role for role in roles if reference.casefold() in _references(role, partner)]
            partner.role = matches[0] if matches else None
            if len(matches) != 1 and partner.is_converged(state):
                ids = text.listing(role["id"] for role in matches)
                problem = (
                    f"could be several. Give its id: {ids}" if ids else "was not found. See kaltura_user_role_info"
                )
                partner.error = f'The role "{reference}" {problem}.'


def _references(role: dict[str, Any], partner: Partner) -> set[str]:
    """The role to remove is the one of the partner's own name, never one that merely answers to it."""
    if partner.state == "absent":
        return {role["name"].casefold()}
    names = (role["name"], role["system_name"])
    return {str(role["id"]), *(name.casefold() for name in names if not text.is_number(name))}


def _problem(state: State, partner: Partner) -> str | None:
    if partner.state == "absent":
        return None
    if state["action"] == "rotate" or (partner.state == "suspended" and not partner.is_defined):
        deed = "rotate" if state["action"] == "rotate" else "suspend"
        return None if partner.found else f"It has no token to {deed}. Check the name, or onboard it first."
    if partner.keeps_the_rest and "level" in partner.entry and "categories" not in partner.entry:
        return "A level was given without categories. Give the categories as well."
    return entries.incomplete(partner.entry) or _dropped_limits(partner)


def _dropped_limits(partner: Partner) -> str | None:
    """The token's task cannot see this: the role always gives it a whole list of privileges."""
    if not partner.found or "privileges" not in partner.found["limits"]:
        return None
    written = partner.entry.get("privileges")
    old, new = (
        privileges.parse(",".join(parts)).limits for parts in (partner.found["other_privileges"], written or [])
    )
    dropped = set(map(privileges.key_of, old)) - set(map(privileges.key_of, new))
    if not dropped or written == [] or partner.entry.get("force"):
        return None
    return (
        f"The token is restricted by {text.listing(sorted(dropped))}, which privileges now lacks, and that would widen "
        'its access. Give it again, or lift it with "privileges: []", or with force: true.'
    )


def _ids(state: State, partner: Partner) -> list[str | None]:
    return [partner.entry.get("token_id")] if state["action"] == "onboard" and partner.state != "absent" else []


def _user_ids(state: State, partner: Partner) -> list[str | None]:
    """Return the existing user that the partner acts as, and its own user if that may be blocked or removed."""
    if state["action"] == "rotate":
        return [(partner.found or {}).get("user_id"), None]
    is_named = partner.entry.get("user_id", "").casefold() == partner.own_name.casefold()
    at_stake = (partner.state != "present" or partner.keeps_the_rest) and not is_named
    return [partner.entry.get("user_id"), partner.own_name if at_stake else None]


def _roles(state: State, partner: Partner) -> list[str | None]:
    if partner.is_converged(state):
        return [partner.entry.get("role")]
    return [partner.own_name if partner.state == "absent" else (partner.found or {}).get("role")]


_LOOKUPS: dict[str, Callable[..., list[str | None]]] = {
    "name": lambda _state, partner: [partner.name],
    "id": _ids,
    "user": _user_ids,
    "role": _roles,
    "secret": lambda state, partner: [partner.token["id"]] if partner.is_handed_over(state) else [],
}
