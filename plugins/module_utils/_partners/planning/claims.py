"""What will be said of each partner: what it can do, and what follows from its change that nobody asked for."""

from __future__ import annotations

from dataclasses import replace

from ..._resources import categories
from ..._rules import abilities, obstacles, times
from ..._rules.changes import ON_MEMBERSHIPS, Kind
from ..._rules.reach import Reach
from ..._rules.token import Token
from ..notes import Code
from ..records import TokenFacts
from . import adoption, existing
from .draft import Draft
from .outlook import Outlook


def describe(draft: Draft, reach: Reach) -> None:
    partner, accepted = draft.partner, draft.entry.accept or []
    partner.abilities, partner.cannot_work = obstacles.abilities_left(reach), obstacles.of(reach)
    partner.by_id, partner.is_confined = reach.by_id, reach.is_confined
    partner.caveats = [replace(caveat, accepted=caveat.code in accepted) for caveat in reach.caveats()]


def note_consequences(draft: Draft, outlook: Outlook, token: TokenFacts, reach: Reach) -> None:
    if current := draft.current:
        _note_gains_and_losses(draft, outlook, current, reach)
        _note_return_to_life(draft, current, token)
    _note_sharers(draft, outlook, reach)
    if twins := abilities.twins(draft.partner.withheld, reach.calls):
        draft.note_on_change(Code.TWIN_CALLS, calls=twins)
    if reach.is_confined and reach.listed:
        _note_children_left_out(draft, reach, reach.listed)


def _note_gains_and_losses(draft: Draft, outlook: Outlook, current: Token, reach: Reach) -> None:
    role = draft.partner.role
    may_gain = draft.predicts(Kind.ROLE_CHANGED) or (role and not outlook.has_role(current, role))
    if not current.name:
        draft.partner.notes_on_change += adoption.notes(outlook.now(current), reach)
    elif may_gain and (gained := reach.calls - outlook.now(current).calls):
        draft.note_on_change(Code.GAINS_CALLS, calls=sorted(gained))


def _note_return_to_life(draft: Draft, current: Token, token: TokenFacts) -> None:
    if current.id == token.id and current.state(draft.run.account.now()) == "expired" != token.state:
        draft.note_on_change(Code.REVIVED, expiry=times.iso(current.expiry))
    if current.is_held and not token.hold:
        draft.note_on_change(Code.HOLD_LIFTED)


def _note_sharers(draft: Draft, outlook: Outlook, reach: Reach) -> None:
    if reach.sharers and draft.predicts(*ON_MEMBERSHIPS, Kind.USER_UNBLOCKED):
        draft.note_on_change(Code.USER_SHARED, names=list(reach.sharers))
    role = draft.partner.role if draft.predicts(Kind.ROLE_CHANGED) else None
    if role and (others := existing.sharers(draft, lambda other: outlook.has_role(other, role))):
        draft.note_on_change(Code.ROLE_SHARED, names=others)


def _note_children_left_out(draft: Draft, reach: Reach, listed: frozenset[int]) -> None:
    """Membership does not descend."""
    held = {item.id for item in reach.categories}
    for parent in (item for item in reach.categories if item.has_children and item.id in listed):
        closed = [each for each in categories.below(draft.run, parent.id) if each.can_confine and each.id not in held]
        if closed:
            draft.note_on_change(Code.CHILDREN_LEFT_OUT, count=len(closed), path=parent.path)
