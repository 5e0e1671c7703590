"""A lent membership, of every level, with every set of rights and in every status."""

import itertools
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._model import loans
from plugins.module_utils._model.loans import Loan
from plugins.module_utils._model.membership import (
    CONTRIBUTE,
    EDIT,
    LEVELS,
    MODERATE,
    NO_LEVEL,
    SUBSCRIBE,
    VIEW,
    CategoryUser,
    Status,
    common,
    rights_of,
)
from plugins.module_utils._values.names import Name

ACME, ZENITH, PLACE = Name("acme"), Name("zenith"), 7
NO_LOAN = Loan(Name("person"))
RIGHTS = (VIEW, SUBSCRIBE, MODERATE, CONTRIBUTE, EDIT)
STANDINGS = [
    CategoryUser(level, names, status)
    for level in (*LEVELS, NO_LEVEL)
    for size in range(len(RIGHTS) + 1)
    for names in itertools.combinations(RIGHTS, size)
    for status in (Status.ACTIVE, Status.DEACTIVATED)
]
HELD = [{}, *({PLACE: category_user} for category_user in STANDINGS)]


def through_the_marker(loan):
    return Loan.from_stored(json.loads(json.dumps(loan.stored())))


def lend(held, level, partner=ACME, loan=NO_LOAN):
    return loans.lend(through_the_marker(loan), partner, held, {PLACE: level})


def take_back(lent, partner=ACME, held=None):
    return loans.take_back(through_the_marker(lent.after), partner, lent.category_users if held is None else held)


def usable(held):
    return held[PLACE].rights if PLACE in held and held[PLACE].is_active else set()


def assert_raised(held, now, lent):
    """Kaltura goes by the level for some calls and by the names for others, so neither may fall."""
    assert lent <= usable(now) <= usable(held) | lent, held
    if usable(held):
        assert set(held[PLACE].names) <= set(now[PLACE].names), held
        assert now[PLACE].level_number <= held[PLACE].level_number, held


@pytest.mark.parametrize("level", LEVELS)
def test_a_loan_adds_the_levels_rights_and_no_others(level):
    for held in HELD:
        assert_raised(held, lend(held, level).category_users, rights_of(level))


@pytest.mark.parametrize("level", LEVELS)
def test_every_membership_goes_back_as_it_was(level):
    assert [held for held in HELD if take_back(lend(held, level)).category_users != held] == []


@pytest.mark.parametrize("level", LEVELS)
def test_lending_again_changes_nothing(level):
    for held in HELD:
        first = lend(held, level)
        second = lend(first.category_users, level, loan=first.after)
        assert (second.category_users, second.after) == (first.category_users, first.after), held


@pytest.mark.parametrize("level", LEVELS)
def test_a_loan_that_was_cut_before_its_write_is_finished_and_goes_back_whole(level):
    for held in HELD:
        whole = lend(held, level)
        finished = lend(held, level, loan=whole.during)
        assert (finished.category_users, take_back(finished).category_users) == (whole.category_users, held), held


@given(st.sampled_from(HELD), st.lists(st.tuples(st.sampled_from([ACME, ZENITH]), st.sampled_from([*LEVELS, None]))))
def test_partners_can_come_change_and_go_in_any_order(held, moves):
    now, levels = loans.take_back(NO_LOAN, ACME, held), {}
    for partner, level in [*moves, (ACME, None), (ZENITH, None)]:
        now = lend(now.category_users, level, partner, now.after) if level else take_back(now, partner)
        levels[partner] = level
        assert_raised(held, now.category_users, set().union(*map(rights_of, levels.values())))
    assert (now.category_users, now.after) == (held, NO_LOAN)


@pytest.mark.parametrize(
    ("own", "by_hand", "left"),
    [
        (None, CategoryUser.at("manager"), CategoryUser.at("manager")),
        (CategoryUser.at("member"), None, None),
        (CategoryUser.at("manager"), CategoryUser.at("member"), CategoryUser.at("member")),
        (None, CategoryUser("contributor", (CONTRIBUTE, VIEW, SUBSCRIBE)), CategoryUser(NO_LEVEL, (SUBSCRIBE,))),
        (
            CategoryUser.at("member"),
            CategoryUser("contributor", (CONTRIBUTE, VIEW), Status.DEACTIVATED),
            CategoryUser("member", (VIEW,), Status.DEACTIVATED),
        ),
    ],
    ids=["promoted", "removed", "demoted", "subscribed", "deactivated"],
)
def test_a_change_by_hand_during_the_loan_stands(own, by_hand, left):
    lent = lend({PLACE: own} if own else {}, "contributor")
    assert take_back(lent, held={PLACE: by_hand} if by_hand else {}).category_users.get(PLACE) == left


def test_a_move_to_another_category_gives_the_first_back_and_leaves_the_users_others_alone():
    own = {1: CategoryUser.at("manager")}
    first = lend(own, "member")
    assert loans.lend(first.after, ACME, first.category_users, {8: "member"}).category_users == own | {
        8: CategoryUser.at("member")
    }


def test_without_a_record_only_the_listed_level_counts_as_lent():
    held = {1: CategoryUser.at("member"), 2: CategoryUser.at("manager")}
    loan = loans.with_unrecorded(NO_LOAN, ACME, held, {1: "member", 2: "member"})
    assert loans.take_back(loan, ACME, held).category_users == {2: held[2]}


@given(st.sampled_from(HELD), st.sampled_from(HELD))
def test_the_standing_between_two_others_has_the_rights_of_both(current, wanted):
    assert usable(common(current, wanted)) == usable(current) & usable(wanted)
