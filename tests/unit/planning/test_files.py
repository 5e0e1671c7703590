"""A list in a file, as people, Windows and spreadsheets save it."""

from ...support.kaltura import BIOLOGY, CHEMISTRY, acme
from ...support.sheets import SAVED

CLEAN = [
    acme(
        name="007", description="Müller {{ 7 * 7 }}", preset=["captions", "download"], categories=[BIOLOGY, CHEMISTRY]
    ),
    acme(name="no", preset="upload", level="contributor"),
]


def test_every_way_of_saving_gives_the_clean_result(account, tmp_path):
    account.apply_list([entry | {"expiry": "2031-06-30"} for entry in CLEAN])
    for name, content in SAVED.items():
        (tmp_path / name).write_bytes(content)
        results = account.apply_list(file=name, warns=['it has "Müller"'] * name.startswith("windows")).partners
        assert {key: (each["changes"], each["error"]) for key, each in results.items()} == {
            "007": ([], None),
            "no": ([], None),
        }, name


def test_a_spreadsheet_has_one_on_each_line_of_a_cell(account):
    cell = f"can caption: {BIOLOGY}\ncannot see: {CHEMISTRY}"
    sheet = f'Name,Preset,Categories,Expiry,Expect\nacme,captions,"{BIOLOGY}\n{CHEMISTRY}",1y,"{cell}"\n'
    (account.directory / "partners.csv").write_text(sheet)
    outcome = account.apply_list(file="partners.csv", check=True, fails=True)
    assert outcome.line("acme", "expect") == f"cannot see {CHEMISTRY} WOULD FAIL: svc-acme is a member of {CHEMISTRY}"
