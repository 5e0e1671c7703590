"""Finding roles, and reading what they allow."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..._arguments import Result
from ..._errors import InputError
from ..._model.permissions.catalogue import PLANNED_PERMISSION, Catalogue
from ..._model.permissions.grants import Grant
from ..._model.privileges import NO_ROLE, SessionPrivileges
from ..._model.role import Role, bound_by
from ..._model.token import Token
from ..._values import text
from ..run import Run
from ..user import users
from .role_state import RoleState


def find(run: Run, reference: str) -> Role | None:
    """Find a role by its id, its name or its system name."""
    matches = _matching(run, reference)
    if len(matches) > 1:
        both = text.listing(f'"{role.name}" (id {role.id})' for role in matches)
        raise InputError(f'The role "{reference}" could be several: {both}. Give its id.', "ambiguous_role")
    return matches[0] if matches else None


def everything(run: Run) -> list[Role]:
    return sorted(run.account.roles.copy().values(), key=lambda role: role.id)


def named(run: Run, name: str) -> list[Role]:
    return [role for role in everything(run) if role.is_named(name)]


def of_session(run: Run, setrole: str | None) -> Role | None:
    return bound_by(setrole, everything(run))


def without_role(
    run: Run, session_privileges: SessionPrivileges, user_id: str | None, *, is_admin: bool
) -> frozenset[str]:
    """Return what a session can call whose line binds it to no existing role."""
    catalogue = run.account.catalogue
    if "setrole" in session_privileges.replaceable or user_id is None:
        return catalogue.actions | catalogue.fields
    if session_privileges.role not in NO_ROLE:
        return frozenset()
    if own := _of_user(run, user_id):
        return frozenset(item for role in own for item in items(run, role))
    return catalogue.actions | catalogue.fields if is_admin else catalogue.items_of(["BASE_USER_SESSION_PERMISSION"])


def _of_user(run: Run, user_id: str) -> list[Role]:
    user = users.get(run, user_id)
    return [role for key in (user.role_ids if user else ()) if (role := of_session(run, key))]


def check_restricting(run: Run, session_privileges: SessionPrivileges) -> None:
    """Kaltura looks a name up among its own roles alone, and ignores one that it does not find."""
    name = session_privileges.value("restrictingrole")
    if name is None or text.is_number(name) or bound_by(name, [role for role in everything(run) if role.built_in]):
        return
    role = next(iter(_matching(run, name)), None)
    raise InputError(
        f'The privilege "restrictingrole:{name}" restricts nothing, because only a built-in role can be given by name. '
        + (f'Write "restrictingrole:{role.id}".' if role else "Give the role's id."),
        "misleading_privileges",
    )


def _matching(run: Run, reference: str) -> list[Role]:
    found = [of_session(run, reference), *([] if text.is_number(reference) else named(run, reference))]
    return list({role.id: role for role in found if role}.values())


def not_found(run: Run, reference: str) -> InputError:
    names = [role.name for role in everything(run)]
    advice = text.suggest(reference, names, "Create it with kaltura_user_role.")
    return InputError(f'The role "{reference}" was not found. {advice}', "unknown_role")


def items(run: Run, role: Role) -> frozenset[str]:
    """Return all that a role allows."""
    return catalogue_for(run, role).items_of(role.permissions)


def catalogue_for(run: Run, role: Role) -> Catalogue:
    """Return the catalogue, with the role's deleted permissions. Those still grant, and only ``get`` shows them."""
    catalogue = run.account.catalogue
    for name in role.permissions - {PLANNED_PERMISSION}:
        call = ("permission.get", {"permissionName": name})
        if not catalogue.rows(name) and (answer := run.read(call, "INVALID_OBJECT_ID")):
            catalogue.put(answer)
    return catalogue


def state_of(run: Run, role: Role, grant: Grant | None = None) -> RoleState:
    """Return the role with what it allows now, or with what the grant will let it."""
    catalogue = catalogue_for(run, role)
    allowed = grant.items(catalogue) if grant else catalogue.items_of(role.permissions)
    own = role.permissions & {row.name for row in catalogue.made_for(role.name)}
    return RoleState(
        role,
        items=allowed,
        write_actions=catalogue.allowed(allowed)["write_actions"],
        stock=frozenset(grant.stock if grant else role.permissions - own),
        exact=frozenset(grant.exact if grant else catalogue.items_of(own)),
        lacking=catalogue.lacking(role.permissions),
        escalations=catalogue.escalations(allowed),
    )


def state_for(run: Run, token: Token) -> RoleState | None:
    """Return None if the token's sessions are bound to no existing role."""
    line = token.session_privileges
    role = None if "setrole" in line.replaceable else of_session(run, line.role)
    return state_of(run, role) if role else None


def info(run: Run, params: Mapping[str, Any]) -> Result:
    if params["roles"] is None:
        found = [role for role in everything(run) if params["built_in"] or not role.built_in]
    else:
        found = list(
            {role.id: role for name in text.lines(params["roles"], "roles") for role in _matching(run, name)}.values()
        )
    return {"roles": [state_of(run, role).result() for role in found]}
