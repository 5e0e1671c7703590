"""Entries as YAML that is pleasant to edit, and in which text stays text."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

from ..._values.yaml_values import as_yaml

_WIDTH = 120


def comment(lines: Iterable[str], indent: str = "  ") -> str:
    printable = ("".join(letter if letter.isprintable() else " " for letter in line) for line in lines)
    wrapped = (
        textwrap.wrap(line, _WIDTH, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}#   ")
        for line in printable
    )
    return "".join(f"{part}\n" for parts in wrapped for part in parts)


def spec(values: Mapping[str, Any], comments: Iterable[str], category_ids: Mapping[str, int]) -> str:
    lines = []
    for key, value in values.items():
        line = f"{key}: {as_yaml(value[0] if key == 'preset' and len(value) == 1 else value)}"
        is_block = isinstance(value, list) and (key == "categories" or len(line) > _WIDTH - 4)
        ids = category_ids if key == "categories" else {}
        lines += [f"{key}:", *(_item(item, ids) for item in value)] if is_block else [line]
    return comment(comments) + "  - " + "\n    ".join(lines) + "\n"


def _item(item: Any, category_ids: Mapping[str, int]) -> str:
    """A path can come to mean another category, so its id stands beside it."""
    path = item.get("path", "") if isinstance(item, Mapping) else item
    return f"  - {as_yaml(item)}  # id {category_ids[path]}" if path in category_ids else f"  - {as_yaml(item)}"
