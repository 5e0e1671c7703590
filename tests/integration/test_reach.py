"""For each caveat: the token really does the thing, the run says so, and the fix closes it."""

import json
import re

import pytest

from plugins.module_utils._rules import probes
from plugins.module_utils._rules.contexts import own_context

from ..support import library
from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme, fleet, variants

OPEN = "MediaSpace>site"


def said(ansible, code, *entries):
    """Onboard, and return the first partner's caveat of this code, which the summary must show too."""
    report = ansible.role(entries)
    result = report.partners[entries[0]["name"]]
    caveat = next((each for each in result["caveats"] if each["code"] == code), None)
    assert (f"({code})" in report.text) == bool(caveat) or not result["changed"] or len(entries) > 1
    return caveat


def session(kaltura, ansible, name="acme"):
    return kaltura.session(ansible.credentials(name))


def fixed(entry, caveat):
    """The entry with the caveat's fix, as it is printed."""
    key, value = caveat["fix"].split(": ")
    return entry | {key: value.strip("[]")}


def test_download_sessions(kaltura, ansible):
    caption = library.add_caption(kaltura, kaltura.add_entry(BIOLOGY))
    caveat = said(ansible, "download_sessions", acme())
    ks, new = session(kaltura, ansible), {"entry": {"name": "New", "mediaType": 1}}
    inner = re.search("/ks/([^/]+)", kaltura.call("caption_captionasset.getUrl", ks, id=caption))[1]
    assert [kaltura.refusal("media.add", each, **new) for each in (ks, inner)] == ["SERVICE_FORBIDDEN", None]
    assert said(ansible, "download_sessions", fixed(acme(), caveat)) is None
    assert kaltura.refusal("caption_captionasset.getUrl", ks, id=caption) == "SERVICE_FORBIDDEN"


def test_what_promises_no_writes_hands_out_no_session(kaltura, ansible):
    outcome = ansible.role(
        variants([{"preset": "read_only"}, {"preset": None, "access": {"content_management": "view"}}])
    )
    assert "(download_sessions)" not in outcome.text
    for name, result in outcome.partners.items():
        assert "download_sessions" not in [caveat["code"] for caveat in result["caveats"]]
        ks = session(kaltura, ansible, name)
        assert kaltura.refusal("caption_captionasset.getUrl", ks, id="0_none") == "SERVICE_FORBIDDEN"


