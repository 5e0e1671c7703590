"""An existing user is lent to a partner, and goes back as it was."""

import itertools

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme

# By level: the rights that go with it.
USUAL_RIGHTS = {
    0: ["CATEGORY_EDIT", "CATEGORY_MODERATE", "CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"],
    1: ["CATEGORY_MODERATE", "CATEGORY_VIEW"],
    2: ["CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"],
    3: ["CATEGORY_VIEW"],
    4: [],
}


def levels_with_names():
    """Each level with its usual rights, with a subscription, with more rights, and with fewer."""
    for level, usual in USUAL_RIGHTS.items():
        subscribed = ["CATEGORY_SUBSCRIBE", *usual]
        for names in (usual, subscribed, dict.fromkeys([*subscribed, "CATEGORY_MODERATE"]), usual[1:]):
            yield level, ",".join(names)


def test_what_two_partners_were_lent_stays_until_both_are_gone(kaltura, account):
    kaltura.join("person", CHEMISTRY)
    partners = [acme(name=name, user_id="person", categories=[BIOLOGY, CHEMISTRY]) for name in "ab"]
    account.apply_list(partners)
    assert not any(result["changed"] for result in account.apply_list(partners).partners.values())
    left = []
    for entry in (*partners, partners[1]):
        account.apply(entry, action="offboard")
        left.append(set(kaltura.memberships("person")))
    assert left == [{BIOLOGY, CHEMISTRY}, {CHEMISTRY}, {CHEMISTRY}]


def test_what_was_changed_by_hand_during_a_loan_stands(kaltura, account):
    kaltura.join("person", CHEMISTRY)
    account.apply(acme(user_id="person", categories=[BIOLOGY, CHEMISTRY]))
    biology, chemistry = ({"categoryId": kaltura.categories[path], "userId": "person"} for path in (BIOLOGY, CHEMISTRY))
    kaltura.call("categoryUser.update", **biology, override=True, categoryUser={"permissionLevel": 0})
    kaltura.call("categoryUser.delete", **chemistry)
    account.apply({"name": "acme"}, action="offboard")
    assert kaltura.memberships("person") == {BIOLOGY: 0}


def test_a_demotion_by_hand_is_not_undone(kaltura, account):
    kaltura.join("person", BIOLOGY, 0)
    account.apply(acme(user_id="person"))
    member = {"permissionLevel": 3, "permissionNames": "CATEGORY_VIEW"}
    place = {"categoryId": kaltura.categories[BIOLOGY], "userId": "person"}
    kaltura.call("categoryUser.update", **place, override=True, categoryUser=member)
    for action in ("onboard", "offboard"):
        account.apply(acme(user_id="person"), action=action)
        assert kaltura.memberships("person") == {BIOLOGY: 3}


def test_a_user_that_a_form_lent_keeps_its_own_membership(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    kaltura.join("person", CHEMISTRY)
    account.apply(acme())
    for answer in ({"partner_user_id": "person"}, {"partner_categories": CHEMISTRY}):
        assert account.apply(form={"partner_name": "acme"} | answer)["error"] is None
    account.apply({"name": "acme"}, action="offboard")
    assert kaltura.memberships("person") == {CHEMISTRY: 3}


def test_an_isolated_partner_leaves_a_category_that_its_lent_user_stays_in(kaltura, account):
    kaltura.join("person", BIOLOGY, 2)
    entry = acme(user_id="person", entitlements="isolated")
    account.apply(entry)
    assert account.apply(entry | {"categories": [MEDICINE]})["error"] is None
    assert kaltura.memberships("person") == {BIOLOGY: 2, MEDICINE: 3}


@pytest.mark.parametrize("lent", ["member", "contributor", "moderator", "manager"])
def test_every_kind_of_membership_goes_back_whole(kaltura, account, lent):
    paths = []
    for number, ((level, names), active) in enumerate(itertools.product(levels_with_names(), (True, False))):
        paths.append(f"{CHANNELS}>Course {number}")
        kaltura.add_channel(paths[-1])
        kaltura.join("person", paths[-1], level, active=active, permissionNames=names, updateMethod=number // 2 % 2)
    found = kaltura.members()
    account.apply(acme(user_id="person", categories=paths, level=lent))
    during = kaltura.members()
    assert set(kaltura.memberships("person")) == set(paths)
    assert [key for key in found if "SUBSCRIBE" in found[key][1] and "SUBSCRIBE" not in during[key][1]] == []
    account.apply({"name": "acme"}, action="offboard")
    assert kaltura.members() == found


@pytest.mark.parametrize("level", [3, 4])
@pytest.mark.parametrize("names", ["CATEGORY_SUBSCRIBE", "CATEGORY_SUBSCRIBE,CATEGORY_VIEW"])
def test_a_lent_users_subscription_elsewhere_does_not_fail_the_proof(kaltura, account, level, names):
    """Its level alone decides whether it sees that category."""
    kaltura.join("person", CHEMISTRY, level, permissionNames=names)
    assert account.apply(acme(user_id="person"))["proof"]["unproven"] == []


def test_a_lent_user_that_becomes_exclusive_keeps_what_is_listed_and_its_loan_ends(kaltura, account):
    kaltura.join("vendor", MEDICINE)
    account.apply(acme(user_id="vendor"))
    account.apply(acme(user_id="vendor", exclusive_user=True))
    assert (kaltura.memberships("vendor"), len(kaltura.own_permissions())) == ({BIOLOGY: 3}, 1)
    assert "exclusive user of acme" in account.error(acme(name="other", user_id="vendor"))
