"""What a change of a token's expiry, or a rotation, will mean later. It is said before it happens."""

from __future__ import annotations

from ..._rules import times
from ..._rules.changes import Kind
from ..._rules.reach import Reach
from ..._rules.token import Token
from ..notes import Code
from ..reading.intents import Rotate
from .draft import Draft


def note(draft: Draft, current: Token, after: Reach) -> None:
    if isinstance(draft.intent, Rotate) and draft.predicts(Kind.TOKEN_ROTATED):
        _note_successor(draft, current, after)
    elif current.name and times.is_later(current.expiry, after.expiry):
        draft.note_on_change(Code.LOSES_TIME, expiry=times.iso(current.expiry) or "never")


def _note_successor(draft: Draft, current: Token, after: Reach) -> None:
    now, form, listed = draft.run.account.now(), draft.form, draft.intent.origin.listed
    if form and form.expiry and not (listed and listed.expiry == form.expiry):
        draft.note_on_change(Code.LIST_WILL_RESET_EXPIRY, expiry=form.expiry)
    elif after.expiry and after.expiry == current.expiry and not current.lifetime and after.expiry < now + times.YEAR:
        draft.note_on_change(Code.SAME_EXPIRY)
    is_after_a_leak = draft.entry.grace is not None and not times.duration(draft.entry.grace, "grace", allow_zero=True)
    if any(token.id == current.replaces for token in draft.tokens) and not is_after_a_leak:
        draft.note_on_change(Code.OLD_TOKEN_GOES, token=current.replaces)
