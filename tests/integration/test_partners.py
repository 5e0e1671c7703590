"""What the role decides for a partner."""

import re

import pytest

from ..support.direct import TaskFailed
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme


def line(kaltura):
    (token,) = kaltura.tokens()
    return token["sessionPrivileges"].replace(f"setrole:{kaltura.roles()[0]['id']}", "ROLE")


@pytest.mark.parametrize(
    ("changes", "expected", "others"),
    [
        ({}, "list:*,ROLE,enableentitlement,privacycontext:MediaSpace", 3),
        (
            {"categories": None, "privacy_context": "mediaspace"},
            "list:*,ROLE,enableentitlement,privacycontext:MediaSpace",
            3,
        ),
        ({"categories": None, "entitlements": "account_default"}, "list:*,ROLE", 6),
        ({"categories": None, "entitlements": "Ignored"}, "list:*,ROLE,disableentitlement", 6),
    ],
)
def test_entitlements_and_what_stays_visible(kaltura, direct, proxy, changes, expected, others):
    result = direct.partner(acme(preset="read_only", **changes))
    assert line(kaltura) == expected
    assert (result["proof"]["other_categories"], result["proof"]["unproven"], result["write_actions"]) == (
        others,
        [],
        [],
    )
    assert "session.end" not in proxy.actions


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"allowed_ips": ["192.0.2.1"]}, "allowed_ips does not include this controller"),
        ({"privileges": ["urirestrict:/api_v3/service/media/*"]}, "urirestrict does not allow"),
        ({"preset": None, "actions": ["media.list"]}, "can neither list nor get them"),
    ],
)
def test_what_cannot_be_proven_is_said(direct, changes, words):
    report = direct.partners([acme(**changes)])
    assert report["failure"] == ""
    assert "NOT PROVEN" in report["text"]
    assert words in report["text"]


def test_a_session_that_has_more_than_its_role_fails_the_partner(kaltura, direct, proxy):
    def widen_before_the_proof(seen, _):
        if seen.action == "session.startWidgetSession":
            kaltura.call("appToken.update", id=kaltura.tokens()[0]["id"], appToken={"sessionPrivileges": "setrole:1"})

    proxy.fault = widen_before_the_proof
    result = direct.partner(acme())
    assert "also has BASE_USER_SESSION_PERMISSION" in result["error"]
    assert result["token_id"] == kaltura.tokens()[0]["id"]
    assert not direct.directory.exists()


def test_a_failing_partner_gets_no_wider_token_and_the_others_go_on(kaltura, direct):
    before = direct.partner(acme(preset="read_only"))
    report = direct.partners([acme(preset="content_manager", categories=[BIOLOGY, 99999999]), acme(name="other")])
    assert [result["state"] for result in report["results"].values()] == ["failed", "present"]
    assert report["results"]["acme"]["token_id"] == before["token_id"]
    assert not kaltura.may(kaltura.session(direct.credentials("acme")), "media.delete")


@pytest.mark.parametrize(
    ("partners", "words"),
    [
        ([acme(), acme(name="ACME")], 'Partner "ACME": The name is listed twice'),
        ([acme(), acme(name="b", presett="x")], 'Partner "b": The key "presett" is unknown. Did you mean "preset"?'),
        ([acme(name=None)], "Partner 1: name is empty"),
        ([acme(name="../etc")], "file name"),
        ([acme(name="n" * 97)], "at most 96"),
        ([acme(preset="")], "preset is empty"),
        ([acme(allowed_ips="")], "allowed_ips is empty"),
        ([acme(preset=None)], "granted nothing"),
        ([acme(categories=[])], "needs categories or privacy_context"),
        ([acme(role="Other")], "Remove role, or the grants"),
        ([acme(expiry="01/02/2030")], "day and month"),
        ([acme(privileges=["setRole:2"])], "Use the option role"),
        ([acme(list_all="perhaps")], "true or false"),
        ([acme(public_key="ssh-rsa AAAA")], "not a PEM public key"),
        (["acme"], "not a mapping"),
        ([acme(user_id="u"), acme(name="b", user_id="U", level="manager")], "another level"),
        ([acme(name=f"p{number}") for number in range(2001)], "limit is 2000"),
    ],
)
def test_the_lists_form_is_checked_before_any_request(direct, proxy, partners, words):
    with pytest.raises(TaskFailed) as failure:
        direct.partners(partners)
    assert words in str(failure.value)
    assert proxy.seen == []


