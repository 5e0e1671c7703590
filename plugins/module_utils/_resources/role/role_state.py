"""A role together with what it allows, and the one way from that to a module's result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..._arguments import Result
from ..._model.permissions import actions
from ..._model.role import Role


@dataclass(frozen=True)
class RoleState:
    role: Role
    # Its actions and fields.
    items: frozenset[str]
    # Those of the actions that write, and that not every session has.
    write_actions: list[str]
    # What its stock permissions and its own permission are to hold.
    stock: frozenset[str]
    exact: frozenset[str]
    # By permission that grants nothing, what it lacks. By way out of the restriction, the items that open it.
    lacking: Mapping[str, list[str]]
    escalations: Mapping[str, list[str]]

    @property
    def id(self) -> int:
        return self.role.id

    @property
    def name(self) -> str:
        return self.role.name

    @property
    def made_here(self) -> bool:
        return self.role.description.made_here

    @property
    def actions(self) -> list[str]:
        return sorted(item for item in self.items if not actions.is_field(item))

    @property
    def effective_permissions(self) -> list[str]:
        return sorted(self.role.permissions - self.lacking.keys())

    def shown(self) -> Result:
        """The role as a diff shows it: its own permission stands as the actions that it holds."""
        strict = {"strict": True} if self.role.is_strict else {}
        return {**self._described(), **strict, "permissions": sorted(self.stock), "actions": sorted(self.exact)}

    def result(self) -> Result:
        return {
            "id": self.id,
            **self._described(),
            "built_in": self.role.built_in,
            "strict": self.role.is_strict,
            "managed": self.made_here,
            "permissions": sorted(self.role.permissions),
            "effective_permissions": self.effective_permissions,
            "lacking": self.lacking,
            "escalations": self.escalations,
            "actions": self.actions,
            "write_actions": self.write_actions,
            "fields": sorted(filter(actions.is_field, self.items)),
        }

    def _described(self) -> Result:
        role = self.role
        return {
            "name": role.name,
            "system_name": role.system_name,
            "description": role.description.text,
            "tags": sorted(role.tags),
        }
