"""A digest of one partner's plan, by which a run is held to the plan that somebody approved."""

from __future__ import annotations

import hashlib
import json

from ..._rules.changes import Kind
from ..._rules.plain_data import plain
from .draft import Draft


def seal(draft: Draft) -> None:
    partner, approved = draft.partner, draft.settings.approved
    partner.digest = _digest(draft)
    # The digest holds the name. AWX can turn the key "007" into 7.
    if approved is not None and partner.digest not in approved.values():
        changed = "This is not the plan that was approved: the account or the answers have changed. Plan again."
        partner.error = partner.error or changed
        draft.stopping = []


def _digest(draft: Draft) -> str:
    """It is the same with and without check mode."""
    partner, token = draft.partner, draft.current
    # Which of several partners repairs a category is left to chance.
    changes = [change for change in draft.predicted if change.kind is not Kind.CONTEXTS_REPAIRED]
    facts = [
        draft.intent,
        draft.entry,
        token and [token.id, token.fields()],
        sorted(json.dumps(plain(change)) for change in changes),
        draft.stopping,
        partner.caveats,
        partner.role and partner.role.actions,
        partner.user and partner.user.categories,
    ]
    return hashlib.sha256(json.dumps(plain(facts), sort_keys=True).encode()).hexdigest()[:32]
