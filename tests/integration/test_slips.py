"""A slip never ends more than was named, grants more than was meant, or shows green for what was not done."""

import json
import shutil

import pytest

from ..support.ansible import ROLE, Ansible
from ..support.kaltura import BIOLOGY, BOTH, CHEMISTRY, MEDICINE, WIDE, Kaltura, acme, working_partners


@pytest.fixture
def live(kaltura, arrange, ansible, proxy):
    """Two partners, and a function that names those whose tokens work."""
    arrange.partners(BOTH)
    proxy.seen.clear()
    return working_partners(kaltura, ansible)


@pytest.fixture(scope="module")
def shared_account(shared_url, warm, tmp_path_factory):
    kaltura = Kaltura(shared_url)
    kaltura.add_channels()
    ansible = Ansible(tmp_path_factory.mktemp("shared"), kaltura.environment, warm)
    ansible.role(BOTH)
    return kaltura, ansible.credentials_dir


@pytest.fixture
def kaltura(request):
    if "untouched" in request.fixturenames:
        return request.getfixturevalue("shared_account")[0]
    return request.getfixturevalue("kaltura")


@pytest.fixture
def untouched(shared_account, kaltura, ansible, proxy):
    """As ``live``, for tests that write nothing and so can share one account."""
    shutil.copytree(shared_account[1], ansible.credentials_dir)
    yield working_partners(kaltura, ansible)
    assert proxy.writes == []


def saved(ansible, content, name="partners.yml"):
    (ansible.directory / name).write_text(content)
    return "-e", f"@{name}"


@pytest.mark.parametrize(
    ("playbook", "given", "words"),
    [
        ("offboard", {"partner": "acme"}, "use partner_name"),
        ("offboard", {"partner_access_name": "acme"}, "use partner_name"),
        ("offboard", {"customer": "acme"}, "use partner_name"),
        ("rotate", {"vendor": "acme"}, "use partner_name"),
        ("offboard", {"partner_name": "acme", "partner_state": "suspended"}, "does not use partner_state"),
        ("offboard", {"partner_name": "acme", "check": True}, "add --check"),
        ("offboard", {"partner_name": "acme", "partner_id": 999999}, "partner_access_partner_id"),
        ("offboard", {"partner_name": "acme", "partner_categories": BIOLOGY}, "does not use partner_categories"),
        ("rotate", {"partner_name": "acme", "grace": 0}, "write partner_grace"),
        ("rotate", {"partner_name": "acme", "grace_period": 0}, "Did you mean partner_grace"),
        ("onboard", {"allowed_ip": ["192.0.2.1"]}, "indent it under its partner"),
        ("export", {"export_file": "out.csv"}, "End export_file with .yml"),
        ("rotate", {"partner_name": "acme", "partner_allowed_ips": "192.0.2.1"}, "does not use partner_allowed_ips"),
        ("rotate", {"partner_name": "acme", "partner_access_action": "offboard"}, "contradicts the playbook"),
        ("onboard", {"partner_name": "acme", "partner_expires_at": "2031-01-01"}, "Did you mean partner_expiry"),
        ("onboard", {"allowed_ips": ["192.0.2.1"]}, "indent it under its partner"),
        ("audit", {"fail_at": "high"}, "Did you mean audit_fail_at"),
        ("audit", {"audit_fail_on": "high"}, "takes audit_fail_at"),
        ("onboard", {"max_expiry": "1y"}, "under partner_access_policy"),
        ("export", {"file": "out.yml"}, "Did you mean export_file"),
    ],
)
def test_what_would_be_ignored_is_refused(ansible, proxy, untouched, playbook, given, words):
    output = ansible.run(f"mediaops.kaltura.{playbook}", partner_access_partners=BOTH, fails=True, **given).output
    assert (words in output, proxy.seen, untouched()) == (True, [], ["acme", "zenith"])


@pytest.mark.parametrize("playbook", ["offboard", "rotate"])
def test_a_word_is_no_use_of_a_variable(ansible, proxy, untouched, playbook):
    (ansible.directory / "deliver.yml").write_text("- name: Mail the vendor\n  debug: {msg: '{{ item.vendor }}'}\n")
    listed = [entry | {"description": "{{ 'vendor' | upper }}"} for entry in BOTH]
    given = {"partner_access_partners": listed, "partner_access_deliver_tasks": "deliver.yml", "vendor": "acme"}
    assert "use partner_name" in ansible.run(f"mediaops.kaltura.{playbook}", fails=True, **given).output
    assert (proxy.writes, untouched()) == ([], ["acme", "zenith"])


