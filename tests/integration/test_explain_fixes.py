"""Each fix that an answer gives is added to the partner's entry, and must turn the answer."""

import pytest
import yaml

from ..support.kaltura import BIOLOGY, CHEMISTRY, variants

NOTES = f"{CHEMISTRY}>Notes"


def with_fix(entry, fix):
    """Add the lines as a person would: to a list that is there, and in place of a category that it names again."""
    lines = yaml.safe_load(f"{{{fix}}}")
    named = [each["path"] for each in lines.get("categories", []) if isinstance(each, dict)]
    for key, value in lines.items():
        if isinstance(value, list):
            lines[key] = [*(each for each in entry.get(key, []) if each not in named), *value]
    return entry | lines


def answers(modules, partners, questions):
    return [
        modules.ok("kaltura_access_info", name=entry["name"], verbs=[verb], **target)["answers"][0]
        for entry, (verb, target) in zip(partners, questions, strict=True)
    ]


def test_each_fix_turns_its_answer(kaltura, ansible, modules):
    kaltura.add_category(NOTES, privacy=3, inheritanceType=1)
    kaltura.add_category("Canvas", privacyContext="Canvas")
    kaltura.add_channel("Canvas>Art")
    lecture, hidden = kaltura.add_entry(BIOLOGY), kaltura.add_entry(CHEMISTRY)
    in_biology = {"category": BIOLOGY}
    cases = [
        ({}, "see", {"entry_id": hidden}),
        ({}, "see", {"category": NOTES}),
        ({"strict": True}, "see", {"entry_id": hidden}),
        ({"strict": True}, "see", {"category": "Canvas>Art"}),
        ({"list_all": False}, "find", in_biology),
        ({"preset": "read_only"}, "caption", {"category": CHEMISTRY}),
        ({"preset": "read_only"}, "delete", {"entry_id": lecture}),
        ({}, "edit", in_biology),
        ({"preset": "upload"}, "publish", in_biology),
        ({}, "publish", {"category": CHEMISTRY}),
        ({}, "captionAsset.setAsDefault", in_biology),
        ({}, "categoryUser.add", in_biology),
        ({"state": "suspended"}, "see", in_biology),
        ({"hold": True}, "see", {"category": CHEMISTRY}),
    ]
    partners, questions = variants(case[0] for case in cases), [case[1:] for case in cases]
    ansible.role(partners)
    before = answers(modules, partners, questions)
    assert [row for row in before if row["allowed"] or not row["fix"]] == []
    ansible.tolerate("keep its old privileges", "can change memberships")
    ansible.role([with_fix(entry, row["fix"]) for entry, row in zip(partners, before, strict=True)])
    kaltura.wait_for_workers()
    assert [row for row in answers(modules, partners, questions) if not row["allowed"]] == []
    assert all(kaltura.gets(kaltura.session(ansible.credentials(name)), hidden) for name in ("p0", "p2"))


@pytest.mark.parametrize(
    ("changes", "verb"),
    [
        ({"preset": "content_manager", "without_actions": ["media.delete", "baseEntry.delete"]}, "delete"),
        ({"preset": None, "role": "Reader"}, "caption"),
        ({}, "appToken.list"),
    ],
    ids=["withheld", "borrowed role", "unrestricted"],
)
def test_no_fix_is_given_that_the_entry_would_ignore_or_refuse(kaltura, ansible, modules, changes, verb):
    kaltura.add_role("Reader", "PLAYLIST_BASE")
    partners, questions = variants([changes]), [(verb, {"category": BIOLOGY})]
    ansible.role(partners)
    (before,) = answers(modules, partners, questions)
    assert before["allowed"] is False
    if before["fix"]:
        ansible.tolerate("keep its old privileges")
        ansible.role([with_fix(partners[0], before["fix"])])
        assert answers(modules, partners, questions)[0]["allowed"], before["fix"]
