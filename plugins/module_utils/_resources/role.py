"""Bring one role to what a task asks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from .._errors import InputError
from .._rules import grants, marker, text
from .._rules.presets import PRESETS
from . import own_permission, roles, tokens
from .roles import Role
from .run import Run, check_stored, differing

_CREATED, _CHANGED, _DELETED = "created role", "changed role", "deleted role"


def ensure(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    name = text.identifier(params["name"], "name")
    if params["state"] == "absent":
        return {"role": run.converge(lambda: _absent(run, name, params))}
    details = _details(params)
    role = run.converge(lambda: _present(run, name, details, params))
    privileges = PRESETS[params["preset"]].privileges if params["preset"] else ()
    return {"role": role | {"privileges": list(privileges)}}


def _details(params: Mapping[str, Any]) -> dict[str, Any]:
    details: dict[str, Any] = {}
    if params["system_name"] is not None:
        details["system_name"] = text.fitting(params["system_name"].strip(), "system_name", 128)
        if text.is_number(details["system_name"]):
            raise InputError("system_name is a number, which a token would read as a role's id. Add a letter.")
    if params["tags"] is not None:
        details["tags"] = tuple(text.words(params["tags"], "tags"))
        text.fitting(",".join(details["tags"]), "tags", text.MAX_DESCRIPTION_BYTES)
    text.description(params["description"])
    return details


def _present(run: Run, name: str, details: dict[str, Any], params: Mapping[str, Any]) -> dict[str, Any]:
    catalogue = run.account.catalogue
    grant = grants.resolve(params, catalogue)
    if grant:
        grants.check(name, grant.items(catalogue), catalogue, allow_unrestricted=params["allow_unrestricted"])
        run.warn(*grant.warnings, *grants.membership_warnings(name, grant.items(catalogue)))
    found = _named(run, name)
    if not found and grant is None:
        raise InputError(
            f'The role "{name}" would be new, and grant nothing. Give preset, access, permissions or actions.',
            "missing_option",
        )
    current = found[0] if found else None
    wanted = current or Role(0, name, description=marker.Description(marks={"made": True}), tags=("kmc",))
    wanted = replace(wanted, name=name, **details)
    if params["description"] is not None:
        wanted = replace(wanted, description=replace(wanted.description, text=params["description"]))
    if current and set(current.tags) == set(wanted.tags):
        wanted = replace(wanted, tags=current.tags)
    _check_system_name(run, current, wanted)
    held = roles.items(run, current) if current else frozenset()
    if grant and params["only_narrow"]:
        stock = grant.stock & current.permissions if current else set()
        grant = grants.Grant(stock, set((grant.items(catalogue) & held) - catalogue.items_of(stock)))
    before = _settings(run, current) if current else {}
    after = _settings(run, wanted, grant)
    run.compare(f"role {name}", before, after)

    if current is None:
        found = _create(run, replace(wanted, permissions=frozenset(grant.stock if grant else ())))
    _drop_twins(run, found[1:])
    own_permission.retire_orphans(run, name, found[0].id)
    wanted = _write(run, found[0], replace(wanted, id=found[0].id), grant, is_new=current is None)
    if run.changes and not run.check_mode:
        stored = roles.by_id(run, wanted.id)
        advice = 'A role made with the wildcard "*" ignores changes: delete it, and run again.'
        check_stored(f'the role "{name}"', _settings(run, stored) if stored else {}, after, advice)
    return roles.result(run, wanted, grant.items(catalogue) if grant else held)


def _write(run: Run, current: Role, wanted: Role, grant: grants.Grant | None, *, is_new: bool) -> Role:
    change = _CREATED if _CREATED in run.changes else _CHANGED
    if grant is None:
        return _update(run, current, wanted, change)
    catalogue = run.account.catalogue
    own = own_permission.usable(catalogue, current.id) if grant.exact else None
    if own in current.permissions and own and catalogue.items_of([own]) != grant.exact:
        # Take away first, so that between the writes the role never has old and new grants together.
        current = _update(run, current, replace(current, permissions=current.permissions & {*grant.stock, own}), change)
    try:
        own = own_permission.ensure(run, wanted, grant.exact, change) if grant.exact else None
    except own_permission.RefusedError:
        if is_new:
            run.write(_DELETED, "userRole.delete", userRoleId=current.id)
            run.changes.clear()
        raise
    wanted = _update(
        run, current, replace(wanted, permissions=frozenset(grant.stock | ({own} if own else set()))), change
    )
    own_permission.retire(run, current.id, change, keep=own)
    return wanted


def _update(run: Run, current: Role, wanted: Role, change: str) -> Role:
    if fields := differing(current.fields(), wanted.fields()):
        body = {"objectType": "KalturaUserRole", **fields}
        run.write(change, "userRole.update", userRoleId=current.id, userRole=body)
    return wanted


def _create(run: Run, role: Role) -> list[Role]:
    fields = {key: value for key, value in role.fields().items() if value}
    answer = run.write(_CREATED, "userRole.add", userRole={"objectType": "KalturaUserRole", **fields})
    return _named(run, role.name) or [Role.of(answer)] if answer else [role]


def _named(run: Run, name: str) -> list[Role]:
    """Return the role of this name first, and then any twins that a race of our own has left."""
    found = roles.listed(run, nameEqual=name)
    if any(role.built_in for role in found):
        raise InputError(f'"{name}" is a built-in role, which cannot be changed. Choose another name.', "built_in_role")
    if not all(role.description.made_here for role in found[1:]):
        ids = text.listing(role.id for role in found)
        raise InputError(f'Several roles have the name "{name}": ids {ids}. Rename or delete one.', "ambiguous_role")
    return found


def _drop_twins(run: Run, twins: list[Role]) -> None:
    for twin in twins:
        _delete(run, twin, force=False, revoked=())


def _check_system_name(run: Run, current: Role | None, wanted: Role) -> None:
    if wanted.system_name and wanted.system_name != (current.system_name if current else ""):
        for other in roles.listed(run, systemNameEqual=wanted.system_name):
            if other.name.casefold() != wanted.name.casefold():
                raise InputError(f'The role "{other.name}" has the system_name "{other.system_name}". Choose another.')


def _absent(run: Run, name: str, params: Mapping[str, Any]) -> dict[str, Any]:
    found = _named(run, name)
    if found:
        roles.items(run, found[0])
    run.compare(f"role {name}", _settings(run, found[0]) if found else {}, {})
    for role in found:
        _delete(run, role, force=params["force"], revoked=params["assume_revoked"] if run.check_mode else ())
    own_permission.retire_orphans(run, name, None)
    return {"id": found[0].id if found else None, "name": name}


def _delete(run: Run, role: Role, *, force: bool, revoked: Sequence[str]) -> None:
    subject = f'The role "{role.name}"'
    tokens.release(run, subject, lambda token: role.answers_to(token.line.role), force=force, revoked=revoked)
    run.write(_DELETED, "userRole.delete", userRoleId=role.id)
    own_permission.retire(run, role.id, _DELETED)


def _settings(run: Run, role: Role, grant: grants.Grant | None = None) -> dict[str, Any]:
    """The role as a diff shows it: its own permission stands as the actions that it holds."""
    catalogue = run.account.catalogue
    own = role.permissions & set(own_permission.names(catalogue, role.id))
    return {
        "name": role.name,
        "system_name": role.system_name,
        "description": role.description.text,
        "tags": sorted(role.tags),
        "permissions": sorted(grant.stock if grant else role.permissions - own),
        "actions": sorted(grant.exact if grant else catalogue.items_of(own)),
    }
