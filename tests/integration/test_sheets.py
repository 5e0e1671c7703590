"""partner_access_file, as people, Windows and spreadsheets save it."""

import pytest

from ..support.direct import TaskFailed
from ..support.kaltura import BIOLOGY, CHEMISTRY, acme

CSV = (
    "name,description,preset,categories,level,expiry\n"
    f'007,Müller {{{{ 7 * 7 }}}},"captions, download","{BIOLOGY}\n{CHEMISTRY}",,30/06/2031\n'
    f"no,,upload,{BIOLOGY},Contributor,30 June 2031\n"
)
YAML = f"""\
partner_access_defaults: {{expiry: 2031-06-30}}
partner_access_partners:
  - name: 007
    description: Müller {{{{ 7 * 7 }}}}
    preset: [captions, download]
    categories: ["{BIOLOGY}", "{CHEMISTRY}"]
  - {{name: no, preset: upload, categories: "{BIOLOGY}", level: contributor}}
"""
CLEAN = [
    acme(
        name="007", description="Müller {{ 7 * 7 }}", preset=["captions", "download"], categories=[BIOLOGY, CHEMISTRY]
    ),
    acme(name="no", preset="upload", level="contributor"),
]
SEMICOLONS = CSV.replace(",", ";").replace("captions; d", "captions, d")
SAVED = {
    "plain.csv": CSV.encode(),
    "marked.csv": CSV.replace("\n", "\r\n").encode("utf-8-sig"),
    "tabs.txt": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "unmarked.txt": CSV.encode("utf-16-le"),
    "windows.csv": f"sep=;\n{SEMICOLONS}".encode("cp1252"),
    "titled.csv": f"Our vendors,,,\n\n{CSV.replace('name,desc', ' Name ,DESC')},,,,,\n\n".encode(),
    "plain.yml": YAML.encode(),
    "windows.yml": YAML.replace("\n", "\r\n").encode("cp1252"),
    "wide.yaml": YAML.encode("utf-16"),
}


def test_every_way_of_saving_gives_the_clean_result(direct, tmp_path):
    assert not direct.partners([entry | {"expiry": "2031-06-30"} for entry in CLEAN])["failure"]
    for name, content in SAVED.items():
        (tmp_path / name).write_bytes(content)
        results = direct.partners(file=name)["results"]
        assert {key: (each["changes"], each["error"]) for key, each in results.items()} == {
            "007": ([], None),
            "no": ([], None),
        }, name


def test_a_sheet_through_the_playbook_stays_text(kaltura, ansible):
    (ansible.directory / "partners.csv").write_bytes(SAVED["windows.csv"])
    assert list(ansible.run("mediaops.kaltura.onboard", partner_access_file="partners.csv").partners) == ["007", "no"]
    assert [token for token in kaltura.tokens() if token["description"].startswith("Müller {{ 7 * 7 }}\n")]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("p.csv", CSV.replace("level", "allowed_ip"), 'the column "allowed_ip" is unknown. Did you mean "allowed_ips"'),
        ("p.csv", CSV.replace("level", "Expiry"), "expiry stands twice"),
        ("p.csv", CSV.replace("Contributor", "boss"), 'Row 3, column level ("no")'),
        ("p.csv", "Title\n" + CSV.replace("30/06", "03/06"), 'Row 3, column expiry ("007")'),
        ("p.csv", CSV.replace('"captions, download"', "captions, download"), "Cell 7 has no heading"),
        ("p.csv", CSV.replace(f'{CHEMISTRY}"', CHEMISTRY), "quotation marks"),
        ("p.csv", CSV.partition("\n")[2], 'a column "name"'),
        ("p.csv", CSV.partition("\n")[0], "no partner below"),
        ("p.csv", "name,preset\na,upload\n" + CSV, "Rows 1 and 3 have different headings"),
        ("p.csv", "a,upload,1y\n" + CSV, "Row 1 stands above the headings"),
        ("p.csv", "a,,,suspended\nname,preset,expiry,state\nb,,,absent\n", "Row 1 stands above the headings"),
        ("p.csv", "a,,,TRUE\nname,preset,expiry,hold\nb,,,TRUE\n", "Row 1 stands above the headings"),
        ("p.csv", "beta\nName\ngamma\n", "Row 1 stands above the headings"),
        ("p.csv", "name,expiry\na,46568\n", "a spreadsheet's number for a date"),
        ("p.yml", "- {name: a, children: true}", "children belongs on a category"),
        ("p.csv", "PK\x03\x04", "Save it as CSV"),
        ("p.csv", "x" * 5_000_001, "larger than 5 MB"),
        ("p.yml", YAML + "allowed_ips: [192.0.2.1]\n", "Indent it under its partner"),
        ("p.yml", YAML.replace("    preset", "\tpreset"), "Line 5"),
        ("p.yml", YAML.replace("    preset", "    name: b\n    preset"), '"name" stands twice'),
        ("p.yml", "- name: a\n  categories:\n    - A>Course #1\n", "Quote it"),
        ("p.yml", "&a [*a]", "too deep"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_names_its_place_before_any_request(direct, proxy, tmp_path, name, content, words):
    (tmp_path / name).write_text(content)
    with pytest.raises(TaskFailed) as failure:
        direct.partners(file=name)
    assert (words in str(failure.value), proxy.seen) == (True, []), str(failure.value)
