"""Why can this vendor not see that video, and who can reach this channel?"""

import json

import pytest
import yaml

from ..support import inherited, library
from ..support.ansible import OLD_SESSIONS
from ..support.fixes import with_fix
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, Kaltura, acme, variants

EXPLAIN, INFO = "mediaops.kaltura.explain", "kaltura_access_info"
OF_AN_ENTRY = ["see", "find", "play", "download", "caption", "edit", "delete"]
ADVICE = "To allow it, also give it: "


def answers(modules, **question):
    return modules.ok(INFO, **question)["answers"]


def secrets_fetched(kaltura, proxy):
    received = b"".join(seen.answer for seen in proxy.seen).decode()
    return [token["id"] for token in kaltura.tokens() if token["token"] in received]


def refusal_of_a_write(kaltura, ks, verb, target):
    if verb == "publish":
        own = kaltura.call("media.add", ks, entry={"name": "Upload", "mediaType": 1})["id"]
        place = {"categoryId": kaltura.categories[target], "entryId": own}
        return kaltura.refusal("categoryEntry.add", ks, categoryEntry=place)
    action, params = {
        "caption": (f"{library.CAPTIONS}.add", {"captionAsset": {"language": "English", "format": "1"}}),
        "edit": ("baseEntry.update", {"baseEntry": {"name": "Renamed"}}),
        "delete": ("media.delete", {}),
        "thumbAsset.add": ("thumbAsset.add", {"thumbAsset": {}}),
    }[verb]
    return kaltura.refusal(action, ks, entryId=target, **params)


def test_a_complaint_gets_its_reason_and_its_fix_and_nothing_is_changed_or_fetched(kaltura, arrange, ansible, proxy):
    arrange.partners([acme(), acme(name="other")])
    hidden = kaltura.add_entry(MEDICINE)
    proxy.seen.clear()
    pasted = f"https://video.example.edu/media/Cell+division/{hidden}/123456"
    outcome = ansible.run(EXPLAIN, partner_name="acme", explain_entry=pasted, explain_verbs="see,caption")
    assert outcome.summary == [
        f"acme and {hidden}:",
        f"  NO    see      svc-acme is not a member of {MEDICINE} (the entry's only category)",
        f'                 {ADVICE}categories: ["{MEDICINE}"]',
        f"  NO    caption  svc-acme is not a member of {MEDICINE} (the entry's only category)",
        f'                 {ADVICE}categories: ["{MEDICINE}"]',
        "Add those values under acme in your list, and keep the ones that it has.",
    ]
    assert (outcome.changed, proxy.writes, secrets_fetched(kaltura, proxy)) == (0, [], [])


def test_without_verbs_each_that_fits_is_answered_and_a_maybe_says_why(kaltura, modules, arrange, ansible):
    arrange.partner(acme())
    without_a_file = kaltura.add_entry(BIOLOGY)
    rows = {row["verb"]: row for row in answers(modules, name="acme", entry_id=without_a_file)}
    assert list(rows) == OF_AN_ENTRY
    assert rows["see"] == {
        "token_id": ansible.credentials("acme")["token_id"],
        "name": "acme",
        "verb": "see",
        "target": without_a_file,
        "allowed": True,
        "by": "baseentry.get",
        "indirect": False,
        "outside_policy": [],
        "reason": f"svc-acme is a member of {BIOLOGY}",
        "fix": None,
        "tried": False,
    }
    assert (rows["play"]["allowed"], "is not ready" in rows["play"]["reason"]) == (None, True)
    assert [row["verb"] for row in answers(modules, name="acme", category=BIOLOGY)] == [*OF_AN_ENTRY, "publish"]


