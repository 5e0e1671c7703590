"""Reading an entry's ``expect``."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._access.decision.jobs import VERBS
from plugins.module_utils._errors import InputError
from plugins.module_utils._model.category_refs import CategoryRef
from plugins.module_utils._partners.spec import expectations
from plugins.module_utils._partners.spec.expectations import Expectation

from .samples import ENTRY_ID


def read(written):
    return expectations.read(written, "expect")


def test_a_target_is_an_entry_or_a_category_in_any_spelling():
    targets = [f"https://video.example.edu/media/t/{ENTRY_ID}", "Site > Law", 12, {"reference_id": "LAW"}]
    assert read({"Cannot": {"See": targets}, "can": {"thumbAsset.add": ENTRY_ID}}) == [
        Expectation(False, "see", entry_id=ENTRY_ID),
        Expectation(False, "see", category=CategoryRef("path", "Site>Law", "member")),
        Expectation(False, "see", category=CategoryRef("id", "12", "member")),
        Expectation(False, "see", category=CategoryRef("reference_id", "LAW", "member")),
        Expectation(True, "thumbAsset.add", entry_id=ENTRY_ID),
    ]


TARGETS = st.lists(st.sampled_from([ENTRY_ID, "Site>Law, Ethics", "Site>Year: 1", "12"]), min_size=1)
BY_VERB = st.dictionaries(st.sampled_from([*VERBS, "media.get"]), TARGETS, min_size=1)


@given(st.dictionaries(st.sampled_from(["can", "cannot"]), BY_VERB, min_size=1))
def test_lines_of_text_say_the_same_as_a_mapping(written):
    lines = [
        f"{side} {verb}: {target}"
        for side, by_verb in written.items()
        for verb, targets in by_verb.items()
        for target in targets
    ]
    assert read("\r\n".join(lines)) == read(written)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ({"canot": {"see": ["A"]}}, 'Did you mean "cannot"'),
        ({"can": {"sea": ["A"]}}, 'Did you mean "see"'),
        ({"cannot": {"see": []}}, "checks nothing"),
        ({"cannot": {"see": None}}, "checks nothing"),
        ({"cannot": {"see": [""]}}, "is empty"),
        ({"cannot": None}, "takes can and cannot"),
        ({"cannot": ["A"]}, "takes can and cannot"),
        (["cannot see: A"], "takes can and cannot"),
        ("cannot see A", "Write each as in"),
    ],
)
def test_an_expectation_that_would_check_nothing_is_refused(written, words):
    with pytest.raises(InputError, match=words):
        read(written)
