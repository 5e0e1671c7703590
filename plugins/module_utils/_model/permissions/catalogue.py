"""An account's permissions, and what a set of them really allows."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from ..._errors import InputError
from ..._values import text
from ..._values.names import Name
from .. import marker
from . import actions

_ROLE_PERMISSION, _ACTIVE, _DELETED = 1, 1, 3
_FEATURE_TYPES = (2, 3)
EVERY_SESSION = "ALWAYS_ALLOWED_ACTIONS"
OWN_PREFIX = "MEDIAOPS_"
# The name of one that check mode has not added.
PLANNED_PERMISSION = f"{OWN_PREFIX}NEW"


@dataclass(frozen=True)
class Permission:
    id: int
    name: str
    type: int
    active: bool
    deleted: bool
    built_in: bool
    description: marker.Description
    depends_on: tuple[str, ...]
    items: frozenset[str]

    @property
    def owner(self) -> str | None:
        """The role that this collection made it for."""
        return self.description.marks.role


def is_implicit(name: str) -> bool:
    """Whether Kaltura adds this permission to sessions by itself, whatever their role."""
    return name.upper().startswith(("ALWAYS_ALLOWED", "DYNAMIC_FLAG"))


class Catalogue:
    def __init__(self, permissions: Iterable[dict[str, Any]], items: Iterable[dict[str, Any]]) -> None:
        self._item_names = {str(item["id"]): _item_name(item) for item in items}
        self._item_ids = {name: item_id for item_id, name in self._item_names.items()}
        self.actions = frozenset(name for name in self._item_ids if not actions.is_field(name))
        self.fields = frozenset(self._item_ids) - self.actions
        # A name can have several rows, and the deleted ones still grant.
        self._rows: dict[str, dict[int, Permission]] = {}
        self._by_owner: dict[Name, dict[int, Permission]] = {}
        for permission in permissions:
            self.put(permission)

    def put(self, answer: dict[str, Any]) -> None:
        """Take in a permission as Kaltura sent it."""
        item_ids = text.comma_list(answer.get("permissionItemsIds"))
        permission = Permission(
            id=int(answer["id"]),
            name=answer["name"],
            type=int(answer["type"]),
            active=int(answer["status"]) == _ACTIVE,
            deleted=int(answer["status"]) == _DELETED,
            built_in=int(answer["partnerId"]) == 0,
            description=marker.read(answer.get("description")),
            depends_on=tuple(text.comma_list(answer.get("dependsOnPermissionNames"))),
            items=frozenset(filter(None, map(self._item_names.get, item_ids))),
        )
        self._rows.setdefault(permission.name.upper(), {})[permission.id] = permission
        if permission.owner and permission.name.startswith(OWN_PREFIX):
            self._by_owner.setdefault(Name(permission.owner), {})[permission.id] = permission

    def rows(self, name: str) -> list[Permission]:
        return list(self._rows.get(name.upper(), {}).values())

    def made_for(self, role_name: str) -> list[Permission]:
        return list(self._by_owner.get(Name(role_name.strip()), {}).values())

    def own(self) -> list[Permission]:
        return [row for name in list(self._rows) if name.startswith(OWN_PREFIX) for row in self.rows(name)]

    def get(self, name: str) -> Permission | None:
        """Return the permission of this name that a role can hold."""
        return next((row for row in self.rows(name) if row.active and row.type == _ROLE_PERMISSION), None)

    def require(self, name: str) -> Permission:
        if permission := self.get(name):
            return permission
        if name == "*":
            problem = "is a wildcard, which Kaltura never lets a role take back. Name the permissions."
        elif any(row.type in _FEATURE_TYPES for row in self.rows(name)):
            problem = "is a feature of the account, which a role cannot hold. Remove it."
        elif name.lower() in self.actions:
            problem = "is an API action. Move it to actions."
        else:
            names = [permission.name for permission in self.grantable()]
            problem = f"is not in this account's catalogue. {text.suggest(name, names, 'See kaltura_permission_info.')}"
        raise InputError(f'The permission "{name:.120}" {problem}', "unknown_permission")

    def grantable(self) -> list[Permission]:
        return [permission for name in sorted(self._rows) if (permission := self.get(name))]

    @property
    def names(self) -> Collection[str]:
        """Every permission's name, in capitals."""
        return self._rows.keys()

    def has_feature(self, name: str) -> bool:
        return any(row.active and row.type in _FEATURE_TYPES for row in self.rows(name))

    @property
    def switched_on(self) -> frozenset[str]:
        """The names that count as on for the account, which Kaltura takes from permissions of any type."""
        return frozenset(name for name in list(self._rows) if any(row.active for row in self.rows(name)))

    def item_ids(self, items: Iterable[str]) -> str:
        return ",".join(sorted(self._item_ids[item] for item in items))

    def lacking(self, names: Iterable[str]) -> dict[str, list[str]]:
        """Return the permissions that grant nothing in this company, each with what it lacks."""
        working = {name.upper(): name for name in names}
        idle: dict[str, list[str]] = {}
        while newly := {name: lacks for name in working.values() if (lacks := self._lacks(name, working))}:
            idle |= newly
            working = {key: name for key, name in working.items() if name not in newly}
        return idle

    def effective(self, names: Collection[str]) -> list[str]:
        idle = self.lacking(names)
        return sorted(name for name in names if name not in idle and self.rows(name))

    def items_of(self, names: Collection[str]) -> frozenset[str]:
        return frozenset(item for name in self.effective(names) for row in self.rows(name) for item in row.items)

    def beyond_every_session(self, items: Iterable[str]) -> frozenset[str]:
        return frozenset(items) - self.items_of([EVERY_SESSION])

    def allowed(self, items: Collection[str]) -> dict[str, list[str]]:
        """Sort items into the lists that results show."""
        calls = sorted(item for item in items if not actions.is_field(item))
        return {
            "actions": calls,
            "write_actions": sorted(call for call in self.beyond_every_session(calls) if not actions.is_read(call)),
            "fields": sorted(item for item in items if actions.is_field(item)),
        }

    def escalations(self, items: Iterable[str]) -> dict[str, list[str]]:
        return actions.escalations(self.beyond_every_session(items))

    def stock_cover(self, items: Iterable[str]) -> list[str]:
        """Choose stock permissions that allow these actions, with as little else as a greedy pick finds."""
        stock = [row for row in self.grantable() if row.built_in and not is_implicit(row.name)]
        chosen: list[Permission] = []
        for item in sorted(self.beyond_every_session(items)):
            holders = [row for row in stock if item in row.items]
            if holders and not actions.is_field(item) and not any(item in row.items for row in chosen):
                chosen.append(min(holders, key=lambda row: (bool(self.escalations(row.items)), len(row.items))))
        return sorted(row.name for row in chosen)

    def _lacks(self, name: str, company: Collection[str]) -> list[str]:
        needs = dict.fromkeys(need for row in self.rows(name) for need in row.depends_on)
        return [need for need in needs if need.upper() not in company and not self.has_feature(need)]


def _item_name(item: dict[str, Any]) -> str:
    if "service" in item:
        return f"{item['service']}.{item['action']}".lower()
    return f"{item.get('object')}.{item.get('parameter')}:{item.get('action')}"
