"""The modules, the role and the playbooks under the real ansible-playbook."""

import stat

import pytest

from ..support.ansible import ROOT
from ..support.example import for_account
from ..support.kaltura import BIOLOGY, CHEMISTRY, acme

LIFE = {
    "kaltura_user_role": ({"name": "New", "permissions": ["PLAYLIST_BASE"]}, {"preset": "captions"}),
    "kaltura_service_user": (
        {"user_id": "new", "categories": [BIOLOGY]},
        {"categories": [CHEMISTRY], "purge_categories": True},
    ),
    "kaltura_app_token": (
        {"name": "new", "role": "Vendor", "user_id": "svc", "expiry": "1y", "return_secret": False},
        {"expiry": "2y"},
    ),
}


@pytest.mark.parametrize("module", LIFE)
def test_plan_create_repeat_change_repeat_remove_repeat(ansible, vendor, module):
    created, change = LIFE[module]
    stages = {"create": created, "change": created | change, "remove": created | {"state": "absent"}}
    tasks = [
        {"name": f"{step} {stage}", f"mediaops.kaltura.{module}": options, "check_mode": step.startswith("plan")}
        for stage, options in stages.items()
        for step in ("plan", "plan again", "do", "repeat", "plan nothing")
    ]
    outcome = ansible.play(tasks, "--diff")
    assert [result["changed"] for _, result in outcome.tasks] == [True, True, True, False, False] * 3
    assert outcome.output.count("+++ after") == 9
    for stage in stages:
        planned, done = (outcome.result(f"{step} {stage}") for step in ("plan", "do"))
        assert planned["changes"] == done["changes"]
        assert planned["diff"]["before"] == done["diff"]["before"]


def test_chained_modules_plan_on_an_empty_account(ansible, proxy):
    token = {"name": "t", "role": "{{ made.role.id }}", "user_id": "{{ user.user.id }}", "expiry": "1y"}
    tasks = [
        {"mediaops.kaltura.kaltura_user_role": {"name": "r", "preset": "upload"}, "register": "made"},
        {"mediaops.kaltura.kaltura_service_user": {"user_id": "svc"}, "register": "user"},
        {"name": "token", "mediaops.kaltura.kaltura_app_token": token},
    ]
    outcome = ansible.play(tasks, "--check", "--diff")
    assert (outcome.changed, proxy.writes, outcome.result("token")["assumes"]) == (3, [], ["role", "user"])


def test_a_partners_whole_life(kaltura, ansible, proxy):
    plan = ansible.onboard([acme()], "--check", "--diff")
    assert (proxy.writes, (ansible.directory / "credentials").exists()) == ([], False)
    assert all(
        plan.output.count(f"+++ after: {kind}") == 1 for kind in ("role svc-acme", "user svc-acme", "token acme")
    )
    assert plan.partners["acme"]["changes"] == ["created role", "created user", f"joined {BIOLOGY}", "created token"]
    assert plan.summary[0] == f"Test ({kaltura.id}) at {proxy.url[7:]}: PLAN, nothing was written: 1 created"

    first = ansible.onboard([acme()])
    credentials, path = ansible.credentials("acme"), ansible.directory / "credentials/acme.json"
    assert kaltura.works(credentials)
    assert (stat.S_IMODE(path.stat().st_mode), path.with_name(".gitignore").read_text()) == (0o600, "*\n")
    assert set(credentials) == {
        "format",
        "service_url",
        "partner_id",
        "token_id",
        "token_secret",
        "hash_type",
        "user_id",
        "expires_at",
    }
    assert all(
        words in first.text
        for words in (f"+ acme, until {credentials['expires_at'][:10]}", "credentials/acme.json", BIOLOGY)
    )
    assert "+++" not in first.output
    assert ansible.onboard([acme()]).changed == 0

    ansible.run("mediaops.kaltura.rotate", partner_name="acme")
    assert ansible.credentials("acme")["token_id"] != credentials["token_id"]
    assert kaltura.works(credentials)

    ansible.run("mediaops.kaltura.offboard", partner_name="acme")
    assert (kaltura.tokens(), kaltura.roles(), kaltura.user("svc-acme"), path.exists()) == ([], [], None, False)


def test_the_others_go_on_and_the_play_fails_at_the_end(kaltura, ansible):
    outcome = ansible.onboard([acme(name="typo", actions=["media.lst"]), acme()], fails=True)
    assert [result["state"] for result in outcome.partners.values()] == ["failed", "present"]
    assert outcome.summary[1] == "! typo: FAILED"
    assert kaltura.works(ansible.credentials("acme"))


