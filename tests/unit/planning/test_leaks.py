"""A leak is answered from the id that leaked, and the run says where an old secret still lies."""

import json
import shutil

import pytest

from ...support.kaltura import BIOLOGY, BOTH, acme
from ...support.keys import new_public_key

HOLD, ROTATE, OFFBOARD = (
    {"action": "onboard", "partner_hold": True},
    {"action": "rotate", "partner_grace": "0"},
    {"action": "offboard"},
)
ANSWERS = pytest.mark.parametrize("answer", [HOLD, ROTATE, OFFBOARD], ids=["hold", "rotate", "offboard"])


def respond(account, answer, token_id, partners=(), name=None, **settings):
    form = {key: value for key, value in answer.items() if key != "action"} | {"partner_token_id": token_id}
    form |= {"partner_name": name} if name else {}
    return account.apply_list(partners, action=answer["action"], form=form, **settings)


def hand_made(kaltura):
    role = kaltura.add_role("Vendor", "PLAYLIST_BASE")
    kaltura.call("user.add", user={"id": "vendor"})
    return kaltura.add_token(sessionType=0, sessionUserId="vendor", sessionPrivileges=f"setrole:{role}")


def with_tasks(account):
    (account.directory / "tasks.yml").write_text("[]")
    return "tasks.yml"


@ANSWERS
def test_the_id_alone_stops_its_partner_and_no_other(kaltura, account, answer):
    account.apply_list([acme(owner="Library", contact="ops@acme.example"), BOTH[1]])
    leaked, other = account.credentials("acme"), account.credentials("zenith")
    ks = kaltura.session(leaked)
    report = respond(account, answer, leaked["token_id"], BOTH)
    assert (kaltura.works(leaked), kaltura.is_live(ks), kaltura.works(other)) == (False, False, True)
    assert list(report.partners) == ["acme"]
    assert all(words in report.line("acme", "id") for words in (leaked["token_id"], "Library", "ops@acme.example"))


@pytest.mark.parametrize("answer", [HOLD, ROTATE], ids=["hold", "rotate"])
def test_the_same_answer_again_changes_nothing(kaltura, account, answer):
    leaked = account.apply(acme())["token_id"]
    respond(account, answer, leaked)
    before = kaltura.tokens()
    assert (respond(account, answer, leaked).partners["acme"]["changed"], kaltura.tokens()) == (False, before)


@ANSWERS
@pytest.mark.parametrize("name", ["zenith", "made-up"])
def test_another_name_beside_the_id_is_refused(account, live, answer, name):
    refused = respond(account, answer, account.credentials("acme")["token_id"], name=name, fails=True)
    assert ('a token of "acme"' in refused.failure, live()) == (True, ["acme", "zenith"])


@ANSWERS
def test_a_partners_name_beside_a_hand_made_id_is_refused(kaltura, account, live, answer):
    token = hand_made(kaltura)
    assert "made by hand" in respond(account, answer, token["id"], name="acme", fails=True).failure
    assert (kaltura.works(token), live()) == (True, ["acme", "zenith"])


def test_a_list_stops_the_partner_that_it_names_and_says_that_another_id_lives(account, live):
    entry = {"name": "zenith", "state": "suspended", "token_id": account.credentials("acme")["token_id"]}
    assert ("STILL WORKS" in account.error(entry), live()) == (True, ["acme"])


@ANSWERS
@pytest.mark.parametrize("token_id", ["", "0123456789abcdef0123456789abcdef"])
def test_an_id_that_picks_nobody_ends_nobody_and_is_not_echoed(account, live, answer, token_id):
    refused = respond(account, answer, token_id, BOTH, fails=True)
    assert "partner_token_id" in refused.failure
    assert ("0123456789" in refused.failure, live()) == (False, ["acme", "zenith"])


def test_a_leaked_predecessor_ends_without_a_new_secret(kaltura, account):
    account.apply(acme())
    old = account.credentials("acme")
    account.apply({"name": "acme"}, action="rotate")
    new = account.credentials("acme")
    shutil.rmtree(account.credentials_dir)
    assert "NOT ROTATED" in respond(account, {"action": "rotate"}, old["token_id"]).text
    assert kaltura.works(old)

    for changes in ([f"revoked token {old['token_id']}"], []):
        result = respond(account, ROTATE, old["token_id"]).partners["acme"]
        assert (result["changes"], result["token_id"], result["loses"]) == (changes, new["token_id"], [])
    assert (kaltura.works(old), kaltura.works(new), account.credentials_dir.exists()) == (False, True, False)


