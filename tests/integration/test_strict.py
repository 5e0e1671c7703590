"""strict: true, wherever it can be written, and what adding and removing it does to a partner."""

import yaml

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, variants
from ..support.strict import EXTRA, add_news, left_open

FORM = {"partner_name": "acme", "partner_preset": "captions", "partner_categories": BIOLOGY, "partner_expiry": "1y"}


def test_a_form_sets_it_an_empty_answer_keeps_it_and_so_does_a_rotation(kaltura, ansible):
    news = add_news(kaltura)
    ansible.run("mediaops.kaltura.onboard", **FORM, partner_strict="true")
    assert ansible.run("mediaops.kaltura.onboard", **FORM, partner_strict="").changed == 0
    ansible.run("mediaops.kaltura.rotate", partner_name="acme")
    assert left_open(kaltura, ansible.credentials("acme"), news) == (False, False)
    ansible.tolerate(OLD_SESSIONS)
    lifted = ansible.run("mediaops.kaltura.onboard", **FORM, partner_strict="false", partner_entitlements="enforced")
    assert ("GAINS" in lifted.text, left_open(kaltura, ansible.credentials("acme"), news)) == (True, (True, True))


def test_the_export_keeps_it_and_onboarding_the_export_changes_nothing(arrange, ansible):
    changes = [{}, {"preset": "upload"}, {"entitlements": "enforced"}, {"actions": [EXTRA]}, {"strict": None}]
    arrange.partners(variants(changes, strict=True))
    ansible.run("mediaops.kaltura.export")
    listed = yaml.safe_load((ansible.directory / "partners.yml").read_text())["partner_access_partners"]
    assert sorted(entry["name"] for entry in listed if entry.get("strict")) == ["p0", "p1", "p2", "p3"]
    assert ansible.role(file="partners.yml").changed == 0
