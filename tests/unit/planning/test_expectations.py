"""An expectation meets each kind of change: those that give, those that take, and those that do both."""

from ...support import library
from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, variants

NOT_MEDICINE = {"cannot": {"see": [MEDICINE]}}
NEVER_TRUE = {"can": {"delete": [MEDICINE]}}
NEWS = f"{CHANNELS}>News"


def unmet(result):
    return [(each["verb"], each["target"], each["allowed"]) for each in result["unmet_expectations"]]


def test_they_are_judged_on_the_reach_that_is_planned_and_the_other_partners_go_on(kaltura, account):
    kaltura.add_category(NEWS)
    isolated = acme(strict=True, expect={"can": {"caption": [BIOLOGY]}, "cannot": {"see": [NEWS]}})
    medical = acme(name="medical", categories=[MEDICINE], expect={"can": {"see": [MEDICINE]}})
    for check in (True, False):
        outcome = account.apply_list([isolated, medical], defaults={"expect": NOT_MEDICINE}, check=check, fails=True)
        assert (list(outcome.errors), outcome.line("acme", "expect")) == (["medical"], "")
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-acme"]


def test_a_widening_that_breaks_one_is_refused_and_what_the_same_edit_takes_away_goes(kaltura, account):
    before = {"categories": [BIOLOGY, CHEMISTRY], "expect": {"cannot": {"see": [MEDICINE], "delete": [BIOLOGY]}}}
    edits = [{"categories": [BIOLOGY, MEDICINE]}, {"preset": "content_manager"}, {"entitlements": "ignored"}]
    account.apply_list(variants([{}] * len(edits), **before))
    tokens = kaltura.tokens()
    assert list(account.apply_list(variants(edits, **before), fails=True).errors) == ["p0", "p1", "p2"]
    assert (kaltura.memberships("svc-p0"), kaltura.tokens()) == ({BIOLOGY: 3}, tokens)
    assert not kaltura.may(kaltura.session(account.credentials("p1")), "media.delete")


def test_a_suspended_partner_is_not_resumed_while_one_fails(kaltura, account):
    account.apply(acme(state="suspended", expect=NEVER_TRUE))
    assert "would not hold" in account.error(acme(expect=NEVER_TRUE))
    assert [kaltura.works(token) for token in kaltura.tokens()] == [False]


def test_whatever_takes_access_away_goes_through_although_one_fails(kaltura, account):
    edits = {
        "fewer-places": {"categories": [BIOLOGY]},
        "fewer-calls": {"preset": "read_only"},
        "strict": {"strict": True},
        "shorter": {"expiry": "30d"},
        "one-address": {"allowed_ips": ["127.0.0.1"]},
        "paused": {"state": "suspended"},
        "held": {"hold": True},
        "ended": {"state": "absent"},
    }
    wide = {"categories": [BIOLOGY, CHEMISTRY]}
    account.apply_list([acme(name=name, **wide) for name in edits])
    tokens = {name: account.credentials(name) for name in edits}
    listed = [acme(name=name, expect=NEVER_TRUE, **wide | edit) for name, edit in edits.items()]
    outcome = account.apply_list(listed, fails=True, warns=[OLD_SESSIONS])
    assert (outcome.errors, "does not hold" in outcome.failure) == ({}, True)
    assert [name for name in edits if not outcome.partners[name]["loses"]] == []
    assert [name for name in edits if not kaltura.works(tokens[name])] == ["paused", "held", "ended"]
    assert kaltura.memberships("svc-fewer-places") == {BIOLOGY: 3}
    assert not kaltura.may(kaltura.session(tokens["fewer-calls"]), f"{library.CAPTIONS}.add")


def test_a_change_that_gives_and_takes_still_takes(kaltura, account):
    account.apply_list(variants([{"categories": [BIOLOGY, CHEMISTRY]}, {}]))
    changes = [{"preset": "upload"}, {"allowed_ips": ["192.0.2.1"], "expiry": "2y"}]
    later = variants(changes, categories=[BIOLOGY, MEDICINE], expect=NOT_MEDICINE)
    account.tolerate(OLD_SESSIONS)
    assert list(account.apply_list(later, fails=True).errors) == ["p0", "p1"]
    ks = kaltura.session(account.credentials("p0"))
    assert [kaltura.may(ks, call) for call in ("media.get", "caption_captionasset.add", "media.add")] == [
        True,
        False,
        False,
    ]
    assert kaltura.memberships("svc-p0") == kaltura.memberships("svc-p1") == {BIOLOGY: 3}
    assert not kaltura.works(account.credentials("p1")), "The limit to one address was not applied."


def test_a_token_that_would_gain_and_lose_only_loses(kaltura, account):
    account.apply(acme(session_type="admin", privileges=["sview:*"]))
    (before,) = kaltura.tokens()
    account.tolerate(OLD_SESSIONS)
    changes = {"privileges": ["download:*", "actionslimit:50"], "list_all": False, "session_duration": "1h"}
    account.error(acme(**changes, expiry="2y", expect={"cannot": {"see": [BIOLOGY]}}))
    (after,) = kaltura.tokens()
    had, has = (set(token["sessionPrivileges"].split(",")) for token in (before, after))
    assert (had - has, has - had) == ({"list:*", "sview:*"}, {"actionslimit:50"})
    assert (after["sessionType"], after["sessionDuration"], after["expiry"]) == (0, 3600, before["expiry"])


def test_cannot_covers_the_categories_below_and_can_does_not(kaltura, account):
    kaltura.add_channel(surgery := f"{MEDICINE}>Surgery")
    cases = [
        {"categories": [surgery], "expect": NOT_MEDICINE},
        {"categories": [MEDICINE], "expect": {"can": {"see": [MEDICINE]}}},
    ]
    outcome = account.apply_list(variants(cases), fails=True)
    assert list(outcome.errors) == ["p0"]
    assert outcome.line("p0", "expect") == f"cannot see {MEDICINE} WOULD FAIL: svc-p0 is a member of {surgery}"


def test_an_isolated_partner_is_judged_with_the_context_that_it_is_about_to_get(kaltura, account):
    kaltura.add_category(NEWS)
    kaltura.add_category(f"{BIOLOGY}>Public")
    expectations = [
        {"can": {"see": [BIOLOGY, kaltura.add_entry(BIOLOGY)]}, "cannot": {"see": [NEWS, kaltura.add_entry(NEWS)]}},
        {"cannot": {"see": [f"{BIOLOGY}>Public"]}},
    ]
    partners = variants(({"expect": each} for each in expectations), strict=True)
    for check in (True, False):
        results = account.apply_list(partners, check=check, fails=True).partners
        assert [unmet(result) for result in results.values()] == [[], [("see", f"{BIOLOGY}>Public", True)]]


def test_a_read_that_kaltura_answers_otherwise_fails_the_run(sandbox, kaltura, account):
    entry = library.add_video(kaltura, BIOLOGY)
    kaltura.wait_for_workers()
    partner = acme(expect={"can": {"find": [entry]}})
    assert "NOT PROVEN" in account.apply_list([partner]).line("acme", "note")
    assert unmet(account.apply(partner, fails=True)) == [("find", entry, False)]
    kaltura.wait_for_workers()
    assert "1 expectation on real entries" in account.apply_list([partner]).line("acme", "tried")
