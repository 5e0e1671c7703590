"""Memberships that partners are given through somebody else's user, and the way back to how they were found."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .._values import text
from .._values.names import Name
from .membership import LEVELS, NO_LEVEL, SUBSCRIBE, CategoryUser, CategoryUsers, Status, highest, rights_of

Levels = Mapping[int, tuple[str, ...]]


@dataclass(frozen=True)
class Loan:
    user: Name
    # By category: the membership before anything was given there, or None if there was none.
    found: Mapping[int, CategoryUser | None] = field(default_factory=dict)
    # By partner, its level in each category. While a level changes there are two.
    given: Mapping[Name, Levels] = field(default_factory=dict)

    @classmethod
    def from_stored(cls, stored: Any) -> Loan:
        """Open the marker's ``lent``, or raise ValueError. docs/security.md describes the format."""
        try:
            return cls(
                Name(stored["user"]),
                {int(key): None if own is None else _opened(own) for key, own in stored["found"].items()},
                {Name(partner): _opened_levels(levels) for partner, levels in stored["given"].items()},
            )
        except (AttributeError, KeyError, TypeError) as error:
            raise ValueError from error

    @property
    def has_unusual_rights(self) -> bool:
        return any("names" in _stored(own) for own in self.found.values() if own)

    def stored(self) -> dict[str, Any]:
        return {
            "user": self.user.text,
            "found": {str(key): own and _stored(own) for key, own in self.found.items()},
            "given": {partner.key: _stored_levels(levels) for partner, levels in self.given.items()},
        }

    def due(self, category_id: int) -> CategoryUser | None:
        """What the user should hold there: its own membership, raised by all that any partner has."""
        own = self.found.get(category_id)
        levels = [level for given in self.given.values() for level in given.get(category_id, ())]
        if not levels:
            return own
        lent = {right for level in levels for right in rights_of(level)}
        if own is None or not own.is_active:
            return CategoryUser.holding(lent).subscribed_like(own)
        names = (*own.names, *sorted(lent - set(own.names)))
        is_enough = lent <= rights_of(own.level)
        return CategoryUser(own.level if is_enough else highest(own.level, CategoryUser.holding(names).level), names)


@dataclass(frozen=True)
class LentMembershipsPlan:
    category_users: CategoryUsers
    # The record to store before the memberships are written, so that a run which is cut can be finished.
    during: Loan
    after: Loan


def lend(loan: Loan, partner: Name, held: CategoryUsers, levels: Mapping[int, str]) -> LentMembershipsPlan:
    """Give the partner these levels, and take back what it was given in other categories."""
    found = _own_category_users(loan, held) | {key: held.get(key) for key in levels if key not in loan.found}
    earlier, later = loan.given.get(partner, {}), {key: (level,) for key, level in levels.items()}
    both = {key: tuple(sorted({*earlier.get(key, ()), *later.get(key, ())})) for key in {*earlier, *later}}
    during = Loan(loan.user, found, {**loan.given, partner: both})
    return _arranged(held, during, Loan(loan.user, found, {**loan.given, partner: later}))


def take_back(loan: Loan, partner: Name, held: CategoryUsers) -> LentMembershipsPlan:
    others = {name: levels for name, levels in loan.given.items() if name != partner}
    return _arranged(held, loan, Loan(loan.user, _own_category_users(loan, held), others))


def with_unrecorded(loan: Loan, partner: Name, held: CategoryUsers, levels: Mapping[int, str]) -> Loan:
    """Release 1.0.0 kept no record, and took back what the entry listed. So a listed level counts as given."""
    lent = [key for key in levels.keys() & held.keys() - loan.found.keys() if held[key].level == levels[key]]
    given = {key: (levels[key],) for key in lent}
    return Loan(loan.user, {**loan.found, **dict.fromkeys(lent)}, {**loan.given, partner: given})


def _arranged(held: CategoryUsers, during: Loan, after: Loan) -> LentMembershipsPlan:
    category_users = {key: category_user for key, category_user in held.items() if key not in after.found}
    category_users |= {key: due for key in after.found if (due := after.due(key))}
    still_lent = {key for levels in after.given.values() for key in levels}
    found = {key: own for key, own in after.found.items() if key in still_lent}
    return LentMembershipsPlan(category_users, during, replace(after, found=found))


def _own_category_users(loan: Loan, held: CategoryUsers) -> dict[int, CategoryUser | None]:
    return {key: _own_category_user(own, loan.due(key), held.get(key)) for key, own in loan.found.items()}


def _own_category_user(
    own: CategoryUser | None, due: CategoryUser | None, current: CategoryUser | None
) -> CategoryUser | None:
    """Return what is the user's own by now: a change that somebody made by hand during the loan stands."""
    if current is None or due is None or not current.rights <= due.rights:
        return current
    if own is None:
        return CategoryUser(NO_LEVEL, (SUBSCRIBE,)) if current.is_subscribed else None
    taken = due.rights - current.rights
    if own.is_active and own.rights & taken:
        own = CategoryUser.holding(own.rights - taken)
    if own.is_active and not current.is_active:
        own = replace(own, status=current.status)
    return own.subscribed_like(current)


def _opened(own: Mapping[str, Any]) -> CategoryUser:
    if own["level"] not in (*LEVELS, NO_LEVEL) or not all(isinstance(right, str) for right in own["extra_rights"]):
        raise ValueError
    usual = sorted(rights_of(own["level"], own["extra_rights"]))
    names = text.comma_list(own["names"]) if "names" in own else usual
    return CategoryUser(own["level"], tuple(names), Status.ACTIVE if own["active"] else Status.DEACTIVATED)


def _stored(own: CategoryUser) -> dict[str, Any]:
    fields = {"level": own.level, "extra_rights": own.extra_rights, "active": own.is_active}
    return fields if _opened(fields).names == own.names else fields | {"names": ",".join(own.names)}


def _opened_levels(stored: Mapping[str, list[str]]) -> Levels:
    if any(level not in LEVELS for levels in stored.values() for level in levels):
        raise ValueError
    return {int(key): tuple(levels) for key, levels in stored.items()}


def _stored_levels(levels: Levels) -> dict[str, list[str]]:
    return {str(key): list(each) for key, each in levels.items()}
