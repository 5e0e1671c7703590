"""Granted actions that a token can never use, and why. When in doubt, this says nothing.

The conditions are those of the actions' own services in Kaltura's server Venus-22.19.0, unless a file is named.
"""

from __future__ import annotations

import functools
import re
from dataclasses import dataclass

from . import abilities
from .reach import Reach

_NOT_ON_THE_SERVER = """
    attachment_attachmentasset.servebyentryid attachment_attachmentparams.add attachment_attachmentparams.delete
    attachment_attachmentparams.get attachment_attachmentparams.list attachment_attachmentparams.update
    bulkupload.delete conversionprofile.addflavorparams conversionprofile.removeflavorparams document_documents.add
    flavorparams.getdefault kalturasharepointextension_sharepointextension.isversionsupported
    kalturasharepointextension_sharepointextension.listuiconfs livechannelsegment.islive mixing.requestflattening
    partner.checkuserlogindataexists thumbasset.deletebyentryid thumbparams.getdefault
    varconsole_varconsole.checkuserlogindataexists
""".split()  # noqa: SIM905
_FEATURES = {
    r"livestream\.\w+": "FEATURE_LIVE_STREAM",
    r"(livechannel|livechannelsegment)\.\w+": "FEATURE_LIVE_CHANNEL",
    r"servernode\.\w+": "FEATURE_SERVER_NODE",
    r"storageprofile\.\w+": "FEATURE_REMOTE_STORAGE",
    r"like_like\.\w+": "FEATURE_LIKE",
    r"(metadata_metadata|metadata_metadataprofile)\.\w+": "METADATA_PLUGIN_PERMISSION",
    r"(cuepoint_cuepoint|annotation_annotation|cuepoint_livecuepoint)\.\w+": "CUEPOINT_PLUGIN_PERMISSION",
    r"captionsearch_captionassetitem\.\w+": "CAPTIONSEARCH_PLUGIN_PERMISSION",
    r"contentdistribution_(distribution\w+|entrydistribution)\.\w+": "CONTENTDISTRIBUTION_PLUGIN_PERMISSION",
    r"audit_audittrail\.\w+": "AUDIT_PLUGIN_PERMISSION",
    r"aspera_aspera\.\w+": "ASPERA_PLUGIN_PERMISSION",
    r"rating_rating\.\w+": "RATING_PLUGIN_PERMISSION",
    r"game_userscore\.\w+": "GAME_PLUGIN_PERMISSION",
    r"scheduledtask_scheduledtaskprofile\.\w+": "SCHEDULEDTASK_PLUGIN_PERMISSION",
    r"virtualevent_virtualevent\.\w+": "VIRTUALEVENT_PLUGIN_PERMISSION",
    r"varconsole_varconsole\.\w+": "FEATURE_VAR_CONSOLE_LOGIN",
    r"drm_drmlicenseaccess\.\w+": "DRM_PLUGIN_PERMISSION",
    r"widevine_widevinedrm\.\w+": "WIDEVINE_PLUGIN_PERMISSION",
    r"playready_playreadydrm\.\w+": "PLAYREADY_PLUGIN_PERMISSION",
    r"baseentry\.recycle": "FEATURE_RECYCLE_BIN",
    r"sip_pexip\.(generatesipurl|listrooms)": "FEATURE_SIP",
    r"reach_entryvendortask\.updatejob": "REACH_VENDOR_PARTNER_PERMISSION",
}
_KALTURAS_OWN = r"(systempartner_systempartner|batch)\.\w+"
_NOT_UNDER_ENTITLEMENTS = r"\w+\.index|category\.move|categoryuser\.copyfromcategory"
_ADMIN_OR_OWNER = r"caption_captionasset\.setasdefault|(baseentry|media)\.updatethumbnail(fromsourceentry)?"
# KalturaDispatcher.php
_EDIT_OR_OWNER = (
    r"(baseentry|media|livestream|playlist)\.(update|delete|addcontent|updatecontent)"
    r"|(caption_captionasset|attachment_attachmentasset|thumbasset|flavorasset)\.add"
)
_ADD_EDIT = 'privileges: ["edit:*"]'
# The right that a membership must hold, and the level that has it.
_LEVELS = {
    r"categoryentry\.(activate|reject)": ("CATEGORY_MODERATE", "moderator"),
    r"category\.(update|delete)|categoryuser\.(add|update|activate)": ("CATEGORY_EDIT", "manager"),
}


@dataclass(frozen=True)
class Obstacle:
    action: str
    reason: str
    fix: str


def of(reach: Reach) -> list[Obstacle]:
    owns = reach.may_own_entries
    return [
        Obstacle(call, *why)
        for call in sorted(filter(_has_condition, reach.calls))
        if (why := _why(call, reach, owns) or _level(call, reach, owns))
    ]


def abilities_left(reach: Reach) -> list[str]:
    """A holder can add edit:* in disguise, so its lack takes no ability away."""
    return abilities.of(
        reach.calls - {each.action for each in of(reach) if not re.fullmatch(_EDIT_OR_OWNER, each.action)}
    )


@functools.cache
def _has_condition(call: str) -> bool:
    patterns = (
        *_FEATURES,
        *_LEVELS,
        _KALTURAS_OWN,
        _NOT_UNDER_ENTITLEMENTS,
        _ADMIN_OR_OWNER,
        _EDIT_OR_OWNER,
        r"categoryentry\.\w+",
    )
    return call in _NOT_ON_THE_SERVER or any(re.fullmatch(pattern, call) for pattern in patterns)


def _why(call: str, reach: Reach, owns: bool) -> tuple[str, str] | None:
    if call in _NOT_ON_THE_SERVER or re.fullmatch(_KALTURAS_OWN, call):
        return "Kaltura offers no such call to accounts", "Remove it"
    for pattern, feature in _FEATURES.items():
        if feature not in reach.account.features and re.fullmatch(pattern, call):
            return f"the account lacks {feature}", "Ask Kaltura to enable it"
    if reach.is_enforced and re.fullmatch(_NOT_UNDER_ENTITLEMENTS, call):
        return "Kaltura refuses it under entitlements", "entitlements: ignored"
    if reach.is_admin:
        return None
    if not owns and re.fullmatch(_ADMIN_OR_OWNER, call):
        return "on others' entries it takes an ADMIN session", "session_type: admin"
    if not owns and re.fullmatch(_EDIT_OR_OWNER, call) and "edit:" not in str(reach.line):
        return "on others' entries it takes the privilege edit:*", _ADD_EDIT
    return None


def _level(call: str, reach: Reach, owns: bool) -> tuple[str, str] | None:
    # A token manages the categories that it makes, and its groups may hold any level.
    if not reach.is_confined or reach.groups or "category.add" in reach.calls or not reach.categories:
        return None
    rights = {right for item in reach.categories for right in item.rights}
    needs = next((needed for pattern, needed in _LEVELS.items() if re.fullmatch(pattern, call)), None)
    if call == "categoryentry.delete" and not owns:
        needs = ("CATEGORY_EDIT", "manager")
    # categoryEntry.php lets a moderator publish its own entries.
    if (
        call == "categoryentry.add"
        and "CATEGORY_MODERATE" not in rights
        and not any(item.anyone_publishes for item in reach.categories)
    ):
        needs = ("CATEGORY_CONTRIBUTE", "contributor")
    if needs and needs[0] not in rights:
        return f"in its categories it takes a {needs[1]}", f"level: {needs[1]}"
    return None
