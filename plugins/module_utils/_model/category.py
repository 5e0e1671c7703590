"""A category as Kaltura stores it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from .._values import text
from .._values.names import Name, name_or_none

# Kaltura keeps this much of a list of privacy contexts, and cuts the rest without a word.
CONTEXT_BYTES = 255
MOST_MEMBERS = 5000
# Up to these sizes, Kaltura copies a category's members into the search index of each of its entries.
SMALL_MEMBERS, SMALL_ENTRIES = 10, 100
INHERITS_MEMBERS = _ANYONE = 1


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
    # Whether people who are no members can find the category itself.
    is_listed: bool = True
    is_moderated: bool = False
    has_children: bool = False
    inherits_members_from: int | None = None
    owner: Name | None = None
    member_count: int = 0
    # Those of the categories below it count too.
    entry_count: int = 0
    tags: tuple[str, ...] = ()
    created: int = 0

    @classmethod
    def from_api(cls, answer: Mapping[str, Any]) -> Category:
        inherits = int(answer.get("inheritanceType", 0)) == INHERITS_MEMBERS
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
            is_listed=int(answer.get("appearInList", _ANYONE)) == _ANYONE,
            is_moderated=str(answer.get("moderation")).lower() in ("1", "true"),
            has_children=bool(int(answer.get("directSubCategoriesCount", 0))),
            inherits_members_from=int(answer["inheritedParentId"]) if inherits else None,
            owner=name_or_none(answer.get("owner")),
            member_count=int(answer.get("membersCount", 0)),
            entry_count=int(answer.get("entriesCount", 0)),
            tags=tuple(text.comma_list(answer.get("tags"))),
            created=int(answer.get("createdAt", 0)),
        )

    @property
    def lineage(self) -> tuple[int, ...]:
        return (*self.ancestors, self.id)

    @property
    def with_the_members(self) -> Category:
        """The category itself, or as much as is known of the one whose members it inherits."""
        if self.inherits_members_from not in self.ancestors:
            return self
        depth = self.ancestors.index(self.inherits_members_from)
        path = ">".join(self.path.split(">")[: depth + 1])
        return replace(
            self, id=self.ancestors[depth], path=path, ancestors=self.ancestors[:depth], inherits_members_from=None
        )

    @property
    def label(self) -> str:
        return f'"{self.path}" (id {self.id})'

    @property
    def title(self) -> str:
        return title_of(self.path, self.reference_id)

    @property
    def is_large(self) -> bool:
        return self.member_count > SMALL_MEMBERS or self.entry_count > SMALL_ENTRIES

    @property
    def can_confine(self) -> bool:
        """Whether its entries are shown to its own members alone."""
        return bool(self.contexts) and not self.inherits_members_from and self.privacy is Privacy.MEMBERS_ONLY


def title_of(path: str, reference_id: str | None) -> str:
    """What to show to a person. An LMS names its courses by number, and keeps what people know in the reference id."""
    return reference_id if reference_id and text.is_number(path.rpartition(">")[2]) else path


def _whole_contexts(stored: str, own: str) -> tuple[str, ...]:
    """A list that fills its column was cut, and what stands last in it is only the stump of a name."""
    names = stored.split(",")
    ends_whole = bool(own) and len(own) < CONTEXT_BYTES and stored.endswith(f",{own}")
    if len(stored) >= CONTEXT_BYTES and not ends_whole:
        names.pop()
    return tuple(dict.fromkeys(text.comma_list(",".join(names))))
