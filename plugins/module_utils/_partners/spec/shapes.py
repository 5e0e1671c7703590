"""The shapes that a spec's values can have. Each reads a value as people write it, and describes itself."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from ..._errors import InputError
from ..._model import category_refs
from ..._model.category_patterns import PATTERN_KEYS
from ..._model.membership import LEVELS
from ..._model.permissions import grants
from ..._model.permissions.kmc_groups import GROUPS
from ..._values import text
from .. import encryption
from . import expectations


@dataclass(frozen=True)
class Shape:
    # Takes the value and the key's name.
    read: Callable[[Any, str], Any]
    # For the role's argument spec, and for the JSON Schema of a partners file.
    ansible: Mapping[str, str]
    schema: Mapping[str, Any]
    choices: tuple[str, ...] = ()


def one_of(known: Collection[str]) -> Shape:
    return Shape(lambda value, key: text.choice(value, known, key), _STR, {"enum": list(known)}, tuple(known))


def some_of(known: Collection[str], ansible: Mapping[str, str] | None = None) -> Shape:
    one = {"enum": list(known)}
    schema = {"anyOf": [one, {"type": "array", "items": one}]}
    return Shape(lambda value, key: text.choices(value, known, key), ansible or _LIST, schema, tuple(known))


def _scalar(value: Any, key: str) -> str:
    if isinstance(value, (list, dict)):
        raise InputError(f"{key} takes one value, not {value!r:.80}. Quote it, if it is text.")
    if isinstance(value, (bool, float)):
        raise InputError(f"{key} was read by YAML as {value}, which may not be what was typed. Quote it.")
    return str(value)


def _word(value: Any, key: str) -> str:
    return text.as_typed(_scalar(value, key))


def _free_text(value: Any, key: str) -> str:
    return text.fitting(_scalar(value, key), key, text.MAX_TEXT_BYTES)


def _public_key(value: Any, key: str) -> str:
    return encryption.checked_key(_scalar(value, key))


def _categories(value: Any, _key: str) -> list[category_refs.CategoryRef]:
    # A category that names no level gets the spec's, later.
    return category_refs.parse(value, default_level="")


def _access(value: Any, key: str) -> dict[str, str]:
    if isinstance(value, str):
        pairs = [re.split(r"\s*[:=]\s*", word, maxsplit=1) for word in text.words(value, key)]
        if all(len(pair) == 2 for pair in pairs):
            value = dict(pairs)
    return grants.access_levels(value)


RAW = {"type": "raw"}
_STR, _LIST = {"type": "str"}, {"type": "list", "elements": "str"}
_TEXT = {"type": ["string", "integer"]}
_PATTERNS = {"type": ["string", "integer", "array"], "items": _TEXT}
_NAMING = {
    "path": _TEXT,
    "id": _TEXT,
    "reference_id": _TEXT,
    "matching": {"type": "object", "properties": dict.fromkeys(PATTERN_KEYS, _PATTERNS), "additionalProperties": False},
    "optional": {"type": "boolean"},
}
_EXCEPTED = {"type": ["string", "integer", "object"], "properties": _NAMING, "additionalProperties": False}
_CATEGORY = _EXCEPTED | {
    "properties": {
        **_NAMING,
        "level": {"enum": list(LEVELS)},
        "children": {"type": "boolean"},
        "except": {"type": ["array", "string", "integer", "object"], "items": _EXCEPTED},
    },
}
_GROUP_LEVELS = {
    "type": "object",
    "propertyNames": {"enum": list(GROUPS)},
    "additionalProperties": {"enum": ["full", "view", "none"]},
}

_TARGETS = {"type": "object", "additionalProperties": {"type": ["array", "string", "integer"]}}
_EXPECTED = {
    "type": ["object", "string"],
    "properties": {"can": _TARGETS, "cannot": _TARGETS},
    "additionalProperties": False,
}

WORD = Shape(_word, _STR, _TEXT)
FREE_TEXT = Shape(_free_text, _STR, _TEXT)
WORDS = Shape(text.words, _LIST, {"type": ["array", "string"], "items": {"type": "string"}})
FLAG = Shape(text.flag, {"type": "bool"}, {"type": "boolean"})
PUBLIC_KEY = Shape(_public_key, _STR, _TEXT)
CATEGORIES = Shape(_categories, RAW, {"type": ["array", "string", "integer"], "items": _CATEGORY})
ACCESS = Shape(_access, {"type": "dict"}, _GROUP_LEVELS)
EXPECTATIONS = Shape(expectations.read, RAW, _EXPECTED)