def test_open_content(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    own, public = kaltura.add_entry(BIOLOGY), kaltura.add_entry(OPEN)
    entry, rename = acme(preset=["metadata", "upload"]), {"mediaEntry": {"name": "Renamed"}}
    caveat = said(ansible, "open_content", entry)
    assert caveat["message"] == "It can also read, change and publish entries in 3 open categories."
    place = {"categoryId": kaltura.categories[OPEN], "entryId": kaltura.add_entry(BIOLOGY)}
    kaltura.call("media.update", session(kaltura, ansible), entryId=public, **rename)
    kaltura.call("categoryEntry.add", session(kaltura, ansible), categoryEntry=place)
    assert said(ansible, "open_content", fixed(entry, caveat)) is None
    ks = session(kaltura, ansible)
    assert [kaltura.refusal("media.update", ks, entryId=each, **rename) for each in (own, public)] == [
        None,
        "ENTRY_ID_NOT_FOUND",
    ]
    assert kaltura.refusal("categoryEntry.add", ks, categoryEntry=place | {"entryId": own})


def test_open_content_says_only_what_the_role_allows(ansible):
    assert said(ansible, "open_content", acme(preset="read_only"))["message"].startswith(
        "It can also read entries in 3"
    )
    assert said(ansible, "open_content", acme(preset=None, actions=["user.list"])) is None


def test_whole_account_by_an_action(kaltura, ansible):
    hidden = library.add_topic(kaltura, kaltura.add_entry(MEDICINE), "private")
    caveat = said(ansible, "whole_account", acme())
    assert "private" in kaltura.call("metadata_metadata.get", session(kaltura, ansible), id=hidden)["xml"]
    assert said(ansible, "whole_account", fixed(acme(), caveat)) is None
    assert kaltura.refusal("metadata_metadata.get", session(kaltura, ansible), id=hidden) == "SERVICE_FORBIDDEN"


def test_whole_account_for_want_of_entitlements(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    hidden, entry = kaltura.add_entry(MEDICINE), acme(preset="read_only", entitlements="account_default")
    assert (
        said(ansible, "whole_account", acme(name="b", preset="read_only", entitlements="ignored", categories=None))
        is None
    )
    caveat = said(ansible, "whole_account", entry)
    kaltura.call("media.get", session(kaltura, ansible), entryId=hidden)
    assert said(ansible, "whole_account", fixed(entry, caveat)) is None
    assert kaltura.refusal("media.get", session(kaltura, ansible), entryId=hidden) == "ENTRY_ID_NOT_FOUND"


def test_stream_keys(kaltura, ansible):
    assert said(ansible, "stream_keys", acme()) is None
    stream = kaltura.call(
        "liveStream.add", liveStreamEntry={"name": "Live", "mediaType": 201, "userId": "lecturer"}, sourceType="32"
    )
    assert "1 live entry" in said(ansible, "stream_keys", acme(description="Changed"))["message"]
    seen = kaltura.call("baseEntry.get", session(kaltura, ansible), entryId=stream["id"])
    assert stream["streamPassword"] in seen["primaryBroadcastingUrl"]
    kaltura.call(
        "categoryEntry.add", categoryEntry={"categoryId": kaltura.categories[MEDICINE], "entryId": stream["id"]}
    )
    assert said(ansible, "stream_keys", acme()) is None
    assert kaltura.refusal("baseEntry.get", session(kaltura, ansible), entryId=stream["id"]) == "ENTRY_ID_NOT_FOUND"


def test_extra_memberships(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    hidden = kaltura.add_entry(MEDICINE)
    kaltura.join("person", MEDICINE)
    assert MEDICINE in said(ansible, "extra_memberships", acme(user_id="person"))["message"]
    kaltura.call("media.get", session(kaltura, ansible), entryId=hidden)
    assert said(ansible, "extra_memberships", acme()) is None
    assert kaltura.refusal("media.get", session(kaltura, ansible), entryId=hidden) == "ENTRY_ID_NOT_FOUND"


def test_shared_user(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    theirs, other = kaltura.add_entry(CHEMISTRY), acme(name="other", user_id="person", categories=[CHEMISTRY])
    kaltura.call("user.add", user={"id": "person"})
    assert "with other" in said(ansible, "shared_user", acme(user_id="person"), other)["message"]
    kaltura.call("media.get", session(kaltura, ansible), entryId=theirs)
    assert said(ansible, "shared_user", acme(), other) is None
    assert kaltura.refusal("media.get", session(kaltura, ansible), entryId=theirs) == "ENTRY_ID_NOT_FOUND"


def test_anonymous_access_is_said_once_a_run(kaltura, ansible, proxy):
    hidden = kaltura.add_entry(MEDICINE)

    def anonymous():
        ks = kaltura.call("session.startWidgetSession", None, widgetId=f"_{kaltura.id}")["ks"]
        return kaltura.refusal("baseEntry.get", ks, entryId=hidden)

    assert (ansible.role(fleet(2)).text.count("(anonymous_access)"), anonymous()) == (1, None)
    assert not [seen for seen in proxy.seen if kaltura.secret.encode() in seen.answer]
    kaltura.enforce_by_default()
    assert (said(ansible, "anonymous_access", acme()), anonymous()) == (None, "ENTRY_ID_NOT_FOUND")


def test_the_lack_of_edit_takes_no_ability_away_since_its_holder_can_add_it(kaltura, ansible):
    result, entry = ansible.partner(acme(preset=None, actions=["media.delete"])), kaltura.add_entry(BIOLOGY)
    assert (result["abilities"], "edit:*" in result["cannot_work"][0]["fix"]) == (["delete entries"], True)
    disguised = kaltura.session(ansible.credentials("acme"), sessionPrivileges="credit:*")
    assert kaltura.refusal("media.delete", disguised, entryId=entry) is None


def test_the_fix_for_a_borrowed_role_is_not_a_key_that_would_be_refused(ansible, modules):
    modules.ok("role", name="Theirs", preset="captions")
    fixes = {each["code"]: each["fix"] for each in ansible.partner(acme(preset=None, role="Theirs"))["caveats"]}
    assert fixes["download_sessions"].startswith("Take these out of its role: [")


def test_caveats_become_a_count_and_accepted_ones_leave_the_summary(arrange, ansible):
    arrange.partners(fleet(2))
    assert ansible.role(fleet(2)).summary[1] == "= unchanged: partner-0, partner-1 (6 caveats)"
    report = ansible.role([acme(accept="open_content, Anonymous_Access")])
    assert not re.search(r"\((open_content|anonymous_access)", report.text)
    accepted = {each["code"] for each in report.partners["acme"]["caveats"] if each["accepted"]}
    assert accepted == {"open_content", "anonymous_access"}


def test_without_actions_also_takes_from_a_stock_permission(kaltura, ansible):
    entry = acme(preset=None, permissions=["PLAYLIST_BASE", "CAPTION_MODIFY"], without_actions=["captionAsset->Delete"])
    result, ks = ansible.partner(entry), session(kaltura, ansible)
    assert "caption_captionasset.delete" in result["proof"]["refused"]
    assert (kaltura.may(ks, "caption_captionasset.add"), "playlist.list" in result["actions"]) == (True, True)
    assert not ansible.partner(entry)["changed"]
    assert 'Did you mean "caption_captionasset.geturl"' in ansible.error(acme(without_actions=["captionAsset.getUrll"]))
    assert "to every session" in ansible.error(acme(without_actions=["playlist.execute"]))


def contexts(kaltura, path):
    category = kaltura.call("category.get", id=kaltura.categories[path])
    assert (category["privacy"], category["appearInList"]) == (3, 3)
    return set(category["privacyContexts"].split(","))


def test_isolated_partners_share_a_category_and_each_takes_only_its_own_context_away(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    names = ("a", "a.", "x@y-z", "2030")
    partners = [acme(name=name, entitlements="isolated") for name in names]
    assert not ansible.role([*partners, acme()]).failure
    assert not any(result["changed"] for result in ansible.role([*partners, acme()]).partners.values())
    assert contexts(kaltura, BIOLOGY) == {"MediaSpace", *map(own_context, names)}
    assert ansible.partner(acme(name="later"))["privacy_context"] == "MediaSpace"
    assert not ansible.partner(form={"partner_name": "a"})["changed"]
    ansible.partner(form={"partner_name": "a", "partner_categories": CHEMISTRY})
    ansible.role([acme(name="a."), {"name": "x@y-z", "state": "absent"}])
    assert contexts(kaltura, BIOLOGY) == {"MediaSpace", own_context("2030")}
    assert contexts(kaltura, CHEMISTRY) == {"MediaSpace", own_context("a")}


def test_an_account_that_refuses_a_second_context_is_told_before_the_first_write(kaltura, ansible, proxy):
    kaltura.set_feature("FEATURE_DISABLE_CATEGORY_LIMIT", True)
    assert "refuses a second privacy context" in ansible.error(acme(entitlements="isolated"))
    assert proxy.writes == []


def test_a_categorys_last_context_is_never_taken_off(kaltura, arrange, ansible):
    kaltura.add_channel("Portal", privacyContext="Portal")
    arrange.partner(acme(entitlements="isolated", categories=["Portal"]))
    kaltura.call("category.update", id=kaltura.categories["Portal"], category={"privacyContext": own_context("acme")})
    ansible.role(["acme"], action="offboard", warns=["would make it public"])
    assert contexts(kaltura, "Portal") == {own_context("acme")}


def test_the_proof_tries_calls_when_access_changed_or_when_asked(ansible):
    proofs = [ansible.partner(acme(), **options)["proof"] for options in ({}, {}, {"proof": "full"})]
    assert [(len(proof["allowed"]), len(proof["refused"])) for proof in proofs] == [(6, 8), (0, 0), (6, 8)]
    assert ("caption_captionasset.setcontent" in proofs[0]["allowed"], "media.delete" in proofs[0]["refused"]) == (
        True,
        True,
    )


def test_a_server_that_grants_more_than_the_role_says_is_caught_until_it_stops(kaltura, ansible, proxy):
    (delete,) = [
        row["id"] for row in kaltura.all("permissionItem") if (row.get("service"), row["action"]) == ("media", "delete")
    ]

    def hide_a_grant(seen, forward):
        """The permission holds media.delete, and the catalogue does not show it."""
        if seen.action == "session.startWidgetSession":
            (row,) = kaltura.own_permissions()
            held = {*row["permissionItemsIds"].split(","), str(delete)}
            kaltura.call(
                "permission.update", permissionName=row["name"], permission={"permissionItemsIds": ",".join(held)}
            )
        if "permissionItem.list" not in seen.calls:
            return None
        return re.sub(rb'"id":%d,(?="type":"KalturaApiAction)' % delete, b'"id":999999,', forward())

    proxy.fault = hide_a_grant
    for _ in range(2):
        assert "was allowed media.delete" in ansible.error(acme())
    assert not ansible.credentials_dir.exists()


@pytest.mark.parametrize("session_type", ["user", "admin"])
def test_every_probe_tells_allowed_from_refused_and_changes_nothing(kaltura, arrange, ansible, modules, session_type):
    ansible.tolerate("can change memberships")

    def account():
        return json.dumps(
            [kaltura.all(service) for service in ("userRole", "permission", "category", "appToken", "user")]
        )

    every = list(probes.PARAMETERS)
    assert not [call for call in every if re.search(r"\.add|^uploadtoken|^session", call)]
    grants = {"expect_allowed": every, "expect_refused": ["category.list"]}
    wide = {"preset": None, "session_type": session_type, "allow_unrestricted": True}
    arrange.partners([acme(name=name, actions=granted, **wide) for name, granted in grants.items()])
    holders = {name: {key: ansible.credentials(name)[key] for key in ("token_id", "token_secret")} for name in grants}
    before = account()
    for option, holder in holders.items():
        proof = modules.ok("session", **holder, **{option: [*every, "media.add"]})["session"]
        assert proof[option.removeprefix("expect_")] == every
        assert proof["unproven"][0].startswith("media.add: there is no safe way")
    assert "was refused media.get" in modules.fails("session", **holder, expect_allowed=["media.get"])["msg"]
    assert account() == before


def test_the_audit_reads_a_line_as_the_server_does(kaltura, modules):
    narrow, deleting = (
        kaltura.add_role("Narrow", "PLAYLIST_BASE"),
        kaltura.add_role("Deleting", "CONTENT_MANAGE_DELETE"),
    )
    peeking = kaltura.add_role("Peek", "INTEGRATION_BASE", systemName="peek")
    clone = kaltura.call("userRole.clone", userRoleId=peeking)["id"]
    kaltura.call("userRole.update", userRoleId=clone, userRole={"permissionNames": "PLAYLIST_BASE"})
    kaltura.call("group_group.add", group={"id": "staff"})
    sound = {
        "sessionType": 0,
        "sessionUserId": "svc",
        "sessionPrivileges": f"setrole:{narrow}",
        "expiry": kaltura.now() + 10**7,
    }
    admin = {"sessionType": 2}
    planted = [
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole: 2"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole:02"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole:2:x"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": "setrole:2.9"}),
        ([("role_escalates", "critical")], admin | {"sessionPrivileges": f"setrole:{narrow}, setrole:2"}),
        ([("role_escalates", "critical")], {"sessionPrivileges": "setrole:peek"}),
        ([("role_open", "critical")], {"sessionPrivileges": f"setrole:{narrow},setrole:*"}),
        ([("deletes_anything", "high")], admin | {"sessionPrivileges": f"setrole:{deleting},disableentitlement"}),
        ([("context_open", "high")], {"sessionPrivileges": f"setrole:{narrow},enableentitlement,privacycontext:*"}),
        ([("group_user", "high")], {"sessionUserId": "staff"}),
        ([("limit_open", "medium")], {"sessionPrivileges": f"setrole:{narrow},iprestrict:192.0.2.1,iprestrict:*"}),
        ([("long_sessions", "medium")], {"sessionDuration": 3 * 365 * 86400}),
        ([], {"sessionPrivileges": f"list:*, setrole:{narrow}, enableentitlement, privacycontext:MediaSpace"}),
    ]
    tokens = [kaltura.add_token(**sound | fields) for _, fields in planted]
    findings = modules.ok("kaltura_audit_info")["findings"]
    found = [
        [(each["code"], each["severity"]) for each in findings if each["token_id"] == token["id"]] for token in tokens
    ]
    assert found == [expected for expected, _ in planted]
    assert all(kaltura.call("partner.getInfo", kaltura.session(token))["adminSecret"] for token in tokens[:6])
    assert kaltura.refusal("category.get", kaltura.session(tokens[-1]), id=kaltura.categories[MEDICINE])
