"""Users' text inside Markdown, where it must stay text."""

from __future__ import annotations

import re


def code(value: str) -> str:
    """Fence the text. A blank line would end any code span, so it is put on one line."""
    value = re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]+", " ", value)
    fence = "`" * (max(map(len, re.findall("`+", value)), default=0) + 1)
    padding = " " if "`" in value else ""
    return f"{fence}{padding}{value}{padding}{fence}"
