"""Playlists, which list entries by a way of their own."""

from ..makers import EVERYTHING_RULE
from ..recipe import BOTH_PLACES, each, reading, writing
from ..values import obj
from ..world import KINDS
from .common import by
from .entries import with_profile


def _contents(t):
    ids = ",".join(t.at(kind=kind)["entry"] for kind in KINDS)
    return [{"playlistType": 3, "playlistContent": ids}, {"playlistType": 10, "playlistContent": EVERYTHING_RULE}]


def _filters(t):
    conditions = ({}, {"idIn": t["entry"]}, {"categoriesIdsMatchOr": t["category"]})
    return [
        {"filters": [obj("MediaEntryFilterForPlaylist", limit=200, **one)], "totalResults": 200} for one in conditions
    ]


_VISIBLE = (("playlist", "visible"),)
RECIPES = [
    # Run as writers, as that keeps these playlists out of the other lists.
    *writing("playlist.execute", each("playlist"), lambda t: [{"id": t["listing"]}, {"id": t["rule"]}]),
    *writing("playlist.execute", _VISIBLE, with_profile(by("id", "listing")), by_response_profile=True),
    *writing("playlist.clone", each("playlist"), by("id")),
    *reading("playlist.executefromcontent playlist.getstatsfromcontent", BOTH_PLACES, _contents),
    *reading("playlist.executefromfilters", BOTH_PLACES, _filters),
]
