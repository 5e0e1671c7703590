"""Typed records as JSON's plain types, and back. That is how they cross Ansible from one task to the next.

A record with ``stored`` and ``from_stored`` has a form of its own. A field that ``repr`` hides never leaves.
"""

from __future__ import annotations

import functools
import types
import typing
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any, TypeVar

_T = TypeVar("_T")
_hints = functools.cache(typing.get_type_hints)


def plain(value: Any) -> Any:
    if isinstance(value, Enum):
        return value.value
    if value is None or isinstance(value, (str, int)):
        return value
    if hasattr(value, "from_stored"):
        return value.stored()
    if is_dataclass(value):
        return {each.name: plain(getattr(value, each.name)) for each in fields(value) if each.repr}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in (sorted(value) if isinstance(value, frozenset) else value)]


def typed(kind: type[_T], value: Any) -> _T:
    """Build a record from what ``plain`` made of it, leaving out the keys that it does not have."""
    return typing.cast(_T, _typed(kind, value))


def _typed(kind: Any, value: Any) -> Any:
    if value is None or kind in (str, int, bool):
        return value
    if isinstance(kind, types.UnionType):
        return _typed(typing.get_args(kind)[0], value)
    if (container := typing.get_origin(kind)) in (list, tuple, frozenset):
        return container(_typed(typing.get_args(kind)[0], item) for item in value)
    if hasattr(kind, "from_stored"):
        return kind.from_stored(value)
    if isinstance(kind, type) and is_dataclass(kind):
        return kind(**{key: _typed(hint, value[key]) for key, hint in _hints(kind).items() if key in value})
    return kind(value) if isinstance(kind, type(Enum)) else value
