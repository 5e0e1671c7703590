"""Actions as people write them, against the catalogue's lower-case ``plugin_service.action``."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from ..._errors import InputError
from ..._values import text

_NAMES = """
    accessControl accessControlProfile addCategories addCategoryEntries addCategoryUsers addContent addEntries
    addFromBulk addFromBulkUpload addFromEntry addFromFile addFromFlavorAsset addFromImage addFromRecordedWebcam
    addFromSearchResult addFromUploadedFile addFromUrl addLiveStreamPushPublishConfiguration addMailJob
    addScheduleEvents addScheduleResources addUsers adminUser allocateConferenceRoom anonymousRank appToken
    appendMediaEntry appendRecording approveReplace attUverse attachRecordedEntry attachmentAsset auditTrail
    baseEntry bulkUpload businessProcessCase businessProcessServer cancelReplace captionAsset captionAssetItem
    captionParams captureSpace categoryEntry categoryExportToCsv categoryUser checkLikeExists checkLoginDataExists
    checkRating clientUpdates comcastMrss confMaps contentDistributionBatch conversionProfile
    conversionProfileAssetParams convertPptToSwf copyFromCategory createPeriodicSyncPoints createRecordedEntry
    cuePoint deAuthorization deleteLocalContent demoteAdmin disableLogin distributionProfile distributionProvider
    doubleClick drmLicenseAccess dropFolder dropFolderFile eSearch enableLogin enhanceSearch entryBulkDelete
    entryDistribution entryExportToCsv entryServerNode entryVendorTask eventNotificationTemplate executeFromContent
    executeFromFilters exportToCsv extendAccessKey externalLogin externalMedia fetchRegistrationPage fileAsset
    finishConf flavorAsset flavorParams freeExclusiveDropFolder freeExclusiveJob generateByEntryId generateKey
    generateQrCode generateSipUrl getAccess getAssetUrl getAvailableTypes getBaseTotal getBatchMap
    getByConversionProfileId getByEntryId getByIds getByLoginId getCacheVersionId getClientNotification
    getConfiguration getConflicts getContextData getCsv getCsvFromStringParams getCurrentPermissions getDefault
    getDetails getDownloadUrl getEntryCount getEvents getExclusiveAlmostDone getExclusiveDropFolder getExclusiveJobs
    getFaspUrl getFeed getFeedByEntryId getFlavorAssetsWithParams getFullPath getGraphs getHealthCheck getInfo
    getJobs getLicense getLicenseDetails getLiveStreamStats getMediaInfo getMixesByMediaId getMrss getPartnerUsage
    getPlaybackContext getPublicInfo getRatingCounts getReadyMediaEntries getRemotePaths getReport getSecrets
    getStatistics getStatsFromContent getTable getTime getTotal getUploadedFileTokenByFileName getUrl
    getUrlForReportAsCsv getUsage getVersion getVolumeMap getVote getVotes getWebPlayableByEntryId groupUser
    handleIncomingCall indexCategoryEntryTags isLive kmcCollect listByPartner listByReferenceId listFeatureStatus
    listFields listFlags listPartnersForUser listRooms listTemplates liveChannel liveChannelSegment
    liveConversionProfile liveCuePoint liveReports liveStream localRegistrationPage loginByKs loginByLoginId
    loginDataResetPassword markOffline mediaInfo metadataProfile notifyBan oauthValidation partnerAggregation
    permissionItem pingDatabase playReadyDrm preOauthValidation pushNotificationTemplate quizUserEntry reachProfile
    recordingComplete regenerateStreamToken registerConf registerMediaServer registrationValidation
    removeLiveStreamPushPublishConfiguration removeRating replaceOutput replaceUserLoginData
    reportDeviceCapabilities reportError reportKceError reportStatus requestConversion resetPassword resetVotes
    responseProfile restoreRecycled retrySubmit scheduleBulk scheduleEvent scheduleEventResource scheduleResource
    scheduledTaskProfile searchCategory searchEntries searchEntry searchGroup searchHistory searchScheduledResource
    searchUrl searchUser sendCommand serveAdStitchCmd serveAsJson serveBulk serveByEntryId serveByFlavorParamsId
    serveCsv serveDiagram serveDryRunResults serveInstall serveLog servePlaybackKey serveReport serveReturnedData
    serveSentData serveUpdate serveView serveWebVTT serverNode setAsDefault setAsSource setContent
    setInitialPassword setRecordedContent shortLink startSession startWidgetSession storageProfile submitAdd
    submitDelete submitFetchReport submitQuiz submitRegistration submitUpdate synacorHbo syncPrivacyContext
    syndicationFeed systemPartner thumbAsset thumbParams timeWarner tvCom uiConf unregisterMediaServer
    updateBasicFields updateCategoryEntriesStatus updateConfiguration updateContent updateCuePointsTimes
    updateDefinitionFromFile updateExclusiveJob updateFromFile updateFromXSL updateJob updateLiveFeature
    updateLoginData updateOfflineThumbnailFromUrl updateOfflineThumbnailJpeg updatePassword updateStatus
    updateSunStatus updateThumbnail updateThumbnailFromSourceEntry updateThumbnailFromUrl updateThumbnailJpeg
    updateTransformationFromFile updateViewsFromFile uploadToken userAppRole userEntry userEntryBulkDelete
    userExportToCsv userRole userScore uverseClickToOrder validateHashKey varConsole vendorCatalogItem
    vendorIntegration virtualEvent volatileInteractivity webexVendor widevineDrm xAddBulkDownload xInternal
    zoomVendor
