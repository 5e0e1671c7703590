"""In process or in a process of its own, a module gives the same results, errors and masking."""

import sys

import pytest

from ..support.kaltura import BIOLOGY, Kaltura

INFO = "mediaops.kaltura.kaltura_app_token_info"
# A task with an environment always runs the module in a process of its own.
SEPARATE = {"environment": {"UNUSED": "1"}}


def logins(proxy):
    return proxy.actions.count("session.start")


def test_both_paths_agree(kaltura, ansible, modules, vendor):
    token = modules.ok("token", **vendor)["token"]
    calls = {
        "change": ("kaltura_service_user", {"user_id": "svc", "categories": BIOLOGY, "tags": "x"}),
        "refusal": ("kaltura_user_role", {"name": "r", "preset": "caption"}),
        "unknown option": ("kaltura_user_role", {"name": "r", "presets": "captions"}),
        "masked": ("kaltura_user_role", {"name": "r", "preset": kaltura.secret, "admin_secret": kaltura.secret}),
        "secret": ("kaltura_app_token", vendor),
    }
    tasks = [
        {
            "name": f"{name}{path}",
            f"mediaops.kaltura.{module}": options,
            "check_mode": name == "change",
            "ignore_errors": True,
            **keywords,
        }
        for name, (module, options) in calls.items()
        for path, keywords in (("", {}), (", separate", SEPARATE))
    ]
    outcome = ansible.play(tasks, "-vvv", "--diff", warns=["one letter"])
    for name in calls:
        inside, separate = (
            {
                key: value
                for key, value in outcome.result(task).items()
                if key not in ("exception", "warnings") and key[0] != "_"
            }
            for task in (name, f"{name}, separate")
        )
        assert inside.keys() == separate.keys()
        assert inside == separate or name == "masked"
    assert outcome.result("refusal")["failure"] == {"kind": "input", "code": "invalid_value"}
    assert kaltura.secret not in outcome.output
    assert token["secret"] not in outcome.output


def test_a_plain_loop_shares_one_login_and_any_other_task_runs_on_its_own(ansible, proxy):
    wrapper = ansible.directory / "python"
    wrapper.write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
    wrapper.chmod(0o755)
    ways = [{}, SEPARATE, {"delegate_to": "localhost"}, {"vars": {"ansible_python_interpreter": str(wrapper)}}]
    ansible.play([{INFO: {}, "loop": [1, 2], **way} for way in ways])
    assert logins(proxy) == 1 + 2 * 3


def test_become_runs_the_module_through_the_become_method(ansible, proxy):
    refuser = ansible.directory / "sudo"
    refuser.write_text("#!/bin/sh\necho become was tried >&2\nexit 1\n")
    refuser.chmod(0o755)
    task = {
        INFO: {},
        "become": True,
        "become_user": "nobody",
        "vars": {"ansible_become_exe": str(refuser), "ansible_pipelining": True},
    }
    assert "become was tried" in ansible.play([task], fails=True).output
    assert proxy.seen == []


def test_a_tasks_environment_chooses_the_account(kaltura, ansible):
    other = Kaltura(kaltura.url)
    other.add_token(description="Theirs")
    assert (
        len(ansible.play([{"name": "info", INFO: {}, "environment": other.environment}]).result("info")["tokens"]) == 1
    )


def test_async_is_refused(ansible, proxy):
    assert "async" in ansible.play([{INFO: {"return_secret": True}, "async": 10}], fails=True).output.lower()
    assert proxy.seen == []


def test_nothing_shared_outlives_a_write_or_crosses_accounts(kaltura, ansible, proxy):
    other = Kaltura(kaltura.url)
    steps = [
        (kaltura, "present", "media.list", True),
        (other, "present", "media.list", True),
        (kaltura, "present", "media.list", False),
        (kaltura, "present", "media.get", True),
        (kaltura, "present", "media.get", False),
        (kaltura, "absent", "media.get", True),
        (other, "present", "media.list", False),
        (kaltura, "present", "media.get", True),
    ]
    shared = {
        "name": "same",
        "state": "{{ item.1 }}",
        "partner_id": "{{ item.0 }}",
        "admin_secret": "{{ keys[item.0 | string] }}",
    }
    loop = [(account.id, state, action) for account, state, action, _ in steps]
    tasks = [
        {"name": "roles", "mediaops.kaltura.kaltura_user_role": shared | {"actions": "{{ item.2 }}"}, "loop": loop},
        {
            "name": "tokens",
            "mediaops.kaltura.kaltura_app_token": shared
            | {"expiry": "1y", "description": "{{ item.2 }}", "allow_unrestricted": True, "return_secret": False},
            "loop": loop,
        },
    ]
    outcome = ansible.play(tasks, keys={account.id: account.secret for account in (kaltura, other)})
    for name in ("roles", "tokens"):
        assert [result["changed"] for result in outcome.result(name)["results"]] == [step[3] for step in steps]
    assert logins(proxy) == 4
    assert [len(account.tokens()) for account in (kaltura, other)] == [1, 1]


@pytest.mark.parametrize("keywords", [{}, SEPARATE], ids=["in process", "separate"])
def test_secrets_can_be_registered_and_used_but_are_never_printed(kaltura, ansible, vendor, keywords):
    trade = {"token_id": "{{ made.token.id }}", "token_secret": "{{ made.token.secret }}"}
    tasks = [
        {"mediaops.kaltura.kaltura_app_token": vendor | {"hash_type": "MD5"}, "register": "made", **keywords},
        {INFO: {"return_secret": "{{ item }}"}, "loop": [False, True, False], **keywords},
        {"mediaops.kaltura.kaltura_ks": trade, "register": "traded", **keywords},
        {
            "ansible.builtin.copy": {"content": "{{ traded.session.ks }}", "dest": f"{ansible.directory}/ks"},
            "no_log": True,
            "diff": False,
        },
    ]
    output = ansible.play(tasks, "-vvv", "--diff", warns=["uses MD5"]).output
    ks = (ansible.directory / "ks").read_text()
    assert kaltura.is_live(ks)
    assert not [secret for secret in (ks, kaltura.tokens()[0]["token"], kaltura.secret) if secret in output]
