"""Every key of an entry, tried as a way round the policy."""

import subprocess

import pytest

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, variants

POLICY = {
    "presets": ["captions", "download", "upload"],
    "actions": ["scheduleEvent.list"],
    "categories": [BIOLOGY, CHEMISTRY],
    "levels": ["member", "contributor"],
    "entitlements": ["enforced", "isolated"],
    "caveats": ["download_sessions", "open_content", "whole_account", "anonymous_access"],
    "max_expiry": "1y",
}
KEYS = {"pin_keys": True, "need_destination": True}


@pytest.fixture(scope="module")
def keys():
    command = "openssl genpkey -algorithm RSA 2>/dev/null | openssl pkey -pubout"
    return [subprocess.run(command, shell=True, check=True, capture_output=True, text=True).stdout for _ in range(2)]


WAYS_ROUND = [
    ({"preset": "content_manager"}, "(allowed: captions, download, upload, scheduleEvent.list)"),
    ({"actions": ["media.delete"]}, "do not include media.delete"),
    ({"permissions": ["CAPTION_MODIFY"]}, "captionAsset.delete"),
    ({"access": {"content_management": "view"}}, "presets and actions do not include"),
    ({"preset": None, "role": "PLAYBACK_BASE_ROLE"}, "presets and actions do not include"),
    ({"session_type": "admin"}, "no ADMIN session"),
    ({"privileges": ["sview:*"]}, "do not bring the privilege sview:*"),
    ({"privileges": ["disableentitlementforentry:0_abcdefgh"]}, "disableentitlementforentry"),
    ({"categories": None, "privacy_context": "MediaSpace"}, "no privacy context but that of"),
    ({"categories": [MEDICINE]}, f"(allowed: those at or below {BIOLOGY}, {CHEMISTRY})"),
    ({"categories": [f"{BIOLOGY} 2"]}, f"do not include {BIOLOGY} 2"),
    ({"categories": [{"reference_id": "lookalike"}]}, f"do not include {BIOLOGY} 2"),
    ({"categories": [{"path": CHANNELS, "children": True}]}, "categories do not include"),
    ({"level": "moderator"}, "(allowed: member, contributor)"),
    ({"entitlements": "ignored"}, "(allowed: enforced, isolated)"),
    ({"user_id": "member"}, f"do not include {MEDICINE}"),
    ({"user_id": "grouped"}, "a user who is in no group"),
    ({"user_id": "lecturer"}, "the entries that lecturer owns"),
    ({"user_id": "shared", "accept": ["shared_user"]}, "caveats do not include shared_user"),
    ({"expiry": "2y"}, "at most 1 year from now"),
    ({"expiry": "never"}, "max_expiry"),
    ({"force": True}, "no room for force"),
    ({"allow_unrestricted": True}, "no room for allow_unrestricted"),
]


def test_every_way_round_is_refused_before_the_first_write(kaltura, ansible, proxy):
    kaltura.add_channel(f"{BIOLOGY} 2", referenceId="lookalike")
    kaltura.join("member", MEDICINE)
    kaltura.add_entry(MEDICINE)
    kaltura.add_token(sessionUserId="shared")
    kaltura.call("user.add", user={"id": "grouped"})
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.call("groupUser.add", groupUser={"userId": "grouped", "groupId": "staff"})
    errors = ansible.role(variants(changes for changes, _ in WAYS_ROUND), policy=POLICY, fails=True).errors
    for (changes, words), error in zip(WAYS_ROUND, errors.values(), strict=True):
        assert words in error, changes
    assert proxy.writes == []


def test_what_fits_passes_however_it_was_granted(kaltura, ansible, modules):
    kaltura.add_channel(f"{BIOLOGY}>Lab")
    modules.ok("role", name="Ready", preset="read_only")
    partners = [
        acme(preset=["captions", "download"], actions=["scheduleEvent.list"], categories=[f"{BIOLOGY}>Lab"]),
        acme(name="exact", preset=None, actions=["media.get"], entitlements="isolated", level="contributor"),
        acme(name="lent", preset=None, role="Ready", allowed_ips=["127.0.0.1"], privileges=["appid:x"]),
    ]
    assert not ansible.role(partners, policy=POLICY).failure
    assert not modules.ok("kaltura_audit_info", policy=POLICY)["findings"]


