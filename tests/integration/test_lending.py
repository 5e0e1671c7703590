"""What a partner is given through somebody else's user is taken back, and nothing else is."""

from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme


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
