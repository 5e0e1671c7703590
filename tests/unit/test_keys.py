"""Every key of an entry is accounted for. A new key needs a sample here, and must then pass each test."""

import csv
import io
import json
import re
from dataclasses import dataclass, field

import pytest
import yaml

from plugins.module_utils._model.marks import LABELS
from plugins.module_utils._partners.list_files import spreadsheet
from plugins.module_utils._partners.spec import partner_spec
from plugins.module_utils._partners.spec.intents import Action
from plugins.module_utils._partners.spec.keys import EffectOnAccess, KeyConsumer
from plugins.module_utils._partners.spec.partner_spec import KEYS, keys_where
from plugins.module_utils._partners.spec.shapes import FREE_TEXT
from plugins.module_utils._partners.variables import flat_variables
from plugins.modules import kaltura_app_token, kaltura_user_role

from ..support.ansible import OLD_SESSIONS, ROOT
from ..support.in_process import Account
from ..support.kaltura import BIOLOGY, CHEMISTRY, acme
from ..support.keys import new_public_key

PUBLIC_KEY = new_public_key()
HAND_MADE, LECTURE = "0_handmade", "0_lecture1"


@dataclass(frozen=True)
class Sample:
    value: object
    # As it stands in a cell or a form, where that is not the value as text.
    typed: str | None = None
    # What the entry needs besides, to make the key count.
    beside: dict = field(default_factory=dict)
    # For a key that bears on reach: a narrower value. None leaves the key out.
    narrow: object = None
    # A wider value, where the sample is not one.
    wide: object = None
    # The key counts only in this action, for a partner that exists.
    action: str = "onboard"

    def entry(self, key, value):
        return acme(**self.beside | {key: value})


ADOPTED = {"token_id": HAND_MADE, "allow_unrestricted": True}
SAMPLES = {
    "name": Sample("zenith", narrow="acme"),
    "state": Sample("suspended", narrow="suspended", wide="present"),
    "description": Sample("Acme, Inc."),
    "owner": Sample("Library services"),
    "contact": Sample("ops@example.com"),
    "preset": Sample(["captions", "upload"], "captions, upload", narrow="captions"),
    "strict": Sample(True, narrow=True, wide=False),
    "access": Sample({"playlist_management": "view"}, "playlist_management: view"),
    "permissions": Sample(["PLAYLIST_BASE"], "PLAYLIST_BASE"),
    "actions": Sample(["thumbAsset.list", "thumbAsset.get"], "thumbAsset.list\nthumbAsset.get"),
    "without_actions": Sample(["media.list"], "media.list", narrow=["media.list"], wide=[]),
    "role": Sample("Editor", beside={"preset": None}, narrow="Reader"),
    "user_id": Sample("person"),
    "exclusive_user": Sample(True, beside={"user_id": "person"}),
    "categories": Sample([BIOLOGY, CHEMISTRY], f"{BIOLOGY}\n{CHEMISTRY}", narrow=[BIOLOGY]),
    "level": Sample("manager"),
    "entitlements": Sample("ignored"),
    "privacy_context": Sample("Canvas", beside={"categories": None}, narrow="MediaSpace"),
    "token_id": Sample(HAND_MADE),
    "list_all": Sample(False, narrow=False, wide=True),
    "privileges": Sample(["sview:*"], "sview:*"),
    "allowed_ips": Sample(["127.0.0.1"], "127.0.0.1", narrow=["127.0.0.1"], wide=[]),
    "expiry": Sample("2037-06-30", narrow="1y"),
    "session_type": Sample("admin"),
    "session_duration": Sample("2d", narrow="2h"),
    "hash_type": Sample("SHA512"),
    "rotate_after": Sample("90d", action="rotate"),
    "grace": Sample("0", action="rotate"),
    "public_key": Sample(PUBLIC_KEY),
    "accept": Sample(["open_content"], "open_content"),
    "expect": Sample({"can": {"see": [LECTURE]}}, f"can see: {LECTURE}"),
    "hold": Sample(True, narrow=True, wide=False),
    "leave_open": Sample(["session_type"], "session_type", beside=ADOPTED),
    "allow_unrestricted": Sample(True, beside={"actions": ["appToken.list"]}),
    "force": Sample(True, beside={"token_id": HAND_MADE}, action="offboard"),
    "entries_to": Sample("person", action="offboard"),
}
# No entry here is inside it, so only a narrowing passes.
TIGHT = {"max_expiry": "1d"}
STORED_IN_A_TOKEN = ("description", "sessionType", "sessionDuration", "sessionUserId", "sessionPrivileges", "hashType")
_IDS_AND_TIMES = re.compile(r"\b0_[0-9a-f]{8}\b|setrole:\d+|\b1\d{9}\b|T[\d:]+Z|\(id \d+\)")


