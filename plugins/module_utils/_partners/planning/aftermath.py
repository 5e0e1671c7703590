"""What stays open when a token is stopped. Kaltura does not check a file's link as it checks a call."""

from __future__ import annotations

import contextlib

from ..._resources.role import lookup as roles
from ..._rules.access.calls import facts_of
from ..._rules.changes import Kind
from ..._rules.token import Token
from ..notes import Code
from .draft import Draft


def note(draft: Draft) -> None:
    ends = {change.kind for item in draft.items for change in item.changes} & {Kind.TOKEN_REVOKED, Kind.TOKEN_DISABLED}
    stops_now = draft.stopping or draft.predicts(Kind.TOKEN_ROTATED)
    if ends and stops_now and draft.current:
        draft.note_on_change(Code.FILES_BY_ADDRESS, seconds=draft.current.session_duration)
        # A note is no reason to hold up the stop.
        with contextlib.suppress(Exception):
            _note_links(draft, draft.current)


def _note_links(draft: Draft, token: Token) -> None:
    role = roles.of_session(draft.run, token.line.role)
    items = roles.items(draft.run, role) if role else draft.run.account.catalogue.actions
    calls = list(filter(None, map(facts_of, items)))
    if any(facts.mints_session for facts in calls):
        draft.note_on_change(Code.LINKS_CAN_WRITE)
    if any(facts.lasting_address for facts in calls):
        draft.note_on_change(Code.LINKS_NEVER_EXPIRE)
