"""Users' text inside Markdown, where it must stay text."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..._values import text


def code(value: str) -> str:
    """Fence the text. A blank line would end any code span, so it is put on one line."""
    value = text.on_one_line(value)
    fence = _fence(value, least=1)
    padding = " " if "`" in value else ""
    return f"{fence}{padding}{value}{padding}{fence}"


def block(lines: Iterable[str]) -> str:
    content = "\n".join(map(text.on_one_line, lines))
    fence = _fence(content, least=3)
    return f"{fence}text\n{content}\n{fence}"


def _fence(value: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", value))])
