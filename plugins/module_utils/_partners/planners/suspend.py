"""The planner for Suspend. It goes by the partner's name alone, so that no mistake in a spec can hold it up."""

from __future__ import annotations

from collections.abc import Sequence

from ..._errors import InputError
from ..._model.token import Token
from ..._model.user import User
from ..._resources.user import users
from ..._values.names import Name
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft
from ..planning.dry_run import tried
from ..spec.intents import Suspend
from ..spec.partner_spec import PRESENT, SUSPENDED, PartnerSpec
from ..steps import Step


def plan(draft: Draft, intent: Suspend) -> None:
    draft.partner.gets_credentials = False
    existing.follow_earlier_prefix(draft)
    _check_not_told_to_resume(draft)
    stop(draft, intent.hold)
    if draft.current is None:
        raise existing.no_token_to("suspend", draft)
    existing.keep_as_it_is(draft, draft.current)
    _check_id_is_its_own(draft, intent.token_id)


def stop(draft: Draft, hold: bool | None) -> None:
    """Block the partner's own user and disable its token, each whatever becomes of the other."""
    _block_own_user(draft)
    token = draft.current
    if token and token.name:
        token.description.check_readable(f"Its token {token.id}")
    if token is None or is_in_effect(draft.tokens, token, hold, draft.run.account.now()):
        return
    options = {"name": draft.partner.name, "state": "disabled", "hold": hold, "id": None if token.name else token.id}
    draft.stopping.append(tried(draft, Step.NARROW_TOKENS, options, is_independent=True))
    if draft.origin.is_one_off and not (hold or token.is_held):
        draft.note(NoteCode.LIST_WILL_RESUME)


def is_in_effect(tokens: Sequence[Token], current: Token, hold: bool | None, now: int) -> bool:
    return all(each.is_disabled and each.state(now) != "present" for each in tokens) and hold in (None, current.is_held)


def state_under(draft: Draft, spec: PartnerSpec) -> str:
    """A hold beats any list, and a form resumes a partner only when it says so."""
    token = draft.current
    if spec.suspends or (token and token.is_held and spec.hold is not False):
        _check_not_told_to_resume(draft)
        return SUSPENDED
    if token and draft.origin.leaves_stop_alone and _is_suspended(draft, token):
        return SUSPENDED
    return PRESENT


def _is_suspended(draft: Draft, token: Token) -> bool:
    user = own_user(draft)
    return token.is_disabled or (user is not None and user.name == token.user and user.is_blocked)


def own_user(draft: Draft) -> User | None:
    """Return the user that is the partner's alone. A lent one may be a person."""
    token = draft.current
    if token and token.user_id and token.has_exclusive_user:
        return users.get(draft.run, token.user_id)
    user = users.get(draft.run, draft.own_name)
    return user if user and user.made_here and user.name != Name(draft.spec.user_id or "") else None


def _check_id_is_its_own(draft: Draft, token_id: str | None) -> None:
    """In a list, the partner that is named is stopped all the same."""
    other = draft.run.account.tokens.get(token_id or "")
    if other and other not in draft.tokens:
        raise InputError(f"token_id names the token {other.label}, which is not its own, and which STILL WORKS.")


def _check_not_told_to_resume(draft: Draft) -> None:
    if draft.current and draft.current.is_held and draft.origin.asks_to_resume:
        raise InputError("It is on hold. To resume it, give partner_hold=false.")


def _block_own_user(draft: Draft) -> None:
    user = own_user(draft)
    if user is None or user.is_blocked:
        return
    options = {"user_id": user.id, "state": "blocked", "force": True}
    draft.stopping.append(tried(draft, Step.NARROW_USERS, options, is_independent=True))
    if others := existing.sharers(draft, lambda token: token.user == user.name):
        draft.note(NoteCode.BLOCK_STOPS_OTHERS, names=others)