def test_an_admin_session_goes_with_its_own_presets_writes(ansible):
    ansible.tolerate(OLD_SESSIONS)
    policy = {"presets": ["recordings", "content_manager"]}
    assert ansible.partner(acme(preset="recordings"), policy=policy)["session_type"] == "admin"
    assert "no ADMIN session" in ansible.error(acme(preset=["recordings", "content_manager"]), policy=policy)
    assert (
        ansible.partner(form={"partner_name": "acme", "partner_preset": "content_manager"}, policy=policy)[
            "session_type"
        ]
        == "user"
    )


def test_a_partner_outside_the_policy_can_be_narrowed_and_ended_but_gains_nothing(kaltura, arrange, ansible, modules):
    wide = acme(preset="content_manager", categories=[BIOLOGY, MEDICINE], expiry="5y")
    arrange.partner(wide)
    (finding,) = modules.ok("kaltura_audit_info", policy=POLICY)["findings"]
    assert (finding["code"], "max_expiry" in finding["message"]) == ("outside_policy", True)

    def form(action="onboard", **answers):
        flat = {f"partner_{key}": value for key, value in ({"name": "acme"} | answers).items()}
        return ansible.partner(form=flat, action=action, policy=POLICY, fails=None)["error"]

    assert [form(), form(categories=MEDICINE), form(expiry="4y"), form("rotate", grace=0)] == [None] * 4
    assert all("Outside the policy" in error for error in (form(categories=CHEMISTRY), form(expiry="6y")))
    assert (form(state="suspended"), "Outside the policy" in form(state="present")) == (None, True)
    stranger = kaltura.add_token(sessionUserId="svc-acme")
    assert stranger["id"] in form("offboard", force=True)
    assert [token["id"] for token in kaltura.tokens()] == [stranger["id"]]


