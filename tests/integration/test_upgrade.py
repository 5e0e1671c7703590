"""What earlier releases stored opens whole. The samples must never be edited."""

import json
import re

from ..support.ansible import ROOT
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

FORMAT_1, FORMAT_2, FORMAT_3, FORMAT_4 = (
    json.loads((ROOT / f"tests/samples/format-{number}.json").read_text()) for number in (1, 2, 3, 4)
)


def lent_token(kaltura, description):
    line = "list:*,setrole:7,enableentitlement,privacycontext:MediaSpace"
    return kaltura.add_token(
        sessionType=0, sessionUserId="person", sessionPrivileges=line, description=description, hashType="SHA256"
    )


def test_format_2_opens_whole(kaltura, steps, modules):
    kaltura.join("person", BIOLOGY)
    kaltura.join("person", CHEMISTRY, 2)
    loan = (
        FORMAT_2["loan"]
        .replace("1111", str(kaltura.categories[BIOLOGY]))
        .replace("2222", str(kaltura.categories[CHEMISTRY]))
    )
    kaltura.call("permission.add", permission={"name": "MEDIAOPS_0123456789ABCDEF", "description": loan})
    stored = lent_token(kaltura, FORMAT_2["token"])
    token = modules.ok("token", name="acme", expiry="1y")["token"]
    assert (token["state"], token["hold"], token["pinned_key"]) == ("disabled", True, "ab" * 32)
    assert (token["expires_at"], token["earlier_sessions_until"]) == ("2037-01-01T00:00:00Z", "2037-01-01T00:00:00Z")
    assert not kaltura.works(stored)
    steps.apply({"name": "acme"}, action="offboard")
    assert (kaltura.memberships("person"), kaltura.own_permissions()) == ({CHEMISTRY: 3}, [])


def test_format_3_opens_whole(kaltura, steps, modules):
    kaltura.join("person", BIOLOGY)
    earlier = lent_token(kaltura, '[mediaops.kaltura/1 {"name":"acme"}]')
    lent_token(kaltura, FORMAT_3["token"].replace("0_earlier", earlier["id"]))
    token = modules.ok("token", name="acme")["token"]
    assert (token["owner"], token["contact"], token["exclusive_user"]) == ("Library", "ops@example.com", True)
    assert token["predecessors"][0]["expires_at"] == "2037-01-01T00:00:00Z"
    kaltura.add_role("Strict", "PLAYLIST_BASE", description=FORMAT_3["role"])
    assert modules.ok("role", name="Strict")["role"]["strict"]

    kaltura.join("subscriber", CHEMISTRY, 2, permissionNames="CATEGORY_SUBSCRIBE,CATEGORY_CONTRIBUTE,CATEGORY_VIEW")
    loan = FORMAT_3["loan"].replace("1111", str(kaltura.categories[CHEMISTRY]))
    kaltura.call("permission.add", permission={"name": "MEDIAOPS_0123456789ABCDEF", "description": loan})
    steps.apply({"name": "other"}, action="offboard")
    stored = kaltura.call("categoryUser.get", categoryId=kaltura.categories[CHEMISTRY], userId="subscriber")
    assert (stored["permissionLevel"], stored["permissionNames"]) == (4, "CATEGORY_SUBSCRIBE")


def test_format_4_opens_whole(kaltura, steps):
    kaltura.join("person", BIOLOGY)
    lent_token(kaltura, FORMAT_4["token"])
    form = {"partner_name": "acme", "partner_allow_unrestricted": True}
    stale = steps.apply_list(action="rotate", form=form, check=True).line("acme", "STALE")
    assert all(way in stale for way in ("secret store", "public key", "credentials file"))


def test_a_marker_is_written_as_version_1_unless_it_needs_more(kaltura, steps):
    versions = []
    for hold in (None, True, False):
        steps.apply(acme(hold=hold))
        versions.append(kaltura.tokens()[0]["description"].partition(" ")[0][-1])
    assert versions == ["1", "2", "1"]


def test_what_1_0_0_lent_without_a_record_is_taken_back_with_or_without_a_run_between(kaltura, steps):
    entry = acme(preset=None, role=7, user_id="person", categories=[BIOLOGY, CHEMISTRY], expiry="never")
    kaltura.join("person", CHEMISTRY, 0)
    kaltura.join("person", MEDICINE)
    for between in (False, True):
        kaltura.join("person", BIOLOGY)
        lent_token(kaltura, FORMAT_1["pending"].replace(',"pending":true', ""))
        if between:
            steps.apply_list([entry], warns=["stays manager"])
        steps.apply({"name": "acme"} if between else entry, action="offboard")
        assert kaltura.memberships("person") == {CHEMISTRY: 0, MEDICINE: 3}


def test_the_changelogs_line_undoes_the_correction_to_read_only(steps):
    (actions,) = re.findall(r"``actions: \[(.*?)\]``", (ROOT / "CHANGELOG.rst").read_text())
    result = steps.apply(acme(preset="read_only", actions=actions))
    assert {"caption_captionasset.geturl", "metadata_metadata.get"} <= set(result["actions"])
