"""The plan as a file for a pull request."""

import json
import re

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

HOSTILE = "`` <img src=x> [EVIL](https://example.com) @EVIL\n\n```\n# EVIL {{ 7 * 7 }} `"


def planned(ansible, partners, name="plan.md", **options):
    outcome = ansible.role(partners, plan_file=name, **options)
    return outcome, (ansible.directory / name).read_text()


def sections(page):
    return dict(re.findall(r"(?ms)^## ([^\n]+)\n\n(.*?)\n*(?=^## |\Z)", page))


def outside_code(page):
    """What is left to be rendered, by CommonMark's rules for fenced blocks and code spans."""
    without_blocks = re.sub(r"(?ms)^(`{3,})[^`\n]*\n.*?^ {0,3}\1`*$", "", page)
    return re.sub(r"(?<!`)(`+)(?!`).+?(?<!`)\1(?!`)", "", without_blocks)


def test_a_plan_is_written_under_check_with_the_gains_first(ansible, proxy):
    ansible.role([acme(), acme(name="leaving"), acme(name="steady")])
    proxy.seen.clear()
    partners = [
        {"name": "leaving", "state": "absent"},
        acme(categories=[CHEMISTRY]),
        acme(name="steady"),
        acme(name="new"),
    ]
    outcome, page = planned(ansible, partners, check=True)
    parts = sections(page)
    assert (page.splitlines()[0], list(parts)) == (
        "# Partner access: what this would change",
        ["Gains", "Losses", "Each partner"],
    )
    names = {title: re.findall(r"(?m)^- `(\w+)`", parts[title]) for title in ("Gains", "Losses")}
    assert names == {"Gains": ["acme", "new"], "Losses": ["leaving", "acme"]}
    assert (CHEMISTRY in parts["Gains"], BIOLOGY in parts["Losses"], CHEMISTRY in parts["Losses"]) == (
        True,
        True,
        False,
    )
    assert (parts["Each partner"].splitlines()[1:-1], proxy.writes) == (outcome.summary[1:], [])


def test_a_later_run_replaces_the_file_and_says_that_nothing_changed(ansible):
    assert "what this run changed" in planned(ansible, [acme()])[1]
    outcome, page = planned(ansible, [acme()])
    assert (sections(page)["Gains"], sections(page)["Losses"]) == ("Nobody gains anything.", "Nobody loses anything.")
    assert outcome.changed == 0


def test_json_has_the_results_and_says_whether_the_run_fails(kaltura, ansible):
    partners = [acme(description=HOSTILE.replace("{{", "{")), acme(name="lost", categories=["Nowhere"])]
    outcome, content = planned(ansible, partners, "plan.json", check=True, fails=True)
    expected = {"partner_id": kaltura.id, "check_mode": True, "failed": True, "summary": outcome.summary}
    assert json.loads(content) == expected | {"partners": outcome.partners}


def test_names_and_descriptions_stay_text(kaltura, ansible):
    category = kaltura.add_channel("MediaSpace>``` [EVIL](x) `@EVIL")
    partners = [
        acme(name="EVIL_@EVIL_", description=HOSTILE, categories=[category]),
        acme(name="EVIL-lost", categories=["```\u2028# EVIL"]),
    ]
    (ansible.directory / "partners.json").write_text(json.dumps(partners))
    _outcome, page = planned(ansible, [], file="partners.json", check=True, fails=True)
    assert ("{{ 7 * 7 }}" in page, "[EVIL](x)" in page, "**This run fails.**" in outside_code(page)) == (
        True,
        True,
        True,
    )
    assert "EVIL" not in outside_code(page)


@pytest.mark.parametrize("name", ["plan.md", "plan.json"])
def test_it_holds_no_secret_even_encrypted(kaltura, ansible, name):
    key = rsa.generate_private_key(65537, 2048).public_key()
    pem = key.public_bytes(serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()
    outcome, content = planned(ansible, [acme(public_key=pem)], name)
    secrets = [
        kaltura.secret,
        ansible.credentials("acme")["token_secret"],
        outcome.partners["acme"]["encrypted_secret"],
    ]
    assert ("acme" in content, [secret for secret in secrets if secret in content]) == (True, [])


def test_what_a_failing_partner_loses_all_the_same_is_among_the_losses(ansible):
    ansible.role([acme(), acme(name="stopped")])
    partners = [
        acme(categories=[MEDICINE], expect={"cannot": {"see": [MEDICINE]}}),
        acme(name="stopped", state="suspended", categories=["Nowhere"]),
    ]
    outcome, page = planned(ansible, partners, check=True, fails=True)
    assert (f"left {BIOLOGY}" in outcome.about("acme"), "disabled token" in outcome.about("stopped")) == (True, True)
    assert sections(page)["Gains"] == "Nobody gains anything."
    assert re.findall(r"(?m)^- `(\w+)`", sections(page)["Losses"]) == ["acme", "stopped"]


def test_a_file_that_cannot_be_written_stops_giving_and_not_a_hold(kaltura, ansible):
    ansible.partner(acme())
    outcome = ansible.role([acme(hold=True), acme(name="new")], plan_file="plan.txt", fails=True)
    assert "must end in .md or .json" in outcome.text
    assert [kaltura.works(token) for token in kaltura.tokens()] == [False]
