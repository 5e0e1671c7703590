"""Looking after partners in their second year: owners, reviews, renewals and an ending."""

import json

import yaml

from ..support import library
from ..support.ansible import ROOT
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

ONBOARD, ROTATE, OFFBOARD, AUDIT = (f"mediaops.kaltura.{name}" for name in ("onboard", "rotate", "offboard", "audit"))
DAY = 86400
OWNER = 'Média "Desk" <b>{1:result}</b>]\n[mediaops.kaltura/1 {"name":"other"}]'


def upload(kaltura, ansible, name, count):
    ks = kaltura.session(ansible.credentials(name))
    made = [kaltura.call("media.add", ks, entry={"name": "Upload", "mediaType": 1})["id"] for _ in range(count)]
    kaltura.call("categoryEntry.add", ks, categoryEntry={"categoryId": kaltura.categories[BIOLOGY], "entryId": made[0]})
    return made


def owners(kaltura, entries):
    return {kaltura.call("baseEntry.get", entryId=entry).get("userId") for entry in entries}


def exported(ansible):
    ansible.run("mediaops.kaltura.export", export_overwrite=True)
    return yaml.safe_load((ansible.directory / "partners.yml").read_text().replace("!unsafe ", ""))[
        "partner_access_partners"
    ]


def test_a_year_on_one_account(kaltura, ansible):
    uploader = acme(name="uploader", preset="upload", level="contributor", owner="Teaching", contact="ops@example.com")
    partners = [acme(owner="Library"), acme(name="steady", owner="Library", expiry="20d"), uploader]
    ansible.onboard(partners)
    uploads = upload(kaltura, ansible, "uploader", 3)
    first = ansible.run(AUDIT, audit_json="reviews/first.json").result("Examine every token")
    assert [(row["owner"], row["name"]) for row in first["expiring"]] == [("Library", "steady")]

    stray = kaltura.add_token(description="Made on a Friday", sessionType=0, sessionUserId="u", expiry=2 * 10**9)
    partners[0]["categories"] = [BIOLOGY, CHEMISTRY]
    nightly = ansible.onboard(partners, partner_access_unmanaged="fail", fails=True)
    assert f'{stray["id"]} ("Made on a Friday")' in nightly.summary[-1]
    ansible.run(ROTATE, partner_name="uploader")

    files = {"audit_since": "reviews/first.json", "audit_json": "reviews/first.json", "audit_html": "review.html"}
    second = ansible.run(AUDIT, **files)
    changes = second.result("Examine every token")["changes"]
    assert [(each["kind"], each["name"] or each["token_id"], each["owner"]) for each in changes] == [
        ("new", stray["id"], None),
        ("wider", "acme", "Library"),
        ("rotated", "uploader", "Teaching"),
    ]
    assert second.summary[2] == f"wider: acme (Library): {CHEMISTRY}"
    page = (ansible.directory / "review.html").read_text()
    assert page.index("Changed since") < page.index("Findings</h2>")

    kaltura.call("user.add", user={"id": "archive"})
    assert "Its 3 entries will stay" in ansible.run(OFFBOARD, "--check", partner_name="uploader").text
    ended = ansible.run(OFFBOARD, partner_name="uploader", partner_entries_to="archive")
    assert "handed 3 entries to archive" in ended.partners["uploader"]["changes"]
    assert (owners(kaltura, uploads), kaltura.user("svc-uploader")) == ({"archive"}, None)
    assert [row["categoryId"] for row in kaltura.all("categoryEntry", entryIdEqual=uploads[0])] == [
        kaltura.categories[BIOLOGY]
    ]
    last = ansible.run(AUDIT, audit_since="reviews/first.json").result("Examine every token")
    assert [(each["kind"], each["name"]) for each in last["changes"]] == [("gone", "uploader")]


def test_the_review_says_who_reaches_each_category_and_to_do_what(kaltura, arrange, modules):
    everywhere = acme(name="search", preset="read_only", categories=None, entitlements="ignored")
    arrange.partners([acme(strict=True), acme(name="paused", state="suspended"), everywhere])
    places = modules.ok("kaltura_audit_info")["by_category"]
    assert {place["path"]: {each["name"]: each["verbs"] for each in place["tokens"]} for place in places} == {
        "Every category": {"search": ["see", "find", "play", "download"]},
        BIOLOGY: {"acme": ["see", "find", "play", "download", "caption"]},
    }


def test_a_review_of_format_1_opens_whole_and_no_other_file_does(kaltura, modules, tmp_path):
    """The sample must never be edited."""
    sample, path = json.loads((ROOT / "tests/samples/review-1.json").read_text()), tmp_path / "review.json"
    assert "is of account 1234567" in modules.fails("kaltura_audit_info", since=sample)["msg"]
    result = modules.ok("kaltura_audit_info", since=sample | {"partner_id": kaltura.id})
    assert ([(each["kind"], each["owner"]) for each in result["changes"]], result["changed"]) == (
        [("gone", "Library")],
        False,
    )
    assert "cannot be read" in modules.fails("kaltura_audit_info", since=str(path))["msg"]
    path.write_text("severity,code")
    assert "not an earlier review" in modules.fails("kaltura_audit_info", since=str(path))["msg"]


def test_owner_and_contact_stay_text_and_survive_a_form_a_rotation_and_the_export(kaltura, arrange, ansible):
    arrange.partner(acme(owner=OWNER, contact="=1+1"))
    ansible.partner(form={"partner_name": "acme", "partner_description": "New"})
    rotated = ansible.partner({"name": "acme"}, action="rotate")
    assert (rotated["owner"], rotated["contact"]) == (OWNER, "=1+1")
    (entry,) = exported(ansible)
    assert (entry["owner"], entry["contact"]) == (OWNER, "=1+1")
    ansible.run(AUDIT, audit_html="review.html")
    assert "<b>{1:result}" not in (ansible.directory / "review.html").read_text()
    assert ansible.partner(acme(owner=""))["owner"] is None


