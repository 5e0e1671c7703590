"""What an offboarding does with users: a lent one goes back, an exclusive one is emptied, and its own is deleted."""

from __future__ import annotations

from typing import Any

from ..._arguments import Options
from ..._errors import InputError
from ..._model.user import User
from ..._resources import categories
from ..._resources.user import lending, owned_entries, users
from ..._values.names import Name
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft, StepItem
from ..planning.dry_run import tried
from ..spec.intents import Offboard
from ..steps import Step

EMPTIED = {"categories": [], "purge_categories": True, "keep_owned": True, "purge_groups": True}


def returning(draft: Draft, user: Name, **more: Any) -> StepItem:
    """Return the item that gives a lent user back as it was found."""
    state = "present" if users.get(draft.run, user.text) else "absent"
    options = {"user_id": user.text, "state": state, "take_back_from": draft.partner.name, **more}
    return tried(draft, Step.NARROW_USERS, options)


def return_lent(draft: Draft, intent: Offboard) -> None:
    lent = lending.users_lent_to(draft.run, intent.name)
    draft.stopping += [returning(draft, user) for user in lent]
    user = draft.current.user if draft.current else None
    if (
        user
        and not lent
        and not _exclusive(draft, intent)
        and user != Name(draft.own_name)
        and user == Name(intent.user_id or "")
    ):
        _return_unrecorded(draft, intent, user)


def _return_unrecorded(draft: Draft, intent: Offboard, name: Name) -> None:
    """Release 1.0.0 kept no record of what it lent. Take back the listed memberships that it can have given."""
    user = users.state_of(draft.run, name.text)
    if user and intent.categories:
        levels = {key: each.level for each in intent.categories for key in categories.existing(draft.run, [each])}
        given = [held.id for held in user.categories if levels.get(held.id) == held.level]
        draft.stopping.append(returning(draft, user.name, remove_categories=given))


def end_own(draft: Draft, intent: Offboard, user: User | None, removal: Options) -> User | None:
    """Return the user whose entries are the partner's."""
    if exclusive := _exclusive(draft, intent):
        draft.stopping.append(tried(draft, Step.NARROW_USERS, {"user_id": exclusive.id, **EMPTIED}))
    if not (user and user.made_here and user.name != Name(intent.user_id or "")):
        return exclusive
    count = owned_entries.count(draft.run, user.id)
    if count and intent.entries_to:
        # It is deleted once its entries have a new owner. Until then it can do nothing.
        options = {"user_id": user.id, "state": "blocked", **EMPTIED}
        draft.stopping.append(tried(draft, Step.NARROW_USERS, options))
        return user
    draft.stopping.append(
        removing(draft, Step.NARROW_USERS, {"user_id": draft.own_name, "keep_owned": True, **removal})
    )
    if count:
        draft.note_on_change(NoteCode.ENTRIES_LOSE_THEIR_OWNER, count=count)
    return exclusive


def hand_entries_over(draft: Draft, intent: Offboard, owner: User | None, removal: Options) -> None:
    if not intent.entries_to or owner is None:
        return
    try:
        owned_entries.check_heir(draft.run, owner.id, intent.entries_to)
    except InputError as error:
        raise InputError(f"{error} Its access is ended all the same, and its user is kept until then.") from None
    options = {"user_id": owner.id, "entries_to": intent.entries_to}
    is_own = owner.name == Name(draft.own_name) and not _exclusive(draft, intent)
    draft.stopping.append(
        removing(draft, Step.USERS, {**options, "keep_owned": True, **removal} if is_own else options)
    )


def removing(draft: Draft, step: Step, options: Options) -> StepItem:
    """What is in use by another token fails at its step. The plan still has to say that it is to go."""
    in_the_way = {} if options.get("force") else {"assume_revoked": list(draft.run.account.tokens)}
    return tried(draft, step, options, is_independent=False, **in_the_way)


def _exclusive(draft: Draft, intent: Offboard) -> User | None:
    """Once the token is gone, as after a run that was cut, only the spec still tells."""
    token, own = draft.current, intent.origin.own
    if token is None:
        user = users.get(draft.run, own.user_id) if own.exclusive_user and own.user_id else None
        # It may have become somebody else's since.
        is_free = user and not user.can_log_in and not existing.sharers(draft, lambda other: other.user == user.name)
        return user if is_free else None
    return users.get(draft.run, token.user_id) if token.has_exclusive_user and token.user_id else None
