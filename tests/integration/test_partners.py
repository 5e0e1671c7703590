"""What a run of the role sends to Kaltura for a partner, and in which order."""

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme, variants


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


def test_suspension_stops_live_sessions_and_is_reversible(kaltura, arrange, ansible):
    arrange.partner(acme())
    credentials = ansible.credentials("acme")
    ks = kaltura.session(credentials)
    assert ansible.partner(acme(state="suspended"))["changes"] == ["blocked user", "disabled token"]
    assert (kaltura.is_live(ks), kaltura.works(credentials)) == (False, False)
    assert not ansible.partner(acme(state="suspended"))["changed"]
    assert ansible.partner(acme())["state"] == "present"
    assert (ansible.credentials("acme"), kaltura.is_live(ks)) == (credentials, True)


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


def test_a_removed_line_fails_the_partner(arrange, ansible, proxy):
    limits = [{"allowed_ips": ["127.0.0.1"]}, {"list_all": False}, {"privileges": ["actionslimit:900"]}]
    arrange.partners(variants(limits))
    proxy.seen.clear()
    errors = ansible.role(variants([{"preset": "content_manager"}] * 3), fails=True).errors
    assert ["would widen" in error for error in errors.values()] == [True] * 3
    assert proxy.writes == []


def test_offboarding_leaves_namesakes_that_the_collection_did_not_make(kaltura, ansible, proxy):
    kaltura.add_role("svc-acme", "PLAYLIST_BASE")
    kaltura.call("user.add", user={"id": "svc-acme"})
    assert ansible.partner({"name": "acme"}, action="offboard")["left_alone"] == [
        "the role svc-acme",
        "the user svc-acme",
    ]
    assert proxy.writes == []
