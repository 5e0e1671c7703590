"""Ansible Vault, for the admin secret, the list and the credentials files."""

import json
import textwrap

import pytest
from ansible.parsing.vault import VaultLib, VaultSecret

from ..support.in_process import form
from ..support.kaltura import acme

VAULT = VaultLib([("ops", VaultSecret(b"correct horse"))])
PASSWORD = ("--vault-id", "ops@password.txt")
ONBOARD = "mediaops.kaltura.onboard"


@pytest.fixture(autouse=True)
def _password_file(ansible):
    (ansible.directory / "password.txt").write_text("correct horse")


@pytest.fixture
def encrypted(arrange, ansible):
    """The credentials file of acme, after its user has encrypted it."""
    arrange.partner(acme())
    path = ansible.credentials_dir / "acme.json"
    path.write_bytes(VAULT.encrypt(path.read_text(), vault_id="ops"))
    return path


def test_a_vaulted_admin_secret_works_and_is_not_printed(kaltura, ansible):
    del ansible.env["KALTURA_ADMIN_SECRET"]
    value = textwrap.indent(VAULT.encrypt(kaltura.secret).decode(), "  ")
    (ansible.directory / "secret.yml").write_text(f"partner_access_admin_secret: !vault |\n{value}")
    outcome = ansible.onboard([acme()], "-vvv", "-e", "@secret.yml", *PASSWORD)
    assert (outcome.partners["acme"]["state"], kaltura.secret in outcome.output) == ("present", False)


def test_an_encrypted_list_is_read(ansible):
    (ansible.directory / "list.yml").write_bytes(VAULT.encrypt(json.dumps([acme()])))
    assert "is encrypted" in ansible.run(ONBOARD, partner_access_file="list.yml", fails=True).failure
    assert ansible.run(ONBOARD, *PASSWORD, partner_access_file="list.yml").partners["acme"]["state"] == "present"


def test_encrypted_credentials_stay_encrypted_through_a_rotation(kaltura, ansible, encrypted):
    assert not ansible.onboard([acme()], *PASSWORD).partners["acme"]["changed"]
    ansible.run("mediaops.kaltura.rotate", *PASSWORD, **form(grace=0))
    assert encrypted.read_text().startswith("$ANSIBLE_VAULT;1.2;AES256;ops\n")
    assert kaltura.works(json.loads(VAULT.decrypt(encrypted.read_bytes())))


def test_without_the_password_they_are_left_alone_and_a_leak_still_ends(kaltura, ansible, encrypted):
    before = encrypted.read_bytes()
    assert "Encrypted, and left as it is" in ansible.onboard([acme()]).line("acme", "note")
    assert "NOT WRITTEN" in ansible.run("mediaops.kaltura.rotate", fails=True, **form(grace=0)).line("acme", "why")
    assert (encrypted.read_bytes(), kaltura.works(json.loads(VAULT.decrypt(before)))) == (before, False)
    ansible.onboard([acme()], *PASSWORD)
    assert kaltura.works(json.loads(VAULT.decrypt(encrypted.read_bytes())))


def test_the_lookup_reads_them(kaltura, ansible, encrypted):
    tasks = [{"name": "Keep", "set_fact": {"ks": "{{ lookup('mediaops.kaltura.ks', 'credentials/acme.json') }}"}}]
    assert kaltura.is_live(ansible.play(tasks, *PASSWORD).result("Keep")["ansible_facts"]["ks"])
    assert "is encrypted" in ansible.play(tasks, fails=True).output
