"""partner_access_file, through a playbook."""

from ..support.sheets import CSV, SAVED


def test_a_sheet_through_the_playbook_stays_text(kaltura, ansible):
    (ansible.directory / "partners.csv").write_bytes(SAVED["windows.csv"])
    ansible.tolerate("its encoding is a guess")
    assert list(ansible.run("mediaops.kaltura.onboard", partner_access_file="partners.csv").partners) == ["007", "no"]
    assert [token for token in kaltura.tokens() if token["description"].startswith("Müller {{ 7 * 7 }}\n")]


def test_a_mistake_names_its_place_before_any_request(ansible, proxy, tmp_path):
    (tmp_path / "p.csv").write_text(CSV.replace("Contributor", "boss"))
    assert 'Row 3, column level ("no")' in ansible.role(file="p.csv", fails=True).failure
    assert proxy.seen == []