def test_a_narrowing_passes_and_its_reverse_does_not(arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    pairs = [
        ({"entitlements": "ignored", "categories": None}, {}),
        ({"privileges": ["actionslimit:500"]}, {"privileges": ["actionslimit:100"]}),
    ]
    wide, narrow = (variants(side, preset="content_manager") for side in zip(*pairs, strict=True))
    arrange.partners(wide)
    assert not ansible.role(narrow, policy=POLICY).errors
    errors = ansible.role(wide, policy=POLICY, fails=True).errors
    assert ["Outside the policy" in error for error in errors.values()] == [True, True]


def test_a_hand_made_token_can_be_suspended(kaltura, ansible):
    ansible.tolerate("cannot be stopped this way")
    token = kaltura.add_token(sessionType=2, sessionUserId="u")
    form = {"partner_name": "old", "partner_token_id": token["id"], "partner_state": "suspended"}
    assert (ansible.partner(form=form, policy=POLICY)["error"], kaltura.works(token)) == (None, False)


def test_no_rotation_goes_past_max_expiry(sandbox, kaltura, arrange, ansible):
    arrange.partner(acme(), policy=POLICY)
    assert "max_expiry" in ansible.error(acme(expiry="never"), action="rotate", policy=POLICY)
    sandbox.world.clock_offset = 360 * 86400
    form = {"partner_name": "acme", "partner_expiry": "720d"}
    assert "max_expiry" in ansible.error(form=form, policy=POLICY)


def test_nobody_gains_through_a_shared_user_or_role(arrange, ansible, proxy):
    policy = {key: value for key, value in POLICY.items() if key != "caveats"}
    arrange.partners([acme(name="wide", preset="content_manager"), acme(preset="read_only")])
    arrange.partner(acme(name="all", preset=None, role="svc-acme", entitlements="ignored", categories=None))
    proxy.seen.clear()
    for entry, other in ((acme(name="x", user_id="svc-wide", categories=[CHEMISTRY]), "wide"), (acme(), "all")):
        assert f'("{other}") shares its role or its user' in ansible.error(entry, policy=policy)
    assert proxy.writes == []


def test_isolation_hides_no_membership_below_its_categories(kaltura, ansible):
    kaltura.add_channel(f"{BIOLOGY}>Lab")
    kaltura.join("boss", f"{BIOLOGY}>Lab", 0)
    error = ansible.error(acme(entitlements="isolated", user_id="boss"), policy=POLICY)
    assert "levels do not include manager" in error


def test_a_policy_that_was_left_empty_is_an_error(ansible, proxy):
    assert "mapping" in ansible.role([acme()], policy=None, fails=True).failure
    assert proxy.seen == []


def test_a_form_gets_a_secret_only_for_the_pinned_key(kaltura, arrange, ansible, keys):
    def claim(name, key, action="onboard", **more):
        form = {"partner_name": name, "partner_public_key": key, **more}
        result = ansible.partner(form=form, action=action, policy=KEYS, credentials_dir="", fails=None)
        assert bool(result["error"]) != bool(result["encrypted_secret"])
        return result["error"] or "sealed"

    theirs, other = keys
    assert claim("acme", theirs, partner_preset="captions", partner_categories=BIOLOGY, partner_expiry="1y") == "sealed"
    assert all("made for another key" in claim("acme", other, action) for action in ("onboard", "rotate"))
    assert (len(kaltura.tokens()), claim("acme", theirs, "rotate"), claim("acme", theirs)) == (1, "sealed", "sealed")
    assert "made for another key" in claim("acme", other, partner_state="suspended")

    arrange.partner(acme(name="old"))
    assert all("no key pinned" in claim("old", other, action) for action in ("onboard", "rotate"))
    ansible.partner(acme(name="old", public_key=other), policy=KEYS)
    assert (claim("old", other), "another key" in claim("old", theirs)) == ("sealed", True)


def test_a_form_that_gives_no_key_pins_the_lists(arrange, ansible, keys):
    arrange.partner(acme())
    listed, form = acme(public_key=keys[0]), {"partner_name": "acme"}
    assert ansible.partner(listed, form=form, policy=KEYS)["encrypted_secret"]
    errors = [
        ansible.partner(form=form | {"partner_public_key": key}, policy=KEYS, fails=None)["error"] for key in keys
    ]
    assert (errors[0], "made for another key" in errors[1]) == (None, True)


def test_neither_a_form_nor_the_defaults_replace_a_partners_key(ansible, keys):
    listed, form = acme(public_key=keys[0]), {"partner_name": "acme"}
    error = ansible.error(listed, form=form | {"partner_public_key": keys[1]}, policy=KEYS)
    assert "cannot replace the key" in error
    assert ansible.partner(listed, form=form, policy=KEYS)["encrypted_secret"]
    assert "another key" in ansible.error(form=form, defaults={"public_key": keys[1]}, policy=KEYS)


def test_no_token_is_made_or_rotated_without_a_way_out(arrange, ansible, proxy):
    ansible.tolerate(OLD_SESSIONS)
    arrange.partner(acme())
    proxy.seen.clear()
    nowhere = {"policy": KEYS, "credentials_dir": ""}
    assert "need_destination" in ansible.error(acme(name="new"), **nowhere)
    assert "need_destination" in ansible.error({"name": "acme"}, action="rotate", **nowhere)
    assert (proxy.writes, ansible.partner(acme(preset="read_only"), **nowhere)["error"]) == ([], None)


def test_only_the_plan_that_was_approved_is_applied(kaltura, ansible, proxy):
    ansible.tolerate(OLD_SESSIONS)
    entry = acme(categories=[{"path": CHANNELS, "children": True}])
    plan = ansible.role([entry], check=True).artifacts["kaltura_plan"]
    assert "not the plan" in ansible.error(entry | {"preset": "content_manager"}, approved_plan=plan)
    assert "not the plan" in ansible.error(entry, approved_plan={})
    kaltura.add_channel(f"{CHANNELS}>Secret")
    assert ("not the plan" in ansible.error(entry, approved_plan=plan), proxy.writes) == (True, [])
    for change in ({}, {"preset": "upload", "categories": [BIOLOGY]}, {"state": "suspended"}, {"state": "absent"}):
        plan = ansible.role([entry | change], check=True).artifacts["kaltura_plan"]
        assert ansible.partner(entry | change, approved_plan=plan)["error"] is None


def test_an_approved_shortening_never_becomes_an_extension(kaltura, arrange, ansible):
    token_id = arrange.partner(acme(name="007"))["token_id"]
    shorter = acme(name="007", expiry="3 months")
    plan = ansible.role([shorter], check=True).artifacts["kaltura_plan"]
    assert ansible.partner(shorter, approved_plan={7: plan["007"]}, check=True)["error"] is None
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": kaltura.now() + 86400})
    assert "not the plan" in ansible.error(shorter, approved_plan=plan)
