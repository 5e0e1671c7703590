"""Text from the account stays text, in the partner's page and in a spreadsheet."""

import csv
import re

import pytest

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
