"""The token that a spec asks for, given the role and the user that were planned for it."""

from __future__ import annotations

from typing import Any

from ..._api.settings import HASH_TYPES
from ..._model import contexts, privileges
from ..._model.permissions import grants, presets
from ..._model.token import DEFAULT_DURATION, Token
from ..._resources.token.ensure_token import TOKEN
from .. import encryption
from ..planning.draft import Draft
from ..planning.dry_run import DryRun
from ..spec.keys import KeyConsumer
from ..steps import Step


def attempt(dry_run: DryRun, wanted: dict[str, Any]) -> None:
    draft = dry_run.draft
    # The role has been judged as it will be. Until it is written, the token's module would judge it as it still is.
    judged = {"allow_unrestricted": True} if Step.ROLES in dry_run.pending else {}
    # A stop that comes after this plan is another run's.
    is_working = draft.current is None or not (draft.current.is_disabled or draft.current.is_held)
    wanted = {"keep_suspended": is_working} | wanted | (judged if draft.is_check else {})
    if _is_portal(draft):
        _check_role(draft, wanted)
        wanted["allow_unrestricted"] = True
    if draft.was_just_rotated:
        wanted.pop("rotate_after", None)
    draft.token_state = dry_run.attempt(TOKEN, wanted, **judged)
    if Step.TOKENS not in dry_run.pending:
        draft.partner.token_state = draft.token_state


def _is_portal(draft: Draft) -> bool:
    return draft.current.is_portal and not draft.spec.user_id if draft.current else draft.spec.leaves_open("user_id")


def _check_role(draft: Draft, wanted: dict[str, Any]) -> None:
    """The option that lets a token go without a user would also let any role through."""
    role = draft.partner.role
    if role and not wanted.get("allow_unrestricted"):
        grant = grants.Grant(set(role.stock), set(role.exact))
        grants.check(role.name, grant, draft.run.account.catalogue, allow_unrestricted=False)


def options(draft: Draft, own_context: str | None) -> dict[str, Any]:
    spec = draft.spec
    wanted = {
        "name": spec.name,
        "id": spec.token_id,
        "state": "disabled" if spec.suspends else "present",
        "entitlements": privileges.ENFORCED if spec.is_enforced else spec.entitlements,
        "privacy_context": own_context or _shared_context(draft),
        "privileges": list(dict.fromkeys([*presets.combined(spec.preset or []).privileges, *(spec.privileges or [])])),
        "allow_unrestricted": spec.allow_unrestricted,
        **_role_and_user(draft),
        **(_against_drift(draft.current) if draft.current and not draft.keeps_the_rest else {}),
        **spec.options_for(KeyConsumer.TOKEN_MODULE),
        **pinned_key(draft),
    }
    return {name: value for name, value in wanted.items() if value is not None}


def _role_and_user(draft: Draft) -> dict[str, Any]:
    role, user = draft.partner.role, draft.partner.user
    wanted: dict[str, Any] = {"user_id": user and user.id, "exclusive_user": bool(draft.spec.exclusive_user)}
    if role:
        # A role of its own may have no id yet.
        wanted |= {"role": str(role.id)} if draft.spec.role else {"role_name": draft.own_name}
    if not draft.spec.leaves_open("session_type"):
        wanted["session_type"] = presets.combined(draft.spec.preset or []).session_type
    return wanted


def _against_drift(current: Token) -> dict[str, Any]:
    """Defaults that undo a change by hand. None of them may widen access, or break the holder of an adopted token."""
    wanted: dict[str, Any] = {}
    if current.session_duration > DEFAULT_DURATION:
        wanted["session_duration"] = str(DEFAULT_DURATION)
    if current.name and not current.is_adopted:
        wanted["hash_type"] = HASH_TYPES[0]
    elif "list_all" in current.limits:
        wanted["list_all"] = False
    return wanted


def _shared_context(draft: Draft) -> str | None:
    spec, user = draft.spec, draft.partner.user
    if not (spec.is_enforced and user and user.listed):
        return spec.privacy_context
    had = draft.current.session_privileges.context if draft.current else None
    kept = had if had in contexts.common_contexts(user.listed) else None
    return contexts.context_for(user.listed, spec.privacy_context or kept)


def pinned_key(draft: Draft) -> dict[str, Any]:
    key, current = draft.partner.public_key, draft.current
    pins = current is None or current.pinned_key is not None or draft.settings.policy.pin_keys
    return {"pinned_key": encryption.fingerprint(key)} if key and pins else {}
