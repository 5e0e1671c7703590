"""What a token reaches, as the proof tries it and as the audit reads it."""

import json
import re

import pytest

from plugins.module_utils._resources.session import probes

from ..support.kaltura import MEDICINE, acme, fleet


def test_anonymous_access_is_said_once_a_run(kaltura, steps, proxy):
    hidden = kaltura.add_entry(MEDICINE)

    def anonymous():
        ks = kaltura.call("session.startWidgetSession", None, widgetId=f"_{kaltura.id}")["ks"]
        return kaltura.refusal("baseEntry.get", ks, entryId=hidden)

    assert (steps.apply_list(fleet(2)).text.count("(anonymous_access)"), anonymous()) == (1, None)
    assert not [seen for seen in proxy.seen if kaltura.secret.encode() in seen.answer]
    kaltura.enforce_by_default()
    closed = steps.apply_list([acme()])
    assert "anonymous_access" not in [caveat["code"] for caveat in closed.partners["acme"]["caveats"]]
    assert ("(anonymous_access)" in closed.text, anonymous()) == (False, "ENTRY_ID_NOT_FOUND")


def test_an_account_that_refuses_a_second_context_is_told_before_the_first_write(kaltura, steps, proxy):
    kaltura.set_feature("FEATURE_DISABLE_CATEGORY_LIMIT", True)
    assert "refuses a second privacy context" in steps.error(acme(entitlements="isolated"))
    assert proxy.writes == []


def test_the_proof_tries_calls_when_access_changed_or_when_asked(ansible):
    proofs = [ansible.partner(acme(), **options)["proof"] for options in ({}, {}, {"proof": "full"})]
    assert [(len(proof["allowed"]), len(proof["refused"])) for proof in proofs] == [(6, 8), (0, 0), (6, 8)]
    assert ("caption_captionasset.setcontent" in proofs[0]["allowed"], "media.delete" in proofs[0]["refused"]) == (
        True,
        True,
    )


def test_a_server_that_grants_more_than_the_role_says_is_caught_until_it_stops(kaltura, steps, proxy):
    (delete,) = [
        row["id"] for row in kaltura.all("permissionItem") if (row.get("service"), row["action"]) == ("media", "delete")
    ]

    def hide_a_grant(seen, forward):
        """The permission holds media.delete, and the catalogue does not show it."""
        if seen.action == "session.startWidgetSession":
            (row,) = kaltura.own_permissions()
            held = {*row["permissionItemsIds"].split(","), str(delete)}
            kaltura.call(
                "permission.update", permissionName=row["name"], permission={"permissionItemsIds": ",".join(held)}
            )
        if "permissionItem.list" not in seen.calls:
            return None
        return re.sub(rb'"id":%d,(?="type":"KalturaApiAction)' % delete, b'"id":999999,', forward())

    proxy.fault = hide_a_grant
    for _ in range(2):
        assert "was allowed media.delete" in steps.error(acme())
    assert not steps.credentials_dir.exists()


@pytest.mark.parametrize("session_type", ["user", "admin"])
def test_every_probe_tells_allowed_from_refused_and_changes_nothing(kaltura, arrange, ansible, modules, session_type):
    ansible.tolerate("can change memberships")

    def account():
        return json.dumps(
            [kaltura.all(service) for service in ("userRole", "permission", "category", "appToken", "user")]
        )

    every = list(probes.PARAMETERS)
    assert not [call for call in every if re.search(r"\.add|^uploadtoken|^session", call)]
    grants = {"expect_allowed": every, "expect_refused": ["category.list"]}
    wide = {"preset": None, "session_type": session_type, "allow_unrestricted": True}
    arrange.partners([acme(name=name, actions=granted, **wide) for name, granted in grants.items()])
    holders = {name: {key: ansible.credentials(name)[key] for key in ("token_id", "token_secret")} for name in grants}
    before = account()
    for option, holder in holders.items():
        proof = modules.ok("session", **holder, **{option: [*every, "media.add"]})["session"]
        assert proof[option.removeprefix("expect_")] == every
        assert proof["unproven"][0].startswith("media.add: there is no safe way")
    assert "was refused media.get" in modules.fails("session", **holder, expect_allowed=["media.get"])["msg"]
    assert account() == before


def test_the_audit_reads_a_line_as_the_server_does(kaltura, modules):
    narrow, deleting = (
        kaltura.add_role("Narrow", "CUSTOM_DATA_PROFILE_BASE"),
        kaltura.add_role("Deleting", "CONTENT_MANAGE_DELETE"),
    )
    peeking = kaltura.add_role("Peek", "INTEGRATION_BASE", systemName="peek")
    clone = kaltura.call("userRole.clone", userRoleId=peeking)["id"]
    kaltura.call("userRole.update", userRoleId=clone, userRole={"permissionNames": "CUSTOM_DATA_PROFILE_BASE"})
    kaltura.call("group_group.add", group={"id": "staff"})
    sound = {
        "sessionType": 0,
        "sessionUserId": "svc",
        "sessionPrivileges": f"setrole:{narrow}",
        "expiry": kaltura.now() + 10**7,
    }
    admin = {"sessionType": 2}
    planted = [
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole: 2"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole:02"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole:2:x"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole:2.9"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": f"setrole:{narrow}, setrole:2"}),
        ([("role_escalates", "critical")], {"sessionPrivileges": "setrole:peek"}),
        ([("role_open", "critical")], {"sessionPrivileges": f"setrole:{narrow},setrole:*"}),
        ([("deletes_anything", "high")], admin | {"sessionPrivileges": f"setrole:{deleting},disableentitlement"}),
        ([("context_open", "high")], {"sessionPrivileges": f"setrole:{narrow},enableentitlement,privacycontext:*"}),
        ([("group_user", "high")], {"sessionUserId": "staff"}),
        ([("limit_open", "medium")], {"sessionPrivileges": f"setrole:{narrow},iprestrict:192.0.2.1,iprestrict:*"}),
        ([("long_sessions", "medium")], {"sessionDuration": 3 * 365 * 86400}),
        ([], {"sessionPrivileges": f"list:*, setrole:{narrow}, enableentitlement, privacycontext:MediaSpace"}),
    ]
    tokens = [kaltura.add_token(**sound | fields) for _, fields in planted]
    findings = modules.ok("kaltura_audit_info")["findings"]
    found = [
        [(each["code"], each["severity"]) for each in findings if each["token_id"] == token["id"]] for token in tokens
    ]
    assert found == [expected for expected, _ in planted]
    assert all(kaltura.call("partner.getInfo", kaltura.session(token))["adminSecret"] for token in tokens[:6])
    assert kaltura.refusal("category.get", kaltura.session(tokens[-1]), id=kaltura.categories[MEDICINE])
