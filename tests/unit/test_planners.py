"""What each planner makes of its intent: the steps, the changes and the notes."""

import pytest

from plugins.module_utils._partners.notes import NoteCode
from plugins.module_utils._resources.changes import ChangeKind

from ..support.in_process import form
from ..support.kaltura import BIOLOGY, CHEMISTRY, acme

BARE = {"name": "acme"}


@pytest.fixture
def before(account):
    """The result of onboarding acme."""
    return account.apply(acme())


def test_define_makes_a_role_a_user_and_a_token_and_planning_writes_none(account):
    plan = account.plan(acme())
    assert plan.steps == ["roles", "users", "tokens"]
    assert plan.kinds == {
        ChangeKind.ROLE_CREATED,
        ChangeKind.USER_CREATED,
        ChangeKind.CATEGORY_JOINED,
        ChangeKind.TOKEN_CREATED,
    }
    assert (account.kaltura.roles(), account.kaltura.user("svc-acme"), account.kaltura.tokens()) == ([], None, [])


@pytest.mark.parametrize(
    ("changes", "step", "kinds"),
    [
        ({"actions": ["thumbAsset.list"]}, "roles", {ChangeKind.ROLE_CHANGED}),
        ({"categories": [CHEMISTRY]}, "users", {ChangeKind.CATEGORY_JOINED, ChangeKind.CATEGORY_LEFT}),
        ({"level": "manager"}, "users", {ChangeKind.LEVEL_CHANGED}),
        ({"expiry": "2y"}, "tokens", {ChangeKind.TOKEN_CHANGED}),
    ],
)
def test_define_touches_only_what_differs(account, before, changes, step, kinds):
    plan = account.plan(acme(**changes))
    assert (plan.steps, plan.kinds) == ([step], kinds)


def test_define_holds_only_what_both_entries_allow_while_the_token_changes(account, before):
    plan = account.plan(acme(preset="upload", categories=[CHEMISTRY]))
    assert plan.steps == ["narrow_users", "narrow_roles", "narrow_tokens", "roles", "users"]
    for step in plan.steps[:3]:
        account.take_step(plan, step)
    ks = account.kaltura.session(*account.kaltura.tokens())
    allowed = [call for call in ("media.get", "media.add", "caption_captionasset.add") if account.kaltura.may(ks, call)]
    assert (allowed, account.kaltura.memberships("svc-acme")) == (["media.get"], {})


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"expiry": None}, "expiry"), ({"categories": ["Nowhere"]}, "Nowhere"), ({"user_id": "nobody"}, "was not found")],
)
def test_define_plans_no_step_for_a_partner_that_would_fail_at_a_later_one(account, changes, words):
    plan = account.plan(acme(**changes))
    assert (words in plan.partner.error, plan.steps) == (True, [])


def test_define_gives_a_lent_user_back_when_the_entry_drops_it(account):
    account.kaltura.join("person", CHEMISTRY)
    account.apply(acme(user_id="person"))
    plan = account.plan(acme())
    account.carry_out(plan)
    assert (ChangeKind.CATEGORY_LEFT in plan.kinds, account.kaltura.memberships("person")) == (True, {CHEMISTRY: 3})


@pytest.mark.parametrize(
    "entry",
    [
        acme(level="manager", allowed_ips=["127.0.0.1"], list_all=False, privileges=["appid:x"], hash_type="SHA1"),
        acme(strict=True, session_duration="1h"),
        acme(preset="recordings", without_actions=["user.list"]),
        acme(categories=None, entitlements="ignored"),
        acme(state="suspended"),
    ],
    ids=["limits", "strict", "admin", "unconfined", "suspended"],
)
def test_amend_leaves_all_that_the_form_does_not_name(account, entry):
    account.apply(entry)
    account.apply(form=form(description="Acme Inc."))
    assert account.kaltura.tokens()[0]["description"].startswith("Acme Inc.")
    assert account.plan(entry).steps == []


def test_amend_takes_away_what_came_with_the_old_preset_and_keeps_the_rest(account):
    account.apply(acme(privileges=["appid:x"]))
    line = account.apply(form=form(preset="playback"))["privileges"].split(",")
    assert {"edit:*", "sview:*", "appid:x"}.intersection(line) == {"sview:*", "appid:x"}


def test_amend_keeps_a_partner_strict_under_a_new_preset(account):
    account.apply(acme(strict=True))
    account.apply(form=form(preset="analytics"))
    assert account.plan(acme(strict=True, preset="analytics")).steps == []


def test_amend_keeps_the_level_in_a_category_that_stays(account):
    account.apply(acme(level="manager"))
    account.apply(form=form(categories=f"{BIOLOGY}\n{CHEMISTRY}"))
    assert account.kaltura.memberships("svc-acme") == {BIOLOGY: 0, CHEMISTRY: 3}


@pytest.mark.parametrize(
    "answers",
    [{"level": "manager"}, {"without_actions": "media.get"}, {"strict": "true"}, {"entitlements": "isolated"}],
)
def test_amend_refuses_a_key_without_what_it_applies_to(account, before, answers):
    plan = account.plan(form=form(**answers))
    assert ("as well" in plan.partner.error, plan.steps) == (True, [])


def test_amend_defines_a_partner_that_does_not_exist_with_the_defaults(account):
    account.apply(form=form(preset="captions"), defaults={"categories": [BIOLOGY], "expiry": "1y"})
    assert account.plan(acme()).steps == []