def test_input_as_typed_equals_clean_input(direct):
    clean = acme(actions=["user.list", "user.get"], access={"studio": "view"}, categories=[BIOLOGY, CHEMISTRY])
    direct.partner(clean | {"expiry": "2030-06-30", "hash_type": "SHA256", "list_all": True, "session_duration": 3600})
    typed = {
        "name": " acme ",
        "preset": "Captions",
        "actions": "user->List,\r\nUser.get\r\n",
        "access": "Studio: View",
        "categories": f"{BIOLOGY.replace('>', ' > ')}\r\n{CHEMISTRY}\r\n",
        "expiry": "1909094399",
        "hash_type": "sha-256",
        "list_all": "Yes",
        "session_duration": "1h",
    }
    result = direct.partner(typed)
    assert (result["changes"], result["error"]) == ([], None)


def test_defaults_fill_entries_and_a_missing_partner_is_left_alone(kaltura, direct):
    defaults = {"preset": "read_only", "expiry": "30d", "categories": [BIOLOGY]}
    results = direct.partners([{"name": "a"}, {"name": "b", "role": "PLAYBACK_BASE_ROLE"}], defaults=defaults)[
        "results"
    ]
    assert (results["a"]["role"], results["b"]["role_id"], results["b"]["error"]) == ("svc-a", 7, None)
    assert not direct.partner({"name": "a"}, defaults=defaults)["changed"]
    assert kaltura.works(direct.credentials("b"))


def test_drift_everywhere_is_repaired_with_the_same_secret(kaltura, direct):
    before = direct.partner(acme())
    kaltura.call(
        "userRole.update", userRoleId=before["role_id"], userRole={"permissionNames": "KMC_ACCESS,KMC_READ_ONLY"}
    )
    kaltura.call(
        "categoryUser.add",
        categoryUser={"categoryId": kaltura.categories[MEDICINE], "userId": "svc-acme", "permissionLevel": 0},
    )
    drift = {"sessionPrivileges": "disableentitlement", "sessionType": 2, "sessionDuration": 9999999, "hashType": "MD5"}
    kaltura.call("appToken.update", id=before["token_id"], appToken=drift)
    predicted = direct.partner(acme(), check=True)["changes"]
    after = direct.partner(acme())
    assert after["changes"] == predicted == ["changed role", f"left {MEDICINE}", "changed token"]
    assert after | {"changes": None} == before | {"changes": None}
    assert kaltura.tokens()[0]["sessionType"] == 0


@pytest.mark.parametrize(
    "limit", [{"allowed_ips": ["127.0.0.1"]}, {"list_all": False}, {"privileges": ["actionslimit:900"]}]
)
def test_a_removed_line_fails_the_partner(direct, proxy, limit):
    direct.partner(acme(**limit))
    proxy.seen.clear()
    assert "would widen" in direct.partner(acme(preset="content_manager"))["error"]
    assert proxy.writes == []


def test_suspension_stops_live_sessions_and_is_reversible(kaltura, direct):
    direct.partner(acme())
    credentials = direct.credentials("acme")
    ks = kaltura.session(credentials)
    assert direct.partner(acme(state="suspended"))["changes"] == ["blocked user", "disabled token"]
    assert (kaltura.is_live(ks), kaltura.works(credentials)) == (False, False)
    assert not direct.partner(acme(state="suspended"))["changed"]
    assert direct.partner(acme())["state"] == "present"
    assert (direct.credentials("acme"), kaltura.is_live(ks)) == (credentials, True)


def test_a_mistake_in_the_entry_does_not_hold_up_a_suspension(kaltura, direct):
    direct.partner(acme())
    assert "was not found" in direct.partner(acme(state="suspended", categories=[99999999]))["error"]
    assert not kaltura.works(direct.credentials("acme"))


def test_an_expired_partner_is_reported_and_fails_nobody(kaltura, direct):
    token_id = direct.partner(acme())["token_id"]
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": 1700000000})
    report = direct.partners([acme(expiry=1700000000), acme(name="other")])
    assert (report["failure"], report["results"]["acme"]["token_id"]) == ("", token_id)
    assert "EXPIRED at 2023-11-14" in report["text"]


def test_offboarding_goes_in_the_safe_order_from_the_name_alone(kaltura, direct, proxy):
    direct.partner(acme())
    ks = kaltura.session(direct.credentials("acme"))
    proxy.seen.clear()
    predicted = direct.partner({"name": "acme"}, action="offboard", check=True)
    assert (proxy.writes, predicted["error"]) == ([], None)
    assert direct.partner({"name": "acme"}, action="offboard")["changes"] == predicted["changes"]
    order = [
        "appToken.delete",
        "categoryUser.delete",
        "user.delete",
        "userRole.delete",
        "permission.update",
        "permission.delete",
    ]
    assert proxy.writes == order
    assert not kaltura.is_live(ks)
    assert [path.name for path in direct.directory.iterdir()] == [".gitignore"]
    assert not direct.partner(acme(state="absent"))["changed"]


