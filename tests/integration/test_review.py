"""What a review, the export and the nightly check tell the person who has inherited the partners."""

import csv
import re

import yaml

from ..support import inherited
from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme

AUDIT, EXPORT, OFFBOARD = (f"mediaops.kaltura.{name}" for name in ("audit", "export", "offboard"))
INFO = "kaltura_audit_info"


def hand_made(kaltura, user, line="", **fields):
    kaltura.join(user, BIOLOGY)
    role = kaltura.add_role(user, "PLAYLIST_BASE,CONTENT_MANAGE_BASE")
    usual = {"sessionType": 0, "sessionUserId": user, "hashType": "SHA256", "expiry": kaltura.now() + 10**7}
    line = f"list:*,setrole:{role},{inherited.ENFORCED}{line}"
    return kaltura.add_token(description=user, sessionPrivileges=line, **usual | fields) | {"role": role}


def changes_since(modules, review):
    found = modules.ok(INFO, since=review)["changes"]
    return [(each["kind"], each["name"] or each["description"], "; ".join(each["details"])) for each in found]


def test_every_edit_of_an_entry_is_wider_or_narrower_and_undoing_it_is_the_reverse(kaltura, arrange, ansible, modules):
    ansible.tolerate(OLD_SESSIONS)
    kaltura.add_category(f"{CHANNELS}>News")
    narrow_and_wide = {
        "place": ({}, {"categories": [BIOLOGY, CHEMISTRY]}, CHEMISTRY),
        "job": ({"preset": "read_only"}, {}, "captions"),
        "level": ({}, {"level": "contributor"}, f"contributor of {BIOLOGY}"),
        "isolation": ({"entitlements": "isolated"}, {}, "open categories"),
        "confinement": ({}, {"categories": None, "entitlements": "ignored"}, "the whole account"),
        "address": ({"allowed_ips": ["127.0.0.1"]}, {"allowed_ips": []}, "any address"),
        "time": ({}, {"expiry": "2y"}, "the time until"),
        "pause": ({"state": "suspended"}, {}, "a token that works"),
    }
    untouched = acme(name="untouched")
    narrow, wide = ([acme(name=name, **each[side]) for name, each in narrow_and_wide.items()] for side in (0, 1))
    arrange.partners([*narrow, untouched])
    for listed, kind in ((wide, "wider"), (narrow, "narrower")):
        review = modules.ok(INFO)
        arrange.partners([*listed, untouched | {"description": kind, "owner": kind}])
        found = changes_since(modules, review)
        assert sorted((each, name) for each, name, _ in found) == sorted((kind, name) for name in narrow_and_wide)
        assert [name for _, name, details in found if narrow_and_wide[name][2] not in details] == []


def test_what_is_widened_by_hand_is_wider_in_the_next_review(kaltura, modules):
    tokens = {user: hand_made(kaltura, user) for user in ("member", "role", "group", "sessions", "untouched")}
    tokens["limit"] = hand_made(kaltura, "limit", ",actionslimit:5")
    kaltura.call("group_group.add", group={"id": "doctors"})
    kaltura.join("doctors", MEDICINE)
    review = modules.ok(INFO)

    kaltura.join("member", MEDICINE)
    role = {"permissionNames": "PLAYLIST_BASE,CONTENT_MANAGE_BASE,CONTENT_MANAGE_DELETE"}
    kaltura.call("userRole.update", userRoleId=tokens["role"]["role"], userRole=role)
    kaltura.call("groupUser.add", groupUser={"groupId": "doctors", "userId": "group"})
    kaltura.call("appToken.update", id=tokens["sessions"]["id"], appToken={"sessionDuration": 30 * 86400})
    unlimited = tokens["limit"]["sessionPrivileges"].removesuffix(",actionslimit:5")
    kaltura.call("appToken.update", id=tokens["limit"]["id"], appToken={"sessionPrivileges": unlimited})
    wider = {name: details for kind, name, details in changes_since(modules, review) if kind == "wider"}
    assert (wider["member"], wider["group"], "delete" in wider["role"]) == (MEDICINE, MEDICINE, True)
    assert set(wider) == set(tokens) - {"untouched"}


