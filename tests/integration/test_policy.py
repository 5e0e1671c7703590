"""Every key of an entry, tried as a way round the policy."""

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, variants
from ..support.policies import KEYS, POLICY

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


def test_every_way_round_is_refused_before_the_first_write(kaltura, steps, proxy):
    kaltura.add_channel(f"{BIOLOGY} 2", referenceId="lookalike")
    kaltura.join("member", MEDICINE)
    kaltura.add_entry(MEDICINE)
    kaltura.add_token(sessionUserId="shared")
    kaltura.call("user.add", user={"id": "grouped"})
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.call("groupUser.add", groupUser={"userId": "grouped", "groupId": "staff"})
    errors = steps.apply_list(variants(changes for changes, _ in WAYS_ROUND), policy=POLICY, fails=True).errors
    for (changes, words), error in zip(WAYS_ROUND, errors.values(), strict=True):
        assert words in error, changes
    assert proxy.writes == []


def test_nobody_gains_through_a_shared_user_or_role(steps, proxy):
    policy = {key: value for key, value in POLICY.items() if key != "caveats"}
    steps.apply_list([acme(name="wide", preset="content_manager"), acme(preset="read_only")])
    steps.apply(acme(name="all", preset=None, role="svc-acme", entitlements="ignored", categories=None))
    proxy.seen.clear()
    for entry, other in ((acme(name="x", user_id="svc-wide", categories=[CHEMISTRY]), "wide"), (acme(), "all")):
        assert f'("{other}") shares its role or its user' in steps.error(entry, policy=policy)
    assert proxy.writes == []


def test_a_policy_that_was_left_empty_is_an_error(ansible, proxy):
    assert "mapping" in ansible.role([acme()], policy=None, fails=True).failure
    assert proxy.seen == []


def test_no_token_is_made_or_rotated_without_a_way_out(steps, proxy):
    steps.tolerate(OLD_SESSIONS)
    steps.apply(acme())
    proxy.seen.clear()
    nowhere = {"policy": KEYS, "credentials_dir": ""}
    assert "need_destination" in steps.error(acme(name="new"), **nowhere)
    assert "need_destination" in steps.error({"name": "acme"}, action="rotate", **nowhere)
    assert (proxy.writes, steps.apply(acme(preset="read_only"), **nowhere)["error"]) == ([], None)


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
