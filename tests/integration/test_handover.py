"""What the partner receives, and the three ways that the secret leaves."""

import json
import os
import re
import subprocess
import sys

import pytest

from ..support.ansible import ROLE, ROOT, role_variables
from ..support.http import Handler, Server
from ..support.kaltura import BIOLOGY, acme


def shell(command, directory, **env):
    done = subprocess.run(
        ["sh", "-ec", command], cwd=directory, env=os.environ | env, capture_output=True, text=True, check=True
    )
    return done.stdout.strip()


def examples(ansible):
    return re.findall(r"```\w+\n(.*?)```", (ansible.credentials_dir / "acme.md").read_text(), re.DOTALL)


@pytest.mark.parametrize("hash_type", ["SHA256", "SHA1"])
def test_the_instructions_examples_run_as_written(kaltura, ansible, tmp_path, hash_type):
    result = ansible.partner(acme(hash_type=hash_type))
    secret, page = ansible.credentials("acme")["token_secret"], (ansible.credentials_dir / "acme.md").read_text()
    assert all(
        words in page for words in (BIOLOGY, result["expires_at"], "Never call `session.end`", "`caption_captionasset`")
    )
    assert secret not in page
    curl, python, *_ = examples(ansible)
    (tmp_path / "example.py").write_text(python)
    for command in (curl, f'"{sys.executable}" example.py'):
        ks = shell(command, tmp_path, KALTURA_TOKEN_SECRET=secret)
        assert kaltura.call("session.get", session=ks)["userId"] == "svc-acme"
    assert "INVALID_APP_TOKEN_HASH" in shell(curl, tmp_path, KALTURA_TOKEN_SECRET="mistyped")


def test_the_partner_opens_the_encrypted_secret_with_the_one_command(ansible, tmp_path):
    public = shell("openssl genpkey -algorithm RSA -out private.pem; openssl pkey -in private.pem -pubout", tmp_path)
    report = ansible.role([acme(public_key=public.replace("\n", " \r\n"))])
    sealed = report.artifacts["kaltura_partners"]["acme"]["encrypted_secret"]
    (tmp_path / "secret.txt").write_text(f"{sealed}\n")
    assert shell(examples(ansible)[2], tmp_path) == ansible.credentials("acme")["token_secret"]
    assert sealed in report.text
    private = (tmp_path / "private.pem").read_text()
    refused = ansible.role([acme(public_key=private)], fails=True)
    assert "holds a private key" in refused.failure
    assert private.splitlines()[1] not in refused.output


def test_a_lost_or_loosened_file_is_restored_and_an_existing_directory_is_not_hidden_from_git(ansible):
    ansible.credentials_dir.mkdir()
    (ansible.credentials_dir / ".gitignore").write_text("mine")
    ansible.partner(acme())
    assert (ansible.credentials_dir / ".gitignore").read_text() == "mine\n/acme.md\n/acme.json\n"
    path, credentials = ansible.credentials_dir / "acme.json", ansible.credentials("acme")
    for damage in (path.unlink, lambda: path.write_text("{"), lambda: path.chmod(0o644)):
        damage()
        assert (
            ansible.partner(acme(), check=True)["changes"]
            == ansible.partner(acme())["changes"]
            == ["wrote credentials"]
        )
        assert (ansible.credentials("acme"), path.stat().st_mode & 0o777) == (credentials, 0o600)


FULL_DISK = """
import os

from ansible.plugins.callback import CallbackBase


class CallbackModule(CallbackBase):
    CALLBACK_VERSION = 2.0


def disk_full(_):
    raise OSError(28, "No space left on device")


os.fsync = disk_full
"""


def test_a_failed_write_leaves_the_old_file_whole(arrange, ansible):
    arrange.partner(acme())
    before = {path.name: path.read_bytes() for path in ansible.credentials_dir.iterdir()}
    # Ansible imports the plugins beside a playbook before it forks its workers.
    (ansible.directory / "callback_plugins").mkdir()
    (ansible.directory / "callback_plugins/full_disk.py").write_text(FULL_DISK)
    outcome = ansible.play([ROLE], **role_variables([{"name": "acme"}], action="rotate"), fails=True)
    assert "No space left on device" in outcome.errors["acme"]
    assert {path.name: path.read_bytes() for path in ansible.credentials_dir.iterdir()} == before


