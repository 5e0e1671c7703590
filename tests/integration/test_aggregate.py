"""Many objects in one task, and requests side by side."""

import threading
import time

import pytest

from plugins.module_utils._resources import progress

from ..support.kaltura import BIOLOGY, CHEMISTRY, acme, fleet

SEPARATE = {"environment": {"UNUSED": "1"}}


def test_items_take_the_tasks_defaults_keep_their_order_and_fail_alone(kaltura, modules):
    items = [
        {"name": "b"},
        {"name": "typo", "actions": ["media.lst"]},
        {"name": "a", "preset": "Analytics"},
        {"name": "key", "presset": "upload"},
        {"name": "account", "partner_id": 1},
        {},
    ]
    planned = modules.fails("role", aggregate=items, preset="read_only", check=True)
    assert kaltura.roles() == []
    result = modules.fails("role", aggregate=items, preset="read_only")
    assert [row["changes"] for row in result["roles"]] == [row["changes"] for row in planned["roles"]]
    assert [row.get("name") for row in result["roles"]] == ["b", None, "a", None, None, None]
    assert ["report.gettotal" in row.get("actions", []) for row in result["roles"][:3]] == [False, False, True]
    causes = ['Did you mean "media.list"', 'Did you mean "preset"', "Give it to the task", "name is empty"]
    errors = [row["error"] for row in result["roles"] if "error" in row]
    assert all(cause in error for cause, error in zip(causes, errors, strict=True))
    assert (result["changed"], result["failed_labels"]) == (True, ["typo", "key", "account", "6"])
    assert result["msg"].startswith("4 of 6 roles failed. typo: ")
    assert len(kaltura.own_permissions()) == 2


def test_what_failed_earlier_goes_no_further(kaltura, modules):
    items = [{"user_id": "one", "label": "first"}, {"user_id": "two"}]
    result = modules.ok("user", aggregate=items, skip_labels=["first"])
    assert (result["users"][0]["skipped"], result["failed_labels"]) == (True, ["first"])
    assert (kaltura.user("one"), kaltura.user("two")["id"]) == (None, "two")


def test_items_for_one_object_run_in_order(kaltura, modules):
    steps = [{"categories": [BIOLOGY]}, {"user_id": "SVC", "categories": [CHEMISTRY]}, {"remove_categories": [BIOLOGY]}]
    assert all(row["changed"] for row in modules.ok("user", user_id="svc", aggregate=steps)["users"])
    assert kaltura.memberships("svc") == {CHEMISTRY: 3}


def test_an_empty_aggregate_asks_nothing(modules, proxy):
    assert (modules.ok("token", aggregate=[])["tokens"], proxy.seen) == ([], [])


def test_a_refused_login_is_tried_once_for_all_items(modules, proxy):
    result = modules.fails("user", aggregate=[{"user_id": name} for name in "abcde"], admin_secret="0" * 32)
    assert (len(result["failed_labels"]), proxy.actions) == (5, ["session.start"])


@pytest.mark.parametrize("keywords", [{}, SEPARATE], ids=["in process", "separate"])
def test_secrets_in_items_and_results_stay_hidden_also_when_an_item_fails(kaltura, ansible, vendor, keywords):
    trades = [
        {"token_id": "{{ made.tokens.0.id }}", "token_secret": secret}
        for secret in ("{{ made.tokens.0.secret }}", "f00d" * 8)
    ]
    tasks = [
        {
            "mediaops.kaltura.kaltura_app_token": vendor | {"aggregate": [{"name": "a"}, {"name": "b"}]},
            "register": "made",
        },
        {"mediaops.kaltura.kaltura_ks": {"aggregate": trades}, "register": "traded", "ignore_errors": True},
        {"name": "seen", "mediaops.kaltura.kaltura_ks": {"aggregate": trades[:1], "return_secret": False}},
        {
            "ansible.builtin.assert": {
                "that": ["traded.sessions.0.ks | length > 40", "traded.sessions.1.error is defined"]
            }
        },
    ]
    outcome = ansible.play([task | keywords for task in tasks], "-vvv", "--diff")
    assert outcome.result("seen")["sessions"][0]["user_id"] == "svc"
    assert not [token for token in kaltura.tokens() if token["token"] in outcome.output]
    assert "djJ8" not in outcome.output


