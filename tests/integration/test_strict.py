"""strict: true, wherever it can be written, and what adding and removing it does to a partner."""

import yaml

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, acme, variants

NEWS, EXTRA = f"{CHANNELS}>News", "metadata_metadata.get"
FORM = {"partner_name": "acme", "partner_preset": "captions", "partner_categories": BIOLOGY, "partner_expiry": "1y"}


def left_open(kaltura, ansible, name, open_entry):
    """Whether the partner gets an entry of an open category, and whether it has a call that its job does not need."""
    ks = kaltura.session(ansible.credentials(name))
    return kaltura.gets(ks, open_entry), kaltura.refusal(EXTRA, ks, id=0) != "SERVICE_FORBIDDEN"


def add_news(kaltura):
    kaltura.add_category(NEWS)
    return kaltura.add_entry(NEWS)


def test_adding_the_line_narrows_that_partner_alone_and_removing_it_is_a_widening(kaltura, arrange, ansible):
    news, ours, other = add_news(kaltura), kaltura.add_entry(BIOLOGY), acme(name="other")
    arrange.partners([acme(), other])
    token = ansible.credentials("acme")

    added = ansible.role([acme(strict=True), other], warns=[OLD_SESSIONS])
    assert (added.partners["acme"]["gains"], added.partners["other"]["changed"]) == ([], False)
    assert "open categories" in added.line("acme", "LOSES")
    assert [left_open(kaltura, ansible, name, news) for name in ("acme", "other")] == [(False, False), (True, True)]
    assert kaltura.gets(kaltura.session(token), ours)
    assert ansible.role([acme(strict=True), other]).changed == 0

    ansible.tolerate(OLD_SESSIONS)
    plan = ansible.role([acme(), other], check=True)
    assert ("open categories" in plan.line("acme", "GAINS"), plan.partners["acme"]["loses"]) == (True, [])
    ansible.role([acme(), other])
    assert (left_open(kaltura, ansible, "acme", news), kaltura.own_contexts(BIOLOGY)) == ((True, True), [])


def test_the_defaults_can_say_it_and_what_an_entry_says_by_name_beats_it(kaltura, ansible):
    news = add_news(kaltura)
    cases = [
        ({}, (False, False)),
        ({"strict": False}, (True, True)),
        ({"entitlements": "enforced"}, (True, False)),
        ({"actions": [EXTRA]}, (False, True)),
    ]
    results = ansible.role(variants(changes for changes, _ in cases), defaults={"strict": True}).partners
    assert [left_open(kaltura, ansible, name, news) for name in results] == [found for _, found in cases]


def test_a_spreadsheet_has_a_column_for_it(kaltura, ansible):
    news = add_news(kaltura)
    rows = [f"{name},captions,{cell},{BIOLOGY},1y" for name, cell in (("a", "yes"), ("b", "TRUE"), ("c", ""))]
    (ansible.directory / "partners.csv").write_text("\n".join(["Name,Preset,Strict,Categories,Expiry", *rows]))
    ansible.role(file="partners.csv")
    assert [left_open(kaltura, ansible, name, news) for name in "abc"] == [(False, False), (False, False), (True, True)]


def test_a_form_sets_it_an_empty_answer_keeps_it_and_so_does_a_rotation(kaltura, ansible):
    news = add_news(kaltura)
    ansible.run("mediaops.kaltura.onboard", **FORM, partner_strict="true")
    assert ansible.run("mediaops.kaltura.onboard", **FORM, partner_strict="").changed == 0
    ansible.run("mediaops.kaltura.rotate", partner_name="acme")
    assert left_open(kaltura, ansible, "acme", news) == (False, False)
    ansible.tolerate(OLD_SESSIONS)
    lifted = ansible.run("mediaops.kaltura.onboard", **FORM, partner_strict="false", partner_entitlements="enforced")
    assert ("GAINS" in lifted.text, left_open(kaltura, ansible, "acme", news)) == (True, (True, True))


def test_a_policy_can_demand_it_and_still_lets_an_older_partner_be_narrowed(kaltura, arrange, ansible, modules):
    kaltura.add_role("Reader", "PLAYLIST_BASE")
    arrange.partners([acme(name="older"), acme(name="lapsing", strict=True)])
    refused = [
        acme(name="lapsing"),
        acme(name="plain"),
        acme(name="not-isolated", strict=True, entitlements="enforced"),
        acme(name="everywhere", strict=True, categories=None, entitlements="ignored"),
        acme(name="borrowed-role", strict=True, preset=None, role="Reader"),
    ]
    passing, policy = [acme(strict=True), acme(name="older", preset="read_only")], {"strict": True}
    errors = ansible.role(refused + passing, policy=policy, fails=True, warns=[OLD_SESSIONS]).errors
    assert [name for name, error in errors.items() if "strict" in error] == [entry["name"] for entry in refused]
    assert len(errors) == len(refused)
    findings = modules.ok("kaltura_audit_info", policy=policy)["findings"]
    assert [each["token_name"] for each in findings if each["code"] == "outside_policy"] == ["older"]


def test_the_export_keeps_it_and_onboarding_the_export_changes_nothing(arrange, ansible):
    changes = [{}, {"preset": "upload"}, {"entitlements": "enforced"}, {"actions": [EXTRA]}, {"strict": None}]
    arrange.partners(variants(changes, strict=True))
    ansible.run("mediaops.kaltura.export")
    listed = yaml.safe_load((ansible.directory / "partners.yml").read_text())["partner_access_partners"]
    assert sorted(entry["name"] for entry in listed if entry.get("strict")) == ["p0", "p1", "p2", "p3"]
    assert ansible.role(file="partners.yml").changed == 0
