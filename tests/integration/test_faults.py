"""Lost answers, races, a lagging index and a wrong clock."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from ..support.kaltura import BIOLOGY, CHEMISTRY, acme
from ..support.proxy import Proxy


def counts(kaltura):
    return len(kaltura.roles()), len(kaltura.own_permissions()), len(kaltura.tokens()), kaltura.memberships("svc-acme")


@pytest.mark.parametrize(
    "action",
    [
        "userRole.add",
        "permission.add",
        "user.add",
        "categoryUser.add",
        "appToken.add",
        "appToken.update",
    ],
)
def test_a_write_whose_answer_is_lost_is_not_sent_again(kaltura, steps, proxy, action):
    proxy.fail(action, (504, {}, b""), after=True)
    result = steps.apply(acme())
    assert (result["error"], proxy.actions.count(action)) == (None, 1)
    assert {"created role", "created user", "created token"} <= set(result["changes"])
    assert counts(kaltura) == (1, 1, 1, {BIOLOGY: 3})


def test_a_write_that_never_arrived_is_sent_again_a_bounded_number_of_times(kaltura, modules, proxy, vendor):
    proxy.fail("appToken.add", Proxy.DROP, times=99)
    assert "Gave up after attempt 2. Run again" in modules.fails("token", **vendor, retries=1)["msg"]
    proxy.fail("appToken.add", Proxy.DROP)
    modules.ok("token", **vendor)
    assert (len(kaltura.tokens()), proxy.actions.count("appToken.add")) == (1, 4)


def test_a_lost_answer_does_not_rotate_twice(kaltura, modules, proxy, vendor):
    modules.ok("token", **vendor)
    proxy.seen.clear()
    proxy.fail("appToken.delete", Proxy.DROP, after=True)
    modules.ok("token", name="vendor", rotate_after="now", grace=0)
    assert (len(kaltura.tokens()), proxy.actions.count("appToken.add")) == (1, 1)


def test_a_value_that_kaltura_cut_is_noticed(modules, proxy, kaltura):
    def cut_afterwards(seen, forward):
        if seen.action != "user.add":
            return None
        answer = forward()
        kaltura.call("user.update", userId="svc", user={"screenName": "Long"})
        return answer

    proxy.fault = cut_afterwards
    assert (
        "screen_name is 'Long', not 'Long name'" in modules.fails("user", user_id="svc", screen_name="Long name")["msg"]
    )


@pytest.mark.parametrize("meeting", ["permission.add", "userRole.add", "user.add", "appToken.add"])
def test_two_runs_at_once_end_with_one_of_everything(kaltura, ansible, proxy, meeting):
    proxy.in_step(meeting)
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(lambda _: ansible.partner(acme()), range(2))
    assert proxy.actions.count(meeting) == 2
    assert (first["error"], second["error"]) == (None, None)
    assert first["token_id"] == second["token_id"] == kaltura.tokens()[0]["id"]
    assert counts(kaltura) == (1, 1, 1, {BIOLOGY: 3})


def test_a_run_that_comes_second_yields_to_the_finished_token(kaltura, modules, proxy, vendor):
    winners = []

    def overtake(seen, _):
        if seen.action == "appToken.add" and not winners:
            winners.append(modules.ok("token", **vendor, service_url=kaltura.url)["token"])

    proxy.fault = overtake
    assert modules.ok("token", **vendor)["token"] == winners[0]
    assert len(kaltura.tokens()) == 1


def test_two_rotations_at_once_make_one_successor(kaltura, modules, proxy, vendor):
    modules.ok("token", **vendor)
    proxy.seen.clear()
    proxy.in_step("appToken.add")
    with ThreadPoolExecutor() as pool:
        ids = set(
            pool.map(lambda _: modules.ok("token", name="vendor", rotate_after="now", grace=0)["token"]["id"], range(2))
        )
    assert ids == {token["id"] for token in kaltura.tokens()}
    assert len(ids) == 1


def test_the_twins_that_a_race_leaves_in_kaltura_are_removed(sandbox, kaltura, modules):
    """Kaltura checks a name before it stores it, so two runs can both add a role."""
    role = modules.ok("role", name="r", actions=["media.list", "media.delete"])["role"]
    stored = sandbox.world.accounts[kaltura.id]
    stored.roles[99999] = stored.roles[role["id"]] | {"id": 99999, "permissionNames": "MEDIAOPS_TWIN"}
    stored.permissions.append(stored.permissions[-1] | {"id": 99998, "name": "MEDIAOPS_TWIN"})
    modules.ok("role", name="r", actions=["media.list"])
    assert ([row["id"] for row in kaltura.roles()], len(kaltura.own_permissions())) == ([role["id"]], 1)
    ks = kaltura.session(kaltura.add_token(sessionType=0, sessionPrivileges=f"setrole:{role['id']}"))
    assert not kaltura.may(ks, "media.delete")


def test_a_lagging_index_causes_no_error_and_no_false_change(sandbox, kaltura, steps, modules):
    sandbox.world.index_lag = 1.2
    assert steps.apply(acme())["error"] is None
    assert steps.apply(acme(categories=[CHEMISTRY]))["error"] is None
    assert not steps.apply(acme(categories=[CHEMISTRY]))["changed"]
    sandbox.world.index_lag = 3600
    kaltura.call("user.add", user={"id": "late"})
    by_id = [kaltura.categories[BIOLOGY]]
    assert modules.ok("user", user_id="late", categories=by_id, purge_categories=True)["changed"]
    assert not modules.ok("user", user_id="late", categories=by_id, purge_categories=True)["changed"]


@pytest.mark.parametrize("offset", [-900, 900])
def test_a_controller_whose_clock_is_off(sandbox, kaltura, steps, modules, offset):
    steps.tolerate("means minutes")
    sandbox.world.clock_offset = offset
    entry = acme(expiry="10m", rotate_after="5m")
    assert steps.apply(entry)["state"] == "present"
    assert kaltura.tokens()[0]["expiry"] == pytest.approx(time.time() + offset + 600, abs=60)
    assert not steps.apply(entry)["changed"]
    modules.ok("token", name="acme", state="disabled")
    assert not kaltura.works(steps.credentials("acme"))
