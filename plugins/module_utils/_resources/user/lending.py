"""Where the record of a loan is kept: in the marker of a permission that grants nothing, one for each lent user.

That leaves the person's own profile alone, and outlives the partner's token, so that an offboarding which is cut short
can be finished.
"""

from __future__ import annotations

import secrets
from collections.abc import Mapping

from ..._errors import ApiError, InputError
from ..._model import loans, marker
from ..._model.loans import LentMembershipsPlan, Loan
from ..._model.marks import Marks
from ..._model.membership import Status, UserMemberships, rights_of
from ..._model.permissions.catalogue import OWN_PREFIX, Permission
from ..._values.names import Name
from ..changes import Change, ChangeKind, Effect
from ..run import OvertakenError, Run
from ..token import tokens

NOTED = Change(ChangeKind.LOAN_NOTED, Effect.NEITHER)


def read(run: Run, user: Name) -> Loan:
    row = _row(run, user)
    return (row and row.description.marks.lent) or Loan(user)


def check_readable(run: Run, user: Name) -> None:
    """Without its record, a membership that was lent would pass for the user's own."""
    for row in run.account.catalogue.own():
        problem = row.description.problem
        if problem and not row.deleted and f'"{user.key}"' in problem.stored.casefold():
            row.description.check_readable(f'The permission {row.name}, which records what "{user}" was lent,')


def users_lent_to(run: Run, partner: Name) -> list[Name]:
    return [loan.user for loan in _loans(run) if partner in loan.given]


def borrowers(run: Run) -> set[Name]:
    return {partner for loan in _loans(run) for partner in loan.given}


def lend(run: Run, loan: Loan, partner: Name, held: UserMemberships, levels: Mapping[int, str]) -> LentMembershipsPlan:
    _check_can_be_put_back(held, levels)
    has_token = any(token.partner == partner and token.user == loan.user for token in tokens.everything(run))
    if has_token and partner not in loan.given:
        _warn_of_doubtful_levels(run, loan, held, levels)
        loan = loans.with_unrecorded(loan, partner, held.category_users, levels)
    return loans.lend(loan, partner, held.category_users, levels)


def store(run: Run, loan: Loan) -> None:
    try:
        answer = _write(run, _row(run, loan.user), loan)
    except ApiError as error:
        if error.code != "SERVICE_FORBIDDEN":
            raise
        run.warn(f'The admin credential may not write permissions, so what "{loan.user}" was lent is not remembered.')
        return
    if answer:
        run.account.catalogue.put(answer)


def check_still_recorded(run: Run, loan: Loan) -> None:
    """Another run may have ended or rewritten the record, and what was given since would then never be taken back."""
    row = _row(run, loan.user)
    if row is None:
        return
    run.account.catalogue.put(run.read(("permission.get", {"permissionName": row.name})))
    if not loan.given.keys() <= read(run, loan.user).given.keys():
        raise OvertakenError(f'Another run keeps changing what "{loan.user}" is lent. Run again.', "overtaken")


def _write(run: Run, row: Permission | None, loan: Loan) -> dict[str, object] | None:
    marks = Marks(lent=loan)
    note = marker.Description("It grants nothing, and records the memberships that a user was lent.", marks)
    body = {"objectType": "KalturaPermission", "description": note.stored()}
    answer = None
    if row and not loan.given:
        answer = run.write(NOTED, "permission.delete", permissionName=row.name)
    elif row and row.description.stored() != note.stored():
        answer = run.write(NOTED, "permission.update", permissionName=row.name, permission=body)
    elif loan.given and not row:
        name = OWN_PREFIX + secrets.token_hex(8).upper()
        answer = run.write(NOTED, "permission.add", permission=body | {"name": name})
    return answer


def _check_can_be_put_back(held: UserMemberships, levels: Mapping[int, str]) -> None:
    for key in levels.keys() & held.category_users.keys():
        if held.category_users[key].status is Status.PENDING:
            raise InputError(
                f'"{held.user_id}" has asked to join "{held.categories[key].path}", and Kaltura cannot put a request '
                "back once it is granted. Approve or reject the request first, or use another user.",
                "pending_membership",
            )


def _warn_of_doubtful_levels(run: Run, loan: Loan, held: UserMemberships, levels: Mapping[int, str]) -> None:
    for key in sorted(levels.keys() & held.category_users.keys() - loan.found.keys()):
        current = held.category_users[key]
        if current.level != levels[key] and current.rights > rights_of(levels[key]):
            run.warn(
                f'"{loan.user}" stays {current.level} of {held.categories[key].path}, since nothing records that this '
                "was lent. If release 1.0.0 gave that level, lower it by hand."
            )


def _rows(run: Run) -> list[Permission]:
    return [row for row in run.account.catalogue.own() if row.description.marks.lent and not row.deleted]


def _loans(run: Run) -> list[Loan]:
    return [loan for row in _rows(run) if (loan := row.description.marks.lent)]


def _row(run: Run, user: Name) -> Permission | None:
    rows = [row for row in _rows(run) if (loan := row.description.marks.lent) and loan.user == user]
    return min(rows, key=lambda row: row.id, default=None)