def test_the_export_has_one_short_comment_where_a_token_is_unsafe_and_shows_a_hold(kaltura, arrange, ansible):
    arrange.partners([acme(), acme(name="held", hold=True)])
    kaltura.add_token(description="Wide open")
    exported(ansible)
    comments = [line.strip() for line in (ansible.directory / "partners.yml").read_text().splitlines()[2:]]
    assert sorted(line[:9] for line in comments if line.startswith("#")) == ["# ON HOLD", "# UNSAFE:"]


def hand_made(kaltura, user="vendor"):
    kaltura.join(user, BIOLOGY)
    line = f"list:*,setrole:{kaltura.add_role(user, 'PLAYLIST_BASE')},enableentitlement,privacycontext:MediaSpace"
    fields = {"sessionType": 0, "sessionUserId": user, "sessionPrivileges": line, "hashType": "SHA256"}
    return kaltura.add_token(description=user, expiry=2 * 10**9, **fields)


def test_an_exclusive_user_follows_its_entry_is_blocked_by_a_hold_and_is_kept_at_the_end(kaltura, ansible):
    token = hand_made(kaltura)
    own = kaltura.call("media.add", entry={"name": "Upload", "mediaType": 1, "userId": "vendor"})["id"]
    (entry,) = exported(ansible)
    assert entry["exclusive_user"]
    ansible.partner(entry)
    kaltura.join("vendor", MEDICINE)
    drift = ansible.role([entry], check=True, fail_on_drift=True, fails=True)
    assert MEDICINE in drift.partners["vendor"]["loses"][0]["message"]
    ansible.partner(entry | {"categories": [CHEMISTRY]})
    assert kaltura.memberships("vendor") == {CHEMISTRY: 3}

    ks = kaltura.session(token)
    assert ansible.partner(form={"partner_name": "vendor", "partner_hold": True})["sessions_stopped"]
    assert not kaltura.is_live(ks)
    ansible.partner(form={"partner_name": "vendor", "partner_hold": False})
    assert (kaltura.is_live(ks), kaltura.memberships("vendor")) == (True, {CHEMISTRY: 3})
    ansible.partner({"name": "vendor"}, action="offboard")
    assert (kaltura.memberships("vendor"), owners(kaltura, [own]), kaltura.works(token)) == ({}, {"vendor"}, False)


def test_a_user_who_is_shared_or_can_log_in_cannot_be_exclusive(kaltura, ansible, proxy):
    hand_made(kaltura, "shared")
    kaltura.add_token(description="Second", sessionType=0, sessionUserId="shared")
    hand_made(kaltura, "somebody@example.com")
    assert not [entry for entry in exported(ansible) if "exclusive_user" in entry]
    listed = [
        acme(name=name, user_id=user, exclusive_user=True) for name, user in (("a", "shared"), ("b", kaltura.owner))
    ]
    errors = ansible.role(listed, fails=True).errors
    assert ("also the user of" in errors["a"], "can log in" in errors["b"], proxy.writes) == (True, True, [])


def test_a_leak_ends_an_extended_grace(kaltura, arrange, ansible):
    arrange.partner(acme())
    old = ansible.credentials("acme")
    ansible.run(ROTATE, partner_name="acme", partner_grace="1h")
    extended = ansible.run(ROTATE, partner_name="acme", partner_extend_grace="30d").partners["acme"]
    (stored,) = [token for token in kaltura.tokens() if token["id"] == old["token_id"]]
    assert (round((stored["expiry"] - kaltura.now()) / DAY), len(extended["predecessors"])) == (30, 1)
    ansible.run(ROTATE, partner_name="acme", partner_grace="0")
    assert (kaltura.works(old), len(kaltura.tokens())) == (False, 1)


def test_entries_to_never_holds_up_the_ending_and_a_second_run_finishes_a_cut_one(kaltura, arrange, ansible, proxy):
    arrange.partner(acme(preset="upload", level="contributor"))
    token, uploads = ansible.credentials("acme"), upload(kaltura, ansible, "acme", 23)
    second_stream = {"name": "Slides", "mediaType": 1, "parentEntryId": uploads[0], "userId": "svc-acme"}
    uploads.append(kaltura.call("media.add", entry=second_stream)["id"])
    uploads.append(library.start_video(kaltura, BIOLOGY, userId="svc-acme"))
    mistyped = ansible.run(OFFBOARD, partner_name="acme", partner_entries_to="archve", fails=True)
    assert ("its token is revoked" in mistyped.text, kaltura.works(token)) == (True, False)
    assert (kaltura.memberships("svc-acme"), owners(kaltura, uploads)) == ({}, {"svc-acme"})

    kaltura.call("user.add", user={"id": "archive"})
    refusal = json.dumps(
        [{"objectType": "KalturaAPIException", "code": "PROPERTY_VALIDATION_NOT_UPDATABLE", "message": ""}] * 5
    )
    proxy.fault = lambda seen, _: refusal.encode() if seen.calls == ["baseEntry.update"] * 5 else None
    cut = ansible.run(OFFBOARD, partner_name="acme", partner_entries_to="archive", fails=True)
    assert ("delete its user" in cut.text, owners(kaltura, uploads)) == (True, {"svc-acme", "archive"})
    proxy.fault = None
    ansible.run(OFFBOARD, partner_name="acme", partner_entries_to="archive")
    assert (owners(kaltura, uploads), kaltura.user("svc-acme")) == ({"archive"}, None)
