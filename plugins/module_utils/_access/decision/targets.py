"""What a question about access is about."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from ..._model.category import Category
from ..._values.names import Name


class EntryKind(Enum):
    """Most of Kaltura's services for entries take only some kinds."""

    # With audio.
    VIDEO = auto()
    IMAGE = auto()
    LIVE = auto()
    # Hosted elsewhere, such as on YouTube.
    EXTERNAL = auto()
    DOCUMENT = auto()
    DATA = auto()
    PLAYLIST = auto()
    # Mixes, rooms and live channels.
    OTHER = auto()


class Restriction(Enum):
    """What an entry's access control profile asks."""

    NONE = auto()
    SESSION = auto()
    # Such as a country, a site or a preview, which depend on more than the token.
    OTHER = auto()


@dataclass(frozen=True)
class Entry:
    id: str
    owner: Name | None = None
    creator: Name | None = None
    editors: frozenset[Name] = frozenset()
    publishers: frozenset[Name] = frozenset()
    viewers: frozenset[Name] = frozenset()
    # Where it is published, and where it waits for a moderator.
    categories: tuple[Category, ...] = ()
    pending_in: tuple[Category, ...] = ()
    # The second stream of a recording has a parent.
    parent: Entry | None = None
    has_lost_its_parent: bool = False
    children: frozenset[str] = frozenset()
    created: int = 0
    is_ready: bool = True
    awaits_approval: bool = False
    is_out_of_schedule: bool = False
    restriction: Restriction = Restriction.NONE
    # None for one that stands for the entries of a category, which can be of any kind.
    kind: EntryKind | None = None

    @property
    def is_child(self) -> bool:
        return self.parent is not None or self.has_lost_its_parent


@dataclass(frozen=True)
class Target:
    """A call on an entry looks at the first, one on a category at the second, and publishing at both."""

    entry: Entry
    category: Category | None = None


# No user id holds a space.
SOMEBODY_ELSE = Name("somebody else")


def entry_in(category: Category, owner: Name | None = SOMEBODY_ELSE) -> Target:
    """A category stands for an entry that is published only there."""
    return Target(Entry("any", owner, categories=(category,)), category)


def entry_for(category: Category, owner: Name | None) -> Target:
    """Return an entry that is in no category yet, and is to be published in this one."""
    return Target(Entry("any", owner), category)
