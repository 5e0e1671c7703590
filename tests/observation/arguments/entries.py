"""Reading, changing and deleting entries, through each service and on each kind."""

from ..recipe import BOTH_PLACES, ONCE, each, reading, writing
from ..values import WORD, obj, unique
from ..world import KINDS
from .common import BY_ENTRY_ID, EVERY_KIND, PAGER, SHARED, by, where

_FILTERS = {
    "baseentry": "BaseEntryFilter",
    "media": "MediaEntryFilter",
    "data": "DataEntryFilter",
    "document": "DocumentEntryFilter",
    "document_documents": "DocumentEntryFilter",
    "externalmedia_externalmedia": "ExternalMediaEntryFilter",
    "livestream": "LiveStreamEntryFilter",
    "livechannel": "LiveChannelFilter",
    "mixing": "MixEntryFilter",
    "playlist": "PlaylistFilter",
}
# The names of the id and of the object, the object's type, and the kind that the service is meant for.
_UPDATES = {
    "baseentry": ("entryId", "baseEntry", "BaseEntry", "video"),
    "media": ("entryId", "mediaEntry", "MediaEntry", "video"),
    "data": ("entryId", "documentEntry", "DataEntry", "data"),
    "document": ("entryId", "documentEntry", "DocumentEntry", "document"),
    "document_documents": ("entryId", "documentEntry", "DocumentEntry", "document"),
    "externalmedia_externalmedia": ("id", "entry", "ExternalMediaEntry", "external"),
    "livestream": ("entryId", "liveStreamEntry", "LiveStreamEntry", "live"),
    "playlist": ("id", "playlist", "Playlist", "playlist"),
    "mixing": ("entryId", "mixEntry", "MixEntry", "video"),
}
_LIVE, _PLAYABLE = each("live"), each("video", "image", "live", "document")
_RELATED = {
    "AssetFilter": "entryIdEqual",  # The one filter for which Kaltura asks no list action of the role.
    "CaptionAssetFilter": "entryIdEqual",
    "CuePointFilter": "entryIdEqual",
    "UserEntryFilter": "entryIdEqual",
    "CategoryEntryFilter": "entryIdEqual",
    "MetadataFilter": "objectIdEqual",
}


def _lists(filter_type):
    """With no id, by each place's category, and by each place's entries."""

    def arguments(t):
        ids = ",".join(t.at(kind=kind)["entry"] for kind in KINDS)
        by_category = where(filter_type, categoriesIdsMatchOr=t["category"])
        return [where(filter_type), by_category, where(filter_type, idIn=ids)]

    return arguments


def with_profile(call):
    """One call for each related list, as one that is refused would fail them all."""

    def related(filter_type, field):
        mapping = obj("ResponseProfileMapping", parentProperty="id", filterProperty=field)
        return obj("DetachedResponseProfile", name="related", filter=obj(filter_type), mappings=[mapping])

    def unrelated(filter_type, **conditions):
        return obj("DetachedResponseProfile", name="related", filter=obj(filter_type, **conditions))

    def arguments(t):
        hidden = t.at("hidden")
        parts = [related(*pair) for pair in _RELATED.items()]
        # With no mapping, the profile's own filter says what is listed.
        parts += [unrelated(name, **{field: hidden["entry"]}) for name, field in _RELATED.items()]
        parts += [unrelated(name) for name in ("UserFilter", "CategoryFilter", "BaseEntryFilter")]
        parts += [unrelated("CategoryUserFilter", categoryIdEqual=each["category"]) for each in (t, hidden)]
        return [call(t) | {"responseProfile": obj("DetachedResponseProfile", relatedProfiles=[each])} for each in parts]

    return arguments


def _update(service, fields):
    id_name, name, type_name, _ = _UPDATES[service]
    return lambda t: {id_name: t["entry"], name: obj(type_name, **fields(t))}


def _updates(service):
    def retag(t):
        return {"tags": unique(), "referenceId": unique()}

    def refile(t):
        return {"categoriesIds": t.at("hidden" if t.place == "visible" else "visible")["category"]}

    def file_below(t):
        return {"categoriesIds": f"{t['category']},{t['subcategory']}"}

    action, own_kind = f"{service}.update", _UPDATES[service][3]
    recipes = writing(action, EVERY_KIND, _update(service, retag))
    if service in ("baseentry", "media"):
        recipes += writing(action, each(own_kind), _update(service, refile))
    if service != "mixing":
        recipes += writing(action, ((own_kind, "visible"),), _update(service, file_below))
    return recipes


