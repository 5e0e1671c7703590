"""A user together with its memberships and groups, and the one way from that to a module's result."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..._arguments import Result
from ..._model import contexts
from ..._model.membership import Membership
from ..._model.user import PROFILE, User
from ..._values.names import Name
from ..._values.plain_data import plain


@dataclass(frozen=True)
class UserState:
    user: User
    categories: list[Membership]
    groups: list[str] = field(default_factory=list)
    # The categories that the task listed.
    listed_category_ids: list[int] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.user.id

    @property
    def name(self) -> Name:
        return self.user.name

    @property
    def made_here(self) -> bool:
        return self.user.made_here

    @property
    def is_blocked(self) -> bool:
        return self.user.is_blocked

    @property
    def listed(self) -> list[Membership]:
        ids = set(self.listed_category_ids)
        return [item for item in self.categories if item.id in ids]

    def shown(self) -> Result:
        """The user as a diff shows it."""
        return {
            "id": self.id,
            **{option: self.user.profile.get(option, "") for option in PROFILE},
            "description": self.user.description.text,
            "tags": sorted(self.user.tags),
            "state": "blocked" if self.is_blocked else "present",
            "categories": {item.path: _in_words(item) for item in self.categories},
            "groups": self.groups,
        }

    def result(self) -> Result:
        return self.shown() | {
            "kind": self.user.kind,
            "managed": self.made_here,
            "categories": plain(self.categories),
            "privacy_contexts": contexts.common_contexts([item for item in self.categories if item.active]),
        }


def _in_words(item: Membership) -> str:
    return ", ".join([item.level, *item.extra_rights, *([] if item.active else ["deactivated"])])
