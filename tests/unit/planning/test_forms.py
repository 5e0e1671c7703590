"""A form changes what it answers, and nothing else."""

import re

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.in_process import form
from ...support.kaltura import BIOLOGY, BOTH, CHEMISTRY, WIDE, acme

EMPTY_FORM = {
    f"partner_{key}": "" for key in ("preset", "actions", "categories", "level", "expiry", "allowed_ips", "state")
}


def line(kaltura):
    (token,) = kaltura.tokens()
    return token["sessionPrivileges"].replace(f"setrole:{kaltura.roles()[0]['id']}", "ROLE")


@pytest.mark.parametrize("state", ["present", "suspended"])
def test_an_empty_form_changes_nothing_whatever_the_defaults(account, state):
    limits = {
        "allowed_ips": ["127.0.0.1"],
        "list_all": False,
        "session_duration": "1h",
        "privileges": ["actionslimit:900"],
    }
    account.apply(acme(**limits, state=state, hash_type="SHA512", level="contributor"))
    wide = {"preset": "content_manager", "entitlements": "ignored", "expiry": "never"}
    result = account.apply(form=EMPTY_FORM | {"partner_name": "acme"}, defaults=wide)
    assert (result["changes"], result["error"], result["state"]) == ([], None, state)


def test_a_form_changes_only_what_it_answers(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    account.apply(acme(allowed_ips=["127.0.0.1"]))
    account.apply(form=EMPTY_FORM | {"partner_name": "acme", "partner_preset": "read_only"})
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}
    assert (
        account.apply(form=EMPTY_FORM | {"partner_name": "acme", "partner_categories": CHEMISTRY})["write_actions"]
        == []
    )
    assert kaltura.memberships("svc-acme") == {CHEMISTRY: 3}
    assert line(kaltura) == "list:*,ROLE,enableentitlement,privacycontext:MediaSpace,iprestrict:127.0.0.1"


def test_a_form_picks_one_partner_from_a_list_and_an_empty_name_picks_none(kaltura, account):
    both = [acme(), acme(name="other")]
    account.apply_list(both)
    nobody = account.apply_list(both, action="offboard", form={"partner_name": " "}, fails=True)
    assert "partner_name is missing or empty" in nobody.failure
    account.apply_list(both, action="offboard", form={"partner_name": "acme"})
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-other"]


def test_a_form_neither_raises_a_level_nor_resumes_nor_drops_the_presets_privilege(kaltura, account):
    token_id = account.apply(acme())["token_id"]
    name = {"partner_name": "acme"}
    assert not account.apply(form=name | {"partner_categories": BIOLOGY}, defaults={"level": "manager"})["changed"]
    assert "without categories" in account.error(form=name | {"partner_level": "member"})
    assert account.apply(form=name | {"partner_privileges": "app:x"})["privileges"].endswith("app:x,edit:*")
    kaltura.call("user.update", userId="svc-acme", user={"status": 0})
    assert account.apply(form=name | {"partner_description": "New"})["state"] == "suspended"
    kaltura.call("user.update", userId="svc-acme", user={"status": 1})
    run_out = re.sub(r'"resume":\d+', '"resume":1700000000', kaltura.tokens()[0]["description"])
    kaltura.call("appToken.update", id=token_id, appToken={"description": run_out})
    assert account.apply(form=name | {"partner_expiry": "2y"})["state"] == "suspended"


def test_a_form_that_suspends_and_rotates_does_both(account, live):
    answers = {"partner_state": "suspended", "partner_rotate_after": "now", "partner_grace": "0"}
    for answered in (answers, {"partner_state": "present"}):
        assert account.apply(form=form() | answered)["error"] is None
    assert live() == ["zenith"]


def test_a_form_neither_ignores_without_actions_nor_undoes_it_in_silence(account):
    account.apply(acme(without_actions=["captionAsset.add"]))
    assert "Give the preset" in account.error(form=form(without_actions="media.list"))
    assert "It GAINS captionAsset.add" in account.apply_list(form=form(preset="captions")).text


def test_lifting_a_hold_takes_nothing_from_the_defaults(kaltura, account):
    actions = account.apply(acme(preset="read_only"))["actions"]
    results = [account.apply({"name": "acme", "hold": hold}, defaults=WIDE) for hold in (True, False)]
    assert (results[1]["state"], results[1]["actions"]) == ("present", actions)
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}


def test_a_setting_that_does_nothing_in_this_run_is_said(account, live):
    summary = account.apply_list(form={"partner_name": "acme", "partner_grace": 0}, fail_on_drift=True).text
    assert "no other was checked" in account.apply_list(BOTH, form={"partner_name": "acme"}, unlisted="fail").text
    assert ("NOT ROTATED" in summary, "only acts with --check" in summary) == (True, True)


def test_a_forms_empty_answers_change_nothing(kaltura, account):
    account.apply(acme(level="contributor"))
    account.apply({"name": "acme", "state": "suspended"})
    empty = {"level": "", "state": ""}
    account.apply_list(form=form(**empty, categories=f"{BIOLOGY}\n{CHEMISTRY}"))
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 2, CHEMISTRY: 3}
    assert account.apply_list([acme(level="contributor")], form=form(**empty)).partners["acme"]["state"] == "suspended"
    assert not kaltura.works(account.credentials("acme"))
