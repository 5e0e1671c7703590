"""Memberships that partners are given through somebody else's user, and the way back to how they were found."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from . import text
from .membership import LEVELS, NO_LEVEL, SUBSCRIBE, Standing, Standings, Status, highest, rights_of
from .names import Name

Levels = Mapping[int, tuple[str, ...]]


@dataclass(frozen=True)
class Loan:
    user: Name
    # By category: the standing before anything was given there, or None if there was none.
    found: Mapping[int, Standing | None] = field(default_factory=dict)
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

    def due(self, category_id: int) -> Standing | None:
        """What the user should hold there: its own standing, raised by all that any partner has."""
        own = self.found.get(category_id)
        levels = [level for given in self.given.values() for level in given.get(category_id, ())]
        if not levels:
            return own
        lent = {right for level in levels for right in rights_of(level)}
        if own is None or not own.is_active:
            return Standing.holding(lent).subscribed_like(own)
        names = (*own.names, *sorted(lent - set(own.names)))
        is_enough = lent <= rights_of(own.level)
        return Standing(own.level if is_enough else highest(own.level, Standing.holding(names).level), names)


@dataclass(frozen=True)
class Arrangement:
    standings: Standings
    # The record to store before the memberships are written, so that a run which is cut can be finished.
    during: Loan
    after: Loan


def lend(loan: Loan, partner: Name, held: Standings, levels: Mapping[int, str]) -> Arrangement:
    """Give the partner these levels, and take back what it was given in other categories."""
    found = _own_standings(loan, held) | {key: held.get(key) for key in levels if key not in loan.found}
    earlier, later = loan.given.get(partner, {}), {key: (level,) for key, level in levels.items()}
    both = {key: tuple(sorted({*earlier.get(key, ()), *later.get(key, ())})) for key in {*earlier, *later}}
    during = Loan(loan.user, found, {**loan.given, partner: both})
    return _arranged(held, during, Loan(loan.user, found, {**loan.given, partner: later}))


def take_back(loan: Loan, partner: Name, held: Standings) -> Arrangement:
    others = {name: levels for name, levels in loan.given.items() if name != partner}
    return _arranged(held, loan, Loan(loan.user, _own_standings(loan, held), others))


def with_unrecorded(loan: Loan, partner: Name, held: Standings, levels: Mapping[int, str]) -> Loan:
    """Release 1.0.0 kept no record, and took back what the entry listed. So a listed level counts as given."""
    lent = [key for key in levels.keys() & held.keys() - loan.found.keys() if held[key].level == levels[key]]
    given = {key: (levels[key],) for key in lent}
    return Loan(loan.user, {**loan.found, **dict.fromkeys(lent)}, {**loan.given, partner: given})


def _arranged(held: Standings, during: Loan, after: Loan) -> Arrangement:
    standings = {key: standing for key, standing in held.items() if key not in after.found}
    standings |= {key: due for key in after.found if (due := after.due(key))}
    still_lent = {key for levels in after.given.values() for key in levels}
    found = {key: own for key, own in after.found.items() if key in still_lent}
    return Arrangement(standings, during, replace(after, found=found))


def _own_standings(loan: Loan, held: Standings) -> dict[int, Standing | None]:
    return {key: _own_standing(own, loan.due(key), held.get(key)) for key, own in loan.found.items()}


def _own_standing(own: Standing | None, due: Standing | None, current: Standing | None) -> Standing | None:
    """Return what is the user's own by now: a change that somebody made by hand during the loan stands."""
    if current is None or due is None or not current.rights <= due.rights:
        return current
    if own is None:
        return Standing(NO_LEVEL, (SUBSCRIBE,)) if current.is_subscribed else None
    taken = due.rights - current.rights
    if own.is_active and own.rights & taken:
        own = Standing.holding(own.rights - taken)
    if own.is_active and not current.is_active:
        own = replace(own, status=current.status)
    return own.subscribed_like(current)


def _opened(own: Mapping[str, Any]) -> Standing:
    if own["level"] not in (*LEVELS, NO_LEVEL) or not all(isinstance(right, str) for right in own["extra_rights"]):
        raise ValueError
    usual = sorted(rights_of(own["level"], own["extra_rights"]))
    names = text.comma_list(own["names"]) if "names" in own else usual
    return Standing(own["level"], tuple(names), Status.ACTIVE if own["active"] else Status.DEACTIVATED)


def _stored(own: Standing) -> dict[str, Any]:
    fields = {"level": own.level, "extra_rights": own.extra_rights, "active": own.is_active}
    return fields if _opened(fields).names == own.names else fields | {"names": ",".join(own.names)}


def _opened_levels(stored: Mapping[str, list[str]]) -> Levels:
    if any(level not in LEVELS for levels in stored.values() for level in levels):
        raise ValueError
    return {int(key): tuple(levels) for key, levels in stored.items()}


def _stored_levels(levels: Levels) -> dict[str, list[str]]:
    return {str(key): list(each) for key, each in levels.items()}
