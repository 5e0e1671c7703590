"""Whether a change only narrows, which lets it pass any policy, and what it is said to gain and lose."""

from dataclasses import replace

import pytest

from plugins.module_utils._access import comparison
from plugins.module_utils._access.claims import differences
from plugins.module_utils._access.reach import OpenCategories, StopReason
from plugins.module_utils._model import contexts
from plugins.module_utils._values.names import Name

from .samples import BIOLOGY, LAW, LINE, NEWS, NOW, member, token

ISOLATED = LINE.replace("Site", contexts.own_context("acme"))
IN_ITS_OWN_CONTEXT = member(replace(BIOLOGY, contexts=("Site", contexts.own_context("acme"))))
# The narrower token, the wider one, and the code of what the second gains.
WIDENINGS = {
    "a call": (token(), token(also=["thumbasset.list"]), "calls"),
    "a field": (token(), token(also=["KalturaBaseEntry.userId:read"]), "fields"),
    "a job": (token(), token(also=["media.delete"]), "ability"),
    "a category": (token(), token(memberships=(member(BIOLOGY), member(LAW))), "category"),
    "a group's category": (token(), token(groups=("staff",), group_memberships=(member(LAW),)), "category"),
    "a reactivation": (token(memberships=(replace(member(BIOLOGY), active=False),)), token(), "category"),
    "a level": (token("upload"), token("upload", level="contributor"), "ability"),
    "lists": (token(line=LINE.removeprefix("list:*,")), token(), "lists"),
    "a privilege": (token(), token(line=f"{LINE},sview:*"), "privileges"),
    "a limit lifted": (token(line=f"{LINE},actionslimit:5"), token(), "privileges"),
    "a limit raised": (token(line=f"{LINE},actionslimit:5"), token(line=f"{LINE},actionslimit:50"), "privileges"),
    "any address": (token(line=f"{LINE},iprestrict:192.0.2.1"), token(), "addresses"),
    "an address": (
        token(line=f"{LINE},iprestrict:192.0.2.1"),
        token(line=f"{LINE},iprestrict:192.0.2.1/192.0.2.2"),
        "addresses",
    ),
    "no entitlements": (token(), token(line="list:*,setrole:7,disableentitlement"), "whole_account"),
    "no isolation": (
        token(line=ISOLATED, memberships=(IN_ITS_OWN_CONTEXT,)),
        token(open_categories=OpenCategories({NEWS.id: False}, 1)),
        "open_categories",
    ),
    "admin sessions": (token(), token(is_admin=True), "admin_sessions"),
    "longer sessions": (token(session_duration=60), token(), "session_length"),
    "a later expiry": (token(), token(expiry=NOW + 10**6), "time"),
    "no expiry": (token(), token(expiry=None), "time"),
}
PAIRS = {name: (narrow, wide) for name, (narrow, wide, _code) in WIDENINGS.items()}


@pytest.mark.parametrize(("narrow", "wide"), PAIRS.values(), ids=PAIRS)
def test_the_narrower_token_is_within_the_wider_and_not_the_other_way(narrow, wide):
    assert (
        comparison.is_within(narrow, wide),
        comparison.is_within(wide, narrow),
        comparison.is_within(wide, wide),
    ) == (True, False, True)


@pytest.mark.parametrize(("narrow", "wide", "code"), WIDENINGS.values(), ids=WIDENINGS)
def test_a_widening_is_named_among_the_gains(narrow, wide, code):
    assert code in [gain.code for gain in differences.between(narrow, wide)]


@pytest.mark.parametrize(("narrow", "wide"), PAIRS.values(), ids=PAIRS)
def test_a_narrowing_gains_nothing(narrow, wide):
    assert differences.between(wide, narrow) == differences.between(wide, wide) == []


def test_a_higher_level_is_a_gain_even_where_no_phrase_tells_it():
    moderator = token(also=["categoryentry.activate"], level="moderator")
    assert differences.between(token(also=["categoryentry.activate"]), moderator) != []


def test_another_user_is_never_a_narrowing():
    assert not comparison.is_within(token(user=Name("person")), token())
    assert comparison.is_within(token(user=Name("SVC-ACME")), token())


def test_a_contributor_and_a_moderator_each_have_a_right_that_the_other_lacks():
    contributor, moderator = token(level="contributor"), token(level="moderator")
    assert (comparison.is_within(contributor, moderator), comparison.is_within(moderator, contributor)) == (
        False,
        False,
    )


def test_another_role_with_the_same_calls_changes_nothing():
    other = token(line=LINE.replace("setrole:7", "setrole:8"))
    assert (comparison.is_within(other, token()), differences.between(token(), other)) == (True, [])


def test_a_lent_users_entries_are_a_gain():
    gains = differences.between(token(), token(user=Name("person"), has_own_user=False))
    assert gains == [differences.Difference("own_entries", "the entries that person owns")]


@pytest.mark.parametrize("without_access", [None, *(token(stop=stop) for stop in StopReason)])
def test_a_token_that_starts_to_work_gains_all_and_one_that_stops_gains_nothing(without_access):
    assert differences.between(without_access, token()) == [differences.ALL]
    assert differences.between(token(), without_access) == []
