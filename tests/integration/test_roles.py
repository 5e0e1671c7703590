import pytest

from plugins.module_utils._model.permissions.kmc_groups import GROUPS

from ..support.proxy import api_error

ESCALATING_GROUPS = {"account_settings", "integration_settings", "application_token", "administration"}


def session(kaltura, role):
    return kaltura.session(
        kaltura.add_token(sessionType=0, sessionUserId="svc", sessionPrivileges=f"setrole:{role['id']}")
    )


def test_the_role_grants_the_union_of_the_four_ways(kaltura, modules):
    ways = {
        "preset": "Analytics",
        "access": {"Playlist Management": "FULL"},
        "permissions": "caption_modify",
        "actions": "user->List",
    }
    role = modules.ok("role", name="r", **ways)["role"]
    ks = session(kaltura, role)
    for action in ("report.getTotal", "playlist.add", "caption_captionasset.add", "user.list"):
        assert kaltura.may(ks, action)
        assert action.lower() in role["actions"]
    assert not kaltura.may(ks, "media.delete")
    assert "playlist.add" in role["write_actions"]
    assert not modules.ok("role", name="r", **ways)["changed"]


def test_exact_actions_change_for_live_sessions_and_go_with_the_role(kaltura, modules):
    ks = session(kaltura, modules.ok("role", name="r", actions=["media.list"])["role"])
    assert (kaltura.may(ks, "media.list"), kaltura.may(ks, "media.add")) == (True, False)
    assert modules.ok("role", name="r", actions=["category.list"])["role"]["actions"] == ["category.list"]
    assert (kaltura.may(ks, "media.list"), kaltura.may(ks, "category.list")) == (False, True)
    modules.ok("role", name="r", permissions=["BULK_LOG_BASE"])
    assert not kaltura.may(ks, "category.list")
    assert kaltura.own_permissions() == []
    modules.ok("role", name="r", actions=["media.get"])
    assert (kaltura.may(ks, "media.get"), kaltura.may(ks, "category.list")) == (True, False)


def test_a_permission_deleted_by_hand_does_not_keep_granting(kaltura, modules):
    role = modules.ok("role", name="r", actions=["media.list", "media.delete"])["role"]
    ks = session(kaltura, role)
    kaltura.call("permission.delete", permissionName=role["permissions"][0])
    assert "media.delete" in modules.ok("kaltura_user_role_info", roles=["r"])["roles"][0]["actions"]
    modules.ok("role", name="r", actions=["media.list"])
    assert (kaltura.may(ks, "media.list"), kaltura.may(ks, "media.delete")) == (True, False)
    assert not modules.ok("role", name="r", actions=["media.list"])["changed"]


def test_drift_is_shown_and_repaired_and_omitted_fields_stay(kaltura, modules):
    role = modules.ok("role", name="r", preset="read_only", description="Ours", system_name="ours")["role"]
    drift = {"permissionNames": f"{role['permissions'][0]},CONTENT_MANAGE_DELETE", "tags": "kmc,theirs"}
    kaltura.call("userRole.update", userRoleId=role["id"], userRole=drift)
    result = modules.ok("role", name="r", preset="read_only")
    assert (result["diff"]["before"]["permissions"], result["diff"]["after"]["permissions"]) == (
        ["CONTENT_MANAGE_DELETE"],
        [],
    )
    assert result["role"] == role | {"tags": ["kmc", "theirs"]}
    assert not modules.ok("role", name="r")["changed"]


@pytest.mark.parametrize("group", GROUPS)
def test_every_kmc_group_at_view_and_full(kaltura, modules, group):
    viewing = modules.call("role", name="view", access={group: "view"})
    if group in ("integration_settings", "application_token"):
        assert "secret" in viewing["msg"]
    else:
        assert viewing["role"]["write_actions"] == []
        assert all(field.endswith(":read") and "assword" not in field for field in viewing["role"]["fields"])
    full = modules.call("role", name="full", access={group: "full"})
    assert full.get("failure", {}).get("code") == ("unrestricted" if group in ESCALATING_GROUPS else None)
    assert modules.ok("role", name="none", access={group: "none"}, check=True)["role"]["actions"] == []


def test_view_blocks_the_write_that_the_stock_permission_allows(kaltura, modules):
    ks = session(kaltura, modules.ok("role", name="r", access={"content_management": "view"})["role"])
    assert (kaltura.may(ks, "media.list"), kaltura.may(ks, "media.add")) == (True, False)


