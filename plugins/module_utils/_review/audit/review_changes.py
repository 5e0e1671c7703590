"""What is new, gone, wider or narrower since an earlier review."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..._access.claims import abilities
from ..._access.comparison import ANYWHERE, Access, Content, Gain, Gained, Place, gains
from ..._errors import InputError
from ..._model.membership import VIEW, rights_of
from ..._model.permissions import spelling
from ..._model.privileges import SessionPrivileges
from ..._values import text, times
from ..._values.names import Name, name_or_none
from .review_rows import FORMAT, MODEL, AccessRow

_MOST_BYTES, _MOST_VALUES = 100_000_000, 3_000_000
KINDS = ("new", "wider", "gone", "narrower", "rotated")
_LATER_ABILITIES = (
    "play entries",
    "download video files",
    "read quiz answers",
    "read quiz scores",
    "delete quizzes",
    "cancel recordings",
)
_CAVEATS = {
    "open_content": "the open categories of its context",
    "whole_account": "data of the whole account",
    "stream_keys": "broadcast keys",
}

_ALWAYS_THE_SAME = {
    Gained.WORKING: "a token that works",
    Gained.WHOLE_ACCOUNT: "the whole account",
    Gained.ADMIN_SESSIONS: "ADMIN sessions",
}
_EACH_NAME = {Gained.ABILITY: "{}", Gained.PRIVILEGES: "the privilege {}", Gained.LIMITS_LIFTED: "freedom from {}"}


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


def between(earlier: Sequence[AccessRow], now: Sequence[AccessRow], earlier_model: object = MODEL) -> list[Changed]:
    """Return the changes, those that give access first. A predecessor in its grace counts with its successor."""
    before = {row.token_id: row for row in earlier if not row.is_predecessor}
    by_name = {Name(row.name): row for row in before.values() if row.name}
    found: list[Changed] = []
    for row in (row for row in now if not row.is_predecessor):
        # A rotation keeps the name, and an adoption the id.
        old = before.get(row.token_id) or by_name.get(Name(row.name or ""))
        found += _of_token(_with_corrections(old, row) if old and earlier_model != MODEL else old, row)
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


def _with_corrections(old: AccessRow, row: AccessRow) -> AccessRow:
    """An earlier release worked abilities out otherwise. Only what a change of the token can explain is compared."""
    causes = ("actions", "grants", "limits", "session_type", "user_id", "confined", "categories")
    if any(getattr(old, cause) != getattr(row, cause) for cause in causes):
        return replace(old, abilities=[*old.abilities, *(each for each in row.abilities if each in _LATER_ABILITIES)])
    kept = [caveat for caveat in old.caveats if caveat.code != "whole_account"]
    corrected = [caveat for caveat in row.caveats if caveat.code == "whole_account"]
    return replace(old, abilities=row.abilities, caveats=kept + corrected)


def _of_token(old: AccessRow | None, row: AccessRow) -> Iterator[Changed]:
    if old is None:
        yield _changed(
            "new", row, [f"can {abilities.in_short(row.abilities, row.actions) or 'do nothing'}", f"in {row.places}"]
        )
        return
    for kind, details in (("wider", _more(row, old)), ("narrower", _more(old, row))):
        if details:
            yield _changed(kind, row, details)
    if row.token_id != old.token_id:
        yield _changed("rotated", row, [f"until {(row.expires_at or 'no expiry')[:10]}"])


def _more(row: AccessRow, other: AccessRow) -> list[str]:
    """Return what the first has and the other lacks."""
    found = gains(_as_access(other), _as_access(row))
    return list(dict.fromkeys(words for gain in found for words in _in_words(gain, row, other)))


def _as_access(row: AccessRow) -> Access:
    """A review holds less than a reach: no role, no context and no fields."""
    rights = {each.id: frozenset(rights_of(each.level)) for each in row.categories}
    content = Content(
        calls=frozenset(row.actions),
        fields=frozenset(),
        is_confined=row.confined,
        places={each.id: Place(each.id, each.title, rights.get(each.id, frozenset({VIEW}))) for each in row.reaches},
        open_ids=frozenset(),
        other_open_count=row.open_categories,
        abilities={ANYWHERE: frozenset(row.abilities)},
        caveats=frozenset(caveat.code for caveat in row.caveats),
    )
    return Access(
        works=row.state == "present",
        session_privileges=SessionPrivileges(allowed_ips=tuple(row.allowed_ips), rest=(*row.grants, *row.limits)),
        user=name_or_none(row.user_id),
        is_admin=row.session_type != "user",
        session_duration=row.session_duration,
        expiry=times.from_iso(row.expires_at),
        content=content,
    )


def _in_words(gain: Gain, row: AccessRow, other: AccessRow) -> list[str]:
    if gain.kind in _ALWAYS_THE_SAME:
        return [_ALWAYS_THE_SAME[gain.kind]]
    if gain.kind in _EACH_NAME:
        return [_EACH_NAME[gain.kind].format(name) for name in gain.names]
    levels = {each.id: each.level for each in row.categories}
    match gain.kind:
        case Gained.CATEGORY:
            return [gain.places[0].path]
        case Gained.OPEN_CATEGORIES if other.open_categories:
            return [text.counted(gain.count, "more open category", "more open categories")]
        case Gained.OPEN_CATEGORIES:
            return [_CAVEATS["open_content"]]
        case Gained.USER:
            return [f"all that the user {row.user_id} has" if row.user_id else "any user that its holder chooses"]
        case Gained.RIGHTS:
            return [f"{levels.get(place.id, 'member')} of {place.path}" for place in gain.places]
        case Gained.CALLS:
            return [spelling.listing(gain.names)]
    return _of_sessions_and_caveats(gain, row, other)


def _of_sessions_and_caveats(gain: Gain, row: AccessRow, other: AccessRow) -> list[str]:
    match gain.kind:
        case Gained.ADDRESSES:
            return [f"calls from {text.listing(row.allowed_ips, 3) or 'any address'}"]
        case Gained.SESSION_LENGTH:
            return [f"sessions of {times.spoken(row.session_duration)}"]
        # A successor's life starts again, which the rotation tells.
        case Gained.TIME if row.token_id == other.token_id:
            return [f"the time until {(row.expires_at or 'no expiry')[:10]}"]
        case Gained.CAVEAT:
            return [_CAVEATS[code] for code in gain.names if code in _CAVEATS]
    return []


def _changed(kind: str, row: AccessRow, details: list[str]) -> Changed:
    return Changed(kind, row.token_id, row.name, row.description, row.owner, details)
