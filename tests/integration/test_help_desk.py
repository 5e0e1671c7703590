"""The template explain, as the AWX set-up makes it and as a help desk launches it."""

import json

from ..support.kaltura import BIOLOGY, MEDICINE
from .test_awx import ONBOARD, Jobs
from .test_awx_setup import all_sent, set_up


def test_a_help_desk_can_launch_only_explain_which_answers_in_the_jobs_output_and_shows_no_secret(
    kaltura, proxy, tmp_path_factory
):
    made = set_up(tmp_path_factory.mktemp("set-up"), awx_help_desk="Help desk")
    (role,) = all_sent(made, "Give the teams their roles")
    assert (role["teams"], role["role"], role["job_templates"]) == (["Help desk"], "execute", ["Kaltura: explain"])
    (template,) = [each for each in all_sent(made, "Create the job templates") if each["name"] == "Kaltura: explain"]
    assert (template["playbook"], template["ask_variables_on_launch"]) == ("playbooks/explain.yml", False)
    unanswered = template["extra_vars"] | {question["variable"]: "" for question in template["survey_spec"]["spec"]}

    awx, entry = Jobs(kaltura, proxy, tmp_path_factory.mktemp("jobs")), kaltura.add_entry(MEDICINE)
    awx.launch("onboard", **ONBOARD)
    awx.launch("explain", **unanswered | {"partner_name": "acme", "explain_entry": entry, "explain_verify": True})
    awx.launch("explain", **unanswered | {"explain_category": MEDICINE})
    onboarded, about_one, about_all = (output_of(awx, job) for job in range(3))
    assert f"    in      {BIOLOGY}" in onboarded
    assert f"  NO    see       svc-acme is not a member of {MEDICINE} (the entry's only category) (tried)" in about_one
    assert f"0 of 1 token can reach {MEDICINE}." in about_all
    assert awx.leaks() == set()


def output_of(awx, job):
    """AWX shows only what a job's events hold."""
    events = [json.loads(path.read_text()) for path in awx.directory.glob(f"artifacts/{job}/job_events/*.json")]
    return [line for event in events for line in event["stdout"].splitlines()]
