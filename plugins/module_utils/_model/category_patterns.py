"""The key matching of a category: patterns for names, reference ids and tags."""

from __future__ import annotations

import fnmatch
import functools
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._values import text
from .category import Category

PATTERN_KEYS = ("name", "reference_id", "tag")
_LONGEST = 200


@dataclass(frozen=True)
class Matching:
    """Every key that has patterns must hold, by any one of them."""

    name: tuple[str, ...] = ()
    reference_id: tuple[str, ...] = ()
    tag: tuple[str, ...] = ()

    def as_written(self) -> dict[str, list[str]]:
        return {key: list(patterns) for key in PATTERN_KEYS if (patterns := getattr(self, key))}

    def __str__(self) -> str:
        return " and ".join(" or ".join(patterns) for patterns in self.as_written().values())

    def fits(self, category: Category) -> bool:
        values = {"name": (category.name,), "reference_id": (category.reference_id or "",), "tag": category.tags}
        return all(_any_fits(patterns, values[key]) for key, patterns in self.as_written().items())


def parse(written: Any) -> Matching:
    if not isinstance(written, Mapping) or not written:
        raise InputError(f'matching takes {text.listing(PATTERN_KEYS)}, as in: matching: {{reference_id: "BIO*"}}')
    for key in written:
        if key not in PATTERN_KEYS:
            advice = text.suggest(str(key), PATTERN_KEYS, f"Use {text.listing(PATTERN_KEYS)}.")
            raise InputError(f'matching has the unknown key "{key!s:.60}". {advice}')
    return Matching(**{key: _patterns(key, value) for key, value in written.items()})


def _patterns(key: str, written: Any) -> tuple[str, ...]:
    """An empty one is refused, since it is most likely a variable that was not set."""
    patterns = written if isinstance(written, list) else [written]
    text.check_count(patterns, f"matching's {key}")
    if not patterns or any(text.is_blank(each) or isinstance(each, (list, dict, bool, float)) for each in patterns):
        raise InputError(f'matching needs a pattern for {key}, such as "BIO*", or a list of them. Quote each.')
    return tuple(text.identifier(each, f"matching's {key}", _LONGEST) for each in patterns)


def _any_fits(patterns: list[str], values: Iterable[str]) -> bool:
    return any(_compiled(pattern).match(text.as_typed(value)) for value in values if value for pattern in patterns)


@functools.cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """Only * and ? are special. To fnmatch, a bracket would be too."""
    return re.compile(fnmatch.translate(pattern.replace("[", "[[]")), re.IGNORECASE)
