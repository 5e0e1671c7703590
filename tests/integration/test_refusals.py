"""Each refusal names its cause, and comes before any write."""

import pytest

from ..support.kaltura import BIOLOGY, CHANNELS, variants


@pytest.fixture
def refused(modules, proxy):
    def check(module, words, **options):
        proxy.seen.clear()
        result = modules.fails(module, **options)
        assert words in result["msg"]
        assert (proxy.writes, result["changed"]) == ([], False)

    return check


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"permissions": ["INTEGRATION_BASE"]}, "reads the account's secrets"),
        ({"permissions": ["KMC_ACCESS", "KMC_READ_ONLY"]}, "reads every token's secret"),
        ({"permissions": ["BASE_USER_SESSION_PERMISSION"]}, "adds or changes users"),
        ({"access": {"administration": "full"}}, "adds or changes roles"),
        ({"preset": "read_only", "actions": ["appToken.add"]}, "adds or changes tokens"),
        ({"actions": ["permission.update"]}, "adds or changes permissions"),
        ({"actions": ["partner.update"]}, "changes the account"),
        ({"permissions": ["CAPTION_MODIFI"]}, 'Did you mean "CAPTION_MODIFY"?'),
        ({"permissions": ["*"]}, "wildcard"),
        ({"permissions": ["CAPTION_PLUGIN_PERMISSION"]}, "feature of the account"),
        ({"permissions": ["media.list"]}, "Move it to actions"),
        ({"actions": ["captionAset.add"]}, 'Did you mean "caption_captionasset.add"?'),
        ({"actions": ["caption.add"]}, "caption_captionasset.add, caption_captionparams.add"),
        ({"access": {"content_managment": "view"}}, 'Did you mean "content_management"?'),
        ({"access": {"studio": True}}, "full, view, none"),
        ({"preset": "caption"}, 'Did you mean "captions"?'),
        ({"preset": ""}, "preset cannot be"),
        ({}, "grant nothing"),
        ({"name": "é" * 51, "preset": "captions"}, "102 bytes"),
        ({"name": " ", "preset": "captions"}, "name is empty"),
        ({"name": "publisher administrator", "preset": "captions"}, "built-in role"),
        ({"system_name": "PLAYBACK_BASE_ROLE", "preset": "captions"}, "Choose another"),
        ({"description": "x" * 6001, "preset": "captions"}, "at most 6000"),
    ],
)
def test_a_role(refused, options, words):
    refused("role", words, **{"name": "r"} | options)


def test_a_role_is_judged_by_what_it_allows_and_not_by_its_names(kaltura, modules, refused):
    harmless_name = modules.ok("role", name="a", actions=["appToken.list"], allow_unrestricted=True)["role"][
        "permissions"
    ]
    refused("role", "reads every token's secret", name="b", permissions=harmless_name)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"categories": [f"{CHANNELS}>Biolgy"]}, f'Did you mean "{BIOLOGY}" (id '),
        ({"categories": [99999999]}, 'id "99999999" was not found'),
        ({"categories": ["Outside"]}, "has no privacy context"),
        ({"categories": [f"{BIOLOGY}>Lab"]}, f'inherits its members from "{BIOLOGY}"'),
        ({"categories": [{"reference_id": "twice"}]}, "Give its id"),
        ({"categories": [BIOLOGY, {"path": BIOLOGY, "level": "manager"}]}, "listed twice"),
        ({"categories": "", "purge_categories": True}, "categories: []"),
        ({"user_id": "u" * 101}, "at most 100"),
        ({"user_id": "two words"}, "cannot be a Kaltura user id"),
        ({"first_name": "é" * 21}, "at most 40"),
        ({"user_id": "staff"}, "is a group"),
        ({"user_id": "person", "state": "blocked"}, "force: true"),
        ({"user_id": "person", "state": "absent"}, "force: true"),
        ({"user_id": "person", "categories": [], "purge_categories": True}, "owns category"),
    ],
)
def test_a_user(kaltura, refused, options, words):
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.call("user.add", user={"id": "person"})
    kaltura.add_category("Outside", referenceId="twice")
    kaltura.add_category(f"{BIOLOGY}>Lab", inheritanceType=1, referenceId="twice")
    kaltura.add_category("MediaSpace>Owned", owner="person")
    refused("user", words, **{"user_id": "svc"} | options)


def test_a_kmc_user(kaltura, refused, vendor):
    refused("user", "KMC user", user_id=kaltura.owner)
    refused("user", "KMC user", user_id=kaltura.owner, state="absent", force=True)
    refused("token", "KMC user", **vendor | {"user_id": kaltura.owner, "allow_unrestricted": True})


