"""The role in plays as people write them: with module_defaults, several hosts, serial, become and the rest."""

import getpass
import json

import pytest

from ..support.ansible import PLAY, ROLE
from ..support.kaltura import Kaltura, acme

GROUP = "group/mediaops.kaltura.all"
LEAK = {"partner_access_action": "rotate", "partner_access_partners": [{"name": "acme", "grace": 0}]}
HOSTS = ("one", "two", "three")
KEEP = "Keep the results for later tasks"


@pytest.fixture
def other(kaltura):
    """A second account. The first is the one in the environment."""
    account = Kaltura(kaltura.url)
    account.add_channels()
    return account


def login(account):
    return {"partner_id": account.id, "admin_secret": account.secret}


def as_role_variables(options):
    return {f"partner_access_{name}": value for name, value in options.items()}


def run_play(ansible, keywords, *args, variables=None, **options):
    play = PLAY | {"tasks": [ROLE]} | keywords
    (ansible.directory / "play.yml").write_text(json.dumps([play | {"vars": PLAY["vars"] | (variables or {})}]))
    return ansible.run("play.yml", *args, **options)


def with_hosts(ansible, by_host):
    (ansible.directory / "hosts.json").write_text(json.dumps({"app": {"hosts": by_host}}))
    return "-i", "hosts.json"


def token_ids(outcome):
    return [
        result["ansible_facts"]["partner_access_results"]["acme"]["token_id"]
        for name, result in outcome.tasks
        if name == KEEP
    ]


def test_the_plays_defaults_beat_the_environment(kaltura, other, ansible):
    run_play(
        ansible, {"module_defaults": {GROUP: login(other)}}, partner_access_partners=[acme()], partner_access_timeout=60
    )
    assert (len(kaltura.tokens()), len(other.tokens())) == (0, 1)


def test_the_roles_variables_beat_the_plays_defaults_also_with_another_kind_of_credential(kaltura, other, ansible):
    own = as_role_variables({"partner_id": kaltura.id, "admin_ks": kaltura.ks, "partners": [acme()]})
    run_play(ansible, {"module_defaults": {GROUP: login(other)}}, **own)
    assert (len(kaltura.tokens()), len(other.tokens())) == (1, 0)


@pytest.mark.parametrize("source", ["module_defaults", "the environment"])
def test_one_accounts_id_is_not_sent_with_another_accounts_credential(kaltura, other, ansible, proxy, source):
    defaults = {"module_defaults": {GROUP: login(kaltura)}} if source == "module_defaults" else {}
    outcome = run_play(
        ansible, defaults, fails=True, partner_access_partners=[acme()], partner_access_partner_id=other.id
    )
    assert (f"comes from {source}, which is set to account {kaltura.id}" in outcome.failure, proxy.seen) == (True, [])


@pytest.mark.parametrize(
    ("keywords", "forks"), [({}, "1"), ({}, "3"), ({"serial": 1}, "1")], ids=["in turn", "at once", "serial"]
)
def test_several_hosts_rotate_once_and_each_gets_the_token(kaltura, arrange, ansible, proxy, keywords, forks):
    arrange.partner(acme())
    proxy.seen.clear()
    hosts = with_hosts(ansible, {name: {"partner_access_credentials_dir": name} for name in HOSTS})
    outcome = run_play(ansible, {"hosts": "app", **keywords}, *hosts, "-f", forks, variables=LEAK)
    (token,) = kaltura.tokens()
    assert (proxy.actions.count("appToken.add"), token_ids(outcome)) == (1, [token["id"]] * 3)
    assert [json.loads((ansible.directory / name / "acme.json").read_text())["token_id"] for name in HOSTS] == [
        token["id"]
    ] * 3


def test_hosts_that_stand_for_different_accounts_each_act_on_their_own(kaltura, other, arrange, ansible):
    arrange.partner(acme(preset="read_only"), credentials_dir="")
    by_host = {
        name: as_role_variables(login(account) | {"credentials_dir": name})
        for name, account in (("production", kaltura), ("test", other))
    }
    outcome = run_play(
        ansible, {"hosts": "app"}, *with_hosts(ansible, by_host), partner_access_partners=[acme()], warns=[""]
    )
    assert sorted(token_ids(outcome)) == sorted(account.tokens()[0]["id"] for account in (kaltura, other))


def test_under_the_strategy_free_a_warning_says_that_each_host_acts(arrange, ansible):
    arrange.partner(acme())
    hosts = with_hosts(ansible, dict.fromkeys(HOSTS[:2]))
    outcome = run_play(
        ansible,
        {"hosts": "app", "strategy": "free"},
        *hosts,
        partner_access_partners=[acme()],
        warns=["strategy linear"],
    )
    assert len(token_ids(outcome)) == 2


def test_the_role_included_twice_acts_twice(kaltura, ansible):
    tasks = [ROLE | {"vars": variables} for variables in ({"partner_access_partners": [acme()]}, LEAK, LEAK)]
    ids = token_ids(run_play(ansible, {"tasks": tasks}))
    assert (len(set(ids)), [token["id"] for token in kaltura.tokens()]) == (3, ids[-1:])


def test_group_vars_with_an_imported_playbook(kaltura, ansible):
    (ansible.directory / "group_vars").mkdir()
    (ansible.directory / "group_vars/all.yml").write_text(json.dumps({"partner_access_partners": [acme()]}))
    (ansible.directory / "site.yml").write_text("- import_playbook: mediaops.kaltura.onboard\n")
    ansible.run("site.yml", *with_hosts(ansible, {"localhost": None}))
    assert kaltura.works(ansible.credentials("acme"))


def test_vars_prompt_and_a_plays_environment(kaltura, ansible):
    secret, account = (ansible.env.pop(f"KALTURA_{name}") for name in ("ADMIN_SECRET", "PARTNER_ID"))
    # Without a terminal, Ansible takes the default.
    prompt = [{"name": "partner_access_admin_secret", "prompt": "Secret", "default": secret}]
    keywords = {"vars_prompt": prompt, "environment": {"KALTURA_PARTNER_ID": account}}
    outcome = run_play(ansible, keywords, partner_access_partners=[acme()], warns=["Not prompting"])
    assert (kaltura.works(ansible.credentials("acme")), secret in outcome.output) == (True, False)


def test_become_on_the_play(kaltura, ansible):
    # Becoming the user that one already is needs no password.
    run_play(ansible, {"become": True, "become_user": getpass.getuser()}, partner_access_partners=[acme()])
    assert kaltura.works(ansible.credentials("acme"))


def test_another_stdout_callback_still_shows_the_summary_and_no_secret(ansible):
    ansible.env["ANSIBLE_STDOUT_CALLBACK"] = "minimal"
    output = ansible.onboard([acme()]).output
    assert ("\n+ acme, until" in output, ansible.credentials("acme")["token_secret"] in output) == (True, False)


def test_a_callback_that_prints_json_gets_the_summary_as_data(ansible):
    callbacks = ansible.directory / "callback_plugins"
    callbacks.mkdir()
    (callbacks / "json.py").write_text(
        "from ansible.plugins.callback import CallbackBase\n"
        "class CallbackModule(CallbackBase):\n    CALLBACK_VERSION, CALLBACK_TYPE = 2.0, 'stdout'\n"
    )
    ansible.env["ANSIBLE_STDOUT_CALLBACK"] = "json"
    outcome = run_play(ansible, {}, partner_access_partners=[acme()])
    assert "+ acme" not in outcome.output
    assert outcome.result("Summary")["summary"][1].startswith("+ acme")
