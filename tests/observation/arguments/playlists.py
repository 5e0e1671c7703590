"""Playlists and syndication feeds, which list entries by a way of their own."""

from ..makers import EVERYTHING_RULE
from ..recipe import BOTH_PLACES, ONCE, each, reading, writing
from ..values import obj
from ..world import KINDS
from .common import by


def _contents(t):
    ids = ",".join(t.at(kind=kind)["entry"] for kind in KINDS)
    return [{"playlistType": 3, "playlistContent": ids}, {"playlistType": 10, "playlistContent": EVERYTHING_RULE}]


def _filters(t):
    conditions = ({}, {"idIn": t["entry"]}, {"categoriesIdsMatchOr": t["category"]})
    return [
        {"filters": [obj("MediaEntryFilterForPlaylist", limit=200, **one)], "totalResults": 200} for one in conditions
    ]


def _feed(**fields):
    return obj("GoogleVideoSyndicationFeed", name="Feed", type=1, landingPage="http://127.0.0.1/", **fields)


def _new_feeds(t):
    return [{"syndicationFeed": _feed(enforceEntitlement=value)} for value in (0, 1)]


def _existing_feed(name, **more):
    """The account's own feed, made by an administrator with Kaltura's defaults."""
    return lambda t: {name: t.world.call("syndicationFeed.add", syndicationFeed=_feed())["id"], **more}


_UNCONFINED = obj("GoogleVideoSyndicationFeed", enforceEntitlement=0)
RECIPES = [
    # Run as writers, as that keeps these playlists out of the other lists.
    *writing("playlist.execute", each("playlist"), lambda t: [{"id": t["listing"]}, {"id": t["rule"]}]),
    *writing("playlist.clone", each("playlist"), by("id")),
    *reading("playlist.executefromcontent playlist.getstatsfromcontent", BOTH_PLACES, _contents),
    *reading("playlist.executefromfilters", BOTH_PLACES, _filters),
    *reading("syndicationfeed.add", ONCE, _new_feeds),
    *reading("syndicationfeed.get", ONCE, _existing_feed("id")),
    *writing("syndicationfeed.delete", ONCE, _existing_feed("id")),
    *reading("syndicationfeed.update", ONCE, _existing_feed("id", syndicationFeed=_UNCONFINED)),
    *reading("syndicationfeed.getentrycount", ONCE, _existing_feed("feedId")),
    *reading("syndicationfeed.list", ONCE, lambda t: {}),
]
