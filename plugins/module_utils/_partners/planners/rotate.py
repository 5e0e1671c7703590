"""The planner for Rotate: give the partner's token a successor, and change nothing else."""

from __future__ import annotations

from dataclasses import replace

from ..._errors import InputError
from ..._model.token import Token
from ..._resources.changes import ChangeKind
from ..._resources.token import token_options
from ..._values import text, times
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft
from ..planning.dry_run import DryRun, tried
from ..records import KeepOrEnd, Partner
from ..spec.intents import Rotate
from ..spec.partner_spec import ABSENT, PartnerSpec
from ..steps import Step
from . import define, suspend, wanted_token


def plan(draft: Draft, intent: Rotate) -> None:
    spec, token = intent.spec, draft.current
    if spec.state == ABSENT:
        _skip(draft)
        return
    if not spec.user_id:
        existing.follow_earlier_prefix(draft)
    if token is None:
        raise existing.no_token_to("rotate", draft)
    existing.keep_as_it_is(draft, token)
    if _has_other_changes(draft, token):
        draft.note(NoteCode.NOT_APPLIED)

    draft.only_rotates, picked_id = True, draft.settings.partners.picked_id
    if picked_id not in (None, token.id) and not intent.extend_grace:
        _end_predecessor(draft, token, str(picked_id))
    else:
        _rotate(draft, intent, token)


def _end_predecessor(draft: Draft, token: Token, old_id: str) -> None:
    """The token that was picked has a successor already, so no new secret is needed."""
    # This very command has made that successor, and may have been cut short.
    is_repeated = token.replaces == old_id and not token.marks.grace
    is_in_grace = old_id in draft.run.account.tokens and not is_repeated
    draft.partner.renews_secret = draft.partner.gets_credentials = is_repeated
    if is_in_grace and not _is_after_a_leak(draft.spec):
        _attempt(draft, token, draft.spec.given("grace"))
        draft.note(NoteCode.STILL_IN_GRACE)
        return

    if is_repeated:
        _attempt(draft, token, {})
    elif is_in_grace:
        draft.stopping.append(tried(draft, Step.REVOKE, {"id": old_id, "state": "absent"}))
    draft.note(NoteCode.REPLACED_EARLIER, token=token.id)


def _rotate(draft: Draft, intent: Rotate, token: Token) -> None:
    spec = intent.spec
    _attempt(draft, token, _timing(intent))
    is_asked = draft.origin.is_one_off or text.fold(spec.rotate_after or token_options.NOW) == token_options.NOW
    if is_asked and not intent.extend_grace and not draft.was_just_rotated:
        _check_was_rotated(draft)
    if draft.token and draft.predicts(ChangeKind.TOKEN_ROTATED):
        _note_successor(draft, token, draft.token)
    if intent.extend_grace:
        old = next((each for each in draft.tokens if each.id == token.replaces), token)
        seconds = times.duration(intent.extend_grace, "extend_grace")
        draft.note_on_change(NoteCode.GRACE_MOVED, seconds=seconds, before=times.iso(old.expiry))


def _attempt(draft: Draft, token: Token, timing: dict[str, str]) -> None:
    dry_run = DryRun(draft)
    options = {"name": draft.spec.name, "state": "disabled" if token.is_disabled else "present"}
    options |= {} if token.name else {"id": token.id}
    wanted_token.attempt(
        dry_run, options | draft.spec.given("allow_unrestricted") | timing | wanted_token.pinned_key(draft)
    )
    dry_run.schedule()


def _is_after_a_leak(spec: PartnerSpec) -> bool:
    return spec.grace is not None and not times.duration(spec.grace, "grace", allow_zero=True)


def _timing(intent: Rotate) -> dict[str, str]:
    if intent.extend_grace:
        return {"extend_grace": intent.extend_grace}
    return {"rotate_after": token_options.NOW} | intent.spec.given("rotate_after", "grace", "expiry")


def _note_successor(draft: Draft, current: Token, successor: Token) -> None:
    """What a rotation will mean later is said before it happens."""
    ends_soon = successor.expiry is not None and successor.expiry < draft.run.account.now() + times.YEAR
    if expiry := draft.origin.unlisted("expiry"):
        draft.note_on_change(NoteCode.LIST_WILL_RESET_EXPIRY, expiry=expiry)
    elif ends_soon and successor.expiry == current.expiry and not current.lifetime:
        draft.note_on_change(NoteCode.SAME_EXPIRY)
    if any(token.id == current.replaces for token in draft.tokens) and not _is_after_a_leak(draft.spec):
        draft.note_on_change(NoteCode.OLD_TOKEN_GOES, token=current.replaces)


def _skip(draft: Draft) -> None:
    draft.partner.keep_or_end, draft.partner.token_state = KeepOrEnd.SKIP, None
    if draft.origin.is_one_off:
        raise InputError("The list has it as absent, so it was not rotated.")
    if draft.current:
        draft.note(NoteCode.NOT_APPLIED)


def _check_was_rotated(draft: Draft) -> None:
    if draft.token_state and draft.token_state.state == "expired":
        raise InputError("Its token has expired, so it was not rotated. Give a later expiry (partner_expiry) too.")
    if not draft.predicts(ChangeKind.TOKEN_ROTATED):
        draft.note(NoteCode.STILL_IN_GRACE)


def _has_other_changes(draft: Draft, token: Token) -> bool:
    """Whether onboarding the listed partner would change more than a rotation does."""
    state = suspend.state_under(draft, draft.spec)
    spec = replace(draft.spec, state=state, rotate_after=None, grace=None, expiry=None)
    if spec.lack or (draft.intent.origin.listed or PartnerSpec()).given().keys() <= {"name"}:
        return draft.spec.suspends and not token.is_disabled
    onboarding = replace(draft, run=draft.run.fork(), spec=spec, partner=Partner(spec.name), changing=[])
    try:
        define.converge(onboarding)
    except InputError:
        return True
    return any(change.kind is not ChangeKind.CONTEXTS_REPAIRED for change in onboarding.predicted)