def test_who_can_reach_a_channel_the_widest_first_and_how_many_cannot(kaltura, arrange, ansible, proxy):
    medical = {"categories": [MEDICINE], "strict": True}
    reader, paused = acme(name="a-reader", preset="read_only", **medical), acme(name="b", state="suspended", **medical)
    kaltura.add_channel(surgery := f"{MEDICINE}>Surgery")
    arrange.partners(
        [reader, acme(**medical), paused, acme(name="elsewhere"), acme(name="surgeons", categories=[surgery])]
    )
    arrange.partner({"name": "acme"}, action="rotate")
    old = kaltura.add_token(description="Old portal", sessionType=2, sessionPrivileges="disableentitlement")
    proxy.seen.clear()
    assert ansible.run(EXPLAIN, explain_category=MEDICINE).summary == [
        f"3 of 6 tokens can reach {MEDICINE}.",
        f'  {old["id"]} ("Old portal"): see, find, play, download, caption, edit, delete, publish',
        "      its sessions are not under entitlements, so no category hides anything from it",
        "  acme: see, find, play, download, caption",
        f"      svc-acme is a member of {MEDICINE}",
        "  a-reader: see, find, play, download",
        f"      svc-a-reader is a member of {MEDICINE}",
        "Stopped for now, and would reach it again: b.",
        "In a category below it: surgeons.",
        "On this account, anyone who knows an entry's id can also read it with no token (anonymous_access).",
    ]
    assert (proxy.writes, secrets_fetched(kaltura, proxy)) == ([], [])


def test_a_category_is_found_by_any_of_its_spellings(kaltura, arrange, ansible, modules):
    arrange.partner(acme())
    number = kaltura.categories[BIOLOGY]
    kaltura.call("category.update", id=number, category={"referenceId": "BIO-101"})
    spaced, copied = BIOLOGY.replace(">", " > "), f" {BIOLOGY}\u200b\n"
    for spelling in (spaced, copied, BIOLOGY.lower(), number, str(number), {"reference_id": "BIO-101"}):
        (row,) = answers(modules, category=spelling, verbs=["see"])
        assert (row["target"], row["allowed"]) == (BIOLOGY, True), spelling
    assert ansible.run(EXPLAIN, "-e", f"explain_category={number}").summary[0].endswith(f"can reach {BIOLOGY}.")


def test_a_deleted_or_unknown_entry_is_said_to_be_missing_and_gets_no_fix(kaltura, arrange, modules):
    arrange.partner(acme())
    deleted = kaltura.add_entry(BIOLOGY)
    kaltura.call("baseEntry.delete", entryId=deleted)
    foreign = Kaltura(kaltura.url).call("media.add", entry={"name": "Theirs", "mediaType": 1})["id"]
    for entry, who in ((deleted, {"name": "acme", "verify": True}), ("1_abcd1234", {}), (foreign, {"name": "acme"})):
        result = modules.ok(INFO, entry_id=entry, **who)
        assert result["summary"] == [
            f"This account has no entry {entry}: it was deleted, or its id is mistyped or from another account."
        ]
        assert {(row["allowed"], row["fix"], row["tried"]) for row in result["answers"]} == {(False, None, False)}


def test_a_question_with_a_mistake_names_it(kaltura, arrange, ansible, modules, proxy):
    arrange.partner(acme())
    mistakes = [
        ({}, "Give either entry_id or category"),
        ({"category": BIOLOGY, "entry_id": "1_abcd1234"}, "Give either entry_id or category"),
        ({"entry_id": "https://video.example.edu/channel/Biology/123"}, "holds no id of an entry"),
        ({"category": f"{CHANNELS}>Biolgy"}, BIOLOGY),
        ({"category": "Medicine"}, "Give its whole path"),
        ({"category": BIOLOGY, "name": "acmee"}, '"acme"'),
        ({"category": BIOLOGY, "token_id": "0_abcd1234"}, "No token has that id"),
        ({"category": BIOLOGY, "name": "acme", "token_id": "0_abcd1234"}, "Keep one"),
        ({"category": BIOLOGY, "verbs": ["captoin"]}, "caption"),
        ({"entry_id": kaltura.add_entry(BIOLOGY), "verbs": ["publish"]}, "is asked of a category"),
    ]
    for question, words in mistakes:
        assert words in modules.fails(INFO, **question)["msg"], question
    proxy.seen.clear()
    mistyped = ansible.run(EXPLAIN, "-e", "explain_verb=see", explain_category=BIOLOGY, fails=True)
    assert ("explain_verbs" in mistyped.failure, proxy.seen) == (True, [])


def test_an_answer_about_another_account_than_the_one_meant_is_refused(kaltura, ansible):
    outcome = ansible.run(EXPLAIN, explain_category=BIOLOGY, partner_access_account=kaltura.id + 1, fails=True)
    assert str(kaltura.id + 1) in outcome.failure


