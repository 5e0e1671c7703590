"""Privacy contexts are shared with the account's own portals, and a category has room for only so many."""

import re
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from ..support.kaltura import BIOLOGY, CHEMISTRY, acme, fleet
from ..support.proxy import api_error

LAB, LMS = f"{BIOLOGY}>Lab", "BlackboardLearn"
WITH_CHILDREN = [{"path": BIOLOGY, "children": True}]
NO_ROOM = "has no room for another context"
# As release 1.1.0 named them: that of acme, and those of partners that are gone.
OLD_NAME, OLD_ORPHANS = "mopsacme822b33ad", [f"mopsgones{number:08x}" for number in range(15)]


def isolated(**changes):
    return acme(entitlements="isolated", **changes)


def audit(ansible):
    findings = ansible.run("mediaops.kaltura.audit").result("Examine every token")["findings"]
    return [finding for finding in findings if "context" in finding["code"]]


@pytest.fixture
def student_sees_the_lecture(kaltura):
    """A course below Biology with a context of its own, and a function that tells whether its student has access."""
    kaltura.add_channel(LAB, privacyContext=LMS)
    kaltura.join("student", LAB)
    lecture, ks = kaltura.add_entry(LAB), kaltura.viewer("student", LMS)

    def sees():
        kaltura.wait_for_workers()
        # A cut reaches the search for single entries only with the category's next save.
        kaltura.call("category.update", id=kaltura.categories[LAB], category={"description": str(kaltura.now())})
        return kaltura.gets(ks, lecture) and kaltura.listed(ks) == {lecture}

    assert sees()
    return sees


def test_partners_take_the_room_that_a_child_leaves_and_no_more(kaltura, steps, proxy, student_sees_the_lecture):
    partners = fleet(24, entitlements="isolated")
    planned = steps.apply_list(partners, check=True, fails=True).errors
    assert proxy.writes == []
    errors = steps.apply_list(partners, fails=True).errors
    assert student_sees_the_lecture()
    assert (len(planned), len(errors), len(kaltura.own_contexts(BIOLOGY))) == (2, 2, 22)
    assert all(f'"{LAB}" {NO_ROOM}' in error for error in (*planned.values(), *errors.values()))
    assert (len(kaltura.tokens()), len(kaltura.roles())) == (22, 22)
    assert [kaltura.user(f"svc-{name}") for name in errors] == [None, None]


def test_24_partners_fit_with_their_children_and_the_next_is_refused_before_any_write(kaltura, steps, proxy):
    kaltura.add_channel(LAB)
    lecture = kaltura.add_entry(LAB)
    *fitting, one_more = fleet(25, entitlements="isolated", categories=WITH_CHILDREN)
    names = [result["privacy_context"] for result in steps.apply_list(fitting).partners.values()]
    assert all(re.fullmatch("mo2[a-z0-9]{6}", name) for name in names)
    assert (sorted(kaltura.own_contexts(BIOLOGY)), kaltura.own_contexts(LAB)) == (sorted(names), [])
    kaltura.wait_for_workers()
    assert kaltura.gets(kaltura.session(steps.credentials("partner-23")), lecture)
    proxy.seen.clear()
    for check in (True, False):
        assert f'"{BIOLOGY}" {NO_ROOM}' in steps.error(one_more, check=check)
    assert proxy.writes == []
    assert steps.apply(acme(categories=WITH_CHILDREN))["privacy_context"] == "MediaSpace"


@pytest.mark.parametrize("count", [13, 15], ids=["cut on the child", "cut on both"])
def test_what_1_1_0_cut_is_reported_and_repaired(kaltura, ansible, student_sees_the_lecture, count):
    kaltura.set_contexts(BIOLOGY, "Moodle", *OLD_ORPHANS[:count])
    assert not student_sees_the_lecture()
    findings = audit(ansible)
    assert {(finding["code"], finding["token_id"]) for finding in findings} == {
        ("contexts_cut", None),
        ("orphan_context", None),
    }
    assert any(LAB in finding["message"] for finding in findings if finding["code"] == "contexts_cut")
    ansible.partner(acme(privacy_context="MediaSpace"))
    assert (kaltura.own_contexts(BIOLOGY), kaltura.own_contexts(LAB)) == (["Moodle"], [LMS])
    assert student_sees_the_lecture()
    assert audit(ansible) == []


def test_a_lost_context_is_reported_with_a_remedy_that_works(kaltura, arrange, ansible):
    lecture = kaltura.add_entry(BIOLOGY)
    token_id = arrange.partner(isolated())["token_id"]
    kaltura.set_contexts(BIOLOGY)
    (finding,) = audit(ansible)
    assert (finding["code"], finding["token_id"], "onboard" in finding["fix"]) == ("context_lost", token_id, True)
    ansible.partner(isolated())
    assert kaltura.gets(kaltura.session(ansible.credentials("acme")), lecture)
    assert audit(ansible) == []


@pytest.mark.parametrize("other", [isolated(name="new"), {"name": "old", "state": "absent"}], ids=["adds", "ends"])
def test_two_runs_at_once_on_one_category_both_land(kaltura, arrange, ansible, proxy, other):
    ansible.tolerate("lacks its privacy context")
    arrange.partner(isolated(name="old"))
    proxy.in_step("category.update")
    with ThreadPoolExecutor() as pool:
        list(pool.map(ansible.partner, [isolated(), other]))
    used = [re.search(r"privacycontext:(\w+)", token["sessionPrivileges"])[1] for token in kaltura.tokens()]
    assert len(used) == (1 if "state" in other else 3)
    assert sorted(kaltura.own_contexts(BIOLOGY)) == sorted(used)


@pytest.mark.parametrize("overwrites", [False, True])
def test_a_slow_write_is_warned_of_only_if_another_partner_has_lost_its_context(
    kaltura, arrange, ansible, proxy, overwrites
):
    others = arrange.partner(isolated(name="old"))["privacy_context"]

    def slowly(seen, forward):
        if seen.action != "category.update":
            return None
        answer = forward()
        if overwrites:
            kaltura.set_contexts(BIOLOGY, *set(kaltura.own_contexts(BIOLOGY)) - {others})
        time.sleep(2)
        return answer

    proxy.fault = slowly
    ansible.role([isolated()], warns=['"old" lacks its privacy context'] if overwrites else [])
    assert (others in kaltura.own_contexts(BIOLOGY)) is not overwrites


def test_a_change_that_fails_half_way_takes_its_context_off_again(kaltura, steps, proxy):
    def refuse_the_second(seen, _):
        is_second = seen.action == "category.update" and proxy.actions.count(seen.action) == 2
        return api_error("PROPERTY_VALIDATION_NOT_UPDATABLE") if is_second else None

    proxy.fault = refuse_the_second
    assert "PROPERTY_VALIDATION_NOT_UPDATABLE" in steps.error(isolated(categories=[BIOLOGY, CHEMISTRY]))
    assert [kaltura.own_contexts(path) for path in (BIOLOGY, CHEMISTRY)] == [[], []]