@pytest.mark.parametrize("state", ["absent", "suspended"])
def test_two_entries_that_ran_together_end_nobody(ansible, proxy, untouched, state):
    content = f"partner_access_partners:\n  - name: acme\n    state: {state}\n    name: zenith\n    preset: upload\n"
    outcome = ansible.run("mediaops.kaltura.onboard", *saved(ansible, content), fails=True, warns=[""])
    assert ("stands twice" in outcome.output, proxy.writes) == (True, [])


@pytest.mark.parametrize("given", ["@partners.yml", "partner_access_file=partners.yml"])
@pytest.mark.parametrize("rest", ["state: absent", "state: suspended", f"  - {MEDICINE}"])
def test_a_half_commented_entry_does_not_change_the_partner_above(ansible, proxy, untouched, given, rest):
    above = f"  - name: acme\n    preset: captions\n    categories:\n      - {BIOLOGY}\n"
    saved(ansible, f"partner_access_partners:\n{above}#  - name: gone\n    {rest}\n")
    output = ansible.run("mediaops.kaltura.onboard", "-e", given, fails=True).output
    assert ("Line 6:" in output, "is commented out" in output, proxy.writes) == (True, True, [])


def test_an_entry_that_is_commented_out_whole_is_no_mistake(ansible, live):
    content = "partner_access_partners:\n  - name: acme\n    hold: true\n#  - name: zenith\n#    hold: true\n"
    ansible.run("mediaops.kaltura.onboard", *saved(ansible, content))
    assert live() == ["zenith"]


@pytest.mark.parametrize(
    ("key", "first", "last"),
    [
        ("partners", BOTH, [acme(name="new")]),
        ("defaults", {"allowed_ips": ["192.0.2.1"]}, {"expiry": "1y"}),
        ("policy", {"presets": ["read_only"]}, {"max_expiry": "2y"}),
        ("file", "a.csv", "b.csv"),
    ],
)
def test_what_a_later_argument_would_drop_gives_nothing_and_suspends_nobody(
    ansible, proxy, untouched, key, first, last
):
    name = f"partner_access_{key}"
    saved(ansible, "name,preset,expiry,privacy_context\nb,upload,1y,MediaSpace\n", "b.csv")
    given = {"partner_access_partners": [acme(name="new")], "partner_access_unlisted": "suspend", name: first}
    output = ansible.run("mediaops.kaltura.onboard", *saved(ansible, json.dumps({name: last})), fails=True, **given)
    assert (f"{name} is given twice" in output.output, proxy.writes) == (True, [])


def test_a_later_argument_may_override_and_holds_up_no_suspension(ansible, live):
    later = ("-e", '{"partner_access_defaults": {"grace": "2d"}}', "-e", "partner_hold=true")
    given = {"partner_access_defaults": {"grace": "1d"}, "partner_name": "acme", "partner_hold": False}
    ansible.run("mediaops.kaltura.onboard", *later, warns=["partner_hold is given twice"], **given)
    assert live() == ["zenith"]
    last = json.dumps({"partner_access_partners": [{"name": "zenith", "state": "suspended"}]})
    assert ("given twice" in ansible.onboard(BOTH, "-e", last, fails=True).text, live()) == (True, [])


def test_a_key_that_is_swallowed_or_a_limit_that_is_replaced_is_said(ansible):
    entry = acme(description="Acme Ltd state: suspended", privileges=["appid:x"])
    warns = ['"state: suspended" is part of its description', "lacks the limit actionslimit:100"]
    outcome = ansible.onboard(
        [entry], "--check", partner_access_defaults={"privileges": "actionslimit:100"}, warns=warns
    )
    assert outcome.partners["acme"]["state"] == "present"


def test_offboard_does_not_end_a_list_in_which_one_partner_is_marked(ansible, live):
    marked = [BOTH[0], BOTH[1] | {"state": "absent"}]
    assert (
        "Only zenith has" in ansible.run("mediaops.kaltura.offboard", partner_access_partners=marked, fails=True).output
    )
    assert live() == ["acme", "zenith"]
    assert not ansible.role(marked).failure
    assert "Only zenith has" in ansible.role(marked, action="offboard", fails=True).failure
    assert live() == ["acme"]
    assert (ansible.role(BOTH, action="offboard").failure, live()) == ("", [])


@pytest.mark.parametrize(
    "given", [{"partner_access_action": "offboard"}, {"partner_access_action": "rotate"}, {"partner_hold": True}]
)
def test_the_role_alone_does_not_ignore_that_one_partner_was_named(ansible, proxy, untouched, given):
    output = ansible.play([ROLE], partner_access_partners=BOTH, partner_name="acme", fails=True, **given).output
    assert ("only inside partner_access_form" in output, proxy.seen) == (True, [])