def test_a_survey_as_awx_sends_it(kaltura, ansible):
    answers = {
        "partner_name": "acme",
        "partner_preset": "upload",
        "partner_level": "contributor",
        "partner_expiry": "2030-06-30",
    }
    empty = {"partner_actions": "", "partner_allowed_ips": "", "partner_state": "", "partner_public_key": ""}
    ansible.run(
        "mediaops.kaltura.onboard",
        **answers,
        **empty,
        partner_categories=f"{BIOLOGY}\r\n{CHEMISTRY}\r\n",
        partner_description="[1,2]",
    )
    assert kaltura.memberships("svc-acme") == {BIOLOGY: 2, CHEMISTRY: 2}
    assert kaltura.tokens()[0]["description"].startswith("[1,2]\n")
    assert (
        ansible.run("mediaops.kaltura.onboard", **dict.fromkeys(answers, "") | empty | {"partner_name": "acme"}).changed
        == 0
    )


PARTNERS_FILE = f"""\
partner_access_partners:
  - name: 2030
    description: !unsafe "Café {{{{ 7 * 7 }}}} {{1:result}}"
    preset: Read_Only
    categories: ["{BIOLOGY}"]
    expiry: 2030-06-30
  - name: timed
    actions: media.list, media.get
    entitlements: ignored
    expiry: 2030-07-01 01:59:59 +02:00
"""


def test_a_partners_file_with_yaml_dates_a_byte_order_mark_and_crlf(kaltura, ansible):
    path = ansible.directory / "partners.yml"
    path.write_bytes(PARTNERS_FILE.replace("\n", "\r\n").encode("utf-8-sig"))
    results = ansible.run("mediaops.kaltura.onboard", "-e", f"@{path}").partners
    assert [result["expires_at"] for result in results.values()] == ["2030-06-30T23:59:59Z"] * 2
    assert any(token["description"].startswith("Café {{ 7 * 7 }} {1:result}\n") for token in kaltura.tokens())


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_a_partners_file_in_another_encoding_is_refused_before_any_request(ansible, proxy, encoding):
    path = ansible.directory / "partners.yml"
    path.write_bytes(PARTNERS_FILE.encode(encoding))
    output = ansible.run("mediaops.kaltura.onboard", "-e", f"@{path}", fails=True, warns=[""]).output
    assert any(word in output.lower() for word in ("utf-8", "unicode", "unacceptable character")), output
    assert proxy.seen == []


def test_the_role_in_a_users_play_with_variables_in_place_of_the_environment(kaltura, ansible, proxy):
    ansible.env = {}
    role = {"ansible.builtin.include_role": {"name": "mediaops.kaltura.partner_access"}}
    tasks = [
        role | {"vars": {"partner_access_partners": [acme()], "partner_access_prefix": "ext."}},
        {"ansible.builtin.assert": {"that": "partner_access_results.acme.user_id == 'ext.acme'"}},
        {"block": [role | {"vars": {"partner_access_partners": [acme(name="planned")]}}], "check_mode": True},
        role,
    ]
    connection = {"service_url": f"{proxy.url}/api_v3/", "partner_id": kaltura.id, "admin_secret": kaltura.secret}
    outcome = ansible.play(tasks, **{f"partner_access_{option}": value for option, value in connection.items()})
    assert [token["sessionUserId"] for token in kaltura.tokens()] == ["ext.acme"]
    assert outcome.partners == {}


def test_the_example_partners(kaltura, ansible):
    example = (ROOT / "playbooks/examples/partners.yml").read_text()
    (ansible.directory / "partners.yml").write_text(for_account(example, kaltura))
    results = ansible.run("mediaops.kaltura.onboard", "-e", "@partners.yml").partners
    assert [result["state"] for result in results.values()] == ["present"] * 3


@pytest.mark.parametrize(
    ("playbook", "argument", "words"),
    [
        ("onboard", "partner_categories=MediaSpace > site", "ends at the first space"),
        ("onboard", '{"partner_access_default": {}}', "partner_access_defaults"),
        ("onboard", '{"partner_access_partners": {"name": "acme"}}', "must be a list"),
        ("audit", "audit_failat=high", "Not understood: audit_failat"),
    ],
)
def test_a_mistyped_argument_is_not_ignored(ansible, proxy, playbook, argument, words):
    output = ansible.run(f"mediaops.kaltura.{playbook}", "-e", argument, partner_name="acme", fails=True).output
    assert (words in output, proxy.seen) == (True, [])


def test_a_duration_that_may_mean_months_is_pointed_out(ansible):
    assert ansible.onboard([acme(expiry="6m")], "--check", warns=["expiry 6m means minutes"]).changed