def test_a_question_about_a_revoked_id_names_the_partner_to_ask_about(account, modules):
    leaked = account.apply(acme())["token_id"]
    respond(account, ROTATE, leaked)
    refusal = modules.fails("kaltura_access_info", token_id=leaked, category=BIOLOGY)["msg"]
    assert 'It was a token of "acme", and is revoked. Give that name' in refusal


@pytest.mark.parametrize("answer", [HOLD, OFFBOARD], ids=["hold", "offboard"])
def test_a_predecessors_id_picks_the_whole_partner(kaltura, account, answer):
    account.apply(acme())
    old = account.credentials("acme")
    account.apply({"name": "acme"}, action="rotate")
    new = account.credentials("acme")
    respond(account, answer, old["token_id"])
    assert (kaltura.works(old), kaltura.works(new)) == (False, False)


def test_a_rotation_that_was_cut_before_its_hand_over_is_finished_by_the_same_id(kaltura, account, modules):
    leaked = account.apply(acme())["token_id"]
    successor = modules.ok("token", name="acme", rotate_after="now", grace="0")["token"]["id"]
    respond(account, ROTATE, leaked)
    assert [token["id"] for token in kaltura.tokens()] == [successor] == [account.credentials("acme")["token_id"]]


@ANSWERS
def test_a_hand_made_token_is_stopped_by_its_id_and_its_secret_goes_nowhere(kaltura, account, answer):
    token = hand_made(kaltura)
    account.tolerate("starts no new sessions")
    report = respond(account, answer, token["id"])
    written = "".join(path.read_text() for path in account.directory.rglob("*.json"))
    assert (kaltura.works(token), token["token"] in written, bool(kaltura.user("vendor"))) == (False, False, True)
    if answer is HOLD:
        assert report.line(token["id"], "did") == "adopted token, disabled token"
    if answer is ROTATE:
        assert kaltura.works(account.credentials(token["id"]))


@pytest.mark.parametrize("stop", [{"name": "acme", "hold": True}, acme(state="suspended")])
def test_a_stop_hands_out_no_secret_but_still_names_the_files(account, stop):
    path = account.apply(acme())["credentials_file"]
    assert account.apply(stop)["credentials_file"] == path
    shutil.rmtree(account.credentials_dir)
    result = account.apply(stop | {"public_key": new_public_key()})
    assert (result["encrypted_secret"], account.credentials_dir.exists()) == (None, False)


def test_a_rotation_from_a_fresh_folder_ends_the_leak_and_says_what_is_stale(kaltura, account):
    entry, usual = acme(public_key=new_public_key()), {"credentials_dir": "", "deliver_tasks": with_tasks(account)}
    leaked = account.apply(entry, **usual)["token_id"]
    assert not account.apply(entry, **usual, check=True)["changed"]

    report = respond(account, ROTATE, leaked)
    assert leaked not in [token["id"] for token in kaltura.tokens()]
    assert all(words in report.text for words in ("secret store", "public key", "PLAIN TEXT"))
    assert "onboard -e partner_name=acme -e partner_access_deliver_tasks=" in report.line("acme", "finish")

    finished = account.apply(entry, form={"partner_name": "acme"}, **usual)
    assert (finished["delivered"], finished["token_id"]) == (True, report.partners["acme"]["token_id"])
    complete = respond(account, ROTATE, finished["token_id"], [entry], **usual)
    assert ("STALE" in complete.text, "PLAIN" in complete.text) == (False, False)


def test_a_way_that_comes_later_is_remembered_too_and_the_plan_tells_of_it(account):
    leaked = account.apply(acme())["token_id"]
    assert not account.apply(acme(), deliver_tasks=with_tasks(account))["changed"]
    plan = respond(account, ROTATE, leaked, check=True)
    assert ("secret store" in plan.line("acme", "STALE"), "credentials file" in plan.text) == (True, False)
    assert "credentials file" in respond(account, ROTATE, leaked, credentials_dir="elsewhere").text


def test_an_offboarding_says_that_a_delivered_secret_remains(account):
    account.apply_list(BOTH[1:])
    account.apply(acme(), deliver_tasks=with_tasks(account))
    ended = account.apply_list(["acme", "zenith"], action="offboard").partners
    assert ("withdraw_tasks" in json.dumps(ended["acme"]["left_alone"]), ended["zenith"]["left_alone"]) == (True, [])
