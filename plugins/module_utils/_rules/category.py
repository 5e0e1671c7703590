"""A category as Kaltura stores it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from . import text
from .names import Name, name_or_none

# Kaltura keeps this much of a list of privacy contexts, and cuts the rest without a word.
CONTEXT_BYTES = 255
MOST_MEMBERS = 5000
# Up to these sizes, Kaltura copies a category's members into the search index of each of its entries.
SMALL_MEMBERS, SMALL_ENTRIES = 10, 100
_INHERITS_MEMBERS = _ANYONE = 1


class Privacy(IntEnum):
    OPEN = 1
    SIGNED_IN = 2
    MEMBERS_ONLY = 3


@dataclass(frozen=True)
class Category:
    id: int
    path: str
    # The ids above it, from its root down.
    ancestors: tuple[int, ...] = ()
    name: str = ""
    reference_id: str | None = None
    own_contexts: tuple[str, ...] = ()
    # Its ancestors' contexts and its own, as far as Kaltura kept them whole.
    contexts: tuple[str, ...] = ()
    privacy: Privacy = Privacy.OPEN
    anyone_publishes: bool = True
    has_children: bool = False
    inherits_members_from: int | None = None
    owner: Name | None = None
    member_count: int = 0
    # Those of the categories below it count too.
    entry_count: int = 0

    @classmethod
    def of(cls, answer: Mapping[str, Any]) -> Category:
        inherits = int(answer.get("inheritanceType", 0)) == _INHERITS_MEMBERS
        own = answer.get("privacyContext") or ""
        return cls(
            id=int(answer["id"]),
            path=answer["fullName"],
            ancestors=tuple(int(part) for part in str(answer.get("fullIds") or "").split(">")[:-1]),
            name=answer.get("name", ""),
            reference_id=answer.get("referenceId"),
            own_contexts=tuple(text.comma_list(own)),
            contexts=_whole_contexts(answer.get("privacyContexts") or "", own),
            privacy=Privacy(int(answer.get("privacy", Privacy.OPEN))),
            anyone_publishes=int(answer.get("contributionPolicy", _ANYONE)) == _ANYONE,
            has_children=bool(int(answer.get("directSubCategoriesCount", 0))),
            inherits_members_from=int(answer["inheritedParentId"]) if inherits else None,
            owner=name_or_none(answer.get("owner")),
            member_count=int(answer.get("membersCount", 0)),
            entry_count=int(answer.get("entriesCount", 0)),
        )

    @property
    def lineage(self) -> tuple[int, ...]:
        return (*self.ancestors, self.id)

    @property
    def label(self) -> str:
        return f'"{self.path}" (id {self.id})'

    @property
    def is_large(self) -> bool:
        return self.member_count > SMALL_MEMBERS or self.entry_count > SMALL_ENTRIES

    @property
    def can_confine(self) -> bool:
        """Whether its entries are shown to its own members alone."""
        return bool(self.contexts) and not self.inherits_members_from and self.privacy is Privacy.MEMBERS_ONLY


def _whole_contexts(stored: str, own: str) -> tuple[str, ...]:
    """A list that fills its column was cut, and what stands last in it is only the stump of a name."""
    names = stored.split(",")
    ends_whole = bool(own) and len(own) < CONTEXT_BYTES and stored.endswith(f",{own}")
    if len(stored) >= CONTEXT_BYTES and not ends_whole:
        names.pop()
    return tuple(dict.fromkeys(text.comma_list(",".join(names))))
