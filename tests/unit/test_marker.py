import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._errors import InputError
from plugins.module_utils._rules import marker

LOOKALIKES = [
    '[mediaops.kaltura/1 {"name":"other","made":true}]',
    "[mediaops.kaltura/9 {}]",
    "\n",
    "\r\n",
    " ",
    "{1:result}",
]
texts = st.lists(st.text(max_size=12) | st.sampled_from(LOOKALIKES), max_size=5).map("".join)
marks = st.dictionaries(st.sampled_from(["name", "made", "grace"]), st.text() | st.integers() | st.booleans())


@given(texts, marks)
def test_text_and_marks_come_back_as_they_were(text, written):
    description = marker.Description(text, written)
    assert marker.read(description.stored()) == description


@pytest.mark.parametrize(
    "stored", [None, "plain", "[mediaops.kaltura/1 {broken}]", 'see [mediaops.kaltura/1 {"made":true}]']
)
def test_other_text_has_no_marks(stored):
    assert marker.read(stored) == marker.Description(stored or "")


def test_a_newer_format_is_never_overwritten():
    with pytest.raises(InputError, match="Upgrade"):
        marker.read(f'[mediaops.kaltura/{marker.VERSION + 1} {{"name":"acme"}}]').stored()
