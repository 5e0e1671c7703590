"""Which actions are to be observed: those of the presets, of the KMC's groups and of every session, and eSearch."""

import json
from pathlib import Path

_TESTS = Path(__file__).parents[1]
_IN_EVERY_KMC_ROLE = ("ALWAYS_ALLOWED_ACTIONS", "BASE_USER_SESSION_PERMISSION", "KMC_ACCESS", "KMC_READ_ONLY")
# A role names these by the service that implements them, and a call by another.
_ALIASES = {
    "bulkupload_bulk.addcategories": "category.addFromBulkUpload",
    "bulkupload_bulk.addcategoryentries": "categoryEntry.addFromBulkUpload",
    "bulkupload_bulk.addcategoryusers": "categoryUser.addFromBulkUpload",
    "bulkupload_bulk.addentries": "media.bulkUploadAdd",
    "bulkupload_bulk.addusers": "user.addFromBulkUpload",
    "bulkupload_bulk.entrybulkdelete": "baseEntry.bulkDelete",
    "bulkupload_bulk.updatecategoryentriesstatus": "categoryEntry.updateStatusFromBulk",
    "bulkupload_bulk.userentrybulkdelete": "userEntry.bulkDelete",
    "conference_conference.allocateconferenceroom": "liveStream.allocateConferenceRoom",
    "elasticsearch_esearch.entryexporttocsv": "media.exportToCsv",
    "exportcsv.categoryexporttocsv": "category.exportToCsv",
    "exportcsv.entryexporttocsv": "baseEntry.exportToCsv",
    "exportcsv.userexporttocsv": "user.exportToCsv",
    "group_group.searchgroup": "elasticsearch_esearch.searchGroup",
    "pushnotification_pushnotificationtemplate.register": "eventNotification_eventNotificationTemplate.register",
    "quiz_quizuserentry.submitquiz": "userEntry.submitQuiz",
}


def wire_name(action):
    return _ALIASES.get(action, action)


def _load(path):
    return json.loads((_TESTS / path).read_text())


def actions_in_scope(tokens):
    names = set(_IN_EVERY_KMC_ROLE)
    for group in _load("samples/kmc-groups.json")["groups"].values():
        names |= {group["base"], *group["children"]}
    rows = [row for row in tokens.kaltura.all("permission") if row["name"] in names]
    granted = {item for row in rows for item in row.get("permissionItemsIds", "").split(",")}
    actions = {action for action, item in tokens.items.items() if str(item) in granted or "esearch" in action}
    presets = _load("samples/grants-1.1.0.json")["presets"].values()
    return actions | {item for preset in presets for item in preset["items"].split() if ":" not in item}


def exists(kaltura, action):
    """Ask without a session or arguments, so that nothing can happen."""
    url = f"{kaltura.url}/api_v3/service/{wire_name(action).replace('.', '/action/')}"
    text = kaltura.http.post(url, {"format": 1}, allow_redirects=False, timeout=60).text
    return "SERVICE_DOES_NOT_EXISTS" not in text and "ACTION_DOES_NOT_EXISTS" not in text
