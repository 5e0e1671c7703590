"""Plan, apply, plan again: the second plan is empty, for random entries and random edits of them."""

import json

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from plugins.module_utils._model.membership import LEVELS
from plugins.module_utils._model.permissions.presets import PRESETS
from plugins.module_utils._resources.changes import sentences

from ..support.in_process import Account
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

DAY = 86400
LAB = f"{BIOLOGY}>Lab"
# The keys that would fail a run if they were dropped are always given.
START = acme(list_all=True, allowed_ips=[], privileges=[], entitlements="enforced")
VALUES = {
    "preset": st.lists(st.sampled_from(list(PRESETS)), min_size=1, max_size=2, unique=True),
    "strict": st.booleans(),
    "actions": st.sampled_from([None, ["thumbAsset.list"], ["media.update"]]),
    "access": st.sampled_from([None, {"playlist_management": "view"}]),
    "without_actions": st.sampled_from([None, ["media.list"]]),
    "categories": st.lists(st.sampled_from([BIOLOGY, LAB, CHEMISTRY, MEDICINE]), min_size=1, unique=True),
    "level": st.sampled_from(LEVELS),
    "entitlements": st.sampled_from(["enforced", "isolated", "ignored", "account_default"]),
    "user_id": st.sampled_from([None, "person"]),
    "state": st.sampled_from(["present", "suspended", "absent"]),
    "hold": st.sampled_from([None, True, False]),
    "list_all": st.booleans(),
    "allowed_ips": st.sampled_from([[], ["127.0.0.1"], ["127.0.0.1", "192.0.2.1"]]),
    "privileges": st.sampled_from([[], ["sview:*", "actionslimit:900"], ["appid:x", "actionslimit:500"]]),
    "expiry": st.sampled_from(["30d", "2y", "2037-06-30", "never"]),
    "session_type": st.sampled_from([None, "user", "admin"]),
    "session_duration": st.sampled_from([None, "1h", "2d"]),
    "hash_type": st.sampled_from([None, "SHA1"]),
    "description": st.sampled_from([None, "", "Müller\n[two lines]"]),
}
EDITS = st.fixed_dictionaries({}, optional=VALUES)


# Shrinking a failure would take minutes.
@settings(max_examples=20, phases=[Phase.generate])
@given(edits=st.lists(EDITS, min_size=3, max_size=3))
def test_a_plan_that_was_carried_out_leaves_nothing_to_plan(wired, edits):
    account, keys = Account(wired.url), START
    # Random entries earn warnings of many kinds.
    account.tolerate("")
    account.kaltura.add_channel(LAB)
    account.kaltura.join("person", CHEMISTRY, 2)
    for edit in edits:
        keys = keys | edit
        entry = acme(**keys)
        account.apply(entry)
        again = account.plan(entry)
        assert (again.partner.error, sentences(each.change for each in again.partner.planned)) == (None, [])


def test_weekly_runs_make_one_successor_and_later_delete_the_predecessor(wired, account, monkeypatch, tmp_path):
    kaltura, entry, seen = account.kaltura, acme(rotate_after="25d", grace="10d"), []
    for week in range(9):
        monkeypatch.setattr(wired.world, "clock_offset", week * 7 * DAY)
        kaltura.ks = kaltura.login()
        result = account.apply(entry, credentials_dir=str(tmp_path))
        assert json.loads((tmp_path / "acme.json").read_text())["token_id"] == result["token_id"]
        assert not account.apply(entry, credentials_dir=str(tmp_path))["changed"]
        seen.append((result["token_id"], len(kaltura.tokens())))
    ids = list(dict.fromkeys(token_id for token_id, _ in seen))
    assert [(ids.index(token_id), count) for token_id, count in seen] == [
        *[(0, 1)] * 4,
        (1, 2),
        (1, 2),
        (1, 1),
        (1, 1),
        (2, 2),
    ]
    assert kaltura.tokens()[-1]["expiry"] == pytest.approx(kaltura.now() + 365 * DAY, abs=60)
