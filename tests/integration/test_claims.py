"""What the audit says that a token reaches, and what a stop is said to leave open, is what its sessions show."""

import re
import time

import pytest

from ..support import library
from ..support.by_hand import by_hand, join_by_group
from ..support.inherited import ENFORCED
from ..support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme
from ..support.report import reaches
from ..support.vendor import fetched

# Kaltura rounds the end of the session in a link up to five minutes.
DAY, ROUNDING = 86400, 300
NOTES, LAB, NEWS = f"{BIOLOGY}>Notes", f"{BIOLOGY}>Lab", f"{CHANNELS}>News"
GO_ON, BY_ADDRESS = "LIVE ONES GO ON", "For up to 24 hours, its old sessions can still fetch video files by URL."


def findings(audit, token):
    return {each["code"]: each["message"] for each in audit["findings"] if each["token_id"] == token["id"]}


def test_the_audit_finds_a_token_that_reaches_a_channel_by_a_group(kaltura, modules):
    token, entry = by_hand(kaltura, modules, f"list:*,{ENFORCED}"), kaltura.add_entry(MEDICINE)
    assert not kaltura.gets(kaltura.session(token), entry)
    assert findings(modules.ok("kaltura_audit_info"), token) == {}

    join_by_group(kaltura, "vendor", MEDICINE)
    audit = modules.ok("kaltura_audit_info")
    assert kaltura.gets(kaltura.session(token), entry)
    assert MEDICINE in findings(audit, token)["reaches_by_group"]
    assert reaches(audit["access"][0]) == {MEDICINE: "group"}
    assert f"in {MEDICINE}" in audit["review"][0]


@pytest.mark.parametrize("by_default", [False, True])
def test_the_audit_finds_exactly_the_tokens_that_list_every_entry(kaltura, modules, by_default):
    if by_default:
        kaltura.enforce_by_default()
    entry = kaltura.add_entry(MEDICINE)
    lines = ("disableentitlement", "list:*,disableentitlement", "list:*", f"list:*,disableentitlement,{ENFORCED}")
    tokens = {(kind, line): by_hand(kaltura, modules, line, sessionType=kind) for kind in (0, 2) for line in lines}
    audit = modules.ok("kaltura_audit_info")
    said = {key for key, token in tokens.items() if "lists_everything" in findings(audit, token)}
    assert said == {key for key, token in tokens.items() if entry in kaltura.listed(kaltura.session(token))}
    assert (2, "disableentitlement") in said


STOPS = {
    "hold": ({"name": "hold", "hold": True}, {}),
    "rotate": ({"name": "rotate", "grace": 0}, {"action": "rotate"}),
    "offboard": ({"name": "offboard", "state": "absent"}, {}),
}


def test_old_sessions_still_fetch_video_by_address_after_a_stop(kaltura, steps):
    """The account enforces entitlements by default, so that nothing can be fetched without a session."""
    kaltura.enforce_by_default()
    kaltura.add_category(NEWS)
    original = library.start_video(kaltura)
    steps.apply_list([acme(name=name, preset="read_only") for name in STOPS])
    library.wait_until_ready(kaltura, original)
    entries = {path: library.copy_video(kaltura, original, path) for path in (BIOLOGY, NEWS)}
    addresses = {path: kaltura.call("media.get", entryId=entry)["downloadUrl"] for path, entry in entries.items()}
    assert not any(map(fetched, addresses.values()))

    def within_reach(ks):
        return {path for path, address in addresses.items() if fetched(f"{address}/ks/{ks}") == library.VIDEO}

    found = {}
    for name, (entry, settings) in STOPS.items():
        ks = kaltura.session(steps.credentials(name))
        assert within_reach(ks) == {BIOLOGY, NEWS}
        assert BY_ADDRESS in steps.apply_list([entry], **settings).text
        assert not kaltura.is_live(ks)
        found[name] = within_reach(ks)
    assert found == {"hold": {BIOLOGY, NEWS}, "rotate": {BIOLOGY, NEWS}, "offboard": {NEWS}}


def test_the_links_that_a_partner_has_fetched_outlast_each_stop(kaltura, steps):
    kaltura.enforce_by_default()
    video = library.start_video(kaltura, BIOLOGY)
    steps.apply_list([acme(name=name, preset="export") for name in STOPS])
    library.wait_until_ready(kaltura, video)
    (source,) = (row["id"] for row in library.assets(kaltura, "flavorAsset", video) if row["isOriginal"])
    files = {
        (library.CAPTIONS, library.add_caption(kaltura, video)): library.SUBTITLE.encode(),
        (library.ATTACHMENTS, library.add_attachment(kaltura, video)): b"Hello",
        ("thumbAsset", library.add_thumbnail(kaltura, video)): library.IMAGE,
    }

    for name, (entry, settings) in STOPS.items():
        ks = kaltura.session(steps.credentials(name))
        to_video = kaltura.call("flavorAsset.getUrl", ks, id=source)
        to_files = [kaltura.call(f"{service}.getUrl", ks, id=asset) for service, asset in files]
        said = steps.apply_list([entry], **settings).text
        assert ("holds a session" in said, "FOR EVER" in said, kaltura.is_live(ks)) == (True, True, False)
        assert (fetched(to_video), "/ks/" in to_video) == (library.VIDEO, False)
        assert list(map(fetched, to_files)) == list(files.values())
        assert all(0 < seconds_left(kaltura, link) <= DAY + ROUNDING for link in to_files)


def seconds_left(kaltura, link):
    inner = re.search("/ks/([^/?]+)", link)[1]
    return int(kaltura.call("session.get", session=inner)["expiry"]) - kaltura.now()


def test_a_revoked_token_made_by_hand_fetches_video_until_its_session_would_have_expired(kaltura, ansible, modules):
    kaltura.enforce_by_default()
    kaltura.join("vendor", BIOLOGY)
    address = kaltura.call("media.get", entryId=library.add_video(kaltura, BIOLOGY))["downloadUrl"]
    token = by_hand(kaltura, modules, ENFORCED)
    lasting, brief = kaltura.session(token), kaltura.session(token, expiry=1)
    roles = kaltura.roles()

    ansible.run("mediaops.kaltura.offboard", partner_name="leaked", partner_token_id=token["id"], partner_force=True)
    assert (kaltura.works(token), kaltura.is_live(lasting)) == (False, False)
    assert (kaltura.roles(), kaltura.user("vendor")["status"]) == (roles, 1)
    time.sleep(1.5)
    assert [fetched(f"{address}/ks/{ks}") for ks in (lasting, brief)] == [library.VIDEO, None]
