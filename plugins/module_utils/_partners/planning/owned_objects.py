"""What a later step needs to know of a partner, to tell another run's stop from this run's own work."""

from __future__ import annotations

from ..._model import contexts
from ..._values.names import Name
from ..planners import suspend
from ..records import KeepOrEnd, OwnedObjects, SuspensionLevel
from .draft import Draft


def owned_objects_of(draft: Draft) -> OwnedObjects | None:
    partner, token = draft.partner, draft.token
    if partner.keep_or_end is not KeepOrEnd.KEEP or partner.error or token is None:
        return None
    role, user, own_name = partner.role, partner.user, Name(draft.own_name)
    is_exclusive = token.has_exclusive_user
    is_own = user is not None and (
        is_exclusive or (user.made_here and user.name == own_name and not draft.spec.user_id)
    )
    before = _stop_before(draft)
    return OwnedObjects(
        stop_before=before,
        stop_after=_stop_after(draft, before),
        token_id=draft.current.id if draft.current else None,
        role_name=role.name if role and role.made_here and Name(role.name) == own_name else None,
        user_id=user.id if user and is_own else None,
        context=token.session_privileges.context
        if token.session_privileges.context in contexts.own_contexts(partner.name)
        else None,
        is_exclusive_user=is_exclusive,
        lent_user_id=user.id if user and not is_own else None,
    )


def _stop_before(draft: Draft) -> SuspensionLevel:
    token, user = draft.current, suspend.own_user(draft)
    if token and token.is_held:
        return SuspensionLevel.HELD
    return (
        SuspensionLevel.SUSPENDED
        if (token and token.is_disabled) or (user and user.is_blocked)
        else SuspensionLevel.NONE
    )


def _stop_after(draft: Draft, before: SuspensionLevel) -> SuspensionLevel:
    """Only a whole spec that passed its plan resumes a partner."""
    may_resume = (draft.has_whole_spec and not draft.partner.refusal) or draft.spec.hold is False
    return _stop_asked(draft) if may_resume else max(before, _stop_asked(draft))


def _stop_asked(draft: Draft) -> SuspensionLevel:
    if draft.spec.hold or (draft.token and draft.token.is_held and draft.spec.hold is not False):
        return SuspensionLevel.HELD
    return SuspensionLevel.SUSPENDED if draft.is_being_stopped or draft.spec.suspends else SuspensionLevel.NONE
