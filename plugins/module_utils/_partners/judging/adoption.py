"""What the holder of a hand-made token loses and gains by its adoption, with the line that would keep each loss."""

from __future__ import annotations

from collections.abc import Iterator

from ..._access.reach import Reach
from ..._model.permissions import spelling
from ..._values import text, times
from ..notes import Note, NoteCode, note


def notes(before: Reach, after: Reach) -> list[Note]:
    found = [*_losses_of_token(before, after), *_losses_of_reach(before, after)]
    if gained := list(_gains(before, after)):
        found.append(note(NoteCode.HOLDER_GAINS, things=gained))
    return found


def _losses_of_token(before: Reach, after: Reach) -> Iterator[Note]:
    if before.user and before.user != after.user:
        yield note(NoteCode.LOSES_USER, name=before.user.text)
    if before.is_admin and not after.is_admin:
        yield note(NoteCode.LOSES_ADMIN)
    if lost := [part for part in before.session_privileges.rest if part not in after.session_privileges.rest]:
        yield note(NoteCode.LOSES_PRIVILEGES, lost=lost, had=list(before.session_privileges.rest))
    if after.session_duration < before.session_duration:
        yield note(NoteCode.LOSES_SESSION_LENGTH, before=before.session_duration, after=after.session_duration)
    if times.is_later(before.expiry, after.expiry):
        yield note(NoteCode.LOSES_TIME, expiry=times.iso(before.expiry) or "never")


def _losses_of_reach(before: Reach, after: Reach) -> Iterator[Note]:
    session_privileges = before.session_privileges
    if after.is_enforced and not before.is_enforced:
        yield note(NoteCode.LOSES_CONTENT, key="entitlements", value=session_privileges.entitlements)
    elif after.is_enforced and session_privileges.context != after.session_privileges.context:
        yield note(NoteCode.LOSES_CONTENT, key="privacy_context", value=session_privileges.context)
    if calls := sorted(before.calls - after.calls):
        key, value = (
            ("role", _as_written(session_privileges.role)) if session_privileges.role else ("leave_open", ["role"])
        )
        yield note(NoteCode.LOSES_CALLS, count=len(calls), calls=calls, key=key, value=value)


def _gains(before: Reach, after: Reach) -> Iterator[str]:
    if calls := after.calls - before.calls:
        yield spelling.listing(calls)
    yield from (part for part in after.session_privileges.rest if part not in before.session_privileges.rest)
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