def test_the_role_alone_takes_a_form_and_a_list_made_of_flat_variables(ansible, live):
    own = {"partner_name": "acme", "partner_access_partners": [{"name": "{{ partner_name }}"}]}
    ansible.play([ROLE], **own, partner_access_action="rotate", partner_grace=0, warns=["partner_grace is set"])
    ansible.play([ROLE], **own, partner_access_action="offboard")
    assert live() == ["zenith"]
    ansible.play([ROLE], partner_access_form={"partner_name": "zenith", "partner_hold": True})
    assert live() == []


@pytest.mark.parametrize("slip", [{"sate": "absent"}, {"state": "removed"}, {"state": "absent", "descripton": "x"}])
def test_offboard_ends_nobody_in_a_list_with_a_mistake(ansible, proxy, untouched, slip):
    output = ansible.run("mediaops.kaltura.offboard", partner_access_partners=[BOTH[0], BOTH[1] | slip], fails=True)
    assert ("Nothing was changed" in output.output, proxy.writes) == (True, [])


def test_offboard_ends_nobody_in_a_list_that_replaced_another(ansible, proxy, untouched):
    whole = saved(ansible, json.dumps({"partner_access_partners": BOTH}))
    output = ansible.run("mediaops.kaltura.offboard", *whole, partner_access_partners=["acme"], fails=True).output
    assert ("given twice" in output, proxy.writes) == (True, [])


def test_a_name_given_twice_is_refused(ansible):
    names = ("-e", "partner_name=acme", "-e", "partner_name=zenith")
    assert "given twice" in ansible.run("mediaops.kaltura.rotate", *names, fails=True).output


def test_a_pasted_token_id_neither_ends_nor_widens(kaltura, ansible, proxy, live):
    other = kaltura.add_token(sessionUserId="u")["id"]
    assert other in ansible.error({"name": "acme", "token_id": other, "state": "absent"})
    assert "the same token_id" in ansible.role([acme(name=name, token_id=other) for name in "ab"], fails=True).failure
    assert proxy.writes == []


def test_the_audit_writes_over_its_own_reports_and_over_no_list(ansible):
    _flag, name = saved(ansible, "name,preset\nacme,upload\n", "list.csv")
    assert "is not a report" in ansible.run("mediaops.kaltura.audit", audit_csv=name[1:], fails=True).output
    assert (ansible.directory / "list.csv").read_text().endswith("acme,upload\n")
    reports = {"audit_html": "a.html", "audit_csv": "a.csv", "audit_access_csv": "b.csv"}
    assert all(ansible.run("mediaops.kaltura.audit", **reports).summary for _again in range(2))


@pytest.mark.parametrize("check", [(), ("--check",)], ids=["run", "plan"])
def test_a_change_to_a_shared_role_names_the_others_and_says_what_they_can(kaltura, arrange, ansible, check):
    role = arrange.partner(acme(preset="read_only"))["role_id"]
    gamma = acme(name="gamma", preset=None, role="svc-acme", categories=[CHEMISTRY])
    arrange.partner(gamma)
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", sessionPrivileges=f"setrole:{role}")
    outcome = ansible.onboard([gamma, acme(preset="content_manager")], *check)
    assert f"its role ALSO GO TO {token['id']}, gamma." in outcome.text
    assert "delete entries" in outcome.partners["gamma"]["abilities"]
    assert kaltura.may(kaltura.session(ansible.credentials("gamma")), "media.delete") == (not check)


@pytest.mark.parametrize(
    "then", [{"partner_name": "acme", "partner_expiry": "2y"}, {"partner_access_partners": [acme()]}]
)
def test_a_partner_that_named_its_own_user_keeps_its_categories(kaltura, arrange, ansible, then):
    arrange.partner(acme())
    arrange.partner(acme(user_id="svc-acme"))
    ansible.run("mediaops.kaltura.onboard", **then)
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 3}
    ansible.run("mediaops.kaltura.offboard", partner_name="acme")
    assert (kaltura.tokens(), kaltura.user("svc-acme"), kaltura.own_permissions()) == ([], None, [])


def test_an_export_says_why_it_names_a_partners_own_user(kaltura, ansible, live):
    kaltura.call("user.update", userId="svc-acme", user={"status": 0})
    ansible.run("mediaops.kaltura.export", export_file="out.yml")
    written = (ansible.directory / "out.yml").read_text()
    assert (written.count("changed by hand"), written.count("user_id: svc-acme")) == (1, 1)


