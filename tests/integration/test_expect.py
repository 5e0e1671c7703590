"""An entry's expectations: judged before the first write and on every later run, and never in the way of a stop."""

import pytest

from ..support import library
from ..support.ansible import OLD_SESSIONS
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


def test_they_are_judged_on_the_reach_that_is_planned_and_the_other_partners_go_on(kaltura, ansible):
    kaltura.add_category(NEWS)
    isolated = acme(strict=True, expect={"can": {"caption": [BIOLOGY]}, "cannot": {"see": [NEWS]}})
    medical = acme(name="medical", categories=[MEDICINE], expect={"can": {"see": [MEDICINE]}})
    for check in (True, False):
        outcome = ansible.role([isolated, medical], defaults={"expect": NOT_MEDICINE}, check=check, fails=True)
        assert (list(outcome.errors), outcome.line("acme", "expect")) == (["medical"], "")
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-acme"]


def test_a_spreadsheet_has_one_on_each_line_of_a_cell(ansible):
    cell = f"can caption: {BIOLOGY}\ncannot see: {CHEMISTRY}"
    sheet = f'Name,Preset,Categories,Expiry,Expect\nacme,captions,"{BIOLOGY}\n{CHEMISTRY}",1y,"{cell}"\n'
    (ansible.directory / "partners.csv").write_text(sheet)
    outcome = ansible.role(file="partners.csv", check=True, fails=True)
    assert outcome.line("acme", "expect") == f"cannot see {CHEMISTRY} WOULD FAIL: svc-acme is a member of {CHEMISTRY}"


def test_a_widening_that_breaks_one_is_refused_and_what_the_same_edit_takes_away_goes(kaltura, arrange, ansible):
    before = {"categories": [BIOLOGY, CHEMISTRY], "expect": {"cannot": {"see": [MEDICINE], "delete": [BIOLOGY]}}}
    edits = [{"categories": [BIOLOGY, MEDICINE]}, {"preset": "content_manager"}, {"entitlements": "ignored"}]
    arrange.partners(variants([{}] * len(edits), **before))
    tokens = kaltura.tokens()
    assert list(ansible.role(variants(edits, **before), fails=True).errors) == ["p0", "p1", "p2"]
    assert (kaltura.memberships("svc-p0"), kaltura.tokens()) == ({BIOLOGY: 3}, tokens)
    assert not kaltura.may(kaltura.session(ansible.credentials("p1")), "media.delete")


def test_a_form_cannot_widen_a_partner_past_what_its_list_expects(kaltura, arrange, ansible):
    listed = [acme(expect=NOT_MEDICINE)]
    arrange.partners(listed)
    outcome = ansible.onboard(listed, partner_name="acme", partner_categories=MEDICINE, fails=True)
    assert outcome.line("acme", "expect").startswith(f"cannot see {MEDICINE} WOULD FAIL")
    assert MEDICINE not in kaltura.memberships("svc-acme")


def test_a_suspended_partner_is_not_resumed_while_one_fails(kaltura, arrange, ansible):
    arrange.partner(acme(state="suspended", expect=NEVER_TRUE))
    assert "would not hold" in ansible.error(acme(expect=NEVER_TRUE))
    assert [kaltura.works(token) for token in kaltura.tokens()] == [False]


def test_whatever_takes_access_away_goes_through_although_one_fails(kaltura, arrange, ansible):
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
    arrange.partners([acme(name=name, **wide) for name in edits])
    tokens = {name: ansible.credentials(name) for name in edits}
    listed = [acme(name=name, expect=NEVER_TRUE, **wide | edit) for name, edit in edits.items()]
    outcome = ansible.role(listed, fails=True, warns=[OLD_SESSIONS])
    assert (outcome.errors, "does not hold" in outcome.failure) == ({}, True)
    assert [name for name in edits if not outcome.partners[name]["loses"]] == []
    assert [name for name in edits if not kaltura.works(tokens[name])] == ["paused", "held", "ended"]
    assert kaltura.memberships("svc-fewer-places") == {BIOLOGY: 3}
    assert not kaltura.may(kaltura.session(tokens["fewer-calls"]), f"{library.CAPTIONS}.add")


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
