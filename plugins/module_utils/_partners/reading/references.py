"""Which variables a play uses through templates, so that the user's own are not taken for mistakes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

# Text, attributes, filters and keyword arguments, none of which uses a variable.
_NO_VARIABLE = re.compile(r"""'[^']*'|"[^"]*"|[.|]\s*\w+|\w+\s*=(?!=)""")
_CONDITION = re.compile(r"(?m)^[ -]*(?:when|until|\w+_when|that):(.*(?:\n +- [^:\n]*$)*)")


def in_tasks(tasks: str) -> set[str]:
    return _names([*_templates(tasks), *_CONDITION.findall(tasks)])


def reached_from(start: Iterable[str], variables: Mapping[str, Any]) -> set[str]:
    """Return these names, and all that their unrendered values lead to."""
    found = set(start)
    waiting = list(found)
    while waiting:
        new = _names(_templates(variables.get(waiting.pop()))) - found
        found |= new
        # These hold every variable, or are the collection's own.
        waiting += [name for name in new if name not in ("vars", "hostvars") and not name.startswith("__")]
    return found


def _names(expressions: Iterable[str]) -> set[str]:
    return {word for each in expressions for word in re.findall(r"\w+", _NO_VARIABLE.sub(" ", each))}


def _templates(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield from re.findall(r"\{[{%].*?[}%]\}", value, re.DOTALL)
    elif isinstance(value, (Mapping, list)):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _templates(item)
