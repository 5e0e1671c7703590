import json
import time

import pytest

from ..support.ansible import ROOT
from ..support.kaltura import BIOLOGY
from ..support.proxy import api_error

DAY = 86400
TEXTS = ["see {1:result}", "{{ 7 * 7 }} {% raw %}", 'x\n[mediaops.kaltura/1 {"name":"other"}]', " é <b> & 😀\r\n"]


def test_defaults_leave_nothing_to_the_holder(kaltura, modules, vendor):
    token = modules.ok("token", **vendor | {"role": "vendor", "privacy_context": "mediaspace"})["token"]
    (stored,) = kaltura.tokens()
    assert stored["sessionPrivileges"] == f"list:*,setrole:{vendor['role']},enableentitlement,privacycontext:MediaSpace"
    assert (stored["sessionType"], stored["sessionDuration"], stored["hashType"]) == (0, DAY, "SHA256")
    assert stored["expiry"] - stored["createdAt"] == pytest.approx(365 * DAY, abs=60)
    assert token["secret"] == stored["token"]


def test_a_change_keeps_the_secret_and_says_that_live_sessions_keep_a_wider_line(kaltura, modules, vendor):
    first = modules.ok("token", **vendor, privileges=["edit:*"])["token"]
    changes = {
        "role": "PLAYBACK_BASE_ROLE",
        "expiry": "never",
        "hash_type": "sha-1",
        "session_type": "Admin",
        "session_duration": "1h",
    }
    result = modules.ok("token", **vendor | changes)
    assert "keep its old privileges until they expire" in result["warnings"][0]
    (stored,) = kaltura.tokens()
    assert (stored["token"], stored["sessionPrivileges"]) == (first["secret"], "list:*,setrole:7")
    assert (stored.get("expiry"), stored["hashType"], stored["sessionType"], stored["sessionDuration"]) == (
        None,
        "SHA1",
        2,
        3600,
    )
    assert not modules.ok("token", name="vendor")["changed"]


def test_without_a_role_an_option_changes_only_its_own_part(modules, vendor):
    modules.ok("token", **vendor, privacy_context="MediaSpace", privileges=["edit:*"])
    line = modules.ok("token", name="vendor", allowed_ips="192.0.2.1\n192.0.2.2")["token"]["privileges"]
    assert (
        line == f"list:*,setrole:{vendor['role']},enableentitlement,privacycontext:MediaSpace,edit:*,"
        "iprestrict:192.0.2.1/192.0.2.2"
    )


@pytest.mark.parametrize("line", ["", "setrole:2,disableentitlement", "list:*,setRole:5,iprestrict:192.0.2.1"])
def test_drift_is_shown_and_repaired(kaltura, modules, vendor, line):
    token = modules.ok("token", **vendor)["token"]
    kaltura.call("appToken.update", id=token["id"], appToken={"sessionPrivileges": line, "expiry__null": ""})
    result = modules.ok("token", **vendor)
    assert (result["diff"]["before"]["privileges"], result["diff"]["before"]["expires_at"]) == (line, None)
    assert (result["token"]["privileges"], result["token"]["secret"]) == (token["privileges"], token["secret"])
    assert kaltura.tokens()[0]["expiry"]


def test_md5_warns_and_allow_unrestricted_allows_a_bare_token(modules):
    result = modules.ok("token", name="bare", expiry="1d", hash_type="md5", allow_unrestricted=True)
    assert result["token"]["privileges"] == "list:*"
    assert "MD5" in result["warnings"][0]


def test_an_expired_token_is_reported_and_not_replaced(kaltura, modules, vendor):
    options = vendor | {"expiry": kaltura.now() + 3600, "rotate_after": "1s"}
    token = modules.ok("token", **options | {"rotate_after": None})["token"]
    options["expiry"] = kaltura.now() - 1
    kaltura.call("appToken.update", id=token["id"], appToken={"expiry": options["expiry"]})
    time.sleep(1.1)
    result = modules.ok("token", **options)
    assert (result["changed"], result["token"]["id"], result["token"]["state"]) == (False, token["id"], "expired")
    assert "expired at" in result["warnings"][0]
    assert kaltura.works(modules.ok("token", **vendor)["token"])


