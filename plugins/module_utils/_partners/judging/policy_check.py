"""Holding a partner's planned change to the policy. Whatever only takes access away passes."""

from __future__ import annotations

from dataclasses import replace

from ..._access import comparison
from ..._access.reach import Reach
from ..._api.client import only, pager, where
from ..._errors import InputError
from ..._model.token import Token
from ..._resources.run import Run
from ..._values import times
from .. import encryption
from ..planning.draft import Draft
from ..spec.keys import EffectOnAccess
from ..spec.partner_spec import keys_where
from .reach_forecast import ReachForecast

_OVERRIDES = keys_where(lambda key: key.effect_on_access is EffectOnAccess.OVERRIDE)
_NOT_DELETED = "0,1,2,4,7"


def check_secret(draft: Draft, *, is_new: bool) -> None:
    settings = draft.settings
    if settings.policy.pin_keys:
        _check_key_is_pinned(draft)
    has_way_out = draft.partner.public_key or settings.deliver_tasks or settings.credentials_dir
    if settings.policy.need_destination and not has_way_out and is_new:
        raise _outside("with need_destination, a new secret needs a way out. Give a public key.")


def check_reach(draft: Draft, forecast: ReachForecast, token: Token, reach: Reach) -> None:
    run, policy, spec = draft.run, draft.settings.policy, draft.spec
    _check_others(draft, forecast)
    if lifetime := _longer_lifetime(draft):
        # The next rotation would count it from then.
        reach = replace(reach, expiry=run.account.now() + lifetime)
    drops_owner = policy.need_owner and not token.owner and draft.current and draft.current.owner
    if _only_narrows(draft, forecast, reach) and not drops_owner:
        return
    breaches = policy.breaches(reach, run.account.catalogue, run.account.now())
    breaches += [f"it leaves no room for {key}" for key in _OVERRIDES if getattr(spec, key)]
    if spec.exclusive_user and not (draft.current and draft.current.user == token.user):
        breaches.append("it leaves no room for exclusive_user, except for the user that a token already has")
    if policy.categories is not None and spec.user_id and _owns_entries(run, spec.user_id):
        breaches.append(f"categories do not bound the entries that {spec.user_id} owns, so remove user_id")
    if breaches:
        raise _outside(f"{'; '.join(breaches)}.")


def _check_key_is_pinned(draft: Draft) -> None:
    key, token, listed = draft.partner.public_key, draft.current, draft.origin.listed
    listed_key = listed.public_key if listed else None
    if not draft.origin.is_one_off or key is None or key == listed_key:
        return
    if token and token.pinned_key != encryption.fingerprint(key):
        problem = "was made for another key" if token.pinned_key else "has no key pinned"
        raise _outside(
            f"with pin_keys, a form cannot get the secret of a token that {problem}. "
            "Leave the key out or give the pinned one, or ask an administrator to pin this one."
        )
    if listed_key:
        raise _outside("with pin_keys, a form cannot replace the key in the list. Leave it empty.")


def _check_others(draft: Draft, forecast: ReachForecast) -> None:
    """What a role or a user gains, every token with that role or user gains."""
    account, policy = draft.run.account, draft.settings.policy
    for token, before, after in forecast.others_changed_by(draft):
        if not comparison.is_within(after, before) and (
            found := policy.breaches(after, account.catalogue, account.now())
        ):
            raise _outside(
                f"the token {token.label} shares its role or its user, and so would gain too. "
                f"For that token, {'; '.join(found)}."
            )


def _longer_lifetime(draft: Draft) -> int | None:
    asked = times.when(draft.spec.expiry, "expiry").age if draft.spec.expiry else None
    had = draft.current.lifetime if draft.current else None
    return asked if asked and asked > (had or 0) else None


def _only_narrows(draft: Draft, forecast: ReachForecast, reach: Reach) -> bool:
    current = draft.current
    if current is None or not current.name or draft.spec.force:
        return False
    if draft.will_work and current.state(draft.run.account.now()) != "present":
        return False
    before = forecast.now(current)
    if _only_renews(draft):
        reach = replace(reach, expiry=before.expiry)
    return comparison.is_within(reach, before)


def _only_renews(draft: Draft) -> bool:
    """A successor's lifetime starts again, and an answer to a leak must not wait for that."""
    if not draft.only_rotates:
        return False
    expiry = draft.spec.expiry
    return expiry is None or (times.when(expiry, "expiry").age is not None and not _longer_lifetime(draft))


def _owns_entries(run: Run, user_id: str) -> bool:
    query = where("BaseEntry", userIdEqual=user_id, statusIn=_NOT_DELETED) | pager(1, size=1) | only("id")
    return bool(int(run.read(("baseEntry.list", query))["totalCount"]))


def _outside(why: str) -> InputError:
    return InputError(f"Outside the policy: {why}", "outside_policy")
