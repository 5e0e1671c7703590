"""The playbooks under ansible-runner, AWX's engine, from a checkout as AWX has it."""

import json
import re
import shutil
import subprocess

import pytest

from ..support.ansible import BIN, ROOT, environment
from ..support.kaltura import BIOLOGY

ONBOARD = {"partner_name": "acme", "partner_preset": "captions", "partner_categories": BIOLOGY, "partner_expiry": "1y"}


@pytest.fixture
def awx(kaltura, proxy, tmp_path):
    return Jobs(kaltura, proxy, tmp_path)


class Jobs:
    def __init__(self, kaltura, proxy, directory):
        self.kaltura, self.proxy, self.directory = kaltura, proxy, directory
        for part in ("meta", "playbooks", "plugins", "roles"):
            shutil.copytree(ROOT / part, directory / "project" / part, symlinks=True)
        (directory / "inventory").mkdir()
        (directory / "inventory/hosts").write_text("localhost\n")
        (directory / "env").mkdir()
        (directory / "project/deliver.yml").write_text("- ansible.builtin.debug: {var: partner_access_delivery}\n")

    def launch(self, playbook, *, fails=False, secret=None, **answers):
        """Run a job, and return its artifacts."""
        (self.directory / "env/extravars").write_text(json.dumps(answers))
        credential = {
            "KALTURA_SERVICE_URL": self.proxy.url,
            "KALTURA_ADMIN_TOKEN_ID": "",
            "KALTURA_ADMIN_TOKEN_SECRET": "",
        }
        env = environment(self.directory, **self.kaltura.environment | credential)
        del env["ANSIBLE_COLLECTIONS_PATH"]
        env["KALTURA_ADMIN_SECRET"] = secret or self.kaltura.secret
        job = str(len(list(self.directory.glob("artifacts/*"))))
        command = [
            BIN / "ansible-runner",
            "run",
            self.directory,
            "-p",
            f"playbooks/{playbook}.yml",
            "-i",
            job,
            "-vvv",
            "--cmdline=--diff",
        ]
        done = subprocess.run(command, env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)
        assert (done.returncode != 0) == fails, done.stdout[-4000:] + done.stderr
        events = [json.loads(path.read_text()) for path in self.directory.glob(f"artifacts/{job}/job_events/*.json")]
        (stats,) = [event for event in events if event["event"] == "playbook_on_stats"]
        return stats["event_data"]["artifact_data"]

    def leaks(self, *more):
        """Return the secrets and sessions that crossed the wire and rest in a job's output or events."""
        secrets = {self.kaltura.secret, *more}
        for seen in self.proxy.seen:
            secrets.update(re.findall(r'"(?:token|ks)": ?"([^"]+)"', seen.answer.decode() + json.dumps(seen.body)))
        stored = [*self.directory.glob("artifacts/*/stdout"), *self.directory.glob("artifacts/*/job_events/*")]
        text = "".join(path.read_text() for path in stored)
        assert len(secrets) > 3
        return {secret for secret in secrets if secret in text}


def test_no_secret_rests_in_the_jobs_that_succeed(kaltura, awx):
    settings = {"partner_access_deliver_tasks": "deliver.yml", "partner_access_credentials_dir": ""}
    onboarded = awx.launch("onboard", **ONBOARD, **settings)["kaltura_partners"]["acme"]
    assert onboarded["token_id"] in onboarded["instructions"]
    assert (onboarded["token_id"], onboarded["role"], onboarded["user_id"]) == (
        kaltura.tokens()[0]["id"],
        "svc-acme",
        "svc-acme",
    )
    rotated = awx.launch("rotate", partner_name="acme", partner_grace="")["kaltura_partners"]["acme"]
    assert rotated["token_id"] != onboarded["token_id"]
    assert rotated["expires_at"] >= onboarded["expires_at"]
    assert awx.launch("audit", audit_fail_at="low")["kaltura_audit"] == {
        "critical": 0,
        "high": 0,
        "medium": 0,
        "low": 0,
        "tokens": 2,
    }
    assert awx.launch("offboard", partner_name="acme")["kaltura_partners"]["acme"]["state"] == "absent"
    assert awx.leaks() == set()


def test_no_secret_rests_in_the_jobs_that_fail(kaltura, proxy, awx):
    def echo_the_session(seen, _):
        error = {
            "objectType": "KalturaAPIException",
            "code": "INVALID_KS",
            "message": seen.body.get("ks"),
            "args": {"KSID": seen.body.get("ks")},
        }
        return json.dumps(error).encode() if "getCurrentPermissions" in json.dumps(seen.body) else None

    proxy.fault = echo_the_session
    assert awx.launch("onboard", **ONBOARD, fails=True)["kaltura_partners"]["acme"]["state"] == "failed"
    proxy.fault = None
    (awx.directory / "project/deliver.yml").write_text(
        '- command: {argv: ["false", "{{ partner_access_delivery | to_json }}"]}\n'
    )
    awx.launch("rotate", partner_name="acme", partner_access_deliver_tasks="deliver.yml", fails=True)
    kaltura.add_token(sessionUserId="svc-acme")
    assert awx.launch("audit", audit_fail_at="high", fails=True)["kaltura_audit"]["critical"] == 1
    awx.launch("offboard", partner_name="acme", fails=True)
    awx.launch("onboard", **ONBOARD, secret="f00d" * 8, fails=True)
    assert awx.leaks("f00d" * 8) == set()


def test_the_search_finds_the_secret_once_the_protection_is_removed(kaltura, awx):
    action = awx.directory / "project/plugins/action/_run_module.py"
    action.write_text(action.read_text().replace("if _holds_secret(result):", "if False:"))
    awx.launch("onboard", **ONBOARD)
    assert awx.leaks() == {kaltura.tokens()[0]["token"]}
