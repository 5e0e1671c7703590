"""A change takes away before it gives, so that a run which is cut leaves no more than the old or the new access."""

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme, session


@pytest.fixture
def onboarded(account):
    account.tolerate(OLD_SESSIONS)
    account.apply(acme(preset="read_only"))


def waits_for_the_others(plan, step):
    """Whether the step's item is skipped once another item of the partner has failed."""
    (item,) = plan.result[step]
    return item["label"] == "acme"


def test_a_new_job_in_a_new_category_is_never_possible_in_the_old_one(kaltura, account, onboarded):
    """Only the role and the user change here, and not the token."""
    lecture, plan = kaltura.add_entry(BIOLOGY), account.plan(acme(preset="analytics", categories=[CHEMISTRY]))
    assert plan.steps == ["narrow_users", "narrow_roles", "roles", "users"]
    states = []
    for step in plan.steps:
        account.take_step(plan, step)
        ks = session(kaltura, account)
        states.append((kaltura.gets(ks, lecture), kaltura.may(ks, "report.getTotal")))
    assert states == [(False, False), (False, False), (False, True), (False, True)]


@pytest.mark.parametrize(("expiry", "waits"), [("1 month", False), ("2y", True)])
def test_the_token_changes_in_between_and_waits_for_the_narrowing_only_if_it_gains(account, onboarded, expiry, waits):
    plan = account.plan(acme(preset="read_only", categories=[CHEMISTRY], expiry=expiry))
    assert plan.steps == ["narrow_users", "narrow_tokens", "users"]
    assert [waits_for_the_others(plan, step) for step in plan.steps] == [True, waits, True]


def test_a_preview_shows_each_change_once(account, onboarded):
    assert account.plan(acme(preset="analytics", categories=[CHEMISTRY]), check=True).steps == ["roles", "users"]


def test_a_membership_goes_before_any_privacy_context_is_touched(kaltura, account):
    account.apply(acme(entitlements="isolated"))
    plan = account.plan(acme(entitlements="isolated", categories=[CHEMISTRY]))
    assert plan.steps == ["narrow_users", "users"]
    account.take_step(plan, "narrow_users")
    assert kaltura.memberships("svc-acme") == {}
    assert [len(kaltura.own_contexts(path)) for path in (BIOLOGY, CHEMISTRY)] == [1, 0]


def test_what_a_refused_partner_loses_goes_in_the_first_steps_and_waits_for_nothing(account, onboarded):
    refused = acme(preset="analytics", categories=[MEDICINE], expiry="1 month")
    plan = account.plan(refused, policy={"categories": [BIOLOGY]})
    assert plan.steps == ["narrow_users", "narrow_roles", "narrow_tokens"]
    assert not any(waits_for_the_others(plan, step) for step in plan.steps)


def test_the_parts_of_a_suspension_stand_alone_and_those_of_an_offboarding_do_not(account, onboarded):
    suspension, offboarding = (account.plan({"name": "acme", "state": state}) for state in ("suspended", "absent"))
    assert [waits_for_the_others(suspension, step) for step in suspension.steps] == [False, False]
    assert waits_for_the_others(offboarding, "revoke")


def test_a_stop_is_planned_even_if_its_trial_fails(kaltura, account, onboarded):
    kaltura.add_token(sessionUserId="svc-acme")
    assert "revoke" in account.plan({"name": "acme", "state": "absent"}).steps
