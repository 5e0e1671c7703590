"""Questions about access, through kaltura_access_info and the playbook explain."""

import json

import pytest

from ..support import library
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

ENTRY_VERBS = ["see", "find", "play", "download", "caption", "edit", "delete"]


def ask(modules, **options):
    return modules.ok("kaltura_access_info", **options)["answers"]


def explain(ansible, **variables):
    return ansible.run("mediaops.kaltura.explain", **variables)


@pytest.fixture
def token(modules, proxy):
    """The token of acme, which reads Biology."""
    role = modules.ok("role", name="svc-acme", preset="read_only")["role"]
    modules.ok("user", user_id="svc-acme", categories=[BIOLOGY])
    options = {"role": role["id"], "user_id": "svc-acme", "privacy_context": "MediaSpace", "expiry": "1y"}
    made = modules.ok("token", name="acme", **options)["token"]
    proxy.seen.clear()
    return made


def test_one_partner_gets_a_line_for_each_verb_and_a_fix_for_each_refusal(kaltura, ansible, token):
    entry = kaltura.add_entry(MEDICINE)
    outcome = explain(ansible, partner_name="ACME", explain_entry=f"https://video.example.edu/media/t/{entry}")
    assert outcome.summary[:3] == [
        f"acme and {entry}:",
        f"  NO    see       svc-acme is not a member of {MEDICINE} (the entry's only category)",
        f'                  To allow it, add to its entry: categories: ["{MEDICINE}"]',
    ]
    assert [line.split()[:2] for line in outcome.summary[1::2]] == [["NO", verb] for verb in ENTRY_VERBS]
    assert outcome.changed == 0


def test_without_a_partner_the_tokens_that_reach_it_come_widest_first(kaltura, ansible):
    wide = acme(name="zenith", preset="content_manager", level="contributor")
    ansible.role([acme(preset="read_only"), wide, acme(name="captioner"), acme(name="far", categories=[CHEMISTRY])])
    ansible.role(action="rotate", form={"partner_name": "acme"})
    kaltura.add_token(sessionType=0, sessionUserId="x", sessionPrivileges="", expiry=kaltura.now() - 60)
    heading, *lines = explain(ansible, explain_category=BIOLOGY, explain_verbs="see, caption, delete").summary
    assert heading == f"{BIOLOGY} can be reached by 3 tokens, and not by 2."
    assert lines[::2] == ["  zenith: see, caption, delete", "  captioner: see, caption", "  acme: see"]


def test_a_hand_made_token_is_found_and_can_be_asked_about_by_its_id(kaltura, modules, token):
    old = kaltura.add_token(description="Old portal", sessionType=2, sessionPrivileges="disableentitlement")
    result = modules.ok("kaltura_access_info", category=MEDICINE, verbs=["delete"])
    assert {row["token_id"]: row["allowed"] for row in result["answers"]} == {token["id"]: False, old["id"]: True}
    assert result["summary"][1] == f'  {old["id"]} ("Old portal"): delete'
    assert [row["name"] for row in ask(modules, category=MEDICINE, verbs=["see"], token_id=old["id"])] == [None]


def test_an_unknown_and_a_deleted_entry_are_said_to_be_missing(kaltura, modules, token):
    deleted = kaltura.add_entry(BIOLOGY)
    kaltura.call("baseEntry.delete", entryId=deleted)
    for entry in ("1_nosuch00", deleted):
        result = modules.ok("kaltura_access_info", entry_id=entry, name="acme", verify=True)
        assert {(row["allowed"], row["fix"], row["tried"]) for row in result["answers"]} == {(False, None, False)}
        assert [f"no entry {entry}" in line for line in result["summary"]] == [True]


def test_every_spelling_of_a_category_gets_the_same_answers(kaltura, ansible, modules, token):
    number = kaltura.categories[BIOLOGY]
    kaltura.call("category.update", id=number, category={"referenceId": "BIO-101"})
    expected = ask(modules, category=BIOLOGY)
    assert [row["verb"] for row in expected if row["allowed"]] == ["see", "find", "play", "download"]
    by_path = [BIOLOGY.lower(), f" {BIOLOGY.replace('>', ' > ')} ", {"path": BIOLOGY}]
    for spelling in (*by_path, number, str(number), {"id": number}, {"reference_id": "BIO-101"}):
        assert ask(modules, category=spelling) == expected, spelling
    assert explain(ansible, explain_category=number).result("Ask")["answers"] == expected


def test_a_pasted_address_gets_the_answers_of_its_entry(kaltura, modules, token):
    entry = kaltura.add_entry(BIOLOGY)
    for address in (
        f"https://video.example.edu/media/Cell+division/{entry}/123456",
        f"https://kmc.example.com/index.php/kmcng/content/entries/entry/{entry}/metadata",
    ):
        (row,) = ask(modules, entry_id=address, verbs=["see"])
        assert (row["target"], row["allowed"]) == (entry, True)


def test_a_question_that_cannot_be_answered_says_what_to_give(modules, token):
    mistakes = {
        "Give either": {"category": BIOLOGY, "entry_id": "1_abcd1234"},
        "entry_id or category": {"name": "acme"},
        "holds no id of an entry": {"entry_id": "https://video.example.edu/channel/Biology/12"},
        'Did you mean "acme"': {"category": BIOLOGY, "name": "acne"},
        "No token has that id": {"category": BIOLOGY, "token_id": "0_nosuch00"},
        "Keep one": {"category": BIOLOGY, "name": "acme", "token_id": token["id"]},
        'Did you mean "see"': {"category": BIOLOGY, "verbs": ["sea"]},
        BIOLOGY: {"category": BIOLOGY[:-1]},
    }
    for words, options in mistakes.items():
        assert words in modules.fails("kaltura_access_info", **options)["msg"]


def test_asking_writes_nothing_and_fetches_a_secret_only_to_verify(kaltura, ansible, proxy, token):
    question = {"partner_name": "acme", "explain_entry": kaltura.add_entry(BIOLOGY)}

    def secret_was_fetched():
        return any(token["secret"].encode() in seen.answer for seen in proxy.seen)

    explain(ansible, **question)
    assert (secret_was_fetched(), "appToken.startSession" in proxy.actions) == (False, False)
    verified = ansible.run("mediaops.kaltura.explain", "-vvv", **question, explain_verify=True)
    assert (secret_was_fetched(), proxy.writes) == (True, [])
    assert token["secret"] not in verified.output + json.dumps(verified.tasks)
    assert kaltura.works(token)


def test_verify_confirms_reads_both_ways_and_tries_no_write(kaltura, modules, token):
    for path, allowed in ((BIOLOGY, True), (MEDICINE, False)):
        rows = ask(modules, entry_id=kaltura.add_entry(path), verbs=["see", "delete"], verify=True)
        assert [(row["allowed"], row["tried"]) for row in rows] == [(allowed, True), (False, False)]
        assert "DISAGREES" not in rows[0]["reason"]


def test_verify_says_when_kalturas_index_lags(sandbox, kaltura, modules, token):
    question = {"entry_id": library.add_video(kaltura, MEDICINE), "verbs": ["find"]}
    kaltura.wait_for_workers()
    kaltura.join("svc-acme", MEDICINE)
    (modelled,), (lagging,) = ask(modules, **question), ask(modules, **question, verify=True)
    assert (modelled["allowed"], lagging["allowed"], "DISAGREES" in lagging["reason"]) == (True, False, True)
    kaltura.wait_for_workers()
    assert ask(modules, **question, verify=True) == [modelled | {"tried": True}]