def test_suspend_blocks_the_user_and_disables_the_token_once(account, before):
    plan = account.plan(form=form(state="suspended"))
    assert (plan.steps, plan.kinds) == (
        ["narrow_users", "narrow_tokens"],
        {ChangeKind.USER_BLOCKED, ChangeKind.TOKEN_DISABLED},
    )
    assert NoteCode.LIST_WILL_RESUME in plan.notes
    account.carry_out(plan)
    assert account.plan(form=form(state="suspended")).steps == []


def test_suspend_leaves_a_lent_user_unblocked(account):
    account.kaltura.join("person", CHEMISTRY)
    account.apply(acme(user_id="person"))
    assert account.plan(BARE | {"state": "suspended"}).kinds == {ChangeKind.TOKEN_DISABLED}


def test_suspend_goes_on_although_the_rest_of_the_entry_fails(account, before):
    plan = account.plan(acme(state="suspended", categories=["Nowhere"]))
    assert ("Nowhere" in plan.partner.error, plan.kinds) == (True, {ChangeKind.USER_BLOCKED, ChangeKind.TOKEN_DISABLED})


def test_a_hold_outlasts_the_list_until_it_is_lifted(account, before):
    account.apply(form=form(hold="true"))
    assert account.plan(acme()).steps == []
    assert "on hold" in account.plan(form=form(state="present")).partner.error
    plan = account.plan(acme(hold=False))
    assert (
        {ChangeKind.USER_UNBLOCKED, ChangeKind.TOKEN_ENABLED} <= plan.kinds,
        NoteCode.HOLD_LIFTED in plan.notes,
    ) == (True, True)


@pytest.mark.parametrize(("action", "answers"), [("onboard", {"hold": "true"}), ("rotate", {})])
def test_suspend_and_rotate_fail_on_a_mistyped_name_and_name_the_right_one(account, before, action, answers):
    plan = account.plan(action=action, form=form("acne", **answers))
    assert ('Did you mean "acme"' in plan.partner.error, plan.steps) == (True, [])


def test_rotate_applies_nothing_else_of_the_entry_and_says_so(account, before):
    plan = account.plan(acme(categories=[CHEMISTRY]), action="rotate")
    assert (plan.steps, ChangeKind.TOKEN_ROTATED in plan.kinds, NoteCode.NOT_APPLIED in plan.notes) == (
        ["tokens"],
        True,
        True,
    )
    assert NoteCode.NOT_APPLIED not in account.plan(acme(), action="rotate").notes


def test_rotate_waits_for_a_running_grace_unless_that_is_ended(account, before):
    account.apply("acme", action="rotate")
    waiting = account.plan("acme", action="rotate")
    assert (waiting.steps, NoteCode.STILL_IN_GRACE in waiting.notes) == ([], True)
    newest = account.apply(action="rotate", form=form(grace="0"))["token_id"]
    assert [token["id"] for token in account.kaltura.tokens()] == [newest]


def test_rotate_keeps_a_suspended_partner_suspended(account, before):
    account.apply(acme(state="suspended"))
    rotated = account.apply("acme", action="rotate")
    assert (rotated["state"], rotated["token_id"] != before["token_id"]) == ("suspended", True)


@pytest.mark.parametrize("entry", [acme(rotate_after="90d"), acme(state="absent")], ids=["not due", "absent"])
def test_rotate_passes_over_an_entry(account, before, entry):
    plan = account.plan(entry, action="rotate")
    assert (plan.partner.error, plan.steps) == (None, [])


def test_offboard_revokes_first_and_takes_the_context_off_last(account):
    account.apply(acme(strict=True))
    plan = account.plan("acme", action="offboard")
    assert plan.steps == ["revoke", "narrow_users", "narrow_roles", "users"]
    assert plan.kinds == {
        ChangeKind.TOKEN_REVOKED,
        ChangeKind.CATEGORY_LEFT,
        ChangeKind.USER_DELETED,
        ChangeKind.ROLE_DELETED,
        ChangeKind.CONTEXT_REMOVED,
    }


@pytest.mark.parametrize("steps_taken", range(1, 5))
def test_offboard_finishes_a_run_that_was_cut(account, steps_taken):
    account.apply(acme(strict=True))
    plan, kaltura = account.plan("acme", action="offboard"), account.kaltura
    for step in plan.steps[:steps_taken]:
        account.take_step(plan, step)
    assert account.plan("acme", action="offboard").steps == plan.steps[steps_taken:]
    account.apply("acme", action="offboard")
    assert (kaltura.tokens(), kaltura.roles(), kaltura.user("svc-acme"), kaltura.own_contexts(BIOLOGY)) == (
        [],
        [],
        None,
        [],
    )


def test_offboard_leaves_a_borrowed_role_and_gives_a_lent_user_back(account):
    account.kaltura.add_role("Reader", "PLAYLIST_BASE")
    account.kaltura.join("person", CHEMISTRY)
    account.apply(acme(preset=None, role="Reader", user_id="person"))
    plan = account.plan("acme", action="offboard")
    assert (plan.kinds, NoteCode.LEFT_LENT_USER in plan.notes) == (
        {ChangeKind.TOKEN_REVOKED, ChangeKind.CATEGORY_LEFT},
        True,
    )


def test_offboard_revokes_a_token_that_was_never_adopted_only_by_force(account):
    entry = BARE | {"token_id": account.kaltura.add_token()["id"]}
    assert "never adopted" in account.plan(entry, action="offboard").partner.error
    assert account.plan(entry | {"force": True}, action="offboard").kinds == {ChangeKind.TOKEN_REVOKED}
