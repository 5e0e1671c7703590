"""partner_access_file, as people, Windows and spreadsheets save it."""

import json

from ..support.kaltura import BIOLOGY, CHEMISTRY, acme
from ..support.sheets import CSV, YAML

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


def test_every_way_of_saving_gives_the_clean_result(ansible, tmp_path):
    clean = json.dumps({"partner_access_partners": [entry | {"expiry": "2031-06-30"} for entry in CLEAN]})
    (tmp_path / "clean.yml").write_text(clean.replace('"description":', '"description": !unsafe'))
    ansible.run("mediaops.kaltura.onboard", "-e", "@clean.yml")
    for name, content in SAVED.items():
        (tmp_path / name).write_bytes(content)
        results = ansible.role(file=name).partners
        assert {key: (each["changes"], each["error"]) for key, each in results.items()} == {
            "007": ([], None),
            "no": ([], None),
        }, name


def test_a_sheet_through_the_playbook_stays_text(kaltura, ansible):
    (ansible.directory / "partners.csv").write_bytes(SAVED["windows.csv"])
    assert list(ansible.run("mediaops.kaltura.onboard", partner_access_file="partners.csv").partners) == ["007", "no"]
    assert [token for token in kaltura.tokens() if token["description"].startswith("Müller {{ 7 * 7 }}\n")]


def test_a_mistake_names_its_place_before_any_request(ansible, proxy, tmp_path):
    (tmp_path / "p.csv").write_text(CSV.replace("Contributor", "boss"))
    assert 'Row 3, column level ("no")' in ansible.role(file="p.csv", fails=True).failure
    assert proxy.seen == []
