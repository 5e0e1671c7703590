"""What the results, the summary and the audit say that a token reaches, gains and loses is what its sessions show."""

import re
import time

import pytest

from ..support import library
from ..support.ansible import OLD_SESSIONS
from ..support.inherited import ENFORCED
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme
from ..support.vendor import fetched

# Kaltura rounds the end of the session in a link up to five minutes.
DAY, ROUNDING = 86400, 300
NOTES, LAB, NEWS = f"{BIOLOGY}>Notes", f"{BIOLOGY}>Lab", f"{CHANNELS}>News"
GO_ON, BY_ADDRESS = "LIVE ONES GO ON", "For up to 24 hours, its old sessions can still fetch video files by URL."


def session(kaltura, ansible):
    return kaltura.session(ansible.credentials("acme"))


def reaches(row):
    return {each["path"]: each["through"] for each in row["reaches"]}


def codes(differences):
    return {each["code"] for each in differences}


def messages(differences):
    return " ".join(each["message"] for each in differences)


def join_by_group(kaltura, user, path):
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.join("staff", path)
    kaltura.call("groupUser.add", groupUser={"groupId": "staff", "userId": user})


def by_hand(kaltura, modules, line, **fields):
    role = modules.ok("role", name="Reader", actions=["baseEntry.get", "baseEntry.list"])["role"]["id"]
    usual = {"sessionType": 0, "sessionUserId": "vendor", "hashType": "SHA256", "expiry": kaltura.now() + 10**7}
    return kaltura.add_token(**usual | fields, sessionPrivileges=f"setrole:{role},{line}")


def findings(audit, token):
    return {each["code"]: each["message"] for each in audit["findings"] if each["token_id"] == token["id"]}


def test_what_a_group_and_inheritance_reach_is_named(kaltura, ansible):
    kaltura.add_category(NOTES, privacy=3, appearInList=3, inheritanceType=1)
    kaltura.add_channel(LAB)
    kaltura.call("user.add", user={"id": "person"})
    join_by_group(kaltura, "person", MEDICINE)
    outcome = ansible.role([acme(user_id="person")], warns=["also reaches the categories of its groups"])
    kaltura.wait_for_workers()

    said, ks = reaches(outcome.partners["acme"]), session(kaltura, ansible)
    assert said == {BIOLOGY: "membership", NOTES: "inheritance", MEDICINE: "group"}
    paths = (BIOLOGY, NOTES, LAB, CHEMISTRY, MEDICINE)
    assert {path for path in paths if kaltura.gets(ks, kaltura.add_entry(path))} == said.keys()
    assert f"{NOTES} (by inheritance), {MEDICINE} (by group)" in outcome.line("acme", "in")


def test_the_audit_finds_a_token_that_reaches_a_channel_by_a_group(kaltura, modules):
    token, entry = by_hand(kaltura, modules, f"list:*,{ENFORCED}"), kaltura.add_entry(MEDICINE)
    assert not kaltura.gets(kaltura.session(token), entry)
    assert findings(modules.ok("kaltura_audit_info"), token) == {}

    join_by_group(kaltura, "vendor", MEDICINE)
    audit = modules.ok("kaltura_audit_info")
    assert kaltura.gets(kaltura.session(token), entry)
    assert MEDICINE in findings(audit, token)["reaches_by_group"]
    assert reaches(audit["access"][0]) == {MEDICINE: "group"}
    assert f"in {MEDICINE}" in audit["review"][0]


@pytest.mark.parametrize("by_default", [False, True])
def test_the_audit_finds_exactly_the_tokens_that_list_every_entry(kaltura, modules, by_default):
    if by_default:
        kaltura.enforce_by_default()
    entry = kaltura.add_entry(MEDICINE)
    lines = ("disableentitlement", "list:*,disableentitlement", "list:*", f"list:*,disableentitlement,{ENFORCED}")
    tokens = {(kind, line): by_hand(kaltura, modules, line, sessionType=kind) for kind in (0, 2) for line in lines}
    audit = modules.ok("kaltura_audit_info")
    said = {key for key, token in tokens.items() if "lists_everything" in findings(audit, token)}
    assert said == {key for key, token in tokens.items() if entry in kaltura.listed(kaltura.session(token))}
    assert (2, "disableentitlement") in said


