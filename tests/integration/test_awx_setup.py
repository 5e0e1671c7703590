"""The AWX set-up as its playbook sends it, held to the rules by which AWX's API validates such data."""

import dataclasses
import re
import subprocess
from pathlib import Path

import jinja2
import pytest
import yaml

from plugins.module_utils._access.policy import Policy
from plugins.module_utils._model.membership import LEVELS
from plugins.module_utils._model.permissions.presets import PRESETS
from plugins.module_utils._partners.spec import partner_spec
from plugins.module_utils._partners.variables import variable_names
from plugins.modules.kaltura_audit_info import ARGUMENTS as AUDIT

from ..support.ansible import BIN, ROOT, Ansible
from ..support.kaltura import acme

# No AWX runs here, so each of its modules is an action that returns the options it was given.
ECHO = """
from ansible.plugins.action import ActionBase

class ActionModule(ActionBase):
    def run(self, tmp=None, task_vars=None):
        return {"sent": self._task.args}
"""
CHOICES = {
    "partner_preset": [*PRESETS, "captions, download"],
    "partner_entitlements": ["enforced", "isolated"],
    "partner_hold": ["true", "false"],
    "partner_strict": ["true", "false"],
    "partner_level": list(LEVELS),
    "partner_state": [state for state in partner_spec.STATES if state != "absent"],
    "audit_fail_at": list(AUDIT["threshold"]["choices"]),
}


def set_up(directory, fails=False, jinja_answer=None, **variables):
    actions = directory / "ansible_collections/awx/awx/plugins/action"
    actions.mkdir(parents=True)
    for module in yaml.safe_load((ROOT / ".ansible-lint").read_text())["mock_modules"]:
        (actions / f"{module.rpartition('.')[2]}.py").write_text(ECHO)
    if jinja_answer:
        (actions / "settings.py").write_text(ECHO.replace('{"sent": self._task.args}', repr(jinja_answer)))
    env = {"ANSIBLE_COLLECTIONS_PATH": str(directory), "KALTURA_PARTNER_ID": "123", "KALTURA_ADMIN_SECRET": "f00d" * 8}
    setup = ROOT / "playbooks/awx/setup.yml"
    outcome = Ansible(directory, env).run(setup, "-vvv", fails=fails, awx_scm_url="file:///project", **variables)
    assert "f00d" * 8 not in outcome.output
    return outcome


def all_sent(outcome, task):
    return [result["sent"] for result in outcome.result(task)["results"] if "sent" in result]


@pytest.fixture(scope="module")
def sent(tmp_path_factory):
    outcome = set_up(tmp_path_factory.mktemp("awx"))
    return {
        "type": outcome.result("Create the credential type")["sent"],
        "templates": all_sent(outcome, "Create the job templates")[:6],
        "removed": [
            *all_sent(outcome, "Remove the job templates that are no longer wanted"),
            outcome.result("Remove the workflow")["sent"],
        ],
        "schedule": all_sent(outcome, "Create the schedules")[0],
    }


def test_the_credential_type(sent):
    inputs, injectors = sent["type"]["inputs"], sent["type"]["injectors"]
    ids = [field["id"] for field in inputs["fields"]]
    assert set(inputs) == {"fields", "required"}
    assert set(inputs["required"]) <= set(ids)
    for field in inputs["fields"]:
        assert {"id", "label"} <= set(field) <= {"id", "label", "type", "help_text", "secret", "default"}
        assert field.get("secret", False) == field["id"].endswith("secret")
    render = jinja2.Environment(undefined=jinja2.StrictUndefined).from_string
    values = {
        name: render(template).render({field: field for field in ids}) for name, template in injectors["env"].items()
    }
    assert values == {f"KALTURA_{field.upper()}": field for field in ids}


def test_the_surveys_ask_for_what_the_playbooks_take(sent):
    assert [template["playbook"] for template in sent["templates"]] == [
        f"playbooks/{name}.yml" for name in ("onboard", "rotate", "offboard", "audit", "explain", "onboard")
    ]
    choices = {}
    for template in sent["templates"]:
        playbook, survey = (ROOT / template["playbook"]).read_text(), template["survey_spec"]
        assert re.search(r"^\s*-?\s*(hosts|(ansible\.builtin\.)?import_playbook):", playbook, re.MULTILINE)
        assert all(isinstance(survey[key], str) for key in ("name", "description"))
        variables = [question["variable"] for question in survey["spec"]]
        assert len(set(variables)) == len(variables) > 0
        for question in survey["spec"]:
            name = question["variable"]
            assert name in variable_names.taken_by(Path(template["playbook"]).stem)
            assert question["type"] in ("text", "textarea", "multiplechoice")
            assert isinstance(question["question_name"], str)
            assert question["required"] is (name == "partner_name" and template["name"].endswith("onboard"))
            assert all(isinstance(question.get(key, 0), int) for key in ("min", "max"))
            assert "default" not in question or name.startswith("audit_")
            if question["type"] == "multiplechoice":
                choices[name] = question["choices"]
                assert question.get("default", choices[name][0]) in choices[name]
    assert choices == CHOICES


def test_a_form_that_is_sent_empty_ends_and_rotates_nobody(sent, ansible, proxy):
    by_id = [each for each in sent["templates"] if "partner_token_id" in str(each["survey_spec"])]
    assert [each["name"] for each in by_id] == ["Kaltura: rotate", "Kaltura: offboard", "Kaltura: hold"]
    for template in by_id:
        variables = template["extra_vars"] | {"partner_access_partners": [acme()]}
        assert "partner_name is missing" in ansible.run(ROOT / template["playbook"], **variables, fails=True).failure
    assert proxy.writes == []


