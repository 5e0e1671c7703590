"""Pause a run before each of its writes in turn, complete a stop, and let the run go on. The stop must stand.

OVERLAPS=all tries every run against every stop. Without it, each run meets one stop.
"""

import contextlib
import functools
import itertools
import os

import pytest

from ..support.kaltura import BIOLOGY, CHEMISTRY, Refused, acme
from ..support.modules import Modules
from ..support.steps import Steps

LENT = {"user_id": "person-{name}"}
# By name: the entries that lead to the start, then the entry and the action of the run that is paused.
RUNS = {
    "a new category": ([acme()], acme(categories=[BIOLOGY, CHEMISTRY]), "onboard"),
    "a new expiry": ([acme()], acme(expiry="2y", description="Renewed"), "onboard"),
    "another job": ([acme()], acme(preset="download", categories=[CHEMISTRY]), "onboard"),
    "a rotation": ([acme()], acme(), "rotate"),
    "a leak": ([acme()], acme(grace=0), "rotate"),
    "a loan": ([acme(**LENT)], acme(**LENT, categories=[BIOLOGY, CHEMISTRY], expiry="2y"), "onboard"),
    "a resumption": ([acme(), acme(state="suspended")], acme(), "onboard"),
    "a suspension": ([acme()], acme(state="suspended", description="Paused"), "onboard"),
    "isolation": ([acme()], acme(strict=True), "onboard"),
    "an onboarding": ([], acme(strict=True), "onboard"),
}
STOPS = {"hold": {"hold": True}, "suspension": {"state": "suspended"}, "offboarding": {"state": "absent"}}
SLICE = [
    *((run, "hold") for run in ("a new category", "a new expiry", "a rotation", "a resumption", "a suspension")),
    *((run, "suspension") for run in ("another job", "a loan")),
    *((run, "offboarding") for run in ("a leak", "a loan", "an onboarding")),
]
PAIRS = list(itertools.product(RUNS, STOPS)) if os.environ.get("OVERLAPS") == "all" else SLICE
# Which warnings a run gives depends on where it is overtaken.
ANY = ("",)


def named(entry, name):
    return {key: value.format(name=name) if key == "user_id" else value for key, value in entry.items()} | {
        "name": name
    }


def tokens_of(kaltura, name):
    return [token for token in kaltura.tokens() if f'"name":"{name}"' in token["description"]]


def live_sessions(kaltura, name):
    found = []
    for token in tokens_of(kaltura, name):
        with contextlib.suppress(Refused):
            found.append(kaltura.session(token))
    return found


def overlap(proxy, run, stop, before_write):
    """Return what the stop reported, or None if the run has fewer writes."""
    writes, reports = itertools.count(1), []

    def pause(seen, _forward):
        if seen.is_write and next(writes) == before_write:
            reports.append(stop())

    proxy.fault = pause
    run()
    proxy.fault = None
    return next(iter(reports), None)


def check_is_stopped(kaltura, direct, entry, sessions, stop):
    name = entry["name"]
    assert not any(kaltura.works(token) for token in tokens_of(kaltura, name))
    assert "user_id" in entry or not any(map(kaltura.is_live, sessions))
    # The next run of the list resumes a suspended partner whole, and leaves a held one as it is.
    result = direct.apply(entry | {"state": "present"})
    assert (result["state"], result["hold"]) == (("suspended", True) if stop == "hold" else ("present", False))
    assert result["expires_at"] > "2027"


def check_is_gone(kaltura, entry, sessions):
    name = entry["name"]
    assert (tokens_of(kaltura, name), kaltura.user(f"svc-{name}"), kaltura.roles()) == ([], None, [])
    assert (kaltura.own_permissions(), kaltura.own_contexts(BIOLOGY), kaltura.members()) == ([], [], {})
    assert not any(map(kaltura.is_live, sessions))


@pytest.mark.parametrize(("kind", "stop"), PAIRS)
def test_when_both_runs_have_ended_the_stop_stands(kaltura, modules, proxy, tmp_path, kind, stop):
    history, change, action = RUNS[kind]
    paused = Steps(Modules(modules.connection | {"timeout": 300}), tmp_path, ANY)
    direct = Steps(Modules(modules.connection | {"service_url": kaltura.url}), tmp_path, ANY)
    stops = 0
    for number in itertools.count(1):
        name = f"at-{number}"
        entry = named(change, name)
        if "user_id" in entry:
            kaltura.call("user.add", user={"id": entry["user_id"]})
        for earlier in history:
            direct.apply(named(earlier, name))
        sessions = live_sessions(kaltura, name)
        report = overlap(
            proxy,
            functools.partial(paused.apply, entry, action=action, fails=None),
            functools.partial(direct.apply, {"name": name, **STOPS[stop]}, fails=None),
            before_write=number,
        )
        if report is None:
            break
        if not has_stopped_something(report):
            direct.apply(name, action="offboard")
            continue
        stops += 1
        if stop == "offboarding":
            check_is_gone(kaltura, entry, sessions)
        elif not history:
            # It had no token to stop, and said so. But it has blocked the user.
            assert not any(kaltura.works(token) for token in tokens_of(kaltura, name))
        else:
            assert report["error"] is None
            check_is_stopped(kaltura, direct, entry, sessions, stop)
    assert stops


def has_stopped_something(report):
    """A stop that changes nothing leaves no trace, and neither does one that finds no more than half of a new role."""
    return report["changes"] not in ([], ["deleted role"])


def test_through_the_playbooks_the_overtaken_run_says_so_and_hands_out_nothing(kaltura, arrange, ansible, proxy):
    arrange.partner(acme())
    before, outcomes = ansible.credentials("acme"), []
    overlap(
        proxy,
        lambda: outcomes.append(ansible.role([acme()], action="rotate", fails=True, warns=ANY, timeout=300)),
        lambda: ansible.run("mediaops.kaltura.onboard", partner_name="acme", partner_hold=True),
        before_write=1,
    )
    assert (
        outcomes[0].line("acme", "why")
        == "Another run put it on hold while this one was changing it. It stays stopped."
    )
    assert ([kaltura.works(token) for token in kaltura.tokens()], ansible.credentials("acme")) == ([False] * 2, before)
