"""A run that is held to an approved plan does that plan or nothing."""

import re

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme

NOT_APPROVED = "not the plan that was approved"


def approve(account, entry):
    return account.apply_list([entry], check=True).artifacts["kaltura_plan"]


@pytest.mark.parametrize("state", ["suspended", "absent"])
def test_a_partner_is_stopped_only_by_a_plan_that_says_so(kaltura, account, state):
    account.tolerate(OLD_SESSIONS)
    account.apply(acme())
    token, stop = account.credentials("acme"), acme(state=state)

    assert NOT_APPROVED in account.error(stop, approved_plan=approve(account, acme()))
    assert (kaltura.works(token), list(kaltura.memberships("svc-acme"))) == (True, [BIOLOGY])

    account.apply(stop, approved_plan=approve(account, stop))
    assert not kaltura.works(token)


def test_an_empty_approval_approves_nothing(kaltura, account):
    assert (NOT_APPROVED in account.error(acme(), approved_plan={}), kaltura.tokens()) == (True, [])


def test_a_category_that_appears_after_the_approval_is_not_given(kaltura, account):
    entry = acme(categories=[{"path": CHANNELS, "children": True}])
    approved = approve(account, entry)
    assert re.fullmatch("[0-9a-f]{32}", approved["acme"])
    assert account.plan(entry, approved_plan=approved).steps == ["roles", "users", "tokens"]
    kaltura.add_channel(f"{CHANNELS}>Secret")
    assert account.plan(entry, approved_plan=approved).steps == []


def test_an_approval_to_add_a_call_does_not_cover_undoing_a_change_by_hand(kaltura, account):
    account.apply(acme())
    entry = acme(actions=["user.list"])
    approved = approve(account, entry)
    kaltura.call("categoryUser.delete", categoryId=kaltura.categories[BIOLOGY], userId="svc-acme")
    assert NOT_APPROVED in account.error(entry, approved_plan=approved)


def test_an_unapproved_partner_keeps_its_own_error_and_is_not_even_narrowed(kaltura, account):
    assert "Nowhere" in account.error(acme(categories=["Nowhere"]), approved_plan={})
    account.apply(acme())
    error = account.error(acme(categories=[MEDICINE]), policy={"categories": [BIOLOGY]}, approved_plan={})
    assert ("Outside the policy" in error, list(kaltura.memberships("svc-acme"))) == (True, [BIOLOGY])
