"""A run that is told to stop a partner stops it, or fails."""

import pytest

from ..support.kaltura import acme

STOPS = {"suspension": {"state": "suspended"}, "hold": {"hold": True}, "absence": {"state": "absent"}}


@pytest.mark.parametrize("stop", STOPS.values(), ids=STOPS)
def test_a_leftover_partner_name_does_not_skip_another_entrys_stop_in_silence(kaltura, arrange, ansible, stop):
    arrange.partners([acme(), acme(name="zenith")])
    partners, token = [acme(), acme(name="zenith", **stop)], ansible.credentials("zenith")
    outcome = ansible.onboard(partners, partner_name="acme", fails=True)
    (line,) = [line for line in outcome.summary if "NOT STOPPED" in line]
    assert ("zenith" in line, kaltura.works(token)) == (True, True)
    ansible.onboard(partners)
    assert not kaltura.works(token)
    assert "NOT STOPPED" not in ansible.onboard(partners, partner_name="acme").text


@pytest.mark.parametrize("check", [False, True], ids=["run", "plan"])
def test_a_misspelt_suspension_makes_no_new_partner(arrange, ansible, proxy, check):
    arrange.partner(acme(name="acme-captions"))
    proxy.seen.clear()
    error = ansible.error(acme(name="acme-captoins", state="suspended"), check=check)
    assert ("It has no token to suspend" in error, "acme-captions" in error, proxy.writes) == (True, True, [])


@pytest.mark.parametrize("breakage", ["no load_extra_vars", "other load_extra_vars", "other CLIARGS"])
@pytest.mark.parametrize(
    ("playbook", "answers"),
    [("onboard", ["partner_hold=true"]), ("onboard", ["partner_state=suspended"]), ("offboard", [])],
    ids=["hold", "suspension", "offboarding"],
)
def test_a_partner_is_stopped_although_ansibles_internals_have_changed(
    kaltura, arrange, ansible, playbook, answers, breakage
):
    arrange.partner(acme())
    ks = kaltura.session(ansible.credentials("acme"))
    if breakage == "no load_extra_vars":
        # That would break an import, and the warm process has made its imports already.
        ansible.warm = None
    ansible.env["BREAKAGE"] = breakage
    ansible.run(
        f"mediaops.kaltura.{playbook}", "-e", " ".join(["partner_name=acme", *answers]), warns=["could not be checked"]
    )
    assert not kaltura.is_live(ks)
