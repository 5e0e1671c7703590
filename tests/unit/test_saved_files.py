"""Files as spreadsheets save them, and files that would exhaust the memory."""

import pytest

from plugins.module_utils._errors import InputError
from plugins.module_utils._partners.list_files import partners_file, spreadsheet
from plugins.module_utils._review.audit import review_changes
from plugins.module_utils._values import times

ANCHORS = "a0: &a0 [x, x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))


@pytest.mark.parametrize(
    "content",
    [
        ANCHORS + "? *a11\n: 1\n",
        "? [" + ", ".join(f"&a{n} [{f'*a{n - 1}, ' * 9 if n else 'x'}]" for n in range(12)) + "]\n: 1\n",
        f"- &long {'x' * 10**6}\n" + "- *long\n" * 100,
        "- &self [*self]",
        "[" * 900,
    ],
    ids=["as a key", "inside a key", "of long text", "of itself", "nesting"],
)
def test_aliases_and_nesting_are_bounded(tmp_path, content):
    (tmp_path / "p.yml").write_text(content)
    with pytest.raises(InputError, match="go too deep"):
        partners_file.read(str(tmp_path / "p.yml"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [("[" + "[]," * 2_000_000 + "[]]", "larger than"), ("[" * 10**5, "not an earlier review")],
    ids=["large", "deep"],
)
def test_an_earlier_review_is_bounded(tmp_path, content, cause):
    (tmp_path / "review.json").write_text(content)
    with pytest.raises(InputError, match=cause):
        review_changes.earlier_review(tmp_path / "review.json", 1)


@pytest.mark.parametrize(("encoding", "word"), [("cp1250", "Dvořák"), ("cp1251", "Иванов"), ("mac_roman", "Müller")])
def test_a_guessed_encoding_is_said_with_the_first_word_that_it_affects(tmp_path, encoding, word):
    (tmp_path / "p.csv").write_bytes(f"name,owner\nacme,Dr {word}\n".encode(encoding))
    (warning,) = partners_file.read(str(tmp_path / "p.csv")).warnings
    assert (f'"{word.encode(encoding).decode("cp1252")}"' in warning, "CSV UTF-8" in warning) == (True, True)


@pytest.mark.parametrize(
    ("key", "cell", "value"),
    [
        ("session_duration", "7200.0", "7200"),
        ("session_duration", "7200,00", "7200"),
        ("session_duration", "7.000", "7.000"),
        ("description", "1.0", "1.0"),
        ("strict", "WAHR", "true"),
        ("hold", "FAUX", "false"),
        ("owner", "Vero", "Vero"),
    ],
)
def test_what_a_spreadsheet_made_of_a_value_is_undone_where_it_has_one_reading(key, cell, value):
    (row,) = spreadsheet.read(f"name;{key}\nacme;{cell}\n")
    assert row.written[key] == value


def test_a_spreadsheets_short_date_is_read_unless_it_could_be_two():
    assert times.iso(times.when("30-Jun-31", "expiry").moment) == "2031-06-30T23:59:59Z"
    assert times.iso(times.when("15-Jul-31", "expiry").moment) == "2031-07-15T23:59:59Z"
    with pytest.raises(InputError, match="in doubt"):
        times.when("31-Jul-30", "expiry")


def test_columns_of_remarks_are_not_read():
    rows = spreadsheet.read("name,# Remarks,preset,#\nacme,Ask Jane,captions,1\n,Only a remark,,\n")
    assert [row.written for row in rows] == [{"name": "acme", "preset": "captions"}]
    with pytest.raises(InputError, match="start its heading with #"):
        spreadsheet.read("name,Remarks\nacme,Ask Jane\n")
