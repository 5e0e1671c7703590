"""Looking again after the writes: a stop that another run made meanwhile must stand when both have ended.

Kaltura has no conditional write. The modules never lift a stop that came after the plan, but one write can still slip
in, or make again what an offboarding has removed. So whatever is left of such a stop is finished here.
"""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from typing import Any

from ..._arguments import validated
from ..._errors import KalturaError, as_failure
from ..._model.token import Token
from ..._resources.aggregate import Resource
from ..._resources.changes import ChangeKind, kinds
from ..._resources.role import roles
from ..._resources.role.ensure_role import ROLE
from ..._resources.run import Run
from ..._resources.token import tokens
from ..._resources.token.ensure_token import TOKEN
from ..._resources.user import owned_entries, users
from ..._resources.user.ensure_user import USER
from ..._values.names import Name
from ..planners.ending_users import EMPTIED
from ..records import OwnedObjects, Partner, RunRecord, SuspensionLevel
from ..steps import Step

_CREATIONS = {ChangeKind.ROLE_CREATED, ChangeKind.USER_CREATED, ChangeKind.TOKEN_CREATED}
_DEEDS = {SuspensionLevel.SUSPENDED: "suspended it", SuspensionLevel.HELD: "put it on hold"}


def finish_stops(run: Run, record: RunRecord) -> None:
    written = [(partner, partner.owned) for partner in record.partners if partner.owned]
    if record.check_mode or not written:
        return
    with contextlib.suppress(KalturaError):
        run.prefetch([users.get_call(owned.user_id) for _partner, owned in written if owned.user_id])
    for partner, owned in written:
        try:
            _finish_stop(run, partner, owned)
        except Exception as error:  # pylint: disable=broad-except
            unsure = f"It could not be read again, to see whether another run stopped it. {as_failure(error)}"
            partner.error = partner.error or unsure


def _finish_stop(run: Run, partner: Partner, owned: OwnedObjects) -> None:
    found = [token for token in tokens.everything(run) if token.is_named(partner.name) and not token.is_pending]
    if _was_offboarded(run, partner, owned, found):
        _remove_what_is_left(run, partner, owned)
        partner.error = "Another run offboarded it while this one was changing it. It stays ended."
        partner.token_state, partner.unfinished = None, []
        return
    # After a failure, the stop that this run was to lift may still be there.
    expected = max(owned.stop_before, owned.stop_after) if partner.error else owned.stop_after
    level = _stop_level(run, owned, found)
    if level > expected:
        _stop_whole(run, partner, owned, level, found)
        partner.error = f"Another run {_DEEDS[level]} while this one was changing it. It stays stopped."
    elif expected is not SuspensionLevel.NONE and not partner.error and _has_stop_step(partner):
        _stop_whole(run, partner, owned, expected, found)


def _has_stop_step(partner: Partner) -> bool:
    return bool(kinds(each.change for each in partner.planned) & {ChangeKind.USER_BLOCKED, ChangeKind.TOKEN_DISABLED})


def _was_offboarded(run: Run, partner: Partner, owned: OwnedObjects, found: Sequence[Token]) -> bool:
    """Something that the partner had is gone, or had to be made again."""
    planned = kinds(each.change for each in partner.planned)
    if (kinds(partner.changes) - planned) & _CREATIONS:
        return True
    if owned.token_id and not found and owned.token_id not in run.account.tokens:
        return True

    def should_exist(creation: ChangeKind, step: Step) -> bool:
        return creation not in planned or step not in partner.unfinished

    if owned.role_name and should_exist(ChangeKind.ROLE_CREATED, Step.ROLES) and not roles.named(run, owned.role_name):
        return True
    if not owned.user_id or owned.is_exclusive_user or not should_exist(ChangeKind.USER_CREATED, Step.USERS):
        return False
    # A write that names a deleted user brings it back, but without its marker.
    user = users.get(run, owned.user_id)
    return user is None or not user.made_here


def _stop_level(run: Run, owned: OwnedObjects, found: Sequence[Token]) -> SuspensionLevel:
    replaced = {token.replaces for token in found}
    current = [token for token in found if token.id not in replaced]
    if any(token.is_held for token in current):
        return SuspensionLevel.HELD
    user = users.get(run, owned.user_id) if owned.user_id else None
    is_suspended = any(token.is_disabled for token in current) or (user is not None and user.is_blocked)
    return SuspensionLevel.SUSPENDED if is_suspended else SuspensionLevel.NONE


def _stop_whole(
    run: Run, partner: Partner, owned: OwnedObjects, level: SuspensionLevel, found: Sequence[Token]
) -> None:
    user = users.get(run, owned.user_id) if owned.user_id else None
    if user and not user.is_blocked:
        _apply(run, partner, USER, user_id=user.id, state="blocked", force=True)
    hold = level is SuspensionLevel.HELD
    is_whole = all(token.is_disabled and token.state(run.account.now()) != "present" for token in found)
    if found and not (is_whole and hold <= any(token.is_held for token in found)):
        _apply(run, partner, TOKEN, name=partner.name, state="disabled", hold=hold or None)


def _remove_what_is_left(run: Run, partner: Partner, owned: OwnedObjects) -> None:
    _apply(run, partner, TOKEN, name=partner.name, state="absent")
    if owned.lent_user_id:
        _apply(run, partner, USER, user_id=owned.lent_user_id, take_back_from=partner.name)
    if owned.user_id and users.get(run, owned.user_id):
        _apply(run, partner, USER, user_id=owned.user_id, **_ending_of_user(run, owned, owned.user_id))
    if owned.role_name:
        _apply(run, partner, ROLE, name=owned.role_name, state="absent")
    if owned.context:
        _apply(run, partner, USER, remove_context=owned.context)


def _ending_of_user(run: Run, owned: OwnedObjects, user_id: str) -> dict[str, Any]:
    if owned.is_exclusive_user:
        return EMPTIED | {"keep_suspended": True}
    is_needed = any(token.user == Name(user_id) for token in tokens.everything(run))
    if is_needed or owned_entries.count(run, user_id):
        # The offboarding may be about to give those entries to somebody else.
        return EMPTIED | {"state": "blocked", "force": True}
    return {"state": "absent", "keep_owned": True, "force": True}


def _apply(run: Run, partner: Partner, resource: Resource[Any], **options: Any) -> None:
    run.fetched = {}
    own = run.fork()
    try:
        resource.ensure(own, validated(resource.arguments, options))
        own.finish_postponed()
    finally:
        partner.changes += [change for change in own.changes if change not in partner.changes]
        run.changes += own.changes
