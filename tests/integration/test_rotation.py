import time


def test_a_moment_rotates_once_and_the_old_token_stops_when_its_grace_ends(kaltura, modules, vendor):
    old = modules.ok("token", **vendor)["token"]
    options = vendor | {"rotate_after": kaltura.now() + 1, "grace": "8s"}
    time.sleep(2.1)
    assert modules.ok("token", **options, check=True)["changes"][0] == "rotated token"
    new = modules.ok("token", **options)["token"]
    assert (kaltura.works(old), kaltura.works(new), new["predecessors"][0]["id"]) == (True, True, old["id"])
    time.sleep(9.1)
    assert not kaltura.works(old)
    assert modules.ok("token", **options)["changes"] == [f"revoked token {old['id']}"]
    assert not modules.ok("token", **options)["changed"]


def test_changes_suspension_and_revocation_reach_the_predecessor(kaltura, modules, vendor):
    old = modules.ok("token", **vendor, privileges=["edit:*"])["token"]
    new = modules.ok("token", name="vendor", rotate_after="now", hash_type="SHA512")["token"]
    ks = kaltura.session(old)
    modules.ok("token", **vendor)
    assert {row["sessionPrivileges"] for row in kaltura.tokens()} == {f"list:*,setrole:{vendor['role']}"}
    modules.ok("token", name="vendor", state="disabled")
    assert (kaltura.works(old), kaltura.works(new)) == (False, False)
    assert (
        modules.ok("token", name="vendor", grace="1y")["token"]["predecessors"][0]["expires_at"]
        == new["predecessors"][0]["expires_at"]
    )
    assert (kaltura.works(old), kaltura.works(new)) == (True, True)
    modules.ok("token", name="vendor", state="absent")
    assert (kaltura.tokens(), kaltura.is_live(ks)) == ([], False)


def test_rotating_now_waits_for_a_running_grace_unless_grace_is_zero(kaltura, modules, vendor):
    first = modules.ok("token", **vendor)["token"]
    second = modules.ok("token", name="vendor", rotate_after="now")["token"]
    sessions = [kaltura.session(first), kaltura.session(second)]
    again = modules.ok("token", name="vendor", rotate_after="now")
    assert (again["changed"], "set grace: 0" in again["warnings"][0]) == (False, True)
    third = modules.ok("token", name="vendor", rotate_after="now", grace=0)["token"]
    assert [row["id"] for row in kaltura.tokens()] == [third["id"]]
    assert not any(map(kaltura.is_live, sessions))


def test_a_lifetime_below_the_tokens_age_is_refused_unless_it_is_for_a_successor(sandbox, kaltura, modules, vendor):
    old = modules.ok("token", **vendor)["token"]
    sandbox.world.clock_offset = 7200
    assert "counts from the token's creation" in modules.fails("token", name="vendor", expiry="1h")["msg"]
    assert kaltura.works(modules.ok("token", name="vendor", expiry="1h", rotate_after="now")["token"])
    assert "is a predecessor" in modules.fails("token", id=old["id"], state="disabled")["msg"]
