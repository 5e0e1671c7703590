"""Finding roles, and reading what they allow."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._rules import marker, text
from .._wire.client import Call, where
from .run import Run


@dataclass(frozen=True)
class Role:
    id: int
    name: str
    system_name: str = ""
    description: marker.Description = marker.Description()  # noqa: RUF009 (it is frozen)
    tags: tuple[str, ...] = ()
    permissions: frozenset[str] = frozenset()
    built_in: bool = False

    @classmethod
    def of(cls, answer: Mapping[str, Any]) -> Role:
        return cls(
            id=int(answer["id"]),
            name=answer["name"],
            system_name=answer.get("systemName") or "",
            description=marker.read(answer.get("description")),
            tags=tuple(text.comma_list(answer.get("tags"))),
            permissions=frozenset(text.comma_list(answer.get("permissionNames"))),
            built_in=int(answer["partnerId"]) == 0,
        )

    def fields(self) -> dict[str, str]:
        return {
            "name": self.name,
            "systemName": self.system_name,
            "description": self.description.stored(),
            "tags": ",".join(self.tags),
            "permissionNames": ",".join(sorted(self.permissions)),
        }

    def answers_to(self, setrole: str | None) -> bool:
        return bool(setrole) and str(setrole).casefold() in (str(self.id), self.system_name.casefold())


def get_call(role_id: object) -> Call:
    return ("userRole.get", {"userRoleId": int(str(role_id))})


def by_id(run: Run, role_id: object) -> Role | None:
    answer = run.read(get_call(role_id), missing="INVALID_OBJECT_ID")
    return Role.of(answer) if answer else None


def listed(run: Run, **conditions: str) -> list[Role]:
    rows = run.account.admin.list_all("userRole.list", **where("UserRole", **conditions))
    return sorted(map(Role.of, rows), key=lambda role: role.id)


def find(run: Run, reference: str) -> Role | None:
    """Find a role by its id, its name or its system name."""
    if text.is_number(reference):
        return by_id(run, reference)
    matches = {role.id: role for key in ("nameEqual", "systemNameEqual") for role in listed(run, **{key: reference})}
    if len(matches) > 1:
        both = text.listing(f'"{role.name}" (id {role.id})' for role in matches.values())
        raise InputError(f'The role "{reference}" could be {both}. Give its id.', "ambiguous_role")
    return next(iter(matches.values()), None)


def not_found(run: Run, reference: str) -> InputError:
    advice = text.suggest(reference, [role.name for role in listed(run)], "Create it with kaltura_user_role.")
    return InputError(f'The role "{reference}" was not found. {advice}', "unknown_role")


def items(run: Run, role: Role) -> frozenset[str]:
    """Return all that a role allows. A deleted permission still grants, and only ``get`` shows it."""
    catalogue = run.account.catalogue
    for name in role.permissions:
        if not catalogue.rows(name):
            load_permission(run, name)
    return catalogue.items_of(role.permissions)


def load_permission(run: Run, name: str) -> None:
    if answer := run.read(("permission.get", {"permissionName": name}), missing="INVALID_OBJECT_ID"):
        run.account.catalogue.put(answer)


def result(run: Run, role: Role, allowed: frozenset[str]) -> dict[str, Any]:
    catalogue = run.account.catalogue
    idle = catalogue.lacking(role.permissions)
    return {
        "id": role.id,
        "name": role.name,
        "system_name": role.system_name,
        "description": role.description.text,
        "tags": list(role.tags),
        "built_in": role.built_in,
        "managed": role.description.made_here,
        "permissions": sorted(role.permissions),
        "effective_permissions": sorted(role.permissions - set(idle)),
        "lacking": idle,
        "escalations": catalogue.escalations(allowed),
        **catalogue.allowed(allowed),
    }


def info(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    if params["roles"] is None:
        found = [role for role in listed(run) if params["built_in"] or not role.built_in]
    else:
        found = [role for name in text.lines(params["roles"], "roles") if (role := find(run, name))]
    return {"roles": [result(run, role, items(run, role)) for role in found]}
