"""What will be said of each partner: what it can do, and what follows from its change that nobody asked for."""

from __future__ import annotations

import contextlib
from dataclasses import replace

from ..._access.claims import abilities, caveats, differences, sample_targets
from ..._access.claims.abilities import abilities_of
from ..._access.claims.beyond import beyond_its_categories
from ..._access.claims.caveats import Caveat, caveats_of
from ..._access.claims.refused_fields import refused_fields_of
from ..._access.claims.unusable_calls import unusable_calls_of
from ..._access.decision.calls import facts_of
from ..._access.reach import Reach, StopReason
from ..._model.permissions import actions
from ..._model.token import Token
from ..._resources import categories
from ..._resources.changes import ON_MEMBERSHIPS, ChangeKind, kinds
from ..._resources.role import roles
from ..._values import times
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft
from ..spec.partner_spec import PartnerSpec
from . import adoption, category_outcomes
from .reach_forecast import ReachForecast


def describe(draft: Draft, reach: Reach) -> None:
    partner = draft.partner
    partner.abilities, partner.cannot_work = abilities_of(reach), unusable_calls_of(reach)
    partner.reaches, partner.is_confined = sample_targets.reached(reach), reach.is_confined
    category_outcomes.describe(draft)
    partner.beyond = beyond_its_categories(reach)
    partner.caveats = [_under(draft.spec, caveat) for caveat in caveats_of(reach)]
    partner.by_id, partner.refused_fields = caveats.by_id(reach), refused_fields_of(reach)


def compare(draft: Draft, forecast: ReachForecast, after: Reach) -> None:
    """Work out what the partner gains and loses."""
    before = forecast.now(draft.current) if draft.current else None
    if draft.is_being_stopped:
        after = replace(after, stop=after.stop or StopReason.DISABLED)
    if before and before.stop and after.stop:
        # A partner that stays suspended comes back with these.
        before, after = before.working, after.working
    draft.partner.gains, draft.partner.loses = differences.between(before, after), differences.between(after, before)


def after_a_failure(draft: Draft) -> None:
    """A partner that fails its plan gains nothing, and loses only what is taken away all the same."""
    partner, changes = draft.partner, [change for item in draft.stopping for change in item.changes]
    partner.gains = []
    if draft.is_being_stopped and kinds(changes) & {ChangeKind.TOKEN_DISABLED, ChangeKind.TOKEN_REVOKED}:
        partner.loses = [differences.ALL]
    elif not changes:
        partner.loses = []


def note_consequences(draft: Draft, forecast: ReachForecast, token: Token, reach: Reach) -> None:
    if current := draft.current:
        _note_what_its_holder_will_notice(draft, forecast.now(current), reach)
        _note_return_to_life(draft, current, token)
        is_rotation = draft.only_rotates and draft.predicts(ChangeKind.TOKEN_ROTATED)
        if current.name and times.is_later(current.expiry, token.expiry) and not is_rotation:
            draft.note_on_change(NoteCode.LOSES_TIME, expiry=times.iso(current.expiry) or "never")
    _note_sharers(draft, forecast, reach)
    working = reach.calls - {obstacle.action for obstacle in draft.partner.cannot_work}
    if twins := actions.twins(draft.partner.withheld, working):
        draft.note_on_change(NoteCode.TWIN_CALLS, calls=twins)
    if reach.is_confined and reach.listed:
        _note_children_left_out(draft, reach, reach.listed)
    if moderated := abilities.awaits_moderator_in(reach):
        draft.note_on_change(NoteCode.OPEN_UNTIL_APPROVED, paths=[category.path for category in moderated])


def _under(spec: PartnerSpec, caveat: Caveat) -> Caveat:
    """What the spec sets by name, strict leaves as it is."""
    overriding = ("entitlements", "privacy_context") if caveat.code == "open_content" else ("access", "permissions")
    return replace(
        caveat,
        accepted=caveat.code in (spec.accept or []),
        closed_by_strict=caveat.closed_by_strict and not spec.given(*overriding),
    )


def _note_what_its_holder_will_notice(draft: Draft, before: Reach, after: Reach) -> None:
    if draft.predicts(ChangeKind.TOKEN_ADOPTED):
        draft.partner.notes_on_change += adoption.notes(before, after)
    elif gained := after.calls - before.calls:
        draft.note_on_change(NoteCode.GAINS_CALLS, calls=sorted(gained))


def _note_return_to_life(draft: Draft, current: Token, token: Token) -> None:
    now = draft.run.account.now()
    if current.id == token.id and current.state(now) == "expired" != token.state(now):
        draft.note_on_change(NoteCode.REVIVED, expiry=times.iso(current.expiry))
    if current.is_held and not token.is_held:
        draft.note_on_change(NoteCode.HOLD_LIFTED)


def _note_sharers(draft: Draft, forecast: ReachForecast, reach: Reach) -> None:
    if reach.sharers and draft.predicts(*ON_MEMBERSHIPS, ChangeKind.USER_UNBLOCKED):
        draft.note_on_change(NoteCode.USER_SHARED, names=list(reach.sharers))
    role = draft.partner.role if draft.predicts(ChangeKind.ROLE_CHANGED) else None
    if role and (others := existing.sharers(draft, lambda other: forecast.has_role(other, role))):
        draft.note_on_change(NoteCode.ROLE_SHARED, names=others)


def _note_children_left_out(draft: Draft, reach: Reach, listed: frozenset[int]) -> None:
    """Membership descends only to the categories that inherit their members."""
    held = {category.id for category, _through in reach.places}
    choices = draft.selection.choices if draft.selection else []
    # A rule has said which of those below it are meant.
    by_rule = {category.id for choice in choices if choice.item.is_rule for category in choice.chosen}
    parents = [item for item in reach.categories if item.has_children and item.id in listed - by_rule]
    draft.run.prefetch([categories.search_call(ancestorIdIn=str(parent.id)) for parent in parents])
    for parent in parents:
        closed = [each for each in categories.below(draft.run, parent.id) if each.can_confine and each.id not in held]
        if closed:
            draft.note_on_change(NoteCode.CHILDREN_LEFT_OUT, count=len(closed), path=parent.path)


def note_what_stays_open(draft: Draft) -> None:
    """Kaltura does not check a file's link as it checks a call, so a stop does not end those."""
    ends = {change.kind for item in draft.items for change in item.changes} & {
        ChangeKind.TOKEN_REVOKED,
        ChangeKind.TOKEN_DISABLED,
    }
    stops_now = draft.stopping or draft.predicts(ChangeKind.TOKEN_ROTATED)
    if ends and stops_now and draft.current:
        draft.note_on_change(NoteCode.FILES_BY_ADDRESS, seconds=draft.current.session_duration)
        # A note is no reason to hold up the stop.
        with contextlib.suppress(Exception):
            _note_links(draft, draft.current)


def _note_links(draft: Draft, token: Token) -> None:
    role = roles.of_session(draft.run, token.session_privileges.role)
    items = roles.items(draft.run, role) if role else draft.run.account.catalogue.actions
    calls = list(filter(None, map(facts_of, items)))
    if any(facts.mints_session for facts in calls):
        draft.note_on_change(NoteCode.LINKS_CAN_WRITE)
    if any(facts.lasting_address for facts in calls):
        draft.note_on_change(NoteCode.LINKS_NEVER_EXPIRE)
