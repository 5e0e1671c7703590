"""Users' text stays text, by CommonMark's rules for code spans and fenced blocks."""

import re

from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._partners.reporting import markdown

HOSTILE = st.lists(
    st.sampled_from(["`", "```", "~~~", " ", "\n", "\r", "\u2028", "\x1b[2J", "<b>", "[a](b)", "# ", "\\", "x"]),
    min_size=1,
).map("".join)


def test_plain_text_gets_one_backtick_and_a_backtick_gets_two():
    assert [markdown.code(text) for text in ("Site>Law", "a`b", "a\n\nb")] == ["`Site>Law`", "`` a`b ``", "`a b`"]


@given(HOSTILE)
def test_a_span_is_one_line_and_nothing_inside_closes_it(text):
    span = markdown.code(text)
    opening, *inside, closing = re.findall("`+", span)
    assert (span.startswith(opening), span.endswith(closing), opening == closing) == (True, True, True)
    assert (opening not in inside, span.isprintable()) == (True, True)


@given(st.lists(HOSTILE, min_size=1))
def test_a_block_has_a_line_for_each_line_and_none_closes_it(lines):
    opening, *inside, closing = markdown.block(lines).splitlines()
    assert (opening, len(inside)) == (f"{closing}text", len(lines))
    assert [line for line in inside if closing in line or not line.isprintable()] == []
