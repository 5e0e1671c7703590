"""A token's actions as short phrases for a media administrator."""

from __future__ import annotations

import functools
import re
from collections.abc import Collection

from . import actions, spelling

_ENTRY = r"(baseentry|media|mixing|data|document(_documents)?|externalmedia_\w+)"
_TEXTS = r"(caption_captionasset|attachment_attachmentasset)"
_READ = r"(get|list|count|serve|search|execute)\w*"
# The first match counts. None is for calls that only serve another one.
_PHRASES = (
    (r"uploadtoken\.\w+|upload\.\w+|conversionprofile\.(get|list)\w*|metadata_metadataprofile\.(get|list)\w*", None),
    (r"baseentry\.get(playbackcontext|contextdata)", "play entries"),
    (rf"({_ENTRY}|playlist|livestream)\.{_READ}", "read entries"),
    (rf"category(entry)?\.{_READ}", "list categories"),
    (rf"({_TEXTS}|thumbasset|cuepoint_cuepoint|annotation_annotation)\.{_READ}", "read captions and chapters"),
    (rf"metadata_metadata\.{_READ}", "read custom data"),
    (r"flavorasset\.get(download)?url", "download video files"),
    (rf"flavorasset\.{_READ}", "read entries"),
    (rf"{_ENTRY}\.(add\w*|upload)", "upload entries"),
    (r"categoryentry\.add", "publish entries"),
    (rf"{_TEXTS}\.(add|update|setcontent|setasdefault)", "add and replace captions"),
    (rf"{_ENTRY}\.update", "edit entries"),
    (r"metadata_metadata\.(add|update)\w*", "edit custom data"),
    (r"(cuepoint_cuepoint|annotation_annotation|thumbasset)\.\w+", "change chapters and thumbnails"),
    (r"categoryentry\.delete", "unpublish entries"),
    (rf"({_ENTRY}|livestream)\.delete", "delete entries"),
    (rf"({_TEXTS}|metadata_metadata|flavorasset)\.delete", "delete captions and files"),
    (r"livestream\.\w+", "run live streams"),
    (rf"schedule_\w+\.{_READ}", "read the schedule"),
    (r"schedule_\w+\.\w+", "keep the schedule"),
    (r"(report|analytics|livereports)\.\w+", "run reports"),
    (rf"(user|categoryuser|groupuser|group_group)\.{_READ}", "list users"),
    (r"(category|categoryuser)\.\w+", "manage channels and their members"),
    (r"playlist\.\w+", "change playlists"),
)
ADMINISTER = "administer the account"
# The columns of the review's grid.
ALL = (*dict.fromkeys(phrase for _pattern, phrase in _PHRASES if phrase), ADMINISTER)
_ON_ENTRIES = re.compile(
    rf"({_ENTRY}|{_TEXTS}|playlist|livestream|\w+asset|cuepoint_\w+|metadata_metadata|categoryentry)\.\w+"
)


def of(calls: Collection[str]) -> list[str]:
    found = {call: _phrase(call) for call in calls}
    others = [call for call, phrase in found.items() if phrase == ""]
    phrases = [phrase for phrase in ALL if phrase in found.values()]
    return [*phrases, f"call {spelling.listing(others)}"] if others else phrases


def twins(withheld: Collection[str], calls: Collection[str]) -> list[str]:
    """Return the calls that do to an entry what a withheld one does: baseEntry has most actions of each kind's own."""
    pairs = [call.partition(".")[::2] for call in withheld if re.fullmatch(rf"({_ENTRY}|livestream)\.\w+", call)]
    others = {f"{'media' if service == 'baseentry' else 'baseentry'}.{action}" for service, action in pairs}
    return sorted(others & set(calls))


def on_entries(calls: Collection[str]) -> list[str]:
    return [call for call in calls if _ON_ENTRIES.fullmatch(call)]


@functools.cache
def _phrase(call: str) -> str | None:
    if actions.escalations([call]):
        return ADMINISTER
    return next((phrase for pattern, phrase in _PHRASES if re.fullmatch(pattern, call)), "")