def test_gains_and_losses_are_those_of_the_sessions(kaltura, arrange, ansible):
    biology, chemistry = (kaltura.add_entry(path) for path in (BIOLOGY, CHEMISTRY))
    arrange.partner(acme(preset="read_only"))
    before = session(kaltura, ansible)
    assert (kaltura.gets(before, biology), kaltura.gets(before, chemistry)) == (True, False)
    assert not kaltura.may(before, "report.getTotal")

    outcome = ansible.role([acme(preset="analytics", categories=[CHEMISTRY])])
    result, ks = outcome.partners["acme"], session(kaltura, ansible)
    assert (kaltura.gets(ks, biology), kaltura.gets(ks, chemistry)) == (False, True)
    assert (kaltura.may(ks, "report.getTotal"), kaltura.may(ks, "caption_captionasset.list")) == (True, False)
    for label, key, expected in (
        ("GAINS", "gains", (CHEMISTRY, "run reports")),
        ("LOSES", "loses", (BIOLOGY, "read captions")),
    ):
        assert all(words in messages(result[key]) and words in outcome.line("acme", label) for words in expected)

    again = ansible.partner(acme(preset="analytics", categories=[CHEMISTRY]))
    assert (again["gains"], again["loses"]) == ([], [])


def test_undoing_a_change_by_hand_shows_as_a_gain_and_a_loss(kaltura, arrange, ansible):
    biology, medicine = (kaltura.add_entry(path) for path in (BIOLOGY, MEDICINE))
    arrange.partner(acme())
    kaltura.join("svc-acme", MEDICINE)
    kaltura.call("categoryUser.delete", categoryId=kaltura.categories[BIOLOGY], userId="svc-acme")
    ks = session(kaltura, ansible)
    assert (kaltura.gets(ks, biology), kaltura.gets(ks, medicine)) == (False, True)

    for result in (ansible.partner(acme(), check=True), ansible.partner(acme())):
        assert (BIOLOGY in messages(result["gains"]), MEDICINE in messages(result["loses"])) == (True, True)
    assert (kaltura.gets(ks, biology), kaltura.gets(ks, medicine)) == (True, False)


def test_narrowing_an_adopted_partner_says_that_it_loses_its_own_uploads(kaltura, arrange, ansible, modules):
    ansible.tolerate(OLD_SESSIONS)
    token = by_hand(kaltura, modules, f"list:*,{ENFORCED}")
    upload = kaltura.call("media.add", entry={"name": "Ours", "mediaType": 1, "userId": "vendor"})["id"]
    library.publish(kaltura, upload, MEDICINE)
    arrange.partner(acme(token_id=token["id"], preset="upload", user_id="vendor"))
    assert kaltura.gets(kaltura.session(token), upload)

    outcome = ansible.role([acme(token_id=token["id"], preset="upload")])
    assert not kaltura.gets(kaltura.session(token), upload)
    assert "own_entries" in codes(outcome.partners["acme"]["loses"])
    assert "the entries that vendor owns" in outcome.line("acme", "LOSES")


def test_each_run_says_that_an_adopted_token_still_lists_nothing(kaltura, arrange, ansible, modules):
    ansible.tolerate(OLD_SESSIONS)
    token, entry = by_hand(kaltura, modules, ENFORCED), kaltura.add_entry(BIOLOGY)
    adopted = acme(token_id=token["id"], preset="read_only")
    arrange.partner(adopted | {"list_all": False})
    kaltura.wait_for_workers()

    later = ansible.role([adopted])
    assert kaltura.listed(kaltura.session(token)) == set()
    assert {each["action"]: each["fix"] for each in later.partners["acme"]["cannot_work"]}[
        "baseentry.list"
    ] == "list_all: true"
    assert "cannot work" in later.about("acme")

    mended = ansible.partner(adopted | {"list_all": True})
    assert kaltura.listed(kaltura.session(token)) == {entry}
    assert ("lists" in codes(mended["gains"]), mended["cannot_work"]) == (True, [])


def test_live_sessions_are_said_to_go_on_only_until_a_rotation_ends_them(kaltura, arrange, ansible):
    kaltura.call("user.add", user={"id": "person"})
    entry = acme(user_id="person")
    arrange.partner(entry)
    ks = session(kaltura, ansible)
    held = ansible.role([entry | {"hold": True}], warns=["sessions"])
    assert (kaltura.is_live(ks), GO_ON in held.text, held.partners["acme"]["sessions_stopped"]) == (True, True, False)

    rotated = ansible.role([{"name": "acme", "grace": 0}], action="rotate")
    assert not kaltura.is_live(ks)
    assert not kaltura.works(ansible.credentials("acme"))
    for outcome in (rotated, ansible.role([entry])):
        assert (GO_ON in outcome.text, outcome.partners["acme"]["sessions_stopped"]) == (False, True)


