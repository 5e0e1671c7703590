"""The fields that a token's calls cannot store, although the calls themselves work."""

from __future__ import annotations

from dataclasses import dataclass

from ..decision import guarded_fields
from ..decision.answers import No, Why
from ..decision.calls import facts_of
from ..decision.decide import decide
from ..reach import Reach
from . import sample_targets

# The calls that vendors' clients make. Each other kind of entry has the same rules.
_CALLS = ("media.add", "media.update", "livestream.add", "livestream.update", "category.add", "category.update")
_REASONS: dict[Why, str] = {
    No.FIELD_NEEDS_ADMIN: "refused, because that takes an ADMIN session",
    No.FIELD_NEEDS_OWNER: "refused on an entry that is somebody else's",
    No.FIELD_NEEDS_PRIVILEGE: "refused, for want of a privilege",
    No.FIELD_REFUSED_IN_CONTEXT: "refused; publish with categoryEntry.add instead",
    No.REFUSED_UNDER_ENTITLEMENTS: "refused under entitlements",
    No.FIELD_DROPPED: "dropped without an error",
}


@dataclass(frozen=True)
class RefusedFields:
    """Results show these fields as they are."""

    action: str
    fields: list[str]
    reason: str


def refused_fields_of(reach: Reach) -> list[RefusedFields]:
    return [found for call in _CALLS if call in reach.calls for found in _of_call(reach.working, call)]


def _of_call(reach: Reach, call: str) -> list[RefusedFields]:
    facts, home = facts_of(call), sample_targets.homes(reach)[0]
    target = sample_targets.target_for(reach, call, home)
    if decide(reach, call, target).is_refused:
        target = sample_targets.target_for(reach, call, home, is_own=True)
    by_reason: dict[str, list[str]] = {}
    for field in guarded_fields.names(facts.fields) if facts and facts.fields else []:
        if reason := _REASONS.get(decide(reach, call, target, [field]).why):
            by_reason.setdefault(reason, []).append(field)
    return [RefusedFields(call, fields, reason) for reason, fields in by_reason.items()]
