"""Reviewing an inherited account, taking it over, and watching it for drift."""

import re
import shlex

import pytest
import yaml

from ..support import inherited
from ..support.ansible import OLD_SESSIONS, ROOT
from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, Refused, acme

OUT = {"overwrite": False, "prefix": "svc-"}


def as_its_holder(kaltura, token, entries):
    """What a token's session is, and what it can reach."""
    try:
        ks = kaltura.session(token)
    except Refused as error:
        return error.code
    info = kaltura.call("session.get", session=ks)
    permissions = kaltura.refusal("permission.getCurrentPermissions", ks) or kaltura.call(
        "permission.getCurrentPermissions", ks
    )
    return {
        **{key: info.get(key) for key in ("userId", "sessionType")},
        "hours": round((int(info["expiry"]) - kaltura.now()) / 3600),
        "line": {part.strip() for part in info["privileges"].split(",")},
        # An ADMIN session without a role lists every permission, even the empty one that records a loan.
        "permissions": {name for name in permissions.split(",") if not name.startswith("MEDIAOPS_")},
        "entries": [kaltura.refusal("media.get", ks, entryId=entry) for entry in entries],
    }


def test_the_page_takes_an_inherited_account_over_and_no_holder_notices(kaltura, ansible):
    sayable, unsayable = inherited.fill(kaltura)
    entries = [kaltura.add_entry(path) for path in (BIOLOGY, MEDICINE)]
    before = [as_its_holder(kaltura, token, entries) for token in sayable + unsayable]
    commands = re.findall(
        r"^ansible-playbook (.*)", (ROOT / "docs/takeover.md").read_text().replace("\\\n", ""), re.MULTILINE
    )
    review, export, plan, apply, drift = (shlex.split(command) for command in commands)

    assert ansible.run(*review).summary[0].startswith("15 tokens examined")
    assert "12 partners, and 3 tokens as a comment" in ansible.run(*export).summary
    written = (ansible.directory / "partners.yml").read_text()
    assert not [token for token in kaltura.tokens() if token["token"] in written]
    assert all(f"NOT LISTED: the token {token['id']}" in written for token in unsayable)
    assert all(
        words in written for words in ("name: verbatim-captions-2", f"- {BIOLOGY}  # id ", "# UNSAFE: It has no role")
    )
    planned = ansible.run(*plan, warns=[""])
    assert not re.search("LOSES|GAINS", planned.text)
    ansible.run(*apply, warns=[""])
    assert [as_its_holder(kaltura, token, entries) for token in sayable + unsayable] == before
    stored = {token["id"]: token for token in kaltura.tokens()}
    assert all(stored[token["id"]].get("expiry") == token.get("expiry") for token in sayable)
    assert all(stored[token["id"]]["description"].startswith(token.get("description", "")) for token in sayable)
    assert kaltura.memberships("vendor") == {BIOLOGY: 3, CHEMISTRY: 0}
    again = ansible.run(
        "mediaops.kaltura.onboard", "-e", "@partners.yml", partner_access_credentials_dir="", warns=[""]
    )
    assert (again.changed, "NOWHERE" in again.text, ansible.credentials_dir.exists()) == (0, False, False)

    assert ansible.run(*drift, warns=[""]).changed == 0
    kaltura.call("appToken.update", id=sayable[0]["id"], appToken={"sessionType": 2})
    output = ansible.run(*drift, warns=[""], fails=True).output
    assert ("Drift: campus-portal would change" in output, "-session_type: admin" in output) == (True, True)


def test_managed_partners_are_exported_as_they_were_written(arrange, ansible, modules, tmp_path):
    partners = [
        acme(preset=["captions", "download"], categories=[{"path": BIOLOGY, "level": "contributor"}], expiry="1 year"),
        acme(name="exact", preset=None, actions=["user.list"], permissions=["PLAYLIST_BASE"], expiry="2031-06-30"),
        acme(name="alone", preset="recordings", entitlements="isolated", state="suspended", expiry="never"),
    ]
    arrange.partners(partners)
    arrange.partner({"name": "exact"}, action="rotate")
    modules.ok("_playbook_step", step="export", path=str(tmp_path / "new/list.yml"), **OUT)
    exported = yaml.safe_load((tmp_path / "new/list.yml").read_text())["partner_access_partners"]
    assert sorted(exported, key=lambda entry: entry["name"]) == sorted(partners, key=lambda entry: entry["name"])
    assert not any(result["changed"] for result in ansible.role(file="new/list.yml").partners.values())


