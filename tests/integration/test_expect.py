"""An entry's expectations: judged before the first write and on every later run, and never in the way of a stop."""

import pytest

from ..support import library
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, variants

NOT_MEDICINE = {"cannot": {"see": [MEDICINE]}}
NEVER_TRUE = {"can": {"delete": [MEDICINE]}}
NEWS = f"{CHANNELS}>News"


def open_up(kaltura, path):
    kaltura.call("category.update", id=kaltura.categories[path], category={"privacy": 1})


@pytest.mark.parametrize("check", [True, False], ids=["plan", "run"])
def test_one_that_fails_or_cannot_be_decided_keeps_a_partner_from_being_made(kaltura, ansible, proxy, check):
    kaltura.add_category(NEWS)
    without_a_file = kaltura.add_entry(BIOLOGY)
    cases = [
        ({"cannot": {"see": [BIOLOGY]}}, f"cannot see {BIOLOGY} WOULD FAIL: svc-p0 is a member of {BIOLOGY}"),
        ({"can": {"caption": [MEDICINE]}}, f"can caption {MEDICINE} WOULD FAIL: svc-p1 is not a member of {MEDICINE}"),
        ({"cannot": {"see": [NEWS]}}, f"cannot see {NEWS} WOULD FAIL: {NEWS} is open"),
        ({"can": {"thumbAsset.add": [BIOLOGY]}}, "WOULD FAIL: its role lacks thumbAsset.add"),
        ({"can": {"play": [without_a_file]}}, "CANNOT BE DECIDED: the entry is not ready"),
        ({"cannot": {"see": [f"{CHANNELS}>Medicin"]}}, f'Did you mean "{MEDICINE}"'),
        ({"cannot": {"see": ["1_abcd1234"]}}, "CANNOT BE DECIDED: this account has no entry 1_abcd1234"),
    ]
    outcome = ansible.role(variants({"expect": expect} for expect, _ in cases), check=check, fails=True)
    for name, (_, words) in zip(outcome.errors, cases, strict=True):
        assert words in outcome.line(name, "expect")
    assert proxy.writes == []


def test_a_form_cannot_widen_a_partner_past_what_its_list_expects(kaltura, arrange, ansible):
    listed = [acme(expect=NOT_MEDICINE)]
    arrange.partners(listed)
    outcome = ansible.onboard(listed, partner_name="acme", partner_categories=MEDICINE, fails=True)
    assert outcome.line("acme", "expect").startswith(f"cannot see {MEDICINE} WOULD FAIL")
    assert MEDICINE not in kaltura.memberships("svc-acme")


def test_an_emergency_does_not_wait_for_one_that_fails(kaltura, arrange, ansible):
    arrange.partner(acme())
    leaked, listed = ansible.credentials("acme"), {"partner_access_partners": [acme(expect=NEVER_TRUE)]}
    ansible.run("mediaops.kaltura.rotate", partner_name="acme", partner_grace="0", **listed, fails=None)
    successor = ansible.credentials("acme")
    assert (kaltura.works(leaked), kaltura.works(successor)) == (False, True)
    ansible.run("mediaops.kaltura.onboard", partner_name="acme", partner_hold=True, **listed)
    assert not kaltura.works(successor)
    ansible.run("mediaops.kaltura.offboard", partner_name="acme", **listed)
    assert kaltura.tokens() == []


def test_the_nightly_check_notices_when_somebody_opens_a_category(kaltura, arrange, ansible, proxy):
    listed = [acme(expect=NOT_MEDICINE), acme(name="isolated", strict=True, expect=NOT_MEDICINE)]
    arrange.partners(listed)
    assert ansible.role(listed, check=True, fail_on_drift=True).changed == 0
    open_up(kaltura, MEDICINE)
    proxy.seen.clear()
    for check in (True, False):
        outcome = ansible.role(listed, check=check, fails=True)
        assert outcome.line("acme", "expect").startswith(f"cannot see {MEDICINE} FAILS: {MEDICINE} is open")
        assert outcome.failure.startswith("What is expected of acme does not hold.")
    assert proxy.writes == []


def test_the_proof_tries_the_reads_on_the_real_entries_and_no_write(kaltura, ansible, proxy):
    ours, theirs = kaltura.add_entry(BIOLOGY), kaltura.add_entry(MEDICINE)
    expect = {"can": {"see": [ours, BIOLOGY], "caption": [ours]}, "cannot": {"see": [theirs], "delete": [ours]}}
    outcome = ansible.role([acme(expect=expect)])
    assert "2 expectations on real entries, as planned" in outcome.line("acme", "tried")
    tried = [seen for seen in proxy.seen if "ks" in seen.body and seen.body.get("entryId") in (ours, theirs)]
    by_acme = [seen for seen in tried if kaltura.call("session.get", session=seen.body["ks"])["userId"] == "svc-acme"]
    assert {seen.body["entryId"] for seen in by_acme} == {ours, theirs}
    assert {seen.action.rpartition(".")[2] for seen in by_acme} == {"get"}


def test_a_read_that_kaltura_lets_through_against_the_plan_fails_the_run(kaltura, ansible, proxy):
    entry = kaltura.add_entry(MEDICINE)

    def publish_it_after_the_plan(seen, _):
        if "appToken.add" in seen.calls:
            library.publish(kaltura, entry, BIOLOGY)

    proxy.fault = publish_it_after_the_plan
    outcome = ansible.role([acme(expect={"cannot": {"see": [entry]}})], fails=True)
    assert outcome.line("acme", "expect").startswith(f"cannot see {entry} FAILS")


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