def test_the_nightly_job_applies_the_list_in_place_of_checking_it(tmp_path):
    outcome = set_up(tmp_path, awx_nightly_apply=True, awx_extra_vars={"partner_access_file": "partners.yml"})
    templates = {each["name"]: each for each in all_sent(outcome, "Create the job templates")}
    scheduled = [each["unified_job_template"] for each in all_sent(outcome, "Create the schedules")]
    assert (templates["Kaltura: apply list"]["job_type"], "Kaltura: drift" in templates) == ("run", False)
    assert "Kaltura: apply list" in scheduled


def test_the_schedule(sent):
    assert re.fullmatch(r"DTSTART:\d{8}T\d{6}Z RRULE:FREQ=WEEKLY;INTERVAL=1;BYDAY=[A-Z]{2}", sent["schedule"]["rrule"])
    assert sent["schedule"]["unified_job_template"] == sent["templates"][3]["name"]
    assert all(answer in CHOICES[name] for name, answer in sent["schedule"]["extra_data"].items())


def test_the_set_up_knows_every_key_of_a_policy():
    (play,) = yaml.safe_load((ROOT / "playbooks/awx/setup.yml").read_text())
    assert play["vars"]["__awx_policy_keys"] == [each.name for each in dataclasses.fields(Policy)]


def test_a_new_set_up_is_safe_by_default(sent):
    for template in sent["templates"]:
        assert template["extra_vars"]["partner_access_policy"] == {"pin_keys": True, "need_destination": True}
        assert (template["extra_vars"]["partner_access_must_exist"], template["ask_variables_on_launch"]) == (
            True,
            False,
        )


def test_a_set_up_without_approval_or_a_list_leaves_no_template_with_an_older_policy(sent):
    assert [(each["name"].removeprefix("Kaltura: "), each["state"]) for each in sent["removed"]] == [
        (name, "absent") for name in ("plan", "apply", "drift", "apply list", "onboard with approval")
    ]


def test_a_policy_shapes_the_survey_and_approval_leaves_no_way_round(tmp_path):
    policy = {"presets": ["upload"], "actions": ["media.count"], "levels": ["member"], "entitlements": ["isolated"]}
    teams = {"awx_launchers": "Launchers", "awx_approvers": "Approvers"}
    outcome = set_up(
        tmp_path,
        partner_access_policy=policy,
        awx_approval=True,
        awx_extra_vars={"partner_access_file": "p.csv"},
        **teams,
    )
    templates = {each["name"].removeprefix("Kaltura: "): each for each in all_sent(outcome, "Create the job templates")}
    assert all(each["extra_vars"]["partner_access_policy"].items() >= policy.items() for each in templates.values())
    workflow = outcome.result("Create the workflow")["sent"]
    assert (workflow["survey_spec"]["spec"], workflow["ask_variables_on_launch"]) == (
        templates["onboard"]["survey_spec"]["spec"],
        False,
    )
    offered = {question["variable"]: question.get("choices") for question in workflow["survey_spec"]["spec"]}
    assert [offered[f"partner_{key}"] for key in ("preset", "actions", "level", "entitlements")] == list(
        policy.values()
    )
    assert [(templates[name]["job_type"], templates[name]["ask_job_type_on_launch"]) for name in ("plan", "drift")] == [
        ("check", False)
    ] * 2
    assert templates["apply"]["extra_vars"]["partner_access_approved_plan"] == "{{ kaltura_plan | default({}) }}"
    (execute,) = [each for each in all_sent(outcome, "Give the teams their roles") if each["role"] == "execute"]
    assert execute["job_templates"] == ["Kaltura: rotate", "Kaltura: offboard", "Kaltura: hold"]
    taken = outcome.result("Take back the Execute on onboard that a set-up without approval gave")["sent"]
    assert (taken["job_templates"], taken["state"]) == (["Kaltura: onboard"], "absent")
    assert len(all_sent(outcome, "Create the schedules")) == 3


def test_a_mistyped_policy_is_not_set_up(tmp_path):
    assert "takes the keys" in set_up(tmp_path, fails=True, partner_access_policy={"preset": ["upload"]}).output


def test_ansible_builder_accepts_the_example_definition(tmp_path):
    definition = ROOT / "playbooks/examples/execution-environment.yml"
    subprocess.run(
        [BIN / "ansible-builder", "create", "-f", definition, "-c", tmp_path], check=True, capture_output=True
    )
    version = re.search(r"^version: (.+)", (ROOT / "galaxy.yml").read_text(), re.MULTILINE)[1]
    assert f"mediaops-kaltura-{version}.tar.gz" in (tmp_path / "_build/requirements.yml").read_text()


@pytest.mark.parametrize(("setting", "approval"), [("always", False), ("never", True)])
def test_a_setting_for_jinja_that_is_unsafe_or_breaks_approval_is_refused_first(tmp_path, setting, approval):
    answer = {"changed": True, "old_values": {"ALLOW_JINJA_IN_EXTRA_VARS": setting}}
    outcome = set_up(tmp_path, fails=True, jinja_answer=answer, awx_approval=approval)
    assert (f"set to {setting}" in outcome.failure, "Create the credential type" in outcome.output) == (True, False)
