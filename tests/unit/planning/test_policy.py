"""What a policy lets through, and the ways round it that it closes."""

import pytest

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme, variants
from ...support.keys import new_public_key
from ...support.policies import KEYS, POLICY


@pytest.fixture(scope="module")
def keys():
    return [new_public_key(), new_public_key()]


def test_what_fits_passes_however_it_was_granted(kaltura, account, modules):
    kaltura.add_channel(f"{BIOLOGY}>Lab")
    modules.ok("role", name="Ready", preset="read_only")
    partners = [
        acme(preset=["captions", "download"], actions=["scheduleEvent.list"], categories=[f"{BIOLOGY}>Lab"]),
        acme(name="exact", preset=None, actions=["media.get"], entitlements="isolated", level="contributor"),
        acme(name="lent", preset=None, role="Ready", allowed_ips=["127.0.0.1"], privileges=["appid:x"]),
    ]
    assert not account.apply_list(partners, policy=POLICY).failure
    assert not modules.ok("kaltura_audit_info", policy=POLICY)["findings"]


def test_an_admin_session_goes_with_its_own_presets_writes(account):
    account.tolerate(OLD_SESSIONS)
    policy = {"presets": ["recordings", "content_manager"]}
    assert account.apply(acme(preset="recordings"), policy=policy)["session_type"] == "admin"
    assert "no ADMIN session" in account.error(acme(preset=["recordings", "content_manager"]), policy=policy)
    assert (
        account.apply(form={"partner_name": "acme", "partner_preset": "content_manager"}, policy=policy)["session_type"]
        == "user"
    )


def test_a_partner_outside_the_policy_can_be_narrowed_and_ended_but_gains_nothing(kaltura, account, modules):
    wide = acme(preset="content_manager", categories=[BIOLOGY, MEDICINE], expiry="5y")
    account.apply(wide)
    (finding,) = modules.ok("kaltura_audit_info", policy=POLICY)["findings"]
    assert (finding["code"], "max_expiry" in finding["message"]) == ("outside_policy", True)

    def form(action="onboard", **answers):
        flat = {f"partner_{key}": value for key, value in ({"name": "acme"} | answers).items()}
        return account.apply(form=flat, action=action, policy=POLICY, fails=None)["error"]

    assert [form(), form(categories=MEDICINE), form(expiry="4y"), form("rotate", grace=0)] == [None] * 4
    assert all("Outside the policy" in error for error in (form(categories=CHEMISTRY), form(expiry="6y")))
    assert (form(state="suspended"), "Outside the policy" in form(state="present")) == (None, True)
    stranger = kaltura.add_token(sessionUserId="svc-acme")
    assert stranger["id"] in form("offboard", force=True)
    assert [token["id"] for token in kaltura.tokens()] == [stranger["id"]]


def test_a_narrowing_passes_and_its_reverse_does_not(account):
    account.tolerate(OLD_SESSIONS)
    pairs = [
        ({"entitlements": "ignored", "categories": None}, {}),
        ({"privileges": ["actionslimit:500"]}, {"privileges": ["actionslimit:100"]}),
    ]
    wide, narrow = (variants(side, preset="content_manager") for side in zip(*pairs, strict=True))
    account.apply_list(wide)
    assert not account.apply_list(narrow, policy=POLICY).errors
    errors = account.apply_list(wide, policy=POLICY, fails=True).errors
    assert ["Outside the policy" in error for error in errors.values()] == [True, True]


def test_a_hand_made_token_can_be_suspended(kaltura, account):
    account.tolerate("cannot be stopped this way")
    token = kaltura.add_token(sessionType=2, sessionUserId="u")
    form = {"partner_name": "old", "partner_token_id": token["id"], "partner_state": "suspended"}
    assert (account.apply(form=form, policy=POLICY)["error"], kaltura.works(token)) == (None, False)


def test_no_rotation_goes_past_max_expiry(sandbox, kaltura, account):
    account.apply(acme(), policy=POLICY)
    assert "max_expiry" in account.error(acme(expiry="never"), action="rotate", policy=POLICY)
    sandbox.world.clock_offset = 360 * 86400
    form = {"partner_name": "acme", "partner_expiry": "720d"}
    assert "max_expiry" in account.error(form=form, policy=POLICY)


def test_isolation_hides_no_membership_below_its_categories(kaltura, account):
    kaltura.add_channel(f"{BIOLOGY}>Lab")
    kaltura.join("boss", f"{BIOLOGY}>Lab", 0)
    error = account.error(acme(entitlements="isolated", user_id="boss"), policy=POLICY)
    assert "levels do not include manager" in error


