"""A list that names its account runs against no other."""

import pytest
import yaml

from ..support.kaltura import acme


@pytest.fixture
def production(kaltura, arrange, ansible, proxy):
    """The credentials of a partner that the lists of these tests do not have."""
    arrange.partner(acme(name="production"))
    proxy.seen.clear()
    return ansible.credentials("production")


def saved(ansible, account):
    content = {"partner_access_account": account, "partner_access_partners": [acme()]}
    (ansible.directory / "list.yml").write_text(yaml.safe_dump(content))
    return "list.yml"


@pytest.mark.parametrize("check", [False, True], ids=["run", "plan"])
def test_a_list_for_another_account_suspends_nobody(kaltura, ansible, proxy, production, check):
    other = kaltura.id + 1
    for source in ({"partners": [acme()], "account": other}, {"file": saved(ansible, other)}):
        failure = ansible.role(**source, unlisted="suspend", check=check, fails=True).failure
        assert (f"is for account {other}" in failure, str(kaltura.id) in failure) == (True, True)
    assert (proxy.writes, kaltura.works(production)) == ([], True)


@pytest.mark.parametrize(
    ("playbook", "answers"), [("offboard", {}), ("rotate", {}), ("onboard", {"partner_hold": True})]
)
def test_nor_does_it_stop_a_namesake(kaltura, ansible, proxy, production, playbook, answers):
    variables = {"partner_name": "production", "partner_access_account": kaltura.id + 1, **answers}
    assert "is for account" in ansible.run(f"mediaops.kaltura.{playbook}", **variables, fails=True).failure
    assert proxy.writes == []


def test_a_variable_does_not_overrule_the_files_account(kaltura, ansible, proxy):
    ansible.role(file=saved(ansible, kaltura.id + 1), account=kaltura.id, fails=True)
    assert proxy.writes == []


def test_the_right_account_runs_as_a_number_or_as_text(kaltura, ansible):
    assert ansible.partner(file=saved(ansible, kaltura.id))["changed"]
    assert not ansible.partner(acme(), account=str(kaltura.id))["changed"]


def test_the_export_names_its_account(kaltura, ansible, production):
    ansible.run("mediaops.kaltura.export", export_file="list.yml")
    assert yaml.safe_load((ansible.directory / "list.yml").read_text())["partner_access_account"] == kaltura.id
