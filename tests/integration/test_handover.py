"""What the partner receives, and the three ways that the secret leaves."""

import json
import os
import re
import subprocess
import sys

import pytest

from ..support.ansible import ROOT
from ..support.direct import TaskFailed
from ..support.http import Handler, Server
from ..support.kaltura import BIOLOGY, acme


def shell(command, directory, **env):
    done = subprocess.run(
        ["sh", "-ec", command], cwd=directory, env=os.environ | env, capture_output=True, text=True, check=True
    )
    return done.stdout.strip()


def examples(direct):
    return re.findall(r"```\w+\n(.*?)```", (direct.directory / "acme.md").read_text(), re.DOTALL)


@pytest.mark.parametrize("hash_type", ["SHA256", "SHA1"])
def test_the_instructions_examples_run_as_written(kaltura, direct, tmp_path, hash_type):
    result = direct.partner(acme(hash_type=hash_type))
    secret, page = direct.credentials("acme")["token_secret"], (direct.directory / "acme.md").read_text()
    assert all(
        words in page for words in (BIOLOGY, result["expires_at"], "Never call `session.end`", "`caption_captionasset`")
    )
    assert secret not in page
    curl, python, *_ = examples(direct)
    (tmp_path / "example.py").write_text(python)
    for command in (curl, f'"{sys.executable}" example.py'):
        ks = shell(command, tmp_path, KALTURA_TOKEN_SECRET=secret)
        assert kaltura.call("session.get", session=ks)["userId"] == "svc-acme"
    assert "INVALID_APP_TOKEN_HASH" in shell(curl, tmp_path, KALTURA_TOKEN_SECRET="mistyped")


def test_the_partner_opens_the_encrypted_secret_with_the_one_command(direct, tmp_path):
    public = shell("openssl genpkey -algorithm RSA -out private.pem; openssl pkey -in private.pem -pubout", tmp_path)
    report = direct.partners([acme(public_key=public.replace("\n", " \r\n"))])
    sealed = report["artifacts"]["acme"]["encrypted_secret"]
    (tmp_path / "secret.txt").write_text(f"{sealed}\n")
    assert shell(examples(direct)[2], tmp_path) == direct.credentials("acme")["token_secret"]
    assert sealed in report["text"]
    private = (tmp_path / "private.pem").read_text()
    with pytest.raises(TaskFailed, match="holds Jinja"):
        direct.partner(acme(public_key="{{ lookup('file', 'public.pem') }}"))
    with pytest.raises(TaskFailed, match="holds a private key") as failure:
        direct.partners([acme(public_key=private)])
    assert private.splitlines()[1] not in str(failure.value)


def test_a_lost_or_loosened_file_is_restored_and_an_existing_directory_is_not_hidden_from_git(direct):
    direct.directory.mkdir()
    (direct.directory / ".gitignore").write_text("mine")
    direct.partner(acme())
    assert (direct.directory / ".gitignore").read_text() == "mine\n/acme.md\n/acme.json\n"
    path, credentials = direct.directory / "acme.json", direct.credentials("acme")
    for damage in (path.unlink, lambda: path.write_text("{"), lambda: path.chmod(0o644)):
        damage()
        assert (
            direct.partner(acme(), check=True)["changes"] == direct.partner(acme())["changes"] == ["wrote credentials"]
        )
        assert (direct.credentials("acme"), path.stat().st_mode & 0o777) == (credentials, 0o600)


def test_a_failed_write_leaves_the_old_file_whole(direct, monkeypatch):
    direct.partner(acme())
    before = {path.name: path.read_bytes() for path in direct.directory.iterdir()}

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    assert "No space left on device" in direct.partner({"name": "acme"}, action="rotate")["error"]
    assert {path.name: path.read_bytes() for path in direct.directory.iterdir()} == before


def test_a_directory_that_cannot_be_made_stops_the_run_before_any_request(direct, proxy):
    direct.directory.write_text("a file")
    with pytest.raises(TaskFailed, match="not a writable directory"):
        direct.partners([acme()])
    assert proxy.seen == []


class Vault(Handler):
    def do_GET(self):
        stored = self.server.stored.get(self.path)
        self.reply(json.dumps({"data": stored} if stored else {"errors": []}).encode(), 200 if stored else 404)

    def do_POST(self):
        body = json.loads(self.read_body())
        if self.path.endswith(self.server.refuses):
            return self.reply(b"{}", 500)
        self.server.stored[self.path] = body
        return self.reply(b"{}")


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
