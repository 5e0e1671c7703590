"""What was typed must arrive as it was typed, and be used."""

import pytest
import yaml

from plugins.module_utils._errors import InputError
from plugins.module_utils._partners.variables import preflight
from plugins.module_utils._partners.variables.preflight import Argument, Invocation


def typed(line):
    pairs = [word.split("=") if "=" in word else ("_raw_params", word) for word in line.split()]
    return Argument(line, "", dict(pairs))


def file(content):
    return Argument("@partners.yml", content, yaml.safe_load(content))


def check(playbook, *arguments, tasks=""):
    extra = {name: value for argument in arguments for name, value in argument.variables.items()}
    return preflight.check(Invocation(playbook, arguments, extra, extra, tasks))


@pytest.mark.parametrize(
    ("playbook", "line"),
    [
        ("onboard", "partner_name=acme partner_strict=true partner_access_plan_file=plan.md"),
        ("offboard", "partner_name=acme ansible_user=me awx_job_id=7 kaltura_plan=x"),
        ("explain", "partner_name=acme explain_entry=1_abcd1234 explain_verbs=see explain_verify=true"),
        ("audit", "audit_fail_at=high partner_access_timeout=5"),
    ],
)
def test_variables_that_are_used_pass_in_silence(playbook, line):
    assert check(playbook, typed(line)) == preflight.PreflightResult()


@pytest.mark.parametrize(
    ("playbook", "line", "words"),
    [
        ("onboard", "partner_name=a partner_name=b", "given twice"),
        ("onboard", "partner_name=a partner_hold=", "partner_hold is empty"),
        ("onboard", "partner_name=a partner_categories=A B", "was lost"),
        ("onboard", "partner_name=a partner_strikt=true", "Did you mean partner_strict?"),
        ("onboard", "partner_name=a strict=true", "write partner_strict"),
        ("onboard", "dry_run=true", "add --check"),
        ("onboard", "partner_access_planfile=plan.md", "partner_access_plan_file"),
        ("offboard", "colour=red", "use partner_name"),
        ("offboard", "partner_name=a partner_access_action=onboard", "contradicts"),
        ("audit", "partner_name=a", "whole account"),
        ("explain", "explain_verb=see", "Did you mean explain_verbs?"),
        ("explain", "entry_id=1_abcd1234", "Did you mean explain_entry?"),
    ],
)
def test_a_slip_that_could_change_what_is_acted_on_is_refused(playbook, line, words):
    assert words in check(playbook, typed(line)).refusal


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["partner_name=a colour=red"], "does not use the variable colour"),
        (["partner_name=a audit_html=r.html"], "does not use the variable audit_html"),
        (["partner_name=a partner_state="], "partner_state is empty"),
        (["partner_name=a partner_expiry=1y", "partner_expiry=2y"], "keeps only the last"),
    ],
)
def test_a_harmless_slip_is_a_warning(lines, words):
    findings = check("onboard", *map(typed, lines))
    assert (findings.refusal, [words in warning for warning in findings.warnings]) == ("", [True])


def test_a_users_own_variable_counts_as_used_through_a_template_or_a_delivery_task():
    own = file("until: 1y\nexpires: '{{ until }}'\nvault: x\npartner_expiry: '{{ expires }}'\n")
    assert check("onboard", own, tasks="- debug: {msg: '{{ vault }}'}") == preflight.PreflightResult()


def test_a_second_list_that_drops_the_first_stops_giving_and_refuses_a_report():
    lists = [file(f"partner_access_partners: [{{name: {name}}}]") for name in "ab"]
    findings = check("onboard", *lists)
    assert (findings.refusal, [file_mistake.key for file_mistake in findings.file_mistakes]) == (
        "",
        ["partner_access_partners"],
    )
    assert "given twice" in check("audit", *lists).refusal


def test_an_answer_that_ansible_made_a_number_is_kept_as_typed():
    answers = Argument("@extravars", "partner_name: !unsafe '007'\n", {"partner_name": 7})
    assert check("onboard", answers).typed == {"partner_name": "007"}


def test_a_near_miss_of_a_role_variable_is_refused_wherever_it_was_set():
    preflight.check_role_variables(["partner_access_policy", "partner_access_my_own"])
    with pytest.raises(InputError, match='Did you mean "partner_access_policy"'):
        preflight.check_role_variables(["partner_access_polcy"])
