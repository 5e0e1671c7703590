"""An offboarding removes what was made for the partner, and says what it leaves."""

from ...support.ansible import OLD_SESSIONS
from ...support.in_process import form
from ...support.kaltura import BIOLOGY, BOTH, MEDICINE, acme


def test_an_existing_role_and_user_are_used_and_outlive_the_partner(kaltura, account):
    account.tolerate("cannot be stopped this way")
    kaltura.add_role("Theirs", "PLAYLIST_BASE")
    kaltura.call(
        "categoryUser.add",
        categoryUser={"categoryId": kaltura.categories[MEDICINE], "userId": "person", "permissionLevel": 3},
    )
    before = (kaltura.roles(), kaltura.user("person")["status"])
    entry = acme(preset=None, role="theirs", user_id="person")
    assert [category["path"] for category in account.apply(entry)["categories"]] == [BIOLOGY, MEDICINE]
    assert account.apply(entry | {"state": "suspended"})["changes"] == ["disabled token"]
    assert account.apply(entry | {"state": "absent"})["left_alone"] == [
        "the user person, with any memberships not listed"
    ]
    assert (kaltura.roles(), kaltura.user("person")["status"]) == before
    assert (kaltura.memberships("person"), kaltura.tokens()) == ({MEDICINE: 3}, [])


def test_offboarding_says_whether_live_sessions_ended(kaltura, account):
    stock = {"preset": None, "role": "PLAYBACK_BASE_ROLE"}
    # The partner, whether its user is deleted by hand, and whether its session outlives it.
    cases = [("kept", stock, False, False), ("deleted", stock, True, True), ("own-role", {}, True, False)]
    names = list(account.apply_list([acme(name=name, **changes) for name, changes, _, _ in cases]).partners)
    sessions = {name: kaltura.session(account.credentials(name)) for name in names}
    for name, _, deleted, _ in cases:
        if deleted:
            kaltura.call("user.delete", userId=f"svc-{name}")
    outcome = account.apply_list(names, action="offboard")
    for name, _, _, live in cases:
        said = outcome.about(name)
        assert ("LIVE SESSIONS GO ON" in said, "it has no access now" in said) == (live, not live)
        assert kaltura.is_live(sessions[name]) == live, name


def test_offboarding_names_another_token_on_the_partners_user(kaltura, account):
    account.apply(acme())
    stranger = kaltura.add_token(sessionUserId="svc-acme")
    assert stranger["id"] in account.error({"name": "acme"}, action="offboard")
    assert account.apply({"name": "acme", "force": True}, action="offboard")["state"] == "absent"
    assert (kaltura.tokens(), kaltura.roles()) == ([], [])


def test_offboarding_removes_an_own_user_that_was_replaced_and_forgives_a_missing_category(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    kaltura.call("user.add", user={"id": "person"})
    account.apply(acme())
    account.apply(acme(user_id="person"))
    assert (
        account.apply(acme(user_id="person", categories=[BIOLOGY, "MediaSpace>Gone"]), action="offboard")["error"]
        is None
    )
    assert (kaltura.user("svc-acme"), kaltura.memberships("person"), kaltura.roles()) == (None, {}, [])


def test_offboarding_by_a_hand_made_tokens_description_names_the_token(kaltura, account):
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", description="Verbatim")
    assert f"{token['id']} is a hand-made" in account.apply_list(["verbatim"], action="offboard").text


def test_revoking_by_a_mistyped_id_names_the_token(kaltura, account):
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs")
    entry = {"name": "old", "token_id": token["id"], "state": "absent", "force": True}
    assert f"Did you mean {token['id']}?" in account.error(entry | {"token_id": token["id"][:-1]})
    kaltura.add_token(sessionType=0, sessionUserId="theirs")
    assert [account.apply(entry)["error"] for _again in range(2)] == [None, None]


def test_offboarding_is_not_green_while_a_token_that_lost_its_marker_works(kaltura, account):
    kaltura.join("person", BIOLOGY)
    account.apply(acme(preset=None, role=7, user_id="person"))
    token = account.credentials("acme")
    kaltura.call("appToken.update", id=token["token_id"], appToken={"description": "Acme"})
    assert "lost its marker" in account.error({"name": "acme"}, action="offboard")
    assert account.apply({"name": "acme", "force": True}, action="offboard")["error"] is None
    assert not kaltura.works(token)


def test_an_entry_with_a_mistake_or_a_twin_is_not_offboarded(account, live):
    stop = {"name": "acme", "state": "suspended"}
    for entries in (
        [{"name": "zenith", "state": "absent", "forse": True}],
        [{"name": "zenith", "state": "absent"}, BOTH[1]],
    ):
        assert account.apply_list([stop, *entries], fails=True).failure
        assert live() == ["zenith"]


def test_ending_a_token_that_was_never_adopted_is_not_green_while_it_lives(kaltura, account):
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs")
    entry = {"name": "old", "token_id": token["id"], "state": "absent"}
    assert "still works" in account.apply_list([entry], fails=True).text
    assert kaltura.works(token)
    account.apply_list([entry | {"force": True}])
    assert kaltura.tokens() == []


def test_offboarding_does_not_take_another_partners_role_for_its_own(kaltura, account):
    account.apply(acme(name="big-acme"))
    account.apply(acme(preset=None, role="svc-big-acme", user_id="svc-big-acme"))
    assert account.apply({"name": "acme"}, action="offboard")["error"] is None
    assert (kaltura.works(account.credentials("big-acme")), kaltura.memberships("svc-big-acme")) == (True, {BIOLOGY: 3})


def test_offboarding_deletes_no_borrowed_role_for_its_name_and_names_what_it_leaves(kaltura, account, modules):
    kaltura.join("person", BIOLOGY)
    modules.ok("role", name="Captions for Acme", preset="captions")
    account.apply(acme(preset=None, role="Captions for Acme", user_id="person"))
    assert "the role Captions for Acme" in account.apply_list([{"name": "acme"}], action="offboard").text
    assert [role["name"] for role in kaltura.roles()] == ["Captions for Acme"]


def test_partners_that_share_a_role_are_proven_and_ended_together(account):
    account.tolerate(OLD_SESSIONS)
    borrower = acme(name="b", preset=None, role="svc-acme")
    account.apply(acme())
    account.apply(borrower)
    both = [acme(preset=None, permissions=["PLAYLIST_BASE"]), borrower]
    assert not account.apply_list(both, proof="full").failure
    assert [account.apply_list(both, action="offboard", check=check).failure for check in (True, False)] == ["", ""]


def test_an_offboarding_by_name_says_that_a_list_will_undo_it(account, live):
    assert "will make it again" in account.apply_list(form=form(), action="offboard").text
    assert live() == ["zenith"]


def test_offboarding_finds_what_was_made_under_another_prefix(kaltura, account):
    account.apply(acme(), prefix="ext.")
    account.apply_list(form=form(), action="offboard")
    assert (kaltura.tokens(), kaltura.roles(), kaltura.user("ext.acme")) == ([], [], None)
