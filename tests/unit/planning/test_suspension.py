"""A suspension stops the partner that was meant, whatever else is wrong."""

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.in_process import form
from ...support.kaltura import BIOLOGY, BOTH, WIDE, acme, fleet, variants


def test_a_mistake_in_the_entry_does_not_hold_up_a_suspension(kaltura, account):
    account.apply(acme())
    assert "was not found" in account.error(acme(state="suspended", categories=[99999999]))
    assert not kaltura.works(account.credentials("acme"))


def test_a_name_alone_suspends_without_taking_on_the_defaults(kaltura, account):
    account.apply(acme(preset="read_only"))
    wide = {"preset": "content_manager", "entitlements": "account_default", "expiry": "1y"}
    result = account.apply({"name": "acme", "state": "suspended"}, defaults=wide)
    assert (result["changes"], result["sessions_stopped"]) == (["blocked user", "disabled token"], True)
    assert "no token to suspend" in account.error({"name": "acem", "state": "suspended"})


def test_no_mistake_that_the_first_look_finds_holds_up_a_suspension(kaltura, account):
    mistakes = [{}, {"preset": None, "role": "Nobody"}, {"user_id": "nobody"}]
    names = list(account.apply_list(variants([{"privileges": ["actionslimit:900"]}] * 3)).partners)
    sessions = [kaltura.session(account.credentials(name)) for name in names]
    assert list(account.apply_list(variants(mistakes, state="suspended"), fails=True).errors) == names
    assert not any(map(kaltura.is_live, sessions))


def test_a_borrower_does_not_unblock_a_suspended_partners_user(kaltura, account):
    account.apply(acme())
    session = kaltura.session(account.credentials("acme"))
    account.apply_list([acme(state="suspended"), acme(name="b", user_id="svc-acme")])
    assert not kaltura.is_live(session)


@pytest.mark.parametrize(
    ("stop", "strict"), [({"hold": True}, False), ({"state": "suspended"}, True), ({"state": "suspended"}, False)]
)
def test_stopping_a_whole_entry_with_a_misspelt_name_names_the_partner(kaltura, account, live, stop, strict):
    outcome = account.apply_list([acme(name="zennith", **stop)], must_exist=strict, fails=True)
    assert 'Did you mean "zenith"' in outcome.text
    assert (live(), len(kaltura.tokens())) == (["acme", "zenith"], 2)


def test_a_new_partner_may_start_on_hold_beside_a_listed_one_of_a_similar_name(account, live):
    results = account.apply_list([*BOTH, acme(name="zenith-2", hold=True)]).partners
    assert (results["zenith-2"]["state"], live()) == ("suspended", ["acme", "zenith"])


def test_a_name_between_two_partners_suggests_both(account):
    account.apply_list([acme(), acme(name="acme-eu")])
    error = account.error({"name": "acmee", "hold": True})
    assert ('"acme"' in error, '"acme-eu"' in error) == (True, True)


@pytest.mark.parametrize("then", [{"user_id": "person"}, {}], ids=["lent", "earlier"])
def test_suspended_is_not_printed_while_sessions_go_on(kaltura, account, then):
    account.tolerate(OLD_SESSIONS)
    kaltura.call("user.add", user={"id": "person"})
    account.apply(acme(user_id="person"))
    ks = kaltura.session(account.credentials("acme"))
    account.apply(acme(**then))
    outcome = account.apply_list([{"name": "acme", "state": "suspended"}], warns=["cannot be stopped"] * len(then))
    assert ("SUSPENDED" in outcome.text, "LIVE ONES GO ON" in outcome.text, kaltura.is_live(ks)) == (False, True, True)
    assert not outcome.partners["acme"]["sessions_stopped"]


def test_partners_that_the_list_lacks(kaltura, account):
    account.apply_list(fleet(2))
    for unlisted in ("ignore", "report", "fail", "suspend"):
        outcome = account.apply_list(fleet(1), unlisted=unlisted, fails=unlisted == "fail")
        assert kaltura.works(account.credentials("partner-1")) == (unlisted != "suspend"), unlisted
        assert ("Not in the list: partner-1." in outcome.text) == (unlisted != "ignore")


def test_an_empty_list_a_form_or_a_typo_never_suspends_anybody(kaltura, account):
    account.apply_list(fleet(3))
    account.apply_list([], unlisted="suspend")
    account.apply_list(fleet(1), unlisted="suspend", form={"partner_name": "partner-0"})
    account.apply_list(
        [*fleet(1, presett="x"), {"name": "partner-2", "state": "absent"}], unlisted="suspend", fails=True
    )
    assert [kaltura.works(account.credentials(f"partner-{number}")) for number in (0, 1)] == [True, True]


def test_a_partial_entry_that_suspends_takes_nothing_from_the_defaults(kaltura, account):
    before = account.apply(acme(preset="read_only"))
    account.apply_list([{"name": "acme", "state": "suspended", "description": "late"}], defaults=WIDE)
    assert kaltura.tokens()[0]["description"].startswith("late\n")
    after = account.apply_list(form=form(state="present")).partners["acme"]
    assert (after["state"], after["actions"], kaltura.memberships("svc-acme")) == (
        "present",
        before["actions"],
        {BIOLOGY: 3},
    )


def test_a_hand_made_token_is_stopped_as_the_message_says(kaltura, account):
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", description="Zoom")
    hold = {"name": "zoom", "hold": True}
    assert "as partner_token_id" in account.apply_list(form=form(**hold), fails=True).text
    account.apply_list(form=form(**hold, token_id=token["id"]), warns=["live ones"])
    assert not kaltura.works(token)
