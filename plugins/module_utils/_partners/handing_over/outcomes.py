"""Taking the registered results of the role's steps into the record."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..._errors import KalturaError
from ..._rules.changes import Change
from ..._rules.names import Name
from ..._rules.plain_data import typed
from .. import steps
from ..records import Fate, Partner, Proof, Record, RoleFacts, TokenFacts, UserFacts
from ..steps import Step

# The key of each module's rows, in the order in which a partner's changes are told.
_NOUNS = ("roles", "users", "tokens", "sessions")


@dataclass(frozen=True)
class _Row:
    partner: Partner
    noun: str
    result: Mapping[str, Any]
    step: Step | None

    @property
    def is_done(self) -> bool:
        return "error" not in self.result and not self.result.get("skipped")


def take_writes(record: Record, results: Sequence[Mapping[str, Any]]) -> None:
    """The results are those of all steps, or of all but the ones that take access away."""
    pairs = zip(list(Step)[-len(results) :], results, strict=True)
    rows = [row for step, result in pairs for row in _rows(record, result, step)]
    # Changes are told as role, user and token, however they were split over the steps. An ending is told as it went.
    for row in sorted(rows, key=lambda row: _NOUNS.index(row.noun) if row.partner.fate is Fate.KEEP else 0):
        _take(row)
    if not record.check_mode:
        _share(record, [row for row in rows if "managed" in row.result])


def take_proofs(record: Record, result: Mapping[str, Any]) -> None:
    for row in _rows(record, result, None):
        _take(row)


def _rows(record: Record, result: Mapping[str, Any], step: Step | None) -> list[_Row]:
    noun = next((noun for noun in _NOUNS if noun in result), None)
    if noun is None:
        raise KalturaError(f"A step ended without a result: {result.get('msg')}", "step_failed")
    by_name = {partner.name: partner for partner in record.partners}
    return [_Row(by_name[steps.partner_of(row["label"])], noun, row, step) for row in result[noun]]


def _take(row: _Row) -> None:
    partner = row.partner
    changes = [typed(Change, change) for change in row.result["_changes"]]
    partner.changes += [change for change in changes if change not in partner.changes]
    partner.error = row.result.get("error", partner.error)
    if row.is_done and partner.fate is Fate.KEEP:
        _take_facts(row)
    elif not row.is_done and row.step:
        partner.unfinished.append(row.step)


def _take_facts(row: _Row) -> None:
    partner = row.partner
    if row.noun == "roles":
        partner.role = typed(RoleFacts, row.result)
    elif row.noun == "tokens":
        partner.token = typed(TokenFacts, row.result)
    elif row.noun == "sessions":
        partner.proof = typed(Proof, row.result)
    # A partner that borrows a user can still have one of its own, which is blocked with it.
    elif "managed" in row.result and (partner.user is None or partner.user.name == Name(row.result["id"])):
        partner.user = typed(UserFacts, row.result)


def _share(record: Record, rows: Sequence[_Row]) -> None:
    """Partners can share a user or a role, and what one of them changes there holds for all."""
    users = {Name(row.result["id"]): typed(UserFacts, row.result) for row in rows if row.noun == "users"}
    roles = {row.result["id"]: typed(RoleFacts, row.result) for row in rows if row.noun == "roles"}
    for partner in record.partners:
        if partner.user and partner.user.name in users:
            partner.user.categories = users[partner.user.name].categories
        if partner.role:
            partner.role = roles.get(partner.role.id, partner.role)
