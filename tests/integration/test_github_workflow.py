"""The example workflow's own commands, as a runner would run them."""

import re
import subprocess

import yaml

from ..support.ansible import ROOT, environment
from ..support.example import for_account

EXAMPLES = ROOT / "playbooks/examples"
(JOB,) = yaml.safe_load((EXAMPLES / "github-workflow.yml").read_text())["jobs"].values()
# GitHub is out of reach, so this prints the comment that would be posted.
GH = 'gh() { test "$1 $2 $3 $4" = "pr comment 7 --body-file" && cat "$5"; }\n'


def run_job(event, checkout, env):
    """Return the output of each step that runs for this event."""
    outputs = {}
    for step in JOB["steps"]:
        if "run" in step and re.findall(r"event_name == '(\w+)'", step.get("if", "")) in ([], [event]):
            command = ["bash", "-e", "-c", GH + step["run"]]
            done = subprocess.run(
                command, cwd=checkout, env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
            )
            assert done.returncode == 0, done.stdout + done.stderr
            outputs[step["name"]] = done.stdout
    return outputs


def test_a_pull_request_gets_the_plan_and_a_merge_applies_it(kaltura, tmp_path):
    checkout = tmp_path / "checkout"
    checkout.mkdir()
    (checkout / "partners.yml").write_text(for_account((EXAMPLES / "partners.yml").read_text(), kaltura))
    names = [
        each["name"] for each in yaml.safe_load((checkout / "partners.yml").read_text())["partner_access_partners"]
    ]
    variables = kaltura.environment | {"COLLECTION": str(ROOT)}
    assert set(variables) == set(JOB["env"])
    # Its Python packages are installed already, so pip needs no index.
    runner = {"ANSIBLE_COLLECTIONS_PATH": str(tmp_path / "installed"), "PIP_NO_INDEX": "1", "NUMBER": "7"}
    env = environment(tmp_path, **variables, **runner)

    comment = run_job("pull_request", checkout, env)["Comment with the plan"]
    assert (re.findall(r"(?m)^- `([\w-]+)`", comment), kaltura.tokens()) == (names, [])
    run_job("push", checkout, env)
    assert [kaltura.works(token) for token in kaltura.tokens()] == [True] * len(names)
    assert sorted(path.name for path in checkout.iterdir()) == ["partners.yml", "plan.md"]
