"""A change to one object as a few lines of text, in place of its settings as JSON."""

from __future__ import annotations

import itertools
import textwrap
from collections.abc import Mapping
from typing import Any

from .._model.permissions import actions, spelling

# The header names the object.
_UNSAID = ("id", "name")


def as_text(diff: Mapping[str, Any]) -> dict[str, str]:
    """Keep only what differs. Of a list or a mapping, that is the members that only one side has."""
    before, after = diff["before"], diff["after"]
    return {**diff, "before": _only_in(before, after), "after": _only_in(after, before)}


def _only_in(side: Mapping[str, Any], other: Mapping[str, Any]) -> str:
    lines = []
    for key, value in side.items():
        theirs = _words(other.get(key))
        words = [word for word in _words(value) if word not in theirs]
        if words and key not in _UNSAID and (other or value not in ("present", side.get("id"))):
            line = f"{key}: {_by_service(words) if key == 'actions' else ', '.join(words)}"
            lines += textwrap.wrap(line, 116, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
    return "".join(f"{line}\n" for line in lines)


def _words(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key} ({item})" for key, item in value.items()]
    if isinstance(value, list):
        return [" ".join(map(str, item.values())) if isinstance(item, Mapping) else str(item) for item in value]
    return [] if value in (None, "") else [str(value)]


def _by_service(items: list[str]) -> str:
    calls = sorted(spelling.spelled(item).partition(".") for item in items if not actions.is_field(item))
    fields = dict.fromkeys(item.partition(".")[2].partition(":")[0] for item in items if actions.is_field(item))
    groups = itertools.groupby(calls, lambda call: call[0])
    parts = [f"{service}.{'/'.join(call[2] for call in group)}" for service, group in groups]
    return "; ".join([*parts, *([f"the fields {', '.join(fields)}"] if fields else [])])
