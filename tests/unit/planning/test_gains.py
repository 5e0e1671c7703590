"""What a partner is said to reach, gain and lose is what its sessions show."""

from ...support import library
from ...support.ansible import OLD_SESSIONS
from ...support.by_hand import by_hand, join_by_group
from ...support.inherited import ENFORCED
from ...support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, session
from ...support.report import reaches

NOTES, LAB, NEWS = f"{BIOLOGY}>Notes", f"{BIOLOGY}>Lab", f"{CHANNELS}>News"
GO_ON, BY_ADDRESS = "LIVE ONES GO ON", "For up to 24 hours, its old sessions can still fetch video files by URL."


def codes(differences):
    return {each["code"] for each in differences}


def messages(differences):
    return " ".join(each["message"] for each in differences)


def test_what_a_group_and_inheritance_reach_is_named(kaltura, account):
    kaltura.add_category(NOTES, privacy=3, appearInList=3, inheritanceType=1)
    kaltura.add_channel(LAB)
    kaltura.call("user.add", user={"id": "person"})
    join_by_group(kaltura, "person", MEDICINE)
    outcome = account.apply_list([acme(user_id="person")], warns=["also reaches the categories of its groups"])
    kaltura.wait_for_workers()

    said, ks = reaches(outcome.partners["acme"]), session(kaltura, account)
    assert said == {BIOLOGY: "membership", NOTES: "inheritance", MEDICINE: "group"}
    paths = (BIOLOGY, NOTES, LAB, CHEMISTRY, MEDICINE)
    assert {path for path in paths if kaltura.gets(ks, kaltura.add_entry(path))} == said.keys()
    assert f"{NOTES} (by inheritance), {MEDICINE} (by group)" in outcome.line("acme", "in")


def test_gains_and_losses_are_those_of_the_sessions(kaltura, account):
    biology, chemistry = (kaltura.add_entry(path) for path in (BIOLOGY, CHEMISTRY))
    account.apply(acme(preset="read_only"))
    before = session(kaltura, account)
    assert (kaltura.gets(before, biology), kaltura.gets(before, chemistry)) == (True, False)
    assert not kaltura.may(before, "report.getTotal")

    outcome = account.apply_list([acme(preset="analytics", categories=[CHEMISTRY])])
    result, ks = outcome.partners["acme"], session(kaltura, account)
    assert (kaltura.gets(ks, biology), kaltura.gets(ks, chemistry)) == (False, True)
    assert (kaltura.may(ks, "report.getTotal"), kaltura.may(ks, "caption_captionasset.list")) == (True, False)
    for label, key, expected in (
        ("GAINS", "gains", (CHEMISTRY, "run reports")),
        ("LOSES", "loses", (BIOLOGY, "read captions")),
    ):
        assert all(words in messages(result[key]) and words in outcome.line("acme", label) for words in expected)

    again = account.apply(acme(preset="analytics", categories=[CHEMISTRY]))
    assert (again["gains"], again["loses"]) == ([], [])


def test_undoing_a_change_by_hand_shows_as_a_gain_and_a_loss(kaltura, account):
    biology, medicine = (kaltura.add_entry(path) for path in (BIOLOGY, MEDICINE))
    account.apply(acme())
    kaltura.join("svc-acme", MEDICINE)
    kaltura.call("categoryUser.delete", categoryId=kaltura.categories[BIOLOGY], userId="svc-acme")
    ks = session(kaltura, account)
    assert (kaltura.gets(ks, biology), kaltura.gets(ks, medicine)) == (False, True)

    for result in (account.apply(acme(), check=True), account.apply(acme())):
        assert (BIOLOGY in messages(result["gains"]), MEDICINE in messages(result["loses"])) == (True, True)
    assert (kaltura.gets(ks, biology), kaltura.gets(ks, medicine)) == (True, False)


def test_narrowing_an_adopted_partner_says_that_it_loses_its_own_uploads(kaltura, account, modules):
    account.tolerate(OLD_SESSIONS)
    token = by_hand(kaltura, modules, f"list:*,{ENFORCED}")
    upload = kaltura.call("media.add", entry={"name": "Ours", "mediaType": 1, "userId": "vendor"})["id"]
    library.publish(kaltura, upload, MEDICINE)
    account.apply(acme(token_id=token["id"], preset="upload", user_id="vendor"))
    assert kaltura.gets(kaltura.session(token), upload)

    outcome = account.apply_list([acme(token_id=token["id"], preset="upload")])
    assert not kaltura.gets(kaltura.session(token), upload)
    assert "own_entries" in codes(outcome.partners["acme"]["loses"])
    assert "the entries that vendor owns" in outcome.line("acme", "LOSES")


def test_each_run_says_that_an_adopted_token_still_lists_nothing(kaltura, account, modules):
    account.tolerate(OLD_SESSIONS)
    token, entry = by_hand(kaltura, modules, ENFORCED), kaltura.add_entry(BIOLOGY)
    adopted = acme(token_id=token["id"], preset="read_only")
    account.apply(adopted | {"list_all": False})
    kaltura.wait_for_workers()

    later = account.apply_list([adopted])
    assert kaltura.listed(kaltura.session(token)) == set()
    assert {each["action"]: each["fix"] for each in later.partners["acme"]["cannot_work"]}[
        "baseentry.list"
    ] == "list_all: true"
    assert "cannot work" in later.about("acme")

    mended = account.apply(adopted | {"list_all": True})
    assert kaltura.listed(kaltura.session(token)) == {entry}
    assert ("lists" in codes(mended["gains"]), mended["cannot_work"]) == (True, [])


def test_live_sessions_are_said_to_go_on_only_until_a_rotation_ends_them(kaltura, account):
    kaltura.call("user.add", user={"id": "person"})
    entry = acme(user_id="person")
    account.apply(entry)
    ks = session(kaltura, account)
    held = account.apply_list([entry | {"hold": True}], warns=["sessions"])
    assert (kaltura.is_live(ks), GO_ON in held.text, held.partners["acme"]["sessions_stopped"]) == (True, True, False)

    rotated = account.apply_list([{"name": "acme", "grace": 0}], action="rotate")
    assert not kaltura.is_live(ks)
    assert not kaltura.works(account.credentials("acme"))
    for outcome in (rotated, account.apply_list([entry])):
        assert (GO_ON in outcome.text, outcome.partners["acme"]["sessions_stopped"]) == (False, True)


def test_the_review_tells_that_a_token_has_moved_to_another_user(kaltura, modules):
    token = kaltura.add_token(sessionType=0, sessionUserId="clerk")
    earlier = modules.ok("kaltura_audit_info")
    kaltura.call("appToken.update", id=token["id"], appToken={"sessionUserId": "dean"})
    changes = modules.ok("kaltura_audit_info", since=earlier)["changes"]
    assert [(each["kind"], each["details"]) for each in changes] == [
        ("wider", ["all that the user dean has"]),
        ("narrower", ["all that the user clerk has"]),
    ]
