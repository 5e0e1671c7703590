"""A lent membership, of every level, with every set of rights and in every status."""

import itertools
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._rules import loans
from plugins.module_utils._rules.loans import Loan
from plugins.module_utils._rules.membership import (
    CONTRIBUTE,
    EDIT,
    LEVELS,
    MODERATE,
    NO_LEVEL,
    SUBSCRIBE,
    VIEW,
    Standing,
    Status,
    common,
    rights_of,
)
from plugins.module_utils._rules.names import Name

ACME, ZENITH, PLACE = Name("acme"), Name("zenith"), 7
NO_LOAN = Loan(Name("person"))
RIGHTS = (VIEW, SUBSCRIBE, MODERATE, CONTRIBUTE, EDIT)
STANDINGS = [
    Standing(level, names, status)
    for level in (*LEVELS, NO_LEVEL)
    for size in range(len(RIGHTS) + 1)
    for names in itertools.combinations(RIGHTS, size)
    for status in (Status.ACTIVE, Status.DEACTIVATED)
]
HELD = [{}, *({PLACE: standing} for standing in STANDINGS)]


def through_the_marker(loan):
    return Loan.from_stored(json.loads(json.dumps(loan.stored())))


def lend(held, level, partner=ACME, loan=NO_LOAN):
    return loans.lend(through_the_marker(loan), partner, held, {PLACE: level})


def take_back(lent, partner=ACME, held=None):
    return loans.take_back(through_the_marker(lent.after), partner, lent.standings if held is None else held)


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
        assert_raised(held, lend(held, level).standings, rights_of(level))


@pytest.mark.parametrize("level", LEVELS)
def test_every_membership_goes_back_as_it_was(level):
    assert [held for held in HELD if take_back(lend(held, level)).standings != held] == []


@pytest.mark.parametrize("level", LEVELS)
def test_lending_again_changes_nothing(level):
    for held in HELD:
        first = lend(held, level)
        second = lend(first.standings, level, loan=first.after)
        assert (second.standings, second.after) == (first.standings, first.after), held


@pytest.mark.parametrize("level", LEVELS)
def test_a_loan_that_was_cut_before_its_write_is_finished_and_goes_back_whole(level):
    for held in HELD:
        whole = lend(held, level)
        finished = lend(held, level, loan=whole.during)
        assert (finished.standings, take_back(finished).standings) == (whole.standings, held), held


@given(st.sampled_from(HELD), st.lists(st.tuples(st.sampled_from([ACME, ZENITH]), st.sampled_from([*LEVELS, None]))))
def test_partners_can_come_change_and_go_in_any_order(held, moves):
    now, levels = loans.take_back(NO_LOAN, ACME, held), {}
    for partner, level in [*moves, (ACME, None), (ZENITH, None)]:
        now = lend(now.standings, level, partner, now.after) if level else take_back(now, partner)
        levels[partner] = level
        assert_raised(held, now.standings, set().union(*map(rights_of, levels.values())))
    assert (now.standings, now.after) == (held, NO_LOAN)


@pytest.mark.parametrize(
    ("own", "by_hand", "left"),
    [
        (None, Standing.at("manager"), Standing.at("manager")),
        (Standing.at("member"), None, None),
        (Standing.at("manager"), Standing.at("member"), Standing.at("member")),
        (None, Standing("contributor", (CONTRIBUTE, VIEW, SUBSCRIBE)), Standing(NO_LEVEL, (SUBSCRIBE,))),
        (
            Standing.at("member"),
            Standing("contributor", (CONTRIBUTE, VIEW), Status.DEACTIVATED),
            Standing("member", (VIEW,), Status.DEACTIVATED),
        ),
    ],
    ids=["promoted", "removed", "demoted", "subscribed", "deactivated"],
)
def test_a_change_by_hand_during_the_loan_stands(own, by_hand, left):
    lent = lend({PLACE: own} if own else {}, "contributor")
    assert take_back(lent, held={PLACE: by_hand} if by_hand else {}).standings.get(PLACE) == left


def test_a_move_to_another_category_gives_the_first_back_and_leaves_the_users_others_alone():
    own = {1: Standing.at("manager")}
    first = lend(own, "member")
    assert loans.lend(first.after, ACME, first.standings, {8: "member"}).standings == own | {8: Standing.at("member")}


def test_without_a_record_only_the_listed_level_counts_as_lent():
    held = {1: Standing.at("member"), 2: Standing.at("manager")}
    loan = loans.with_unrecorded(NO_LOAN, ACME, held, {1: "member", 2: "member"})
    assert loans.take_back(loan, ACME, held).standings == {2: held[2]}


@given(st.sampled_from(HELD), st.sampled_from(HELD))
def test_the_standing_between_two_others_has_the_rights_of_both(current, wanted):
    assert usable(common(current, wanted)) == usable(current) & usable(wanted)
