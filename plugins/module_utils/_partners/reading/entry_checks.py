"""Checking an entry's keys against each other, and against other entries, without asking Kaltura."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ..._errors import InputError, about
from ..._rules import line_options, text, token_options
from ..._rules.names import Name
from ..._rules.privileges import ENFORCED
from .entry import ABSENT, Entry


def check(entry: Entry, prefix: str) -> None:
    with about("name"):
        _check_name(entry.name, prefix)
    with about("role"):
        if entry.role and (entry.has_grants or entry.without_actions):
            raise InputError(
                "role names an existing role, which is never changed. Remove role, or the grants beside it."
            )
    with about("exclusive_user"):
        if entry.exclusive_user and not entry.user_id:
            raise InputError("exclusive_user is about the user that user_id names. Give user_id as well.")
    with about("leave_open"):
        _check_left_open(entry)
    with about("entitlements"):
        if entry.is_isolated and entry.privacy_context:
            raise InputError("entitlements: isolated brings a privacy context of its own. Remove privacy_context.")
    _check_token_options(entry)


@dataclass
class Claims:
    """What the entries so far have laid claim to."""

    tokens: dict[str, str] = field(default_factory=dict)
    # By lent user and category.
    levels: dict[tuple[Name, str, Name], str] = field(default_factory=dict)

    def add(self, entry: Entry) -> None:
        if entry.token_id and (other := self.tokens.setdefault(entry.token_id, entry.name)) != entry.name:
            raise InputError(
                f'The partner "{other}" has the same token_id. A token belongs to one partner, so keep one.'
            )
        if not entry.user_id or entry.state == ABSENT:
            return
        for category in entry.categories or []:
            place, level = (Name(entry.user_id), category.by, Name(category.value)), entry.level_in(category)
            if self.levels.setdefault(place, level) != level:
                raise InputError(f'Another partner gives the user "{entry.user_id}" another level there. Agree on one.')


def _check_name(written: str | None, prefix: str) -> None:
    name = text.identifier(written, "name", 100 - len(prefix))
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._@-]*", name):
        raise InputError(
            "A name becomes a user id and a file name, so it takes only unaccented letters, digits and . _ - @. "
            "Put the full name in description."
        )


def _check_left_open(entry: Entry) -> None:
    implied = {"role": entry.has_grants, "user_id": bool(entry.categories)}
    for part in entry.leave_open or []:
        if entry.given(part) or implied.get(part):
            raise InputError(f"leave_open has {part}, which the entry also settles. Keep one.")


def _check_token_options(entry: Entry) -> None:
    """Let the token's module read each key by itself, so that a mistake is laid to its key, and then all together."""
    options = entry.given() | ({"entitlements": ENFORCED} if entry.is_isolated else {})
    for name, value in options.items():
        with about(name):
            token_options.read({name: value})
            line_options.read({name: value})
    line_options.read({"role": entry.name, **options})
