"""While Kaltura locks the categories, what ends access lands all the same, and the rest is waited for or said."""

import pytest

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme
from ..support.proxy import api_error

WIDE = acme(entitlements="isolated", preset="content_manager", categories=[BIOLOGY, CHEMISTRY])
NARROW = WIDE | {"preset": "read_only", "categories": [BIOLOGY]}
# The lock is waited for four times as long.
SHORT = {"timeout": 2}


def hold_the_lock(proxy):
    """A real server's workers would release it at a moment of their own."""
    proxy.fail("category.update", api_error("CATEGORIES_LOCKED"), times=999)


def test_a_narrowing_lands_under_the_lock_and_the_next_run_finishes_it(kaltura, arrange, ansible, proxy):
    ansible.tolerate(OLD_SESSIONS)
    dropped = kaltura.add_entry(CHEMISTRY)
    arrange.partner(WIDE)
    ks = kaltura.session(ansible.credentials("acme"))
    assert (kaltura.gets(ks, dropped), kaltura.may(ks, "media.delete")) == (True, True)
    hold_the_lock(proxy)
    outcome = ansible.role([NARROW], fails=True, **SHORT)
    assert (kaltura.gets(ks, dropped), kaltura.may(ks, "media.delete")) == (False, False)
    assert "edit:*" not in kaltura.tokens()[0]["sessionPrivileges"]
    assert f"left {CHEMISTRY}" in outcome.line("acme", "did")
    assert CHEMISTRY in outcome.line("acme", "to do")
    assert "moved or deleted" in outcome.errors["acme"]
    proxy.fault = None
    ansible.partner(NARROW)
    assert kaltura.own_contexts(CHEMISTRY) == []


def test_an_offboarding_under_the_lock_says_what_is_stopped_and_what_is_left(kaltura, arrange, ansible, proxy):
    arrange.partner(WIDE)
    ks = kaltura.session(ansible.credentials("acme"))
    hold_the_lock(proxy)
    outcome = ansible.role(["acme"], action="offboard", fails=True, **SHORT)
    assert (kaltura.is_live(ks), kaltura.tokens(), kaltura.memberships("svc-acme")) == (False, [], {})
    assert "revoked token" in outcome.line("acme", "did")
    assert "context" in outcome.line("acme", "to do")
    proxy.fault = None
    ansible.role(["acme"], action="offboard")
    assert [kaltura.own_contexts(path) for path in (BIOLOGY, CHEMISTRY)] == [[], []]
    assert (kaltura.user("svc-acme"), kaltura.roles()) == (None, [])


def test_nothing_that_ends_access_waits_behind_the_lock(kaltura, arrange, ansible, proxy):
    ansible.tolerate(OLD_SESSIONS)
    arrange.partners([WIDE, WIDE | {"name": "paused"}, WIDE | {"name": "ended"}])
    sessions = {name: kaltura.session(ansible.credentials(name)) for name in ("acme", "paused", "ended")}
    at_first_refusal = []

    def look(seen, _):
        if "category.update" not in seen.calls or at_first_refusal:
            return None
        live = [name for name, ks in sessions.items() if kaltura.is_live(ks)]
        at_first_refusal.extend([live, kaltura.may(sessions["acme"], "media.delete"), kaltura.memberships("svc-acme")])
        return api_error("CATEGORIES_LOCKED")

    proxy.fault = look
    ansible.role([{"name": "ended", "state": "absent"}, NARROW, WIDE | {"name": "paused", "state": "suspended"}])
    assert at_first_refusal == [["acme"], False, {BIOLOGY: 3}]


def test_a_run_waits_for_a_move_to_end(kaltura, ansible, proxy):
    for path in ("Old", "Old>Child"):
        kaltura.add_category(path)
    refusals = []

    def move_meanwhile(seen, forward):
        if seen.action != "category.update" or refusals:
            return None
        kaltura.call(
            "category.update", id=kaltura.categories["Old"], category={"parentId": kaltura.categories[MEDICINE]}
        )
        refusals.append(forward())
        kaltura.wait_for_workers()
        return refusals[0]

    proxy.fault = move_meanwhile
    result = ansible.partner(acme(entitlements="isolated"), timeout=300)
    assert b"CATEGORIES_LOCKED" in refusals[0]
    assert kaltura.own_contexts(BIOLOGY) == [result["privacy_context"]]


@pytest.mark.parametrize("action", ["onboard", "offboard"])
def test_the_lock_does_not_concern_a_partner_without_a_context_of_its_own(sandbox, kaltura, arrange, ansible, action):
    arrange.partner(acme())
    sandbox.world.lock_categories(kaltura.id)
    ansible.partner(acme(categories=[CHEMISTRY]), action=action, **SHORT)
    assert kaltura.memberships("svc-acme") == ({CHEMISTRY: 3} if action == "onboard" else {})
