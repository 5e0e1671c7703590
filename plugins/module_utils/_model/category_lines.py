"""Categories as a form or a spreadsheet has them: one on each line, with its other keys after bars.

Canvas>site>channels | matching reference_id: BIO*-2027SP | except: Canvas>site>channels>HR | optional
"""

from __future__ import annotations

import re
from typing import Any

from .._errors import InputError
from .._values import text
from .._values.names import Name

# A bar belongs to a name, unless the word of a key comes after it.
_BAR = re.compile(r"\s*\|\s*(?=(?:matching|except|level|children|optional)\b)", re.IGNORECASE)
_BY_REFERENCE = re.compile(r"reference_id\s*:\s*(.+)", re.IGNORECASE)


def items(written: str) -> list[Any]:
    found: list[Any] = []
    for line in filter(str.strip, written.splitlines()):
        head, *parts = _BAR.split(line.strip())
        found += [_with_keys(_named(head), parts)] if parts or _BY_REFERENCE.fullmatch(head) else _at_commas(line)
    return found


def _at_commas(line: str) -> list[str]:
    """A comma belongs to a name, unless it parts ids, or paths under the same root."""
    parts = text.comma_list(line)
    roots = {Name(part.partition(">")[0].strip()) for part in parts}
    are_paths = len(roots) == 1 and all(">" in part for part in parts)
    return parts if are_paths or all(map(text.is_number, parts)) else [line]


def _named(words: str) -> dict[str, Any]:
    if reference := _BY_REFERENCE.fullmatch(words):
        return {"reference_id": reference[1]}
    return {"id" if text.is_number(words) else "path": words}


def _with_keys(item: dict[str, Any], parts: list[str]) -> dict[str, Any]:
    for part in parts:
        key, colon, value = (piece.strip() for piece in part.partition(":"))
        match key.lower().split():
            case ["matching", field] if "|" not in value:
                item.setdefault("matching", {}).setdefault(field, []).append(value)
            case ["except"]:
                item.setdefault("except", []).append(_named(value))
            case ["level"]:
                item["level"] = value
            case ["children" | "optional" as flag]:
                item[flag] = value if colon else True
            case _:
                raise InputError(
                    f'"{part:.80}" is not understood. After a bar, write one of: matching name: PATTERN, '
                    "matching reference_id: PATTERN, matching tag: PATTERN, except: PATH, level: LEVEL, children, "
                    "optional."
                )
    return item
