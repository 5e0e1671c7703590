"""The planner for Define: bring a partner's role, user and token to its entry."""

from __future__ import annotations

from dataclasses import replace

from ..._errors import InputError
from ..._resources.user import lending
from ..._rules import privileges, text
from ..._rules.names import Name
from ..._rules.token import Token
from ..notes import Code
from ..reading.entry import Entry
from ..reading.intents import Define
from . import ending_users, existing, suspend, wanted_role, wanted_token, wanted_user
from .draft import Draft
from .trial import Trial


def plan(draft: Draft, intent: Define) -> None:
    plan_whole(draft, intent.entry)


def plan_whole(draft: Draft, entry: Entry) -> None:
    if entry.suspends and not entry.user_id:
        existing.follow_earlier_prefix(draft)
    draft.entry = replace(entry, state=suspend.state_under(draft, entry))
    if draft.entry.suspends:
        suspend.stop(draft, entry.hold)
    if draft.current is None:
        _check_may_be_new(draft)
    converge(draft)


def converge(draft: Draft) -> None:
    """Plan what it takes for the draft's entry to hold."""
    _check_entry(draft)
    draft.has_whole_entry = True
    if draft.current:
        _check_keeps_limits(draft.entry, draft.current)
    trial, partner = Trial(draft), draft.partner
    partner.role = wanted_role.attempt(trial)
    context = wanted_user.own_context(draft)
    partner.user = wanted_user.attempt(trial, context)
    wanted_token.attempt(trial, wanted_token.options(draft, context))
    _return_earlier_users(draft)
    trial.schedule()
    if draft.origin.unlisted("grace") and not draft.entry.rotate_after and draft.tokens == [draft.current]:
        draft.note(Code.GRACE_ALONE)


def _check_may_be_new(draft: Draft) -> None:
    if draft.entry.suspends and draft.entry.lack:
        raise existing.no_token_to("suspend", draft)
    existing.check_no_token_was_lost(draft)
    # A partner may start out suspended. But the same entry with a typo in its name leaves the real one working.
    if draft.entry.suspends and (meant := existing.near_match(draft, but=draft.settings.partners.intents)):
        raise InputError(f"It has no token to suspend. {meant} To make a new partner, list that one too.")


def _check_entry(draft: Draft) -> None:
    entry, token = draft.entry, draft.current
    if token and token.name:
        token.description.check_readable(f"Its token {token.id}")
    keeps_categories = draft.keeps_the_rest and entry.categories is None
    if keeps_categories and entry.level:
        raise InputError("A level was given without categories. Give the categories as well.")
    if entry.without_actions and not entry.has_grants:
        raise InputError("without_actions was given without what it takes from. Give the preset as well.")
    if entry.lack and not (keeps_categories and entry.is_isolated):
        raise InputError(entry.lack)
    if entry.leave_open and token is None:
        raise InputError("leave_open is only for a hand-made token that is adopted as it is. Give its token_id.")


def _check_keeps_limits(entry: Entry, token: Token) -> None:
    """The token's module cannot see this, because it is always given a whole list of privileges."""
    if "privileges" not in token.limits or entry.privileges == [] or entry.force:
        return
    kept = set(map(privileges.key_of, privileges.parse(",".join(entry.privileges or [])).limits))
    if dropped := [part for part in token.line.limits if privileges.key_of(part) not in kept]:
        raise InputError(
            f"The token is restricted by {text.listing(dropped)}, which privileges now lacks, and that "
            'would widen its access. Give it again, or lift it with "privileges: []", or with force: true.'
        )


def _return_earlier_users(draft: Draft) -> None:
    for user in lending.users_lent_to(draft.run, draft.intent.name):
        if user != Name(draft.entry.user_id or draft.own_name):
            draft.changing.append(ending_users.returning(draft, user))
