"""Reading matching, except and optional, from YAML and from a line of text."""

import pytest

from plugins.module_utils._errors import InputError
from plugins.module_utils._model import category_patterns, category_refs
from plugins.module_utils._model.category import Category

COURSE = Category(7, "Canvas>41087", name="41087", reference_id="BIO101-2027SP", tags=("Lab [wet]", "spring"))


@pytest.mark.parametrize(
    ("matching", "fits"),
    [
        ({"reference_id": "bio*-2027sp"}, True),
        ({"reference_id": "BIO"}, False),
        ({"reference_id": "BIO???-*"}, True),
        ({"reference_id": ["CHE*", "BIO*"]}, True),
        ({"reference_id": "BIO*", "tag": "autumn"}, False),
        ({"name": 41087, "tag": "SPRING"}, True),
        ({"tag": "lab [wet]"}, True),
        ({"reference_id": "[B]IO*"}, False),
        ({"reference_id": "BIO.*"}, False),
    ],
)
def test_all_keys_must_hold_and_only_two_characters_are_special(matching, fits):
    assert category_patterns.parse(matching).fits(COURSE) is fits


def test_a_category_without_a_reference_id_matches_no_pattern_for_one():
    assert not category_patterns.parse({"reference_id": "*"}).fits(Category(8, "Canvas>HR", name="HR"))


@pytest.mark.parametrize(
    ("line", "item"),
    [
        ("A>B | matching reference_id: BIO* | Optional", {"matching": {"reference_id": "BIO*"}, "optional": True}),
        (
            "A>B|matching tag: x, y|matching tag: z|level: manager",
            {"matching": {"tag": ["x, y", "z"]}, "level": "manager"},
        ),
        (
            "A>B | children | except: A>B>C | except: reference_id: HR",
            {"children": True, "except": ["A>B>C", {"reference_id": "HR"}]},
        ),
        ("A>Law | Ethics", {"path": "A>Law | Ethics"}),
    ],
)
def test_a_line_says_what_a_mapping_does(line, item):
    (parsed,) = category_refs.parse(line)
    assert [parsed] == category_refs.parse([{"path": "A>B"} | item]) == category_refs.parse([parsed.as_written()])


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ({"path": "A", "matching": None}, "matching takes"),
        ({"path": "A", "matching": "BIO*"}, "matching takes"),
        ({"path": "A", "matching": {"tags": "x"}}, 'Did you mean "tag"'),
        ({"path": "A", "matching": {"name": ""}}, "needs a pattern"),
        ({"path": "A", "matching": {"name": []}}, "needs a pattern"),
        ({"path": "A", "except": []}, "except is empty"),
        ({"path": "A", "except": [{"path": "A>B", "level": "member"}]}, 'unknown key "level"'),
        ("A | matching: BIO*", "is not understood"),
        ("A | matching name: BIO* | exept: A>HR", "is not understood"),
        ("A | children | except:", "is empty"),
    ],
)
def test_a_rule_that_may_be_a_slip_is_refused(written, words):
    with pytest.raises(InputError, match=words):
        category_refs.parse(written)
