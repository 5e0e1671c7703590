"""What will fail, fails before the first write. What is already gone counts as done."""

import itertools

import pytest

from ..support.kaltura import BIOLOGY, acme
from ..support.modules import Modules
from ..support.steps import Steps

both_modes = pytest.mark.parametrize("check", [False, True], ids=["run", "plan"])


@both_modes
def test_no_token_is_made_for_a_lent_user_that_is_blocked(kaltura, ansible, proxy, check):
    kaltura.call("user.add", user={"id": "person"})
    kaltura.call("user.update", userId="person", user={"status": 0})
    assert "blocked" in ansible.error(acme(user_id="person"), check=check)
    assert (proxy.writes, list(ansible.credentials_dir.glob("acme.*"))) == ([], [])


@both_modes
def test_a_description_with_a_control_character(ansible, proxy, check):
    assert "U+000B" in ansible.role([acme(description="Pasted\vfrom a document")], check=check, fails=True).output
    assert proxy.writes == []


@both_modes
def test_a_lent_users_request_to_join_is_left_as_it_is(sandbox, kaltura, ansible, proxy, check):
    kaltura.join("person", BIOLOGY)
    # The API cannot make a pending membership.
    sandbox.world.accounts[kaltura.id].memberships[kaltura.categories[BIOLOGY], "person"]["status"] = 2
    assert "has asked to join" in ansible.error(acme(user_id="person"), check=check)
    assert proxy.writes == []


def overtake(arrange, paused, proxy, name, at):
    """Offboard a partner, and before the request of this number, let a second offboarding run to its end."""
    numbers, second = itertools.count(1), []

    def run_the_second(_seen, _forward):
        if next(numbers) == at:
            second.append(arrange.partner(name, action="offboard"))

    proxy.fault = run_the_second
    first = paused.apply_list([name], action="offboard", fails=None)
    proxy.fault = None
    return first, *second


def test_two_offboardings_at_once_both_succeed_wherever_they_meet(kaltura, arrange, ansible, modules, proxy):
    arrange.partner(acme())
    proxy.seen.clear()
    ansible.role(["acme"], action="offboard")
    meetings = [
        number for number, seen in enumerate(proxy.seen, 1) if not seen.action.startswith(("session", "system"))
    ]
    arrange.partners([acme(name=f"at-{number}") for number in meetings])
    paused = Steps(Modules(modules.connection | {"timeout": 300}), ansible.directory)
    for number in meetings:
        first, second = overtake(arrange, paused, proxy, f"at-{number}", number)
        assert (first.errors, first.failure, second["error"]) == ({}, "", None)
    assert (kaltura.tokens(), kaltura.roles(), kaltura.own_permissions(), kaltura.members()) == ([], [], [], {})
    assert not any(kaltura.user(f"svc-at-{number}") for number in meetings)
