"""Tokens that were made by hand, or have lost their marker."""

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import acme


def line(kaltura):
    (token,) = kaltura.tokens()
    return token["sessionPrivileges"].replace(f"setrole:{kaltura.roles()[0]['id']}", "ROLE")


def test_the_role_adopts_a_token_and_keeps_its_secret_and_hash(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    token = kaltura.add_token(sessionPrivileges="list:*", description="By hand")
    assert account.apply(acme(id=token["id"]))["error"] is None
    assert (account.credentials("acme")["token_secret"], account.credentials("acme")["hash_type"]) == (
        token["token"],
        "SHA1",
    )
    assert line(kaltura) == "list:*,ROLE,enableentitlement,privacycontext:MediaSpace,edit:*"
    assert not account.apply(acme(id=token["id"]))["changed"]


def test_dropping_one_limiting_privilege_of_several_takes_force_also_on_adoption(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    token = kaltura.add_token(sessionPrivileges="list:*,actionslimit:900,app:x", sessionDuration=7 * 86400)
    entry = acme(id=token["id"], privileges=["app:x"])
    assert "restricted by actionslimit" in account.error(entry)
    assert account.apply(entry | {"force": True})["session_duration"] == 86400
    assert not account.apply(entry)["changed"]


@pytest.mark.parametrize("is_adopted", [True, False])
def test_reviving_an_expired_token_is_said_with_the_line_that_prevents_it(kaltura, account, is_adopted):
    account.tolerate(OLD_SESSIONS, "Give it a later expiry")
    if is_adopted:
        token_id = kaltura.add_token(sessionType=0, sessionUserId="theirs", sessionPrivileges="list:*")["id"]
    else:
        token_id = account.apply(acme())["token_id"]
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": 1700000000})
    plan = account.apply_list([acme(token_id=token_id)], check=True).text
    assert "had EXPIRED, and the same secret is valid again. To keep it dead: expiry: 2023-11-14T22:13:20Z" in plan
    assert ("time after 2023-11-14" in plan) == is_adopted
    assert account.apply(acme(token_id=token_id, expiry="2023-11-14T22:13:20Z"))["state"] == "expired"


def test_an_unrestricted_token_is_resumed_and_rotated_with_the_variable_that_the_refusal_names(kaltura, account):
    account.tolerate(OLD_SESSIONS, "can change memberships")
    role = kaltura.add_role("Wide", "BASE_USER_SESSION_PERMISSION")
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", sessionPrivileges=f"list:*,setrole:{role}")
    account.apply(acme(preset=None, role="Wide", token_id=token["id"], allow_unrestricted=True))
    account.apply(form={"partner_name": "acme", "partner_hold": True})
    for action, answer, works in (("onboard", {"partner_hold": False}, True), ("rotate", {"partner_grace": 0}, False)):
        form = {"partner_name": "acme"} | answer
        assert "partner_allow_unrestricted=true" in account.error(form=form, action=action)
        assert account.apply(form=form | {"partner_allow_unrestricted": True}, action=action)["error"] is None
        assert kaltura.works(token) == works


def test_a_token_whose_description_was_overwritten_gets_no_twin(kaltura, account):
    token_id = account.apply(acme())["token_id"]
    kaltura.call("appToken.update", id=token_id, appToken={"description": "Acme"})
    assert f"token_id: {token_id}" in account.apply_list([acme()], fails=True).text
    assert "lost its marker" in account.error("acme", action="rotate")
    assert (account.apply(acme(token_id=token_id))["changes"], len(kaltura.tokens())) == (["adopted token"], 1)


def test_an_old_token_is_adopted_without_being_rotated_or_expired(sandbox, kaltura, account):
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", sessionPrivileges="setrole:PLAYBACK_BASE_ROLE")
    sandbox.world.accounts[kaltura.id].tokens[token["id"]]["createdAt"] -= 2 * 365 * 86400
    entry = acme(token_id=token["id"], rotate_after="90d")
    result = account.apply_list([entry], warns=["keep its old privileges"]).partners["acme"]
    assert (result["token_id"], kaltura.works(token), "list:*" in result["privileges"]) == (token["id"], True, False)
    assert kaltura.tokens()[0]["expiry"] == pytest.approx(kaltura.now() + 365 * 86400, abs=60)
    assert not account.apply(entry)["changed"]


def test_a_token_is_adopted_and_rotated_in_one_run(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", sessionPrivileges="list:*")
    result = account.apply(acme(token_id=token["id"], rotate_after="now"))
    assert (result["error"], result["predecessors"][0]["id"], kaltura.works(token)) == (None, token["id"], True)
