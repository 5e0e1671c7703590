"""What the holder of a hand-made token loses and gains by its adoption, with the line that would keep each loss."""

from __future__ import annotations

from collections.abc import Iterator

from ..._rules import spelling, text, times
from ..._rules.reach import Reach
from ..notes import Code, Note, note


def notes(before: Reach, after: Reach) -> list[Note]:
    found = [*_losses_of_token(before, after), *_losses_of_reach(before, after)]
    if gained := list(_gains(before, after)):
        found.append(note(Code.HOLDER_GAINS, things=gained))
    return found


def _losses_of_token(before: Reach, after: Reach) -> Iterator[Note]:
    if before.user and before.user != after.user:
        yield note(Code.LOSES_USER, name=before.user.text)
    if before.is_admin and not after.is_admin:
        yield note(Code.LOSES_ADMIN)
    if lost := [part for part in before.line.rest if part not in after.line.rest]:
        yield note(Code.LOSES_PRIVILEGES, lost=lost, had=list(before.line.rest))
    if after.session_duration < before.session_duration:
        yield note(Code.LOSES_SESSION_LENGTH, before=before.session_duration, after=after.session_duration)
    if times.is_later(before.expiry, after.expiry):
        yield note(Code.LOSES_TIME, expiry=times.iso(before.expiry) or "never")


def _losses_of_reach(before: Reach, after: Reach) -> Iterator[Note]:
    line = before.line
    if after.is_enforced and not before.is_enforced:
        yield note(Code.LOSES_CONTENT, key="entitlements", value=line.entitlements)
    elif after.is_enforced and line.context != after.line.context:
        yield note(Code.LOSES_CONTENT, key="privacy_context", value=line.context)
    if calls := sorted(before.calls - after.calls):
        key, value = ("role", _as_written(line.role)) if line.role else ("leave_open", ["role"])
        yield note(Code.LOSES_CALLS, count=len(calls), calls=calls, key=key, value=value)


def _gains(before: Reach, after: Reach) -> Iterator[str]:
    if calls := after.calls - before.calls:
        yield spelling.listing(calls)
    yield from (part for part in after.line.rest if part not in before.line.rest)
    if before.is_enforced:
        had = {item.id for item in before.categories}
        yield from (item.path for item in after.categories if item.id not in had)
    if times.is_later(after.expiry, before.expiry):
        yield f"time after {times.iso(before.expiry)}"
    if after.is_admin > before.is_admin:
        yield "ADMIN sessions"
    if before.is_enforced > after.is_enforced:
        yield "all content"


def _as_written(role: str) -> str | int:
    return int(role) if text.is_number(role) else role