TOKEN_REFUSALS = [
    ({"privileges": "setrole:2"}, "Keep only role"),
    ({"privileges": "setRole:2"}, "Use the option role"),
    ({"privileges": "set_role:2"}, "Use the option role"),
    ({"privileges": "setrole=2"}, "Use the option role"),
    ({"privileges": "Edit:*"}, 'Did you mean "edit"?'),
    ({"privileges": "enableEntitlements"}, 'Did you mean "enableentitlement"?'),
    ({"privileges": "edit:*;appid:x"}, "semicolon"),
    ({"privileges": "setrole:", "role": None}, "empty or a wildcard"),
    ({"privileges": "setrole:*", "role": None}, "empty or a wildcard"),
    ({"privileges": "enableentitlement,privacycontext:*"}, "empty or a wildcard"),
    ({"privileges": "privacycontext:MediaSpace"}, "hides nothing without enableentitlement"),
    ({"privileges": "enableentitlement:True"}, "exact text"),
    ({"privileges": "CAPTION_MODIFY"}, "permission's name"),
    ({"privileges": "disableentitlement", "privacy_context": "MediaSpace"}, "hides nothing with disableentitlement"),
    ({"privileges": "iprestrict:10.0.0.0/8"}, "CIDR"),
    ({"privileges": "appid:x edit:*"}, "hides another privilege"),
    ({"privileges": "credit:*"}, 'also grant "edit"'),
    ({"privileges": "sessionid:x"}, "set by Kaltura"),
    ({"privileges": "*"}, "every privilege"),
    ({"allowed_ips": ["10.0.0.0/8"]}, "CIDR"),
    ({"allowed_ips": ""}, "allowed_ips is empty"),
    ({"privacy_context": "MediaSpace,disableentitlement"}, "more privileges"),
    ({"privacy_context": "*"}, "wildcard"),
    ({"privacy_context": ""}, "privacy_context is empty"),
    ({"privacy_context": "MediaSpase"}, 'Did you mean "MediaSpace"?'),
    ({"entitlements": "enforced"}, "need a privacy context"),
    ({"role": ""}, "role is empty"),
    ({"role": "*"}, "wildcard"),
    ({"role": 0}, "was not found"),
    ({"role": "Vendr"}, 'Did you mean "Vendor"?'),
    ({"role": "Publisher Administrator"}, "would defeat the restriction"),
    ({"role": None}, "has no role"),
    ({"user_id": None}, "has no user"),
    ({"user_id": ""}, "user_id is empty"),
    ({"user_id": "ghost"}, "was not found"),
    ({"expiry": None}, "needs expiry"),
    ({"expiry": "2020-01-01"}, "in the past"),
    ({"expiry": 0}, "zero"),
    ({"session_duration": "0"}, "zero"),
    ({"hash_type": "SHA3"}, "SHA256, SHA1, SHA512, MD5"),
    ({"state": ""}, "state cannot be"),
    ({"name": None}, "give name, id, or both"),
    ({"id": "0_nothere"}, "was not found"),
]


@pytest.mark.parametrize(("options", "words"), TOKEN_REFUSALS)
def test_a_token(refused, vendor, options, words):
    refused("token", words, **{key: value for key, value in (vendor | options).items() if value is not None})


@pytest.mark.parametrize(
    ("limit", "lift"),
    [
        ({"allowed_ips": ["192.0.2.1"]}, {"allowed_ips": []}),
        ({"privacy_context": "MediaSpace"}, {"entitlements": "account_default"}),
        ({"list_all": False}, {"list_all": True}),
        ({"privileges": ["urirestrict:/api_v3/service/media/*"]}, {"privileges": []}),
    ],
)
def test_a_removed_line_does_not_widen_a_token(modules, refused, vendor, limit, lift):
    modules.ok("token", **vendor, **limit)
    refused("token", f'write "{next(iter(lift))}: ', **vendor)
    assert modules.ok("token", **vendor, **lift)["token"]["privileges"] == f"list:*,setrole:{vendor['role']}"


def test_entitlements_on_an_account_without_the_feature(sandbox, kaltura, refused, vendor):
    (feature,) = [row for row in sandbox.world.accounts[kaltura.id].permissions if row["name"] == "FEATURE_ENTITLEMENT"]
    feature["status"] = 2
    refused("user", "lacks FEATURE_ENTITLEMENT", user_id="svc", categories=[BIOLOGY])
    refused("token", "lacks FEATURE_ENTITLEMENT", **vendor, privacy_context="MediaSpace")


def test_a_partner(kaltura, steps, proxy):
    cases = [
        ({"categories": [BIOLOGY, "Portal"]}, "no privacy context in common"),
        ({"categories": ["Both"]}, "Set privacy_context to one of: First, Second"),
        ({"privacy_context": "Portal"}, 'Did you mean "MediaSpace"?'),
        ({"actions": ["media.lst"]}, 'Did you mean "media.list"?'),
        ({"expiry": None}, "needs expiry"),
        ({"preset": None, "role": "Nobody"}, 'The role "Nobody" was not found'),
        ({"preset": None, "role": 2}, "would defeat the restriction"),
        ({"user_id": "nobody"}, 'The user "nobody" was not found'),
        ({"name": "taken-role"}, '"role: svc-taken-role"'),
        ({"name": "taken-user"}, '"user_id: svc-taken-user"'),
    ]
    kaltura.add_category("Portal", privacyContext="Portal")
    kaltura.add_category("Both", privacyContext="First,Second")
    kaltura.add_role("svc-taken-role", "PLAYLIST_BASE")
    kaltura.call("user.add", user={"id": "svc-taken-user"})
    errors = steps.apply_list(variants(changes for changes, _ in cases), fails=True).errors
    for (changes, words), error in zip(cases, errors.values(), strict=True):
        assert words in error, changes
    assert proxy.writes == []
    assert not steps.credentials_dir.exists()


def test_a_new_system_name_for_a_role_that_a_token_finds_by_the_old_one(kaltura, refused):
    kaltura.add_role("r", "PLAYLIST_BASE", systemName="old")
    refused("role", kaltura.add_token(sessionPrivileges="setrole:old")["id"], name="r", system_name="new")