"""
_BY_LOWER = {name.lower(): name for name in _NAMES.split()}
# Calls that a plugin adds to another service: the catalogue's name, and the name by which a client calls it.
_CALLED_AS = {
    "bulkupload_bulk.addcategories": "category.addFromBulkUpload",
    "bulkupload_bulk.addcategoryentries": "categoryEntry.addFromBulkUpload",
    "bulkupload_bulk.addcategoryusers": "categoryUser.addFromBulkUpload",
    "bulkupload_bulk.addentries": "media.bulkUploadAdd",
    "bulkupload_bulk.addusers": "user.addFromBulkUpload",
    "bulkupload_bulk.entrybulkdelete": "baseEntry.bulkDelete",
    "bulkupload_bulk.updatecategoryentriesstatus": "categoryEntry.updateStatusFromBulk",
    "bulkupload_bulk.userentrybulkdelete": "userEntry.bulkDelete",
    "conference_conference.allocateconferenceroom": "liveStream.allocateConferenceRoom",
    "conference_conference.finishconf": "liveStream.finishConf",
    "conference_conference.registerconf": "liveStream.registerConf",
    "elasticsearch_esearch.entryexporttocsv": "media.exportToCsv",
    "exportcsv.categoryexporttocsv": "category.exportToCsv",
    "exportcsv.entryexporttocsv": "baseEntry.exportToCsv",
    "group_group.searchgroup": "elasticsearch_esearch.searchGroup",
    "pushnotification_pushnotificationtemplate.register": "eventnotification_eventnotificationtemplate.register",
    "pushnotification_pushnotificationtemplate.sendcommand": "eventnotification_eventnotificationtemplate.sendCommand",
    "schedulebulkupload_schedulebulk.addscheduleevents": "schedule_scheduleevent.addFromBulkUpload",
    "schedulebulkupload_schedulebulk.addscheduleresources": "schedule_scheduleresource.addFromBulkUpload",
    "varconsole_varconsole.checklogindataexists": "user.checkLoginDataExists",
}
_GRANTED_AS = {called.lower().rpartition("_")[2]: granted for granted, called in _CALLED_AS.items()}


def spelled(action: str) -> str:
    """Spell an action as Kaltura's documentation does, such as ``captionAsset.add``."""
    return ".".join(_BY_LOWER.get(part, part) for part in action.rpartition("_")[2].split("."))


def called_as(action: str) -> tuple[str, str]:
    """Return the service and the action as they stand in the address of a call."""
    service, _dot, verb = _CALLED_AS.get(action, action).partition(".")
    return service.lower(), _BY_LOWER.get(verb, verb)


def listing(actions: Iterable[str], most: int = 3) -> str:
    return text.listing(map(spelled, sorted(actions)), most)


def resolve(written: str, known: Collection[str]) -> str:
    """Find the one action that a vendor's spelling stands for."""
    name = _in_catalogue_form(written)
    for candidate in (name, _GRANTED_AS.get(name.rpartition("_")[2])):
        if candidate in known:
            return str(candidate)
    # A plugin's service is "plugin_service", and vendors leave the plugin out.
    matches = sorted(action for action in known if "." in name and action.endswith(f"_{name}"))
    if len(matches) == 1:
        return matches[0]
    raise _not_resolved(written, name, matches or _with_same_verb(name, known), known)


def _in_catalogue_form(written: str) -> str:
    name = re.sub(r"\s*(->|::|/action/|/|\.|:)\s*", ".", written.strip().removesuffix("()").lower())
    # As in "caption.captionAsset.list" and "client.captionAssetService.list".
    name = re.sub(r"(?<=\w)service(?=\.\w+$)", "", re.sub(r"^client\.", "", name))
    return name.replace(".", "_", 1) if name.count(".") == 2 else name


def _with_same_verb(name: str, known: Collection[str]) -> list[str]:
    """Return what a verb alone, or a verb after a plugin's name, could mean."""
    plugin, _dot, verb = name.rpartition(".")
    start = f"{plugin}_" if plugin else ""
    return sorted(action for action in known if action.endswith(f".{verb}") and action.startswith(start))


def _not_resolved(written: str, name: str, matches: list[str], known: Collection[str]) -> InputError:
    if len(matches) > 1:
        return InputError(
            f'The action "{written}" is ambiguous. Write one of: {text.listing(matches, 12)}.',
            "ambiguous_action",
            candidates=matches,
        )
    spellings = {action.partition("_")[2] or action: action for action in known} | {action: action for action in known}
    meant = matches[0] if matches else spellings.get(text.nearest(name, spellings) or "")
    advice = f'Did you mean "{meant}"?' if meant else "Write it as service.action; kaltura_permission_info lists them."
    return InputError(f'The action "{written:.120}" is not in this account\'s catalogue. {advice}', "unknown_action")
