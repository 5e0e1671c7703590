"""The output is short enough to be read whole."""

import json
import re

import pytest

from plugins.module_utils._rules.presets import PRESETS

from ..support.kaltura import acme
from .test_awx import ONBOARD, Jobs

EMERGENCIES = {
    "hold": ("onboard", {"partner_hold": "true"}, "SUSPENDED and on hold"),
    "rotation": ("rotate", {}, "token works until"),
    "rotation without grace": ("rotate", {"partner_grace": "0"}, "revoked token"),
    "offboarding": ("offboard", {}, "it has no access now"),
}


@pytest.mark.parametrize("level", ["member", "manager"])
@pytest.mark.parametrize(("strict", "most"), [(True, 7), (False, 9)], ids=["strict", "plain"])
def test_a_new_partner_with_any_preset_takes_a_few_short_lines(ansible, strict, most, level):
    ansible.tolerate("can change memberships")
    outcome = ansible.role([acme(name=f"acme-{name}", preset=name, strict=strict, level=level) for name in PRESETS])
    blocks = [outcome.about(f"acme-{name}") for name in PRESETS]
    assert [block for block in blocks if len(block.splitlines()) > most] == []
    assert [line for line in outcome.summary if len(line) > 120] == []
    assert outcome.text.count("anonymous_access") == 1
    assert (outcome.text.count("would close") > 0) is not strict


@pytest.mark.parametrize("strict", [False, True], ids=["enforced", "isolated"])
@pytest.mark.parametrize(("playbook", "answers", "words"), EMERGENCIES.values(), ids=EMERGENCIES)
def test_an_emergency_prints_at_most_45_lines_in_all(ansible, playbook, answers, words, strict):
    ansible.partner(acme(strict=strict))
    outcome = ansible.run(f"mediaops.kaltura.{playbook}", partner_name="acme", **answers)
    assert words in outcome.text
    assert len(outcome.output.splitlines()) <= 45, outcome.output


def test_the_summary_is_printed_once_as_plain_lines_and_a_terminal_obeys_no_name_in_it(kaltura, ansible):
    kaltura.add_channel('MediaSpace>"Bio"\x9b2J\u2028logy')
    outcome = ansible.onboard([acme(categories=[kaltura.categories['MediaSpace>"Bio"\x9b2J\u2028logy']])])
    assert [line for line in outcome.output.splitlines() if "Bio" in line] == ['    in      MediaSpace>"Bio" 2J logy']


def test_a_jobs_output_in_awx_has_the_summary_as_plain_lines(kaltura, proxy, tmp_path):
    Jobs(kaltura, proxy, tmp_path).launch("onboard", **ONBOARD)
    # AWX shows a job's output from its events, in the order of their counters.
    events = [json.loads(path.read_text()) for path in tmp_path.glob("artifacts/*/job_events/*.json")]
    output = "\n".join(event["stdout"] for event in sorted(events, key=lambda event: event["counter"]))
    assert re.search(r"(?m)^\+ acme, until [\d-]+\r?\n    can     read entries", output)
