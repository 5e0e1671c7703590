"""Holding a partner's planned change to the policy. Whatever only takes access away passes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from .._errors import InputError
from .._resources.run import Run
from .._rules import times
from .._rules.policy import Policy
from .._rules.reach import Reach
from .._rules.token import Token
from .._wire.client import only, pager, where
from . import sealing
from .inputs import Inputs
from .records import TokenFacts
from .steps import Case


def check_secret(inputs: Inputs, case: Case) -> None:
    key, token, policy = case.entry.public_key, case.found.token, inputs.policy
    is_launchers_key = case.ask.form is not None and key != case.ask.listed.public_key
    if policy.pin_keys and token and key and is_launchers_key and token.marks.get("key") != sealing.fingerprint(key):
        problem = "was made for another key" if "key" in token.marks else "has no key pinned"
        raise InputError(
            f"Outside the policy: with pin_keys, a form cannot get the secret of a token that {problem}. "
            "Leave the key out or give the pinned one, or ask an administrator to pin this one."
        )
    if policy.pin_keys and case.ask.listed.public_key not in (None, key):
        raise InputError(
            "Outside the policy: with pin_keys, a form cannot replace the key in the list. Leave it empty."
        )
    has_way_out = key or inputs.deliver_tasks or inputs.credentials_dir
    if policy.need_destination and not has_way_out and {"created token", "rotated token"} & set(case.predicted):
        raise InputError("Outside the policy: with need_destination, a new secret needs a way out. Give a public key.")


def check(run: Run, inputs: Inputs, case: Case, token: TokenFacts, reach: Reach, before: Reach | None) -> None:
    now, current, policy = run.account.now(), case.found.token, inputs.policy
    asked = times.when(case.entry.expiry, "expiry") if case.entry.expiry else None
    is_same_lifetime = asked is None or bool(current and asked.age and asked.age <= current.marks.get("lifetime", 0))
    if asked and asked.age and not is_same_lifetime:
        # The next rotation would count it from then.
        reach = replace(reach, expiry=now + asked.age)
    if before and current and current.name and (token.state != "present" or current.state(now) == "present"):
        # A successor's lifetime starts again, and an answer to a leak must not wait for that.
        is_renewed = inputs.asks.action == "rotate" and is_same_lifetime
        is_narrower = (replace(reach, expiry=before.expiry) if is_renewed else reach).is_within(before)
        if is_narrower and token.session_duration <= current.session_duration and not case.entry.force:
            return
    breaches = policy.breaches(reach, run.account.catalogue, now)
    breaches += [f"it leaves no room for {key}" for key in ("force", "allow_unrestricted") if getattr(case.entry, key)]
    if policy.categories is not None and case.entry.user_id and _owns_entries(run, case.entry.user_id):
        breaches.append(f"categories do not bound the entries that {case.entry.user_id} owns, so remove user_id")
    if breaches:
        raise InputError(f"Outside the policy: {'; '.join(breaches)}.", "outside_policy")


def check_others(run: Run, policy: Policy, sharers: Iterable[tuple[Token, Reach, Reach]]) -> None:
    """What a role or a user gains, every token with that role or user gains."""
    for token, before, after in sharers:
        if not after.is_within(before) and (found := policy.breaches(after, run.account.catalogue, run.account.now())):
            raise InputError(
                f"Outside the policy: the token {token.label} shares its role or its user, and so would gain too. "
                f"For that token, {'; '.join(found)}.",
                "outside_policy",
            )


def _owns_entries(run: Run, user_id: str) -> bool:
    query = where("BaseEntry", userIdEqual=user_id, statusIn="0,1,2,4,7") | pager(1, size=1) | only("id")
    return bool(int(run.read(("baseEntry.list", query))["totalCount"]))
