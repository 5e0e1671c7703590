"""Installed elsewhere, the collection works with nothing but the three KALTURA_ variables."""

import shutil
import subprocess
import tarfile

import pytest

from ..support.ansible import BIN, ROOT, environment
from ..support.kaltura import acme


@pytest.mark.parametrize("source", ["tarball", "git"])
def test_installed_from(kaltura, ansible, tmp_path, source):
    checkout, installed = tmp_path / "checkout", tmp_path / "installed"
    shutil.copytree(
        ROOT, checkout, symlinks=True, ignore=shutil.ignore_patterns(".git", ".venv*", ".*_cache", ".ansible", "build")
    )
    ansible.env["ANSIBLE_COLLECTIONS_PATH"] = str(installed)

    def run(*command):
        env = environment(tmp_path, **ansible.env)
        subprocess.run(command, cwd=checkout, env=env, check=True, stdin=subprocess.DEVNULL, capture_output=True)

    if source == "tarball":
        (checkout / "playbooks/credentials").mkdir()
        (checkout / "playbooks/credentials/acme.json").write_text("{}")
        run(BIN / "ansible-galaxy", "collection", "build", "--output-path", tmp_path)
        (origin,) = tmp_path.glob("*.tar.gz")
        with tarfile.open(origin) as tarball:
            names = tarball.getnames()
        shipped = {
            "FILES.json",
            "MANIFEST.json",
            "CHANGELOG.rst",
            "CODE_OF_CONDUCT.md",
            "CONTRIBUTING.md",
            "SECURITY.md",
            "changelogs",
            "LICENSE",
            "README.md",
            "docs",
            "meta",
            "playbooks",
            "plugins",
            "roles",
        }
        assert {name.partition("/")[0] for name in names} == shipped
        assert not [name for name in names if "__pycache__" in name or "/collections" in name or "/credentials" in name]
    else:
        run("git", "init", "-q")
        run("git", "add", "-A")
        run(
            "git",
            "-c",
            "user.name=Test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
            "commit",
            "-qm",
            "Test",
        )
        origin = f"git+file://{checkout}"
    run(BIN / "ansible-galaxy", "collection", "install", origin, "-p", installed)
    shutil.rmtree(checkout)
    ansible.onboard([acme()])
    assert kaltura.works(ansible.credentials("acme"))
