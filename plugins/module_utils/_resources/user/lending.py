"""Memberships that a partner is given through somebody else's user, and taking back exactly those.

The record is the marker of a permission that grants nothing, one for each lent user. That leaves the person's own
profile alone, and outlives the partner's token, so that an offboarding which is cut short can be finished.
"""

from __future__ import annotations

import copy
import secrets
from dataclasses import asdict, dataclass, field
from typing import Any

from ..._errors import ApiError
from ..._rules import marker
from ..._rules.catalogue import OWN_PREFIX, Permission
from ..._rules.categories import rights
from ..run import Run
from ..token import store as tokens
from . import memberships
from .memberships import Memberships, rights_of

NOTED = "noted what is lent"


@dataclass
class Loan:
    """Categories are keyed by their ids as text."""

    user: str
    # Each membership as it was before anything was given there, or None if there was none.
    found: dict[str, dict[str, Any] | None] = field(default_factory=dict)
    # By partner, the levels that it has in each category. While a level changes there are two.
    given: dict[str, dict[str, list[str]]] = field(default_factory=dict)

    def membership(self, key: str, category: dict[str, Any]) -> dict[str, Any] | None:
        """What the user should hold there: its own rights, and all that any partner has."""
        own, levels = self.found.get(key), [level for given in self.given.values() for level in given.get(key, [])]
        if not levels:
            return own and category | own
        held = {right for level in levels for right in rights(level)}
        if own and own["active"]:
            held |= rights_of(own)
        return memberships.holding(category | {"active": True}, held)


def read(run: Run, user_id: str) -> Loan:
    row = _row(run, user_id)
    return Loan(**copy.deepcopy(row.marks["lent"])) if row else Loan(user_id)


def users_lent_to(run: Run, partner: str) -> list[str]:
    return [row.marks["lent"]["user"] for row in _rows(run) if partner.casefold() in row.marks["lent"]["given"]]


def arrange(
    run: Run, loan: Loan, partner: str, held: Memberships, listed: Memberships | None
) -> tuple[Memberships, Loan, Loan]:
    """Return the memberships to hold, and the records for before and after writing them. None ends the loan."""
    name, during = partner.casefold(), copy.deepcopy(loan)
    # Release 1.0.0 kept no record, and took back what the entry listed. So that counts as given.
    unrecorded = name not in loan.given and any(
        token.is_named(name) and (token.user_id or "").casefold() == loan.user.casefold()
        for token in tokens.everything(run)
    )
    for key in {*map(int, loan.found), *(listed or {})}:
        due, own, current = loan.membership(str(key), {}), loan.found.get(str(key)), held.get(key)
        is_doubtful = unrecorded and str(key) not in loan.found
        if current and is_doubtful and current["level"] == (listed or {})[key]["level"]:
            current = None
        elif current and is_doubtful and rights_of(current) > rights((listed or {})[key]["level"]):
            run.warn(
                f'"{loan.user}" stays {current["level"]} of {current["path"]}, since nothing records that this was '
                "lent. If release 1.0.0 gave that level, lower it by hand."
            )
        elif current and due and rights_of(current) <= rights_of(due):
            # Nothing was raised by hand. What was lowered by hand is no longer the user's own.
            is_lowered = own and own["active"] and not (current["active"] and rights_of(own) <= rights_of(current))
            current = memberships.holding(current, rights_of(own) & rights_of(current)) if own and is_lowered else own
        during.found[str(key)] = current and {part: current[part] for part in ("level", "extra_rights", "active")}
    after, levels = copy.deepcopy(during), {str(key): [item["level"]] for key, item in (listed or {}).items()}
    before = loan.given.get(name, {})
    during.given[name] = {key: sorted({*before.get(key, []), *levels.get(key, [])}) for key in {*before, *levels}}
    after.given[name] = levels
    if listed is None:
        during, _ended = loan, after.given.pop(name)
    to_hold = dict(held)
    for key, category in (held | (listed or {})).items():
        if str(key) in after.found and (wanted := after.membership(str(key), category)):
            to_hold[key] = wanted
        elif str(key) in after.found:
            del to_hold[key]
    after.found = {key: own for key, own in after.found.items() if any(key in given for given in after.given.values())}
    return to_hold, during, after


def store(run: Run, loan: Loan) -> None:
    row, marks = _row(run, loan.user), {"lent": asdict(loan)}
    note = marker.Description("It grants nothing, and records the memberships that a user was lent.", marks)
    body = {"objectType": "KalturaPermission", "description": note.stored()}
    answer = None
    try:
        if row and not loan.given:
            answer = run.write(NOTED, "permission.delete", permissionName=row.name)
        elif row and row.marks != marks:
            answer = run.write(NOTED, "permission.update", permissionName=row.name, permission=body)
        elif loan.given and not row:
            answer = run.write(
                NOTED, "permission.add", permission=body | {"name": OWN_PREFIX + secrets.token_hex(8).upper()}
            )
    except ApiError as error:
        if error.code != "SERVICE_FORBIDDEN":
            raise
        run.warn(f'The admin credential may not write permissions, so what "{loan.user}" was lent is not remembered.')
    if answer:
        run.account.catalogue.put(answer)


def _rows(run: Run) -> list[Permission]:
    return [row for row in run.account.catalogue.own() if "lent" in row.marks and not row.deleted]


def _row(run: Run, user_id: str) -> Permission | None:
    rows = [row for row in _rows(run) if row.marks["lent"]["user"].casefold() == user_id.casefold()]
    return min(rows, key=lambda row: row.id, default=None)