def test_an_existing_role_and_user_are_used_and_outlive_the_partner(kaltura, direct):
    kaltura.add_role("Theirs", "PLAYLIST_BASE")
    kaltura.call(
        "categoryUser.add",
        categoryUser={"categoryId": kaltura.categories[MEDICINE], "userId": "person", "permissionLevel": 3},
    )
    before = (kaltura.roles(), kaltura.user("person")["status"])
    entry = acme(preset=None, role="theirs", user_id="person")
    assert [category["path"] for category in direct.partner(entry)["categories"]] == [BIOLOGY, MEDICINE]
    assert direct.partner(entry | {"state": "suspended"})["changes"] == ["disabled token"]
    assert direct.partner(entry | {"state": "absent"})["left_alone"] == [
        "the user person, with any memberships not listed"
    ]
    assert (kaltura.roles(), kaltura.user("person")["status"]) == before
    assert (kaltura.memberships("person"), kaltura.tokens()) == ({MEDICINE: 3}, [])


def test_offboarding_leaves_namesakes_that_the_collection_did_not_make(kaltura, direct, proxy):
    kaltura.add_role("svc-acme", "PLAYLIST_BASE")
    kaltura.call("user.add", user={"id": "svc-acme"})
    assert direct.partner({"name": "acme"}, action="offboard")["left_alone"] == [
        "the role svc-acme",
        "the user svc-acme",
    ]
    assert proxy.writes == []


@pytest.mark.parametrize(
    ("role", "deleted", "live"),
    [("PLAYBACK_BASE_ROLE", False, False), ("PLAYBACK_BASE_ROLE", True, True), (None, True, False)],
)
def test_offboarding_says_whether_live_sessions_ended(kaltura, direct, role, deleted, live):
    direct.partner(acme(preset=None, role=role) if role else acme())
    ks = kaltura.session(direct.credentials("acme"))
    if deleted:
        kaltura.call("user.delete", userId="svc-acme")
    line = direct.partners(["acme"], action="offboard")["text"]
    assert ("LIVE SESSIONS GO ON" in line, "it has no access now" in line) == (live, not live)
    assert kaltura.is_live(ks) == live


def test_offboarding_names_another_token_on_the_partners_user(kaltura, direct):
    direct.partner(acme())
    stranger = kaltura.add_token(sessionUserId="svc-acme")
    assert stranger["id"] in direct.partner({"name": "acme"}, action="offboard")["error"]
    assert direct.partner({"name": "acme", "force": True}, action="offboard")["state"] == "absent"
    assert (kaltura.tokens(), kaltura.roles()) == ([], [])


def test_the_role_adopts_a_token_and_keeps_its_secret_and_hash(kaltura, direct):
    token = kaltura.add_token(sessionPrivileges="list:*", description="By hand")
    assert direct.partner(acme(id=token["id"]))["error"] is None
    assert (direct.credentials("acme")["token_secret"], direct.credentials("acme")["hash_type"]) == (
        token["token"],
        "SHA1",
    )
    assert line(kaltura) == "list:*,ROLE,enableentitlement,privacycontext:MediaSpace,edit:*"
    assert not direct.partner(acme(id=token["id"]))["changed"]


EMPTY_FORM = {
    f"partner_{key}": "" for key in ("preset", "actions", "categories", "level", "expiry", "allowed_ips", "state")
}


@pytest.mark.parametrize("state", ["present", "suspended"])
def test_an_empty_form_changes_nothing_whatever_the_defaults(direct, state):
    limits = {
        "allowed_ips": ["127.0.0.1"],
        "list_all": False,
        "session_duration": "1h",
        "privileges": ["actionslimit:900"],
    }
    direct.partner(acme(**limits, state=state, hash_type="SHA512", level="contributor"))
    wide = {"preset": "content_manager", "entitlements": "ignored", "expiry": "never"}
    result = direct.partner(form=EMPTY_FORM | {"partner_name": "acme"}, defaults=wide)
    assert (result["changes"], result["error"], result["state"]) == ([], None, state)


def test_a_form_changes_only_what_it_answers(kaltura, direct):
    direct.partner(acme(allowed_ips=["127.0.0.1"]))
    direct.partner(form=EMPTY_FORM | {"partner_name": "acme", "partner_preset": "read_only"})
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}
    assert (
        direct.partner(form=EMPTY_FORM | {"partner_name": "acme", "partner_categories": CHEMISTRY})["write_actions"]
        == []
    )
    assert kaltura.memberships("svc-acme") == {CHEMISTRY: 3}
    assert line(kaltura) == "list:*,ROLE,enableentitlement,privacycontext:MediaSpace,iprestrict:127.0.0.1"


