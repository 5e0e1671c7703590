"""Which partners a rotation reaches, and in what state it leaves them."""

from ...support.kaltura import acme


def test_rotating_by_name_keeps_a_suspended_partner_suspended(kaltura, account):
    before = account.apply(acme())
    account.apply({"name": "acme", "state": "suspended"})
    after = account.apply({"name": "acme", "grace": 0}, action="rotate")
    assert (after["state"], after["token_id"] != before["token_id"]) == ("suspended", True)
    assert not kaltura.works(account.credentials("acme"))
    account.apply(acme())
    assert kaltura.works(account.credentials("acme"))


def test_rotating_an_unknown_name_fails(account):
    assert "no token to rotate" in account.error({"name": "acme"}, action="rotate")


def test_naming_a_partner_rotates_it_whatever_its_schedule(kaltura, account):
    account.apply(acme())
    leaked = account.credentials("acme")
    assert not account.apply(acme(rotate_after="90d"), action="rotate")["changed"]
    account.apply(acme(rotate_after="90d"), action="rotate", form={"partner_name": "acme", "partner_grace": "0"})
    assert (kaltura.works(leaked), kaltura.works(account.credentials("acme"))) == (False, True)


def test_rotating_an_expired_partner_of_a_list_is_not_green(kaltura, account):
    account.tolerate("Give it a later expiry")
    kaltura.call("appToken.update", id=account.apply(acme())["token_id"], appToken={"expiry": kaltura.now() - 100})
    assert "has expired" in account.error("acme", action="rotate")
