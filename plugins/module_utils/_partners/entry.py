"""One partner as a user wrote it, checked and put into one form without asking Kaltura."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from .._errors import InputError
from .._resources.run import Options
from .._rules import grants, line_options, text, token_options
from .._rules.categories import LEVELS, Wanted, wanted
from .._rules.presets import PRESETS
from .._rules.privileges import ENFORCED, ENTITLEMENTS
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


def _key(read: _Reader) -> Any:
    return field(default=None, metadata={"read": read})


@dataclass(frozen=True)
class Entry:
    """None stands for a key that is not given."""

    name: str = _key(_word)
    state: str | None = _key(_one_of(STATES))
    description: str | None = _key(lambda value, key: text.fitting(_scalar(value, key), key, text.MAX_TEXT_BYTES))
    preset: str | None = _key(_one_of(PRESETS))
    access: dict[str, str] | None = _key(_access)
    permissions: list[str] | None = _key(text.words)
    actions: list[str] | None = _key(text.words)
    role: str | None = _key(_word)
    user_id: str | None = _key(_word)
    categories: list[Wanted] | None = _key(lambda value, _key: wanted(value, default_level=""))
    level: str | None = _key(_one_of(LEVELS))
    entitlements: str | None = _key(_one_of(ENTITLEMENTS))
    privacy_context: str | None = _key(_word)
    token_id: str | None = _key(_word)
    list_all: bool | None = _key(text.flag)
    privileges: list[str] | None = _key(text.words)
    allowed_ips: list[str] | None = _key(text.words)
    expiry: str | None = _key(_word)
    session_type: str | None = _key(_one_of(SESSION_TYPES))
    session_duration: str | None = _key(_word)
    hash_type: str | None = _key(_one_of(HASH_TYPES))
    rotate_after: str | None = _key(_word)
    grace: str | None = _key(_word)
    public_key: str | None = _key(lambda value, key: sealing.checked_key(_scalar(value, key)))
    allow_unrestricted: bool | None = _key(text.flag)
    force: bool | None = _key(text.flag)

    def given(self, *keys: str) -> Options:
        """Return those of these keys, or of all, that have a value."""
        return Options({key: value for key in keys or READERS if (value := getattr(self, key)) is not None})

    @property
    def has_grants(self) -> bool:
        return bool(self.given(*grants.WAYS))

    @property
    def is_enforced(self) -> bool:
        return self.entitlements in (None, ENFORCED)

    def over(self, defaults: Entry) -> Entry:
        """An entry's own role sets aside the default grants, and its own grants set aside a default role."""
        aside = (grants.WAYS if self.role else ()) + (("role",) if self.has_grants else ())
        return Entry(**{key: value for key, value in defaults.given().items() if key not in aside} | self.given())

    def check(self, prefix: str) -> None:
        """Check the keys against each other."""
        name = text.identifier(self.name, "name", 100 - len(prefix))
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._@-]*", name):
            raise InputError(
                "A name becomes a user id and a file name, so it takes only unaccented letters, digits and . _ - @. "
                "Put the full name in description."
            )
        if self.role and self.has_grants:
            raise InputError(
                "role names an existing role, which is never changed. Remove role, or the grants beside it."
            )
        token_options.read(self.given())
        line_options.read({"role": name, **self.given()})

    @property
    def lack(self) -> str | None:
        """What keeps the entry from being a whole definition of access."""
        if not self.has_grants and not self.role:
            return f"It is granted nothing. Give preset ({', '.join(PRESETS)}), access, permissions, actions or role."
        if self.is_enforced and not self.categories and not self.privacy_context:
            return (
                "Entitlements are enforced, so it needs categories or privacy_context. "
                "For access to the whole account, set entitlements: account_default."
            )
        return None


READERS: dict[str, _Reader] = {key.name: key.metadata["read"] for key in fields(Entry)}


def read(written: Any) -> Entry:
    """Read each key on its own."""
    if not isinstance(written, Mapping):
        raise InputError(f'It is {written!r:.60}, not a mapping. Start it with "- name:".')
    values = {}
    for written_key, value in written.items():
        key = "token_id" if written_key == "id" else written_key
        if key not in READERS:
            advice = text.suggest(str(key), READERS, f"The keys are: {', '.join(READERS)}.")
            raise InputError(f'The key "{key!s:.60}" is unknown. {advice}', "unknown_key")
        if text.is_blank(value) and key != "description":
            raise InputError(f"{key} is empty. Give it a value, or remove the line.", "empty")
        values[key] = READERS[key]("" if value is None else value, key)
    return Entry(**values)
