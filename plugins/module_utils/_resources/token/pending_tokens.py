"""One token per name, although Kaltura has no unique names and two runs can create at once.

A new token is marked pending. Its maker reads the name's tokens again, and drops the mark only if it sees no rival:
of two makers, at least one sees the other. A pending token's secret is never handed out, so anyone may delete it.
"""

from __future__ import annotations

import time
from collections.abc import Sequence

from ..._api.client import Call
from ..._model.token import Token, lineage
from ..changes import Change, ChangeKind, Effect
from ..run import OvertakenError, Run
from . import tokens

# Seconds to wait for another run to finish or withdraw its token, and the age at which it is taken for dead.
_PATIENCE, _ABANDONED_AFTER, _POLL = 4, 60, 0.25


def create(run: Run, token: Token, change: Change) -> list[Token]:
    """Create a token, and return the name's lineage, which another run's token heads if that one won."""
    mine = tokens.add(run, token.marked(pending=True), change)
    if found := _contest(run, mine, change, is_mine=True):
        return found
    raise OvertakenError(f'The new token "{token.name}" was deleted at once. Run again.', "overtaken")


def settled(run: Run, name: str, also: Sequence[Call]) -> list[Token]:
    """Return the name's lineage, once every pending token has been confirmed or deleted."""
    found = tokens.named(run, name, also)
    for token in found:
        token.description.check_readable(f"The token {token.label}")
    confirmed, rivals, stale = sort_out(found)
    if not rivals and not stale:
        return confirmed
    change = Change(ChangeKind.TOKEN_FINISHED, Effect.NEITHER)
    if run.check_mode:
        run.note(change)
        return [*(token.marked(pending=False) for token in rivals[:1]), *confirmed]
    return _contest(run, (rivals + stale)[0], change, is_mine=False)


def _contest(run: Run, pending: Token, change: Change, *, is_mine: bool) -> list[Token]:
    mine = pending.id if is_mine else None
    give_up_at = time.monotonic() + _PATIENCE
    while True:
        confirmed, rivals, stale = sort_out(tokens.named_with_rivals(run, str(pending.name), pending.user_id))
        if not rivals and not stale:
            return confirmed
        abandoned = all(run.account.now() - token.created > _ABANDONED_AFTER for token in rivals)
        waited = abandoned or time.monotonic() > give_up_at
        if doomed := stale + [token for token in rivals[1:] if waited or token.id == mine]:
            for token in doomed:
                tokens.discard(run, token, change)
        elif len(rivals) == 1 and (waited or rivals[0].id == mine):
            return [_confirm(run, rivals[0], confirmed, change), *confirmed]
        else:
            time.sleep(_POLL)


def _confirm(run: Run, pending: Token, predecessors: list[Token], change: Change) -> Token:
    """Its predecessor may have been stopped while this one was being made, and then this one is stopped too."""
    confirmed = pending.marked(pending=False)
    if predecessors and predecessors[0].is_disabled:
        confirmed = confirmed.disabled(
            pending.expiry, run.account.now(), hold=pending.is_held or predecessors[0].is_held
        )
    tokens.update(run, pending, confirmed, change)
    return confirmed


def sort_out(found: list[Token]) -> tuple[list[Token], list[Token], list[Token]]:
    """Return the lineage, the pending tokens that could head it, the best claim first, and those that cannot."""
    confirmed = lineage([token for token in found if not token.is_pending])
    pending = sorted((token for token in found if token.is_pending), key=lambda token: (token.created, token.id))
    rivals = [token for token in pending if token.replaces == (confirmed[0].id if confirmed else None)]
    return confirmed, rivals, [token for token in pending if token not in rivals]