def keys(fits=lambda _key: True, but=()):
    return pytest.mark.parametrize("key", [name for name in keys_where(fits) if name in SAMPLES and name not in but])


@pytest.fixture
def account(account, wired):
    return with_samples(account, wired)


def with_samples(account, wired):
    """Give the account all that the samples name."""
    account.tolerate("lets its holder choose an ADMIN session")
    kaltura = account.kaltura
    kaltura.add_category("Canvas", privacyContext="Canvas")
    kaltura.call("user.add", user={"id": "person"})
    kaltura.add_role("Reader", "PLAYLIST_BASE")
    kaltura.add_role("Editor", "PLAYLIST_BASE,CAPTION_MODIFY")
    stored = wired.world.accounts[kaltura.id]
    stored.tokens[HAND_MADE] = stored.tokens.pop(kaltura.add_token()["id"]) | {"id": HAND_MADE}
    stored.content[LECTURE] = stored.content.pop(kaltura.add_entry(BIOLOGY)) | {"id": LECTURE}
    return account


def test_every_key_has_a_sample():
    assert set(SAMPLES) == set(KEYS)


def outcome(wired, entry, action, prepare):
    """All that a run stores and says. Each run has a new account, in which ids and times are taken out."""
    account = with_samples(Account(wired.url), wired)
    account.tolerate(OLD_SESSIONS)
    prepare(account)
    applied = account.apply_list([entry], action=action, fails=None)
    kaltura = account.kaltura
    tokens = [{key: token.get(key) for key in STORED_IN_A_TOKEN} for token in kaltura.tokens()]
    items = sorted(row.get("permissionItemsIds", "").count(",") for row in kaltura.own_permissions())
    owners = sorted(str(entry.get("userId")) for entry in wired.world.accounts[kaltura.id].content.values())
    found = json.dumps([tokens, items, sorted(kaltura.members().items()), owners, applied.summary[1:]])
    return _IDS_AND_TIMES.sub("*", found)


@keys()
def test_no_key_is_accepted_and_ignored(wired, key):
    sample = SAMPLES[key]

    def prepare(account):
        if sample.action != "onboard" and "token_id" not in sample.beside:
            account.apply(acme())
            account.kaltura.call("media.add", entry={"name": "Upload", "mediaType": 1, "userId": "svc-acme"})

    other = sample.narrow if sample.wide is None else None
    given, without, again = (
        outcome(wired, sample.entry(key, value), sample.action, prepare) for value in (sample.value, other, other)
    )
    assert given != without == again


@pytest.mark.parametrize("key", LABELS)
def test_a_label_is_stored_and_shown_wherever_a_token_is(account, key):
    text, modules = SAMPLES[key].value, account.modules
    shown = {"the role's results": account.apply(acme(**{key: text}))}
    assert f'"{key}":"{text}"' in account.kaltura.tokens()[-1]["description"]
    changed = modules.ok("token", name="acme", return_secret=False, check=True, **{key: "other"})
    shown["the diff"] = changed["diff"]["before"]
    shown["the module's result"] = modules.ok("token", name="acme")["token"]
    (shown["the info module"],) = modules.ok("kaltura_app_token_info", names=["acme"])["tokens"]
    (shown["the review"],) = [row for row in modules.ok("kaltura_audit_info")["access"] if row["name"]]
    assert {place: values.get(key) for place, values in shown.items()} == dict.fromkeys(shown, text)


@keys(lambda key: key.shape is FREE_TEXT, but=["description"])
def test_free_text_that_goes_to_the_token_is_a_label_of_its_marker(key):
    assert key in LABELS


