"""What an API action or a field permission means: a read, a write, or a way out of the restriction.

An action is ``service.action`` in lower case. A field is ``KalturaObject.property:read|insert|update|all``.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from .._errors import InputError
from . import text

_READ = re.compile(r"[^.]+\.(get|list|count|search|serve|islive|check|query|ping)\w*|(playlist|report)\.execute\w*")
_DISGUISED_WRITE = re.compile(r"[^.]+\.(getexclusive\w*|getjobs|getclientnotification)")
_STREAM_SECRET = re.compile(
    r"password|streamUsername|BroadcastingUrl|encryptionKey|publishConfigurations", re.IGNORECASE
)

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

_ENTRY = r"(baseentry|media|playlist|data|document|document_documents|externalmedia_externalmedia|livestream)"
_CUE_POINT = r"(cuepoint_cuepoint|annotation_annotation)"
# Without these fields Kaltura hides a property, or accepts a new value and drops it.
_USEFUL_FIELDS = {
    rf"{_ENTRY}\.(get|list)\w*": r"KalturaBaseEntry\.userId:read",
    rf"{_ENTRY}\.add(from\w+)?": r"KalturaBaseEntry\.(referenceId|categoriesIds):insert",
    rf"{_ENTRY}\.update": r"KalturaBaseEntry\.(name|description|tags):update",
    rf"{_CUE_POINT}\.(get|list)": r"KalturaCuePoint\.userId:read",
    rf"{_CUE_POINT}\.add": r"(Kaltura\w*CuePoint|KalturaAnnotation)\.(?!userId)\w+:insert",
    rf"{_CUE_POINT}\.update": r"(Kaltura\w*CuePoint|KalturaAnnotation)\.(?!userId)\w+:update",
    r"reach_entryvendortask\.updatejob": r"KalturaEntryVendorTask\.\w+:update",
}


def spelled(action: str) -> str:
    return action


def is_field(item: str) -> bool:
    return ":" in item


def is_read(item: str) -> bool:
    """Whatever is not known to be a read counts as a write."""
    if is_field(item):
        return item.endswith(":read")
    return _READ.fullmatch(item) is not None and _DISGUISED_WRITE.fullmatch(item) is None


def is_view(item: str) -> bool:
    return is_read(item) and not (is_field(item) and _STREAM_SECRET.search(item))


def escalations(items: Iterable[str]) -> dict[str, list[str]]:
    """Return each way in which these items defeat a restriction, with the items that open it."""
    found: dict[str, list[str]] = {}
    for item in sorted(items):
        rules = _SECRET_READS if is_read(item) else _SECRET_READS | _DANGEROUS_WRITES
        for pattern, effect in rules.items():
            if re.fullmatch(pattern, item):
                found.setdefault(effect, []).append(item)
    return found


def describe(found: dict[str, list[str]]) -> str:
    return "; ".join(f"{effect} ({text.listing(items, 1)})" for effect, items in found.items())


def membership_writes(items: Iterable[str]) -> list[str]:
    return sorted(item for item in items if _MEMBERSHIP_WRITE.fullmatch(item) and not is_read(item))


def useful_fields(actions: Collection[str], known_fields: Collection[str]) -> set[str]:
    patterns = [
        fields for action, fields in _USEFUL_FIELDS.items() if any(re.fullmatch(action, name) for name in actions)
    ]
    return {field for pattern in patterns for field in known_fields if re.fullmatch(pattern, field)}


def resolve(written: str, known: Collection[str]) -> str:
    """Find the one action that a vendor's spelling stands for."""
    name = re.sub(r"\s*(->|::|/action/|/|\.|:)\s*", ".", written.strip().removesuffix("()").lower())
    if name in known:
        return name
    service, _dot, verb = name.rpartition(".")
    same_verb = sorted(action for action in known if action.endswith(f".{verb}"))
    # A plugin's service is "plugin_service", and vendors leave the plugin out.
    matches = [action for action in same_verb if action.endswith(f"_{name}")] if service else []
    if len(matches) == 1:
        return matches[0]
    matches = matches or [action for action in same_verb if not service or action.startswith(f"{service}_")]
    if len(matches) > 1:
        raise InputError(
            f'The action "{written}" is ambiguous. Write one of: {text.listing(matches, 12)}.',
            "ambiguous_action",
            candidates=matches,
        )
    spellings = {action.partition("_")[2] or action: action for action in known} | {action: action for action in known}
    meant = matches[0] if matches else spellings.get(text.nearest(name, spellings) or "")
    advice = f'Did you mean "{meant}"?' if meant else "Write it as service.action; kaltura_permission_info lists them."
    raise InputError(f'The action "{written:.120}" is not in this account\'s catalogue. {advice}', "unknown_action")
