"""The planner for Define: bring a partner's role, user and token to its spec."""

from __future__ import annotations

from dataclasses import replace

from ..._errors import InputError
from ..._model import privileges
from ..._model.token import Token
from ..._resources.user import lending
from ..._values import text
from ..._values.names import Name
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft
from ..planning.dry_run import DryRun
from ..spec.intents import Define
from ..spec.partner_spec import PartnerSpec
from . import ending_users, suspend, wanted_role, wanted_token, wanted_user


def plan(draft: Draft, intent: Define) -> None:
    plan_whole(draft, intent.spec)


def plan_whole(draft: Draft, spec: PartnerSpec) -> None:
    if spec.suspends and not spec.user_id:
        existing.follow_earlier_prefix(draft)
    draft.spec = replace(spec, state=suspend.state_under(draft, spec))
    if draft.spec.suspends:
        suspend.stop(draft, spec.hold)
    if draft.current is None:
        _check_may_be_new(draft)
    converge(draft)


def converge(draft: Draft) -> None:
    """Plan what it takes for the draft's spec to hold."""
    _check_spec(draft)
    draft.has_whole_spec = True
    if draft.current:
        _check_keeps_limits(draft.spec, draft.current)
    dry_run, partner = DryRun(draft), draft.partner
    partner.role = wanted_role.attempt(dry_run)
    context = wanted_user.own_context(draft)
    partner.user = wanted_user.attempt(dry_run, context)
    wanted_token.attempt(dry_run, wanted_token.options(draft, context))
    _return_earlier_users(draft)
    dry_run.schedule()
    if draft.origin.unlisted("grace") and not draft.spec.rotate_after and draft.tokens == [draft.current]:
        draft.note(NoteCode.GRACE_ALONE)


def _check_may_be_new(draft: Draft) -> None:
    if draft.spec.suspends and draft.spec.lack:
        raise existing.no_token_to("suspend", draft)
    existing.check_no_token_was_lost(draft)
    # A partner may start out suspended. But the same spec with a typo in its name leaves the real one working.
    if draft.spec.suspends and (meant := existing.near_match(draft, but=draft.settings.partners.intents)):
        raise InputError(f"It has no token to suspend. {meant} To make a new partner, list that one too.")


def _check_spec(draft: Draft) -> None:
    spec, token = draft.spec, draft.current
    if token and token.name:
        token.description.check_readable(f"Its token {token.id}")
    keeps_categories = draft.keeps_the_rest and spec.categories is None
    if keeps_categories and spec.level:
        raise InputError("A level was given without categories. Give the categories as well.")
    if spec.without_actions and not spec.has_grants:
        raise InputError("without_actions was given without what it takes from. Give the preset as well.")
    if spec.lack and not (keeps_categories and spec.is_isolated):
        raise InputError(spec.lack)
    if token is None and (others := [part for part in spec.leave_open or [] if part != "user_id"]):
        raise InputError(
            f"leave_open takes {text.joined(others)} only for a hand-made token that is adopted as it is. "
            "Give its token_id."
        )


def _check_keeps_limits(spec: PartnerSpec, token: Token) -> None:
    """The token's module cannot see this, because it is always given a whole list of privileges."""
    if "privileges" not in token.limits or spec.privileges == [] or spec.force:
        return
    kept = set(map(privileges.key_of, privileges.parse(",".join(spec.privileges or [])).limits))
    if dropped := [part for part in token.session_privileges.limits if privileges.key_of(part) not in kept]:
        raise InputError(
            f"The token is restricted by {text.listing(dropped)}, which privileges now lacks, and that "
            'would widen its access. Give it again, or lift it with "privileges: []", or with force: true.'
        )


def _return_earlier_users(draft: Draft) -> None:
    for user in lending.users_lent_to(draft.run, draft.intent.name):
        if user != Name(draft.spec.user_id or draft.own_name):
            draft.changing.append(ending_users.returning(draft, user))
