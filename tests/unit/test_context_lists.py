"""What each category of a tree stores of its privacy contexts, and where a partner's context goes."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._errors import InputError
from plugins.module_utils._model import contexts
from plugins.module_utils._model.category import CONTEXT_BYTES, Category
from plugins.module_utils._model.contexts import WantedContext

from .samples import BIOLOGY, member

OURS, THEIRS = contexts.own_context("acme"), contexts.own_context("zenith")


def chain(*own_lists):
    """A tree in which category 1 is the root, and each next one is the child of the one before."""
    return {
        key: Category(key, f"c{key}", tuple(range(1, key)), own_contexts=tuple(filter(None, own.split(","))))
        for key, own in enumerate(own_lists, 1)
    }


def own_lists(tree):
    return [",".join(category.own_contexts) for category in tree.values()]


@st.composite
def trees(draw):
    names = st.lists(st.sampled_from(["Canvas", "F" * 110, "G" * 120, OURS, THEIRS]), unique=True, max_size=3)
    tree = chain("Site")
    for key in range(2, draw(st.integers(3, 8))):
        parent = tree[draw(st.integers(1, key - 1))]
        tree[key] = Category(key, f"c{key}", parent.lineage, own_contexts=tuple(draw(names)))
    return tree, WantedContext(OURS, draw(st.frozensets(st.sampled_from(list(tree)))))


def names_in(tree, key):
    return set(contexts.stored(tree, tree[key]).split(","))


def test_a_partners_context_keeps_its_name_in_any_letter_case():
    assert contexts.own_contexts("ACME") == contexts.own_contexts("acme") == ("mo2qivthl", "mopsacme822b33ad")


@pytest.mark.parametrize("name", ["MediaSpace", "mo2", "mo2abcdefg", "mops", "", None])
def test_no_other_name_is_taken_for_a_partners_context(name):
    assert not contexts.is_own_context(name)


@pytest.mark.parametrize(
    ("tree", "stored"),
    [
        (chain("A", "", "B"), "A,B"),
        (chain("A", "A"), "A"),
        (chain("A", "A,B"), "A,A,B"),
        (chain("A", "A,B", ""), "A,B"),
    ],
)
def test_a_category_stores_the_contexts_above_it_and_then_its_own(tree, stored):
    assert contexts.stored(tree, tree[len(tree)]) == stored


@pytest.mark.parametrize(
    ("size", "overflows", "cut"), [(254, False, []), (255, True, []), (256, True, ["Canvas"]), (262, True, ["Canvas"])]
)
def test_the_last_name_is_cut_when_the_list_passes_its_column(size, overflows, cut):
    tree = chain("F" * (size - len(",Canvas")), "Canvas")
    assert (tree[2] in contexts.overflowing(tree), contexts.cut_off(tree, tree[2])) == (overflows, cut)


def test_the_stump_of_a_cut_name_is_not_read_as_a_context():
    long = "F" * 251
    row = {"id": 2, "fullName": "A>B", "privacyContext": "Canvas", "privacyContexts": f"{long},Can"}
    assert Category.from_api(row).contexts == (long,)


@pytest.mark.parametrize(("last", "found"), [("mo2ab", {"mo2ab"}), ("m", {"m"}), ("Canv", set()), (OURS, set())])
def test_only_what_is_left_of_a_partners_context_in_a_full_list_is_a_stump(last, found):
    assert contexts.stumps(chain(f"{'F' * (CONTEXT_BYTES - len(last) - 1)},{last}")) == found
    assert contexts.stumps(chain(f"Site,{last}")) == set()


@pytest.mark.parametrize(
    ("before", "wanted_context", "after"),
    [
        (["Site", "", ""], WantedContext(OURS, frozenset({2, 3})), ["Site", OURS, ""]),
        (["Site", OURS, ""], WantedContext(OURS, frozenset({3})), ["Site", "", OURS]),
        (["Site", OURS, ""], WantedContext(OURS, frozenset({3}), may_add=False), ["Site", "", ""]),
        (["Site", f"{OURS},{THEIRS}"], WantedContext(ended=OURS), ["Site", THEIRS]),
        ([OURS, ""], WantedContext(ended=OURS), [OURS, ""]),
    ],
    ids=["topmost only", "moved", "only narrowed", "ended", "a category's last context stays"],
)
def test_a_context_goes_where_it_is_wanted(before, wanted_context, after):
    assert own_lists(contexts.arranged(chain(*before), wanted_context)) == after


def test_an_orphan_is_taken_off():
    assert own_lists(contexts.arranged(chain("Site", f"{THEIRS},Canvas"), WantedContext(), [THEIRS])) == [
        "Site",
        "Canvas",
    ]


@given(trees())
def test_a_context_reaches_the_listed_categories_and_those_below_and_no_other_name_moves(case):
    tree, wanted_context = case
    after = contexts.arranged(tree, wanted_context)
    for key, category in tree.items():
        is_reached = not wanted_context.on.isdisjoint(category.lineage)
        assert names_in(after, key) == names_in(tree, key) - {OURS} | ({OURS} if is_reached else set())


@given(trees())
def test_an_arranged_tree_needs_no_further_write(case):
    tree, wanted_context = case
    after = contexts.arranged(tree, wanted_context)
    assert contexts.differing(after, contexts.arranged(after, wanted_context)) == []


def test_a_context_that_would_fill_a_category_below_is_refused():
    room = CONTEXT_BYTES - len(f"Site,{OURS},")
    fits, full = (chain("Site", "", "F" * size) for size in (room - 1, room))
    contexts.check_room(fits, contexts.arranged(fits, WantedContext(OURS, frozenset({2}))))
    with pytest.raises(InputError) as failure:
        contexts.check_room(full, contexts.arranged(full, WantedContext(OURS, frozenset({2}))))
    assert failure.value.failure == {"kind": "input", "code": "no_room", "category_id": 3}


def test_a_list_that_is_already_too_long_may_only_get_shorter():
    longer, shorter = chain("Site", OURS, "F" * 255), chain("Site", "", "F" * 255)
    contexts.check_room(longer, shorter)
    with pytest.raises(InputError, match="no room"):
        contexts.check_room(shorter, longer)


def test_the_writes_that_free_room_come_first():
    assert [each.id for each in contexts.differing(chain("Site", "", OURS), chain("Site", OURS, ""))] == [3, 2]


def in_contexts(*lists):
    return [member(replace(BIOLOGY, contexts=tuple(names.split(",")))) for names in lists]


def test_a_token_gets_the_context_that_its_categories_share():
    assert contexts.context_for(in_contexts(f"A,B,{THEIRS}", f"B,{THEIRS}"), None) == "B"
    assert contexts.context_for(in_contexts("A,B"), "a") == "A"


@pytest.mark.parametrize(
    ("lists", "chosen", "code"),
    [(["A", "B"], None, "no_common_context"), (["A,B"], None, "ambiguous_context"), (["A"], "B", "unknown_context")],
)
def test_a_context_that_the_categories_do_not_settle_is_refused(lists, chosen, code):
    with pytest.raises(InputError) as failure:
        contexts.context_for(in_contexts(*lists), chosen)
    assert failure.value.code == code
