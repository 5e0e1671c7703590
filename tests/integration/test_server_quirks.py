"""Where Kaltura reads something in a way of its own, the collection reads it the same way."""

from datetime import datetime

import pytest

from ..support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme


def test_a_line_with_spaces_keeps_its_entitlements_when_it_is_adopted(kaltura, modules, vendor):
    line = f"list:*,setrole:{vendor['role']}, enableentitlement, privacycontext:MediaSpace"
    token = kaltura.add_token(sessionType=0, sessionUserId="svc", sessionPrivileges=line)
    assert modules.fails("token", **vendor, id=token["id"])["failure"]["code"] == "would_widen"
    modules.ok("token", name="vendor", id=token["id"], privileges=["app:x"])
    assert (
        kaltura.refusal("category.get", kaltura.session(token), id=kaltura.categories[MEDICINE]) == "CATEGORY_NOT_FOUND"
    )


@pytest.mark.parametrize("by_default", [False, True], ids=["by its line", "by the account"])
def test_an_admin_session_under_entitlements_does_not_take_hidden_for_gone(kaltura, modules, by_default):
    modules.ok("user", user_id="svc", categories=[BIOLOGY])
    if by_default:
        kaltura.enforce_by_default()
    limited = {"admin_secret": None, "admin_ks": kaltura.login("" if by_default else "enableentitlement")}
    result = modules.fails("user", user_id="svc", remove_categories=[kaltura.categories[BIOLOGY]], **limited)
    assert (result["failure"]["code"], kaltura.memberships("svc")) == ("hidden_category", {BIOLOGY: 3})
    assert not modules.ok("user", user_id="svc", remove_categories=[99999999])["changed"]


def test_offboarding_under_such_a_session_is_not_green(kaltura, arrange, ansible):
    kaltura.call("user.add", user={"id": "person"})
    entry = acme(user_id="person", categories=[kaltura.categories[BIOLOGY]])
    arrange.partner(entry)
    del ansible.env["KALTURA_ADMIN_SECRET"]
    assert "disableentitlement" in ansible.error(entry, action="offboard", admin_ks=kaltura.login("enableentitlement"))
    assert (kaltura.tokens(), kaltura.memberships("person")) == ([], {BIOLOGY: 3})


def test_deleting_a_clone_leaves_the_originals_token(kaltura, modules):
    original = kaltura.add_role("Original", "PLAYLIST_BASE", systemName="shared")
    token = kaltura.add_token(sessionType=0, sessionUserId="svc", sessionPrivileges="setrole:shared")
    clone = kaltura.call("userRole.clone", userRoleId=original)
    modules.ok("role", name=clone["name"], state="absent", force=True)
    assert ([role["id"] for role in kaltura.roles()], kaltura.works(token)) == ([original], True)


@pytest.mark.parametrize("check", [False, True])
def test_a_role_that_a_user_holds_is_refused_before_its_tokens_are_revoked(kaltura, modules, vendor, check):
    token = modules.ok("token", **vendor)["token"]
    kaltura.call("user.add", user={"id": "holder", "roleIds": str(vendor["role"])})
    assert (
        "held by the user holder"
        in modules.fails("role", name="Vendor", state="absent", force=True, check=check)["msg"]
    )
    assert kaltura.works(token)


def test_a_session_from_the_secret_reports_the_length_that_it_got(kaltura, modules):
    result = modules.ok("session", source="admin_secret", duration="7d")
    ends = datetime.strptime(result["session"]["expires_at"], "%Y-%m-%dT%H:%M:%S%z").timestamp()
    assert ends == pytest.approx(kaltura.now() + 86400, abs=60)
    assert "no session that long" in result["warnings"][0]


def test_verifying_does_not_spend_a_counted_session(kaltura, modules):
    session = modules.ok("session", source="admin_secret", privileges="actionslimit:1", verify=True)["session"]
    assert session["permissions"]
    assert [kaltura.is_live(session["ks"]) for _ in range(2)] == [True, False]


def test_restrictingrole_takes_only_what_kaltura_looks_up(kaltura, modules, vendor):
    own = kaltura.add_role("Less", "PLAYLIST_BASE", systemName="less")
    for module, options in (("token", vendor), ("session", {"source": "admin_secret"})):
        assert (
            f'Write "restrictingrole:{own}"'
            in modules.fails(module, **options, privileges="restrictingrole:less")["msg"]
        )
        for works in (own, "PLAYBACK_BASE_ROLE"):
            modules.ok(module, **options, privileges=f"restrictingrole:{works}")


def test_a_less_than_sign_in_a_categorys_name(kaltura, modules):
    kaltura.add_channel(f"{CHANNELS}>Age <5")
    modules.ok("user", user_id="svc", categories=[f"{CHANNELS}>Age <5"])
    assert kaltura.memberships("svc") == {f"{CHANNELS}>Age <5": 3}


def test_a_comma_in_a_categorys_name_where_the_account_keeps_it(kaltura, modules):
    kaltura.set_feature("FEATURE_DISABLE_CATEGORY_LIMIT", True)
    for name in ("Smith", "Smith_ John", "Smith, John"):
        kaltura.add_channel(f"{CHANNELS}>{name}")
    modules.ok("user", user_id="svc", categories=[f"{CHANNELS}>Smith, John"])
    assert kaltura.memberships("svc") == {f"{CHANNELS}>Smith, John": 3}


def test_removing_a_category_by_a_fresh_path_waits_for_the_index(sandbox, kaltura, modules):
    sandbox.world.index_lag = 1.2
    modules.ok("user", user_id="svc", categories=[kaltura.add_channel(f"{CHANNELS}>New")])
    assert modules.ok("user", user_id="svc", remove_categories=[f"{CHANNELS}>New"])["changes"] == [
        f"left {CHANNELS}>New"
    ]
