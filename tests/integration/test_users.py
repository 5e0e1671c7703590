from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE


def test_categories_by_path_id_and_reference(kaltura, modules):
    law = f"{CHANNELS}>Law, Éthics 😀"
    kaltura.add_channel(law)
    kaltura.add_channel(f"{CHANNELS}>Art", referenceId="ART-1")
    written = [
        "mediaspace > site > channels > Law, Éthics 😀",
        str(kaltura.categories[BIOLOGY]),
        {"reference_id": "ART-1", "level": "Manager"},
    ]
    user = modules.ok("user", user_id="svc", categories=written)["user"]
    assert kaltura.memberships("svc") == {law: 3, BIOLOGY: 3, f"{CHANNELS}>Art": 0}
    assert user["privacy_contexts"] == ["MediaSpace"]
    assert not modules.ok("user", user_id="SVC", categories=written)["changed"]
    assert (
        modules.ok("kaltura_service_user_info", user_ids="svc, ghost")["users"][0]["categories"] == user["categories"]
    )


def test_other_memberships_stay_unless_purged_or_removed(kaltura, modules):
    modules.ok("user", user_id="svc", categories=[BIOLOGY, CHEMISTRY])
    modules.ok("user", user_id="svc", categories=[MEDICINE], remove_categories=[BIOLOGY])
    assert kaltura.memberships("svc") == {CHEMISTRY: 3, MEDICINE: 3}
    modules.ok("user", user_id="svc", categories=[{"path": MEDICINE, "level": "moderator"}], purge_categories=True)
    assert kaltura.memberships("svc") == {MEDICINE: 1}


def test_a_deactivated_membership_and_extra_rights_are_shown_and_repaired(kaltura, modules):
    modules.ok("user", user_id="svc", categories=[BIOLOGY, CHEMISTRY])
    biology, chemistry = ({"categoryId": kaltura.categories[path], "userId": "svc"} for path in (BIOLOGY, CHEMISTRY))
    kaltura.call("categoryUser.deactivate", **biology)
    kaltura.call(
        "categoryUser.update",
        **chemistry,
        override=True,
        categoryUser={"permissionNames": "CATEGORY_EDIT,CATEGORY_VIEW"},
    )
    diff = modules.ok("user", user_id="svc", categories=[BIOLOGY, CHEMISTRY])["diff"]
    assert diff["before"]["categories"] == {BIOLOGY: "member, deactivated", CHEMISTRY: "member, CATEGORY_EDIT"}
    assert kaltura.memberships("svc") == {BIOLOGY: 3, CHEMISTRY: 3}
    assert kaltura.call("categoryUser.get", **chemistry)["permissionNames"] == "CATEGORY_VIEW"


def test_the_profile_converges_although_kaltura_rewrites_tags(kaltura, modules):
    profile = {
        "user_id": "svc",
        "first_name": "Zoë",
        "email": "z@example.com",
        "tags": ["Partner", "x", "Two Words", "Éa"],
    }
    assert "one letter: x" in modules.ok("user", **profile)["warnings"][0]
    assert not modules.ok("user", **profile)["changed"]
    assert not modules.ok("user", user_id="svc", last_name="", description="")["changed"]
    modules.ok("user", user_id="svc", email="", tags=[])
    assert (kaltura.user("svc")["firstName"], kaltura.user("svc").get("email", "")) == ("Zoë", "")


def test_an_existing_end_user_is_used_but_never_becomes_ours(kaltura, modules):
    kaltura.call("user.add", user={"id": "person"})
    forged = '[mediaops.kaltura/1 {"made":true}]'
    user = modules.ok("user", user_id="person", description=forged, categories=[BIOLOGY])["user"]
    assert (user["description"], user["managed"]) == (forged, False)
    assert modules.fails("user", user_id="person", state="absent")["failure"]["code"] == "not_managed"
    modules.ok("user", user_id="person", state="absent", force=True)
    assert kaltura.user("person") is None


def test_a_user_with_a_token_is_deleted_only_by_force_and_after_the_token(kaltura, modules, vendor):
    token = modules.ok("token", **vendor)["token"]
    ks = kaltura.session(token)
    assert token["id"] in modules.fails("user", user_id="svc", state="absent")["msg"]
    assert kaltura.is_live(ks)
    modules.ok("user", user_id="svc", state="absent", force=True)
    assert (kaltura.is_live(ks), kaltura.user("svc")) == (False, None)


def test_groups_that_widen_a_user_are_named(kaltura, modules):
    modules.ok("user", user_id="svc")
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.call("groupUser.add", groupUser={"userId": "svc", "groupId": "staff"})
    assert "its groups: staff" in modules.ok("user", user_id="svc")["warnings"][0]
