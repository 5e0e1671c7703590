"""For each caveat: the token really does the thing, the run says so, and the fix closes it."""

import re

from ...support import library
from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme, fleet, session, variants

OPEN = "MediaSpace>site"


def said(account, code, *entries):
    """Onboard, and return the first partner's caveat of this code, which the summary must show too."""
    report = account.apply_list(entries)
    result = report.partners[entries[0]["name"]]
    caveat = next((each for each in result["caveats"] if each["code"] == code), None)
    assert (f"({code})" in report.text) == bool(caveat) or not result["changed"] or len(entries) > 1
    return caveat


def fixed(entry, caveat):
    """The entry with the caveat's fix, as it is printed."""
    key, value = caveat["fix"].split(": ")
    return entry | {key: value.strip("[]")}


def test_download_sessions(kaltura, account):
    caption = library.add_caption(kaltura, kaltura.add_entry(BIOLOGY))
    caveat = said(account, "download_sessions", acme())
    ks, new = session(kaltura, account), {"entry": {"name": "New", "mediaType": 1}}
    inner = re.search("/ks/([^/]+)", kaltura.call("caption_captionasset.getUrl", ks, id=caption))[1]
    assert [kaltura.refusal("media.add", each, **new) for each in (ks, inner)] == ["SERVICE_FORBIDDEN", None]
    assert said(account, "download_sessions", fixed(acme(), caveat)) is None
    assert kaltura.refusal("caption_captionasset.getUrl", ks, id=caption) == "SERVICE_FORBIDDEN"


def test_what_promises_no_writes_hands_out_no_session(kaltura, account):
    outcome = account.apply_list(
        variants([{"preset": "read_only"}, {"preset": None, "access": {"content_management": "view"}}])
    )
    assert "(download_sessions)" not in outcome.text
    for name, result in outcome.partners.items():
        assert "download_sessions" not in [caveat["code"] for caveat in result["caveats"]]
        ks = session(kaltura, account, name)
        assert kaltura.refusal("caption_captionasset.getUrl", ks, id="0_none") == "SERVICE_FORBIDDEN"


