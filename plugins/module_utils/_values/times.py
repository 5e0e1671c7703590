"""Durations and moments. Kaltura takes any number as an expiry, so every doubtful one stops here."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone

from .._errors import InputError
from .text import as_typed

MINUTE, HOUR, DAY = 60, 3600, 86400
YEAR = 365 * DAY
LAST_STORABLE = 2**31 - 1
# The end of the year 9999.
LAST_PRINTABLE = 253_402_300_799
LONGEST_DURATION = 100 * YEAR
# Kaltura itself reads a number below ten years as relative.
LONGEST_BARE_DURATION = 10 * YEAR
_FIRST_MILLISECONDS = 10**11
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
_UNITS = {
    spelling: seconds
    for spellings, seconds in (
        ("s sec secs second seconds", 1),
        ("m min minute minutes", MINUTE),
        ("h hr hrs hour hours", HOUR),
        ("d day days", DAY),
        ("w week weeks", 7 * DAY),
        ("mo month months", YEAR // 12),
        ("y yr yrs year years", YEAR),
    )
    for spelling in spellings.split()
}
_DURATION = re.compile(r"([0-9]{1,18})\s*([A-Za-z]*)")
_ISO = re.compile(
    r"(\d{4})[./-](\d\d?)[./-](\d\d?)"
    r"(?:[T\s]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(?:Z|UTC|([+-])(\d\d?)(?::?([0-5]\d))?)?)?",
    re.IGNORECASE | re.ASCII,
)
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_DATE = re.compile(
    r"(?:[a-z]+day,? |[a-z]{3}, )?(\w+?)(?:st|nd|rd|th)?[ ./-]+(\w+?)(?:st|nd|rd|th)?,?[ ./-]+(\d{4}|\d\d)( .*)?",
    re.ASCII,
)


@dataclass(frozen=True)
class When:
    """A moment, or an age counted from a token's creation. With neither, it is never."""

    moment: int | None = None
    age: int | None = None

    def at(self, created: int) -> int | None:
        return self.moment if self.age is None else created + self.age


def iso(moment: int | None) -> str | None:
    if moment is None:
        return None
    return (_EPOCH + timedelta(seconds=min(moment, LAST_PRINTABLE))).strftime("%Y-%m-%dT%H:%M:%SZ")


def from_iso(written: str | None) -> int | None:
    """For a review, which stores moments as ``iso`` writes them."""
    return when(written, "A moment of the earlier review").moment if written else None


def is_later(expiry: int | None, other: int | None) -> bool:
    """None stands for never."""
    return other is not None and (expiry is None or expiry > other)


def spoken(seconds: int) -> str:
    """Say a duration as people do, in the largest unit that gives a whole number."""
    units = ((YEAR, "year"), (DAY, "day"), (HOUR, "hour"), (MINUTE, "minute"), (1, "second"))
    size, unit = next(each for each in units if not seconds % each[0] and (each[0], seconds) != (DAY, DAY))
    return f"{seconds // size} {unit}{'' if seconds == size else 's'}"


def duration(value: object, option: str, *, allow_zero: bool = False) -> int:
    text = as_typed(str(value))
    match = _DURATION.fullmatch(text)
    # A capital M means months to most people.
    if not match or match[2] == "M" or (match[2] or "s").lower() not in _UNITS:
        raise InputError(f'{option} "{text:.80}" is not a duration. Write seconds, or 15m, 12h, 90d, 6 months or 2y.')
    seconds = int(match[1]) * _UNITS[(match[2] or "s").lower()]
    if not seconds and not allow_zero:
        raise InputError(f"{option} cannot be zero, which would mean at once. Write a duration such as 12h or 90d.")
    if seconds > LONGEST_DURATION:
        raise InputError(f'{option} "{text}" is more than 100 years. Write a shorter duration.')
    return seconds


def session_length(value: object, option: str) -> int:
    seconds = duration(value, option)
    if seconds > LONGEST_BARE_DURATION:
        raise InputError(f'{option} "{value}" is more than the 10 years that a session can last. Shorten it.')
    return seconds


def when(value: object, option: str) -> When:
    text = _year_first(as_typed(str(value)), option)
    if text.lower() == "never":
        return When()
    if match := _ISO.fullmatch(text):
        return When(moment=_from_iso(match, option))
    if re.fullmatch(r"[0-9]{1,18}", text):
        return _from_number(int(text), option)
    if _DURATION.fullmatch(text):
        return When(age=duration(text, option))
    raise InputError(f'{option} "{text:.80}" is not a time. Write a date (2030-06-30), a duration (90d) or never.')


def _year_first(text: str, option: str) -> str:
    """Turn a date that can be read in only one way into ISO's order."""
    match = None if _ISO.fullmatch(text) else _DATE.fullmatch(text.lower())
    if not match:
        return text
    first, second, year, time = match.groups("")
    readings = {
        (number, int(day))
        for day, month in ((first, second), (second, first))
        if day.isdigit() and int(day) <= 31 and (number := _month(month))
    }
    if len(year) == 2 and _is_day_first(first, second, year):
        year = f"20{year}"
    if len(year) == 2 and readings:
        raise InputError(
            f'{option} "{text}" leaves the order of day and month and year in doubt. Write it as YYYY-MM-DD.'
        )
    if len(readings) > 1:
        both = " or ".join(
            f"{day} {_MONTHS[month - 1].title()} ({year}-{month:02}-{day:02})" for month, day in sorted(readings)
        )
        raise InputError(
            f'{option} "{text}" leaves the order of day and month in doubt. It could be {both}: write one.'
        )
    return next((f"{year}-{month}-{day}{time}" for month, day in readings), text)


def _is_day_first(first: str, month: str, last: str) -> bool:
    """Spreadsheets write 30-Jun-31. With its year first, that would be no day at all, or one that has passed."""
    if not first.isdigit() or month.isdigit():
        return False
    try:
        year_first = datetime(2000 + int(first), _month(month) or 0, int(last), tzinfo=timezone.utc)
    except (ValueError, OverflowError):
        return True
    return year_first < datetime.now(timezone.utc)


def _month(word: str) -> int | None:
    if word.isdigit():
        return int(word) if 1 <= int(word) <= 12 else None
    return next((number for number, name in enumerate(_MONTHS, 1) if len(word) > 2 and name.startswith(word)), None)


def _from_number(number: int, option: str) -> When:
    if number >= _FIRST_MILLISECONDS:
        raise InputError(f"{option} {number} looks like milliseconds. Write seconds: {number // 1000}.")
    if re.fullmatch(r"20\d\d((0[1-9]|1[0-2])[0-3]\d)?", str(number)):
        raise InputError(f"{option} {number} could be a date or seconds. Write YYYY-MM-DD, or {number}s.")
    return When(moment=number) if number > LONGEST_BARE_DURATION else When(age=duration(number, option))


def _from_iso(match: re.Match[str], option: str) -> int:
    year, month, day = (int(part) for part in match.group(1, 2, 3))
    hour, minute, second = (int(part or 0) for part in match.group(4, 5, 6)) if match[4] else (23, 59, 59)
    offset = timedelta(hours=int(match[8] or 0), minutes=int(match[9] or 0))
    try:
        zone = timezone(-offset if match[7] == "-" else offset)
        moment = datetime(year, month, day, hour, minute, second, tzinfo=zone).astimezone(timezone.utc)
    except (ValueError, OverflowError) as error:
        raise InputError(f'{option} "{match[0]}" is not in the calendar ({error}). Write it as YYYY-MM-DD.') from None
    return int(moment.timestamp())