def test_an_expiry_after_2038_is_sent_read_back_and_then_left(kaltura, modules, proxy, vendor):
    for expiry in ("2045-01-01", "30y"):
        result = modules.ok("token", **vendor | {"name": expiry, "expiry": expiry})
        assert result["token"]["expires_at"] == "2038-01-19T03:14:07Z"
        assert "2038-01-19" in result["warnings"][0]
        assert not modules.ok("token", **vendor | {"name": expiry, "expiry": expiry})["changed"]
    assert all(seen.body["appToken"]["expiry"] > 2**31 for seen in proxy.seen if seen.action == "appToken.add")
    modules.ok("token", **vendor)
    assert "2038-01-19" in modules.ok("token", **vendor | {"expiry": "2045-01-01"})["warnings"][0]


def test_disabling_is_reversible_and_says_that_live_sessions_go_on(kaltura, modules, vendor):
    token = modules.ok("token", **vendor)["token"]
    ks = kaltura.session(token)
    result = modules.ok("token", name="vendor", state="disabled")
    assert "live ones cannot be stopped" in result["warnings"][0]
    assert (kaltura.works(token), kaltura.is_live(ks), result["token"]["expires_at"]) == (
        False,
        True,
        token["expires_at"],
    )
    assert not modules.ok("token", **vendor, state="disabled")["changed"]
    assert modules.ok("token", name="vendor")["token"] == token
    assert kaltura.works(token)


def test_revoking_a_disabled_token_outlasts_its_live_sessions(kaltura, modules, proxy, vendor):
    ks = kaltura.session(modules.ok("token", **vendor)["token"])
    modules.ok("token", name="vendor", state="disabled")
    modules.ok("token", name="vendor", state="absent")
    moved = [seen for seen in proxy.seen if seen.is_write][-2].body["appToken"]
    assert (moved["expiry"], moved["sessionDuration"]) == (pytest.approx(kaltura.now() + DAY, abs=60), 0)
    assert not kaltura.is_live(ks)


def test_adoption_changes_nothing_but_the_marker(kaltura, modules, vendor):
    line = f"setrole:{vendor['role']},list:*,appid:x"
    before = kaltura.add_token(sessionType=0, sessionUserId="svc", sessionPrivileges=line, description="By hand")
    assert not modules.ok("token", id=before["id"])["changed"]
    assert modules.ok("token", name="adopted", id=before["id"])["changes"] == ["adopted token"]
    (after,) = kaltura.tokens()
    assert {key for key in after if after[key] != before[key]} - {"updatedAt"} == {"description"}
    assert after["description"].startswith("By hand\n[mediaops.kaltura/1 ")
    successor = modules.ok("token", name="adopted", id=before["id"], rotate_after="now", grace=0)["token"]
    assert modules.ok("token", name="adopted", id=before["id"])["token"]["id"] == successor["id"] != before["id"]
    assert "already has the name" in modules.fails("token", name="other", id=successor["id"])["msg"]


def test_two_tokens_under_one_name_are_an_error_that_lists_both(kaltura, modules, vendor):
    ours = modules.ok("token", **vendor)["token"]
    copy = kaltura.add_token(description=kaltura.tokens()[0]["description"])
    assert modules.fails("token", **vendor)["failure"]["ids"] == sorted([ours["id"], copy["id"]])
    modules.ok("token", id=copy["id"], state="absent")
    assert not modules.ok("token", **vendor)["changed"]


