"""Bring one role to what a task asks."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..._api.client import pager, where
from ..._arguments import Arguments, Options, Result
from ..._errors import InputError, KalturaError
from ..._model import marker
from ..._model.marks import Marks
from ..._model.permissions import grants, presets
from ..._model.permissions.presets import PRESETS
from ..._model.role import Role, bound_by
from ..._values import text
from ..._values.names import Name
from ..aggregate import Resource
from ..changes import Change, ChangeKind, Effect
from ..run import Outcome, OvertakenError, Run, check_stored, differing
from ..token import tokens
from . import own_permission, roles
from .role_state import RoleState

ARGUMENTS: Arguments = {
    "name": {"type": "str"},
    "system_name": {"type": "str"},
    "description": {"type": "str"},
    "tags": {"type": "list", "elements": "str"},
    "preset": {"type": "list", "elements": "str", "choices": list(PRESETS)},
    "access": {"type": "dict"},
    "permissions": {"type": "list", "elements": "str"},
    "actions": {"type": "list", "elements": "str"},
    "without_actions": {"type": "list", "elements": "str"},
    "strict": {"type": "bool", "default": False},
    "allow_unrestricted": {"type": "bool", "default": False},
    "only_narrow": {"type": "bool", "default": False},
    "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
    "force": {"type": "bool", "default": False},
    "assume_revoked": {"type": "list", "elements": "str", "default": []},
}

_CREATED = Change(ChangeKind.ROLE_CREATED, Effect.WIDENS)
_DELETED = Change(ChangeKind.ROLE_DELETED, Effect.NARROWS)


def ensure(run: Run, params: Options) -> Outcome[RoleState]:
    name = text.identifier(params["name"], "name")
    reconcile = _absent if params["state"] == "absent" else _present
    return run.outcome(run.converge(lambda: reconcile(run, name, params)))


def result(_run: Run, params: Options, outcome: Outcome[RoleState]) -> Result:
    if outcome.after is None:
        return {"role": {"id": outcome.before.id if outcome.before else None, "name": params["name"].strip()}}
    job = presets.combined(params["preset"] or ())
    return {"role": outcome.after.result() | {"privileges": list(job.privileges), "session_type": job.session_type}}


def prepare(run: Run, items: Sequence[Options]) -> None:
    """Add the permissions of the new roles together. Each role then checks its own, or makes it.

    After a write to a permission, Kaltura rebuilds the admin's rights from all of the account's permissions, at every
    request of that second. Adding permissions and roles in turn would cost more for each role than for the one before.
    """
    run.account.read_ahead("catalogue", "roles")
    additions = {} if run.check_mode else dict(filter(None, (_new_permission(run, options) for options in items)))
    try:
        answers = run.account.admin.batch([("permission.add", body) for body in additions.values()], repeatable=False)
    except KalturaError:
        run.account.forget("catalogue")
        raise
    for answer in answers:
        if not isinstance(answer, KalturaError):
            run.account.catalogue.put(answer)


def _new_permission(run: Run, options: Options) -> tuple[Name, Mapping[str, Any]] | None:
    """Return the permission that a role needs, if the role is to be made and would pass its own checks."""
    if options["state"] == "absent" or options["only_narrow"]:
        return None
    with contextlib.suppress(KalturaError):
        new = ensure(run.fork(check_mode=True), options).after
        if new and not new.id and new.exact and not own_permission.usable(run, new.role):
            return Name(new.name), {"permission": own_permission.new(run, new.role, new.exact)}
    return None


def _present(run: Run, name: str, params: Options) -> RoleState | None:
    grant = _checked_grant(run, name, params)
    current, *twins = _named(run, name) or [Role(0, name)]
    if not current.id and grant is None:
        raise InputError(
            f'The role "{name}" would be new, and grant nothing. Give preset, access, permissions or actions.',
            "missing_option",
        )
    wanted, held = _described(run, current, name, params), roles.items(run, current)
    if grant and wanted.description.made_here:
        stays_strict = params["only_narrow"] and current.is_strict
        wanted = wanted.marked_strict(is_strict=params["strict"] or stays_strict)
    if grant and params["only_narrow"]:
        grant = _common(run, grant, current)
    allowed = grant.items(run.account.catalogue) if grant else held
    run.found.append(roles.state_of(run, current) if current.id else None)
    wanted = _write(run, [current, *twins], wanted, grant, _change(run, current, held, allowed))
    after = roles.state_of(run, wanted, grant)
    _check_stored(run, after)
    return after


def _checked_grant(run: Run, name: str, params: Options) -> grants.Grant | None:
    catalogue = run.account.catalogue
    grant = grants.resolve(grants.GrantOptions.from_options(params), catalogue)
    if grant:
        grants.check(name, grant, catalogue, allow_unrestricted=params["allow_unrestricted"])
        run.warn(*grant.warnings, *grants.membership_warnings(name, grant.items(catalogue)))
    return grant


def _common(run: Run, grant: grants.Grant, current: Role) -> grants.Grant:
    """Return only what both the grant and the role allow."""
    catalogue, stock = run.account.catalogue, grant.stock & current.permissions
    return grants.Grant(stock, set((grant.items(catalogue) & roles.items(run, current)) - catalogue.items_of(stock)))


def _change(run: Run, current: Role, held: frozenset[str], allowed: frozenset[str]) -> Change:
    if not current.id or _CREATED in run.changes:
        return _CREATED
    return Change(ChangeKind.ROLE_CHANGED, Effect.from_flags(widens=bool(allowed - held), narrows=bool(held - allowed)))


def _check_stored(run: Run, expected: RoleState) -> None:
    if run.changes and not run.check_mode:
        stored = roles.state_of(run, _read_back(run, expected.role))
        advice = 'A role made with the wildcard "*" ignores changes: delete it, and run again.'
        check_stored(f'the role "{expected.name}"', stored.shown(), expected.shown(), advice)


def _described(run: Run, current: Role, name: str, params: Options) -> Role:
    """Return the role as it should be, apart from what it grants."""
    role = current
    role.description.check_readable(f'The role "{name}"')
    if not current.id:
        role = replace(role, description=marker.Description(marks=Marks(made=True)), tags=frozenset({"kmc"}))
    if params["description"] is not None:
        role = replace(role, description=role.description.with_text(params["description"]))
    if params["tags"] is not None:
        role = replace(role, tags=frozenset(text.tags(params["tags"])))
    if params["system_name"] is not None:
        role = replace(role, system_name=text.fitting(params["system_name"].strip(), "system_name", 128))
        if text.is_number(role.system_name):
            raise InputError("system_name is a number, which a token would read as a role's id. Add a letter.")
        is_new = not current.has_system_name(role.system_name)
        if is_new and (other := roles.of_session(run, role.system_name)) and not other.is_named(name):
            raise InputError(f'The role "{other.name}" has the system_name "{other.system_name}". Choose another.')
        if is_new and roles.of_session(run, current.system_name) == current:
            _check_unused(run, current)
    return role


def _check_unused(run: Run, role: Role) -> None:
    system_name = role.system_name
    users = [token for token in tokens.everything(run) if role.has_system_name(token.session_privileges.role or "")]
    if users:
        raise InputError(
            f"The token {text.listing(token.label for token in users)} finds this role by the system_name "
            f'"{system_name}", and would stop working. Keep that name, or give the token the role\'s id first.',
            "in_use",
        )


def _write(run: Run, found: list[Role], wanted: Role, grant: grants.Grant | None, change: Change) -> Role:
    current, *twins = found
    for twin in twins:
        _delete(run, twin, change, force=False)
    if grant is None:
        return _store(run, current, wanted, change)
    names = set(grant.stock)
    if grant.exact:
        own = own_permission.usable(run, current)
        if own and own.name in current.permissions and own.items != grant.exact:
            # Take away first, so that between the writes the role never has old and new grants together.
            narrowed = replace(current, permissions=current.permissions & {*names, own.name})
            current = _store(run, current, narrowed, change)
        names.add(own_permission.ensure(run, wanted, grant.exact, change))
    wanted = _store(run, current, replace(wanted, permissions=frozenset(names)), change)
    own_permission.retire(run, wanted, change, keep=names)
    return wanted


def _store(run: Run, current: Role, wanted: Role, change: Change) -> Role:
    body = {"objectType": "KalturaUserRole"}
    answer = None
    if not current.id:
        fields = {key: value for key, value in wanted.fields().items() if value}
        answer = run.write(change, "userRole.add", userRole=body | fields)
    elif fields := differing(current.fields(), wanted.fields()):
        answer = run.write(change, "userRole.update", userRoleId=current.id, userRole=body | fields)
    if not answer:
        return wanted
    run.account.roles[int(answer["id"])] = Role.from_api(answer)
    return replace(wanted, id=int(answer["id"]))


def _read_back(run: Run, role: Role) -> Role:
    """Kaltura checks a new name before it stores it, so two runs can both add a role. Reading by name shows that."""
    rows = run.account.admin.list_all("userRole.list", **where("UserRole", nameEqual=role.name))
    if [int(row["id"]) for row in rows] != [role.id]:
        raise OvertakenError(f'Another run keeps changing the role "{role.name}". Run again.', "overtaken")
    stored = run.account.roles[role.id] = Role.from_api(rows[0])
    return stored


def _named(run: Run, name: str) -> list[Role]:
    """Return the role of this name first, and then any twins that a race of our own has left."""
    found = roles.named(run, name)
    if any(role.built_in for role in found):
        raise InputError(f'"{name}" is a built-in role, which cannot be changed. Choose another name.', "built_in_role")
    if not all(role.description.made_here for role in found[1:]):
        ids = text.listing(role.id for role in found)
        raise InputError(f'Several roles have the name "{name}": ids {ids}. Rename or delete one.', "ambiguous_role")
    return found


def _absent(run: Run, name: str, params: Options) -> RoleState | None:
    found = _named(run, name)
    run.found.append(roles.state_of(run, found[0]) if found else None)
    for role in found:
        _delete(run, role, _DELETED, force=params["force"], revoked=params["assume_revoked"])
    own_permission.retire(run, Role(0, name), _DELETED)
    return None


def _delete(run: Run, role: Role, change: Change, *, force: bool, revoked: Sequence[str] = ()) -> None:
    subject = f'The role "{role.name}"'
    # Found out only from userRole.delete, this would come after the tokens were revoked.
    page = run.read(("user.list", where("User", roleIdEqual=role.id) | pager(1)), "SERVICE_FORBIDDEN") or {}
    if holders := [
        row["id"] for row in page.get("objects") or [] if str(role.id) in text.comma_list(row.get("roleIds"))
    ]:
        message = f"{subject} is held by the user {text.listing(holders)}. Give that user another role first."
        raise InputError(message, "ROLE_IS_BEING_USED")
    known = roles.everything(run)
    bound = functools.cache(lambda setrole: getattr(bound_by(setrole, known), "id", None))
    tokens.release(
        run, subject, lambda token: bound(token.session_privileges.role) == role.id, force=force, revoked=revoked
    )
    if run.write(change, "userRole.delete", userRoleId=role.id):
        run.account.roles.pop(role.id, None)


ROLE = Resource("role", ARGUMENTS, ("name",), ensure, result, RoleState.shown, prepare)
