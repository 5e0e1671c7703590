"""Bring one role to what a task asks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from .._errors import InputError
from .._rules import grants, marker, text
from .._rules.presets import PRESETS
from .._rules.role import Role
from .._wire.client import where
from . import own_permission, roles, tokens
from .run import OvertakenError, Run, check_stored, differing

_CREATED, _CHANGED, _DELETED = "created role", "changed role", "deleted role"


def ensure(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    name = text.identifier(params["name"], "name")
    if params["state"] == "absent":
        return {"role": run.converge(lambda: _absent(run, name, params))}
    role = run.converge(lambda: _present(run, name, params))
    privileges = PRESETS[params["preset"]].privileges if params["preset"] else ()
    return {"role": role | {"privileges": list(privileges)}}


def _present(run: Run, name: str, params: Mapping[str, Any]) -> dict[str, Any]:
    catalogue = run.account.catalogue
    grant = grants.resolve(params, catalogue)
    if grant:
        grants.check(name, grant.items(catalogue), catalogue, allow_unrestricted=params["allow_unrestricted"])
        run.warn(*grant.warnings, *grants.membership_warnings(name, grant.items(catalogue)))
    current, *twins = _named(run, name) or [Role(0, name)]
    if not current.id and grant is None:
        raise InputError(
            f'The role "{name}" would be new, and grant nothing. Give preset, access, permissions or actions.',
            "missing_option",
        )
    wanted = _described(run, current, name, params)
    held = roles.items(run, current)
    if grant and params["only_narrow"]:
        stock = grant.stock & current.permissions
        grant = grants.Grant(stock, set((grant.items(catalogue) & held) - catalogue.items_of(stock)))
    after = _settings(run, wanted, grant)
    run.compare(f"role {name}", _settings(run, current) if current.id else {}, after)

    change = _CHANGED if current.id and _CREATED not in run.changes else _CREATED
    for twin in twins:
        _delete(run, twin, change, force=False)
    wanted = _write(run, current, wanted, grant, change)
    if run.changes and not run.check_mode:
        advice = 'A role made with the wildcard "*" ignores changes: delete it, and run again.'
        check_stored(f'the role "{name}"', _settings(run, _read_back(run, wanted)), after, advice)
    return roles.result(run, wanted, grant.items(catalogue) if grant else held)


def _described(run: Run, current: Role, name: str, params: Mapping[str, Any]) -> Role:
    """Return the role as it should be, apart from what it grants."""
    role = current
    if not current.id:
        role = replace(role, description=marker.Description(marks={"made": True}), tags=frozenset({"kmc"}))
    if params["description"] is not None:
        role = replace(role, description=role.description.with_text(params["description"]))
    if params["tags"] is not None:
        role = replace(role, tags=frozenset(text.tags(params["tags"])))
    if params["system_name"] is not None:
        role = replace(role, system_name=text.fitting(params["system_name"].strip(), "system_name", 128))
        if text.is_number(role.system_name):
            raise InputError("system_name is a number, which a token would read as a role's id. Add a letter.")
        for other in run.account.roles.values():
            if other.answers_to(role.system_name) and not other.is_named(name):
                raise InputError(f'The role "{other.name}" has the system_name "{other.system_name}". Choose another.')
        if current.system_name and not role.answers_to(current.system_name):
            _check_unused(run, current.system_name)
    return role


def _check_unused(run: Run, system_name: str) -> None:
    users = [
        token for token in run.account.tokens.values() if (token.line.role or "").casefold() == system_name.casefold()
    ]
    if users:
        raise InputError(
            f"The token {text.listing(token.label for token in users)} finds this role by the system_name "
            f'"{system_name}", and would stop working. Keep that name, or give the token the role\'s id first.',
            "in_use",
        )


def _write(run: Run, current: Role, wanted: Role, grant: grants.Grant | None, change: str) -> Role:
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


def _store(run: Run, current: Role, wanted: Role, change: str) -> Role:
    body = {"objectType": "KalturaUserRole"}
    answer = None
    if not current.id:
        fields = {key: value for key, value in wanted.fields().items() if value}
        answer = run.write(change, "userRole.add", userRole=body | fields)
    elif fields := differing(current.fields(), wanted.fields()):
        answer = run.write(change, "userRole.update", userRoleId=current.id, userRole=body | fields)
    if not answer:
        return wanted
    run.account.roles[int(answer["id"])] = Role.of(answer)
    return replace(wanted, id=int(answer["id"]))


def _read_back(run: Run, role: Role) -> Role:
    """Kaltura checks a new name before it stores it, so two runs can both add a role. Reading by name shows that."""
    rows = run.account.admin.list_all("userRole.list", **where("UserRole", nameEqual=role.name))
    if [int(row["id"]) for row in rows] != [role.id]:
        raise OvertakenError(f'Another run keeps changing the role "{role.name}". Run again.', "overtaken")
    run.account.roles[role.id] = Role.of(rows[0])
    return run.account.roles[role.id]


def _named(run: Run, name: str) -> list[Role]:
    """Return the role of this name first, and then any twins that a race of our own has left."""
    found = sorted((role for role in run.account.roles.values() if role.is_named(name)), key=lambda role: role.id)
    if any(role.built_in for role in found):
        raise InputError(f'"{name}" is a built-in role, which cannot be changed. Choose another name.', "built_in_role")
    if not all(role.description.made_here for role in found[1:]):
        ids = text.listing(role.id for role in found)
        raise InputError(f'Several roles have the name "{name}": ids {ids}. Rename or delete one.', "ambiguous_role")
    return found


def _absent(run: Run, name: str, params: Mapping[str, Any]) -> dict[str, Any]:
    found = _named(run, name)
    run.compare(f"role {name}", _settings(run, found[0]) if found else {}, {})
    for role in found:
        _delete(run, role, _DELETED, force=params["force"], revoked=params["assume_revoked"])
    own_permission.retire(run, Role(0, name), _DELETED)
    return {"id": found[0].id if found else None, "name": name}


def _delete(run: Run, role: Role, change: str, *, force: bool, revoked: Sequence[str] = ()) -> None:
    subject = f'The role "{role.name}"'
    tokens.release(run, subject, lambda token: role.answers_to(token.line.role), force=force, revoked=revoked)
    if run.write(change, "userRole.delete", userRoleId=role.id):
        del run.account.roles[role.id]


def _settings(run: Run, role: Role, grant: grants.Grant | None = None) -> dict[str, Any]:
    """The role as a diff shows it: its own permission stands as the actions that it holds."""
    catalogue = roles.catalogue_for(run, role)
    own = role.permissions & {row.name for row in own_permission.belonging_to(run, role)}
    return {
        "name": role.name,
        "system_name": role.system_name,
        "description": role.description.text,
        "tags": sorted(role.tags),
        "permissions": sorted(grant.stock if grant else role.permissions - own),
        "actions": sorted(grant.exact if grant else catalogue.items_of(own)),
    }