@pytest.mark.parametrize("text", TEXTS)
def test_text_stays_text(kaltura, modules, proxy, vendor, text):
    other = modules.ok("token", **vendor | {"name": "other"})["token"]
    for module, options in (("role", {"name": "Vendor"}), ("user", {"user_id": "svc"}), ("token", vendor)):
        assert modules.ok(module, **options, description=text)[module]["description"] == text
        assert not modules.ok(module, **options, description=text)["changed"]
    assert kaltura.user("svc")["description"].startswith(f"{text}\n")
    # The two share a user, which is a caveat.
    assert modules.ok("token", name="other")["token"] | {"caveats": []} == other
    assert not [
        seen for seen in proxy.seen if seen.action == "multirequest" and json.dumps(text)[1:-1] in json.dumps(seen.body)
    ]


def test_info_fetches_a_secret_only_when_asked(kaltura, modules, proxy, vendor):
    token = modules.ok("token", **vendor)["token"]
    kaltura.add_token(description="By hand")
    proxy.seen.clear()
    assert len(modules.ok("kaltura_app_token_info")["tokens"]) == 2
    assert [row["id"] for row in modules.ok("kaltura_app_token_info", user_id="SVC")["tokens"]] == [token["id"]]
    assert not [seen for seen in proxy.seen if token["secret"].encode() in seen.answer]
    assert (
        modules.ok("kaltura_app_token_info", names=["Vendor"], return_secret=True)["tokens"][0]["secret"]
        == token["secret"]
    )


def test_format_1_opens_whole(kaltura, ansible, modules):
    """The sample is what release 1.0.0 stored. It must never be edited."""
    sample = json.loads((ROOT / "tests/samples/format-1.json").read_text())
    role = kaltura.add_role("svc-acme", "CAPTION_MODIFY", description=sample["role"])
    kaltura.call("user.add", user={"id": "svc-acme", "description": sample["user"]})
    kaltura.call(
        "permission.add", permission={"name": "MEDIAOPS_0123456789ABCDEF", "description": sample["permission"]}
    )
    fields = {
        "sessionType": 0,
        "sessionUserId": "svc-acme",
        "sessionPrivileges": f"list:*,setrole:{role}",
        "expiry": 1700000000,
    }
    old = kaltura.add_token(**fields, description=sample["predecessor"])["id"]
    new = kaltura.add_token(**fields, description=sample["token"].replace("0_earlier", old))["id"]
    kaltura.add_token(**fields, description=sample["pending"])
    ansible.credentials_dir.mkdir()
    (ansible.credentials_dir / "acme.json").write_text(json.dumps(sample["credentials"]))

    token = modules.ok("token", name="acme", state="disabled")["token"]
    assert (token["id"], token["description"], token["adopted"], token["limits"]) == (
        new,
        "Acme Inc. é",
        True,
        ["allowed_ips"],
    )
    assert (token["state"], token["expires_at"], token["predecessors"][0]["id"]) == (
        "disabled",
        "2037-01-01T00:00:00Z",
        old,
    )
    assert len(kaltura.tokens()) == 2
    successor = modules.ok("token", name="acme", rotate_after="now", grace=0)["token"]
    assert kaltura.tokens()[0]["expiry"] == pytest.approx(kaltura.now() + 365 * DAY, abs=60)
    partner = {"name": "acme", "preset": "read_only", "categories": [BIOLOGY], "allowed_ips": []}
    assert "holds credentials for account 1234567" in ansible.error(partner)
    assert kaltura.works(successor)
    ansible.partner({"name": "acme"}, action="offboard")
    assert (kaltura.tokens(), kaltura.roles(), kaltura.own_permissions(), kaltura.user("svc-acme")) == (
        [],
        [],
        [],
        None,
    )


def test_secrets_by_id_need_no_right_to_list(modules, proxy, vendor):
    token = modules.ok("token", **vendor)["token"]
    proxy.fail("appToken.list", api_error("SERVICE_FORBIDDEN"))
    found = modules.ok("kaltura_app_token_info", ids=[token["id"], "0_gone"], return_secret=True)["tokens"]
    assert [row["secret"] for row in found] == [token["secret"]]
