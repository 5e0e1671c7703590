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
        if "run" in step and event in (re.findall(r"event_name == '(\w+)'", step.get("if", "")) or [event]):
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
    runner = {
        "ANSIBLE_COLLECTIONS_PATH": str(tmp_path / "installed"),
        "PIP_NO_INDEX": "1",
        "NUMBER": "7",
        "GITHUB_STEP_SUMMARY": str(tmp_path / "summary.md"),
    }
    env = environment(tmp_path, **variables, **runner)

    comment = run_job("pull_request", checkout, env)["Comment with the plan"]
    assert (re.findall(r"(?m)^- `([\w-]+)`", comment), kaltura.tokens()) == (names, [])
    run_job("push", checkout, env)
    assert [kaltura.works(token) for token in kaltura.tokens()] == [True] * len(names)
    assert sorted(path.name for path in checkout.iterdir()) == ["partners.yml", "plan.md"]

    # The commit that marked the last partner as absent was never applied, and the next one drops its entry.
    # The nightly run applies that as a merge would.
    listed = yaml.safe_load((checkout / "partners.yml").read_text())
    dropped = listed["partner_access_partners"].pop()["name"]
    (checkout / "partners.yml").write_text(yaml.safe_dump(listed))
    run_job("schedule", checkout, env)
    assert [token["sessionUserId"] for token in kaltura.tokens() if not kaltura.works(token)] == [f"svc-{dropped}"]


def test_a_plan_that_is_too_long_for_a_comment_is_cut_there_and_kept_whole_with_the_run(tmp_path):
    plan = "- `Müller`\n" * 10_000
    (tmp_path / "plan.md").write_text(plan)
    (step,) = [step for step in JOB["steps"] if step.get("name") == "Comment with the plan"]
    env = environment(tmp_path, NUMBER="7", RUN="the-run", GITHUB_STEP_SUMMARY="summary.md")
    comment = subprocess.check_output(["bash", "-e", "-c", GH + step["run"]], cwd=tmp_path, env=env, text=True)
    assert (len(comment) < 65_536, "(the-run)" in comment, (tmp_path / "summary.md").read_text()) == (True, True, plan)
