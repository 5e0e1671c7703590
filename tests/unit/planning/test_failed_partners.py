"""A partner that fails its plan is given nothing, but still loses what its entry drops, and is rotated when due."""

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme

GONE = f"{CHANNELS}>Deleted course"


@pytest.fixture(autouse=True)
def _tolerant(account):
    account.tolerate(OLD_SESSIONS)


def may_get_links(kaltura, account):
    return (
        kaltura.refusal("flavorAsset.getUrl", kaltura.session(account.credentials("acme")), id="0_none")
        != "SERVICE_FORBIDDEN"
    )


def test_a_deleted_course_holds_up_neither_the_narrowing_nor_the_rotation(kaltura, account):
    old = account.apply(acme(preset=["captions", "download"]))
    assert may_get_links(kaltura, account)
    entry = acme(preset=["captions", "metadata"], categories=[BIOLOGY, MEDICINE, GONE], rotate_after="now")
    outcome = account.apply_list([entry], fails=True)

    token = account.credentials("acme")
    assert (token["token_id"] != old["token_id"], kaltura.works(token)) == (True, True)
    assert (may_get_links(kaltura, account), "download:*" in outcome.partners["acme"]["privileges"]) == (False, False)
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}
    assert kaltura.refusal("metadata_metadata.update", kaltura.session(token), id=-1) == "SERVICE_FORBIDDEN"
    assert "Deleted course" in outcome.line("acme", "why")
    assert ("download:*" in outcome.line("acme", "LOSES"), "acme.json" in outcome.line("acme", "secret")) == (
        True,
        True,
    )


def test_a_plan_predicts_that_and_a_second_run_changes_nothing(account):
    account.apply(acme(preset=["captions", "download"], session_duration="2h"))
    entry = acme(categories=[GONE], session_duration="1h")
    planned, done, again = (account.apply(entry, fails=True, check=check)["changes"] for check in (True, False, False))
    assert (planned, done, again) == (["changed role", "changed token"], planned, [])


def test_a_misspelt_path_does_not_cost_the_category_that_was_meant(kaltura, account):
    account.apply(acme(categories=[BIOLOGY, CHEMISTRY], level="contributor"))
    outcome = account.apply_list([acme(categories=[f"{CHANNELS}>Biolgy", CHEMISTRY])], fails=True)
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 2, CHEMISTRY: 3}
    assert f"KEEPS {BIOLOGY}" in outcome.line("acme", "note")


def test_a_misspelt_action_does_not_cost_the_call_that_was_meant_but_a_dropped_category_goes(kaltura, account):
    account.apply(acme(actions=["media.delete"], categories=[BIOLOGY, CHEMISTRY]))
    assert "media.delte" in account.error(acme(actions=["media.delte"]))
    assert kaltura.may(kaltura.session(account.credentials("acme")), "media.delete")
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}


def test_every_missing_category_is_named(account):
    error = account.error(acme(categories=[f"{CHANNELS}>Latin", BIOLOGY, f"{CHANNELS}>Greek", 99999999]))
    assert [name for name in ("Latin", "Greek", "99999999") if name not in error] == []


def test_a_failed_partner_is_not_resumed(kaltura, account):
    account.apply(acme(preset=["captions", "download"]))
    account.apply({"name": "acme", "state": "suspended"})
    account.error(acme(categories=[GONE], rotate_after="now"))
    assert [kaltura.works(token) for token in kaltura.tokens()] == [False, False]


def test_a_rotation_waits_if_its_secret_could_not_get_out(kaltura, account):
    account.apply(acme())
    account.error(acme(categories=[GONE], rotate_after="now"), policy={"need_destination": True}, credentials_dir="")
    assert len(kaltura.tokens()) == 1
