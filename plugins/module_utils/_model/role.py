"""A role as Kaltura stores it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .._values import text
from .._values.names import Name
from . import marker

# Whatever PHP takes for a number is an id, such as " 2", "02" or "2.9".
_NUMBER = re.compile(r"\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*", re.ASCII)


@dataclass(frozen=True)
class Role:
    id: int
    name: str
    system_name: str = ""
    description: marker.Description = field(default_factory=marker.Description)
    tags: frozenset[str] = frozenset()
    permissions: frozenset[str] = frozenset()
    built_in: bool = False

    @classmethod
    def from_api(cls, answer: Mapping[str, Any]) -> Role:
        return cls(
            id=int(answer["id"]),
            name=answer["name"],
            system_name=answer.get("systemName") or "",
            description=marker.read(answer.get("description")),
            tags=frozenset(text.comma_list(answer.get("tags"))),
            permissions=frozenset(text.comma_list(answer.get("permissionNames"))),
            built_in=int(answer["partnerId"]) == 0,
        )

    def fields(self) -> dict[str, str]:
        return {
            "name": self.name,
            "systemName": self.system_name,
            "description": self.description.stored(),
            "tags": ",".join(sorted(self.tags)),
            "permissionNames": ",".join(sorted(self.permissions)),
        }

    @property
    def is_strict(self) -> bool:
        return self.description.marks.strict

    def marked_strict(self, *, is_strict: bool) -> Role:
        """The mark lets a form and the export keep a role strict, although its presets may have no extras."""
        return replace(self, description=self.description.marked(strict=is_strict))

    def is_named(self, name: str) -> bool:
        return Name(text.as_typed(self.name)) == Name(text.as_typed(name))

    def has_system_name(self, name: str) -> bool:
        return bool(self.system_name) and Name(self.system_name.rstrip(" ")) == Name(name.rstrip(" "))


def bound_by(setrole: str | None, roles: Iterable[Role]) -> Role | None:
    """Return the role that Kaltura gives a session. A clone keeps its system name, and the oldest role wins."""
    setrole = (setrole or "").partition(":")[0]
    if _NUMBER.fullmatch(setrole):
        return next((role for role in roles if role.id <= float(setrole) < role.id + 1), None)
    return min((role for role in roles if role.has_system_name(setrole)), key=lambda role: role.id, default=None)
