"""Taking the registered results of the role's steps into the record."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..._arguments import Options
from ..._errors import KalturaError
from ..._resources.changes import Change
from ..._resources.role.role_state import RoleState
from ..._resources.session.ensure_session import Session
from ..._resources.token.token_state import TokenWithPredecessors
from ..._resources.user.user_state import UserState
from ..._values.plain_data import typed
from .. import steps
from ..records import KeepOrEnd, Partner, RunRecord
from ..steps import Step

# By the key of a module's rows, its record. A partner's changes are told in this order.
_RECORDS: dict[str, type] = {
    "roles": RoleState,
    "users": UserState,
    "tokens": TokenWithPredecessors,
    "sessions": Session,
}


@dataclass(frozen=True)
class _Row:
    """What one item of a step came to."""

    partner: Partner
    step: Step
    changes: list[Change]
    after: object
    error: str | None
    is_skipped: bool


def updated(params: Options) -> RunRecord:
    """Open a record, and take in the results of the steps that it was waiting for."""
    # The record may be that of another host, which wrote for this one.
    record, results = replace(RunRecord.from_json(params["record"]), **params["destinations"] or {}), params["steps"]
    rows = [row for step, result in zip(record.awaited, results, strict=True) for row in _rows(record, result, step)]
    for row in sorted(rows, key=_order_of_telling):
        _take(row)
    if not record.check_mode:
        _share(record, rows)
    record.awaited = []
    return record


def _rows(record: RunRecord, result: Mapping[str, Any], step: Step) -> list[_Row]:
    if step.rows_key not in result:
        raise KalturaError(f"A step ended without a result: {result.get('msg')}", "step_failed")
    by_name = {partner.name: partner for partner in record.partners}
    return [
        _Row(
            by_name[steps.partner_of(row["label"])],
            step,
            changes=[typed(Change, change) for change in row["_changes"]],
            after=typed(_RECORDS[step.rows_key], row.get("_after")),
            error=row.get("error"),
            is_skipped=bool(row.get("skipped")),
        )
        for row in result[step.rows_key]
    ]


def _order_of_telling(row: _Row) -> int:
    """Changes are told as role, user and token, whatever their steps were. An ending is told as it went."""
    return list(_RECORDS).index(row.step.rows_key) if row.partner.keep_or_end is KeepOrEnd.KEEP else 0


def _take(row: _Row) -> None:
    partner = row.partner
    partner.changes += [change for change in row.changes if change not in partner.changes]
    partner.error = row.error or partner.error
    if row.error or row.is_skipped:
        partner.unfinished.append(row.step)
    elif partner.keep_or_end is KeepOrEnd.KEEP:
        _take_state(partner, row.after)


def _take_state(partner: Partner, after: object) -> None:
    match after:
        case RoleState():
            partner.role = after
        case TokenWithPredecessors():
            partner.token_state = after
        case Session():
            partner.proof = after.proof
        # A partner that borrows a user can still have one of its own, which is blocked with it.
        case UserState() if partner.user is None or partner.user.name == after.name:
            partner.user = after


def _share(record: RunRecord, rows: Sequence[_Row]) -> None:
    """Partners can share a user or a role, and what one of them changes there holds for all."""
    users = {row.after.name: row.after for row in rows if isinstance(row.after, UserState)}
    roles = {row.after.id: row.after for row in rows if isinstance(row.after, RoleState)}
    for partner in record.partners:
        if partner.user and partner.user.name in users:
            partner.user = replace(partner.user, categories=users[partner.user.name].categories)
        if partner.role:
            partner.role = roles.get(partner.role.id, partner.role)