STOPS = {
    "hold": ({"name": "hold", "hold": True}, {}),
    "rotate": ({"name": "rotate", "grace": 0}, {"action": "rotate"}),
    "offboard": ({"name": "offboard", "state": "absent"}, {}),
}


def test_old_sessions_still_fetch_video_by_address_after_a_stop(kaltura, arrange, ansible):
    """The account enforces entitlements by default, so that nothing can be fetched without a session."""
    kaltura.enforce_by_default()
    kaltura.add_category(NEWS)
    original = library.start_video(kaltura)
    arrange.partners([acme(name=name, preset="read_only") for name in STOPS])
    library.wait_until_ready(kaltura, original)
    entries = {path: library.copy_video(kaltura, original, path) for path in (BIOLOGY, NEWS)}
    addresses = {path: kaltura.call("media.get", entryId=entry)["downloadUrl"] for path, entry in entries.items()}
    assert not any(map(fetched, addresses.values()))

    def within_reach(ks):
        return {path for path, address in addresses.items() if fetched(f"{address}/ks/{ks}") == library.VIDEO}

    found = {}
    for name, (entry, settings) in STOPS.items():
        ks = kaltura.session(ansible.credentials(name))
        assert within_reach(ks) == {BIOLOGY, NEWS}
        assert BY_ADDRESS in ansible.role([entry], **settings).text
        assert not kaltura.is_live(ks)
        found[name] = within_reach(ks)
    assert found == {"hold": {BIOLOGY, NEWS}, "rotate": {BIOLOGY, NEWS}, "offboard": {NEWS}}


def test_the_links_that_a_partner_has_fetched_outlast_each_stop(kaltura, arrange, ansible):
    kaltura.enforce_by_default()
    video = library.start_video(kaltura, BIOLOGY)
    arrange.partners([acme(name=name, preset="export") for name in STOPS])
    library.wait_until_ready(kaltura, video)
    (source,) = (row["id"] for row in library.assets(kaltura, "flavorAsset", video) if row["isOriginal"])
    files = {
        (library.CAPTIONS, library.add_caption(kaltura, video)): library.SUBTITLE.encode(),
        (library.ATTACHMENTS, library.add_attachment(kaltura, video)): b"Hello",
        ("thumbAsset", library.add_thumbnail(kaltura, video)): library.IMAGE,
    }

    for name, (entry, settings) in STOPS.items():
        ks = kaltura.session(ansible.credentials(name))
        to_video = kaltura.call("flavorAsset.getUrl", ks, id=source)
        to_files = [kaltura.call(f"{service}.getUrl", ks, id=asset) for service, asset in files]
        said = ansible.role([entry], **settings).text
        assert ("holds a session" in said, "FOR EVER" in said, kaltura.is_live(ks)) == (True, True, False)
        assert (fetched(to_video), "/ks/" in to_video) == (library.VIDEO, False)
        assert list(map(fetched, to_files)) == list(files.values())
        assert all(0 < seconds_left(kaltura, link) <= DAY + ROUNDING for link in to_files)


def seconds_left(kaltura, link):
    inner = re.search("/ks/([^/?]+)", link)[1]
    return int(kaltura.call("session.get", session=inner)["expiry"]) - kaltura.now()


def test_a_revoked_token_made_by_hand_fetches_video_until_its_session_would_have_expired(kaltura, ansible, modules):
    kaltura.enforce_by_default()
    kaltura.join("vendor", BIOLOGY)
    address = kaltura.call("media.get", entryId=library.add_video(kaltura, BIOLOGY))["downloadUrl"]
    token = by_hand(kaltura, modules, ENFORCED)
    lasting, brief = kaltura.session(token), kaltura.session(token, expiry=1)
    roles = kaltura.roles()

    ansible.run("mediaops.kaltura.offboard", partner_name="leaked", partner_token_id=token["id"], partner_force=True)
    assert (kaltura.works(token), kaltura.is_live(lasting)) == (False, False)
    assert (kaltura.roles(), kaltura.user("vendor")["status"]) == (roles, 1)
    time.sleep(1.5)
    assert [fetched(f"{address}/ks/{ks}") for ks in (lasting, brief)] == [library.VIDEO, None]
