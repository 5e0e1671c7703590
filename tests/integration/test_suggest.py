"""From what a vendor sent to an entry that works."""

import json
import os

import yaml

from ..support import library
from ..support.ansible import ROOT
from ..support.kaltura import BIOLOGY, acme, session

INFO, SUGGEST = "kaltura_calls_info", "mediaops.kaltura.suggest"
EVERY_CALL = json.loads((ROOT / "tests/sandbox/catalogue.json").read_text())["actions"]
SECRET = "djJ8MTIzfHNlY3JldA"
CAPTIONER = f"""
ks = client.session.start("{SECRET}", "", 2, 123)
for entry in client.media.list(in_category).objects:
    asset = client.caption.captionAsset.add(entry.id, english)
    client.caption.captionAsset.setContent(asset.id, text)
    client.user.update("me", more)
    entry.categoriesIds = "5"
"""


def folder_with(directory, **files):
    for name, content in files.items():
        path = directory / "vendor" / name.replace("__", "/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.with_suffix(".py").write_bytes(content if isinstance(content, bytes) else content.encode())
    return directory / "vendor"


def test_the_printed_entry_does_the_job_and_nothing_of_the_material_is_quoted(kaltura, ansible):
    folder_with(ansible.directory, main=CAPTIONER)
    outcome = ansible.run(SUGGEST, "-vvv", suggest_from="vendor", suggest_text=f"ks={SECRET}x")
    lines = outcome.result("Read the material")["summary"]
    assert SECRET not in json.dumps(lines)
    assert all(
        words in "".join(lines) for words in ("main.py:4", "appToken.startSession", "categoryEntry.add", "can miss")
    )

    start = next(number for number, line in enumerate(lines) if line.startswith("  - name"))
    (entry,) = yaml.safe_load("\n".join(lines[start : lines.index("Tell the vendor:")]))
    result = ansible.partner(entry | {"name": "acme", "categories": [BIOLOGY]})
    assert result["write_actions"] == ["caption_captionasset.add", "caption_captionasset.setcontent"]
    ks, lecture = session(kaltura, ansible), kaltura.add_entry(BIOLOGY)
    asset = kaltura.call(
        f"{library.CAPTIONS}.add", ks, entryId=lecture, captionAsset={"language": "English", "format": "1"}
    )
    kaltura.call(f"{library.CAPTIONS}.setContent", ks, id=asset["id"], contentResource={"content": library.SUBTITLE})
    assert library.files(kaltura, library.CAPTIONS, lecture) == [library.SUBTITLE.encode()]


def test_what_calls_need_comes_with_them(modules):
    def entry(text):
        return modules.ok(INFO, text=text)["entry"]

    assert entry("baseEntry.add baseEntry.addContent categoryEntry.add") == {
        "strict": True,
        "actions": ["baseEntry.add", "baseEntry.addContent", "categoryEntry.add", "media.addContent"],
        "level": "contributor",
    }
    assert entry("media.add media.update")["privileges"] == ["edit:*"]
    assert entry("userEntry.list") == {"strict": True, "actions": ["userEntry.list"], "session_type": "admin"}
    withheld = modules.ok(INFO, text="appToken.add category.move session.end system.ping")["withheld"]
    assert [each["action"] for each in withheld] == ["apptoken.add", "category.move", "session.end"]


def test_a_token_is_compared_and_one_error_gives_one_line(arrange, modules, tmp_path):
    arrange.partner(acme(preset=None, actions=["media.list", "media.delete"]))
    compared = modules.ok(INFO, paths=[str(folder_with(tmp_path, main=CAPTIONER))], name="acme")
    assert (compared["missing"], compared["unused"]) == (
        [f"{library.CAPTIONS}.add", f"{library.CAPTIONS}.setcontent"],
        ["media.delete"],
    )

    error = "The access to service [cuepoint_cuepoint->list] is forbidden"
    summary = modules.ok(INFO, text=error, name="acme")["summary"]
    assert [line.strip() for line in summary if line.startswith("    ")] == ["actions: [cuePoint.list]"]


def test_libraries_links_and_binary_files_are_passed_over(modules, tmp_path):
    folder = folder_with(
        tmp_path,
        main="client.media.get(key)".encode("utf-16"),
        KalturaClient__Core="class KalturaMediaService(KalturaServiceBase):\n  call('media', 'delete')",
        KalturaClient__tests__media="client.media.add(entry)",
        lib__rewritten="\n".join(f"client.{name}()" for name in EVERY_CALL),
        picture=b"\0client.media.update(key)",
    )
    (tmp_path / "outside.py").write_text("client.user.list()")
    (folder / "link.py").symlink_to(tmp_path / "outside.py")
    (folder / "up").symlink_to(tmp_path)
    os.mkfifo(folder / "pipe")
    assert [each["action"] for each in modules.ok(INFO, paths=[str(folder)])["calls"]] == ["media.get"]


def test_too_much_or_nothing_is_refused(modules, tmp_path):
    with (tmp_path / "huge.log").open("wb") as file:
        file.truncate(201_000_000)
    assert "larger than 200 MB" in modules.fails(INFO, paths=[str(tmp_path)])["msg"]
    assert "cannot be read" in modules.fails(INFO, paths=[str(tmp_path / "none")])["msg"]
    assert "suggest_from or suggest_text" in modules.fails(INFO)["msg"]
