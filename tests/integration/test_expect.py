"""An entry's expectations stop what would break them, and nothing that takes access away."""

import pytest

from ..support import library
from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, variants

NEWS = f"{CHANNELS}>News"
NOT_MEDICINE = {"cannot": {"see": [MEDICINE]}}


def unmet(result):
    return [(each["verb"], each["target"], each["allowed"]) for each in result["unmet_expectations"]]


def open_up(kaltura, path):
    kaltura.call("category.update", id=kaltura.categories[path], category={"privacy": 1})
    kaltura.wait_for_workers()


@pytest.mark.parametrize("check", [True, False], ids=["plan", "run"])
def test_one_that_fails_or_cannot_be_decided_keeps_a_partner_from_being_made(kaltura, ansible, proxy, check):
    entry = kaltura.add_entry(BIOLOGY)
    cases = [
        ({"can": {"caption": [CHEMISTRY]}}, ("caption", CHEMISTRY, False)),
        ({"cannot": {"see": [entry]}}, ("see", entry, True)),
        ({"cannot": {"captionAsset.add": [BIOLOGY]}}, ("captionAsset.add", BIOLOGY, True)),
        ({"cannot": {"play": [entry]}}, ("play", entry, None)),
        ({"cannot": {"see": ["1_nosuch00"]}}, ("see", "1_nosuch00", None)),
        ({"cannot": {"see": [f"{CHANNELS}>Lwa"]}}, ("see", f"{CHANNELS}>Lwa", None)),
    ]
    outcome = ansible.role(variants({"expect": expect} for expect, _found in cases), check=check, fails=True)
    assert [unmet(result) for result in outcome.partners.values()] == [[found] for _expect, found in cases]
    assert outcome.line("p0", "expect") == f"can caption {CHEMISTRY} FAILS: svc-p0 is not a member of {CHEMISTRY}"
    assert ("CANNOT BE DECIDED" in outcome.line("p4", "expect"), proxy.writes) == (True, [])


def test_the_defaults_add_to_each_entrys_own_and_hold_up_no_other_partner(kaltura, ansible):
    own = {"expect": {"can": {"caption": [BIOLOGY]}}}
    partners = variants([own, own | {"categories": [BIOLOGY, MEDICINE]}, own | {"categories": [CHEMISTRY]}])
    results = ansible.role(partners, defaults={"expect": NOT_MEDICINE}, fails=True).partners
    assert [unmet(each) for each in results.values()] == [[], [("see", MEDICINE, True)], [("caption", BIOLOGY, False)]]
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-p0"]


def test_one_that_fails_keeps_a_partner_from_being_widened_in_any_way(kaltura, ansible, proxy):
    widenings = [
        ({}, {"categories": [BIOLOGY, CHEMISTRY]}),
        ({}, {"preset": ["captions", "upload"]}),
        ({}, {"expiry": "2y"}),
        ({}, {"session_type": "admin"}),
        ({"state": "suspended"}, {}),
        ({"preset": "upload"}, {"preset": "upload", "level": "contributor"}),
        ({"strict": True}, {}),
    ]
    ansible.role(variants(before for before, _after in widenings))
    proxy.seen.clear()
    wider = variants((after for _before, after in widenings), expect={"can": {"see": [MEDICINE]}})
    outcome = ansible.role(wider, fails=True)
    assert ["given nothing" in error for error in outcome.errors.values()] == [True] * len(widenings)
    assert proxy.writes == []


def test_one_that_fails_never_blocks_a_narrowing_a_suspension_or_an_offboarding(kaltura, ansible):
    stops = [{"state": "suspended"}, {"hold": True}, {"state": "absent"}]
    narrowings = [{"categories": [BIOLOGY]}, {"preset": "read_only"}, {"strict": True}, {"allowed_ips": ["127.0.0.1"]}]
    shared = {"categories": [BIOLOGY, CHEMISTRY]}
    ansible.role(variants([{}] * 7, **shared))
    tokens = [ansible.credentials(f"p{number}") for number in range(7)]
    later = variants(stops + narrowings, **shared, expect={"can": {"see": [MEDICINE]}})
    outcome = ansible.role(later, fails=True, warns=[OLD_SESSIONS])
    assert (outcome.errors, "What is expected of p3, p4, p5, p6 does not hold" in outcome.failure) == ({}, True)
    assert [kaltura.works(token) for token in tokens] == [False] * 3 + [True] * 4
    assert ansible.role(variants(stops + narrowings, **shared)).changed == 0


def test_a_change_that_gives_and_takes_still_takes(kaltura, ansible):
    ansible.role(variants([{"categories": [BIOLOGY, CHEMISTRY]}, {}]))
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


def test_a_converged_run_notices_an_opened_category_which_an_isolated_partner_does_not_reach(kaltura, ansible, proxy):
    partners = variants([{}, {"strict": True}], expect=NOT_MEDICINE | {"can": {"caption": [BIOLOGY]}})
    ansible.role(partners)
    open_up(kaltura, MEDICINE)
    proxy.seen.clear()
    outcome = ansible.role(partners, check=True, fails=True)
    assert [unmet(result) for result in outcome.partners.values()] == [[("see", MEDICINE, True)], []]
    assert ("is open to every session" in outcome.line("p0", "expect"), proxy.writes) == (True, [])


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


def test_the_proof_tries_the_reads_on_the_real_entries(kaltura, ansible, proxy):
    own, hidden = kaltura.add_entry(BIOLOGY), kaltura.add_entry(MEDICINE)
    outcome = ansible.role([acme(expect={"can": {"see": [own], "caption": [own]}, "cannot": {"see": [hidden]}})])
    assert "2 expectations on real entries" in outcome.line("acme", "tried")
    answers = [seen.answer.decode() for seen in proxy.seen if seen.action.lower() == "baseentry.get"]
    assert ["ENTRY_ID_NOT_FOUND" in answer for answer in answers] == [False, True]
    assert library.assets(kaltura, library.CAPTIONS, own) == []


def test_a_read_that_kaltura_answers_otherwise_fails_the_run(sandbox, kaltura, ansible):
    entry = library.add_video(kaltura, BIOLOGY)
    kaltura.wait_for_workers()
    partner = acme(expect={"can": {"find": [entry]}})
    assert "NOT PROVEN" in ansible.role([partner]).line("acme", "note")
    assert unmet(ansible.partner(partner, fails=True)) == [("find", entry, False)]
    kaltura.wait_for_workers()
    assert "1 expectation on real entries" in ansible.role([partner]).line("acme", "tried")
