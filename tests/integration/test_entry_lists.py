"""Kaltura does not renew the lists of a large category when a member leaves it."""

import pytest

from ..support.kaltura import BIOLOGY, CHEMISTRY, acme
from ..support.proxy import Proxy, api_error

NOTES = f"{BIOLOGY}>Notes"


def enrol(kaltura, count):
    for number in range(count):
        # A job that a small category queued would clear the stale lists, if it ran when the category is large.
        if number == 9:
            kaltura.wait_for_workers()
        kaltura.join(f"student{number}", BIOLOGY)


def entries(kaltura):
    """Kaltura's own job can move the time of an entry's last update."""
    return {entry["id"]: entry | {"updatedAt": None} for entry in kaltura.all("baseEntry", statusIn="2,7")}


@pytest.fixture
def lectures(kaltura):
    """One in Biology, and one in a category that inherits its members."""
    kaltura.add_category(NOTES, privacy=3, inheritanceType=1)
    return {kaltura.add_entry(BIOLOGY), kaltura.add_entry(NOTES)}


def join_while_it_is_small(kaltura, steps, lectures, **changes):
    steps.apply(acme(categories=[BIOLOGY, CHEMISTRY], **changes))
    kaltura.wait_for_workers()
    ks = kaltura.session(steps.credentials("acme"))
    assert kaltura.listed(ks) == lectures
    return ks


@pytest.mark.parametrize("grows_by", ["members", "entries"])
def test_a_partner_that_left_lists_nothing_of_it(kaltura, steps, lectures, grows_by):
    ks = join_while_it_is_small(kaltura, steps, lectures)
    enrol(kaltura, 12 if grows_by == "members" else 1)
    kaltura.wait_for_workers()
    if grows_by == "entries":
        lectures |= {kaltura.add_entry(BIOLOGY) for _ in range(100)}
    before = entries(kaltura)
    assert f"left {BIOLOGY}" in steps.apply(acme(categories=[CHEMISTRY]))["changes"]
    kaltura.wait_for_workers()
    assert (kaltura.listed(ks), kaltura.listed(kaltura.viewer("student0"))) == (set(), lectures)
    assert (kaltura.own_contexts(BIOLOGY), kaltura.own_contexts(NOTES), entries(kaltura)) == ([], [], before)


def test_a_lent_user_lists_nothing_of_it_after_the_offboarding(kaltura, steps, lectures):
    kaltura.call("user.add", user={"id": "person"})
    join_while_it_is_small(kaltura, steps, lectures, user_id="person")
    enrol(kaltura, 12)
    steps.apply({"name": "acme"}, action="offboard")
    kaltura.wait_for_workers()
    assert kaltura.listed(kaltura.viewer("person")) == set()


def test_lists_that_cannot_be_renewed_are_said(kaltura, steps, proxy, lectures):
    ks = join_while_it_is_small(kaltura, steps, lectures)
    enrol(kaltura, 12)
    proxy.fail("category.update", api_error("SERVICE_FORBIDDEN"), times=99)
    steps.apply(acme(categories=[CHEMISTRY]), warns=["may still LIST"])
    kaltura.wait_for_workers()
    assert not any(kaltura.gets(ks, lecture) for lecture in lectures)


def test_students_keep_their_lists_when_a_partners_leaving_makes_the_category_small(kaltura, steps, lectures):
    enrol(kaltura, 10)
    steps.apply(acme(entitlements="isolated"))
    kaltura.wait_for_workers()
    steps.apply({"name": "acme"}, action="offboard")
    kaltura.wait_for_workers()
    assert kaltura.listed(kaltura.viewer("student9")) == lectures


def test_the_lists_are_renewed_once_the_lock_is_gone(kaltura, steps, proxy, lectures):
    ks = join_while_it_is_small(kaltura, steps, lectures)
    enrol(kaltura, 12)
    proxy.fail("category.update", api_error("CATEGORIES_LOCKED"), times=3)
    steps.apply(acme(categories=[CHEMISTRY]))
    kaltura.wait_for_workers()
    assert kaltura.listed(ks) == set()


@pytest.mark.parametrize("updates", range(4))
def test_the_next_run_finishes_a_renewal_that_was_cut(kaltura, steps, ansible, proxy, lectures, updates):
    ks = join_while_it_is_small(kaltura, steps, lectures)
    enrol(kaltura, 12)
    proxy.fault = lambda _seen, _forward: Proxy.DROP if proxy.actions.count("category.update") > updates else None
    ansible.role([acme(categories=[CHEMISTRY])], retries=0, fails=True, warns=[""])
    proxy.fault = None
    steps.apply(acme(categories=[CHEMISTRY]))
    kaltura.wait_for_workers()
    assert (kaltura.listed(ks), kaltura.own_contexts(BIOLOGY), kaltura.own_contexts(NOTES)) == (set(), [], [])
    assert (BIOLOGY, "svc-acme") not in kaltura.members()


def test_a_renewal_takes_no_room_that_a_category_lacks(kaltura, steps, proxy, lectures):
    ks = join_while_it_is_small(kaltura, steps, lectures)
    kaltura.add_channel(f"{BIOLOGY}>Full", privacyContext="Faculty" * 34)
    enrol(kaltura, 12)
    steps.apply(acme(categories=[CHEMISTRY]), warns=["may still LIST"])
    updated = {seen.body["id"] for seen in proxy.seen if seen.action == "category.update"}
    assert kaltura.categories[BIOLOGY] not in updated
    kaltura.wait_for_workers()
    assert not any(kaltura.gets(ks, lecture) for lecture in lectures)