def _flag(t):
    return {"moderationFlag": obj("ModerationFlag", flaggedEntryId=t["entry"], flagType=4, comments="No")}


def _context(type_name):
    return lambda t: {"entryId": t["entry"], "contextDataParams": obj(type_name, flavorTags="all", streamerType="http")}


def _clone(t):
    for label in ("caption", "attachment", "thumbnail", "entry_data", "annotation") if t.kind == "video" else ():
        t[label]
    return BY_ENTRY_ID(t)


def _all_ids(t):
    return {"entryIds": ",".join(t.at(kind=kind)["entry"] for kind in KINDS)}


RECIPES = [
    *reading("baseentry.get media.get data.get document.get document_documents.get", EVERY_KIND, BY_ENTRY_ID),
    *reading("livestream.get mixing.get media.getmrss data.serve", EVERY_KIND, BY_ENTRY_ID),
    *reading("document.serve document_documents.serve", EVERY_KIND, BY_ENTRY_ID),
    *reading("document.servebyflavorparamsid document_documents.servebyflavorparamsid", _PLAYABLE, BY_ENTRY_ID),
    *reading("externalmedia_externalmedia.get playlist.get livechannel.get", EVERY_KIND, by("id")),
    *reading("baseentry.get", SHARED, BY_ENTRY_ID),
    *reading("baseentry.get", ONCE, with_profile(BY_ENTRY_ID), by_response_profile=True),
    *reading("media.get", ONCE, with_profile(BY_ENTRY_ID), by_response_profile=True),
    *reading("baseentry.list media.list", ONCE, with_profile(lambda t: {"pager": PAGER}), by_response_profile=True),
    *reading("baseentry.getbyids", BOTH_PLACES, _all_ids),
    *reading("baseentry.listbyreferenceid", BOTH_PLACES, lambda t: {"refId": f"{WORD}-{t.place}"}),
    *(recipe for name, kind in _FILTERS.items() for recipe in reading(f"{name}.list", BOTH_PLACES, _lists(kind))),
    *reading("baseentry.count media.count externalmedia_externalmedia.count mixing.count", ONCE, lambda t: {}),
    *reading("baseentry.getcontextdata", _PLAYABLE, _context("EntryContextDataParams")),
    *reading("baseentry.getplaybackcontext", _PLAYABLE, _context("PlaybackContextOptions")),
    *reading("baseentry.listflags media.listflags baseentry.getremotepaths", BOTH_PLACES, BY_ENTRY_ID),
    *reading("baseentry.serveplaybackkey media.getvolumemap like_like.checklikeexists", BOTH_PLACES, BY_ENTRY_ID),
    *reading("mixing.getmixesbymediaid", BOTH_PLACES, by("mediaEntryId")),
    *reading("livestream.getdetails livechannel.islive", _LIVE, by("id")),
    *reading("livestream.islive", _LIVE, by("id", protocol="hls")),
    *reading("livestream.getlivestreamstats", _LIVE, BY_ENTRY_ID),
    *(recipe for service in _UPDATES for recipe in _updates(service)),
    *writing("data.update", each("data"), _update("data", lambda t: {"dataContent": unique()})),
    *writing("livestream.regeneratestreamtoken", _LIVE, BY_ENTRY_ID),
    *writing("baseentry.anonymousrank media.anonymousrank", BOTH_PLACES, by("entryId", rank=3)),
    *writing("like_like.like like_like.unlike", BOTH_PLACES, BY_ENTRY_ID),
    *writing("baseentry.flag media.flag", BOTH_PLACES, _flag),
    *writing("baseentry.approve media.approve baseentry.reject media.reject", each("video", "data"), BY_ENTRY_ID),
    *writing("baseentry.recycle", EVERY_KIND, BY_ENTRY_ID),
    *writing("baseentry.restorerecycled", each("external"), by("entryId", "recycled")),
    *writing("baseentry.clone", EVERY_KIND, _clone),
    *writing("baseentry.clone", SHARED, BY_ENTRY_ID),
    *writing("baseentry.delete media.delete data.delete document.delete", EVERY_KIND, BY_ENTRY_ID),
    *writing("document_documents.delete livestream.delete mixing.delete", EVERY_KIND, BY_ENTRY_ID),
    *writing("externalmedia_externalmedia.delete playlist.delete", EVERY_KIND, by("id")),
]
