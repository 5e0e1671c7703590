"""Kaltura may leave a token's secret out of an answer. No empty one is ever written, and no good one is lost."""

import re

import pytest

from ..support.in_process import form
from ..support.kaltura import acme


def hide_secrets(proxy, *actions):
    def hide(seen, forward):
        return re.sub(rb'"token": ?"\w+", ?', b"", forward()) if set(actions) & set(seen.calls) else None

    proxy.fault = hide


@pytest.mark.parametrize("action", ["appToken.list", "appToken.get"])
def test_it_is_fetched_another_way(kaltura, steps, modules, proxy, action):
    hide_secrets(proxy, action)
    steps.apply(acme())
    first = steps.credentials("acme")
    steps.apply_list([{"name": "acme", "grace": 0}], action="rotate")
    assert (kaltura.works(first), kaltura.works(steps.credentials("acme"))) == (False, True)
    assert kaltura.works(modules.ok("token", name="acme", rotate_after="now", grace=0)["token"])
    assert kaltura.works(modules.ok("kaltura_app_token_info", return_secret=True)["tokens"][0])


def test_if_no_answer_has_it_a_stop_still_works_and_the_file_stays(arrange, ansible, proxy):
    arrange.partner(acme())
    good = ansible.credentials("acme")
    hide_secrets(proxy, "appToken.list", "appToken.get")
    assert arrange.partner(acme())["changes"] == []
    assert ansible.partner(form=form(hold=True))["state"] == "suspended"
    arrange.partner(form=form(hold=False))
    assert "left the secret of the token" in ansible.error({"name": "acme"}, action="rotate")
    assert ansible.credentials("acme") == good


def test_a_plan_file_that_cannot_be_written_does_not_hide_that_the_hold_worked(kaltura, arrange, ansible, proxy):
    arrange.partner(acme())
    proxy.fault = lambda seen, _: (ansible.directory / "plan.md").mkdir(exist_ok=True) if seen.is_write else None
    outcome = ansible.role(form=form(hold=True), plan_file="plan.md", fails=True)
    assert ("SUSPENDED and on hold" in outcome.text, "plan.md" in outcome.summary[-1]) == (True, True)
