"""The guarded fields that come with an action. Without one, Kaltura hides a property, or takes a value and drops it.

Left out on purpose are fields that show a secret or reach beyond the action: an entry's categories on update, a cue
point's author, broadcast addresses, restreaming targets, the account's secrets and plan, and a widget's role.
"""

from __future__ import annotations

import functools
import re
from collections.abc import Collection

_ENTRY = (
    r"(baseentry|media|mixing|playlist|data|document(_documents)?|externalmedia_\w+|live(stream|channel)|room_room)"
)
_CUE_POINT = r"(cuepoint_cuepoint|annotation_annotation)"
_OF_CUE_POINT = r"(\w*CuePoint|Annotation)\.(?!userId)\w+"
_PROTECTING = r"BaseEntry\.(accessControlId|startDate|endDate|entitledUsers\w+)"
_ALWAYS = (
    (rf"{_ENTRY}\.(get|list)\w*", r"BaseEntry\.userId:read"),
    (rf"{_ENTRY}\.add(from\w+)?", r"BaseEntry\.\w+:insert"),
    (rf"{_ENTRY}\.update", r"BaseEntry\.(name|description|tags|referenceId):update"),
    (r"(baseentry|media|document_documents)\.(add|update)content|flavorasset\.setcontent", r"ClipAttributes\.\w+:all"),
    (r"category\.add", r"Category\.\w+:insert"),
    (r"category\.update", r"Category\.(?!privacyContext)\w+:update"),
    (rf"{_CUE_POINT}\.(get|list)", r"CuePoint\.userId:read"),
    (rf"{_CUE_POINT}\.(add|addfrombulk|clone)", rf"{_OF_CUE_POINT}:insert"),
    (rf"{_CUE_POINT}\.update", rf"{_OF_CUE_POINT}:update"),
    # Only "all" stores a password, and it also shows the passwords of other streams.
    (r"livestream\.(add|update)", r"LiveStreamEntry\.((streamPassword|encodingIP\d):all|streamUsername:read)"),
    (r"livestream\.(get|list)", r"LiveStreamEntry\.encodingIP\d:read|LiveEntry\.pushPublishEnabled:read"),
    (r"livestream\.update", rf"{_PROTECTING}:update"),
    (r"flavorasset\.(add|update)", r"LiveAsset\.multicast\w+:all"),
    (r"entryservernode\.(get|list)", r"LiveEntryServerNode\.\w+:read"),
    (r"entryservernode\.update", r"LiveEntryServerNode\.\w+:(insert|update)"),
    (r"reach_entryvendortask\.add", r"EntryVendorTask\.\w+:insert"),
    (r"reach_entryvendortask\.update", r"EntryVendorTask\.(?!status)\w+:update"),
    (r"reach_entryvendortask\.updatejob", r"EntryVendorTask\.\w+:update"),
    (r"searchhistory_searchhistory\.(list|exporttocsv)", r"ESearchHistoryFilter\.\w+:all"),
    (r"partner\.(get|getinfo)", r"Partner\.partnerGroupType:read"),
)
# These protect something, and so can also lift that protection. No preset's job needs them.
_WHEN_NAMED = (
    (rf"{_ENTRY}\.update", rf"{_PROTECTING}:update"),
    (r"category\.update", r"Category\.privacyContext:update"),
    (r"partner\.update", r"Partner\.(login|maxLogin|numPrevPass|pass)\w+:update"),
)


def needed(actions: Collection[str], named: Collection[str], known: frozenset[str]) -> set[str]:
    """Return the fields of these actions. ``named`` are those among them that were asked for one by one."""
    return {field for action in actions for field in _of(action, action in named, known)}


@functools.cache
def _of(action: str, is_named: bool, known: frozenset[str]) -> list[str]:
    rows = _ALWAYS + _WHEN_NAMED if is_named else _ALWAYS
    patterns = [fields for actions, fields in rows if re.fullmatch(actions, action)]
    return [field for pattern in patterns for field in known if re.fullmatch(f"Kaltura({pattern})", field)]
