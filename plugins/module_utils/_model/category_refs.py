"""Categories as users name them: by path, id or reference, each with a level, and perhaps a rule for those below it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._values import text
from .._values.names import Name
from . import category_lines, category_patterns
from .category import Category
from .category_patterns import Matching
from .membership import LEVELS

MAX_CATEGORIES = 500
_WAYS = ("id", "path", "reference_id")
_KEYS = (*_WAYS, "level", "children", "matching", "except", "optional")
_KEYS_OF_EXCEPT = (*_WAYS, "matching", "optional")


@dataclass(frozen=True)
class CategoryRef:
    by: str
    value: str
    level: str
    children: bool = False

    # With this, it stands for the categories below it that match, and not for itself.
    matching: Matching | None = None
    excepted: tuple[CategoryRef, ...] = ()
    optional: bool = False

    def as_written(self) -> dict[str, object]:
        rule = {
            "matching": self.matching and self.matching.as_written(),
            "except": [each._as_exception() for each in self.excepted],
            "optional": self.optional,
        }
        written = {self.by: self.value, "level": self.level, "children": self.children}
        return written | {key: value for key, value in rule.items() if value}

    def _as_exception(self) -> dict[str, object]:
        return {key: value for key, value in self.as_written().items() if key in _KEYS_OF_EXCEPT}

    @property
    def place(self) -> CategoryRef:
        """The one category that it names, without what it says of it."""
        return CategoryRef(self.by, self.value, "")

    @property
    def is_rule(self) -> bool:
        return self.matching is not None or self.children

    def names(self, category: Category) -> bool:
        if self.by == "path":
            return Name(stored_path(self.value)) == Name(category.path)
        return Name(self.value) == Name(str(category.id) if self.by == "id" else category.reference_id or "")

    def __str__(self) -> str:
        place = f"category {self.value}" if self.by == "id" else self.value
        if self.matching:
            return f"{place} matching {self.matching}"
        return f"{place} with its children" if self.children else place


def parse(value: Any, default_level: str = "member") -> list[CategoryRef]:
    if isinstance(value, str):
        value = category_lines.items(value)
    items = value if isinstance(value, list) else [value]
    check_count(len(items))
    return [_one(item, default_level) for item in items]


def check_count(count: int) -> None:
    if count > MAX_CATEGORIES:
        raise InputError(
            f"That makes {count} categories, and the limit is {MAX_CATEGORIES} for one partner. Take fewer with "
            "matching or except, or share them out among several partners.",
            "too_many",
        )


def stored_path(path: str, comma: str = "_") -> str:
    """Spell a path as Kaltura stores it, with an underscore for ``<`` and, on most accounts, for a comma."""
    return ">".join(part.strip().replace("<", "_").replace(",", comma) for part in path.split(">"))


def _one(item: Any, default_level: str, keys: Sequence[str] = _KEYS) -> CategoryRef:
    if not isinstance(item, Mapping):
        item = {"id" if text.is_number(item) else "path": item}
    for key in item:
        if key not in keys:
            advice = text.suggest(str(key), keys, f"Use {text.listing(keys)}.")
            raise InputError(f'A category has the unknown key "{key}". {advice}')
    way, value = _identity(item)
    return CategoryRef(
        way,
        value,
        level=default_level if text.is_blank(item.get("level")) else text.choice(item["level"], LEVELS, "level"),
        children=text.flag(item.get("children") or False, "children"),
        matching=category_patterns.parse(item["matching"]) if "matching" in item else None,
        excepted=_excepted(item["except"]) if "except" in item else (),
        optional=text.flag(item.get("optional") or False, "optional"),
    )


def _excepted(written: Any) -> tuple[CategoryRef, ...]:
    """An empty one is refused, since it is most likely a variable that was not set."""
    items = category_lines.items(written) if isinstance(written, str) else written
    if not items:
        raise InputError("except is empty. Name the categories that must not be given, or remove it.", "empty")
    items = items if isinstance(items, list) else [items]
    text.check_count(items, "except", MAX_CATEGORIES)
    return tuple(_one(item, "", _KEYS_OF_EXCEPT) for item in items)


def _identity(item: Mapping[str, Any]) -> tuple[str, str]:
    ways = [way for way in _WAYS if item.get(way) is not None]
    if len(ways) != 1 or isinstance(item[ways[0]], (list, dict, bool, float)):
        raise InputError(
            f"The category {dict(item)!r:.160} needs exactly one id, path or reference_id. Quote it, if it is text."
        )
    way = ways[0]
    value = text.identifier(item[way], f"A category's {way}", 4000)
    if way == "id" and not text.is_number(value):
        raise InputError(f'The category id "{value}" is not a number. Use path or reference_id for a name.')
    return way, re.sub(r"\s*>\s*", ">", value) if way == "path" else value
