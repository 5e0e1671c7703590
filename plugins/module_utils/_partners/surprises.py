"""Warnings about an entry that is valid, but may not say what was meant."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._rules import privileges, text, times
from .entry import Entry

_SWALLOWED = re.compile(r"(?<!\S)(state: (suspended|absent)|hold: true|(allowed_ips|without_actions|entitlements):)")


def of(entry: Entry, defaults: Entry) -> list[str]:
    return [f'Partner "{entry.name}": {each}' for each in (*_times(entry), *_keys(entry, defaults))]


def _times(entry: Entry) -> Iterator[str]:
    """Say how a time was read, where it may have been meant otherwise."""
    for key, value in entry.given("expiry", "rotate_after", "grace", "session_duration").items():
        match = re.fullmatch(r"([1-9]\d*) ?(m?)", value)
        if not match or (key == "session_duration" and (match[2] or int(match[1]) >= times.MINUTE)):
            continue
        subject, number = f"{key} {value} means", int(match[1])
        if match[2]:
            yield f"{subject} minutes. For months, write {text.counted(number, 'month')}."
        elif number <= times.LONGEST_BARE_DURATION and (number < 1000 or number % times.HOUR):
            days = f", which is {number // times.DAY} days" if number > times.DAY else ""
            yield f"{subject} seconds{days}. For days, write as in 90d, and for a date as in 2030-06-30."


def _keys(entry: Entry, defaults: Entry) -> Iterator[str]:
    if match := _SWALLOWED.search(entry.description or ""):
        yield f'"{match[0]}" is part of its description. If it is meant as a key, indent it like description.'
    own = set(map(privileges.key_of, entry.privileges or []))
    limits = privileges.parse(",".join(defaults.privileges or [])).limits
    if own and (lost := [part for part in limits if privileges.key_of(part) not in own]):
        yield f"its privileges replace those of the defaults, so it lacks the limit {text.listing(lost)}. Repeat that."
