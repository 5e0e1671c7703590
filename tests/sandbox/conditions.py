"""What stops an action that the role allows, before its own work begins."""

from . import entitlements, workers
from .state import ApiError

# By action, or else by service.
_FEATURES = {
    "baseentry.recycle": ("FEATURE_RECYCLE_BIN", "FEATURE_RECYCLE_BIN_DISABLED"),
    "cuepoint_cuepoint": ("CUEPOINT_PLUGIN_PERMISSION", "FEATURE_FORBIDDEN"),
    "livechannel": ("FEATURE_LIVE_CHANNEL", "SERVICE_FORBIDDEN"),
    "livestream": ("FEATURE_LIVE_STREAM", "SERVICE_FORBIDDEN"),
    "metadata_metadata": ("METADATA_PLUGIN_PERMISSION", "FEATURE_FORBIDDEN"),
    "metadata_metadataprofile": ("METADATA_PLUGIN_PERMISSION", "FEATURE_FORBIDDEN"),
    "servernode": ("FEATURE_SERVER_NODE", "SERVICE_FORBIDDEN"),
}
_INDEXED = ("baseentry", "category", "categoryentry", "categoryuser", "metadata_metadata")
_NOT_WITH_ENTITLEMENTS = {
    **{f"{service}.index": "CANNOT_INDEX_OBJECT_WHEN_ENTITLEMENT_IS_ENABLE" for service in _INDEXED},
    "category.move": "CANNOT_MOVE_CATEGORIES_FROM_DIFFERENT_PARENT_CATEGORIES",
    "categoryuser.copyfromcategory": "CANNOT_UPDATE_CATEGORY_USER",
}


def check(request):
    if request.session is None:
        return
    feature, code = _FEATURES.get(request.name) or _FEATURES.get(request.service) or (None, None)
    if feature and not request.account.has_feature(feature):
        raise ApiError(code)
    if request.name in _NOT_WITH_ENTITLEMENTS and entitlements.is_enforced(request.session):
        raise ApiError(_NOT_WITH_ENTITLEMENTS[request.name])
    if _needs_the_tree(request) and workers.is_locked(request.account):
        raise ApiError("CATEGORIES_LOCKED", "Categories are locked")
    if codes := request.world.faults.get(request.name):
        raise ApiError(codes.pop())
    # No test server has an analytics back end.
    if request.name == "report.gettotal":
        raise ApiError("INTERNAL_SERVERL_ERROR")


def _needs_the_tree(request):
    if request.name == "category.add":
        return bool(request["category"].get("parentId"))
    return request.name in ("category.update", "category.delete", "category.move")