def test_open_content(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    own, public = kaltura.add_entry(BIOLOGY), kaltura.add_entry(OPEN)
    entry, rename = acme(preset=["metadata", "upload"]), {"mediaEntry": {"name": "Renamed"}}
    caveat = said(account, "open_content", entry)
    assert caveat["message"] == "It can also read, change and publish entries in 3 open categories."
    place = {"categoryId": kaltura.categories[OPEN], "entryId": kaltura.add_entry(BIOLOGY)}
    kaltura.call("media.update", session(kaltura, account), entryId=public, **rename)
    kaltura.call("categoryEntry.add", session(kaltura, account), categoryEntry=place)
    assert said(account, "open_content", fixed(entry, caveat)) is None
    ks = session(kaltura, account)
    assert [kaltura.refusal("media.update", ks, entryId=each, **rename) for each in (own, public)] == [
        None,
        "ENTRY_ID_NOT_FOUND",
    ]
    assert kaltura.refusal("categoryEntry.add", ks, categoryEntry=place | {"entryId": own})


def test_open_content_says_only_what_the_role_allows(account):
    assert said(account, "open_content", acme(preset="read_only"))["message"].startswith(
        "It can also read entries in 3"
    )
    # A file's address takes no call.
    without_reads = said(account, "open_content", acme(preset=None, actions=["user.list"]))
    assert without_reads["message"].startswith("It can also download entries in 3")


def test_whole_account_by_an_action(kaltura, account):
    hidden = library.add_topic(kaltura, kaltura.add_entry(MEDICINE), "private")
    caveat = said(account, "whole_account", acme())
    assert "private" in kaltura.call("metadata_metadata.get", session(kaltura, account), id=hidden)["xml"]
    assert said(account, "whole_account", fixed(acme(), caveat)) is None
    assert kaltura.refusal("metadata_metadata.get", session(kaltura, account), id=hidden) == "SERVICE_FORBIDDEN"


def test_whole_account_for_want_of_entitlements(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    hidden, entry = kaltura.add_entry(MEDICINE), acme(preset="read_only", entitlements="account_default")
    assert (
        said(account, "whole_account", acme(name="b", preset="read_only", entitlements="ignored", categories=None))
        is None
    )
    caveat = said(account, "whole_account", entry)
    kaltura.call("media.get", session(kaltura, account), entryId=hidden)
    assert said(account, "whole_account", fixed(entry, caveat)) is None
    assert kaltura.refusal("media.get", session(kaltura, account), entryId=hidden) == "ENTRY_ID_NOT_FOUND"


def test_stream_keys(kaltura, account):
    assert said(account, "stream_keys", acme()) is None
    stream = kaltura.call(
        "liveStream.add", liveStreamEntry={"name": "Live", "mediaType": 201, "userId": "lecturer"}, sourceType="32"
    )
    assert "1 live entry" in said(account, "stream_keys", acme(description="Changed"))["message"]
    seen = kaltura.call("baseEntry.get", session(kaltura, account), entryId=stream["id"])
    assert stream["streamPassword"] in seen["primaryBroadcastingUrl"]
    kaltura.call(
        "categoryEntry.add", categoryEntry={"categoryId": kaltura.categories[MEDICINE], "entryId": stream["id"]}
    )
    assert said(account, "stream_keys", acme()) is None
    assert kaltura.refusal("baseEntry.get", session(kaltura, account), entryId=stream["id"]) == "ENTRY_ID_NOT_FOUND"


def test_extra_memberships(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    hidden = kaltura.add_entry(MEDICINE)
    kaltura.join("person", MEDICINE)
    assert MEDICINE in said(account, "extra_memberships", acme(user_id="person"))["message"]
    kaltura.call("media.get", session(kaltura, account), entryId=hidden)
    assert said(account, "extra_memberships", acme()) is None
    assert kaltura.refusal("media.get", session(kaltura, account), entryId=hidden) == "ENTRY_ID_NOT_FOUND"


def test_shared_user(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    theirs, other = kaltura.add_entry(CHEMISTRY), acme(name="other", user_id="person", categories=[CHEMISTRY])
    kaltura.call("user.add", user={"id": "person"})
    assert "with other" in said(account, "shared_user", acme(user_id="person"), other)["message"]
    kaltura.call("media.get", session(kaltura, account), entryId=theirs)
    assert said(account, "shared_user", acme(), other) is None
    assert kaltura.refusal("media.get", session(kaltura, account), entryId=theirs) == "ENTRY_ID_NOT_FOUND"


def test_the_lack_of_edit_takes_no_ability_away_since_its_holder_can_add_it(kaltura, account):
    result, entry = account.apply(acme(preset=None, actions=["media.delete"])), kaltura.add_entry(BIOLOGY)
    everyones = ["play entries", "download video files"]
    assert (result["abilities"], "edit:*" in result["cannot_work"][0]["fix"]) == ([*everyones, "delete entries"], True)
    disguised = kaltura.session(account.credentials("acme"), sessionPrivileges="credit:*")
    assert kaltura.refusal("media.delete", disguised, entryId=entry) is None


def test_the_fix_for_a_borrowed_role_is_not_a_key_that_would_be_refused(account, modules):
    modules.ok("role", name="Theirs", preset="captions")
    fixes = {each["code"]: each["fix"] for each in account.apply(acme(preset=None, role="Theirs"))["caveats"]}
    assert fixes["download_sessions"].startswith("Take these out of its role: [")


def test_caveats_become_a_count_and_accepted_ones_leave_the_summary(account):
    account.apply_list(fleet(2))
    assert account.apply_list(fleet(2)).summary[1] == (
        "= unchanged: partner-0, partner-1 "
        "(caveats not yet closed or accepted: download_sessions, open_content, whole_account)"
    )
    report = account.apply_list([acme(accept="open_content, Anonymous_Access")])
    assert not re.search(r"\((open_content|anonymous_access)", report.text)
    accepted = {each["code"] for each in report.partners["acme"]["caveats"] if each["accepted"]}
    assert accepted == {"open_content", "anonymous_access"}