def test_a_form_picks_one_partner_from_a_list_and_an_empty_name_picks_none(kaltura, direct):
    both = [acme(), acme(name="other")]
    direct.partners(both)
    with pytest.raises(TaskFailed, match="partner_name is missing or empty"):
        direct.partners(both, action="offboard", form={"partner_name": " "})
    with pytest.raises(TaskFailed, match='Did you mean "partner_name"'):
        direct.partners(both, action="offboard", form={"partner_nmae": "acme"})
    direct.partners(both, action="offboard", form={"partner_name": "acme"})
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-other"]


def test_a_name_alone_suspends_without_taking_on_the_defaults(kaltura, direct):
    direct.partner(acme(preset="read_only"))
    wide = {"preset": "content_manager", "entitlements": "account_default", "expiry": "1y"}
    result = direct.partner({"name": "acme", "state": "suspended"}, defaults=wide)
    assert (result["changes"], result["sessions_stopped"]) == (["blocked user", "disabled token"], True)
    assert "no token to suspend" in direct.partner({"name": "acem", "state": "suspended"})["error"]


@pytest.mark.parametrize("mistake", [{}, {"preset": None, "role": "Nobody"}, {"user_id": "nobody"}])
def test_no_mistake_that_the_first_look_finds_holds_up_a_suspension(kaltura, direct, mistake):
    direct.partner(acme(privileges=["actionslimit:900"]))
    ks = kaltura.session(direct.credentials("acme"))
    assert direct.partner(acme(state="suspended", **mistake))["error"]
    assert not kaltura.is_live(ks)


def test_dropping_one_limiting_privilege_of_several_takes_force_also_on_adoption(kaltura, direct):
    token = kaltura.add_token(sessionPrivileges="list:*,actionslimit:900,app:x", sessionDuration=7 * 86400)
    entry = acme(id=token["id"], privileges=["app:x"])
    assert "restricted by actionslimit" in direct.partner(entry)["error"]
    assert direct.partner(entry | {"force": True})["session_duration"] == 86400
    assert not direct.partner(entry)["changed"]


def test_a_form_neither_raises_a_level_nor_resumes_nor_drops_the_presets_privilege(kaltura, direct):
    token_id = direct.partner(acme())["token_id"]
    name = {"partner_name": "acme"}
    assert not direct.partner(form=name | {"partner_categories": BIOLOGY}, defaults={"level": "manager"})["changed"]
    assert "without categories" in direct.partner(form=name | {"partner_level": "member"})["error"]
    assert direct.partner(form=name | {"partner_privileges": "app:x"})["privileges"].endswith("app:x,edit:*")
    kaltura.call("user.update", userId="svc-acme", user={"status": 0})
    assert direct.partner(form=name | {"partner_description": "New"})["state"] == "suspended"
    kaltura.call("user.update", userId="svc-acme", user={"status": 1})
    run_out = re.sub(r'"resume":\d+', '"resume":1700000000', kaltura.tokens()[0]["description"])
    kaltura.call("appToken.update", id=token_id, appToken={"description": run_out})
    assert direct.partner(form=name | {"partner_expiry": "2y"})["state"] == "suspended"


def test_offboarding_removes_an_own_user_that_was_replaced_and_forgives_a_missing_category(kaltura, direct):
    kaltura.call("user.add", user={"id": "person"})
    direct.partner(acme())
    direct.partner(acme(user_id="person"))
    assert (
        direct.partner(acme(user_id="person", categories=[BIOLOGY, "MediaSpace>Gone"]), action="offboard")["error"]
        is None
    )
    assert (kaltura.user("svc-acme"), kaltura.memberships("person"), kaltura.roles()) == (None, {}, [])


def test_a_name_in_another_letter_case_is_the_same_partner(kaltura, direct):
    before = direct.partner(acme())
    after = direct.partner(acme(name="Acme"))
    assert (after["error"], after["token_id"], after["credentials_file"]) == (
        None,
        before["token_id"],
        before["credentials_file"],
    )


def test_an_ambiguous_role_fails_only_its_partner(kaltura, direct):
    kaltura.add_role("shared", "PLAYLIST_BASE")
    kaltura.add_role("Other", "PLAYLIST_BASE", systemName="shared")
    results = direct.partners([acme(preset=None, role="shared"), acme(name="other")])["results"]
    assert ("could be several" in results["acme"]["error"], results["other"]["error"]) == (True, None)
