"""Categories as users name them: by path, id or reference, each with a level."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._values import text
from .._values.names import Name
from .membership import LEVELS

MAX_CATEGORIES = 500
_WAYS = ("id", "path", "reference_id")
_KEYS = (*_WAYS, "level", "children")


@dataclass(frozen=True)
class CategoryRef:
    by: str
    value: str
    level: str
    children: bool = False

    def as_written(self) -> dict[str, object]:
        return {self.by: self.value, "level": self.level, "children": self.children}


def parse(value: Any, default_level: str = "member") -> list[CategoryRef]:
    if isinstance(value, str):
        value = _from_text(value)
    items = value if isinstance(value, list) else [value]
    text.check_count(items, "categories", MAX_CATEGORIES)
    return [_one(item, default_level) for item in items]


def stored_path(path: str, comma: str = "_") -> str:
    """Spell a path as Kaltura stores it, with an underscore for ``<`` and, on most accounts, for a comma."""
    return ">".join(part.strip().replace("<", "_").replace(",", comma) for part in path.split(">"))


def _from_text(written: str) -> list[str]:
    """One category a line. A comma belongs to a name, unless it parts ids, or paths under the same root."""
    found = []
    for line in filter(str.strip, written.splitlines()):
        parts = text.comma_list(line)
        roots = {Name(part.partition(">")[0].strip()) for part in parts}
        are_paths = len(roots) == 1 and all(">" in part for part in parts)
        found += parts if are_paths or all(map(text.is_number, parts)) else [line]
    return found


def _one(item: Any, default_level: str) -> CategoryRef:
    if not isinstance(item, Mapping):
        item = {"id" if text.is_number(item) else "path": item}
    for key in item:
        if key not in _KEYS:
            advice = text.suggest(str(key), _KEYS, "Use id, path or reference_id, and level or children.")
            raise InputError(f'A category has the unknown key "{key}". {advice}')
    way, value = _identity(item)
    level = default_level if text.is_blank(item.get("level")) else text.choice(item["level"], LEVELS, "level")
    return CategoryRef(way, value, level, text.flag(item.get("children") or False, "children"))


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