def test_a_hand_made_role_that_equals_a_preset_is_named_by_it(kaltura, ansible, modules, tmp_path):
    ansible.tolerate(OLD_SESSIONS)
    role = modules.ok("role", name="Theirs", preset="read_only")["role"]
    kaltura.add_token(
        sessionType=0, sessionUserId="u", sessionPrivileges=f"list:*,setrole:{role['id']}", description="Search"
    )
    modules.ok("_playbook_step", step="export", path=str(tmp_path / "list.yml"), **OUT)
    assert "preset: read_only" in (tmp_path / "list.yml").read_text()
    assert ansible.role(file="list.yml").partners["search"]["actions"] == role["actions"]


@pytest.mark.parametrize("part", ["iprestrict", "actionslimit:5, actionslimit:900"])
def test_a_line_that_onboarding_would_change_is_not_listed(kaltura, modules, tmp_path, part):
    kaltura.add_token(sessionType=0, sessionUserId="u", sessionPrivileges=f"setrole:7,{part}")
    assert (
        "0 partners, and 1 token"
        in modules.ok("_playbook_step", step="export", path=str(tmp_path / "list.yml"), **OUT)["summary"]
    )


def test_an_existing_file_is_not_overwritten_unasked(kaltura, ansible):
    path = ansible.directory / "mine.yml"
    path.write_text("mine")
    assert "export_overwrite" in ansible.run("mediaops.kaltura.export", export_file="mine.yml", fails=True).output
    assert path.read_text() == "mine"
    ansible.run("mediaops.kaltura.export", export_file="mine.yml", export_overwrite=True)
    assert yaml.safe_load(path.read_text()) == {"partner_access_account": kaltura.id, "partner_access_partners": []}


def test_the_review_says_of_a_partner_what_its_run_said(ansible, modules):
    result = ansible.partner(acme())
    (row,) = modules.ok("kaltura_audit_info")["access"]
    shared = (
        "token_id",
        "name",
        "state",
        "user_id",
        "expires_at",
        "abilities",
        "write_actions",
        "categories",
        "caveats",
    )
    assert ({key: row[key] for key in shared}, row["managed"]) == ({key: result[key] for key in shared}, True)


def test_the_requests_of_the_review_and_the_export_grow_by_pages(sandbox, kaltura, modules, proxy, tmp_path):
    inherited.crowd(kaltura, sandbox, 2000)
    for module, options in (
        ("kaltura_audit_info", {}),
        ("_playbook_step", {"step": "export", "path": str(tmp_path / "list.yml"), **OUT}),
    ):
        proxy.seen.clear()
        modules.ok(module, **options)
        assert len(proxy.seen) <= 35
    assert (tmp_path / "list.yml").read_text().count("token_id:") == 2000


def test_finding_categories(kaltura, modules):
    def found(**options):
        return {row["path"]: row["why_not"] for row in modules.ok("kaltura_category_info", **options)["categories"]}

    kaltura.add_category("Biography")
    kaltura.add_category(f"{BIOLOGY}>Lab", inheritanceType=1)
    assert list(found(search="BIO")) == ["Biography", BIOLOGY, f"{BIOLOGY}>Lab"]
    assert found(under=CHANNELS, search="medic") == {MEDICINE: None}
    reasons = found(ids=[kaltura.categories[path] for path in ("Biography", CHANNELS, f"{BIOLOGY}>Lab")]).values()
    assert all(words in reason for words, reason in zip(("no privacy", "is open", "inherits"), reasons, strict=True))
    assert (found(ids=[]), "Did you mean" in modules.fails("kaltura_category_info", under="MediaSpase")["msg"]) == (
        {},
        True,
    )


def test_an_export_replaces_the_file_in_one_step(arrange, ansible):
    arrange.partner(acme())
    path = ansible.directory / "lists/partners.yml"
    path.parent.mkdir()
    path.write_text("the earlier list")
    with path.open() as reader:
        ansible.run("mediaops.kaltura.export", export_file=str(path), export_overwrite=True)
        assert reader.read() == "the earlier list"
    assert ("name: acme" in path.read_text(), list(path.parent.iterdir())) == (True, [path])