def test_a_form_gets_a_secret_only_for_the_pinned_key(kaltura, account, keys):
    def claim(name, key, action="onboard", **more):
        form = {"partner_name": name, "partner_public_key": key, **more}
        result = account.apply(form=form, action=action, policy=KEYS, credentials_dir="", fails=None)
        assert bool(result["error"]) != bool(result["encrypted_secret"])
        return result["error"] or "sealed"

    theirs, other = keys
    assert claim("acme", theirs, partner_preset="captions", partner_categories=BIOLOGY, partner_expiry="1y") == "sealed"
    assert all("made for another key" in claim("acme", other, action) for action in ("onboard", "rotate"))
    assert (len(kaltura.tokens()), claim("acme", theirs, "rotate"), claim("acme", theirs)) == (1, "sealed", "sealed")
    assert "made for another key" in claim("acme", other, partner_state="suspended")

    account.apply(acme(name="old"))
    assert all("no key pinned" in claim("old", other, action) for action in ("onboard", "rotate"))
    account.apply(acme(name="old", public_key=other), policy=KEYS)
    assert (claim("old", other), "another key" in claim("old", theirs)) == ("sealed", True)


def test_a_form_that_gives_no_key_pins_the_lists(account, keys):
    account.apply(acme())
    listed, form = acme(public_key=keys[0]), {"partner_name": "acme"}
    assert account.apply(listed, form=form, policy=KEYS)["encrypted_secret"]
    errors = [account.apply(form=form | {"partner_public_key": key}, policy=KEYS, fails=None)["error"] for key in keys]
    assert (errors[0], "made for another key" in errors[1]) == (None, True)


def test_neither_a_form_nor_the_defaults_replace_a_partners_key(account, keys):
    listed, form = acme(public_key=keys[0]), {"partner_name": "acme"}
    error = account.error(listed, form=form | {"partner_public_key": keys[1]}, policy=KEYS)
    assert "cannot replace the key" in error
    assert account.apply(listed, form=form, policy=KEYS)["encrypted_secret"]
    assert "another key" in account.error(form=form, defaults={"public_key": keys[1]}, policy=KEYS)


def test_an_approved_shortening_never_becomes_an_extension(kaltura, account):
    token_id = account.apply(acme(name="007"))["token_id"]
    shorter = acme(name="007", expiry="3 months")
    plan = account.apply_list([shorter], check=True).artifacts["kaltura_plan"]
    assert account.apply(shorter, approved_plan={7: plan["007"]}, check=True)["error"] is None
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": kaltura.now() + 86400})
    assert "not the plan" in account.error(shorter, approved_plan=plan)


def test_a_policy_can_demand_it_and_still_lets_an_older_partner_be_narrowed(kaltura, account, modules):
    kaltura.add_role("Reader", "PLAYLIST_BASE")
    account.apply_list([acme(name="older"), acme(name="lapsing", strict=True)])
    refused = [
        acme(name="lapsing"),
        acme(name="plain"),
        acme(name="not-isolated", strict=True, entitlements="enforced"),
        acme(name="everywhere", strict=True, categories=None, entitlements="ignored"),
        acme(name="borrowed-role", strict=True, preset=None, role="Reader"),
    ]
    passing, policy = [acme(strict=True), acme(name="older", preset="read_only")], {"strict": True}
    errors = account.apply_list(refused + passing, policy=policy, fails=True, warns=[OLD_SESSIONS]).errors
    assert [name for name, error in errors.items() if "strict" in error] == [entry["name"] for entry in refused]
    assert len(errors) == len(refused)
    findings = modules.ok("kaltura_audit_info", policy=policy)["findings"]
    assert [each["token_name"] for each in findings if each["code"] == "outside_policy"] == ["older"]


def test_a_policy_can_demand_an_owner(account, modules):
    account.apply(acme(name="older"))
    policy = {"need_owner": True}
    listed = [acme(), acme(name="owned", owner="Library"), acme(name="older", preset="read_only")]
    outcome = account.apply_list(listed, policy=policy, fails=True, warns=[OLD_SESSIONS])
    assert (list(outcome.errors), "need_owner" in outcome.errors["acme"]) == (["acme"], True)
    assert "need_owner" in account.error(acme(name="owned", owner=""), policy=policy)
    findings = modules.ok("kaltura_audit_info", policy=policy)["findings"]
    assert [each["token_name"] for each in findings if each["code"] == "outside_policy"] == ["older"]


def test_the_audit_finds_what_the_role_would_refuse(account, modules):
    entry, policy = acme(strict=True, entitlements="enforced"), {"strict": True}
    refusal = account.error(entry, policy=policy).removeprefix("Outside the policy: ")
    account.apply(entry)
    (finding,) = modules.ok("kaltura_audit_info", policy=policy)["findings"]
    assert finding["message"] == f"It is outside the policy: {refusal}"
