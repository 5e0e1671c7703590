"""Every key of an entry, tried as a way round the policy."""

import subprocess

import pytest

from ..support.direct import TaskFailed
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme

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


@pytest.mark.parametrize(
    ("changes", "words"),
    [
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
    ],
)
def test_a_way_round_is_refused_before_the_first_write(kaltura, direct, proxy, changes, words):
    kaltura.add_channel(f"{BIOLOGY} 2", referenceId="lookalike")
    kaltura.join("member", MEDICINE)
    kaltura.add_entry(MEDICINE)
    kaltura.add_token(sessionUserId="shared")
    kaltura.call("user.add", user={"id": "grouped"})
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.call("groupUser.add", groupUser={"userId": "grouped", "groupId": "staff"})
    assert words in direct.partner(acme(**changes), policy=POLICY)["error"]
    assert proxy.writes == []


def test_what_fits_passes_however_it_was_granted(kaltura, direct):
    kaltura.add_channel(f"{BIOLOGY}>Lab")
    direct.ok("role", name="Ready", preset="read_only")
    partners = [
        acme(preset=["captions", "download"], actions=["scheduleEvent.list"], categories=[f"{BIOLOGY}>Lab"]),
        acme(name="exact", preset=None, actions=["media.get"], entitlements="isolated", level="contributor"),
        acme(name="lent", preset=None, role="Ready", allowed_ips=["127.0.0.1"], privileges=["appid:x"]),
    ]
    assert not direct.partners(partners, policy=POLICY)["failure"]
    assert not direct.ok("kaltura_audit_info", policy=POLICY)["findings"]


def test_an_admin_session_goes_with_its_own_presets_writes(direct):
    policy = {"presets": ["recordings", "content_manager"]}
    assert direct.partner(acme(preset="recordings"), policy=policy)["session_type"] == "admin"
    assert "no ADMIN session" in direct.partner(acme(preset=["recordings", "content_manager"]), policy=policy)["error"]
    assert (
        direct.partner(form={"partner_name": "acme", "partner_preset": "content_manager"}, policy=policy)[
            "session_type"
        ]
        == "user"
    )


def test_a_partner_outside_the_policy_can_be_narrowed_and_ended_but_gains_nothing(kaltura, direct):
    wide = acme(preset="content_manager", categories=[BIOLOGY, MEDICINE], expiry="5y")
    direct.partner(wide)
    (finding,) = direct.ok("kaltura_audit_info", policy=POLICY)["findings"]
    assert (finding["code"], "max_expiry" in finding["message"]) == ("outside_policy", True)

    def form(action="onboard", **answers):
        flat = {f"partner_{key}": value for key, value in ({"name": "acme"} | answers).items()}
        return direct.partner(form=flat, action=action, policy=POLICY)["error"]

    assert [form(), form(categories=MEDICINE), form(expiry="4y"), form("rotate", grace=0)] == [None] * 4
    assert all("Outside the policy" in error for error in (form(categories=CHEMISTRY), form(expiry="6y")))
    assert (form(state="suspended"), "Outside the policy" in form(state="present")) == (None, True)
    stranger = kaltura.add_token(sessionUserId="svc-acme")
    assert stranger["id"] in form("offboard", force=True)
    assert [token["id"] for token in kaltura.tokens()] == [stranger["id"]]


@pytest.mark.parametrize(
    ("wide", "narrow"),
    [
        ({"entitlements": "ignored", "categories": None}, {}),
        ({"privileges": ["actionslimit:500"]}, {"privileges": ["actionslimit:100"]}),
    ],
)
def test_a_narrowing_passes_and_its_reverse_does_not(direct, wide, narrow):
    wide, narrow = (acme(preset="content_manager", **changes) for changes in (wide, narrow))
    direct.partner(wide)
    assert direct.partner(narrow, policy=POLICY)["error"] is None
    assert "Outside the policy" in direct.partner(wide, policy=POLICY)["error"]


def test_a_hand_made_token_can_be_suspended(kaltura, direct):
    token = kaltura.add_token(sessionType=2, sessionUserId="u")
    form = {"partner_name": "old", "partner_token_id": token["id"], "partner_state": "suspended"}
    assert (direct.partner(form=form, policy=POLICY)["error"], kaltura.works(token)) == (None, False)


def test_no_rotation_goes_past_max_expiry(sandbox, kaltura, direct):
    direct.partner(acme(), policy=POLICY)
    assert "max_expiry" in direct.partner(acme(expiry="never"), action="rotate", policy=POLICY)["error"]
    sandbox.world.clock_offset = 360 * 86400
    form = {"partner_name": "acme", "partner_expiry": "720d"}
    assert "max_expiry" in direct.partner(form=form, policy=POLICY)["error"]


def test_nobody_gains_through_a_shared_user_or_role(direct, proxy):
    policy = {key: value for key, value in POLICY.items() if key != "caveats"}
    direct.partners([acme(name="wide", preset="content_manager"), acme(preset="read_only")])
    direct.partner(acme(name="all", preset=None, role="svc-acme", entitlements="ignored", categories=None))
    proxy.seen.clear()
    for entry, other in ((acme(name="x", user_id="svc-wide", categories=[CHEMISTRY]), "wide"), (acme(), "all")):
        assert f'("{other}") shares its role or its user' in direct.partner(entry, policy=policy)["error"]
    assert proxy.writes == []


