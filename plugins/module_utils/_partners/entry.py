"""One partner as a user wrote it, checked and put into one form without asking Kaltura."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from .._errors import InputError
from .._resources.run import Options
from .._rules import grants, line_options, text, token_options
from .._rules.categories import ISOLATED, LEVELS, Wanted, wanted
from .._rules.presets import PRESETS
from .._rules.privileges import ENFORCED, ENTITLEMENTS
from .._rules.reach import CAVEATS
from .._rules.token import HASH_TYPES, SESSION_TYPES
from . import sealing

STATES = ("present", "suspended", "absent")
OPEN_PARTS = ("role", "user_id", "session_type")
_Reader = Callable[[Any, str], Any]


@dataclass(frozen=True)
class Among:
    """Reads one of the known values, or several."""

    known: Collection[str]
    several: bool = False

    def __call__(self, value: Any, key: str) -> Any:
        return text.choices(value, self.known, key) if self.several else text.choice(value, self.known, key)


def _scalar(value: Any, key: str) -> str:
    if isinstance(value, (list, dict)):
        raise InputError(f"{key} takes one value, not {value!r:.80}. Quote it, if it is text.")
    if isinstance(value, (bool, float)):
        raise InputError(f"{key} was read by YAML as {value}, which may not be what was typed. Quote it.")
    return str(value)


def _word(value: Any, key: str) -> str:
    return text.as_typed(_scalar(value, key))


def _access(value: Any, key: str) -> dict[str, str]:
    if isinstance(value, str):
        pairs = [re.split(r"\s*[:=]\s*", word, maxsplit=1) for word in text.words(value, key)]
        value = dict(pairs) if all(len(pair) == 2 for pair in pairs) else value
    return grants.access_levels(value)


def _key(read: _Reader) -> Any:
    return field(default=None, metadata={"read": read})  # pylint: disable=invalid-field-call


@dataclass(frozen=True)
class Entry:
    """None stands for a key that is not given."""

    name: str = _key(_word)
    state: str | None = _key(Among(STATES))
    description: str | None = _key(lambda value, key: text.fitting(_scalar(value, key), key, text.MAX_TEXT_BYTES))
    preset: list[str] | None = _key(Among(PRESETS, several=True))
    access: dict[str, str] | None = _key(_access)
    permissions: list[str] | None = _key(text.words)
    actions: list[str] | None = _key(text.words)
    without_actions: list[str] | None = _key(text.words)
    role: str | None = _key(_word)
    user_id: str | None = _key(_word)
    categories: list[Wanted] | None = _key(lambda value, _key: wanted(value, default_level=""))
    level: str | None = _key(Among(LEVELS))
    entitlements: str | None = _key(Among((*ENTITLEMENTS, ISOLATED)))
    privacy_context: str | None = _key(_word)
    token_id: str | None = _key(_word)
    list_all: bool | None = _key(text.flag)
    privileges: list[str] | None = _key(text.words)
    allowed_ips: list[str] | None = _key(text.words)
    expiry: str | None = _key(_word)
    session_type: str | None = _key(Among(SESSION_TYPES))
    session_duration: str | None = _key(_word)
    hash_type: str | None = _key(Among(HASH_TYPES))
    rotate_after: str | None = _key(_word)
    grace: str | None = _key(_word)
    public_key: str | None = _key(lambda value, key: sealing.checked_key(_scalar(value, key)))
    accept: list[str] | None = _key(Among(CAVEATS, several=True))
    hold: bool | None = _key(text.flag)
    leave_open: list[str] | None = _key(Among(OPEN_PARTS, several=True))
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
        return self.entitlements in (None, ENFORCED, ISOLATED)

    @property
    def suspends(self) -> bool:
        return self.state != "absent" and (self.state == "suspended" or bool(self.hold))

    def leaves_open(self, part: str) -> bool:
        return part in (self.leave_open or [])

    def over(self, defaults: Entry) -> Entry:
        """An entry's own role sets aside the default grants, and its own grants set aside a default role."""
        aside = list(self.leave_open or [])
        if self.role or self.leaves_open("role"):
            aside += [*grants.WAYS, "without_actions"]
        if self.has_grants:
            aside.append("role")
        kept, own = {key: value for key, value in defaults.given().items() if key not in aside}, self.given()
        if self.without_actions:
            # Taking one more call away must not give the others back.
            own["without_actions"] = [*kept.get("without_actions", []), *self.without_actions]
        return Entry(**kept | own)

    def check(self, prefix: str) -> None:
        """Check the keys against each other."""
        name = text.identifier(self.name, "name", 100 - len(prefix))
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._@-]*", name):
            raise InputError(
                "A name becomes a user id and a file name, so it takes only unaccented letters, digits and . _ - @. "
                "Put the full name in description."
            )
        if self.role and (self.has_grants or self.without_actions):
            raise InputError(
                "role names an existing role, which is never changed. Remove role, or the grants beside it."
            )
        for part in self.leave_open or []:
            if self.given(part) or (part == "role" and self.has_grants) or (part == "user_id" and self.categories):
                raise InputError(f"leave_open has {part}, which the entry also settles. Keep one.")
        if self.entitlements == ISOLATED and self.privacy_context:
            raise InputError("entitlements: isolated brings a privacy context of its own. Remove privacy_context.")
        token_options.read(self.given())
        line_options.read(
            {"role": name, **self.given(), **({"entitlements": ENFORCED} if self.entitlements == ISOLATED else {})}
        )

    @property
    def lack(self) -> str | None:
        """What keeps the entry from being a whole definition of access."""
        if not self.has_grants and not self.role and not self.leaves_open("role"):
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
        if key == "children":
            raise InputError("children belongs on a category. Write it under that category's path.", "unknown_key")
        if key not in READERS:
            advice = text.suggest(str(key), READERS, f"The keys are: {', '.join(READERS)}.")
            raise InputError(f'The key "{key!s:.60}" is unknown. {advice}', "unknown_key")
        if text.is_blank(value) and key != "description":
            raise InputError(f"{key} is empty. Give it a value, or remove the line.", "empty")
        try:
            values[key] = READERS[key]("" if value is None else value, key)
        except InputError as error:
            raise InputError(str(error), error.code, key=key) from None
    return Entry(**values)
