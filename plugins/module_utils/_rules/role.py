"""A role as Kaltura stores it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from . import marker, text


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
    def of(cls, answer: Mapping[str, Any]) -> Role:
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

    def is_named(self, name: str) -> bool:
        return self.name.strip().casefold() == name.casefold()

    def answers_to(self, setrole: str | None) -> bool:
        return bool(setrole) and str(setrole).casefold() in (str(self.id), self.system_name.casefold())
