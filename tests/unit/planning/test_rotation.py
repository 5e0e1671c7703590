"""Which partners a rotation reaches, and in what state it leaves them."""

from ...support.in_process import form
from ...support.kaltura import acme, variants

DAY = 86400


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


def test_a_renewal_that_would_not_hold_is_said_before_it_happens(kaltura, account):
    entry = acme(expiry=str(kaltura.now() + 20 * DAY))
    account.apply(entry)
    assert "SAME DAY" in account.apply_list(form=form(), action="rotate", check=True).text
    assert "write there: expiry: 1y" in account.apply_list(form=form(expiry="1y"), action="rotate").text
    plan = account.apply_list([entry], check=True)
    assert ([each["code"] for each in plan.partners["acme"]["loses"]], "To keep: expiry:" in plan.text) == (
        ["time"],
        True,
    )


def test_a_vendor_who_is_late_gets_more_time_even_after_the_grace_has_lapsed(sandbox, kaltura, account):
    def let_pass(seconds):
        sandbox.world.clock_offset += seconds
        kaltura.ks = kaltura.login()

    entry = acme(grace="1d")
    account.apply(entry)
    old = account.credentials("acme")
    assert "no old token" in account.apply_list(form=form(extend_grace="7d"), action="rotate", fails=True).text
    account.apply(entry, action="rotate")
    let_pass(2 * DAY)
    assert not kaltura.works(old)
    assert "give partner_extend_grace instead" in account.apply_list(form=form(), action="rotate", check=True).text

    account.apply_list(form=form(extend_grace="7d"), action="rotate")
    let_pass(6 * DAY)
    assert (account.apply(entry)["changed"], kaltura.works(old), len(kaltura.tokens())) == (False, True, 2)
    let_pass(2 * DAY)
    account.apply(entry)
    assert (kaltura.works(old), len(kaltura.tokens())) == (False, 1)


def test_a_rotation_that_has_revoked_an_old_token_gives_no_advice_on_keeping_it(sandbox, kaltura, account):
    entry = acme(grace="1d")
    old = account.apply(entry)["token_id"]
    account.apply(entry, action="rotate")
    sandbox.world.clock_offset += 2 * DAY
    kaltura.ks = kaltura.login()
    rotation = account.apply_list(form=form(), action="rotate")
    assert (f"REVOKES the old token {old}." in rotation.text, "partner_extend_grace" in rotation.text) == (True, False)


def test_a_rotation_that_is_not_repeated_says_so_in_the_summary(kaltura, account, live):
    assert "NOT ROTATED" not in account.apply_list(form=form(), action="rotate").text
    again = account.apply_list(form=form(grace="1h"), action="rotate", warns=["not rotated again"])
    assert ("NOT ROTATED" in again.text, len(kaltura.tokens())) == (True, 3)


def test_rotating_says_that_an_edit_of_the_entry_is_not_applied(kaltura, account):
    edits = [
        {"allowed_ips": ["192.0.2.4"]},
        {"preset": "read_only"},
        {"categories": ["No such category"]},
        {"state": "suspended"},
        {"state": "absent"},
    ]
    edited = [*variants(edits), {"name": "held", "hold": True}]
    names = [*(entry["name"] for entry in edited), "zenith"]
    account.apply_list([acme(name=name) for name in names])
    tokens = [account.credentials(name) for name in names]
    listed = [*edited, acme(name="zenith", expiry="2y", grace="1d")]
    outcome = account.apply_list(listed, action="rotate", fails=True)
    assert f"NOT STOPPED: {', '.join(names[3:6])}." in outcome.text
    assert [outcome.about(name).count("NOT APPLIED") for name in names] == [1] * len(edited) + [0]
    assert (outcome.about("zenith")[0], outcome.text.count("NOT APPLIED")) == ("~", len(edited))
    assert all(map(kaltura.works, tokens))


def test_rotating_an_expired_partner_fails_with_the_way_on(kaltura, account):
    kaltura.call("appToken.update", id=account.apply(acme())["token_id"], appToken={"expiry": 1700000000})
    assert "partner_expiry" in account.apply_list(form=form(), action="rotate", fails=True, warns=["expired at"]).text
    account.apply_list(form=form(expiry="1y", grace=0), action="rotate")
    assert (kaltura.works(account.credentials("acme")), len(kaltura.tokens())) == (True, 1)
