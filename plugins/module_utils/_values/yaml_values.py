"""Values as YAML that Ansible will read again, in a file or pasted from a message. Text stays text there.

Nothing here guesses which text Ansible would run. Text goes without the tag !unsafe only if each of its characters is
known to be harmless.
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any

# These cannot start a template, or a header that redefines one. They include all that YAML's numbers, dates and
# booleans are made of, because some cores read the tagged text "007" as a number.
_HARMLESS = re.compile(r"""[\w \t\n.,:;@/*()+'"&!?=~<>-]*""")
_NEEDS_NO_QUOTES = re.compile(
    r"(?!(?i:yes|no|on|off|true|false|null|y|n)$)[A-Za-z][\w.@>/ -]*[\w]|\d+ [a-z]+|\d+(\.\d+){3}", re.ASCII
)


def is_harmless(value: str) -> bool:
    return _HARMLESS.fullmatch(value) is not None


def as_yaml(value: Any, *, always_quoted: bool = False) -> str:
    """Write a value on one line."""
    if isinstance(value, Mapping):
        pairs = ([as_yaml(part, always_quoted=always_quoted) for part in pair] for pair in value.items())
        return "{" + ", ".join(": ".join(pair) for pair in pairs) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(as_yaml(item, always_quoted=always_quoted) for item in value) + "]"
    if not isinstance(value, str):
        return json.dumps(value)
    if not is_harmless(value):
        return f"!unsafe {_quoted(value)}"
    return value if _NEEDS_NO_QUOTES.fullmatch(value) and not always_quoted else _quoted(value)


def _quoted(value: str) -> str:
    as_json = json.dumps(value, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in as_json)
