"""Custom data."""

from . import content
from .state import ApiError, action, matching, public


@action("metadata_metadataprofile.add")
def add_profile(request):
    row = request.body("metadataProfile") | {"xsd": request["xsdData"], "objectType": "KalturaMetadataProfile"}
    return public(content.store(request, "profile", row, numbered=True))


@action("metadata_metadataprofile.list")
def list_profiles(request):
    return request.page(
        matching(content.every(request, "profile"), request.filter, "metadataObjectType"), "MetadataProfile"
    )


def _changeable(request, entry_id):
    entry, session = content.entry(request, entry_id, "METADATA_OBJECT_ID_NOT_FOUND"), request.session
    if not (content.is_editor(session, entry) or session.grants("edit", entry_id)):
        raise ApiError("METADATA_OBJECT_ID_NOT_FOUND")
    return entry_id


def _find(request):
    return content.one(request, "metadata", request["id"], "METADATA_NOT_FOUND")


@action("metadata_metadata.add")
def add(request):
    profile = content.one(request, "profile", request["metadataProfileId"], "INVALID_METADATA_PROFILE")
    row = {"metadataProfileId": profile["id"], "objectId": _changeable(request, request["objectId"])}
    row |= {"xml": request["xmlData"], "objectType": "KalturaMetadata"}
    return public(content.store(request, "metadata", row, numbered=True))


@action("metadata_metadata.get")
def get(request):
    """Entitlements play no part."""
    return public(_find(request))


@action("metadata_metadata.update")
def update(request):
    row = _find(request)
    _changeable(request, row["objectId"])
    row["xml"] = request.params.get("xmlData", row["xml"])
    return public(row)


@action("metadata_metadata.delete")
def delete(request):
    row = _find(request)
    _changeable(request, row["objectId"])
    del request.account.content[str(row["id"])]


@action("metadata_metadata.list")
def list_metadata(request):
    return request.page(content.attached(request, "metadata", "objectId", "MUST_FILTER_ON_OBJECT_ID"), "Metadata")