def test_isolation_hides_no_membership_below_its_categories(kaltura, direct):
    kaltura.add_channel(f"{BIOLOGY}>Lab")
    kaltura.join("boss", f"{BIOLOGY}>Lab", 0)
    error = direct.partner(acme(entitlements="isolated", user_id="boss"), policy=POLICY)["error"]
    assert "levels do not include manager" in error


@pytest.mark.parametrize(
    ("policy", "words"),
    [
        ({"preset": ["upload"]}, 'Did you mean "presets"'),
        ({"levels": ["boss"]}, "levels cannot be"),
        ({"max_expiry": ""}, "is empty"),
        ("x", "mapping"),
        ("", "mapping"),
        (None, "mapping"),
    ],
)
def test_a_mistyped_policy_is_an_error(direct, proxy, policy, words):
    with pytest.raises(TaskFailed, match=words):
        direct.partners([acme()], policy=policy)
    assert proxy.seen == []


def test_a_form_gets_a_secret_only_for_the_pinned_key(kaltura, direct, keys):
    def claim(name, key, action="onboard", **more):
        form = {"partner_name": name, "partner_public_key": key, **more}
        result = direct.partner(form=form, action=action, policy=KEYS, credentials_dir="")
        assert bool(result["error"]) != bool(result["encrypted_secret"])
        return result["error"] or "sealed"

    theirs, other = keys
    assert claim("acme", theirs, partner_preset="captions", partner_categories=BIOLOGY, partner_expiry="1y") == "sealed"
    assert all("made for another key" in claim("acme", other, action) for action in ("onboard", "rotate"))
    assert (len(kaltura.tokens()), claim("acme", theirs, "rotate"), claim("acme", theirs)) == (1, "sealed", "sealed")
    assert "made for another key" in claim("acme", other, partner_state="suspended")

    direct.partner(acme(name="old"))
    assert all("no key pinned" in claim("old", other, action) for action in ("onboard", "rotate"))
    direct.partner(acme(name="old", public_key=other), policy=KEYS)
    assert (claim("old", other), "another key" in claim("old", theirs)) == ("sealed", True)


def test_a_form_that_gives_no_key_pins_the_lists(direct, keys):
    direct.partner(acme())
    listed, form = acme(public_key=keys[0]), {"partner_name": "acme"}
    assert direct.partner(listed, form=form, policy=KEYS)["encrypted_secret"]
    errors = [direct.partner(form=form | {"partner_public_key": key}, policy=KEYS)["error"] for key in keys]
    assert (errors[0], "made for another key" in errors[1]) == (None, True)


def test_neither_a_form_nor_the_defaults_replace_a_partners_key(direct, keys):
    listed, form = acme(public_key=keys[0]), {"partner_name": "acme"}
    error = direct.partner(listed, form=form | {"partner_public_key": keys[1]}, policy=KEYS)["error"]
    assert "cannot replace the key" in error
    assert direct.partner(listed, form=form, policy=KEYS)["encrypted_secret"]
    assert "another key" in direct.partner(form=form, defaults={"public_key": keys[1]}, policy=KEYS)["error"]


def test_no_token_is_made_or_rotated_without_a_way_out(direct, proxy):
    direct.partner(acme())
    proxy.seen.clear()
    nowhere = {"policy": KEYS, "credentials_dir": ""}
    assert "need_destination" in direct.partner(acme(name="new"), **nowhere)["error"]
    assert "need_destination" in direct.partner({"name": "acme"}, action="rotate", **nowhere)["error"]
    assert (proxy.writes, direct.partner(acme(preset="read_only"), **nowhere)["error"]) == ([], None)


def test_only_the_plan_that_was_approved_is_applied(kaltura, direct, proxy):
    entry = acme(categories=[{"path": CHANNELS, "children": True}])
    plan = direct.partners([entry], check=True)["plan"]
    assert "not the plan" in direct.partner(entry | {"preset": "content_manager"}, approved_plan=plan)["error"]
    assert "not the plan" in direct.partner(entry, approved_plan={})["error"]
    kaltura.add_channel(f"{CHANNELS}>Secret")
    assert ("not the plan" in direct.partner(entry, approved_plan=plan)["error"], proxy.writes) == (True, [])
    for change in ({}, {"preset": "upload", "categories": [BIOLOGY]}, {"state": "suspended"}, {"state": "absent"}):
        plan = direct.partners([entry | change], check=True)["plan"]
        assert direct.partner(entry | change, approved_plan=plan)["error"] is None


def test_an_approved_shortening_never_becomes_an_extension(kaltura, direct):
    token_id = direct.partner(acme(name="007"))["token_id"]
    shorter = acme(name="007", expiry="3 months")
    plan = direct.partners([shorter], check=True)["plan"]
    assert direct.partner(shorter, approved_plan={7: plan["007"]}, check=True)["error"] is None
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": kaltura.now() + 86400})
    assert "not the plan" in direct.partner(shorter, approved_plan=plan)["error"]
