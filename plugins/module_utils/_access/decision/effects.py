"""What a call does: to which things, on which kinds of entry, and by which route. effect_table.py has every call's."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from .calls import FILE_ADDRESS
from .effect_table import OF_FILE_ADDRESS, TABLE
from .targets import EntryKind


class Deed(Enum):
    # Reading takes the id of the thing, or of what it hangs on. Finding does not.
    READS = auto()
    FINDS = auto()
    COUNTS = auto()
    PLAYS = auto()
    ADDS = auto()
    # It gives an asset its content.
    FILLS = auto()
    CHANGES = auto()
    COPIES = auto()
    DELETES = auto()
    # It brings an entry into a category, or takes it out.
    PLACES = auto()
    UNPLACES = auto()


class Thing(Enum):
    # An entry's title, description and tags. Its settings are its other fields.
    ENTRIES = auto()
    ENTRY_IDS = auto()
    SETTINGS = auto()
    FILES = auto()
    STREAM_KEYS = auto()
    FLAVORS = auto()
    CAPTIONS = auto()
    ATTACHMENTS = auto()
    THUMBNAILS = auto()
    FILE_ASSETS = auto()
    INTERACTIVITY = auto()
    FLAGS = auto()
    # The kinds of cue point.
    CHAPTERS = auto()
    COMMENTS = auto()
    QUIZZES = auto()
    QUIZ_ANSWERS = auto()
    # The kinds of user entry.
    HISTORY = auto()
    SCORES = auto()
    # Custom data, by its owner.
    ENTRY_DATA = auto()
    CATEGORY_DATA = auto()
    USER_DATA = auto()
    CATEGORIES = auto()
    MEMBERS = auto()
    USERS = auto()
    GROUPS = auto()
    GROUP_MEMBERS = auto()
    SCHEDULE = auto()


class Route(Enum):
    """How a call comes to an effect. The value says that in an answer."""

    PLAIN = ""
    FIELD = "with its field categoriesIds"
    # Those below are detours.
    ANSWER = "whose answer holds the entry"
    APPROVAL = "for an entry that awaits a moderator"
    BULK = "a bulk upload"
    CAPTION = "by the words of its captions"
    CLONE = "which files a copy in every category of the original"
    CONTENT = "with the entry's id as a playlist's content"
    EXPORT = "an export"
    FEED = "a feed"
    FILTER = "with a filter that asks for such entries"
    LINK = "whose link holds a session for the entry"
    PLACEMENT = "which lists the ids of a category's entries"
    PLAYLIST = "on a playlist that holds the entry"
    RECYCLING = "which puts it in the recycle bin"
    REFERENCE = "by its reference id"
    REPORT = "a report"
    TEMPLATE = "with an existing entry as the template of a new one"
    # These work for some entries only, and which ones cannot be told.
    MENTION = "where an event, an order, a log or the like names the entry"
    FALLBACK = "which serves the file itself of a video that has no thumbnail"

    @property
    def is_occasional(self) -> bool:
        return self in (Route.MENTION, Route.FALLBACK)

    @property
    def is_detour(self) -> bool:
        return self not in (Route.PLAIN, Route.FIELD)


@dataclass(frozen=True)
class CallEffect:
    deed: Deed
    thing: Thing
    kinds: frozenset[EntryKind] = frozenset(EntryKind)
    route: Route = Route.PLAIN

    def holds_for(self, kind: EntryKind | None) -> bool:
        """None stands for an entry of any kind."""
        return kind is None or kind in self.kinds


def effects_of(call: str) -> tuple[CallEffect, ...]:
    return _table().get(call, ())


def has_row(call: str) -> bool:
    return call in _table()


def calls_that(deed: Deed, thing: Thing) -> list[tuple[str, CallEffect]]:
    return [
        (call, effect)
        for call, effects in _table().items()
        for effect in effects
        if effect.deed is deed and effect.thing is thing
    ]


@functools.cache
def _table() -> dict[str, tuple[CallEffect, ...]]:
    found = {FILE_ADDRESS: _effects(OF_FILE_ADDRESS)}
    services: list[str] = []
    for row in TABLE.strip().splitlines():
        if not row.startswith(" "):
            services = row.split()
            continue
        verbs, _colon, words = row.partition(": ")
        for call in (f"{service}.{verb}" for service in services for verb in verbs.split()):
            found[call] = found.get(call, ()) + _effects(words)
    return found


@functools.cache
def _effects(words: str) -> tuple[CallEffect, ...]:
    return () if words == "nothing" else tuple(effect for part in words.split("; ") for effect in _in_phrase(part))


def _in_phrase(phrase: str) -> Iterator[CallEffect]:
    match = re.fullmatch(r"(\S+) (\S+)(?: OF (\S+))?(?: BY (\S+))?", phrase.upper())
    if match is None:
        raise ValueError(f"Not an effect: {phrase}")
    deeds, things, kinds, route = match.groups()
    of_kinds = frozenset(EntryKind[kind] for kind in kinds.split(",")) if kinds else frozenset(EntryKind)
    for deed in deeds.split(","):
        for thing in things.split(","):
            yield CallEffect(Deed[deed], Thing[thing], of_kinds, Route[route or "PLAIN"])