def test_a_directory_that_cannot_be_made_stops_the_run_before_any_request(ansible, proxy):
    ansible.credentials_dir.write_text("a file")
    assert "not a writable directory" in ansible.role([acme()], fails=True).failure
    assert proxy.seen == []


class Vault(Handler):
    def do_GET(self):
        stored = self.server.stored.get(self.path.replace("/metadata/", "/data/"))
        self.reply(json.dumps({"data": stored} if stored else {"errors": []}).encode(), 200 if stored else 404)

    def do_POST(self):
        body = json.loads(self.read_body())
        if self.path.endswith(self.server.refuses):
            return self.reply(b"{}", 500)
        self.server.stored[self.path] = body
        return self.reply(b"{}")

    def do_DELETE(self):
        if self.path.endswith(self.server.refuses):
            return self.reply(b"{}", 500)
        del self.server.stored[self.path.replace("/metadata/", "/data/")]
        return self.reply(b"", 204)


def test_a_failed_delivery_fails_one_partner_and_is_made_good_by_running_again(kaltura, ansible):
    partners = [acme(), acme(name="other")]
    settings = {
        "partner_access_deliver_tasks": f"{ROOT}/playbooks/examples/deliver_to_vault.yml",
        "partner_access_credentials_dir": "",
    }
    with Server(Vault) as vault:
        vault.stored, vault.refuses = {}, "/acme"
        ansible.env |= {"VAULT_ADDR": vault.url, "VAULT_TOKEN": "test"}
        failed = ansible.onboard(partners, "-vvv", **settings, fails=True)
        assert [(result["state"], result["delivered"]) for result in failed.partners.values()] == [
            ("failed", False),
            ("present", True),
        ]
        vault.refuses = "nothing"
        again = ansible.onboard(partners, "-vvv", **settings)
    assert again.changed == 1
    assert all(kaltura.works(stored["data"]) for stored in vault.stored.values())
    assert (len(vault.stored), len(kaltura.tokens()), (ansible.directory / "credentials").exists()) == (2, 2, False)
    assert not [token for token in kaltura.tokens() if token["token"] in failed.output + again.output]


def test_a_leak_ends_in_the_store_and_a_failed_withdrawal_is_finished_by_running_again(kaltura, ansible):
    settings = {
        "partner_access_deliver_tasks": f"{ROOT}/playbooks/examples/deliver_to_vault.yml",
        "partner_access_withdraw_tasks": f"{ROOT}/playbooks/examples/withdraw_from_vault.yml",
        "partner_access_credentials_dir": "",
    }
    with Server(Vault) as vault:
        vault.stored, vault.refuses = {}, "nothing"
        ansible.env |= {"VAULT_ADDR": vault.url, "VAULT_TOKEN": "test"}
        leaked = ansible.onboard([acme(), acme(name="other")], **settings).partners["acme"]["token_id"]
        ansible.run("mediaops.kaltura.rotate", partner_token_id=leaked, partner_grace=0, **settings)
        renewed = vault.stored["/v1/secret/data/kaltura/acme"]["data"]
        assert (renewed["token_id"] != leaked, kaltura.works(renewed)) == (True, True)

        ansible.run("mediaops.kaltura.offboard", "--check", partner_name="acme", **settings)
        vault.refuses = "/acme"
        failed = ansible.run("mediaops.kaltura.offboard", "-vvv", partner_name="ACME", **settings, fails=True)
        assert ("failed to withdraw" in failed.text, kaltura.works(renewed), len(vault.stored)) == (True, False, 2)
        assert renewed["token_secret"] not in failed.output
        vault.refuses = "nothing"
        ansible.run("mediaops.kaltura.offboard", partner_name="acme", **settings)
    assert list(vault.stored) == ["/v1/secret/data/kaltura/other"]


def test_the_role_refuses_a_token_id_that_it_would_ignore(ansible, proxy):
    listed = {"partner_access_partners": [acme()], "partner_access_action": "offboard"}
    assert "partner_access_form" in ansible.play([ROLE], **listed, partner_token_id="0_abcd1234", fails=True).failure
    assert proxy.seen == []
