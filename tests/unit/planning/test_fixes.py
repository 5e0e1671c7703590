"""Each fix that an answer gives is added to the partner's entry, and must turn the answer."""

from ...support.fixes import with_fix
from ...support.kaltura import BIOLOGY, CHEMISTRY, variants

NOTES = f"{CHEMISTRY}>Notes"


def answers(modules, partners, questions):
    return [
        modules.ok("kaltura_access_info", name=entry["name"], verbs=[verb], **target)["answers"][0]
        for entry, (verb, target) in zip(partners, questions, strict=True)
    ]


def test_each_fix_turns_its_answer(kaltura, account, modules):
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
        ({"preset": "content_manager", "without_actions": ["media.delete", "baseEntry.delete"]}, "delete", in_biology),
    ]
    partners, questions = variants(case[0] for case in cases), [case[1:] for case in cases]
    account.apply_list(partners)
    before = answers(modules, partners, questions)
    assert [row for row in before if (row["allowed"] and not row["indirect"]) or not row["fix"]] == []
    account.tolerate("keep its old privileges", "can change memberships")
    account.apply_list([with_fix(entry, row["fix"]) for entry, row in zip(partners, before, strict=True)])
    kaltura.wait_for_workers()
    assert [row for row in answers(modules, partners, questions) if not row["allowed"] or row["indirect"]] == []
    assert all(kaltura.gets(kaltura.session(account.credentials(name)), hidden) for name in ("p0", "p2"))


def test_no_fix_is_given_that_the_entry_would_refuse(kaltura, account, modules):
    kaltura.add_role("Reader", "PLAYLIST_BASE")
    partners = variants([{"preset": None, "role": "Reader"}, {}])
    account.apply_list(partners)
    rows = answers(modules, partners, [(verb, {"category": BIOLOGY}) for verb in ("caption", "appToken.list")])
    assert [(row["allowed"], row["fix"]) for row in rows] == [(False, None)] * 2
