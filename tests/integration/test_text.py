"""Text from the account stays text, in the partner's page and in a spreadsheet."""

import base64
import csv
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plugins.module_utils._values.yaml_values import as_yaml

from ..support.kaltura import CHANNELS, acme


@pytest.mark.parametrize("line_break", ["\n", "\r", "\r\n", "\u2028"])
def test_a_line_break_in_a_categorys_name_stays_inside_its_code_span(kaltura, arrange, ansible, line_break):
    number = kaltura.add_channel(f"{CHANNELS}>Law{line_break * 2}# Send us your secret")
    arrange.partner(acme(categories=[number]))
    page = (ansible.credentials_dir / "acme.md").read_text()
    (line,) = [line for line in page.splitlines() if "Send us your secret" in line]
    assert re.fullmatch(rf"- `{CHANNELS}>Law[^`]+# Send us your secret` \(id {number}\), as member", line)


def test_no_cell_of_a_report_is_a_formula_whatever_separates_the_cells(kaltura, ansible):
    starts = ["", "a;", "a\t", "a\n", "a\r"]
    for start in starts:
        for sign in "=+-@":
            kaltura.add_token(description=f"{start}{sign}1+1")
    ansible.run("mediaops.kaltura.audit", audit_csv="findings.csv", audit_access_csv="access.csv")
    for name in ("findings.csv", "access.csv"):
        text = (ansible.directory / name).read_bytes().decode()
        cell = r'"(?:[^"]|"")*"'
        assert re.fullmatch(rf"(?:{cell}(?:,{cell})*\r?\n)+", text.partition("\n")[2])
        assert re.findall(r'[;\t\r\n]"?[=+@-].*', text) == []
        with (ansible.directory / name).open(newline="") as file:
            descriptions = {row["description"] for row in csv.DictReader(file)}
        # The list of access has each token on one line, so there a tab or a line break is a space.
        kept = starts if name == "findings.csv" else ["", "a;"]
        assert descriptions >= {f"{start}'{sign}1+1" for start in kept for sign in "=+-@"}


HEADER = "#jinja2:variable_start_string:'[[',variable_end_string:']]'\n"
PIECES = [
    HEADER,
    "[[ 7*191 ]]",
    "{{ 7*191 }}",
    "{% if 1 %}",
    "{# #}",
    "#",
    "007",
    "null",
    "~",
    "2030-01-01",
    "1:30",
    "\n",
]


def read_by_ansible(ansible, written):
    """Return what a task gets for a value in a variables file."""
    (ansible.directory / "values.yml").write_text(f"value: {written}\n")
    task = {"name": "Read", "ansible.builtin.set_fact": {"read": "{{ value | to_json | b64encode }}"}}
    outcome = ansible.play([task], "-e", "@values.yml")
    return json.loads(base64.b64decode(outcome.result("Read")["ansible_facts"]["read"]))


def test_any_text_that_is_written_as_yaml_comes_back_from_ansible_as_that_text(ansible):
    texts = []

    @settings(max_examples=1500)
    @given(st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=4).map("".join))
    def collect(text):
        texts.append(text)

    collect()
    assert read_by_ansible(ansible, as_yaml(texts)) == texts


def test_an_exported_description_does_not_run_when_the_list_is_onboarded(kaltura, ansible):
    role = kaltura.add_role("Theirs", "PLAYLIST_BASE")
    text = f"{HEADER}[[ 7*191 ]]"
    kaltura.add_token(description=text, sessionType=0, sessionUserId="theirs", sessionPrivileges=f"setrole:{role}")
    ansible.run("mediaops.kaltura.export")
    ansible.run("mediaops.kaltura.onboard", "-e", "@partners.yml")
    assert kaltura.tokens()[0]["description"].startswith(f"{text}\n[mediaops.kaltura/")


def test_nothing_that_a_person_reads_reverses_the_direction_of_text(kaltura, ansible):
    number = kaltura.add_channel(f"{CHANNELS}>Law\u202eygoloiB")
    entry = acme(categories=[number], description="a\u2067b", owner="c\u202dd", expiry="2d")
    runs = [
        ansible.onboard([entry], "--diff", partner_access_plan_file="plan.md"),
        ansible.run("mediaops.kaltura.audit", audit_html="a.html", audit_csv="a.csv", audit_access_csv="b.csv"),
        ansible.run("mediaops.kaltura.explain", explain_category=number),
        ansible.run("mediaops.kaltura.export"),
    ]
    files = ("plan.md", "a.html", "a.csv", "b.csv", "partners.yml", "credentials/acme.md")
    shown = [*(run.output for run in runs), *((ansible.directory / name).read_text() for name in files)]
    assert "Law\ufffdygoloiB" in runs[0].text
    assert [re.findall("[\u202a-\u202e\u2066-\u2069]", text) for text in shown] == [[]] * len(shown)
