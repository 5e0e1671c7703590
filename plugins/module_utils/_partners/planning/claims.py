"""What will be said of each partner: what it can do, and what follows from its change that nobody asked for."""

from __future__ import annotations

from dataclasses import replace

from ..._resources import categories
from ..._rules import actions, times
from ..._rules.changes import ON_MEMBERSHIPS, Kind, kinds
from ..._rules.claims import abilities, caveats, differences, obstacles, refused_fields, samples
from ..._rules.claims.caveats import Caveat
from ..._rules.reach import Reach, Stop
from ..._rules.token import Token
from ..notes import Code
from ..reading.entry import Entry
from . import adoption, existing
from .draft import Draft
from .outlook import Outlook


def describe(draft: Draft, reach: Reach) -> None:
    partner = draft.partner
    partner.abilities, partner.cannot_work = abilities.of(reach), obstacles.of(reach)
    partner.reaches, partner.is_confined = samples.reached(reach), reach.is_confined
    partner.caveats = [_under(draft.entry, caveat) for caveat in caveats.of(reach)]
    partner.by_id, partner.refused_fields = caveats.by_id(reach), refused_fields.of(reach)


def compare(draft: Draft, outlook: Outlook, after: Reach) -> None:
    """Work out what the partner gains and loses."""
    before = outlook.now(draft.current) if draft.current else None
    if draft.stopping:
        after = replace(after, stop=after.stop or Stop.DISABLED)
    if before and before.stop and after.stop:
        # A partner that stays suspended comes back with these.
        before, after = before.working, after.working
    draft.partner.gains, draft.partner.loses = differences.between(before, after), differences.between(after, before)


def after_a_failure(draft: Draft) -> None:
    """A partner that fails its plan gains nothing, and loses only what is taken away all the same."""
    partner, changes = draft.partner, [change for item in draft.stopping for change in item.changes]
    partner.gains = []
    if kinds(changes) & {Kind.TOKEN_DISABLED, Kind.TOKEN_REVOKED}:
        partner.loses = [differences.ALL]
    elif not changes:
        partner.loses = []


def note_consequences(draft: Draft, outlook: Outlook, token: Token, reach: Reach) -> None:
    if current := draft.current:
        _note_what_its_holder_will_notice(draft, outlook.now(current), reach)
        _note_return_to_life(draft, current, token)
        is_rotation = draft.only_rotates and draft.predicts(Kind.TOKEN_ROTATED)
        if current.name and times.is_later(current.expiry, token.expiry) and not is_rotation:
            draft.note_on_change(Code.LOSES_TIME, expiry=times.iso(current.expiry) or "never")
    _note_sharers(draft, outlook, reach)
    working = reach.calls - {obstacle.action for obstacle in draft.partner.cannot_work}
    if twins := actions.twins(draft.partner.withheld, working):
        draft.note_on_change(Code.TWIN_CALLS, calls=twins)
    if reach.is_confined and reach.listed:
        _note_children_left_out(draft, reach, reach.listed)
    if moderated := abilities.awaits_moderator_in(reach):
        draft.note_on_change(Code.OPEN_UNTIL_APPROVED, paths=[category.path for category in moderated])


def _under(entry: Entry, caveat: Caveat) -> Caveat:
    """What the entry sets by name, strict leaves as it is."""
    overriding = ("entitlements", "privacy_context") if caveat.code == "open_content" else ("access", "permissions")
    return replace(
        caveat,
        accepted=caveat.code in (entry.accept or []),
        closed_by_strict=caveat.closed_by_strict and not entry.given(*overriding),
    )


def _note_what_its_holder_will_notice(draft: Draft, before: Reach, after: Reach) -> None:
    if draft.predicts(Kind.TOKEN_ADOPTED):
        draft.partner.notes_on_change += adoption.notes(before, after)
    elif gained := after.calls - before.calls:
        draft.note_on_change(Code.GAINS_CALLS, calls=sorted(gained))


def _note_return_to_life(draft: Draft, current: Token, token: Token) -> None:
    now = draft.run.account.now()
    if current.id == token.id and current.state(now) == "expired" != token.state(now):
        draft.note_on_change(Code.REVIVED, expiry=times.iso(current.expiry))
    if current.is_held and not token.is_held:
        draft.note_on_change(Code.HOLD_LIFTED)


def _note_sharers(draft: Draft, outlook: Outlook, reach: Reach) -> None:
    if reach.sharers and draft.predicts(*ON_MEMBERSHIPS, Kind.USER_UNBLOCKED):
        draft.note_on_change(Code.USER_SHARED, names=list(reach.sharers))
    role = draft.partner.role if draft.predicts(Kind.ROLE_CHANGED) else None
    if role and (others := existing.sharers(draft, lambda other: outlook.has_role(other, role))):
        draft.note_on_change(Code.ROLE_SHARED, names=others)


def _note_children_left_out(draft: Draft, reach: Reach, listed: frozenset[int]) -> None:
    """Membership descends only to the categories that inherit their members."""
    held = {category.id for category, _through in reach.places}
    for parent in (item for item in reach.categories if item.has_children and item.id in listed):
        closed = [each for each in categories.below(draft.run, parent.id) if each.can_confine and each.id not in held]
        if closed:
            draft.note_on_change(Code.CHILDREN_LEFT_OUT, count=len(closed), path=parent.path)
