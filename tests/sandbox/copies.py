"""Clones of entries."""

from . import content
from .state import action, public


@action("baseEntry.clone")
def clone(request):
    """The copy has its original's owner, categories and files, and needs no conversion."""
    source = content.entry(request, request["entryId"])
    row = content.store(request, "entry", source | {"_categories": {}})
    content.copy_categories(request, source, row, hidden_too=True)
    for flavor in content.ready_flavors(request, source):
        content.store(request, "flavorAsset", flavor | {"entryId": row["id"]})
    return public(row)