def test_full_ingestion_uploads_but_cannot_import_users(kaltura, modules):
    role = modules.ok("role", name="r", access={"content_ingestion": "full"})["role"]
    assert {"media.add", "uploadtoken.upload"} <= set(role["actions"])
    assert "bulkupload_bulk.addusers" not in role["actions"]


def test_a_permission_that_grants_nothing_is_reported_with_what_it_lacks(kaltura, modules):
    result = modules.ok("role", name="r", permissions=["cuePoint.MANAGE", "AUDIT_TRAIL_BASE", "CAPTION_MODIFY"])
    assert result["role"]["lacking"] == {
        "cuePoint.MANAGE": ["CONTENT_MANAGE_BASE"],
        "AUDIT_TRAIL_BASE": ["AUDIT_PLUGIN_PERMISSION"],
    }
    assert "it needs CONTENT_MANAGE_BASE" in " ".join(result["warnings"])
    held = kaltura.call("permission.getCurrentPermissions", session(kaltura, result["role"]))
    assert set(held.split(",")) == {*result["role"]["effective_permissions"], "ALWAYS_ALLOWED_ACTIONS"}


def test_changing_memberships_warns_and_allow_unrestricted_lets_the_rest_through(modules):
    assert "can change memberships" in modules.ok("role", name="a", actions=["groupUser.add"])["warnings"][0]
    role = modules.ok("role", name="b", actions=["appToken.add"], allow_unrestricted=True)["role"]
    assert role["escalations"] == {"adds or changes tokens": ["apptoken.add"]}


def test_an_account_that_refuses_own_permissions_gets_stock_names_and_no_wider_role(kaltura, modules, proxy):
    proxy.fail("permission.add", api_error("SERVICE_FORBIDDEN"))
    result = modules.fails("role", name="r", actions=["captionAsset.add"])
    assert result["failure"]["stock_permissions"] == ["CAPTION_MODIFY"]
    assert "CAPTION_MODIFY" in result["msg"]
    assert kaltura.roles() == []


def test_a_wildcard_role_that_ignores_the_change_fails(kaltura, modules):
    kaltura.add_role("r", "*")
    assert "wildcard" in modules.fails("role", name="r", permissions=["PLAYLIST_BASE"])["msg"]


def test_a_role_in_use_is_deleted_only_by_force_and_after_its_token(kaltura, modules, proxy, vendor):
    token = modules.ok("token", **vendor)["token"]
    ks = kaltura.session(token)
    proxy.seen.clear()
    assert f'{token["id"]} ("vendor")' in modules.fails("role", name="Vendor", state="absent")["msg"]
    assert proxy.writes == []
    modules.ok("role", name="Vendor", state="absent", force=True)
    assert proxy.writes == ["appToken.delete", "userRole.delete", "permission.update", "permission.delete"]
    assert not kaltura.is_live(ks)


def test_a_role_renamed_by_hand_keeps_its_permission_and_a_wildcard_role_claims_none(kaltura, modules):
    kaltura.add_role("Everything", "*")
    renamed = modules.ok("role", name="r", actions=["media.list"])["role"]
    kaltura.call("userRole.update", userRoleId=renamed["id"], userRole={"name": "Renamed"})
    modules.ok("role", name="r", actions=["media.delete"])
    modules.ok("role", name="r", state="absent")
    assert [row["name"] for row in kaltura.own_permissions()] == renamed["permissions"]
    assert modules.ok("kaltura_user_role_info", roles=["Renamed"])["roles"][0]["actions"] == ["media.list"]


def test_permission_info_answers_both_ways(modules):
    (base,) = modules.ok("kaltura_permission_info", names=["content_manage_base"])["permissions"]
    assert {"media.add", "category.move"} <= set(base["write_actions"])
    holders = modules.ok("kaltura_permission_info", actions=["captionAsset.add"])["permissions"]
    assert holders[0]["name"] == "CAPTION_MODIFY"
    assert all(row["matches"] == ["caption_captionasset.add"] for row in holders)


def test_role_info_lists_the_accounts_roles_and_finds_built_in_ones(kaltura, modules):
    kaltura.add_role("Law, Ethics", "INTEGRATION_BASE")
    *stock, role = modules.ok("kaltura_user_role_info")["roles"]
    assert {row["name"] for row in stock} == {"Content Uploader", "Content Moderator", "Player Designer", "Manager"}
    assert (role["name"], role["managed"], list(role["escalations"])) == (
        "Law, Ethics",
        False,
        ["reads the account's secrets"],
    )
    found = modules.ok("kaltura_user_role_info", roles=["PLAYBACK_BASE_ROLE", "Law, Ethics", "nobody"])["roles"]
    assert [role["built_in"] for role in found] == [True, False]
