"""Checking a spec's keys against each other, and against other entries, without asking Kaltura."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ..._errors import InputError, about
from ..._model.privileges import ENFORCED
from ..._resources.token import privilege_options, token_options
from ..._values import text
from ..._values.names import Name
from .partner_spec import ABSENT, PartnerSpec


def check(spec: PartnerSpec, prefix: str) -> None:
    with about("name"):
        _check_name(spec.name, prefix)
    with about("role"):
        if spec.role and (spec.has_grants or spec.without_actions):
            raise InputError(
                "role names an existing role, which is never changed. Remove role, or the grants beside it."
            )
    with about("exclusive_user"):
        if spec.exclusive_user and not spec.user_id:
            raise InputError("exclusive_user is about the user that user_id names. Give user_id as well.")
    with about("leave_open"):
        _check_left_open(spec)
    with about("entitlements"):
        if spec.is_isolated and spec.privacy_context:
            raise InputError("entitlements: isolated brings a privacy context of its own. Remove privacy_context.")
    _check_token_options(spec)


@dataclass
class ValuesInUse:
    """What the entries so far have laid claim to."""

    tokens: dict[str, str] = field(default_factory=dict)
    # By lent user and category.
    levels: dict[tuple[Name, str, Name], str] = field(default_factory=dict)

    def add(self, spec: PartnerSpec) -> None:
        if spec.token_id and (other := self.tokens.setdefault(spec.token_id, spec.name)) != spec.name:
            raise InputError(
                f'The partner "{other}" has the same token_id. A token belongs to one partner, so keep one.'
            )
        if not spec.user_id or spec.state == ABSENT:
            return
        for category in (each for each in spec.categories or [] if not each.matching):
            place, level = (Name(spec.user_id), category.by, Name(category.value)), spec.level_in(category)
            if self.levels.setdefault(place, level) != level:
                raise InputError(f'Another partner gives the user "{spec.user_id}" another level there. Agree on one.')


def _check_name(written: str | None, prefix: str) -> None:
    name = text.identifier(written, "name", 100 - len(prefix))
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._@-]*", name):
        raise InputError(
            "A name becomes a user id and a file name, so it takes only unaccented letters, digits and . _ - @. "
            "Put the full name in description."
        )


def _check_left_open(spec: PartnerSpec) -> None:
    implied = {"role": spec.has_grants, "user_id": bool(spec.categories)}
    for part in spec.leave_open or []:
        if spec.given(part) or implied.get(part):
            raise InputError(f"leave_open has {part}, which the entry also settles. Keep one.")


def _check_token_options(spec: PartnerSpec) -> None:
    """Let the token's module read each key by itself, so that a mistake is laid to its key, and then all together."""
    options = spec.given() | ({"entitlements": ENFORCED} if spec.is_isolated else {})
    for name, value in options.items():
        with about(name):
            token_options.read({name: value})
            privilege_options.read({name: value})
    privilege_options.read({"role": spec.name, **options})
