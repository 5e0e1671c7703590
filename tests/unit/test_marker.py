import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._errors import InputError
from plugins.module_utils._model import marker
from plugins.module_utils._model.marks import MARK_KEYS, NEWEST_VERSION, Marks
from plugins.module_utils._model.token import Token
from plugins.module_utils._resources.token.token_state import TokenWithPredecessors

from ..support.ansible import ROOT

LOOKALIKES = [
    '[mediaops.kaltura/1 {"name":"other","made":true}]',
    "[mediaops.kaltura/9 {}]",
    "[mediaops.kaltura/1 {",
    "\n",
    "\r\n",
    " ",
    "{1:result}",
]
texts = st.lists(st.text(max_size=12) | st.sampled_from(LOOKALIKES), max_size=5).map("".join)
marks = st.builds(
    Marks,
    name=st.none() | st.text(min_size=1, max_size=20),
    made=st.booleans(),
    grace=st.none() | st.integers(0, 10**9),
)
loan_keys = st.sampled_from(["user", "found", "given", "level", "extra_rights", "active", "names", "7", "member"])
any_json = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters(), max_size=5) | loan_keys,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(loan_keys, inner, max_size=4),
)
loans = st.fixed_dictionaries({"user": st.just("person") | any_json, "found": any_json, "given": any_json})
any_marks = st.dictionaries(st.sampled_from([*MARK_KEYS, "other"]), any_json | loans, max_size=6)
# By format version, every text of its fixed sample.
SAMPLES = {
    int(path.stem.removeprefix("format-")): [
        each for each in json.loads(path.read_text()).values() if isinstance(each, str)
    ]
    for path in (ROOT / "tests/samples").glob("format-*.json")
}


@given(texts, marks)
def test_text_and_marks_come_back_as_they_were(text, written):
    description = marker.Description(text, written)
    assert marker.read(description.stored()) == description


@pytest.mark.parametrize(
    "stored", [None, "plain", "[mediaops.kaltura/1 {broken}]", 'see [mediaops.kaltura/1 {"made":true}]']
)
def test_other_text_has_no_marks(stored):
    assert (marker.read(stored).marks, marker.read(stored).stored()) == (Marks(), stored or "")


def test_a_newer_format_is_never_overwritten():
    with pytest.raises(InputError, match="Upgrade"):
        marker.read(f'[mediaops.kaltura/{NEWEST_VERSION + 1} {{"name":"acme"}}]').with_text("new").stored()


@given(any_marks, st.integers(0, 9), st.none() | st.integers(0, 80))
def test_whatever_a_marker_holds_its_token_can_be_shown_and_is_left_as_it_is(values, version, cut):
    stored = f"Text\n[mediaops.kaltura/{version} {json.dumps(values)}]"[:cut]
    token = Token.from_api({"id": "0_x", "createdAt": 1, "status": 2, "description": stored})
    json.dumps(TokenWithPredecessors(token, now=2).result())
    assert marker.read(token.fields()["description"]) == token.description


@pytest.mark.parametrize(
    "damage",
    ['"limits":null', '"resume":"2030-01-01"', '"hold":1', '"grace":-1', '"since":1e99', '"lent":[]', '"new":1', "cut"],
)
def test_a_damaged_marker_still_tells_its_name_and_is_not_written_over(damage):
    description = marker.read(f'[mediaops.kaltura/3 {{"name":"acme",{damage}}}]')
    assert (description.marks, description.problem.code) == (Marks(name="acme"), "damaged_marker")
    with pytest.raises(InputError, match="offboard the partner"):
        description.marked(hold=True).stored()


def test_nothing_in_a_marker_looks_like_html():
    stored = marker.Description(marks=Marks(contact="Jane <jane@acme.example> & Co")).stored()
    assert (set(stored) & set("<>&"), marker.read(stored).marks.contact) == (set(), "Jane <jane@acme.example> & Co")


@pytest.mark.parametrize("stored", [each for texts in SAMPLES.values() for each in texts])
def test_each_fixed_sample_opens_whole_and_is_written_as_it_was(stored):
    description = marker.read(stored)
    assert (description.problem, description.stored()) == (None, stored)


@pytest.mark.parametrize("name", MARK_KEYS)
def test_a_key_belongs_to_the_first_version_whose_fixed_sample_has_it(name):
    """A released version cannot get another key, because the release that reads it would not know that one."""
    versions = [version for version, texts in SAMPLES.items() if any(f'"{name}":' in each for each in texts)]
    assert MARK_KEYS[name].since == min(versions, default=None), "A new key needs a new version, with a sample"
