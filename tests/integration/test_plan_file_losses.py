"""A partner that fails can still be stopped or narrowed, and a reviewer has to see that."""

import re

from ..support.kaltura import BIOLOGY, MEDICINE, acme


def test_what_a_failing_partner_loses_all_the_same_is_among_the_losses(arrange, ansible):
    arrange.partners([acme(), acme(name="stopped")])
    partners = [
        acme(categories=[MEDICINE], expect={"cannot": {"see": [MEDICINE]}}),
        acme(name="stopped", state="suspended", categories=["Nowhere"]),
    ]
    outcome = ansible.role(partners, plan_file="plan.md", check=True, fails=True)
    assert (f"left {BIOLOGY}" in outcome.about("acme"), "disabled token" in outcome.about("stopped")) == (True, True)
    _heading, gains, losses, _each = re.split(r"(?m)^## .*", (ansible.directory / "plan.md").read_text())
    assert (gains.strip(), re.findall(r"(?m)^- `(\w+)`", losses)) == ("Nobody gains anything.", ["acme", "stopped"])


def test_a_file_that_cannot_be_written_stops_giving_and_not_a_hold(kaltura, arrange, ansible):
    arrange.partner(acme())
    outcome = ansible.role([acme(hold=True), acme(name="new")], plan_file="plan.txt", fails=True)
    assert "must end in .md or .json" in outcome.text
    assert [kaltura.works(token) for token in kaltura.tokens()] == [False]
