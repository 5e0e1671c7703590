"""For a partner that failed its plan, and so is given nothing: taking away all the same what its entry clearly drops.

Role, user and token are each narrowed on their own, and a rotation that is due is made. Nothing goes on a guess.
"""

from __future__ import annotations

import contextlib
from dataclasses import replace

from ..._arguments import Options
from ..._errors import InputError
from ..._resources import categories
from ..._resources.role.converge import ROLE
from ..._resources.token.converge import TOKEN
from ..._resources.user.converge import USER
from ..._resources.user.user_state import UserState
from ..._rules import presets, privileges
from ..._rules.changes import Effect, Kind
from ..._rules.names import Name
from ..._rules.privileges import Line
from ..._rules.token import Token
from .. import secret_files
from ..notes import Code
from ..reading.keys import Reader
from ..steps import Step
from . import existing, policy_check, wanted_token, wanted_user
from .draft import Draft
from .trial import Trial

_SESSION_OPTIONS = ("expiry", "session_duration", "session_type", "list_all", "allowed_ips", "privileges")


def plan(draft: Draft) -> None:
    """The partner then goes through the steps like any other, and its failure is told at the end."""
    token, partner = draft.current, draft.partner
    if token is None or not token.name or not draft.has_whole_entry or draft.entry.suspends:
        return
    draft.changing, partner.notes_on_change, partner.reads = [], [], []
    existing.keep_as_it_is(draft, token)

    trial = Trial(draft)
    for narrow in (_narrow_user, _narrow_role, _narrow_token):
        with contextlib.suppress(InputError):
            narrow(trial, token)
    trial.schedule_as_narrowing()

    # The secret of a rotation must get out, also if an earlier run was cut before it did.
    was_rotated = draft.predicts(Kind.TOKEN_ROTATED) or token.replaces is not None
    partner.gets_credentials = was_rotated and _may_hand_out_secret(draft)
    if draft.changing or partner.gets_credentials:
        partner.refusal, partner.error = partner.error, None


def _narrow_role(trial: Trial, _token: Token) -> None:
    draft, role = trial.draft, trial.draft.partner.role
    if role and role.made_here and Name(role.name) == Name(draft.own_name) and draft.entry.has_grants:
        options = {"name": role.name, **draft.entry.options_for(Reader.ROLE_MODULE), "allow_unrestricted": True}
        draft.partner.role = trial.attempt(ROLE, options | {"only_narrow": True})


def _narrow_user(trial: Trial, _token: Token) -> None:
    draft, entry, user = trial.draft, trial.draft.entry, trial.draft.partner.user
    wanted = wanted_user.wanted_categories(draft)
    if user is None or wanted is None or user.name != Name(entry.user_id or draft.own_name):
        return
    options = wanted_user.options(draft, wanted) | {"only_narrow": True}
    if not entry.user_id and not user.made_here:
        return
    found = categories.usable(draft.run, wanted)
    if len(found) < len(wanted):
        # Any category that it has may be the one that was meant, or may only have been renamed.
        _note_kept_categories(draft, user, set(categories.resolve(draft.run, found)))
        if "lend_to" in options:
            return
        options |= {"categories": wanted_user.as_options(found), "purge_categories": False, "take_back_from": None}
    draft.partner.user = trial.attempt(USER, options)


def _note_kept_categories(draft: Draft, user: UserState, listed: set[int]) -> None:
    if paths := [item.path for item in user.categories if item.id not in listed]:
        draft.note(Code.KEEPS_CATEGORIES, paths=paths)


def _narrow_token(trial: Trial, token: Token) -> None:
    """The token's module leaves alone what it is not given, so it gets only the options that narrow."""
    draft = trial.draft
    options = {"name": token.name, "allow_unrestricted": True, "keep_suspended": True}
    asked = _asked_of_sessions(draft, token.line)
    options |= {name: value for name, value in asked.items() if _only_narrows(draft, options | {name: value})}
    rotation = draft.entry.given("rotate_after", "grace")
    wanted_token.attempt(trial, options | rotation)
    if Kind.TOKEN_ROTATED in trial.kinds and not _may_hand_out_secret(draft, is_new=True):
        trial.pending.pop(Step.TOKENS)
        wanted_token.attempt(trial, options)


def _asked_of_sessions(draft: Draft, line: Line) -> Options:
    """Of a list, only what both the token and its entry allow."""
    entry, job = draft.entry, presets.combined(draft.entry.preset or [])
    asked = entry.given(*_SESSION_OPTIONS)
    if not job.is_admin and not entry.leaves_open("session_type"):
        asked.setdefault("session_type", "user")
    if line.allowed_ips and entry.allowed_ips:
        asked["allowed_ips"] = [address for address in entry.allowed_ips if address in line.allowed_ips]
    wanted = privileges.parse(",".join([*job.privileges, *(entry.privileges or [])]))
    kept = [part for part in line.rest if part not in line.grants or part in wanted.grants]
    new_limits = [part for part in wanted.limits if line.value(privileges.key_of(part)) is None]
    return asked | {"privileges": [*kept, *new_limits]}


def _only_narrows(draft: Draft, options: Options) -> bool:
    trial = Trial(replace(draft, run=draft.run.fork()))
    with contextlib.suppress(InputError):
        trial.attempt(TOKEN, options)
    effects = {change.effect for item in trial.pending.values() for change in item.changes}
    return effects - {Effect.NEITHER} == {Effect.NARROWS}


def _may_hand_out_secret(draft: Draft, *, is_new: bool = False) -> bool:
    try:
        policy_check.check_secret(draft, is_new=is_new)
        secret_files.require_for(
            draft.settings.credentials_dir, draft.partner.name, draft.run.account.endpoint.partner_id
        )
    except InputError:
        return False
    return True
