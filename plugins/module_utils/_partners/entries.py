"""One partner as a user wrote it, checked and put into one form without asking Kaltura."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from .._errors import InputError
from .._rules import categories, grants, line_options, privileges, text, token_options
from .._rules.presets import PRESETS
from .._rules.token import HASH_TYPES, SESSION_TYPES
from . import sealing

STATES = ("present", "suspended", "absent")
_Reader = Callable[[Any, str], Any]


def _one_of(known: Any) -> _Reader:
    return lambda value, key: text.choice(value, known, key)


def _scalar(value: Any, key: str) -> str:
    if isinstance(value, (list, dict)):
        raise InputError(f"{key} takes one value, not {value!r:.80}. Quote it, if it is text.")
    return str(value)


def _word(value: Any, key: str) -> str:
    return _scalar(value, key).strip()


def _access(value: Any, key: str) -> dict[str, str]:
    if isinstance(value, str):
        pairs = [re.split(r"\s*[:=]\s*", word, maxsplit=1) for word in text.words(value, key)]
        value = dict(pairs) if all(len(pair) == 2 for pair in pairs) else value
    return grants.access_levels(value)


READERS: dict[str, _Reader] = {
    "name": _word,
    "state": _one_of(STATES),
    "description": lambda value, key: text.fitting(_scalar(value, key), key, text.MAX_TEXT_BYTES),
    "preset": _one_of(PRESETS),
    "access": _access,
    "permissions": text.words,
    "actions": text.words,
    "role": _word,
    "user_id": _word,
    "categories": lambda value, _key: value,
    "level": _one_of(categories.LEVELS),
    "entitlements": _one_of(privileges.ENTITLEMENTS),
    "privacy_context": _word,
    "token_id": _word,
    "list_all": text.flag,
    "privileges": text.words,
    "allowed_ips": text.words,
    "expiry": _word,
    "session_type": _one_of(SESSION_TYPES),
    "session_duration": _word,
    "hash_type": _one_of(HASH_TYPES),
    "rotate_after": _word,
    "grace": _word,
    "public_key": lambda value, key: sealing.checked_key(_scalar(value, key)),
    "allow_unrestricted": text.flag,
    "force": text.flag,
}


def read(written: Any) -> dict[str, Any]:
    """Read each key on its own."""
    if not isinstance(written, Mapping):
        raise InputError(f'An entry must be a mapping such as "name: acme", not {written!r:.60}.')
    entry = {}
    for written_key, value in written.items():
        key = "token_id" if written_key == "id" else written_key
        if key not in READERS:
            advice = text.suggest(str(key), READERS, f"The keys are: {', '.join(READERS)}.")
            raise InputError(f'The key "{key!s:.60}" is unknown. {advice}', "unknown_key")
        if text.is_blank(value) and key != "description":
            raise InputError(f"{key} is empty. Give it a value, or remove the line.", "empty")
        entry[key] = READERS[key]("" if value is None else value, key)
    return entry


def merged(defaults: Mapping[str, Any], entry: Mapping[str, Any]) -> dict[str, Any]:
    """An entry's own role sets aside the default grants, and its own grants set aside a default role."""
    aside = (grants.WAYS if "role" in entry else ()) + (("role",) if has_grants(entry) else ())
    return {key: value for key, value in defaults.items() if key not in aside} | dict(entry)


def checked(entry: Mapping[str, Any], prefix: str) -> dict[str, Any]:
    """Check the keys against each other, and spell out the categories."""
    name = text.identifier(entry.get("name"), "name", 100 - len(prefix))
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._@-]*", name):
        raise InputError(
            "A name becomes a user id and a file name, so it takes only unaccented letters, digits and . _ - @. "
            "Put the full name in description."
        )
    if "role" in entry and has_grants(entry):
        raise InputError("role names an existing role, which is never changed. Remove role, or the grants beside it.")
    token_options.read(entry)
    line_options.read({"role": name, **entry})
    if "categories" not in entry:
        return dict(entry)
    wanted = categories.wanted(entry["categories"], entry.get("level", "member"))
    return {**entry, "categories": [category.as_option() for category in wanted]}


def has_grants(entry: Mapping[str, Any]) -> bool:
    return any(way in entry for way in grants.WAYS)


def incomplete(entry: Mapping[str, Any]) -> str | None:
    """Say what keeps an entry from being a whole definition of access."""
    if not has_grants(entry) and "role" not in entry:
        return f"It is granted nothing. Give preset ({', '.join(PRESETS)}), access, permissions, actions or role."
    enforced = entry.get("entitlements", privileges.ENFORCED) == privileges.ENFORCED
    if enforced and not entry.get("categories") and "privacy_context" not in entry:
        return (
            "Entitlements are enforced, so it needs categories or privacy_context. "
            "For access to the whole account, set entitlements: account_default."
        )
    return None
