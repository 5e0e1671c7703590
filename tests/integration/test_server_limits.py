"""Errors that mean "try again" are tried again, and a limit is refused in plain words."""

import pytest

from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, acme, fleet
from ..support.proxy import api_error

PASSING = ["LOCK_TIMED_OUT", "SEARCH_ENGINE_QUERY_FAILED", "INTERNAL_DATABASE_ERROR"]


@pytest.mark.parametrize("code", PASSING)
def test_a_read_that_meets_a_passing_fault_is_repeated_also_inside_a_multirequest(sandbox, kaltura, steps, code):
    steps.apply_list(fleet(2))
    for action in ("category.list", "appToken.list", "user.get", "categoryUser.get"):
        sandbox.world.fail(action, code)
    steps.apply_list(fleet(3))
    assert not any(sandbox.world.faults.values())
    assert len(kaltura.tokens()) == 3


@pytest.mark.parametrize("after", [False, True], ids=["not stored", "stored"])
@pytest.mark.parametrize(
    ("action", "code"), [*zip(["categoryUser.add", "category.update", "appToken.add"], PASSING, strict=True)]
)
def test_a_write_that_meets_one_is_made_once(kaltura, steps, proxy, action, code, after):
    proxy.fail(action, api_error(code), after=after)
    result = steps.apply(acme(entitlements="isolated"))
    assert (len(kaltura.tokens()), kaltura.memberships("svc-acme")) == (1, {BIOLOGY: 3})
    assert kaltura.own_contexts(BIOLOGY) == [result["privacy_context"]]
    assert proxy.actions.count(action) == (1 if after else 2)


def test_a_fault_that_does_not_pass_is_given_up_on(ansible, proxy):
    proxy.fail("appToken.add", api_error("INTERNAL_DATABASE_ERROR"), times=99)
    assert "INTERNAL_DATABASE_ERROR" in ansible.error(acme(), retries=1)
    assert proxy.actions.count("appToken.add") == 2


@pytest.mark.parametrize("check", [False, True], ids=["run", "plan"])
def test_a_full_category_is_refused_before_any_write(sandbox, kaltura, steps, proxy, check):
    sandbox.world.crowd_category(kaltura.id, kaltura.categories[CHEMISTRY], members=4999)
    steps.apply(acme(name="last", categories=[CHEMISTRY]))
    late = {"categoryId": kaltura.categories[CHEMISTRY], "userId": "late"}
    assert kaltura.refusal("categoryUser.add", kaltura.ks, categoryUser=late) == "CATEGORY_MAX_USER_REACHED"
    proxy.seen.clear()
    partners = [acme(categories=[BIOLOGY, CHEMISTRY]), acme(name="last", categories=[CHEMISTRY])]
    errors = steps.apply_list(partners, check=check, fails=True).errors
    assert (list(errors), proxy.writes) == (["acme"], [])
    assert f'"{CHEMISTRY}" is full' in errors["acme"]


def test_more_children_than_the_index_gives_are_refused_before_any_write(sandbox, kaltura, steps, proxy):
    sandbox.world.crowd(kaltura.id, categories=10_001, parent_id=kaltura.categories[CHANNELS])
    assert "Take fewer with matching" in steps.error(acme(categories=[{"path": CHANNELS, "children": True}]))
    assert proxy.writes == []
