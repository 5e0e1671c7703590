"""Where Kaltura reads something in a way of its own, the collection reads it the same way."""

from datetime import datetime

import pytest

from ..support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme


def test_a_line_with_spaces_keeps_its_entitlements_when_it_is_adopted(kaltura, direct, vendor):
    line = f"list:*,setrole:{vendor['role']}, enableentitlement, privacycontext:MediaSpace"
    token = kaltura.add_token(sessionType=0, sessionUserId="svc", sessionPrivileges=line)
    assert direct.fails("token", **vendor, id=token["id"])["failure"]["code"] == "would_widen"
    direct.ok("token", name="vendor", id=token["id"], privileges=["app:x"])
    assert (
        kaltura.refusal("category.get", kaltura.session(token), id=kaltura.categories[MEDICINE]) == "CATEGORY_NOT_FOUND"
    )


@pytest.mark.parametrize("by_default", [False, True], ids=["by its line", "by the account"])
def test_an_admin_session_under_entitlements_does_not_take_hidden_for_gone(kaltura, direct, by_default):
    direct.ok("user", user_id="svc", categories=[BIOLOGY])
    if by_default:
        kaltura.enforce_by_default()
    limited = {"admin_secret": None, "admin_ks": kaltura.login("" if by_default else "enableentitlement")}
    result = direct.fails("user", user_id="svc", remove_categories=[kaltura.categories[BIOLOGY]], **limited)
    assert (result["failure"]["code"], kaltura.memberships("svc")) == ("hidden_category", {BIOLOGY: 3})
    assert not direct.ok("user", user_id="svc", remove_categories=[99999999])["changed"]


def test_offboarding_under_such_a_session_is_not_green(kaltura, direct):
    kaltura.call("user.add", user={"id": "person"})
    entry = acme(user_id="person", categories=[kaltura.categories[BIOLOGY]])
    direct.partner(entry)
    direct.connection |= {"admin_secret": None, "admin_ks": kaltura.login("enableentitlement")}
    assert "disableentitlement" in direct.partner(entry, action="offboard")["error"]
    assert (kaltura.tokens(), kaltura.memberships("person")) == ([], {BIOLOGY: 3})


def test_deleting_a_clone_leaves_the_originals_token(kaltura, direct):
    original = kaltura.add_role("Original", "PLAYLIST_BASE", systemName="shared")
    token = kaltura.add_token(sessionType=0, sessionUserId="svc", sessionPrivileges="setrole:shared")
    clone = kaltura.call("userRole.clone", userRoleId=original)
    direct.ok("role", name=clone["name"], state="absent", force=True)
    assert ([role["id"] for role in kaltura.roles()], kaltura.works(token)) == ([original], True)


@pytest.mark.parametrize("check", [False, True])
def test_a_role_that_a_user_holds_is_refused_before_its_tokens_are_revoked(kaltura, direct, vendor, check):
    token = direct.ok("token", **vendor)["token"]
    kaltura.call("user.add", user={"id": "holder", "roleIds": str(vendor["role"])})
    assert (
        "held by the user holder" in direct.fails("role", name="Vendor", state="absent", force=True, check=check)["msg"]
    )
    assert kaltura.works(token)


def test_a_session_from_the_secret_reports_the_length_that_it_got(kaltura, direct):
    result = direct.ok("session", source="admin_secret", duration="7d")
    ends = datetime.strptime(result["session"]["expires_at"], "%Y-%m-%dT%H:%M:%S%z").timestamp()
    assert ends == pytest.approx(kaltura.now() + 86400, abs=60)
    assert "no session that long" in result["warnings"][0]


def test_verifying_does_not_spend_a_counted_session(kaltura, direct):
    session = direct.ok("session", source="admin_secret", privileges="actionslimit:1", verify=True)["session"]
    assert session["permissions"]
    assert [kaltura.is_live(session["ks"]) for _ in range(2)] == [True, False]


def test_restrictingrole_takes_only_what_kaltura_looks_up(kaltura, direct, vendor):
    own = kaltura.add_role("Less", "PLAYLIST_BASE", systemName="less")
    for module, options in (("token", vendor), ("session", {"source": "admin_secret"})):
        assert (
            f'Write "restrictingrole:{own}"'
            in direct.fails(module, **options, privileges="restrictingrole:less")["msg"]
        )
        for works in (own, "PLAYBACK_BASE_ROLE"):
            direct.ok(module, **options, privileges=f"restrictingrole:{works}")


def test_a_less_than_sign_in_a_categorys_name(kaltura, direct):
    kaltura.add_channel(f"{CHANNELS}>Age <5")
    direct.ok("user", user_id="svc", categories=[f"{CHANNELS}>Age <5"])
    assert kaltura.memberships("svc") == {f"{CHANNELS}>Age <5": 3}


def test_a_comma_in_a_categorys_name_where_the_account_keeps_it(kaltura, direct):
    kaltura.set_feature("FEATURE_DISABLE_CATEGORY_LIMIT", True)
    for name in ("Smith", "Smith_ John", "Smith, John"):
        kaltura.add_channel(f"{CHANNELS}>{name}")
    direct.ok("user", user_id="svc", categories=[f"{CHANNELS}>Smith, John"])
    assert kaltura.memberships("svc") == {f"{CHANNELS}>Smith, John": 3}


def test_removing_a_category_by_a_fresh_path_waits_for_the_index(sandbox, kaltura, direct):
    sandbox.world.index_lag = 1.2
    direct.ok("user", user_id="svc", categories=[kaltura.add_channel(f"{CHANNELS}>New")])
    assert direct.ok("user", user_id="svc", remove_categories=[f"{CHANNELS}>New"])["changes"] == [
        f"left {CHANNELS}>New"
    ]