def test_the_first_review_that_was_ever_stored_still_opens(account):
    review = json.loads((ROOT / "tests/samples/review-1.json").read_text()) | {"partner_id": account.kaltura.id}
    changes = account.modules.ok("kaltura_audit_info", since=review)["changes"]
    assert [each["token_id"] for each in changes if each["kind"] == "gone"] == [
        row["token_id"] for row in review["access"]
    ]


@keys()
def test_a_column_and_a_forms_variable_read_as_the_key_does(key):
    sample = SAMPLES[key]
    cells, sheet = {"name": "acme", key: sample.typed or str(sample.value)}, io.StringIO()
    csv.writer(sheet).writerows([cells, cells.values()])
    (row,) = spreadsheet.read(sheet.getvalue())
    from_form = flat_variables.read({f"partner_{name}": cell for name, cell in cells.items()}, Action.ONBOARD)
    assert partner_spec.read(row.written) == from_form == partner_spec.read({"name": "acme", key: sample.value})
    assert from_form.given(key)


@keys(lambda key: key.consumer is not KeyConsumer.PLANNER)
def test_a_key_that_is_passed_on_is_an_option_of_its_module(key):
    module = {KeyConsumer.ROLE_MODULE: kaltura_user_role, KeyConsumer.TOKEN_MODULE: kaltura_app_token}[
        KEYS[key].consumer
    ]
    assert key in module.ARGUMENTS


def exported(account, path):
    account.modules.ok("_playbook_step", step="export", path=str(path), overwrite=True, prefix="svc-")
    return yaml.safe_load(path.read_text())["partner_access_partners"]


@keys()
def test_the_export_writes_a_key_exactly_if_the_table_says_so(account, tmp_path, key):
    sample = SAMPLES[key]
    entry = sample.entry(key, sample.value)
    # Only a token that is not adopted yet is exported with its id.
    if key != "token_id":
        account.apply(entry)
    listed = exported(account, tmp_path / "partners.yml")
    (written,) = [each for each in listed if each["name"] == entry["name"] or each.get(key) == HAND_MADE]
    assert (key in written) == KEYS[key].exported


@keys(lambda key: key.effect_on_access is EffectOnAccess.REACH, but=["leave_open", "exclusive_user"])
def test_a_widening_by_a_key_is_refused_by_a_policy_that_lets_a_narrowing_pass(account, key):
    sample = SAMPLES[key]
    narrow = sample.entry(key, sample.narrow)
    account.apply(narrow)
    wide = sample.entry(key, sample.value if sample.wide is None else sample.wide)
    assert account.plan(narrow | {"session_duration": "1h"}, policy=TIGHT).partner.error is None
    assert account.plan(wide).partner.error is None
    refused = account.plan(wide, policy=TIGHT)
    assert (str(refused.partner.error).startswith("Outside the policy"), refused.steps) == (True, [])


def test_leave_open_cannot_open_again_what_an_entry_has_settled(account):
    account.apply(acme(**ADOPTED))
    plan = account.plan(acme(**ADOPTED, leave_open=["session_type"]))
    assert (plan.partner.error, plan.steps) == (None, [])


def test_a_policy_lets_nobody_take_a_person_as_an_exclusive_user(account):
    policy = {"max_expiry": "5y"}
    assert account.plan(acme(user_id="person"), policy=policy).partner.error is None
    refused = account.plan(acme(user_id="person", exclusive_user=True), policy=policy)
    assert "no room for exclusive_user" in refused.partner.error


@keys(lambda key: key.effect_on_access is EffectOnAccess.OVERRIDE)
def test_an_override_is_refused_by_a_policy_that_allows_the_rest_of_the_entry(account, key):
    policy = {"max_expiry": "5y"}
    assert account.plan(acme(), policy=policy).partner.error is None
    assert f"no room for {key}" in account.plan(acme(**{key: SAMPLES[key].value}), policy=policy).partner.error


@keys(lambda key: key.effect_on_access is EffectOnAccess.NONE and key.shared)
def test_a_key_that_is_said_not_to_bear_on_reach_gains_nothing(account, key):
    sample = SAMPLES[key]
    account.apply(sample.entry(key, None))
    assert account.plan(sample.entry(key, sample.value)).partner.gains == []
