"""Warnings about a spec that is valid, but may not say what was meant."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._model import privileges
from ..._values import text, times
from .partner_spec import PartnerSpec

_SWALLOWED = re.compile(r"(?<!\S)(state: (suspended|absent)|hold: true|(allowed_ips|without_actions|entitlements):)")


def hints_for(spec: PartnerSpec, defaults: PartnerSpec) -> list[str]:
    found = (*_doubtful_times(spec), *_swallowed_key(spec), *_lost_limits(spec, defaults))
    return [f'Partner "{spec.name}": {hint}' for hint in found]


def _doubtful_times(spec: PartnerSpec) -> Iterator[str]:
    """Say how a time was read, where it may have been meant otherwise."""
    for key, value in spec.given("expiry", "rotate_after", "grace", "session_duration").items():
        match = re.fullmatch(r"([1-9]\d*) ?(m?)", value)
        if not match:
            continue
        number, is_minutes = int(match[1]), bool(match[2])
        is_usual_session = key == "session_duration" and (is_minutes or number >= times.MINUTE)
        if not is_usual_session and (meaning := _meaning(number, is_minutes=is_minutes)):
            yield f"{key} {value} means {meaning}"


def _meaning(number: int, *, is_minutes: bool) -> str | None:
    if is_minutes:
        return f"minutes. For months, write {text.counted(number, 'month')}."
    is_whole_hours = number >= 1000 and not number % times.HOUR
    if number > times.LONGEST_BARE_DURATION or is_whole_hours:
        return None
    days = f", which is {number // times.DAY} days" if number > times.DAY else ""
    return f"seconds{days}. For days, write as in 90d, and for a date as in 2030-06-30."


def _swallowed_key(spec: PartnerSpec) -> Iterator[str]:
    if match := _SWALLOWED.search(spec.description or ""):
        yield f'"{match[0]}" is part of its description. If it is meant as a key, indent it like description.'


def _lost_limits(spec: PartnerSpec, defaults: PartnerSpec) -> Iterator[str]:
    own = set(map(privileges.key_of, spec.privileges or []))
    limits = privileges.parse(",".join(defaults.privileges or [])).limits
    if own and (lost := [part for part in limits if privileges.key_of(part) not in own]):
        yield f"its privileges replace those of the defaults, so it lacks the limit {text.listing(lost)}. Repeat that."
