"""Refusing YAML that would be huge once its aliases are written out, before anything is built from it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..._errors import InputError

_MOST_VALUES, _MOST_CHARACTERS, _MOST_LEVELS = 500_000, 50_000_000, 50


@dataclass
class _Size:
    values: int = 1
    characters: int = 0
    levels: int = 0

    def add(self, part: _Size) -> None:
        self.values += part.values
        self.characters += part.characters
        self.levels = max(self.levels, part.levels + 1)
        if self.values > _MOST_VALUES or self.characters > _MOST_CHARACTERS or self.levels > _MOST_LEVELS:
            raise _too_deep()


def check(events: Iterable[Any]) -> None:
    """``events`` are those of PyYAML's parser. Keys count like values, since an alias can be either."""
    # None stands for an anchor whose collection has not ended yet.
    anchors: dict[str | None, _Size | None] = {}
    open_collections: list[tuple[str | None, _Size]] = [(None, _Size())]
    for event in events:
        match type(event).__name__:
            case "MappingStartEvent" | "SequenceStartEvent":
                anchors[event.anchor] = None
                open_collections.append((event.anchor, _Size()))
                if len(open_collections) > _MOST_LEVELS:
                    raise _too_deep()
                continue
            case "MappingEndEvent" | "SequenceEndEvent":
                anchor, size = open_collections.pop()
            case "ScalarEvent":
                anchor, size = event.anchor, _Size(characters=len(event.value))
            case "AliasEvent":
                anchor, size = None, _aliased(anchors, event.anchor)
            case _:
                continue
        anchors[anchor] = size
        open_collections[-1][1].add(size)


def _aliased(anchors: dict[str | None, _Size | None], anchor: str) -> _Size:
    """An alias without an anchor is left for PyYAML to refuse. One inside its own anchor has no end."""
    size = anchors.get(anchor, _Size())
    if size is None:
        raise _too_deep()
    return size


def _too_deep() -> InputError:
    return InputError("Its aliases or its nesting go too deep. Write the partners out.")
