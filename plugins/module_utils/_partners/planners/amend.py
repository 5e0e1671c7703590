"""The planner for Amend: complete the given keys with the access that the partner has now, and plan that."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from ..._errors import InputError
from ..._model import contexts
from ..._model.permissions import presets
from ..._model.token import Token
from ..._resources.role import roles
from ..._values.names import Name
from ..planning import existing
from ..planning.draft import Draft
from ..spec.intents import Amend
from ..spec.partner_spec import PartnerSpec
from . import define, suspend


def plan(draft: Draft, intent: Amend) -> None:
    token = draft.current
    if token is None:
        define.plan_whole(draft, intent.spec)
        return
    if not intent.spec.user_id:
        existing.follow_earlier_prefix(draft)
    changes = replace(intent.changes, state=suspend.state_under(draft, intent.changes))
    if changes.suspends:
        suspend.stop(draft, changes.hold)
    role = roles.of_session(draft.run, token.session_privileges.role)
    _check_strict(changes, token)
    if role and role.is_strict and changes.strict is None and changes.has_grants:
        changes = replace(changes, strict=True)
    draft.keeps_the_rest = True
    draft.spec = completed(changes, token, draft.own_name, roles.items(draft.run, role) if role else ())
    define.converge(draft)


def completed(changes: PartnerSpec, token: Token, own_name: str, actions: Collection[str]) -> PartnerSpec:
    """``actions`` are those that the token's role allows now."""
    regrants = changes.has_grants or changes.role is not None
    # What came with a preset stays for as long as the grants do.
    had = presets.combined(presets.within(actions, strict=True))
    brought = [part for part in token.session_privileges.rest if part in ("edit:*", *had.privileges)]
    type_follows_grants = regrants and (had.is_admin or token.session_type == "user")
    now = PartnerSpec(
        role=token.session_privileges.role or None,
        user_id=None if token.user == Name(own_name) else token.user_id,
        exclusive_user=token.has_exclusive_user and Name(changes.user_id or str(token.user_id)) == token.user,
        list_all=token.session_privileges.list_all,
        allowed_ips=list(token.session_privileges.allowed_ips),
        privileges=[part for part in token.session_privileges.rest if part not in brought],
        session_type=None if type_follows_grants else token.session_type,
        leave_open=_still_open(changes, token),
    )
    spec = _with_entitlements(changes.over(now), changes, token)
    return spec if regrants else replace(spec, privileges=[*(spec.privileges or []), *brought])


def _check_strict(changes: PartnerSpec, token: Token) -> None:
    """Strictness is worked out from the job and the categories, which Kaltura does not hold as they were written."""
    isolates = (
        changes.strict
        and token.session_privileges.context
        and not contexts.is_own_context(token.session_privileges.context)
    )
    if changes.strict is not None and not changes.has_grants:
        raise InputError("strict was given without what it applies to. Give the preset and the categories as well.")
    if isolates and not changes.given("categories", "entitlements"):
        raise InputError("strict was given without categories. Give the categories as well.")


def _still_open(changes: PartnerSpec, token: Token) -> list[str]:
    settled = {
        "role": token.session_privileges.role or changes.has_grants,
        "user_id": token.user_id,
        "session_type": token.session_type,
    }
    return [part for part, is_settled in settled.items() if not is_settled and not changes.given(part)]


def _with_entitlements(spec: PartnerSpec, changes: PartnerSpec, token: Token) -> PartnerSpec:
    """New categories bring their own context, unless the partner is isolated."""
    session_privileges, is_isolated = (
        token.session_privileges,
        contexts.is_own_context(token.session_privileges.context),
    )
    if not changes.given("entitlements", "privacy_context") and (is_isolated or changes.categories is None):
        spec = replace(spec, entitlements=contexts.ISOLATED if is_isolated else session_privileges.entitlements)
    if spec.is_enforced and not changes.given("categories", "privacy_context") and not is_isolated:
        spec = replace(spec, privacy_context=session_privileges.context or None)
    return spec
