"""Where a token reaches further than its role and its categories suggest, as found in Kaltura's server Venus-22.19.0.

Each row names the source file that shows it. ``seen`` says that at least one of its actions was also run there. An
action that is in no row is not thereby confined: only the presets' actions were each tried. Actions that every session
has are left out, since no role can take them away; docs/entitlements.md lists what they allow.
"""

from __future__ import annotations

import functools
import re
from typing import NamedTuple


class Exposure(NamedTuple):
    actions: str
    what: str
    evidence: str
    seen: bool = False


_ASSET = r"(caption_captionasset|attachment_attachmentasset|thumbasset|flavorasset)"
_CUE_POINT = r"(cuepoint_cuepoint|annotation_annotation)"

# The answer, or the mail that follows it, holds a session that lacks the caller's role.
SESSIONS = (
    Exposure(rf"{_ASSET}\.geturl|flavorasset\.getdownloadurl", "a file's address", "asset.php", True),
    Exposure(r"baseentry\.getplaybackcontext|media\.getmrss", "a caption's address", "CaptionPlugin.php", True),
    Exposure(r"report\.geturlforreportascsv", "a report's address", "myReportsMgr.class.php", True),
    Exposure(r"syndicationfeed\.(add|update|get|list)", "a feed's captions", "kMrssManager.php"),
    Exposure(r"bulkupload(_bulk)?\.servelog", "an upload's log", "BulkUploadXmlPlugin.php"),
    Exposure(r"reach_entryvendortask\.(?!servecsv)\w+", "an order's access key", "VendorCatalogItem.php"),
    Exposure(r"\w+\.\w*exporttocsv", "a mailed export", "kFlowHelper.php"),
    Exposure(r"xinternal\.xaddbulkdownload", "mailed downloads", "entry.php"),
)

# These ignore entitlements, and need no id or only one that counts up.
WHOLE_ACCOUNT = (
    Exposure(r"metadata_metadata\.get", "read any entry's custom data", "MetadataService.php", True),
    Exposure(r"categoryuser\.list", "list any category's members", "CategoryUserService.php", True),
    Exposure(r"user\.(list|get|getbyloginid|update|delete)", "reach all users", "UserService.php", True),
    Exposure(r"(group_group|groupuser)\.\w+|userapprole\.(get|list)", "reach all groups", "GroupUserService.php"),
    Exposure(r"elasticsearch_esearch\.searchuser", "reach all users", "ESearchService.php"),
    Exposure(r"userentry\.(get|list|update|delete)", "reach anyone's viewing history", "UserEntryService.php", True),
    Exposure(
        r"schedule_(?!scheduleresource\.add)\w+\.\w+", "reach the whole schedule", "ScheduleEventService.php", True
    ),
    Exposure(r"(report|livereports|analytics)\.(?!serve)\w+", "report on all content", "ReportService.php"),
    Exposure(r"syndicationfeed\.\w+", "reach feeds of all content", "SyndicationFeedService.php", True),
    Exposure(r"(schedule)?bulkupload\w*\.(?!delete)\w+", "reach anything by bulk upload", "BulkService.php"),
    Exposure(r"dropfolder_\w+\.(?!\w*exclusive)\w+", "reach drop folders and their passwords", "DropFolderService.php"),
    Exposure(
        r"reach_entryvendortask\.(?!add|servecsv)\w+", "reach all captioning orders", "EntryVendorTaskService.php"
    ),
    Exposure(
        r"contentdistribution_(entrydistribution\.(?!add|validate)\w+|distributionprofile\.(get|list))",
        "reach what is distributed to other sites",
        "EntryDistributionService.php",
    ),
    Exposure(r"(exportcsv|user|elasticsearch_esearch)\.\w*exporttocsv", "export whole lists", "ExportCsvService.php"),
    Exposure(r"fileasset\.(update|setcontent|delete)", "change any entry's file assets", "FileAssetService.php", True),
    Exposure(r"entryservernode\.(get|update\w*)", "reach any stream's server state", "EntryServerNodeService.php"),
    Exposure(r"virtualevent_virtualevent\.(?!add)\w+", "reach all virtual events", "VirtualEventService.php"),
    Exposure(r"widget\.(add|clone|update|list)", "open other content through widgets", "WidgetService.php"),
    Exposure(r"audit_audittrail\.(get|list)", "read the account's change history", "AuditTrailService.php"),
    Exposure(r"tagsearch_tag\.search", "find hidden entries' tags", "TagService.php", True),
)
# In a USER session, Kaltura holds these to the session's own user.
OWN_USER_ONLY = re.compile(r"user\.get|userentry\.\w+")

# These ignore entitlements for a caller who knows the random id of a hidden entry, file or cue point.
BY_ID = (
    Exposure(
        r"(baseentry|livestream|externalmedia_\w+)\.add|media\.add(from\w+)?",
        "copy a hidden entry's text and custom data",
        "KalturaEntryService.php",
        True,
    ),
    Exposure(
        rf"{_ASSET}\.setcontent|(baseentry|media|document_documents)\.(add|update)content",
        "copy a hidden file",
        "KalturaAssetResource.php",
        True,
    ),
    Exposure(r"playlist\.executefromcontent", "read a hidden entry", "PlaylistService.php", True),
    Exposure(r"xinternal\.xaddbulkdownload|aspera_\w+\.\w+", "download a hidden entry", "XInternalService.php"),
    Exposure(rf"{_CUE_POINT}\.(?!add|update$)\w+", "reach hidden chapters and slides", "CuePointService.php", True),
    Exposure(
        rf"{_ASSET}\.(export|deletelocalcontent|setassource)", "move a hidden file", "FlavorAssetService.php", True
    ),
    Exposure(
        rf"(?!thumb){_ASSET}\.get(remotepaths|volumemap)?|categoryentry\.list|mediainfo\.list|\w+\.listflags",
        "see details of a hidden entry",
        "CaptionAssetService.php",
        True,
    ),
)

# KalturaLiveStreamEntry.php shows the broadcast addresses to any line that holds "edit:*", even inside a key that the
# token's holder adds. kSchedulingICalEvent.php shows them to anyone. Both were seen.
STREAM_KEYS = re.compile(
    r"(baseentry|media|livestream)\.(get|getbyids|list|listbyreferenceid)|livestream\.(update|regeneratestreamtoken)"
    r"|playlist\.executefrom\w+|elasticsearch_esearch\.searchentry|schedule_scheduleevent\.(get|list)"
)


@functools.cache
def row_of(action: str, rows: tuple[Exposure, ...]) -> Exposure | None:
    return next((row for row in rows if re.fullmatch(row.actions, action)), None)


def mints_session(action: str) -> bool:
    return row_of(action, SESSIONS) is not None
