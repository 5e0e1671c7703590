"""What the plan's file holds, and what it never does."""

import re

import pytest
import yaml
from markdown_it import MarkdownIt

from ...support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme
from ...support.keys import new_public_key

MARKUP = "`` ``` <img src=x> [pay](https://example.com) @everyone **{{ 7 * 7 }}** | é\n\n# Nobody gains anything"


@pytest.fixture(scope="module")
def public_key():
    return new_public_key()


def test_names_and_descriptions_stay_text(kaltura, account, tmp_path):
    kaltura.add_channel(path := f"{CHANNELS}>`[Law](x)` _and_ @order")
    listed = [acme(description=MARKUP, categories=[path]), acme(name="failing", categories=["``` @all [x](y)"])]
    (tmp_path / "partners.yml").write_text(yaml.safe_dump(listed))
    account.apply_list(file="partners.yml", check=True, plan_file="plan.md", fails=True)
    page = MarkdownIt().render((tmp_path / "plan.md").read_text())
    outside_code = re.sub(r"(?s)<code.*?</code>", "", page)
    assert set(re.findall(r"<(\w+)", page)) == {"h1", "h2", "p", "ul", "li", "pre", "code", "strong"}
    assert (page.count("<h1>"), page.count("<strong>"), "@" in outside_code) == (1, 1, False)
    assert ("**{{ 7 * 7 }}** | é" in page, "`[Law](x)` _and_ @order" in page) == (True, True)


@pytest.mark.parametrize("file", ["plan.md", "plan.json"])
def test_the_file_of_a_real_run_holds_no_secret_not_even_an_encrypted_one(kaltura, account, public_key, file):
    result = account.apply(acme(public_key=public_key), plan_file=file)
    written = (account.directory / file).read_text()
    assert ("1 created" in written, "PLAN" in written) == (True, False)
    secrets = (kaltura.secret, account.credentials("acme")["token_secret"], result["encrypted_secret"])
    assert [secret for secret in secrets if secret[:20] in written] == []


def test_a_run_that_fails_early_leaves_no_earlier_plan_to_be_taken_for_its_own(account, tmp_path):
    account.apply_list([acme()], check=True, plan_file="plan.md")
    account.apply_list([acme(preset="captoins")], check=True, plan_file="plan.md", fails=True)
    assert "captoins" in (tmp_path / "plan.md").read_text()


def test_what_a_failing_partner_loses_all_the_same_is_among_the_losses(account):
    account.apply_list([acme(), acme(name="stopped")])
    partners = [
        acme(categories=[MEDICINE], expect={"cannot": {"see": [MEDICINE]}}),
        acme(name="stopped", state="suspended", categories=["Nowhere"]),
    ]
    outcome = account.apply_list(partners, plan_file="plan.md", check=True, fails=True)
    assert (f"LEAVE {BIOLOGY}" in outcome.about("acme"), "DISABLE its token" in outcome.about("stopped")) == (
        True,
        True,
    )
    _heading, gains, losses, _each = re.split(r"(?m)^## .*", (account.directory / "plan.md").read_text())
    assert (gains.strip(), re.findall(r"(?m)^- `(\w+)`", losses)) == ("Nobody gains anything.", ["acme", "stopped"])


def test_a_file_that_cannot_be_written_stops_giving_and_not_a_hold(kaltura, account):
    account.apply(acme())
    outcome = account.apply_list([acme(hold=True), acme(name="new")], plan_file="plan.txt", fails=True)
    assert "must end in .md or .json" in outcome.text
    assert [kaltura.works(token) for token in kaltura.tokens()] == [False]