def test_the_diff_is_short_text_of_what_differs(modules):
    modules.ok("role", name="r", actions=["media.list", "media.count"])
    (diff,) = modules.ok("role", aggregate=[{"name": "r"}], actions=["media.list", "user.list"], check=True)["diff"]
    assert (diff["before"], diff["after"]) == ("actions: media.count\n", "actions: user.list\n")


def test_a_long_task_says_how_far_it_has_got(modules, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    modules.ok("user", aggregate=[{"user_id": name} for name in "abc"], concurrency=1)
    assert modules.progress == ["1 of 3 done", "2 of 3 done"]


def most_in_flight(proxy, counts):
    """Return a list whose maximum is the most requests that were in flight together, of those that ``counts`` picks."""
    flying, seen_together, lock = set(), [0], threading.Lock()

    def watch(seen, forward):
        if not counts(seen):
            return None
        with lock:
            flying.add(id(seen))
            seen_together.append(len(flying))
        time.sleep(0.1)
        forward()
        flying.discard(id(seen))
        return seen.answer

    proxy.fault = watch
    return seen_together


@pytest.mark.parametrize("concurrency", [1, 3])
def test_concurrency_bounds_the_requests_in_flight(modules, proxy, concurrency):
    together = most_in_flight(proxy, lambda _: True)
    modules.ok("user", aggregate=[{"user_id": name} for name in "abcdefgh"], concurrency=concurrency)
    assert max(together) == concurrency


def test_one_categorys_members_never_change_side_by_side(kaltura, modules, proxy):
    together = most_in_flight(proxy, lambda seen: seen.action.startswith("categoryUser.") and seen.is_write)
    for categories in ([BIOLOGY], []):
        modules.ok(
            "user", aggregate=[{"user_id": name} for name in "abcdef"], categories=categories, purge_categories=True
        )
    assert (max(together), len(together)) == (1, 13)


def test_under_a_rate_limit_only_what_was_blocked_is_sent_again(sandbox, kaltura, modules, proxy):
    sandbox.world.rate_limit = (6, 0.5)
    result = modules.ok("role", aggregate=[{"name": name} for name in "abcdefghi"], actions=["media.list"])
    sandbox.world.rate_limit = None
    batches = [seen for seen in proxy.seen if "permission.add" in seen.calls]
    assert len(batches[0].calls) == 9 > len(batches[-1].calls)
    assert not [seen for seen in proxy.seen if b"ALREADY_EXISTS" in seen.answer]
    assert (len(result["roles"]), len(kaltura.own_permissions())) == (9, 9)


def test_nocache_reaches_every_part_of_a_multirequest(ansible, proxy):
    ansible.role(fleet(2))
    parts = [part for seen in proxy.seen for key, part in seen.body.items() if key.isdigit()]
    assert {part["nocache"] for part in parts} == {1}


def test_the_role_prints_little(arrange, ansible):
    def size(outcome):
        return outcome.output.count("\nTASK ["), len(outcome.output.splitlines())

    planned, first = size(ansible.onboard([acme()], "--check", "--diff")), size(ansible.onboard([acme()]))
    assert (planned[0], first[0]) == (11, 11)
    assert (planned[1] <= 90, first[1] <= 70) == (True, True)
    arrange.partners(fleet(20))
    assert size(ansible.onboard([acme(), *fleet(20)]))[1] <= size(ansible.onboard([acme()]))[1] + 15


def test_a_failure_is_printed_once_with_its_remedy(ansible):
    output = ansible.onboard([acme(categories=[BIOLOGY.replace("logy", "lgy")]), acme(name="other")], fails=True).output
    assert (output.count("Biolgy"), output.count("Did you mean")) == (1, 1)