def test_the_users_own_variables_an_inventorys_and_awxs_keep_working(kaltura, ansible):
    (ansible.directory / "hosts.ini").write_text("localhost grace=5 check=yes\n")
    listed = saved(
        ansible, json.dumps({"partner_access_partners": [acme(expiry="{{ expiry }}")], "expiry": "{{ year }}-06-30"})
    )
    options = (*listed, "-i", "hosts.ini")
    given = {"year": 2031, "awx_job_id": 7, "tower_user_name": "x", "kaltura_partners": {}}
    result = ansible.run(
        "mediaops.kaltura.onboard", *options, ticket="T-1", warns=["does not use the variable ticket"], **given
    )
    assert result.partners["acme"]["expires_at"] == "2031-06-30T23:59:59Z"
    ansible.run("mediaops.kaltura.offboard", *options, **given)
    assert kaltura.tokens() == []


def test_a_hold_outlasts_the_list_until_it_is_lifted(ansible, live):
    assert "partner_hold=true" in ansible.onboard(BOTH, partner_name="zenith", partner_state="suspended").text
    assert (
        "SUSPENDED and on hold"
        in ansible.run("mediaops.kaltura.onboard", partner_name="acme", partner_hold="true").text
    )
    assert (ansible.onboard(BOTH).partners["acme"]["hold"], live()) == (True, ["zenith"])
    assert "partner_hold=false" in ansible.onboard(BOTH, partner_name="acme", partner_state="present", fails=True).text
    assert live() == ["zenith"]
    assert "HOLD IS LIFTED" in ansible.run("mediaops.kaltura.onboard", partner_name="acme", partner_hold="false").text
    assert live() == ["acme", "zenith"]


def test_no_mistake_elsewhere_holds_up_taking_access_away(kaltura, ansible, live):
    broken = [acme(presett="x"), "zenith"]
    ansible.onboard(broken, partner_name="acme", partner_state="suspended", partner_access_defaults={"expirty": "1y"})
    assert live() == ["zenith"]
    outcome = ansible.onboard(
        [acme(name="new"), acme(name="typo", presett="x"), acme(name="zenith", state="suspended")], fails=True
    )
    assert ('"presett" is unknown' in outcome.text, live(), len(kaltura.tokens())) == (True, [], 2)
    unusable = {"partner_access_credentials_dir": "a-file/credentials"}
    (ansible.directory / "a-file").touch()
    assert (
        "not a writable directory"
        in ansible.run("mediaops.kaltura.offboard", partner_name="acme", **unusable, fails=True).text
    )
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["svc-zenith"]


@pytest.mark.parametrize("typed", ["zenit", "svc-zenith", "its token's id"])
def test_offboarding_a_near_miss_names_the_partner(ansible, untouched, typed):
    typed = ansible.credentials("zenith")["token_id"] if " " in typed else typed
    for strict in (False, True):
        outcome = ansible.run(
            "mediaops.kaltura.offboard", partner_name=typed, partner_access_must_exist=strict, fails=strict
        )
        assert 'Did you mean "zenith"' in outcome.text
    assert untouched() == ["acme", "zenith"]


def test_revoking_a_hand_made_token_spares_the_partner_of_the_same_name(kaltura, ansible, proxy, live):
    token = kaltura.add_token(sessionType=0, sessionUserId="theirs", description="Acme")
    entry = {"name": "acme", "token_id": token["id"], "state": "absent", "force": True}
    assert ("under another name" in ansible.onboard([entry], fails=True).text, proxy.writes) == (True, [])
    ansible.onboard([entry | {"name": "acme-old"}])
    assert (kaltura.works(token), live()) == (False, ["acme", "zenith"])


@pytest.mark.parametrize("given", ["@partners.yml", "partner_access_file=partners.yml"])
def test_a_state_that_lands_in_the_defaults_below_the_list_ends_nobody(ansible, proxy, live, given):
    above = f"partner_access_partners: {json.dumps(BOTH)}\npartner_access_defaults:\n"
    saved(ansible, f"{above}  grace: 1d\n  state: absent\n")
    output = ansible.run("mediaops.kaltura.onboard", "-e", given, fails=True).output
    assert ("Line 4: state: absent is part of partner_access_defaults" in output, proxy.writes) == (True, [])
    saved(ansible, f"{above}  state: absent\n  grace: 1d\n")
    ansible.run("mediaops.kaltura.onboard", "-e", given)
    assert live() == []