def test_each_fix_turns_its_answer_and_the_vendor_then_succeeds(kaltura, arrange, ansible, modules):
    original = library.start_video(kaltura)
    kaltura.add_category(notes := f"{CHEMISTRY}>Notes", privacy=3, inheritanceType=1)
    kaltura.add_category(news := f"{CHANNELS}>News")
    library.wait_until_ready(kaltura, original)

    def video(path, **fields):
        return library.copy_video(kaltura, original, path, **fields)

    cases = [
        ({}, "see", video(MEDICINE)),
        ({}, "see", video(notes)),
        ({"strict": True}, "see", video(MEDICINE)),
        ({"strict": True}, "see", video(news)),
        ({"state": "suspended"}, "see", video(BIOLOGY)),
        ({"list_all": False}, "find", video(BIOLOGY)),
        ({}, "play", video(BIOLOGY, accessControlId=library.add_session_restriction(kaltura))),
        ({}, "play", video(BIOLOGY, startDate=library.NEXT_DECADE)),
        ({"preset": "read_only"}, "caption", video(MEDICINE)),
        ({"without_actions": ["captionAsset.add"]}, "caption", video(BIOLOGY)),
        ({"strict": True}, "edit", video(BIOLOGY)),
        ({"preset": "read_only"}, "delete", video(BIOLOGY)),
        ({}, "thumbAsset.add", video(BIOLOGY)),
        ({"preset": "upload", "level": "contributor"}, "publish", CHEMISTRY),
    ]
    entries = variants(changes for changes, _, _ in cases)

    def ask():
        kaltura.wait_for_workers()
        for entry, (_, verb, target) in zip(entries, cases, strict=True):
            about = {"category" if verb == "publish" else "entry_id": target}
            yield from answers(modules, name=entry["name"], verbs=[verb], verify=True, **about)

    arrange.partners(entries)
    refused = list(ask())
    assert [row for row in refused if (row["allowed"] and not row["indirect"]) or not row["fix"]] == []
    fixed = [with_fix(entry, row["fix"]) for entry, row in zip(entries, refused, strict=True)]
    ansible.tolerate(OLD_SESSIONS)
    assert ansible.role(fixed, fails=None).errors == {}
    for row in ask():
        assert (row["allowed"], "DISAGREES" in row["reason"]) == (True, False), row
        if not row["tried"]:
            ks = kaltura.session(ansible.credentials(row["name"]))
            assert refusal_of_a_write(kaltura, ks, row["verb"], row["target"]) is None, row


def test_printed_advice_can_be_pasted_into_a_list(kaltura, arrange, modules):
    arrange.partner(acme(preset="read_only"))
    _, _, *advice, _footnote = modules.ok(INFO, name="acme", category=MEDICINE, verbs=["caption"])["summary"]
    pasted = "\n".join(line.strip().removeprefix(ADVICE.strip()).strip() for line in advice)
    assert set(yaml.safe_load(pasted)) == {"actions", "categories", "privileges"}


def test_a_fix_for_a_category_that_is_listed_says_that_it_replaces_the_line(kaltura, arrange, ansible, modules):
    arrange.partner(acme(preset="upload"))
    result = modules.ok(INFO, name="acme", category=BIOLOGY, verbs=["publish"])
    ansible.partner(acme(preset="upload") | yaml.safe_load(result["answers"][0]["fix"]))
    assert refusal_of_a_write(kaltura, kaltura.session(ansible.credentials("acme")), "publish", BIOLOGY) is None
    assert "in place of its present line" in result["summary"][-1]


def test_nobody_is_told_to_write_into_a_list_what_would_lift_every_later_hold(arrange, modules):
    arrange.partner(acme(hold=True))
    summary = "\n".join(modules.ok(INFO, name="acme", category=BIOLOGY, verbs=["see"])["summary"])
    assert "partner_hold=false" in summary
    assert ADVICE not in summary


