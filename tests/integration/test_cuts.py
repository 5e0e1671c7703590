"""Cut a run at every request in turn, before and after the server acts, and run it again."""

import contextlib

import pytest

from plugins.module_utils._resources.token import claim as token_claim

from ..support.direct import Direct, TaskFailed
from ..support.kaltura import BIOLOGY, CHEMISTRY, Kaltura, Refused, acme
from ..support.proxy import Proxy

PROBES = ("media.list", "media.delete", "caption_captionasset.add", "playlist.add", "user.list")
OLD = acme(permissions=["PLAYLIST_BASE", "PLAYLIST_ADD"])
NEW = acme(
    preset=None, actions=["media.delete", "category.list"], permissions=["BULK_LOG_BASE"], categories=[CHEMISTRY]
)
# By name: the entry to start from, then the entry and the action of the run that is cut.
SCENARIOS = {
    "onboard": (None, acme(), "onboard"),
    "change": (OLD, NEW | {"privileges": ["sview:*"]}, "onboard"),
    "rotate": (acme(), {"name": "acme"}, "rotate"),
    "leak": (acme(), {"name": "acme", "grace": 0}, "rotate"),
    "offboard": (acme(), {"name": "acme"}, "offboard"),
}


def allowed(kaltura, token):
    """What a token's holder can do, found by trying."""
    try:
        ks = kaltura.session(token)
        kaltura.call("permission.getCurrentPermissions", ks)
    except Refused:
        return set()
    calls = {action for action in PROBES if kaltura.may(ks, action)}
    line = {part for part in token["sessionPrivileges"].split(",") if part.endswith("*")}
    return (
        calls
        | line
        | set(kaltura.memberships(token["sessionUserId"]))
        | ({"everything"} if "enableentitlement" not in token["sessionPrivileges"] else set())
    )


def state(kaltura, direct):
    """Everything that the run leaves behind, apart from ids and times."""
    tokens, files = kaltura.tokens(), sorted(path.name for path in direct.directory.glob("*acme*"))
    return {
        "tokens": [(sorted(allowed(kaltura, token)), "pending" in token["description"]) for token in tokens],
        "roles": [(role["name"], len(role["permissionNames"].split(","))) for role in kaltura.roles()],
        "permissions": [row["permissionItemsIds"].count(",") for row in kaltura.own_permissions()],
        "user": kaltura.user("svc-acme") is not None,
        "memberships": kaltura.memberships("svc-acme"),
        "files": files,
        "file works": bool(files) and kaltura.works(direct.credentials("acme")),
    }


@contextlib.contextmanager
def prepared(url, directory, start):
    kaltura = Kaltura(url)
    kaltura.add_channels()
    with Proxy(url) as proxy:
        connection = {"service_url": proxy.url, "partner_id": kaltura.id, "admin_secret": kaltura.secret, "retries": 0}
        direct = Direct(connection, directory / str(kaltura.id))
        if start:
            assert direct.partner(start)["error"] is None
        proxy.seen.clear()
        yield kaltura, proxy, direct


def cut_run(proxy, direct, partners, action, cut, after):
    """Run until request number ``cut``, from which on the server is gone. Return the writes that reached it."""
    proxy.seen.clear()

    def die(seen, forward):
        number = next(number for number, other in enumerate(proxy.seen, 1) if other is seen)
        if number == cut and after:
            forward()
        return Proxy.DROP if number >= cut else None

    proxy.fault = die
    with contextlib.suppress(TaskFailed):
        assert direct.partners(partners, action=action)["failure"]
    proxy.fault = None
    return tuple(seen.action for seen in proxy.seen if seen.is_write and seen.answer)


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_next_run_finishes_one_that_was_cut(shared_url, tmp_path, monkeypatch, scenario):
    # The run that was cut is known to be dead, so there is no need to wait for it.
    monkeypatch.setattr(token_claim, "_PATIENCE", 0)
    start, entry, action = SCENARIOS[scenario]
    with prepared(shared_url, tmp_path, start) as (kaltura, proxy, direct):
        old = set().union(*(allowed(kaltura, token) for token in kaltura.tokens()))
        assert direct.partner(entry, action=action)["error"] is None
        undisturbed, requests, writes = state(kaltura, direct), list(proxy.seen), proxy.writes
        new = set().union(*(allowed(kaltura, token) for token in kaltura.tokens()))
    assert BIOLOGY in old | new

    # The run cannot tell whether the server acted on a read, and the server keeps no trace of one.
    cuts = [(number, after) for number, seen in enumerate(requests, 1) for after in {False, seen.is_write}]
    finished = set()
    for cut, after in cuts:
        where = f"cut {'after' if after else 'before'} request {cut}, {requests[cut - 1].action}"
        with prepared(shared_url, tmp_path, start) as (kaltura, proxy, direct):
            sessions = [kaltura.session(token) for token in kaltura.tokens()]
            written = cut_run(proxy, direct, [entry], action, cut, after)
            # Cuts that follow the same writes leave the same account.
            if written in finished:
                continue
            finished.add(written)
            for token in kaltura.tokens():
                assert allowed(kaltura, token) <= old or allowed(kaltura, token) <= new, where
            assert direct.partner(entry, action=action)["error"] is None, where
            assert state(kaltura, direct) == undisturbed, where
            assert all(kaltura.is_live(ks) == (scenario not in ("leak", "offboard")) for ks in sessions), where
    assert len(finished) == len(writes) + 1


@pytest.mark.parametrize("cut", range(16, 72, 8))
def test_partners_that_change_side_by_side_each_stay_within_their_entries(shared_url, tmp_path, cut):
    before, after = ([entry | {"name": name} for name in ("acme", "b", "c", "d")] for entry in (OLD, NEW))
    with prepared(shared_url, tmp_path, None) as (kaltura, proxy, direct):
        direct.partners(before)
        old = allowed(kaltura, kaltura.tokens()[0])
        cut_run(proxy, direct, after, "onboard", cut, after=True)
        between = [allowed(kaltura, token) for token in kaltura.tokens()]
        assert not direct.partners(after)["failure"]
        new = [allowed(kaltura, token) for token in kaltura.tokens()]
        assert new == [new[0]] * 4 != [old] * 4
        assert all(found <= old or found <= new[0] for found in between)
        assert (len(kaltura.roles()), len(kaltura.own_permissions())) == (4, 4)
