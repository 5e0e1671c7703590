"""A digest of one partner's plan, by which a run is held to the plan that somebody approved."""

from __future__ import annotations

import hashlib
import json

from ..._arguments import Result
from ..._resources.changes import ChangeKind, sentences
from ..planning.draft import Draft


def hold_to_approved_plan(draft: Draft) -> None:
    partner, approved = draft.partner, draft.settings.approved
    partner.digest = plan_digest(draft)
    # The digest holds the name. AWX can turn the key "007" into 7.
    if approved is not None and partner.digest not in approved.values():
        changed = "This is not the plan that was approved: the account or the answers have changed. Plan again."
        partner.error, partner.refusal = partner.error or partner.refusal or changed, None
        draft.stopping, partner.loses_its_token = [], False


def plan_digest(draft: Draft) -> str:
    """It is the same with and without check mode."""
    return hashlib.sha256(json.dumps(_public_form(draft), sort_keys=True).encode()).hexdigest()[:32]


def _public_form(draft: Draft) -> Result:
    """Only what users write, Kaltura stores or results show. So a change inside this code voids no approval."""
    partner, token = draft.partner, draft.current
    # Which of several partners repairs a category is left to chance.
    changes = [change for change in draft.predicted if change.kind is not ChangeKind.CONTEXTS_REPAIRED]
    return {
        "action": draft.settings.action.value,
        "extend_grace": draft.settings.partners.extend_grace,
        "written": draft.origin.own.as_written(),
        "completed": draft.spec.as_written(),
        "token": token and {"id": token.id, **token.fields()},
        "changes": sorted(sentences(changes)),
        "stops": [[item.step.value, dict(item.options), sorted(sentences(item.changes))] for item in draft.stopping],
        "caveats": [[caveat.code, caveat.message] for caveat in partner.caveats],
        "actions": partner.role and partner.role.actions,
        "categories": partner.user
        and [[item.id, item.path, item.level, item.active] for item in partner.user.categories],
    }
