"""What the role decides for a partner."""

import re

import pytest

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme, variants


def line(kaltura):
    (token,) = kaltura.tokens()
    return token["sessionPrivileges"].replace(f"setrole:{kaltura.roles()[0]['id']}", "ROLE")


def test_entitlements_and_what_stays_visible(kaltura, ansible, proxy):
    cases = [
        ({}, "list:*,ROLE,enableentitlement,privacycontext:MediaSpace", 3),
        (
            {"categories": None, "privacy_context": "mediaspace"},
            "list:*,ROLE,enableentitlement,privacycontext:MediaSpace",
            3,
        ),
        ({"categories": None, "entitlements": "account_default"}, "list:*,ROLE", 6),
        ({"categories": None, "entitlements": "Ignored"}, "list:*,ROLE,disableentitlement", 6),
    ]
    results = ansible.role(variants((changes for changes, _, _ in cases), preset="read_only")).partners
    lines = {token["id"]: token["sessionPrivileges"] for token in kaltura.tokens()}
    roles = {role["name"]: role["id"] for role in kaltura.roles()}
    assert len(lines) == len(cases)
    for (changes, expected, others), (name, result) in zip(cases, results.items(), strict=True):
        assert lines[result["token_id"]] == expected.replace("ROLE", f"setrole:{roles[f'svc-{name}']}"), changes
        proof = result["proof"]
        assert (proof["other_categories"], proof["unproven"], result["write_actions"]) == (others, [], []), changes
    assert "session.end" not in proxy.actions


def test_what_cannot_be_proven_is_said(ansible):
    ansible.tolerate("can replace that limit")
    cases = [
        ({"allowed_ips": ["192.0.2.1"]}, "allowed_ips does not include this controller"),
        ({"privileges": ["urirestrict:/api_v3/service/media/*"]}, "urirestrict does not allow"),
        ({"preset": None, "actions": ["media.list"]}, "can neither list nor get them"),
    ]
    outcome = ansible.role(variants(changes for changes, _ in cases))
    for name, (_, words) in zip(outcome.partners, cases, strict=True):
        assert "NOT PROVEN" in outcome.about(name)
        assert words in outcome.about(name)


def test_a_session_that_has_more_than_its_role_fails_the_partner(kaltura, ansible, proxy):
    def widen_before_the_proof(seen, _):
        if seen.action == "session.startWidgetSession":
            kaltura.call("appToken.update", id=kaltura.tokens()[0]["id"], appToken={"sessionPrivileges": "setrole:1"})

    proxy.fault = widen_before_the_proof
    result = ansible.partner(acme(), fails=True)
    assert "also has BASE_USER_SESSION_PERMISSION" in result["error"]
    assert result["token_id"] == kaltura.tokens()[0]["id"]
    assert not ansible.credentials_dir.exists()


def test_a_failing_partner_gets_no_wider_token_and_the_others_go_on(kaltura, arrange, ansible):
    before = arrange.partner(acme(preset="read_only"))
    report = ansible.role(
        [acme(preset="content_manager", categories=[BIOLOGY, 99999999]), acme(name="other")], fails=True
    )
    assert [result["state"] for result in report.partners.values()] == ["failed", "present"]
    assert report.partners["acme"]["token_id"] == before["token_id"]
    assert not kaltura.may(kaltura.session(ansible.credentials("acme")), "media.delete")


def test_the_lists_form_is_checked_before_any_request(ansible, proxy):
    failure = ansible.role([acme(), acme(name="b", presett="x")], fails=True).failure
    assert 'Partner "b": The key "presett" is unknown. Did you mean "preset"?' in failure
    assert proxy.seen == []


def test_input_as_typed_equals_clean_input(arrange, ansible):
    clean = acme(actions=["user.list", "user.get"], access={"studio": "view"}, categories=[BIOLOGY, CHEMISTRY])
    arrange.partner(clean | {"expiry": "2030-06-30", "hash_type": "SHA256", "list_all": True, "session_duration": 3600})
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
    result = ansible.partner(typed)
    assert (result["changes"], result["error"]) == ([], None)


def test_defaults_fill_entries_and_a_missing_partner_is_left_alone(kaltura, ansible):
    defaults = {"preset": "read_only", "expiry": "30d", "categories": [BIOLOGY]}
    results = ansible.role([{"name": "a"}, {"name": "b", "role": "PLAYBACK_BASE_ROLE"}], defaults=defaults).partners
    assert (results["a"]["role"], results["b"]["role_id"], results["b"]["error"]) == ("svc-a", 7, None)
    assert not ansible.partner({"name": "a"}, defaults=defaults)["changed"]
    assert kaltura.works(ansible.credentials("b"))


