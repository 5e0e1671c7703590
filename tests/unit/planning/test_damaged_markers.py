"""A marker that is damaged, or from a newer release, fails its own partner and holds up no stop."""

import pytest

from ...support.in_process import form
from ...support.kaltura import BIOLOGY, acme

MARKERS = {
    "newer": '[mediaops.kaltura/99 {"name":"zenith","made":true}]',
    "null": '[mediaops.kaltura/1 {"name":"zenith","limits":null}]',
    "date": '[mediaops.kaltura/1 {"name":"zenith","resume":"2030-01-01"}]',
    "cut": '[mediaops.kaltura/1 {"name":"zenith","limits":["priv',
}


@pytest.fixture(params=MARKERS.values(), ids=MARKERS)
def damaged(request, kaltura, account, live):
    """The token of zenith has such a marker. Returns its id."""
    token_id = account.credentials("zenith")["token_id"]
    kaltura.call("appToken.update", id=token_id, appToken={"description": request.param})
    return token_id


def test_it_fails_its_own_partner_while_another_is_suspended(account, live, damaged):
    outcome = account.apply_list([acme(state="suspended"), acme(name="zenith")], fails=True)
    assert (list(outcome.errors), live()) == (["zenith"], ["zenith"])
    assert f"Its token {damaged} cannot be changed, because its marker" in outcome.errors["zenith"]


def test_its_partners_user_is_blocked_all_the_same(kaltura, account, live, damaged):
    before = kaltura.call("appToken.get", id=damaged)["description"]
    outcome = account.apply_list(form=form("zenith", hold=True), fails=True)
    assert (outcome.line("zenith", "did"), live()) == ("blocked user", ["acme"])
    assert kaltura.call("appToken.get", id=damaged)["description"] == before


def test_its_partner_is_offboarded_all_the_same(kaltura, account, live, damaged):
    account.apply("zenith", action="offboard")
    assert (live(), len(kaltura.tokens()), kaltura.user("svc-zenith")) == (["acme"], 1, None)


def test_it_is_a_finding_and_the_token_is_still_listed(modules, damaged):
    findings = modules.ok("kaltura_audit_info")["findings"]
    assert [each["token_id"] for each in findings if each["code"] == "marker_unreadable"] == [damaged]
    listed = modules.ok("kaltura_app_token_info")
    assert (len(listed["tokens"]), "its marker" in listed["warnings"][0]) == (2, True)


def test_a_user_whose_marker_is_damaged_is_still_blocked(kaltura, account, live):
    ks = kaltura.session(account.credentials("acme"))
    kaltura.call("user.update", userId="svc-acme", user={"description": '[mediaops.kaltura/1 {"made":"yes"}]'})
    account.apply_list(form=form(hold=True))
    assert not kaltura.is_live(ks)


def test_a_damaged_record_of_a_loan_is_said_and_the_token_is_revoked(kaltura, account):
    kaltura.call("user.add", user={"id": "person"})
    account.apply(acme(user_id="person"))
    (record,) = [row for row in kaltura.own_permissions() if '"lent"' in row["description"]]
    damage = {"description": record["description"].replace('["member"]', "7")}
    kaltura.call("permission.update", permissionName=record["name"], permission=damage)
    assert "marker_unreadable" in [each["code"] for each in account.modules.ok("kaltura_audit_info")["findings"]]
    assert 'records what "person" was lent' in account.error("acme", action="offboard")
    assert (kaltura.tokens(), kaltura.memberships("person")) == ([], {BIOLOGY: 3})


def test_a_fault_in_planning_one_partner_holds_up_no_other(account, live, monkeypatch):
    monkeypatch.setattr("plugins.module_utils._partners.planners.define.plan", lambda *_: None + 1)
    outcome = account.apply_list([{"name": "acme", "hold": True}, acme(name="zenith")], fails=True)
    assert ("unexpected TypeError" in outcome.errors["zenith"], live()) == (True, ["zenith"])
