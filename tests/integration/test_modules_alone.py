"""Somebody who has read only ansible-doc gets a working, confined token, or is told why not."""

import shutil
import subprocess
from pathlib import Path

import pytest

from ..support.ansible import BIN, ROOT, environment
from ..support.kaltura import BIOLOGY, CHANNELS, acme

ACCESS = ("abilities", "reaches", "caveats", "cannot_work")


def test_a_token_without_its_presets_privileges_warns_with_the_line_to_add_and_is_not_widened(modules):
    role = modules.ok("role", name="r", preset="captions", strict=True)["role"]
    modules.ok("user", user_id="svc", categories=[BIOLOGY])
    options = {"name": "t", "role": role["id"], "user_id": "svc", "privacy_context": "MediaSpace", "expiry": "1y"}
    result = modules.ok("token", **options)
    (warning,) = result["warnings"]
    assert warning.endswith('Fix: privileges: ["edit:*"]')
    assert "caption_captionasset.add" in [each["action"] for each in result["token"]["cannot_work"]]
    assert "edit:*" not in result["token"]["privileges"]
    assert "warnings" not in modules.ok("token", **options, privileges=role["privileges"])


def test_both_token_modules_say_what_the_role_says(arrange, modules):
    of_role = arrange.partner(acme(preset=["captions", "download"]))
    results = (modules.ok("token", name="acme")["token"], *modules.ok("kaltura_app_token_info")["tokens"])
    assert [[each[key] for key in ACCESS] for each in results] == [[of_role[key] for key in ACCESS]] * 2


def test_an_expectation_that_was_not_tried_is_a_warning(modules, vendor):
    token = modules.ok("token", **vendor)["token"]
    options = {"token_id": token["id"], "token_secret": token["secret"], "expect_allowed": ["captionAsset.update"]}
    (warning,) = modules.ok("session", **options)["warnings"]
    assert warning.startswith("An expectation was NOT TRIED. captionAsset.update")


def test_the_example_gives_what_strict_gives(kaltura, arrange, ansible, modules):
    kaltura.add_category(f"{CHANNELS}>News")
    inside, outside = kaltura.add_entry(BIOLOGY), kaltura.add_entry(f"{CHANNELS}>News")
    example = ROOT / "playbooks/examples/modules_alone.yml"
    ansible.run(example, "--check")
    ansible.run(example)
    assert ansible.run(example).changed == 0
    of_role = arrange.partner(acme(strict=True))
    (token,) = modules.ok("kaltura_app_token_info", names="vendor", return_secret=True)["tokens"]
    assert [token[key] for key in ACCESS] == [of_role[key] for key in ACCESS]
    ks = kaltura.session(token)
    assert (kaltura.gets(ks, inside), kaltura.gets(ks, outside)) == (True, False)


def test_ansible_doc_lists_at_most_two_private_modules(tmp_path):
    command = [BIN / "ansible-doc", "-l", "mediaops.kaltura"]
    listing = subprocess.check_output(command, env=environment(tmp_path), stdin=subprocess.DEVNULL, text=True)
    assert (listing.count("mediaops.kaltura._"), "kaltura_app_token " in listing) == (2, True)


def test_a_python_that_is_too_old_is_named(ansible):
    candidates = [*Path.home().glob(".pyenv/versions/3.9*/bin/python"), *filter(None, [shutil.which("python3.9")])]
    if not candidates:
        pytest.skip("There is no Python 3.9 here")
    task = {
        "mediaops.kaltura.kaltura_app_token": {"name": "t"},
        "vars": {"ansible_python_interpreter": str(candidates[0])},
    }
    assert "needs Python 3.10 or later" in ansible.play([task], fails=True).failure