def test_a_shell_variable_that_was_not_set_is_said(ansible, proxy, untouched):
    output = ansible.run("mediaops.kaltura.onboard", "-e", "partner_name=acme partner_hold=", fails=True).output
    assert ("partner_hold is empty" in output, proxy.seen) == (True, [])
    ansible.run("mediaops.kaltura.onboard", "-e", "partner_state= partner_name=acme", warns=["partner_state is empty"])
    assert (proxy.writes, untouched()) == ([], ["acme", "zenith"])


def test_a_group_on_a_partners_own_user_is_drift(kaltura, arrange, ansible):
    arrange.partner(acme())
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.call("groupUser.add", groupUser={"userId": "svc-acme", "groupId": "staff"})
    assert "-groups: staff" in ansible.onboard([acme()], "--check", "--diff").output
    assert ansible.onboard([acme()]).partners["acme"]["changes"] == ["left the group staff"]
    assert kaltura.all("groupUser", userIdEqual="svc-acme") == []


def test_adoption_says_what_the_holder_loses_and_the_lines_keep_it(kaltura, ansible, proxy):
    role = kaltura.add_role("Theirs", "PLAYLIST_BASE")
    line = f"list:*,setrole:{role},sview:*,iprestrict:127.0.0.1"
    token = kaltura.add_token(sessionType=2, sessionUserId="theirs", sessionPrivileges=line, sessionDuration=30 * 86400)
    entry = acme(token_id=token["id"])
    assert "allowed_ips: [127.0.0.1]" in ansible.onboard([entry], fails=True).text
    plan = ansible.onboard([entry | {"allowed_ips": ["127.0.0.1"]}], "--check", warns=["keep its old privileges"])
    assert ("GAINS" in plan.text, proxy.writes) == (True, [])
    kept = "".join(f"  {line.partition('To keep: ')[2]}\n" for line in plan.summary if "To keep" in line)
    (ansible.directory / "kept.yml").write_text(
        f"- name: acme\n  token_id: {token['id']}\n  allowed_ips: 127.0.0.1\n{kept}"
    )
    assert "LOSES" not in ansible.run("mediaops.kaltura.onboard", partner_access_file="kept.yml").text
    (after,) = kaltura.tokens()
    assert {key for key in after if after[key] != token.get(key)} - {"updatedAt"} == {"description"}


def test_a_second_account_from_the_same_folder_fails_before_the_first_write(ansible, proxy):
    ansible.credentials_dir.mkdir()
    (ansible.credentials_dir / "acme.json").write_text('{"format": 1, "partner_id": 1}')
    assert ("credentials for account 1" in ansible.onboard([acme()], fails=True).text, proxy.writes) == (True, [])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("name: x\n    user_id: 007123", "as 3667. Quote it"),
        ("name: no", "as False. Quote it"),
        ("name: x\n    categories:\n      - MediaSpace>Course #1", "Quote it, or put a space after the #"),
        ("name: x\n    rotate_after: 03/04/2031", "4 March (2031-03-04) or 3 April (2031-04-03)"),
    ],
)
def test_what_yaml_or_a_date_leaves_in_doubt_is_refused(ansible, proxy, line, words):
    listed = saved(ansible, f"partner_access_partners:\n  - {line}\n")
    output = ansible.run("mediaops.kaltura.onboard", *listed, partner_access_defaults=WIDE, fails=True).output
    assert (words in output, proxy.seen) == (True, [])


def test_an_answer_as_awx_writes_it_stays_text(kaltura, ansible):
    answers = "partner_name: !unsafe '007'\npartner_description: !unsafe '{{ 7 * 7 }}'\npartner_state: !unsafe ''\n"
    ansible.run("mediaops.kaltura.onboard", *saved(ansible, answers), partner_access_defaults=WIDE)
    assert (kaltura.tokens()[0]["sessionUserId"], kaltura.tokens()[0]["description"][:11]) == ("svc-007", "{{ 7 * 7 }}")


def test_a_time_that_may_have_been_meant_otherwise_is_read_out(ansible, proxy):
    warns = ["expiry 18m means minutes", "30062027 means seconds, which is 347 days", "grace 14 means seconds"]
    ansible.onboard([acme(expiry="18m"), acme(name="b", expiry=30062027, grace=14)], "--check", warns=warns)
    assert proxy.writes == []


def test_a_pasted_kmc_address_names_the_host(ansible, proxy):
    pasted = f"{proxy.url}/index.php/kmcng/content/entries#list"
    output = ansible.onboard([acme()], partner_access_service_url=pasted, fails=True).output
    assert (f"Try {proxy.url}." in output, proxy.seen) == (True, [])
