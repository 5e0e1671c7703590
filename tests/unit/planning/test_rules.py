"""Categories by rule: what a run gains and loses as courses come and go, and where it refuses."""

import pytest

from ...support.courses import COURSES, add_course, add_lms, by_rule
from ...support.kaltura import acme

HR = f"{COURSES}>HR Investigations"


@pytest.fixture
def courses(kaltura):
    add_lms(kaltura)
    return {reference: add_course(kaltura, reference) for reference in ("BIO1", "BIO2", "CHE1")}


def held(kaltura):
    return set(kaltura.memberships("svc-acme"))


def test_a_new_course_is_a_gain_and_one_that_stops_matching_a_loss(kaltura, account, courses):
    partner = acme(categories=[by_rule("bio*")])
    account.apply_list([partner])
    new = add_course(kaltura, "BIO3")
    kaltura.call("category.update", id=kaltura.categories[courses["BIO1"]], category={"referenceId": "OLD1"})

    outcome = account.apply_list([partner])
    assert held(kaltura) == {courses["BIO2"], new}
    assert outcome.line("acme", "rule") == f"{COURSES} matching bio*: 2 categories; GAINS 1 (BIO3); LOSES 1 (OLD1)"
    (rule,) = outcome.partners["acme"]["rules"]
    assert (rule["gained"], rule["lost"]) == ([new], [courses["BIO1"]])
    assert not account.apply_list([partner]).partners["acme"]["changed"]


@pytest.mark.parametrize("item", [by_rule("LAW*"), {"reference_id": "LAW1"}], ids=["rule", "reference"])
def test_what_gives_nothing_is_a_mistake_unless_it_is_optional(kaltura, account, courses, item):
    assert "LAW" in account.error(acme(categories=[courses["BIO1"], item]))
    account.tolerate("gives no category now")
    account.apply(acme(categories=[courses["BIO1"], item | {"optional": True}]))
    assert held(kaltura) == {courses["BIO1"]}


def test_an_except_that_was_renamed_keeps_the_partner_from_being_widened(kaltura, account, courses):
    kaltura.add_channel(HR)
    partner = acme(categories=[{"path": COURSES, "matching": {"name": "*"}, "except": [HR]}])
    account.apply(partner)
    kaltura.call("category.update", id=kaltura.categories[HR], category={"name": "People matters"})
    add_course(kaltura, "BIO3")
    assert "may only have been renamed" in account.error(partner)
    assert held(kaltura) == set(courses.values())


@pytest.mark.parametrize(
    ("settings", "keys", "words"),
    [
        ({}, {}, "is open to every session"),
        ({}, {"strict": True}, "is open to every session"),
        ({"privacy": 3, "appearInList": 3, "contributionPolicy": 2, "inheritanceType": 1}, {}, "inherits its members"),
        (
            {"privacy": 3, "appearInList": 3, "contributionPolicy": 2},
            {"entitlements": "ignored"},
            "not under entitlements",
        ),
    ],
    ids=["open", "open below an isolated one", "inheriting", "not enforced"],
)
def test_an_except_that_would_not_hold_fails_the_partner(kaltura, account, courses, settings, keys, words):
    kaltura.add_category(exams := f"{courses['BIO1']}>Exams", **settings)
    outcome = account.apply_list([acme(categories=[by_rule("BIO*", **{"except": [exams]})], **keys)], fails=True)
    assert (words in outcome.about("acme"), kaltura.tokens()) == (True, [])


def test_an_except_holds_for_all_below_it(kaltura, account, courses):
    kaltura.add_channel(HR)
    kaltura.add_channel(case := f"{HR}>Case 1")
    secret, lecture = kaltura.add_entry(case), kaltura.add_entry(courses["BIO1"])
    account.apply(acme(strict=True, categories=[{"path": COURSES, "matching": {"name": "*"}, "except": [HR]}]))
    ks = kaltura.session(account.credentials("acme"))
    assert (kaltura.gets(ks, lecture), kaltura.gets(ks, secret)) == (True, False)


@pytest.mark.parametrize("item", [by_rule("BIO*"), {"path": COURSES, "children": True}], ids=["matching", "children"])
def test_an_index_that_answers_short_takes_no_course_away(sandbox, kaltura, account, courses, item):
    partner = acme(strict=True, categories=[item, {"reference_id": "CHE1", "optional": True}])
    account.apply(partner)
    before = held(kaltura)
    for path in courses.values():
        sandbox.world.accounts[kaltura.id].categories[kaltura.categories[path]]["_written"] = float("inf")
    assert (account.apply(partner)["changed"], held(kaltura)) == (False, before)


def test_the_policy_and_the_expectations_judge_what_the_rule_gives(account, courses):
    partner = acme(categories=[by_rule("*1")])
    assert "would not hold" in account.error(partner | {"expect": {"cannot": {"see": [courses["CHE1"]]}}})
    assert "categories" in account.error(partner, policy={"categories": [courses["BIO1"]]})


def test_a_rule_works_below_a_parent_of_twenty_thousand(sandbox, kaltura, account, courses):
    sandbox.world.crowd(kaltura.id, categories=20_000, parent_id=kaltura.categories[COURSES])
    account.apply(acme(categories=[by_rule("BIO*")]))
    assert held(kaltura) == {courses["BIO1"], courses["BIO2"]}
    assert "Take fewer with matching" in account.error(acme(categories=[{"path": COURSES, "matching": {"name": "*"}}]))


def test_the_limits_of_lists_and_of_indexing_are_said(sandbox, kaltura, account, courses):
    for number in range(101):
        sandbox.world.crowd_category(kaltura.id, kaltura.categories[add_course(kaltura, f"BIG{number}")], 11)
    said = account.apply_list([acme(strict=True, categories=[by_rule("BIG*")])]).about("acme")
    assert ("It has 101 large categories" in said, "WILL LAG while Kaltura indexes 101" in said) == (True, True)


def test_the_module_takes_a_rule_too(kaltura, modules, courses):
    modules.ok(
        "user", user_id="svc-acme", categories=f"{COURSES} | matching reference_id: BIO* | except: reference_id: BIO2"
    )
    assert held(kaltura) == {courses["BIO1"]}
