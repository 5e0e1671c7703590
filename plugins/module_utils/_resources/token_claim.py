"""One token per name, although Kaltura has no unique names and two runs can create at once.

A new token is marked pending. Its maker reads the name's tokens again, and drops the mark only if it sees no rival:
of two makers, at least one sees the other. A pending token's secret is never handed out, so anyone may delete it.
"""

from __future__ import annotations

import time
from collections.abc import Sequence

from .._rules.token import Token, lineage
from .._wire.client import Call
from . import tokens
from .run import Run

# Seconds to wait for another run to finish or withdraw its token, and the age at which it is taken for dead.
_PATIENCE, _ABANDONED_AFTER, _POLL = 4, 60, 0.25


def create(run: Run, token: Token, change: str) -> list[Token]:
    """Create a token, and return the name's lineage, which another run's token heads if that one won."""
    mine = tokens.add(run, token.marked(pending=True), change)
    return settled(run, token.name or "", token.user_id, mine=mine.id, change=change)


def settled(
    run: Run,
    name: str,
    user_id: str | None,
    also: Sequence[Call] = (),
    *,
    mine: str = "",
    change: str = "finished an interrupted token",
) -> list[Token]:
    """Return the name's lineage, once every pending token has been confirmed or deleted."""
    give_up_at = time.monotonic() + _PATIENCE
    while True:
        found = tokens.named(run, name, user_id, also)
        confirmed = lineage([token for token in found if "pending" not in token.marks])
        pending = sorted((token for token in found if "pending" in token.marks), key=lambda t: (t.created, t.id))
        if not pending:
            return confirmed
        head = confirmed[0].id if confirmed else None
        rivals = [token for token in pending if token.marks.get("replaces") == head]
        if run.check_mode:
            run.note(change)
            return [rivals[0].marked(pending=None), *confirmed] if rivals else confirmed
        abandoned = all(run.account.now() - token.created > _ABANDONED_AFTER for token in rivals)
        waited = abandoned or time.monotonic() > give_up_at
        losers = [token for token in pending if token not in rivals[:1]]
        if doomed := [token for token in losers if waited or token.id == mine or token not in rivals]:
            for token in doomed:
                tokens.discard(run, token, change)
        elif not losers and (waited or rivals[0].id == mine):
            tokens.update(run, rivals[0], rivals[0].marked(pending=None), change)
        else:
            time.sleep(_POLL)
