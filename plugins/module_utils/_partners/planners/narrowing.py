"""For a partner that failed its plan, and so is given nothing: taking away all the same what its spec clearly drops.

Role, user and token are each narrowed on their own, and a rotation that is due is made. Nothing goes on a guess.
"""

from __future__ import annotations

import contextlib
from dataclasses import replace

from ..._arguments import Options
from ..._errors import InputError
from ..._model import privileges
from ..._model.permissions import presets
from ..._model.privileges import SessionPrivileges
from ..._model.token import Token
from ..._resources import category_selection
from ..._resources.changes import ChangeKind, Effect
from ..._resources.role.ensure_role import ROLE
from ..._resources.token.ensure_token import TOKEN
from ..._resources.user.ensure_user import USER
from ..._resources.user.user_state import UserState
from ..._values.names import Name
from ..judging import policy_check
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft
from ..planning.dry_run import DryRun
from ..spec.keys import KeyConsumer
from ..steps import Step
from . import wanted_token, wanted_user

_SESSION_OPTIONS = ("expiry", "session_duration", "session_type", "list_all", "allowed_ips", "privileges")


def plan(draft: Draft) -> None:
    """The partner then goes through the steps like any other, and its failure is told at the end."""
    token, partner = draft.current, draft.partner
    if token is None or not token.name or not draft.has_whole_spec or draft.spec.suspends:
        return
    draft.changing, partner.notes_on_change, partner.reads = [], [], []
    existing.keep_as_it_is(draft, token)

    dry_run = DryRun(draft)
    for narrow in (_narrow_user, _narrow_role, _narrow_token):
        with contextlib.suppress(InputError):
            narrow(dry_run, token)
    dry_run.schedule_as_narrowing()

    # The secret of a rotation must get out, also if an earlier run was cut before it did.
    was_rotated = draft.predicts(ChangeKind.TOKEN_ROTATED) or token.replaces is not None
    partner.gets_credentials = was_rotated and _may_hand_out_secret(draft)
    if draft.changing or partner.gets_credentials:
        partner.refusal, partner.error = partner.error, None


def _narrow_role(dry_run: DryRun, _token: Token) -> None:
    draft, role = dry_run.draft, dry_run.draft.partner.role
    if role and role.made_here and Name(role.name) == Name(draft.own_name) and draft.spec.has_grants:
        options = {"name": role.name, **draft.spec.options_for(KeyConsumer.ROLE_MODULE), "allow_unrestricted": True}
        draft.partner.role = dry_run.attempt(ROLE, options | {"only_narrow": True})


def _narrow_user(dry_run: DryRun, _token: Token) -> None:
    draft, spec, user = dry_run.draft, dry_run.draft.spec, dry_run.draft.partner.user
    wanted = wanted_user.wanted_categories(draft)
    if user is None or wanted is None or user.name != Name(spec.user_id or draft.own_name):
        return
    options = wanted_user.options(draft, wanted) | {"only_narrow": True}
    if not spec.user_id and not user.made_here:
        return
    held = [item.id for item in user.categories]
    found = category_selection.usable(draft.run, wanted, held)
    if len(found) < len(wanted):
        # Any category that it has may be the one that was meant, or may only have been renamed.
        _note_kept_categories(draft, user, set(category_selection.select(draft.run, found, held).listed))
        if "lend_to" in options:
            return
        options |= {"categories": wanted_user.as_options(found), "purge_categories": False, "take_back_from": None}
    draft.partner.user = dry_run.attempt(USER, options)


def _note_kept_categories(draft: Draft, user: UserState, listed: set[int]) -> None:
    if paths := [item.title for item in user.categories if item.id not in listed]:
        draft.note(NoteCode.KEEPS_CATEGORIES, paths=paths)


def _narrow_token(dry_run: DryRun, token: Token) -> None:
    """The token's module leaves alone what it is not given, so it gets only the options that narrow."""
    draft = dry_run.draft
    options = {"name": token.name, "allow_unrestricted": True, "keep_suspended": True}
    asked = _asked_of_sessions(draft, token.session_privileges)
    options |= {name: value for name, value in asked.items() if _only_narrows(draft, options | {name: value})}
    rotation = draft.spec.given("rotate_after", "grace")
    wanted_token.attempt(dry_run, options | rotation)
    if ChangeKind.TOKEN_ROTATED in dry_run.kinds and not _may_hand_out_secret(draft, is_new=True):
        dry_run.pending.pop(Step.TOKENS)
        wanted_token.attempt(dry_run, options)


def _asked_of_sessions(draft: Draft, session_privileges: SessionPrivileges) -> Options:
    """Of a list, only what both the token and its spec allow."""
    spec, job = draft.spec, presets.combined(draft.spec.preset or [])
    asked = spec.given(*_SESSION_OPTIONS)
    if not job.is_admin and not spec.leaves_open("session_type"):
        asked.setdefault("session_type", "user")
    if session_privileges.allowed_ips and spec.allowed_ips:
        asked["allowed_ips"] = [address for address in spec.allowed_ips if address in session_privileges.allowed_ips]
    wanted = privileges.parse(",".join([*job.privileges, *(spec.privileges or [])]))
    kept = [part for part in session_privileges.rest if part not in session_privileges.grants or part in wanted.grants]
    new_limits = [part for part in wanted.limits if session_privileges.value(privileges.key_of(part)) is None]
    return asked | {"privileges": [*kept, *new_limits]}


def _only_narrows(draft: Draft, options: Options) -> bool:
    dry_run = DryRun(replace(draft, run=draft.run.fork()))
    with contextlib.suppress(InputError):
        dry_run.attempt(TOKEN, options)
    effects = {change.effect for item in dry_run.pending.values() for change in item.changes}
    return effects - {Effect.NEITHER} == {Effect.NARROWS}


def _may_hand_out_secret(draft: Draft, *, is_new: bool = False) -> bool:
    try:
        policy_check.check_secret(draft, is_new=is_new)
        draft.files.require_this_account()
    except InputError:
        return False
    return True