def test_drift_everywhere_is_repaired_with_the_same_secret(kaltura, arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    before = arrange.partner(acme())
    kaltura.call(
        "userRole.update", userRoleId=before["role_id"], userRole={"permissionNames": "KMC_ACCESS,KMC_READ_ONLY"}
    )
    kaltura.call(
        "categoryUser.add",
        categoryUser={"categoryId": kaltura.categories[MEDICINE], "userId": "svc-acme", "permissionLevel": 0},
    )
    drift = {"sessionPrivileges": "disableentitlement", "sessionType": 2, "sessionDuration": 9999999, "hashType": "MD5"}
    kaltura.call("appToken.update", id=before["token_id"], appToken=drift)
    predicted = ansible.partner(acme(), check=True)["changes"]
    after = ansible.partner(acme())
    assert after["changes"] == predicted == ["changed role", f"left {MEDICINE}", "changed token"]
    of_one_run = dict.fromkeys(("changes", "gains", "loses"))
    assert after | of_one_run == before | of_one_run
    assert kaltura.tokens()[0]["sessionType"] == 0


def test_a_removed_line_fails_the_partner(arrange, ansible, proxy):
    limits = [{"allowed_ips": ["127.0.0.1"]}, {"list_all": False}, {"privileges": ["actionslimit:900"]}]
    arrange.partners(variants(limits))
    proxy.seen.clear()
    errors = ansible.role(variants([{"preset": "content_manager"}] * 3), fails=True).errors
    assert ["would widen" in error for error in errors.values()] == [True] * 3
    assert proxy.writes == []


def test_suspension_stops_live_sessions_and_is_reversible(kaltura, arrange, ansible):
    arrange.partner(acme())
    credentials = ansible.credentials("acme")
    ks = kaltura.session(credentials)
    assert ansible.partner(acme(state="suspended"))["changes"] == ["blocked user", "disabled token"]
    assert (kaltura.is_live(ks), kaltura.works(credentials)) == (False, False)
    assert not ansible.partner(acme(state="suspended"))["changed"]
    assert ansible.partner(acme())["state"] == "present"
    assert (ansible.credentials("acme"), kaltura.is_live(ks)) == (credentials, True)


def test_a_mistake_in_the_entry_does_not_hold_up_a_suspension(kaltura, arrange, ansible):
    arrange.partner(acme())
    assert "was not found" in ansible.error(acme(state="suspended", categories=[99999999]))
    assert not kaltura.works(ansible.credentials("acme"))


def test_an_expired_partner_is_reported_and_fails_nobody(kaltura, arrange, ansible):
    ansible.tolerate("Give it a later expiry")
    token_id = arrange.partner(acme())["token_id"]
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": 1700000000})
    report = ansible.role([acme(expiry=1700000000), acme(name="other")])
    assert (report.failure, report.partners["acme"]["token_id"]) == ("", token_id)
    assert "EXPIRED at 2023-11-14" in report.text


def test_offboarding_goes_in_the_safe_order_from_the_name_alone(kaltura, arrange, ansible, proxy):
    arrange.partner(acme())
    ks = kaltura.session(ansible.credentials("acme"))
    proxy.seen.clear()
    predicted = ansible.partner({"name": "acme"}, action="offboard", check=True)
    assert (proxy.writes, predicted["error"]) == ([], None)
    assert ansible.partner({"name": "acme"}, action="offboard")["changes"] == predicted["changes"]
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
    assert [path.name for path in ansible.credentials_dir.iterdir()] == [".gitignore"]
    assert not ansible.partner(acme(state="absent"))["changed"]


def test_an_existing_role_and_user_are_used_and_outlive_the_partner(kaltura, ansible):
    ansible.tolerate("cannot be stopped this way")
    kaltura.add_role("Theirs", "PLAYLIST_BASE")
    kaltura.call(
        "categoryUser.add",
        categoryUser={"categoryId": kaltura.categories[MEDICINE], "userId": "person", "permissionLevel": 3},
    )
    before = (kaltura.roles(), kaltura.user("person")["status"])
    entry = acme(preset=None, role="theirs", user_id="person")
    assert [category["path"] for category in ansible.partner(entry)["categories"]] == [BIOLOGY, MEDICINE]
    assert ansible.partner(entry | {"state": "suspended"})["changes"] == ["disabled token"]
    assert ansible.partner(entry | {"state": "absent"})["left_alone"] == [
        "the user person, with any memberships not listed"
    ]
    assert (kaltura.roles(), kaltura.user("person")["status"]) == before
    assert (kaltura.memberships("person"), kaltura.tokens()) == ({MEDICINE: 3}, [])


def test_offboarding_leaves_namesakes_that_the_collection_did_not_make(kaltura, ansible, proxy):
    kaltura.add_role("svc-acme", "PLAYLIST_BASE")
    kaltura.call("user.add", user={"id": "svc-acme"})
    assert ansible.partner({"name": "acme"}, action="offboard")["left_alone"] == [
        "the role svc-acme",
        "the user svc-acme",
    ]
    assert proxy.writes == []


def test_offboarding_says_whether_live_sessions_ended(kaltura, ansible):
    stock = {"preset": None, "role": "PLAYBACK_BASE_ROLE"}
    # The partner, whether its user is deleted by hand, and whether its session outlives it.
    cases = [("kept", stock, False, False), ("deleted", stock, True, True), ("own-role", {}, True, False)]
    names = list(ansible.role([acme(name=name, **changes) for name, changes, _, _ in cases]).partners)
    sessions = {name: kaltura.session(ansible.credentials(name)) for name in names}
    for name, _, deleted, _ in cases:
        if deleted:
            kaltura.call("user.delete", userId=f"svc-{name}")
    outcome = ansible.role(names, action="offboard")
    for name, _, _, live in cases:
        said = outcome.about(name)
        assert ("LIVE SESSIONS GO ON" in said, "it has no access now" in said) == (live, not live)
        assert kaltura.is_live(sessions[name]) == live, name


def test_offboarding_names_another_token_on_the_partners_user(kaltura, arrange, ansible):
    arrange.partner(acme())
    stranger = kaltura.add_token(sessionUserId="svc-acme")
    assert stranger["id"] in ansible.error({"name": "acme"}, action="offboard")
    assert ansible.partner({"name": "acme", "force": True}, action="offboard")["state"] == "absent"
    assert (kaltura.tokens(), kaltura.roles()) == ([], [])


def test_the_role_adopts_a_token_and_keeps_its_secret_and_hash(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    token = kaltura.add_token(sessionPrivileges="list:*", description="By hand")
    assert ansible.partner(acme(id=token["id"]))["error"] is None
    assert (ansible.credentials("acme")["token_secret"], ansible.credentials("acme")["hash_type"]) == (
        token["token"],
        "SHA1",
    )
    assert line(kaltura) == "list:*,ROLE,enableentitlement,privacycontext:MediaSpace,edit:*"
    assert not ansible.partner(acme(id=token["id"]))["changed"]


EMPTY_FORM = {
    f"partner_{key}": "" for key in ("preset", "actions", "categories", "level", "expiry", "allowed_ips", "state")
}


@pytest.mark.parametrize("state", ["present", "suspended"])
def test_an_empty_form_changes_nothing_whatever_the_defaults(arrange, ansible, state):
    limits = {
        "allowed_ips": ["127.0.0.1"],
        "list_all": False,
        "session_duration": "1h",
        "privileges": ["actionslimit:900"],
    }
    arrange.partner(acme(**limits, state=state, hash_type="SHA512", level="contributor"))
    wide = {"preset": "content_manager", "entitlements": "ignored", "expiry": "never"}
    result = ansible.partner(form=EMPTY_FORM | {"partner_name": "acme"}, defaults=wide)
    assert (result["changes"], result["error"], result["state"]) == ([], None, state)


def test_a_form_changes_only_what_it_answers(kaltura, arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    arrange.partner(acme(allowed_ips=["127.0.0.1"]))
    ansible.partner(form=EMPTY_FORM | {"partner_name": "acme", "partner_preset": "read_only"})
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}
    assert (
        ansible.partner(form=EMPTY_FORM | {"partner_name": "acme", "partner_categories": CHEMISTRY})["write_actions"]
        == []
    )
    assert kaltura.memberships("svc-acme") == {CHEMISTRY: 3}
    assert line(kaltura) == "list:*,ROLE,enableentitlement,privacycontext:MediaSpace,iprestrict:127.0.0.1"


def test_a_form_picks_one_partner_from_a_list_and_an_empty_name_picks_none(kaltura, arrange, ansible):
    both = [acme(), acme(name="other")]
    arrange.partners(both)
    nobody = ansible.role(both, action="offboard", form={"partner_name": " "}, fails=True)
    assert "partner_name is missing or empty" in nobody.failure
    ansible.role(both, action="offboard", form={"partner_name": "acme"})
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-other"]


def test_a_name_alone_suspends_without_taking_on_the_defaults(kaltura, arrange, ansible):
    arrange.partner(acme(preset="read_only"))
    wide = {"preset": "content_manager", "entitlements": "account_default", "expiry": "1y"}
    result = ansible.partner({"name": "acme", "state": "suspended"}, defaults=wide)
    assert (result["changes"], result["sessions_stopped"]) == (["blocked user", "disabled token"], True)
    assert "no token to suspend" in ansible.error({"name": "acem", "state": "suspended"})


def test_no_mistake_that_the_first_look_finds_holds_up_a_suspension(kaltura, arrange, ansible):
    mistakes = [{}, {"preset": None, "role": "Nobody"}, {"user_id": "nobody"}]
    names = list(arrange.partners(variants([{"privileges": ["actionslimit:900"]}] * 3)))
    sessions = [kaltura.session(ansible.credentials(name)) for name in names]
    assert list(ansible.role(variants(mistakes, state="suspended"), fails=True).errors) == names
    assert not any(map(kaltura.is_live, sessions))


def test_dropping_one_limiting_privilege_of_several_takes_force_also_on_adoption(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    token = kaltura.add_token(sessionPrivileges="list:*,actionslimit:900,app:x", sessionDuration=7 * 86400)
    entry = acme(id=token["id"], privileges=["app:x"])
    assert "restricted by actionslimit" in ansible.error(entry)
    assert ansible.partner(entry | {"force": True})["session_duration"] == 86400
    assert not ansible.partner(entry)["changed"]


def test_a_form_neither_raises_a_level_nor_resumes_nor_drops_the_presets_privilege(kaltura, arrange, ansible):
    token_id = arrange.partner(acme())["token_id"]
    name = {"partner_name": "acme"}
    assert not ansible.partner(form=name | {"partner_categories": BIOLOGY}, defaults={"level": "manager"})["changed"]
    assert "without categories" in ansible.error(form=name | {"partner_level": "member"})
    assert ansible.partner(form=name | {"partner_privileges": "app:x"})["privileges"].endswith("app:x,edit:*")
    kaltura.call("user.update", userId="svc-acme", user={"status": 0})
    assert ansible.partner(form=name | {"partner_description": "New"})["state"] == "suspended"
    kaltura.call("user.update", userId="svc-acme", user={"status": 1})
    run_out = re.sub(r'"resume":\d+', '"resume":1700000000', kaltura.tokens()[0]["description"])
    kaltura.call("appToken.update", id=token_id, appToken={"description": run_out})
    assert ansible.partner(form=name | {"partner_expiry": "2y"})["state"] == "suspended"


def test_offboarding_removes_an_own_user_that_was_replaced_and_forgives_a_missing_category(kaltura, arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    kaltura.call("user.add", user={"id": "person"})
    arrange.partner(acme())
    arrange.partner(acme(user_id="person"))
    assert (
        ansible.partner(acme(user_id="person", categories=[BIOLOGY, "MediaSpace>Gone"]), action="offboard")["error"]
        is None
    )
    assert (kaltura.user("svc-acme"), kaltura.memberships("person"), kaltura.roles()) == (None, {}, [])


def test_a_name_in_another_letter_case_is_the_same_partner(kaltura, arrange, ansible):
    before = arrange.partner(acme())
    after = ansible.partner(acme(name="Acme"))
    assert (after["error"], after["token_id"], after["credentials_file"]) == (
        None,
        before["token_id"],
        before["credentials_file"],
    )


def test_an_ambiguous_role_fails_only_its_partner(kaltura, ansible):
    kaltura.add_role("shared", "PLAYLIST_BASE")
    kaltura.add_role("Other", "PLAYLIST_BASE", systemName="shared")
    results = ansible.role([acme(preset=None, role="shared"), acme(name="other")], fails=True).partners
    assert ("could be several" in results["acme"]["error"], results["other"]["error"]) == (True, None)
