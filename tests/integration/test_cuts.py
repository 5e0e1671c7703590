"""Cut a run after each of its writes in turn, and run it again."""

import pytest

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHEMISTRY, Refused, acme
from ..support.proxy import Proxy

PROBES = ("media.list", "media.delete", "caption_captionasset.add", "playlist.add", "user.list")
OLD = acme(permissions=["PLAYLIST_BASE", "PLAYLIST_ADD"])
NEW = acme(
    preset=None, actions=["media.delete", "category.list"], permissions=["BULK_LOG_BASE"], categories=[CHEMISTRY]
)
# Which warnings a run gives depends on where it is cut.
ANY = [""]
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


def tokens_of(kaltura, name):
    return [token for token in kaltura.tokens() if token["sessionUserId"] == f"svc-{name}"]


def state(kaltura, ansible, name):
    """Everything that a run leaves behind of one partner, apart from ids and times."""
    tokens, files = tokens_of(kaltura, name), sorted(path.name for path in ansible.credentials_dir.glob(f"*{name}.*"))
    roles = [role["permissionNames"].split(",") for role in kaltura.roles() if role["name"] == f"svc-{name}"]
    permissions = [row for row in kaltura.own_permissions() if any(row["name"] in held for held in roles)]
    return {
        "tokens": [(sorted(allowed(kaltura, token)), "pending" in token["description"]) for token in tokens],
        "roles": [len(held) for held in roles],
        "permissions": [row["permissionItemsIds"].count(",") for row in permissions],
        "user": kaltura.user(f"svc-{name}") is not None,
        "memberships": kaltura.memberships(f"svc-{name}"),
        "files": [file.replace(name, "") for file in files],
        "file works": bool(files) and kaltura.works(ansible.credentials(name)),
    }


def cut_run(ansible, proxy, partners, action, is_last):
    """Run until ``is_last(requests)``: the server acts on that request, and is gone before it answers.

    Return the writes that reached it.
    """
    proxy.seen.clear()

    def die(seen, forward):
        number = next(number for number, other in enumerate(proxy.seen, 1) if other is seen)
        if any(is_last(proxy.seen[:earlier]) for earlier in range(number)):
            return Proxy.DROP
        if is_last(proxy.seen[:number]):
            forward()
            return Proxy.DROP
        return None

    proxy.fault = die
    ansible.role(partners, action=action, retries=0, fails=True, warns=ANY)
    proxy.fault = None
    return [seen.action for seen in proxy.seen if seen.is_write and seen.answer]


def after_writes(count, reads):
    """The cut that follows this many writes, and this many requests more."""
    return lambda requests: sum(seen.is_write for seen in requests[: max(len(requests) - reads, 0)]) == count


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_next_run_finishes_one_that_was_cut(kaltura, arrange, ansible, proxy, scenario):
    start, entry, action = SCENARIOS[scenario]
    if start:
        arrange.partners([start])
    old = set().union(*(allowed(kaltura, token) for token in kaltura.tokens()))
    proxy.seen.clear()
    ansible.role([entry], action=action, warns=ANY)
    undisturbed, writes = state(kaltura, ansible, "acme"), proxy.writes
    new = set().union(*(allowed(kaltura, token) for token in kaltura.tokens()))
    assert BIOLOGY in old | new

    # The server keeps no trace of a read, so cuts that follow the same writes leave the same account.
    cuts = {f"after-{count}": (count, 0) for count in range(len(writes) + 1)}
    if reads := [seen.is_write for seen in reversed(proxy.seen)].index(True):
        cuts["at-the-end"] = (len(writes), reads)
    # Each cut has a partner of its own, so that one run can prepare them all and one can finish them.
    if start:
        arrange.partners([start | {"name": name} for name in cuts])
    sessions = {name: [kaltura.session(token) for token in tokens_of(kaltura, name)] for name in cuts}
    for name, (count, reads) in cuts.items():
        written = cut_run(ansible, proxy, [entry | {"name": name}], action, after_writes(count, reads))
        assert written == writes[:count], name
        for token in tokens_of(kaltura, name):
            assert allowed(kaltura, token) <= old or allowed(kaltura, token) <= new, name

    ansible.role([entry | {"name": name} for name in cuts], action=action, warns=ANY)
    for name in cuts:
        assert state(kaltura, ansible, name) == undisturbed, name
        assert all(kaltura.is_live(ks) == (scenario not in ("leak", "offboard")) for ks in sessions[name]), name
    everything = {"tokens": kaltura.tokens(), "roles": kaltura.roles(), "permissions": kaltura.own_permissions()}
    for kind, rows in everything.items():
        assert len(rows) == len(undisturbed[kind]) * (len(cuts) + 1), f"stray {kind}"


@pytest.mark.parametrize("cut", range(16, 72, 8))
def test_partners_that_change_side_by_side_each_stay_within_their_entries(kaltura, arrange, ansible, proxy, cut):
    ansible.tolerate(OLD_SESSIONS)
    before, after = ([entry | {"name": name} for name in ("acme", "b", "c", "d")] for entry in (OLD, NEW))
    arrange.partners(before)
    old = allowed(kaltura, kaltura.tokens()[0])
    cut_run(ansible, proxy, after, "onboard", lambda requests: len(requests) == cut)
    between = [allowed(kaltura, token) for token in kaltura.tokens()]
    arrange.partners(after)
    new = [allowed(kaltura, token) for token in kaltura.tokens()]
    assert new == [new[0]] * 4 != [old] * 4
    assert all(found <= old or found <= new[0] for found in between)
    assert (len(kaltura.roles()), len(kaltura.own_permissions())) == (4, 4)
