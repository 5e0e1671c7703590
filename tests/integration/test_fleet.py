"""What is read or written for many partners at once gives each one what it would get alone."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, Kaltura, acme, fleet
from ..support.proxy import Proxy, api_error


def counts(kaltura):
    return len(kaltura.roles()), len(kaltura.own_permissions()), len(kaltura.tokens())


def test_a_partner_sees_what_an_earlier_one_wrote_to_their_shared_user(kaltura, steps, proxy):
    kaltura.call("user.add", user={"id": "shared"})
    partners = [acme(name="a", user_id="shared"), acme(name="b"), acme(name="c", user_id="SHARED")]
    results = steps.apply_list(partners).partners
    assert [f"joined {BIOLOGY}" in results[name]["changes"] for name in "abc"] == [True, True, False]
    assert proxy.actions.count("categoryUser.add") == 2


def test_a_partner_that_cannot_be_read_fails_alone(kaltura, ansible, proxy):
    broken = f"{CHANNELS}>Broken"
    proxy.fault = lambda seen, _: (
        api_error("PROPERTY_VALIDATION_NOT_UPDATABLE") if broken in json.dumps(seen.body) else None
    )
    report = ansible.role([acme(name="a"), acme(name="b", categories=[broken]), acme(name="c")], fails=True)
    assert list(report.errors) == ["b"]
    assert counts(kaltura) == (2, 2, 2)


def test_a_user_that_appears_after_it_was_read_ahead_is_not_added_twice(kaltura, steps, modules, proxy):
    # Adds arrive side by side, and none may pass until the other user has its membership too.
    lock = threading.Lock()

    def overtake(seen, _):
        with lock:
            if seen.action == "user.add" and not kaltura.user("svc-partner-1"):
                modules.ok("user", user_id="svc-partner-1", categories=[CHEMISTRY], service_url=kaltura.url)

    proxy.fault = overtake
    assert not steps.apply_list(fleet(3)).errors
    assert kaltura.memberships("svc-partner-1") == {BIOLOGY: 3}


def test_a_user_that_is_deleted_during_the_run_does_not_come_back_through_its_token(kaltura, ansible, proxy):
    def delete(seen, _):
        if seen.action == "appToken.add":
            kaltura.refusal("user.delete", kaltura.ks, userId="svc-partner-4")

    proxy.fault = delete
    assert list(ansible.role(fleet(5), fails=True).errors) == ["partner-4"]
    assert kaltura.user("svc-partner-4") is None
    proxy.fault = None
    assert not ansible.role(fleet(5)).errors
    assert kaltura.memberships("svc-partner-4") == {BIOLOGY: 3}


def test_a_path_means_the_same_whatever_else_is_asked_for(kaltura, steps):
    sharp, plain, upper, lower = (f"{CHANNELS}>{name}" for name in ("Maße", "Masse", "Физика", "физика"))
    for path in (sharp, plain, upper):
        kaltura.add_channel(path)
    asked = {"a": [sharp], "b": [plain.upper()], "c": [sharp, plain, upper], "d": [lower]}
    failed = steps.apply_list([acme(name=name, categories=paths) for name, paths in asked.items()], fails=True).errors
    assert list(failed) == ["d"]
    assert f'Did you mean "{upper}"' in failed["d"]
    assert [set(kaltura.memberships(f"svc-{name}")) for name in "abc"] == [{sharp}, {plain}, {sharp, plain, upper}]


def test_no_multirequest_carries_a_description_a_path_or_a_reference(kaltura, steps, proxy):
    kaltura.add_channel(f"{CHANNELS}>Canary", referenceId="canary-ref")
    partners = fleet(
        8, description="Canary {1:result}", categories=[f"{CHANNELS}>Canary", {"reference_id": "canary-ref"}]
    )
    for _ in range(2):
        assert not steps.apply_list(partners).errors
    batches = [json.dumps(seen.body).lower() for seen in proxy.seen if seen.action == "multirequest"]
    assert batches
    assert not [body for body in batches if "canary" in body]
    assert all(token["description"].startswith("Canary {1:result}\n") for token in kaltura.tokens())


def test_new_roles_get_their_own_permissions_from_one_request(kaltura, steps, proxy):
    partners = [
        *fleet(6),
        acme(name="reader", preset="read_only"),
        acme(name="stock", preset=None, permissions=["PLAYLIST_BASE"]),
    ]
    steps.apply_list(partners, check=True)
    assert proxy.writes == []
    assert not steps.apply_list(partners).errors
    assert [seen.calls for seen in proxy.seen if "permission.add" in seen.calls] == [["permission.add"] * 7]
    assert counts(kaltura) == (8, 7, 8)
    sessions = [kaltura.session(steps.credentials(name)) for name in ("partner-5", "reader")]
    assert [kaltura.may(ks, "caption_captionasset.add") for ks in sessions] == [True, False]


def test_a_request_for_permissions_is_short_enough_to_be_answered_in_time(steps, proxy):
    assert not steps.apply_list(fleet(22)).errors
    assert [len(seen.calls) for seen in proxy.seen if "permission.add" in seen.calls] in ([20, 2], [2, 20])


@pytest.mark.parametrize("after", [False, True], ids=["unsent", "unanswered"])
def test_the_loss_of_that_request_costs_nothing(kaltura, steps, proxy, after):
    proxy.fail("permission.add", Proxy.DROP, after=after)
    assert not steps.apply_list(fleet(8)).errors
    assert (counts(kaltura), proxy.writes.count("multirequest")) == ((8, 8, 8), 1)


def test_permissions_that_a_cut_run_left_are_corrected_or_removed(kaltura, steps, proxy):
    proxy.fail("userRole.add", api_error("PROPERTY_VALIDATION_NOT_UPDATABLE"), times=9)
    assert len(steps.apply_list(fleet(9), fails=True).errors) == 9
    assert counts(kaltura) == (0, 9, 0)
    assert not steps.apply_list([*fleet(8, preset="read_only"), {"name": "partner-8", "state": "absent"}]).errors
    assert counts(kaltura) == (8, 8, 8)
    assert not kaltura.may(kaltura.session(steps.credentials("partner-0")), "caption_captionasset.add")


def test_an_account_that_refuses_permissions_tells_each_partner_what_to_do(steps, proxy):
    def refuse(seen, _):
        if "permission.add" not in seen.calls:
            return None
        refusals = [api_error("SERVICE_FORBIDDEN")] * len(seen.calls)
        return b"[%s]" % b",".join(refusals) if seen.action == "multirequest" else refusals[0]

    proxy.fault = refuse
    errors = steps.apply_list(fleet(8), fails=True).errors
    assert ["needs a permission of its own" in error for error in errors.values()] == [True] * 8


def test_two_runs_of_a_fleet_at_once_end_with_one_of_everything(kaltura, ansible, proxy):
    together = threading.Barrier(2)

    def meet(seen, _):
        if seen.calls.count("permission.add") > 1:
            together.wait(60)

    proxy.fault = meet
    with ThreadPoolExecutor() as pool:
        reports = list(pool.map(lambda _: ansible.role(fleet(8)), range(2)))
    assert [report.errors for report in reports] == [{}, {}]
    assert counts(kaltura) == (8, 8, 8)


def test_a_fleet_gets_the_same_in_process_and_in_separate_processes(kaltura, ansible, proxy):
    """The second play's environment sends every module to a process of its own, where nothing is read ahead."""
    partners = [acme(name="a"), acme(name="b", categories=[CHEMISTRY, f"{CHANNELS}>Chemistr"]), acme(name="c")]
    twin = Kaltura(kaltura.url)
    twin.add_channels()
    role = {"ansible.builtin.import_role": {"name": "mediaops.kaltura.partner_access"}}
    shown = []
    for keywords in ({}, {"environment": twin.environment}):
        variables = {"partner_access_partners": partners, "partner_access_credentials_dir": ""}
        results = ansible.play([role | keywords], fails=True, **variables).partners
        shown.append(
            [
                (result["state"], result["changes"], result["actions"], (result["error"] or "").partition(" (id")[0])
                for result in results.values()
            ]
        )
    assert shown[0] == shown[1]
    assert [row[0] for row in shown[0]] == ["present", "failed", "present"]
    assert counts(kaltura) == counts(twin) == (2, 2, 2)
