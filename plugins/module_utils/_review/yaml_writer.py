"""Entries as YAML that is pleasant to edit, and in which text stays text."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

_PLAIN = re.compile(r"(?!(?i:yes|no|on|off|true|false|null|y|n)$)[A-Za-z][\w.@>/ -]*[\w]|\d+ [a-z]+", re.ASCII)
_WIDTH = 120


def comment(lines: Iterable[str], indent: str = "  ") -> str:
    printable = ("".join(letter if letter.isprintable() else " " for letter in line) for line in lines)
    wrapped = (
        textwrap.wrap(line, _WIDTH, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}#   ")
        for line in printable
    )
    return "".join(f"{part}\n" for parts in wrapped for part in parts)


def entry(values: Mapping[str, Any], comments: Iterable[str], category_ids: Mapping[str, int]) -> str:
    lines = []
    for key, value in values.items():
        line = f"{key}: {_flow(value[0] if key == 'preset' and len(value) == 1 else value)}"
        is_block = isinstance(value, list) and (key == "categories" or len(line) > _WIDTH - 4)
        ids = category_ids if key == "categories" else {}
        lines += [f"{key}:", *(_item(item, ids) for item in value)] if is_block else [line]
    return comment(comments) + "  - " + "\n    ".join(lines) + "\n"


def _item(item: Any, category_ids: Mapping[str, int]) -> str:
    """A path can come to mean another category, so its id stands beside it."""
    path = item.get("path", "") if isinstance(item, Mapping) else item
    return f"  - {_flow(item)}  # id {category_ids[path]}" if path in category_ids else f"  - {_flow(item)}"


def _flow(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    if not isinstance(value, str):
        return json.dumps(value)
    if _PLAIN.fullmatch(value):
        return value
    quoted = "".join(
        letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in json.dumps(value, ensure_ascii=False)
    )
    # Ansible would render these.
    return f"!unsafe {quoted}" if re.search(r"\{[{%#]", value) else quoted
