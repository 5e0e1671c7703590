"""A portal, whose holder names the viewer of each session."""

from ...support.in_process import form
from ...support.kaltura import BIOLOGY, MEDICINE, acme

PORTAL = acme(preset="playback", categories=None, privacy_context="MediaSpace", leave_open=["user_id"])


def test_each_session_reaches_what_its_viewer_may(kaltura, account):
    kaltura.join("student", BIOLOGY)
    entries = [kaltura.add_entry(path) for path in (BIOLOGY, MEDICINE)]
    outcome = account.apply_list([PORTAL])
    for viewer, reached in (("student", [True, False]), ("lecturer", [True, True])):
        ks = kaltura.session(account.credentials("acme"), userId=viewer)
        assert [kaltura.gets(ks, entry) for entry in entries] == reached
    assert ("any user, owners included" in outcome.about("acme"), kaltura.user("svc-acme")) == (True, None)
    assert not account.apply(PORTAL)["changed"]


def test_it_is_rotated_held_and_ended_like_any_other(kaltura, account):
    account.tolerate("live ones cannot be stopped")
    first = account.apply(PORTAL)["token_id"]
    assert account.apply_list([], action="rotate", form=form(grace="0")).partners["acme"]["token_id"] != first
    assert "LIVE ONES GO ON" in account.apply_list([], form=form(hold=True)).about("acme")
    account.apply({"name": "acme", "state": "absent"})
    assert kaltura.tokens() == []


def test_a_policy_must_list_its_caveat(account):
    assert "any_user" in account.error(PORTAL, policy={"max_expiry": "2y"})
    caveats = ["any_user", "download_sessions", "open_content", "anonymous_access"]
    assert account.apply(PORTAL, policy={"caveats": caveats})["changed"]


def test_its_role_is_still_held_to_the_restriction(kaltura, account):
    role = kaltura.add_role("Wide", "*")
    assert "defeat the restriction" in account.error(
        {key: PORTAL[key] for key in PORTAL if key != "preset"} | {"role": role}
    )
