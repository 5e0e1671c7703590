"""What a change to one partner gives to those that share its user or its role."""

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.in_process import form
from ...support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme


def test_what_another_partner_gains_through_a_pasted_user_is_said(account, live):
    assert "ALSO GO TO acme" in account.apply_list([acme(name="b", user_id="svc-acme", categories=[MEDICINE])]).text


def test_what_another_partner_gains_when_a_shared_users_membership_is_reactivated_is_said(kaltura, account):
    entry = acme(categories=[BIOLOGY, CHEMISTRY])
    account.apply(entry)
    account.apply(acme(name="search", user_id="svc-acme"))
    kaltura.call("categoryUser.deactivate", categoryId=kaltura.categories[CHEMISTRY], userId="svc-acme")
    assert "its user ALSO GO TO search" in account.apply_list([entry]).about("acme")
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3, CHEMISTRY: 3}


@pytest.mark.parametrize("state", ["present", "suspended"])
def test_what_a_partner_gains_with_another_role_is_said(kaltura, account, state):
    account.tolerate(OLD_SESSIONS)
    account.apply(acme(preset=None, role=kaltura.add_role("Theirs", "PLAYLIST_BASE")))
    assert "It GAINS" in account.apply_list([acme(preset="content_manager", state=state)]).text


def test_what_a_shared_user_loses_is_said_of_the_others(kaltura, account):
    account.apply(acme())
    account.apply(acme(name="search", user_id="svc-acme"))
    assert "its user ALSO GO TO search" in account.apply_list([acme(categories=[], privacy_context="MediaSpace")]).text
    assert "ALSO STOPS search" in account.apply_list(form=form(hold=True)).text
    assert not kaltura.works(account.credentials("search"))
    assert "ALSO GO TO search" in account.apply_list(form=form(hold=False)).text
