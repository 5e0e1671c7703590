"""The summary is printed as plain lines, wherever the playbook runs."""

import json
import re

from ..support.kaltura import acme
from .test_awx import ONBOARD, Jobs


def test_the_summary_is_printed_once_as_plain_lines_and_a_terminal_obeys_no_name_in_it(kaltura, ansible):
    kaltura.add_channel('MediaSpace>"Bio"\x9b2J\u2028logy')
    outcome = ansible.onboard([acme(categories=[kaltura.categories['MediaSpace>"Bio"\x9b2J\u2028logy']])])
    assert [line for line in outcome.output.splitlines() if "Bio" in line] == ['    in      MediaSpace>"Bio" 2J logy']


def test_a_jobs_output_in_awx_has_the_summary_as_plain_lines(kaltura, proxy, tmp_path):
    Jobs(kaltura, proxy, tmp_path).launch("onboard", **ONBOARD)
    # AWX shows a job's output from its events, in the order of their counters.
    events = [json.loads(path.read_text()) for path in tmp_path.glob("artifacts/*/job_events/*.json")]
    output = "\n".join(event["stdout"] for event in sorted(events, key=lambda event: event["counter"]))
    # AWX cuts a long event, so no two lines share one.
    assert any(re.fullmatch(r"\+ acme, until [\d-]+", event["stdout"].strip()) for event in events)
    assert re.search(r"(?m)^\+ acme, until [\d-]+\r?\n    can     read entries", output)
