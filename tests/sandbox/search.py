"""eSearch and playlists: the ways to entries that list:* has no say in."""

from . import content, entitlements
from .state import action, split

_STATIC = 3


@action("elasticsearch_esearch.searchEntry")
def search_entries(request):
    """It understands an entry's id, a range of creation times, and words in captions."""
    (item,) = _items(request["searchParams"]["searchOperator"])
    rows = [row for row in content.every(request, "entry") if row["status"] == content.READY]
    rows = [row for row in rows if _fits(request, row, item) and entitlements.searches_entry(request, row)]
    found = [{"object": content.shown_entry(request, row), "objectType": "KalturaESearchEntryResult"} for row in rows]
    return {"totalCount": len(found), "objects": found, "objectType": "KalturaESearchEntryResponse"}


def _items(operator):
    items = operator["searchItems"]
    return items.values() if isinstance(items, dict) else items


def _fits(request, row, item):
    if item["fieldName"] == "id":
        return row["id"] == item["searchTerm"]
    if item["fieldName"] == "parent_id":
        return row.get("parentEntryId") == item["searchTerm"]
    if row.get("parentEntryId"):
        return False
    if item["fieldName"] == "content":
        captions = [each for each in content.every(request, "captionAsset") if each["entryId"] == row["id"]]
        return any(item["searchTerm"].lower().encode() in each.get("_data", b"").lower() for each in captions)
    return item["range"]["greaterThanOrEqual"] <= row["createdAt"] <= item["range"]["lessThanOrEqual"]


@action("playlist.execute")
def execute(request):
    playlist = content.entry(request, request["id"], "INVALID_ENTRY_ID")
    rows = [row for row in content.every(request, "entry") if _is_playable(row)]
    if playlist["playlistType"] == _STATIC:
        rows = [row for row in rows if row["id"] in split(playlist["playlistContent"])]
    else:
        rows = [row for row in rows if row["type"] in content.MEDIA_TYPES]
    return [content.shown_entry(request, row) for row in rows if entitlements.sees_entry(request, row, listing=True)]


def _is_playable(row):
    return row["status"] == content.READY and row.get("moderationStatus") not in content.UNAPPROVED
