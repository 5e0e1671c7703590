"""A user as Kaltura stores it. A group is a user too."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .._values import text
from .._values.names import Name
from . import marker

END_USER, KMC_USER, GROUP = "end_user", "kmc_user", "group"
# By option: Kaltura's name for the field, and the bytes that it keeps.
PROFILE = {
    "screen_name": ("screenName", 127),
    "first_name": ("firstName", 40),
    "last_name": ("lastName", 40),
    "email": ("email", 100),
}
_BLOCKED, _ACTIVE = 0, 1


@dataclass(frozen=True)
class User:
    id: str
    # By option. A field that is left out is empty.
    profile: Mapping[str, str] = field(default_factory=dict)
    description: marker.Description = field(default_factory=marker.Description)
    tags: frozenset[str] = frozenset()
    is_blocked: bool = False
    kind: str = END_USER
    can_log_in: bool = False
    role_ids: tuple[str, ...] = ()

    @classmethod
    def from_api(cls, answer: Mapping[str, Any]) -> User:
        return cls(
            id=answer["id"],
            profile={option: answer.get(name) or "" for option, (name, _size) in PROFILE.items()},
            description=marker.read(answer.get("description")),
            tags=frozenset(text.comma_list(answer.get("tags"))),
            is_blocked=int(answer["status"]) == _BLOCKED,
            kind=_kind(answer),
            can_log_in=bool(answer.get("loginEnabled")),
            role_ids=tuple(text.comma_list(answer.get("roleIds"))),
        )

    @property
    def name(self) -> Name:
        return Name(self.id)

    @property
    def made_here(self) -> bool:
        return self.description.made_here

    def fields_beyond(self, other: User) -> dict[str, object]:
        """Return Kaltura's fields in which this user differs from the other."""
        fields: dict[str, object] = {
            PROFILE[option][0]: value
            for option, value in self.profile.items()
            if value != other.profile.get(option, "")
        }
        if self.description != other.description:
            fields["description"] = self.description.stored()
        if self.tags != other.tags:
            fields["tags"] = ", ".join(sorted(self.tags))
        if self.is_blocked != other.is_blocked:
            fields["status"] = _BLOCKED if self.is_blocked else _ACTIVE
        return fields


def _kind(answer: Mapping[str, Any]) -> str:
    if int(answer.get("type", 0)) != 0:
        return GROUP
    can_log_in = answer.get("loginEnabled") and answer.get("roleIds")
    return KMC_USER if answer.get("isAdmin") or answer.get("isAccountOwner") or can_log_in else END_USER
