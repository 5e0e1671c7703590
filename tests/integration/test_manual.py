"""The commands of the manual print what it shows."""

import json
import re
import shlex
import textwrap

import pytest

from ..support.ansible import PLAY, ROOT, Ansible
from ..support.example import example_account
from ..support.kaltura import BIOLOGY, CHANNELS, acme

# Dates, ids and the server's address differ for each reader.
_VARYING = re.compile(r"\d{4}-\d\d-\d\d|\b\d_[a-z0-9]{8}\b|127\.0\.0\.1:\d+|www\.kaltura\.com")


@pytest.fixture
def kaltura(sandbox):
    return example_account(sandbox)


@pytest.fixture
def reader(kaltura, tmp_path, warm):
    return Ansible(tmp_path, kaltura.environment, warm)


def blocks(page):
    return re.findall(r"(?s)```(\w+)\n(.*?)```", (ROOT / page).read_text())


def run(reader, block):
    """Return the output of the block's last playbook."""
    commands = map(shlex.split, block.replace("\\\n", "").splitlines())
    outputs = [reader.run(*words[1:], **PLAY["vars"]).output for words in commands if words[0] == "ansible-playbook"]
    return outputs[-1] if outputs else ""


def assert_shown(shown, output):
    assert f"\n{_VARYING.sub('*', shown)}" in _VARYING.sub("*", output)


def test_the_tutorial_from_top_to_bottom(kaltura, reader):
    files, output = ["partners.yml", "try.yml"], ""
    for kind, block in blocks("docs/tutorial.md"):
        if kind == "yaml":
            (reader.directory / files.pop(0)).write_text(block)
        elif kind == "sh":
            output = run(reader, block)
        else:
            assert_shown(block, output)
    assert (files, "1 ended" in output, kaltura.tokens()) == ([], True, [])


def test_the_readme_shows_the_whole_summary(kaltura, reader):
    _make, (_, partners), (_, shown), _install = blocks("README.md")
    (reader.directory / "partners.yml").write_text(partners)
    kaltura.enforce_by_default()
    summary = reader.run("mediaops.kaltura.onboard", "-e", "@partners.yml").text
    assert _VARYING.sub("*", f"{summary}\n") == _VARYING.sub("*", shown)


def test_the_commands_for_an_emergency(kaltura, reader):
    listed = {"partner_access_partners": [acme(name="acme-captions", preset=["captions", "download"], strict=True)]}
    (reader.directory / "partners.yml").write_text(json.dumps(listed))
    reader.run("mediaops.kaltura.onboard", **listed)
    first, by_hand = reader.credentials("acme-captions"), kaltura.add_token()
    replace, hold, shown, resume, revoke = (block for _kind, block in blocks("docs/emergency.md"))

    assert_shown(shown, run(reader, hold))
    assert not kaltura.works(first)
    run(reader, resume)
    assert kaltura.works(first)
    run(reader, replace.replace("0_abcd1234", first["token_id"]))
    assert (kaltura.works(first), kaltura.works(reader.credentials("acme-captions"))) == (False, True)
    run(reader, revoke.replace("0_abcd1234", by_hand["id"]))
    assert not kaltura.works(by_hand)


def test_the_commands_of_suggest(reader):
    (reader.directory / "vendor").mkdir()
    calls = ("session.start", "media.list", "caption.captionAsset.add", "caption.captionAsset.setContent")
    (reader.directory / "vendor/main.py").write_text("".join(f"client.{call}()\n" for call in calls))
    token_id = reader.onboard([acme()]).partners["acme"]["token_id"]
    from_code, shown, from_error, for_a_token = (block for _kind, block in blocks("docs/suggest.md"))

    assert_shown(shown, run(reader, from_code))
    assert "actions: [cuePoint.list]" in run(reader, from_error)
    assert "that the material never makes" in run(reader, for_a_token.replace("0_abcd1234", token_id))


def test_the_command_that_finishes_a_rotation(kaltura, reader):
    (reader.directory / "YOUR_TASKS.yml").write_text("- ansible.builtin.meta: noop")
    reader.role([acme()], deliver_tasks="YOUR_TASKS.yml", credentials_dir="")
    rotated = reader.run("mediaops.kaltura.rotate", partner_name="acme", partner_grace=0)
    assert_shown(textwrap.indent(blocks("docs/secrets.md")[-1][1], "    "), rotated.output)
    before = kaltura.tokens()
    assert "delivered by your tasks" in run(reader, rotated.line("acme", "finish"))
    assert kaltura.tokens() == before


def test_a_vendors_complaint_is_taken_to_its_fix(kaltura, reader):
    law = f"{CHANNELS}>Law"
    kaltura.add_channel(law)
    lecture = kaltura.add_entry(law)
    reader.onboard([acme()])
    (_, question), (_, shown), *_others = blocks("docs/explain.md")
    question = question.replace("1_abcd1234", lecture)
    assert_shown(shown, run(reader, question))
    reader.onboard([acme(categories=[BIOLOGY, law])])
    assert kaltura.refusal("media.get", kaltura.session(reader.credentials("acme")), entryId=lecture) is None
