"""What a partner is given through somebody else's user is taken back, and nothing else is."""

import itertools

import pytest

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme

# By level: the rights that go with it.
USUAL_RIGHTS = {
    0: ["CATEGORY_EDIT", "CATEGORY_MODERATE", "CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"],
    1: ["CATEGORY_MODERATE", "CATEGORY_VIEW"],
    2: ["CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"],
    3: ["CATEGORY_VIEW"],
    4: [],
}


def test_a_lent_user_is_returned_as_it_was_found(kaltura, ansible):
    kaltura.join("person", BIOLOGY, 0)
    kaltura.join("person", CHEMISTRY, 3)
    kaltura.call("user.add", user={"id": "other"})
    found, profile = kaltura.memberships("person"), kaltura.user("person")["description"]
    listed = [BIOLOGY, {"path": CHEMISTRY, "level": "contributor"}, MEDICINE]
    ansible.onboard([acme(user_id="person", categories=listed)])
    assert kaltura.memberships("person") == {BIOLOGY: 0, CHEMISTRY: 2, MEDICINE: 3}
    ansible.onboard([acme(user_id="person", categories=listed[:2])])
    assert kaltura.memberships("person") == {BIOLOGY: 0, CHEMISTRY: 2}
    ansible.onboard([acme(user_id="other", categories=listed)], warns=["keep its old privileges"])
    assert (kaltura.memberships("person"), len(kaltura.memberships("other"))) == (found, 3)
    ansible.run("mediaops.kaltura.offboard", partner_name="acme")
    assert (kaltura.memberships("other"), kaltura.own_permissions(), kaltura.user("person")["description"]) == (
        {},
        [],
        profile,
    )


def test_what_two_partners_were_lent_stays_until_both_are_gone(kaltura, ansible):
    kaltura.join("person", CHEMISTRY)
    partners = [acme(name=name, user_id="person", categories=[BIOLOGY, CHEMISTRY]) for name in "ab"]
    ansible.role(partners)
    assert not any(result["changed"] for result in ansible.role(partners).partners.values())
    left = []
    for entry in (*partners, partners[1]):
        ansible.partner(entry, action="offboard")
        left.append(set(kaltura.memberships("person")))
    assert left == [{BIOLOGY, CHEMISTRY}, {CHEMISTRY}, {CHEMISTRY}]


def test_what_was_changed_by_hand_during_a_loan_stands(kaltura, arrange, ansible):
    kaltura.join("person", CHEMISTRY)
    arrange.partner(acme(user_id="person", categories=[BIOLOGY, CHEMISTRY]))
    biology, chemistry = ({"categoryId": kaltura.categories[path], "userId": "person"} for path in (BIOLOGY, CHEMISTRY))
    kaltura.call("categoryUser.update", **biology, override=True, categoryUser={"permissionLevel": 0})
    kaltura.call("categoryUser.delete", **chemistry)
    ansible.partner({"name": "acme"}, action="offboard")
    assert kaltura.memberships("person") == {BIOLOGY: 0}


def test_a_demotion_by_hand_is_not_undone(kaltura, arrange, ansible):
    kaltura.join("person", BIOLOGY, 0)
    arrange.partner(acme(user_id="person"))
    member = {"permissionLevel": 3, "permissionNames": "CATEGORY_VIEW"}
    place = {"categoryId": kaltura.categories[BIOLOGY], "userId": "person"}
    kaltura.call("categoryUser.update", **place, override=True, categoryUser=member)
    for action in ("onboard", "offboard"):
        ansible.partner(acme(user_id="person"), action=action)
        assert kaltura.memberships("person") == {BIOLOGY: 3}


def test_a_user_that_a_form_lent_keeps_its_own_membership(kaltura, arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    kaltura.join("person", CHEMISTRY)
    arrange.partner(acme())
    for answer in ({"partner_user_id": "person"}, {"partner_categories": CHEMISTRY}):
        assert ansible.partner(form={"partner_name": "acme"} | answer)["error"] is None
    ansible.partner({"name": "acme"}, action="offboard")
    assert kaltura.memberships("person") == {CHEMISTRY: 3}


def test_an_isolated_partner_leaves_a_category_that_its_lent_user_stays_in(kaltura, arrange, ansible):
    kaltura.join("person", BIOLOGY, 2)
    entry = acme(user_id="person", entitlements="isolated")
    arrange.partner(entry)
    assert ansible.partner(entry | {"categories": [MEDICINE]})["error"] is None
    assert kaltura.memberships("person") == {BIOLOGY: 2, MEDICINE: 3}


def levels_with_names():
    """Each level with its usual rights, with a subscription, with more rights, and with fewer."""
    for level, usual in USUAL_RIGHTS.items():
        subscribed = ["CATEGORY_SUBSCRIBE", *usual]
        for names in (usual, subscribed, dict.fromkeys([*subscribed, "CATEGORY_MODERATE"]), usual[1:]):
            yield level, ",".join(names)


@pytest.mark.parametrize("lent", ["member", "contributor", "moderator", "manager"])
def test_every_kind_of_membership_goes_back_whole(kaltura, ansible, lent):
    paths = []
    for number, ((level, names), active) in enumerate(itertools.product(levels_with_names(), (True, False))):
        paths.append(f"{CHANNELS}>Course {number}")
        kaltura.add_channel(paths[-1])
        kaltura.join("person", paths[-1], level, active=active, permissionNames=names, updateMethod=number // 2 % 2)
    found = kaltura.members()
    ansible.partner(acme(user_id="person", categories=paths, level=lent))
    during = kaltura.members()
    assert set(kaltura.memberships("person")) == set(paths)
    assert [key for key in found if "SUBSCRIBE" in found[key][1] and "SUBSCRIBE" not in during[key][1]] == []
    ansible.partner({"name": "acme"}, action="offboard")
    assert kaltura.members() == found


@pytest.mark.parametrize("level", [3, 4])
@pytest.mark.parametrize("names", ["CATEGORY_SUBSCRIBE", "CATEGORY_SUBSCRIBE,CATEGORY_VIEW"])
def test_a_lent_users_subscription_elsewhere_does_not_fail_the_proof(kaltura, ansible, level, names):
    """Its level alone decides whether it sees that category."""
    kaltura.join("person", CHEMISTRY, level, permissionNames=names)
    assert ansible.partner(acme(user_id="person"))["proof"]["unproven"] == []