def test_a_category_that_somebody_opens_is_a_change_for_those_who_now_reach_it(kaltura, arrange, modules):
    kaltura.add_category(f"{CHANNELS}>News")
    arrange.partners([acme(), acme(name="isolated", strict=True)])
    review = modules.ok(INFO)
    kaltura.call("category.update", id=kaltura.categories[MEDICINE], category={"privacy": 1})
    assert [(kind, name) for kind, name, _ in changes_since(modules, review)] == [("wider", "acme")]


def test_what_expires_soon_is_listed_by_owner_with_whom_to_reach(kaltura, arrange, ansible, modules):
    partners = {"a": ("Teaching", "5d"), "b": (None, "2d"), "c": ("Library", "20d"), "d": ("Library", "10d")}
    soon = [
        acme(name=name, owner=owner, expiry=life, contact=f"{name}@x.example")
        for name, (owner, life) in partners.items()
    ]
    arrange.partners([*soon, acme(name="later", owner="Library")])
    arrange.partner({"name": "later"}, action="rotate")
    rows = ansible.run(AUDIT, audit_html="review.html").result("Examine every token")["expiring"]
    assert [(row["owner"], row["name"]) for row in rows] == [(partners[name][0], name) for name in "dcab"]
    page = (ansible.directory / "review.html").read_text().partition("When they expire")[2]
    assert re.findall(r"(\w)@x\.example", page) == list("dcab")


def test_an_inherited_account_has_one_short_line_for_each_token_in_the_csv(kaltura, arrange, ansible):
    inherited.fill(kaltura)
    arrange.partner(acme(owner="=Library,\nservices", contact="ops@example.com"))
    ansible.run(AUDIT, audit_access_csv="access.csv")
    lines = (ansible.directory / "access.csv").read_text().splitlines()
    rows = list(csv.DictReader(lines))
    assert len(lines) - 1 == len(rows) == len(kaltura.tokens())
    assert max(len(re.findall(r"\w\.\w", cell)) for row in rows for cell in row.values()) <= 10, "API names in a cell"
    assert [(row["owner"], row["contact"]) for row in rows if row["name"]] == [
        ("'=Library, services", "ops@example.com")
    ]


def test_owner_and_contact_come_by_spreadsheet_form_or_adoption_and_the_review_needs_no_list(kaltura, ansible, modules):
    token = hand_made(kaltura, "vendor")
    (ansible.directory / "partners.csv").write_text(
        "Name,Preset,Categories,Expiry,Owner,Contact,token_id,user_id\n"
        f"acme,captions,{BIOLOGY},1y,Library,+44 20 7946 0000,,\n"
        f"adopted,read_only,{BIOLOGY},1y,007,{{{{ 7 * 7 }}}},{token['id']},vendor\n"
    )
    ansible.role(file="partners.csv", warns=[OLD_SESSIONS])
    ansible.run("mediaops.kaltura.onboard", partner_name="acme", partner_owner="Teaching", partner_contact="")
    assert {row["name"]: (row["owner"], row["contact"]) for row in modules.ok(INFO)["access"]} == {
        "acme": ("Teaching", "+44 20 7946 0000"),
        "adopted": ("007", "{{ 7 * 7 }}"),
    }


