"""What is new, gone, wider or narrower since an earlier review."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._rules import spelling, text, times
from .._rules.claims import abilities
from .._rules.names import Name
from .._rules.privileges import Line
from .rows import FORMAT, Access

_MOST_BYTES, _MOST_VALUES = 100_000_000, 3_000_000
KINDS = ("new", "wider", "gone", "narrower", "rotated")
_CAVEATS = {
    "open_content": "the open categories of its context",
    "whole_account": "data of the whole account",
    "stream_keys": "broadcast keys",
}


@dataclass(frozen=True)
class Changed:
    """Results show these fields as they are."""

    kind: str
    token_id: str
    name: str | None
    description: str
    owner: str | None
    details: list[str]


def earlier_review(since: Any, account: int) -> Mapping[str, Any]:
    """``since`` is the path of an audit_json, or what such a file holds."""
    review = since if isinstance(since, Mapping) else _loaded(Path(str(since)).expanduser())
    if not isinstance(review, Mapping) or not isinstance(review.get("access"), list) or "format" not in review:
        raise InputError("since (audit_since) is not an earlier review. Give a file that audit_json wrote.")
    if review["format"] not in range(1, FORMAT + 1):
        raise InputError("The earlier review is from a newer mediaops.kaltura. Upgrade the collection.", "newer_format")
    if str(review.get("partner_id")) != str(account):
        raise InputError(
            f"The earlier review is of account {review.get('partner_id')}, not {account}.", "other_account"
        )
    return review


def between(earlier: Sequence[Access], now: Sequence[Access]) -> list[Changed]:
    """Return the changes, those that give access first. A predecessor in its grace counts with its successor."""
    before = {row.token_id: row for row in earlier if not row.is_predecessor}
    by_name = {Name(row.name): row for row in before.values() if row.name}
    found: list[Changed] = []
    for row in (row for row in now if not row.is_predecessor):
        # A rotation keeps the name, and an adoption the id.
        old = before.get(row.token_id) or by_name.get(Name(row.name or ""))
        found += _of_token(old, row)
        before.pop(old.token_id if old else "", None)
    found += [_changed("gone", row, []) for row in before.values()]
    return sorted(found, key=lambda change: KINDS.index(change.kind))


def lines(changes: Sequence[Changed], since: str) -> list[str]:
    found = [f"{text.counted(len(changes), 'change')} since {since[:10]}."]
    for change in changes:
        label = change.name or f'{change.token_id} ("{text.on_one_line(change.description):.30}")'
        details = f": {text.listing(change.details, 4)}" if change.details else ""
        found.append(f"{change.kind}: {label} ({change.owner or 'no owner'}){details}")
    return found


def _loaded(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f'The earlier review "{path}" cannot be read: {error.strerror}. Check audit_since.') from None
    # Each bracket and comma costs up to a hundred bytes once it is parsed.
    if len(data) > _MOST_BYTES or sum(map(data.count, b"[{,")) > _MOST_VALUES:
        limits = f"{_MOST_BYTES // 10**6} MB or {_MOST_VALUES // 10**6} million values"
        raise InputError(f'"{path}" is larger than a review can be ({limits}). Check audit_since.', "too_long")
    try:
        return json.loads(data)
    except (ValueError, RecursionError):
        return None


def _of_token(old: Access | None, row: Access) -> Iterator[Changed]:
    if old is None:
        yield _changed("new", row, [f"can {abilities.in_short(row.abilities) or 'do nothing'}", f"in {row.places}"])
        return
    for kind, details in (("wider", list(_more(row, old))), ("narrower", list(_more(old, row)))):
        if details:
            yield _changed(kind, row, details)
    if row.token_id != old.token_id:
        yield _changed("rotated", row, [f"until {(row.expires_at or 'no expiry')[:10]}"])


def _more(row: Access, other: Access) -> Iterator[str]:
    """Yield what the first has and the other lacks."""
    if row.state == "present" != other.state:
        yield "a token that works"
    yield from _more_places(row, other)
    yield from (phrase for phrase in row.abilities if phrase in abilities.ALL and phrase not in other.abilities)
    if calls := set(row.actions) - set(other.actions):
        yield spelling.listing(calls)
    yield from _more_in_sessions(row, other)
    codes = {caveat.code for caveat in row.caveats} - {caveat.code for caveat in other.caveats}
    yield from (words for code, words in _CAVEATS.items() if code in codes and other.confined)


def _more_places(row: Access, other: Access) -> Iterator[str]:
    if not other.confined:
        return
    if not row.confined:
        yield "the whole account"
    theirs = {each.id for each in other.reaches}
    yield from (each.path for each in row.reaches if each.id not in theirs)
    if row.open_categories > other.open_categories > 0:
        yield text.counted(row.open_categories - other.open_categories, "more open category", "more open categories")
    levels = {each.id: each for each in other.categories}
    yield from (
        f"{each.level} of {each.path}" for each in row.categories if each.id in levels and each.exceeds(levels[each.id])
    )


def _more_in_sessions(row: Access, other: Access) -> Iterator[str]:
    if row.session_type != "user" == other.session_type:
        yield "ADMIN sessions"
    yield from (f"the privilege {part}" for part in row.grants if part not in other.grants)
    kept = Line(rest=tuple(row.limits)).with_looser_count_of(Line(rest=tuple(other.limits))).limits
    yield from (f"freedom from {part}" for part in other.limits if part not in kept)
    if row.session_duration > other.session_duration:
        yield f"sessions of {times.spoken(row.session_duration)}"
    if other.allowed_ips and not set(other.allowed_ips) >= set(row.allowed_ips or ["any"]):
        yield f"calls from {text.listing(row.allowed_ips, 3) or 'any address'}"
    # A successor's life starts again, which the rotation tells. "never" sorts after every date.
    if row.token_id == other.token_id and (row.expires_at or "never") > (other.expires_at or "never"):
        yield f"the time until {(row.expires_at or 'no expiry')[:10]}"


def _changed(kind: str, row: Access, details: list[str]) -> Changed:
    return Changed(kind, row.token_id, row.name, row.description, row.owner, details)
