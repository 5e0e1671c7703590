"""``strict`` in each place where it can be written, and what adding and removing it does."""

import yaml

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, acme, variants

NEWS = f"{CHANNELS}>News"
EXTRA = "caption_captionasset.geturl"


def closed(kaltura, ansible, name, open_entry):
    """Whether the partner's own session is refused an extra of its preset, and an entry of an open category."""
    ks = kaltura.session(ansible.credentials(name))
    assert kaltura.may(ks, "caption_captionasset.add")
    return kaltura.refusal(EXTRA, ks, id="0_none") == "SERVICE_FORBIDDEN", not kaltura.gets(ks, open_entry)


def add_open_entry(kaltura):
    kaltura.add_category(NEWS)
    return kaltura.add_entry(NEWS)


def test_it_is_a_key_of_the_entry_the_spreadsheet_the_defaults_and_the_form(kaltura, ansible):
    entry = add_open_entry(kaltura)
    (ansible.directory / "p.csv").write_text(
        f"Name,Preset,Categories,Expiry,Strict\nsheet,captions,{BIOLOGY},1y,TRUE\n"
    )
    ansible.role([acme(name="entry", strict=True), acme(name="plain")], file="p.csv")
    ansible.role([acme(name="default"), acme(name="excepted", strict=False)], defaults={"strict": True})
    answers = {f"partner_{key}": value for key, value in acme(name="form", categories=BIOLOGY, strict="yes").items()}
    ansible.run("mediaops.kaltura.onboard", **answers)
    found = {
        name: closed(kaltura, ansible, name, entry)
        for name in ("entry", "sheet", "default", "form", "plain", "excepted")
    }
    assert found == dict.fromkeys(found, (True, True)) | dict.fromkeys(["plain", "excepted"], (False, False))


def test_what_an_entry_sets_by_name_stays(kaltura, ansible):
    entry = add_open_entry(kaltura)
    ansible.role(variants([{"actions": [EXTRA]}, {"entitlements": "enforced"}], strict=True))
    assert [closed(kaltura, ansible, name, entry) for name in ("p0", "p1")] == [(False, True), (True, False)]


def test_a_partner_changes_only_when_it_is_added_and_taking_it_away_is_a_gain(kaltura, ansible):
    entry = add_open_entry(kaltura)
    ansible.partner(acme())
    assert ansible.role([acme(strict=False)]).changed == 0
    added = ansible.partner(acme(strict=True), warns=[OLD_SESSIONS])
    assert (added["gains"], closed(kaltura, ansible, "acme", entry)) == ([], (True, True))
    assert {"open_categories", "calls"} <= {each["code"] for each in added["loses"]}
    plan = ansible.role([acme()], check=True, warns=[OLD_SESSIONS])
    assert (plan.partners["acme"]["gains"], plan.partners["acme"]["loses"]) == (added["loses"], [])
    assert "the open categories" in plan.line("acme", "GAINS")


def test_a_policy_can_demand_it_and_is_not_satisfied_by_the_word_alone(kaltura, ansible):
    kaltura.add_role("Reader", "PLAYLIST_BASE")
    ansible.role([acme(name="old"), acme(name="loosened", strict=True)])
    evasions = [
        {"strict": False},
        {"entitlements": "enforced"},
        {"entitlements": "ignored"},
        {"preset": None, "role": "Reader"},
    ]
    evasions += [{"categories": None, "entitlements": "ignored"}]
    partners = [
        acme(name="old"),
        acme(name="new", strict=True),
        acme(name="loosened"),
        *variants(evasions, strict=True),
    ]
    errors = ansible.role(partners, policy={"strict": True}, fails=True).errors
    assert list(errors) == ["loosened", "p0", "p1", "p2", "p3", "p4"]
    assert all("strict: true" in error for error in errors.values())


def test_the_export_keeps_it_and_onboarding_the_export_changes_nothing(ansible):
    changes = [{}, {"preset": "upload"}, {"entitlements": "enforced"}, {"actions": [EXTRA]}, {"strict": None}]
    ansible.role(variants(changes, strict=True))
    ansible.run("mediaops.kaltura.export")
    listed = yaml.safe_load((ansible.directory / "partners.yml").read_text())["partner_access_partners"]
    found = {entry["name"]: (entry["preset"], entry.get("strict")) for entry in listed}
    assert found == dict.fromkeys(["p0", "p2", "p3"], (["captions"], True)) | {
        "p1": (["upload"], True),
        "p4": (["captions"], None),
    }
    assert ansible.role(file="partners.yml").changed == 0