def test_a_hand_made_token_is_asked_about_by_its_id_and_has_no_entry_to_add_to(kaltura, ansible):
    line = f"list:*,setrole:{kaltura.add_role('Reader', 'PLAYLIST_BASE,CONTENT_MANAGE_BASE')},{inherited.ENFORCED}"
    token = kaltura.add_token(description="Kiosk", sessionType=0, sessionUserId="kiosk", sessionPrivileges=line)
    outcome = ansible.run(EXPLAIN, partner_token_id=token["id"], explain_category=BIOLOGY, explain_verbs="play")
    assert outcome.summary[:2] == [
        f'{token["id"]} ("Kiosk") and {BIOLOGY}:',
        f"  NO    play  kiosk is not a member of {BIOLOGY}",
    ]
    assert "export" in outcome.text
    by_name = ansible.run(EXPLAIN, partner_name=token["id"], explain_category=BIOLOGY, explain_verbs="play")
    assert by_name.summary == outcome.summary


def test_verify_fetches_only_that_secret_shows_it_nowhere_and_tries_no_write(kaltura, arrange, ansible, proxy):
    arrange.partners([acme(preset="content_manager", level="contributor"), acme(name="other")])
    entry, token = kaltura.add_entry(BIOLOGY), ansible.credentials("acme")
    proxy.seen.clear()
    asked = {"explain_entry": entry, "explain_verbs": "see,caption,edit,delete", "explain_verify": True}
    outcome = ansible.run(EXPLAIN, "-vvv", partner_name="acme", **asked)
    rows = outcome.result("Ask")["answers"]
    assert [(row["allowed"], row["tried"]) for row in rows] == [(True, True), *[(True, False)] * 3]
    assert f"  yes   see      svc-acme is a member of {BIOLOGY} (tried)" in outcome.output
    assert (secrets_fetched(kaltura, proxy), proxy.writes) == ([token["token_id"]], [])
    assert token["token_secret"] not in outcome.output + json.dumps(outcome.tasks)


def test_verify_says_when_it_had_nothing_to_try(arrange, modules):
    arrange.partner(acme())
    question = {"name": "acme", "category": BIOLOGY, "verbs": ["see"]}
    assert modules.ok(INFO, **question, verify=True)["summary"] != modules.ok(INFO, **question)["summary"]


@pytest.mark.usefixtures("sandbox")
def test_verify_says_that_kaltura_disagrees_until_its_index_has_followed(kaltura, arrange, modules):
    entry = library.add_video(kaltura, BIOLOGY)
    arrange.partner(acme())
    kaltura.wait_for_workers()
    kaltura.call("categoryUser.delete", categoryId=kaltura.categories[BIOLOGY], userId="svc-acme")
    question = {"name": "acme", "entry_id": entry, "verbs": ["find"], "verify": True}
    (lagging,) = answers(modules, **question)
    assert (lagging["allowed"], lagging["fix"]) == (True, None)
    assert lagging["reason"].startswith("Kaltura DISAGREES: it let it through, although svc-acme is not a member")
    kaltura.wait_for_workers()
    (settled,) = answers(modules, **question)
    assert (settled["allowed"], settled["tried"], "DISAGREES" in settled["reason"]) == (False, True, False)


def test_asking_about_every_token_takes_about_the_requests_of_the_audit(sandbox, kaltura, modules, proxy):
    inherited.crowd(kaltura, sandbox, 550)
    modules.ok("kaltura_audit_info")
    of_the_audit = len(proxy.seen)
    proxy.seen.clear()
    result = modules.ok(INFO, category=BIOLOGY, verbs=["see"])
    assert len(proxy.seen) <= of_the_audit + 2
    assert result["summary"][0] == f"550 of 550 tokens can reach {BIOLOGY}."
    assert (result["summary"][-2], len(result["answers"])) == (f"  and 500 more, which {INFO} lists", 550)


def test_no_line_is_offered_that_the_policy_would_refuse(arrange, modules):
    arrange.partner(acme())
    asked = {"name": "acme", "category": BIOLOGY, "verbs": ["delete"]}
    assert modules.ok("kaltura_access_info", **asked, policy={"max_expiry": "2y"})["answers"][0]["fix"]
    bounded = modules.ok("kaltura_access_info", **asked, policy={"presets": ["captions"]})
    assert (bounded["answers"][0]["fix"], "actions:" in "".join(bounded["summary"])) == (None, False)
    assert "presets and actions do not include" in bounded["summary"][-1]
