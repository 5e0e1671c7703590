"""A partners file says the same however it was saved, and a broken one is refused in words."""

import csv
import io
import json

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._errors import InputError
from plugins.module_utils._partners.list_files import partners_file, spreadsheet, yaml_text

COLUMNS = ("name", "description", "categories", "expiry")
CELLS = st.lists(st.sampled_from([*"aü0,;\t\"'\n #:", "no", "{{ 7 }}", "007"]), min_size=1, max_size=6).map("".join)
PARTNERS = st.lists(
    st.fixed_dictionaries(dict.fromkeys(COLUMNS, CELLS.map(str.strip).filter(bool))), min_size=1, max_size=4
)


def sheet(partners, separator=",", **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, delimiter=separator, **dialect)
    writer.writeheader()
    writer.writerows(partners)
    return text.getvalue()


@pytest.fixture(scope="module")
def read_file(tmp_path_factory):
    directory = tmp_path_factory.mktemp("files")

    def read(name, data):
        (directory / name).write_bytes(data)
        return [row.written for row in partners_file.read(str(directory / name)).rows]

    return read


@given(
    partners=PARTNERS,
    separator=st.sampled_from(",;\t"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ending=st.sampled_from(["\n", "\r\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]),
)
def test_a_sheet_reads_the_same_in_every_dialect(read_file, partners, separator, quoting, ending, encoding):
    assert (
        read_file("p.csv", sheet(partners, separator, quoting=quoting, lineterminator=ending).encode(encoding))
        == partners
    )


@given(partners=PARTNERS, style=st.sampled_from([None, '"', "'"]), is_flow=st.booleans())
def test_a_list_reads_the_same_in_every_style_and_as_json(read_file, partners, style, is_flow):
    text = yaml.safe_dump(partners, default_style=style, default_flow_style=is_flow, allow_unicode=True)
    assert read_file("p.yml", text.encode()) == read_file("p.json", json.dumps(partners).encode()) == partners


SCRAPS = [
    *"\n\n ,;\t\"'[]{}:-#&*!|>?\0",
    "name",
    "- name: a\n",
    "  state: ",
    "<<: ",
    "&a ",
    "*a",
    "!!int ",
    "0x",
    "1e3",
]


@given(suffix=st.sampled_from(["csv", "yml"]), scraps=st.lists(st.sampled_from(SCRAPS), max_size=14))
def test_any_text_gives_rows_or_an_error_that_names_the_file(read_file, suffix, scraps):
    try:
        outcome = read_file(f"p.{suffix}", "".join(scraps).encode())
    except InputError as error:
        outcome = str(error)
    assert isinstance(outcome, list) or outcome.startswith(f"p.{suffix}: ")


def test_titles_blank_rows_and_repeated_headings_are_passed_over_and_rows_keep_their_numbers():
    rows = spreadsheet.read(
        "Our vendors\n\nPartner Name*;Presets;Allowed IPs\na;upload;[]\n;;\nname;preset;allowed_ips\nb\n"
    )
    assert [(row.number, row.written) for row in rows] == [
        (4, {"name": "a", "preset": "upload", "allowed_ips": []}),
        (7, {"name": "b"}),
    ]


def test_yaml_is_loaded_without_guesses_at_types():
    assert yaml_text.load("[007, no, 1.10, 2030-06-30, 1:30, ~]") == ["007", "no", "1.10", "2030-06-30", "1:30", None]


def test_an_entrys_own_keys_beat_those_that_it_merges():
    assert yaml_text.load("- &a {name: a, level: member}\n- {<<: *a, name: b}")[1] == {"name": "b", "level": "member"}


@pytest.mark.parametrize(
    ("lines", "file_mistakes"),
    [
        ("  hold: yes\n  expiry: 1y  # a year\n  user_id: '007'", []),
        ("  user_id: 007", [("a", True)]),
        ("  description: no", [("a", True)]),
        ("  description: Room #4", [("a", False)]),
        ("  categories: Site>Room #4", [("a", True)]),
        ("  level: member\n  level: manager", [("a", True)]),
        ("# - name: b\n  state: absent", [("a", True)]),
    ],
)
def test_a_value_that_yaml_changes_is_laid_to_its_partner(lines, file_mistakes):
    found = yaml_text.file_mistakes(f"partner_access_partners:\n- name: a\n{lines}\n")
    assert [(file_mistake.partner, file_mistake.is_grave) for file_mistake in found] == file_mistakes
