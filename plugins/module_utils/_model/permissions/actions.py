"""What an API action or a field permission means: a read, a write, or a way out of the restriction.

An action is ``service.action`` in lower case. A field is ``KalturaObject.property:read|insert|update|all``.
"""

from __future__ import annotations

import functools
import re
from collections.abc import Collection, Iterable

from ..._values import text

_READ = re.compile(r"[^.]+\.(get|list|count|search|serve|islive|check|query|ping)\w*|(playlist|report)\.execute\w*")
_DISGUISED_WRITE = re.compile(r"[^.]+\.(getexclusive\w*|getjobs|getclientnotification)")
_STREAM_SECRET = re.compile(
    r"password|streamUsername|BroadcastingUrl|encryptionKey|publishConfigurations", re.IGNORECASE
)

# The level view has always gone without these, and what it grants must not change with an upgrade.
_GIVES_A_LINK = re.compile(
    r"(caption_captionasset|attachment_attachmentasset|thumbasset|flavorasset)\.geturl|flavorasset\.getdownloadurl"
    r"|baseentry\.getplaybackcontext|media\.getmrss|report\.geturlforreportascsv|syndicationfeed\.(get|list)"
    r"|bulkupload(_bulk)?\.servelog|reach_entryvendortask\.(?!servecsv)\w+"
)
_ENTRY_SERVICES = re.compile(r"baseentry|media|mixing|data|document(_documents)?|externalmedia_\w+|livestream")
_SECRET_READS = {
    r"KalturaPartner\.(adminSecret|secret):(read|all)": "reads the account's secrets",
    r"apptoken\.(get|list)": "reads every token's secret",
}
_DANGEROUS_WRITES = {
    r"apptoken\.(?!startsession$).*": "adds or changes tokens",
    r"(userrole|userapprole)\..*": "adds or changes roles",
    r"permission(item)?\..*": "adds or changes permissions",
    r"(admin)?user\.(?!(loginbyks|notifyban|exporttocsv)$).*|bulkupload_bulk\.addusers": "adds or changes users",
    r"(partner|systempartner_systempartner|varconsole_varconsole)\..*": "changes the account",
    r"KalturaWidget\.(roles|privileges):.*": "makes widgets whose sessions have any role",
}
_MEMBERSHIP_WRITE = re.compile(r"(categoryuser|groupuser|group_group)\..*|bulkupload_bulk\.addcategoryusers")


def is_field(item: str) -> bool:
    return ":" in item


@functools.cache
def is_read(item: str) -> bool:
    """Whatever is not known to be a read counts as a write."""
    if is_field(item):
        return item.endswith(":read")
    return _READ.fullmatch(item) is not None and _DISGUISED_WRITE.fullmatch(item) is None


def is_view(item: str) -> bool:
    """Whether the level view grants it. The session in a download address can write, so those are left out."""
    return is_read(item) and not _GIVES_A_LINK.fullmatch(item) and not (is_field(item) and _STREAM_SECRET.search(item))


def escalations(items: Iterable[str]) -> dict[str, list[str]]:
    """Return each way in which these items defeat a restriction, with the items that open it."""
    found: dict[str, list[str]] = {}
    for item in sorted(items):
        for effect in _effects(item):
            found.setdefault(effect, []).append(item)
    return found


@functools.cache
def _effects(item: str) -> list[str]:
    rules = _SECRET_READS if is_read(item) else _SECRET_READS | _DANGEROUS_WRITES
    return [effect for pattern, effect in rules.items() if re.fullmatch(pattern, item)]


def describe(found: dict[str, list[str]]) -> str:
    return "; ".join(f"{effect} ({text.listing(items, 1)})" for effect, items in found.items())


def membership_writes(items: Iterable[str]) -> list[str]:
    return sorted(item for item in items if _MEMBERSHIP_WRITE.fullmatch(item) and not is_read(item))


def twins(withheld: Iterable[str], calls: Collection[str]) -> list[str]:
    """Return the calls that do to an entry what a withheld one does: baseEntry has most actions of each kind's own."""
    found = set()
    for service, _dot, verb in (call.partition(".") for call in withheld):
        if _ENTRY_SERVICES.fullmatch(service):
            found.add(f"media.{verb}" if service == "baseentry" else f"baseentry.{verb}")
    return sorted(found.intersection(calls))