def test_a_token_made_by_hand_is_ignored_reported_or_fails_the_check_until_it_is_adopted(kaltura, ansible, proxy):
    stray, expired = hand_made(kaltura, "stray"), hand_made(kaltura, "expired", expiry=kaltura.now() - 60)
    assert stray["id"] not in ansible.role([acme()], check=True).text
    reported = ansible.role([acme()], check=True, unmanaged="report").text
    assert (stray["id"] in reported, expired["id"] in reported) == (True, False)
    assert stray["id"] in ansible.role([acme()], check=True, unmanaged="fail", fails=True).text
    assert "report" in ansible.role([acme()], unmanaged="suspend", fails=True).failure
    assert proxy.writes == []
    adopted = acme(preset=None, role=stray["role"], token_id=stray["id"], user_id="stray")
    assert ansible.role([adopted], unmanaged="fail").partners["acme"]["token_id"] == stray["id"]


def test_the_export_gives_ids_beside_paths_and_an_id_stays_with_its_category(kaltura, arrange, ansible):
    arrange.partner(acme())
    old, file = kaltura.categories[BIOLOGY], ansible.directory / "partners.yml"
    ansible.run(EXPORT)
    (line,) = [line for line in file.read_text().splitlines() if BIOLOGY in line]
    assert re.search(rf"\b{old}\b", line)
    (entry,) = yaml.safe_load(file.read_text())["partner_access_partners"]
    kaltura.call("category.update", id=old, category={"name": "Biology 2026"})
    kaltura.add_channel(BIOLOGY)
    kaltura.wait_for_workers()
    result = ansible.partner(entry | {"categories": [old]}, check=True)
    assert (result["gains"], result["loses"], [each["id"] for each in result["reaches"]]) == ([], [], [old])


def test_an_offboarding_without_an_heir_says_what_becomes_of_the_uploads_and_deletes_none(kaltura, arrange, ansible):
    arrange.partner(acme(preset="upload", level="contributor"))
    uploads = [kaltura.add_entry(BIOLOGY) for _ in range(2)]
    for entry in uploads:
        kaltura.call("baseEntry.update", entryId=entry, baseEntry={"userId": "svc-acme"})
    plan, run = (ansible.run(OFFBOARD, *mode, partner_name="acme") for mode in (["--check"], []))
    assert ("2 entries" in plan.text, "entries_to" in plan.text, "2 entries" in run.text) == (True, True, True)
    assert "entries_to" not in run.text
    assert {row["entryId"] for row in kaltura.all("categoryEntry", categoryIdEqual=kaltura.categories[BIOLOGY])} == set(
        uploads
    )


def test_a_list_hands_on_more_than_a_page_of_uploads_and_shows_its_progress(kaltura, arrange, ansible):
    arrange.partner(acme(preset="upload", level="contributor"))
    kaltura.call("user.add", user={"id": "archive"})
    for _ in range(105):
        kaltura.call("media.add", entry={"name": "Upload", "mediaType": 1, "userId": "svc-acme"})
    ended = [acme(state="absent", entries_to="archive")]
    assert "105 entries" in ansible.role(ended, check=True).line("acme", "planned")
    assert "100 of 105 entries handed to archive" in ansible.role(ended).output
    assert len(kaltura.all("baseEntry", userIdEqual="archive", statusIn="7")) == 105
    assert ansible.role(ended).changed == 0


def test_the_lookups_session_is_restricted_and_ends_with_the_partner(kaltura, arrange, ansible):
    ours, theirs = kaltura.add_entry(BIOLOGY), kaltura.add_entry(MEDICINE)
    arrange.partners([acme(), acme(name="medical", categories=[MEDICINE])])
    both = "{{ query('mediaops.kaltura.ks', 'credentials/acme.json', 'credentials/medical.json') }}"
    tasks = [{"name": "Keep", "ansible.builtin.set_fact": {"sessions": both}}]
    sessions = ansible.play(tasks).result("Keep")["ansible_facts"]["sessions"]
    assert [(kaltura.gets(ks, ours), kaltura.gets(ks, theirs)) for ks in sessions] == [(True, False), (False, True)]
    ansible.partner(acme(hold=True))
    refused = ansible.play(tasks, fails=True)
    assert "is disabled" in refused.failure
    assert ansible.credentials("acme")["token_secret"] not in refused.output
