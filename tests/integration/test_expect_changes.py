"""An expectation meets each kind of change: those that give, those that give and take, and those still under way."""

from ..support import library
from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, variants

NEWS = f"{CHANNELS}>News"
NOT_MEDICINE = {"cannot": {"see": [MEDICINE]}}


def unmet(result):
    return [(each["verb"], each["target"], each["allowed"]) for each in result["unmet_expectations"]]


def test_one_that_fails_keeps_a_partner_from_being_widened_in_any_way(kaltura, arrange, ansible, proxy):
    widenings = [
        ({}, {"categories": [BIOLOGY, CHEMISTRY]}),
        ({}, {"preset": ["captions", "upload"]}),
        ({}, {"expiry": "2y"}),
        ({}, {"session_type": "admin"}),
        ({"state": "suspended"}, {}),
        ({"preset": "upload"}, {"preset": "upload", "level": "contributor"}),
        ({"strict": True}, {}),
    ]
    arrange.partners(variants(before for before, _after in widenings))
    proxy.seen.clear()
    wider = variants((after for _before, after in widenings), expect={"can": {"see": [MEDICINE]}})
    outcome = ansible.role(wider, fails=True)
    assert ["given nothing" in error for error in outcome.errors.values()] == [True] * len(widenings)
    assert proxy.writes == []


def test_a_change_that_gives_and_takes_still_takes(kaltura, arrange, ansible):
    arrange.partners(variants([{"categories": [BIOLOGY, CHEMISTRY]}, {}]))
    changes = [{"preset": "upload"}, {"allowed_ips": ["192.0.2.1"], "expiry": "2y"}]
    later = variants(changes, categories=[BIOLOGY, MEDICINE], expect=NOT_MEDICINE)
    ansible.tolerate(OLD_SESSIONS)
    assert list(ansible.role(later, fails=True).errors) == ["p0", "p1"]
    ks = kaltura.session(ansible.credentials("p0"))
    assert [kaltura.may(ks, call) for call in ("media.get", "caption_captionasset.add", "media.add")] == [
        True,
        False,
        False,
    ]
    assert kaltura.memberships("svc-p0") == kaltura.memberships("svc-p1") == {BIOLOGY: 3}
    assert not kaltura.works(ansible.credentials("p1")), "The limit to one address was not applied."


def test_a_token_that_would_gain_and_lose_only_loses(kaltura, arrange, ansible):
    arrange.partner(acme(session_type="admin", privileges=["sview:*"]))
    (before,) = kaltura.tokens()
    ansible.tolerate(OLD_SESSIONS)
    changes = {"privileges": ["download:*", "actionslimit:50"], "list_all": False, "session_duration": "1h"}
    ansible.error(acme(**changes, expiry="2y", expect={"cannot": {"see": [BIOLOGY]}}))
    (after,) = kaltura.tokens()
    had, has = (set(token["sessionPrivileges"].split(",")) for token in (before, after))
    assert (had - has, has - had) == ({"list:*", "sview:*"}, {"actionslimit:50"})
    assert (after["sessionType"], after["sessionDuration"], after["expiry"]) == (0, 3600, before["expiry"])


def test_cannot_covers_the_categories_below_and_can_does_not(kaltura, ansible):
    kaltura.add_channel(surgery := f"{MEDICINE}>Surgery")
    cases = [
        {"categories": [surgery], "expect": NOT_MEDICINE},
        {"categories": [MEDICINE], "expect": {"can": {"see": [MEDICINE]}}},
    ]
    outcome = ansible.role(variants(cases), fails=True)
    assert list(outcome.errors) == ["p0"]
    assert outcome.line("p0", "expect") == f"cannot see {MEDICINE} WOULD FAIL: svc-p0 is a member of {surgery}"


def test_an_isolated_partner_is_judged_with_the_context_that_it_is_about_to_get(kaltura, ansible):
    kaltura.add_category(NEWS)
    kaltura.add_category(f"{BIOLOGY}>Public")
    expectations = [
        {"can": {"see": [BIOLOGY, kaltura.add_entry(BIOLOGY)]}, "cannot": {"see": [NEWS, kaltura.add_entry(NEWS)]}},
        {"cannot": {"see": [f"{BIOLOGY}>Public"]}},
    ]
    partners = variants(({"expect": each} for each in expectations), strict=True)
    for check in (True, False):
        results = ansible.role(partners, check=check, fails=True).partners
        assert [unmet(result) for result in results.values()] == [[], [("see", f"{BIOLOGY}>Public", True)]]


def test_a_read_that_kaltura_answers_otherwise_fails_the_run(sandbox, kaltura, ansible):
    entry = library.add_video(kaltura, BIOLOGY)
    kaltura.wait_for_workers()
    partner = acme(expect={"can": {"find": [entry]}})
    assert "NOT PROVEN" in ansible.role([partner]).line("acme", "note")
    assert unmet(ansible.partner(partner, fails=True)) == [("find", entry, False)]
    kaltura.wait_for_workers()
    assert "1 expectation on real entries" in ansible.role([partner]).line("acme", "tried")
