"""What an offboarding does with users: a lent one goes back, an exclusive one is emptied, and its own is deleted."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..._errors import InputError
from ..._resources import categories
from ..._resources.user import lending, owned_entries
from ..._resources.user import lookup as users
from ..._rules import text
from ..._rules.changes import Change, Effect, Kind
from ..._rules.names import Name
from ..._rules.user import User
from ..notes import Code
from ..reading.intents import Offboard
from ..steps import Step
from . import existing
from .draft import Draft, Item

_DELETED = Change(Kind.USER_DELETED, Effect.NARROWS)
EMPTIED = {"categories": [], "purge_categories": True, "keep_owned": True, "purge_groups": True}


def returning(draft: Draft, user: Name) -> Item:
    """Return the item that gives a lent user back as it was found."""
    state = "present" if users.get(draft.run, user.text) else "absent"
    options = {"user_id": user.text, "state": state, "take_back_from": draft.partner.name}
    return Item(Step.NARROW_USERS, options, [Change(Kind.USER_RETURNED, Effect.NARROWS, user.text)])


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
    user = existing.user_facts(draft.run, name.text)
    if user and intent.categories:
        levels = {key: each.level for each in intent.categories for key in categories.existing(draft.run, [each])}
        given = [held.id for held in user.categories if levels.get(held.id) == held.level]
        item = returning(draft, user.name)
        draft.stopping.append(replace(item, options={**item.options, "remove_categories": given}))


def end_own(draft: Draft, intent: Offboard, user: User | None, removal: dict[str, Any]) -> User | None:
    """Return the user whose entries are the partner's."""
    if exclusive := _exclusive(draft, intent):
        changes = [Change(Kind.CATEGORY_LEFT, Effect.NARROWS)]
        draft.stopping.append(Item(Step.NARROW_USERS, {"user_id": exclusive.id, **EMPTIED}, changes))
    if not (user and user.made_here and user.name != Name(intent.user_id or "")):
        return exclusive
    count = owned_entries.count(draft.run, user.id)
    if count and intent.entries_to:
        # It is deleted once its entries have a new owner. Until then it can do nothing.
        options = {"user_id": user.id, "state": "blocked", **EMPTIED}
        draft.stopping.append(Item(Step.NARROW_USERS, options, []))
        return user
    draft.stopping.append(
        Item(Step.NARROW_USERS, {"user_id": draft.own_name, "keep_owned": True, **removal}, [_DELETED])
    )
    if count:
        draft.note_on_change(Code.ENTRIES_LOSE_THEIR_OWNER, count=count)
    return exclusive


def hand_entries_over(draft: Draft, intent: Offboard, owner: User | None, removal: dict[str, Any]) -> None:
    if not intent.entries_to or owner is None:
        return
    try:
        owned_entries.check_heir(draft.run, owner.id, intent.entries_to)
    except InputError as error:
        raise InputError(f"{error} Its access is ended all the same, and its user is kept until then.") from None
    count = text.counted(owned_entries.count(draft.run, owner.id) or 0, "entry", "entries")
    options: dict[str, Any] = {"user_id": owner.id, "entries_to": intent.entries_to}
    changes = [Change(Kind.ENTRIES_HANDED_OVER, Effect.NEITHER, intent.entries_to, after=count)]
    if owner.name == Name(draft.own_name) and not _exclusive(draft, intent):
        options, changes = {**options, "keep_owned": True, **removal}, [*changes, _DELETED]
    draft.stopping.append(Item(Step.USERS, options, changes))


def _exclusive(draft: Draft, intent: Offboard) -> User | None:
    """Once the token is gone, as after a run that was cut, only the entry still tells."""
    token, own = draft.current, intent.origin.own
    if token is None:
        user = users.get(draft.run, own.user_id) if own.exclusive_user and own.user_id else None
        # It may have become somebody else's since.
        is_free = user and not user.can_log_in and not existing.sharers(draft, lambda other: other.user == user.name)
        return user if is_free else None
    return users.get(draft.run, token.user_id) if token.has_exclusive_user and token.user_id else None
