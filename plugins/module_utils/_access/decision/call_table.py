"""What each API action demands beyond the role, as read in the source of Kaltura's server Venus-22.19.0.

Each service names its source file. Below it, a row has actions and then their facts, which calls.py explains.
The source marks the changes to an existing asset with "@validateUser asset::entry", but the server's own parser skips
that form. So they take no right to edit the entry, except for attachments, whose service checks that itself.
"""

from __future__ import annotations

TABLE = """
accesscontrol (AccessControlService.php)
  add delete update: account writes
  get list: account
accesscontrolprofile (AccessControlProfileService.php)
  add delete update: account writes
  get list: account
adminuser (AdminUserService.php)
  login: account writes mints_session
  resetpassword setinitialpassword updatepassword: account writes
analytics (AnalyticsService.php)
  query: account ignored=reports
annotation_annotation (AnnotationService.php, CuePointService.php)
  add update: entry writes feature=CUEPOINT_PLUGIN_PERMISSION
  clone delete: entry writes by_id=chapters feature=CUEPOINT_PLUGIN_PERMISSION
  get list: entry by_id=chapters feature=CUEPOINT_PLUGIN_PERMISSION
apptoken (AppTokenService.php)
  add delete update: account writes
  get list: account
  startsession: session writes
aspera_aspera (AsperaService.php)
  getfaspurl: entry by_id=download feature=ASPERA_PLUGIN_PERMISSION
attachment_attachmentasset (AttachmentAssetService.php)
  add delete update: entry writes for_others=edit
  get getremotepaths: entry by_id=details
  geturl: entry mints_session
  list: entry
  serve: entry rules=download
  servebyentryid: missing
  setcontent: entry writes by_id=copy_file for_others=edit
attachment_attachmentparams (no source)
  add delete get list update: missing
attuversedistribution_attuverse (AttUverseService.php)
  getfeed: entry_list by_id=distribution_feed
audit_audittrail (AuditTrailService.php)
  add: account writes feature=AUDIT_PLUGIN_PERMISSION
  get list: account ignored=audit_trail feature=AUDIT_PLUGIN_PERMISSION
avndistribution_avn (AvnService.php)
  getfeed: entry_list by_id=distribution_feed
baseentry (BaseEntryService.php)
  add addfromuploadedfile: new_entry writes by_id=template fields=entry_add
  addcontent: entry writes by_id=copy_file for_others=edit passes_to=media.addcontent
  updatecontent: entry writes by_id=copy_file for_others=edit passes_to=media.updatecontent
  anonymousrank approve flag reject: entry writes
  clone: new_entry writes ignored=clone stream_keys
  count: entry_list needs_list
  delete: entry writes for_others=edit_not_coeditor
  export restorerecycled updatethumbnailfromurl updatethumbnailjpeg: entry writes stream_keys
  get: entry stream_keys
  getbyids listbyreferenceid: entry_list stream_keys
  getcontextdata serveplaybackkey: entry rules=play
  getplaybackcontext: entry rules=profile mints_session
  getremotepaths: entry
  index: entry writes refused
  list: entry_list needs_list stream_keys
  listflags: entry by_id=details
  recycle: entry writes feature=FEATURE_RECYCLE_BIN stream_keys
  update: entry writes for_others=edit stream_keys fields=entry_update
  updatethumbnailfromsourceentry: entry writes for_others=admin_or_owner stream_keys
  upload: session writes for_others=own_user
batch (BatchService.php)
  freeexclusivejob getexclusivealmostdone getexclusivejobs updateexclusivejob: kalturas_own
beacon_beacon (BeaconService.php)
  add: account writes unsure
  enhancesearch: account for_others=admin unsure
  list searchscheduledresource: account unsure
bulkupload (BulkUploadService.php)
  abort add: account writes ignored=bulk
  delete: missing
  get list serve: account ignored=bulk
  servelog: account ignored=bulk mints_session
bulkupload_bulk (BulkService.php)
  abort addcategories addcategoryentries addcategoryusers addentries addusers: account writes ignored=bulk
  entrybulkdelete updatecategoryentriesstatus userentrybulkdelete: account writes ignored=bulk
  get list serve: account ignored=bulk
  servelog: account ignored=bulk mints_session
bumper_bumper (kEntitlementUtils.php, BumperService.php)
  add delete update: entry writes for_others=admin_or_editor
  get: entry
businessprocessnotification_businessprocesscase (BusinessProcessCaseService.php)
  list servediagram: account unsure
businessprocessnotification_businessprocessserver (BusinessProcessServerService.php)
  delete update updatestatus: account writes
  get list: account
caption_captionasset (CaptionAssetService.php)
  add: entry writes for_others=edit
  delete update: entry writes
  export: entry writes by_id=move_file
  get getremotepaths: entry by_id=details
  geturl: entry mints_session
  list: entry
  serve serveasjson servewebvtt: entry by_id=captions rules=download
  servebyentryid: entry rules=download
  setasdefault: entry writes for_others=admin_or_editor
  setcontent: entry writes by_id=copy_file
caption_captionparams (CaptionParamsService.php)
  add delete update: account writes
  get list: account
captionsearch_captionassetitem (CaptionAssetItemService.php)
  list: entry_list feature=CAPTIONSEARCH_PLUGIN_PERMISSION unsure
  parse: entry writes feature=CAPTIONSEARCH_PLUGIN_PERMISSION
  search searchentries: entry_list feature=CAPTIONSEARCH_PLUGIN_PERMISSION searches stream_keys
capturespace_capturespace (CaptureSpaceService.php)
  clientupdates serveinstall serveupdate: account
category (CategoryService.php)
  add: category writes fields=category_add
  clone: category writes
  delete: category writes level=manager
  get: category
  index move: category writes refused
  list: category_list
  update: category writes level=manager right=CATEGORY_EDIT fields=category_update
categoryentry (CategoryEntryService.php, categoryEntry.php)
  activate reject: placement writes level=moderator
  add syncprivacycontext: placement writes
  delete: placement writes level=manager
  index: placement writes refused
  list: placement by_id=details
categoryuser (CategoryUserService.php, KalturaCategoryUserFilter.php)
  activate add deactivate delete: category writes level=manager
  copyfromcategory index: category writes refused
  get: category
  list: category ignored=members
  update: category writes right=CATEGORY_EDIT
comcastmrssdistribution_comcastmrss (ComcastMrssService.php)
  getfeed: entry_list by_id=distribution_feed
conference_conference (ConferenceService.php)
  allocateconferenceroom: entry writes feature=FEATURE_SELF_SERVE
  finishconf registerconf: entry writes by_id=conference
confmaps_confmaps (ConfMapsService.php)
  get getbatchmap getcacheversionid: kalturas_own
contentdistribution_contentdistributionbatch (ContentDistributionBatchService.php)
  getasseturl updatesunstatus: kalturas_own
contentdistribution_distributionprofile (DistributionProfileService.php)
  add delete update updatestatus: account writes feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
  get list listbypartner: account ignored=distribution feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
contentdistribution_distributionprovider (DistributionProviderService.php)
  list: account feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
contentdistribution_entrydistribution (EntryDistributionService.php)
  add: entry writes feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
  delete retrysubmit submitadd: account writes ignored=distribution feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
  submitdelete submitfetchreport: account writes ignored=distribution feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
  submitupdate update validate: account writes ignored=distribution feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
  get list servereturneddata: account ignored=distribution feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
  servesentdata: account ignored=distribution feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION
conversionprofile (ConversionProfileService.php)
  add delete setasdefault update: account writes
  addflavorparams removeflavorparams: missing
  get getdefault list: account
conversionprofileassetparams (ConversionProfileAssetParamsService.php)
  list: account
  update: account writes
cuepoint_cuepoint (CuePointService.php)
  add addfrombulk update: entry writes feature=CUEPOINT_PLUGIN_PERMISSION
  clone delete updatecuepointstimes updatestatus: entry writes by_id=chapters feature=CUEPOINT_PLUGIN_PERMISSION
  count get list servebulk: entry by_id=chapters feature=CUEPOINT_PLUGIN_PERMISSION
cuepoint_livecuepoint (LiveCuePointService.php)
  createperiodicsyncpoints: entry writes feature=FEATURE_KALTURA_LIVE_STREAM
data (DataService.php)
  add: new_entry writes fields=entry_add
  addcontent delete: entry writes for_others=edit
  get: entry
  list: entry_list needs_list
  serve: entry rules=download
  update: entry writes fields=entry_update
document (DocumentsService.php)
  addfromuploadedfile: new_entry writes fields=entry_add
  convertppttoswf: entry writes
  delete: entry writes for_others=edit
  get: entry
  list: entry_list needs_list
  serve servebyflavorparamsid: entry rules=download
  update: entry writes for_others=edit fields=entry_update
  upload: session writes for_others=own_user
document_documents (DocumentsService.php)
  add: missing
  addcontent updatecontent: entry writes by_id=copy_file for_others=edit
  addfromentry addfromflavorasset addfromuploadedfile: new_entry writes fields=entry_add
  approvereplace cancelreplace convert convertppttoswf: entry writes
  delete: entry writes for_others=edit
  get: entry
  list: entry_list needs_list
  serve servebyflavorparamsid: entry rules=download
  update: entry writes for_others=edit fields=entry_update
  upload: session writes for_others=own_user
doubleclickdistribution_doubleclick (DoubleClickService.php)
  getfeed getfeedbyentryid: entry_list by_id=distribution_feed
drm_drmlicenseaccess (DrmLicenseAccessService.php)
  getaccess: entry feature=DRM_PLUGIN_PERMISSION
dropfolder_dropfolder (DropFolderService.php)
  freeexclusivedropfolder getexclusivedropfolder update updatebasicfields: account writes ignored=drop_folders
  updatestatus: account writes ignored=drop_folders
  get list: account ignored=drop_folders
dropfolder_dropfolderfile (DropFolderFileService.php)
  add delete ignore update updatestatus: account writes ignored=drop_folders
  get list: account ignored=drop_folders
elasticsearch_esearch (ESearchService.php)
  entryexporttocsv: account writes ignored=exports mints_session
  searchcategory: category_list
  searchentry: entry_list searches stream_keys
  searchuser: account ignored=users
entryservernode (EntryServerNodeService.php)
  get list: account ignored=servers
  update updatestatus: account writes ignored=servers
eventnotification_eventnotificationtemplate (EventNotificationTemplateService.php)
  clone delete update updatestatus: account writes
  dispatch: account writes unsure
  get list listtemplates: account
exportcsv (ExportCsvService.php)
  categoryexporttocsv entryexporttocsv userexporttocsv: account writes ignored=exports mints_session
  servecsv: account by_id=exported_file
externalmedia_externalmedia (ExternalMediaService.php)
  add: new_entry writes by_id=template fields=entry_add
  count list: entry_list needs_list
  delete: entry writes for_others=edit
  get: entry stream_keys
  update: entry writes for_others=edit fields=entry_update
fileasset (FileAssetService.php)
  add: entry writes
  delete setcontent update: entry writes ignored=change_assets
  get list serve: entry ignored=read_assets
flavorasset (FlavorAssetService.php)
  add convert: entry writes for_others=edit
  delete reconvert update: entry writes
  deletelocalcontent export setassource: entry writes by_id=move_file
  get getremotepaths getvolumemap serveadstitchcmd: entry by_id=details
  getbyentryid getflavorassetswithparams getwebplayablebyentryid list: entry
  getdownloadurl: entry rules=download mints_session
  geturl: entry rules=download lasting_address
  setcontent: entry writes by_id=copy_file
flavorparams (FlavorParamsService.php)
  add delete update: account writes
  get getbyconversionprofileid list: account
  getdefault: missing
game_userscore (UserScoreService.php)
  delete update: account writes feature=GAME_PLUGIN_PERMISSION unsure
  list: account feature=GAME_PLUGIN_PERMISSION unsure
group_group (GroupService.php)
  add clone delete update: account writes ignored=groups
  get: account ignored=groups for_others=admin
  list searchgroup: account ignored=groups
groupuser (GroupUserService.php)
  add delete update: account writes ignored=groups for_others=unknown
  list: account ignored=groups for_others=own_user
  sync: account writes ignored=groups for_others=unknown unsure
integration_integration (IntegrationService.php)
  dispatch notify: account writes unsure
interactivity_interactivity (InteractivityService.php)
  add delete update: entry writes for_others=edit
  get: entry
interactivity_volatileinteractivity (VolatileInteractivityService.php)
  add delete update: entry writes for_others=edit
  get: entry for_others=edit
jobs (JobsService.php)
  addmailjob: kalturas_own
kalturasharepointextension_sharepointextension (no source)
  isversionsupported listuiconfs: missing
like_like (LikeService.php)
  checklikeexists: entry by_id=liked_by feature=FEATURE_LIKE
  like unlike: entry writes feature=FEATURE_LIKE
  list: account ignored=likes feature=FEATURE_LIKE
livechannel (LiveChannelService.php)
  add: new_entry writes feature=FEATURE_LIVE_CHANNEL fields=entry_add
  delete: entry writes for_others=edit feature=FEATURE_LIVE_CHANNEL
  get islive: entry feature=FEATURE_LIVE_CHANNEL
  list: entry_list feature=FEATURE_LIVE_CHANNEL needs_list
  update: entry writes for_others=edit feature=FEATURE_LIVE_CHANNEL fields=entry_update
livechannelsegment (LiveChannelSegmentService.php)
  add delete update: account writes feature=FEATURE_LIVE_CHANNEL unsure
  get list: account feature=FEATURE_LIVE_CHANNEL unsure
  islive: missing
livereports (LiveReportsService.php)
  exporttocsv: account writes ignored=reports mints_session
  getevents getreport: account ignored=reports
  servereport: account by_id=exported_file for_others=unknown
livestream (LiveStreamService.php, KalturaLiveEntryService.php)
  add: new_entry writes by_id=template feature=FEATURE_LIVE_STREAM stream_keys fields=entry_add
  addlivestreampushpublishconfiguration appendrecording: entry writes feature=FEATURE_LIVE_STREAM stream_keys
  authenticate createrecordedentry registermediaserver: entry writes feature=FEATURE_LIVE_STREAM stream_keys
  removelivestreampushpublishconfiguration: entry writes feature=FEATURE_LIVE_STREAM stream_keys
  unregistermediaserver updateofflinethumbnailfromurl: entry writes feature=FEATURE_LIVE_STREAM stream_keys
  updateofflinethumbnailjpeg: entry writes feature=FEATURE_LIVE_STREAM stream_keys
  createperiodicsyncpoints: entry writes feature=FEATURE_KALTURA_LIVE_STREAM unsure
  delete: entry writes for_others=edit feature=FEATURE_LIVE_STREAM
  get: entry feature=FEATURE_LIVE_STREAM stream_keys
  getdetails islive: entry by_id=is_live feature=FEATURE_LIVE_STREAM
  getlivestreamstats: entry feature=FEATURE_LIVE_STREAM unsure
  list: entry_list feature=FEATURE_LIVE_STREAM needs_list stream_keys
  regeneratestreamtoken: entry writes for_others=edit feature=FEATURE_LIVE_STREAM stream_keys
  setrecordedcontent: entry writes feature=FEATURE_LIVE_STREAM_KALTURA_RECORDING stream_keys
  update: entry writes for_others=edit feature=FEATURE_LIVE_STREAM stream_keys fields=entry_update
media (MediaService.php)
  add addfromuploadedfile addfromurl: new_entry writes by_id=template fields=entry_add
  addcontent updatecontent: entry writes by_id=copy_file for_others=edit
  addfromentry addfromflavorasset addfromrecordedwebcam: new_entry writes by_id=template fields=entry_add unsure
  addfromsearchresult: new_entry writes by_id=template fields=entry_add unsure
  anonymousrank approve convert flag reject requestconversion updatethumbnailfromurl: entry writes
  updatethumbnailjpeg: entry writes
  approvereplace cancelreplace delete: entry writes for_others=edit
  count: entry_list needs_list
  get: entry stream_keys
  getmrss: entry mints_session
  getvolumemap: entry
  list: entry_list needs_list stream_keys
  listflags: entry by_id=details
  update: entry writes for_others=edit fields=entry_update
  updatethumbnail updatethumbnailfromsourceentry: entry writes for_others=admin_or_owner
  upload: session writes for_others=own_user
mediainfo (MediaInfoService.php)
  list: entry by_id=details unsure
metadata_metadata (MetadataEntryPeer.php, MetadataService.php)
  add addfromfile addfromurl delete update: entry writes for_others=edit feature=METADATA_PLUGIN_PERMISSION
  updatefromfile updatefromxsl: entry writes for_others=edit feature=METADATA_PLUGIN_PERMISSION
  get: entry ignored=custom_data feature=METADATA_PLUGIN_PERMISSION
  index: entry writes refused feature=METADATA_PLUGIN_PERMISSION
  list: entry feature=METADATA_PLUGIN_PERMISSION
metadata_metadataprofile (MetadataProfileService.php)
  add addfromfile delete revert update updatedefinitionfromfile: account writes feature=METADATA_PLUGIN_PERMISSION
  updatetransformationfromfile updateviewsfromfile: account writes feature=METADATA_PLUGIN_PERMISSION
  get list listfields serve serveview: account feature=METADATA_PLUGIN_PERMISSION
mixing (MixingService.php)
  add: new_entry writes fields=entry_add
  anonymousrank appendmediaentry: entry writes
  clone: new_entry writes
  count list: entry_list needs_list
  delete: entry writes for_others=edit
  get getreadymediaentries: entry
  getmixesbymediaid: entry unsure
  requestflattening: missing
  update: entry writes for_others=edit fields=entry_update
ndndistribution_ndn (NdnService.php)
  getfeed: entry_list by_id=distribution_feed
notification (NotificationService.php)
  getclientnotification: entry by_id=details
partner (PartnerService.php)
  checkuserlogindataexists: missing
  count get getinfo getpublicinfo getsecrets getstatistics getusage list listfeaturestatus: account
  registrationvalidation: account
  listpartnersforuser: session
  register update: account writes
partneraggregation_partneraggregation (PartnerAggregationService.php)
  list: account
permission (PermissionService.php)
  add delete update: account writes
  get list: account
  getcurrentpermissions: session
permissionitem (PermissionItemService.php)
  get list: account
playlist (PlaylistService.php)
  add: new_entry writes fields=entry_add
  clone: new_entry writes
  delete: entry writes for_others=edit
  execute executefromfilters: entry_list stream_keys
  executefromcontent: entry_list by_id=entry stream_keys
  get: entry
  getstatsfromcontent: account
  list: entry_list needs_list
  update: entry writes for_others=edit fields=entry_update
playready_playreadydrm (PlayReadyDrmService.php)
  generatekey: account writes feature=PLAYREADY_PLUGIN_PERMISSION
  getlicensedetails: entry feature=PLAYREADY_PLUGIN_PERMISSION unsure
poll_poll (PollService.php)
  add resetvotes vote: account writes
  getvote getvotes: account
pushnotification_pushnotificationtemplate (PushNotificationTemplateService.php)
  register sendcommand: account writes unsure
quiz_quiz (QuizService.php, kEntitlementUtils.php)
  add update: entry writes for_others=admin_or_editor
  get geturl serve: entry
  list: entry_list
quiz_quizuserentry (QuizUserEntryService.php)
  submitquiz: entry writes for_others=own_user
rating_rating (RatingService.php)
  checkrating getratingcounts: entry feature=RATING_PLUGIN_PERMISSION
  rate removerating: entry writes feature=RATING_PLUGIN_PERMISSION
reach_entryvendortask (EntryVendorTaskService.php)
  abort: account writes ignored=orders for_others=own_user feature=REACH_PLUGIN_PERMISSION mints_session unsure
  add: entry writes for_others=unknown feature=REACH_PLUGIN_PERMISSION mints_session unsure
  approve reject reset update: account writes ignored=orders feature=REACH_PLUGIN_PERMISSION mints_session unsure
  exporttocsv extendaccesskey: account writes ignored=orders feature=REACH_PLUGIN_PERMISSION mints_session
  get getjobs list: account ignored=orders feature=REACH_PLUGIN_PERMISSION mints_session
  replaceoutput: account writes ignored=orders for_others=own_user feature=REACH_PLUGIN_PERMISSION mints_session
  servecsv: account by_id=exported_file feature=REACH_PLUGIN_PERMISSION
  updatejob: account writes ignored=orders feature=REACH_VENDOR_PARTNER_PERMISSION mints_session
reach_reachprofile (ReachProfileService.php)
  get list: account feature=REACH_PLUGIN_PERMISSION
  update: account writes feature=REACH_PLUGIN_PERMISSION
reach_vendorcatalogitem (VendorCatalogItemService.php)
  add addfrombulkupload update updatestatus: account writes feature=REACH_PLUGIN_PERMISSION
  get list: account feature=REACH_PLUGIN_PERMISSION
report (ReportService.php)
  execute getbasetotal getcsv getcsvfromstringparams getgraphs gettable gettotal: account ignored=reports
  exporttocsv: account writes ignored=reports mints_session
  geturlforreportascsv: account ignored=reports mints_session
  serve: account by_id=exported_file for_others=unknown
responseprofile (ResponseProfileService.php)
  add clone delete update updatestatus: account writes
  get list: account
  recalculate: account writes unsure
room_room (RoomService.php)
  add: new_entry writes by_id=template fields=entry_add
  attachrecordedentry delete: entry writes
  get: entry
  list: entry_list needs_list
  update: entry writes fields=entry_update
schedule_scheduleevent (ScheduleEventService.php)
  add cancel delete update updatelivefeature: account writes ignored=schedule
  get list: account ignored=schedule stream_keys
  getconflicts: account ignored=schedule
schedule_scheduleeventresource (ScheduleEventResourceService.php)
  add delete update: account writes ignored=schedule
  get list: account ignored=schedule
schedule_scheduleresource (ScheduleResourceService.php)
  add: account writes
  delete update: account writes ignored=schedule
  get list: account ignored=schedule
schedulebulkupload_schedulebulk (ScheduleBulkService.php)
  addscheduleevents addscheduleresources: account writes ignored=bulk
scheduledtask_scheduledtaskprofile (ScheduledTaskProfileService.php)
  get list: account feature=SCHEDULEDTASK_PLUGIN_PERMISSION
  servedryrunresults: account by_id=exported_file for_others=unknown feature=SCHEDULEDTASK_PLUGIN_PERMISSION
  update: account writes feature=SCHEDULEDTASK_PLUGIN_PERMISSION
search (SearchService.php)
  externallogin: account writes
  getmediainfo searchurl: account unsure
  search: account
searchhistory_searchhistory (ESearchHistoryService.php)
  delete: session writes for_others=unknown unsure
  exporttocsv: session writes for_others=unknown mints_session unsure
  list: session for_others=unknown unsure
servernode (ServerNodeService.php)
  add delete disable enable markoffline reportstatus update: account writes feature=FEATURE_SERVER_NODE
  get getfullpath list: account feature=FEATURE_SERVER_NODE
session (SessionService.php)
  end: session writes
  get: session
  impersonate start startwidgetsession: session writes mints_session
shortlink_shortlink (ShortLinkService.php)
  add delete update: account writes
  get goto: account
  list: account for_others=own_user
sip_pexip (PexipService.php)
  generatesipurl: entry writes feature=FEATURE_SIP unsure
  handleincomingcall: account writes unsure
  listrooms: account feature=FEATURE_SIP unsure
sso_sso (SsoService.php)
  list: account
  login: session writes
stats (StatsService.php)
  collect kmccollect reportdevicecapabilities reporterror reportkceerror: session writes
storageprofile (StorageProfileService.php)
  add update updatestatus: account writes feature=FEATURE_REMOTE_STORAGE
  get list: account feature=FEATURE_REMOTE_STORAGE
synacorhbodistribution_synacorhbo (SynacorHboService.php)
  getfeed: entry_list by_id=distribution_feed
syndicationfeed (SyndicationFeedService.php)
  add update: account writes ignored=feeds mints_session
  delete requestconversion: account writes ignored=feeds
  get list: account ignored=feeds mints_session
  getentrycount: account ignored=feeds
system (SystemService.php)
  gethealthcheck gettime getversion ping pingdatabase: session
systempartner_systempartner (SystemPartnerService.php)
  get getconfiguration list updateconfiguration updatestatus: kalturas_own
tagsearch_tag (TagService.php)
  indexcategoryentrytags: account writes unsure
  search: account ignored=tags
thumbasset (ThumbAssetService.php)
  add addfromimage generate generatebyentryid: entry writes for_others=edit
  addfromurl delete regenerate setasdefault update: entry writes
  deletebyentryid: missing
  export: entry writes by_id=move_file
  get getbyentryid getremotepaths list serve servebyentryid: entry
  geturl: entry mints_session
  setcontent: entry writes by_id=copy_file
thumbnail_thumbnail (ThumbnailService.php)
  transform: entry
thumbparams (ThumbParamsService.php)
  add delete update: account writes
  get getbyconversionprofileid list: account
  getdefault: missing
timewarnerdistribution_timewarner (TimeWarnerService.php)
  getfeed: entry_list by_id=distribution_feed
tvcomdistribution_tvcom (TVComService.php)
  getfeed: entry_list by_id=distribution_feed
uiconf (UiConfService.php)
  add clone delete update: account writes
  get getavailabletypes list listtemplates: account
unicorndistribution_unicorn (UnicornService.php)
  notify: account writes feature=CONTENTDISTRIBUTION_PLUGIN_PERMISSION unsure
upload (UploadService.php)
  getuploadedfiletokenbyfilename: session for_others=own_user
  upload: session writes for_others=own_user
uploadtoken (UploadTokenService.php)
  add delete upload: session writes for_others=own_user
  get list: session for_others=own_user
user (UserService.php, ExportCsvService.php)
  add generateqrcode resetpassword setinitialpassword updatelogindata: account writes
  delete demoteadmin disablelogin enablelogin logindataresetpassword notifyban update: account writes ignored=users
  exporttocsv: account writes ignored=exports mints_session unsure
  get getbyloginid: account ignored=users for_others=own_user
  list: account ignored=users
  login loginbyloginid: account writes mints_session
  loginbyks: session writes mints_session
  replaceuserlogindata: kalturas_own
  servecsv: account by_id=exported_file
  validatehashkey: account
userapprole (UserAppRoleService.php)
  add delete update: account writes ignored=groups for_others=unknown unsure
  get list: account ignored=groups for_others=unknown unsure
userentry (UserEntryPeer.php, UserEntryService.php)
  add: entry writes
  delete update: account writes ignored=history for_others=own_user
  get list: account ignored=history for_others=own_user
  submitquiz: entry writes for_others=own_user unsure
userrole (UserRoleService.php)
  add clone delete update: account writes
  get list: account
uverseclicktoorderdistribution_uverseclicktoorder (UverseClickToOrderService.php)
  getfeed: entry_list by_id=distribution_feed
uversedistribution_uverse (UverseService.php)
  getfeed: entry_list by_id=distribution_feed
varconsole_varconsole (VarConsoleService.php)
  checklogindataexists getpartnerusage: account feature=FEATURE_VAR_CONSOLE_LOGIN
  checkuserlogindataexists: missing
  updatestatus: account writes feature=FEATURE_VAR_CONSOLE_LOGIN
vendor_vendorintegration (VendorIntegrationService.php)
  add delete update: account writes
  get: account
vendor_zoomvendor (ZoomVendorService.php)
  deauthorization localregistrationpage oauthvalidation preoauthvalidation recordingcomplete: account writes
  submitregistration: account writes
  fetchregistrationpage get list: account
virtualevent_virtualevent (VirtualEventService.php)
  add: account writes feature=VIRTUALEVENT_PLUGIN_PERMISSION
  delete update: account writes ignored=events feature=VIRTUALEVENT_PLUGIN_PERMISSION
  get list: account ignored=events feature=VIRTUALEVENT_PLUGIN_PERMISSION
webexapidropfolder_webexvendor (WebexVendorService.php)
  fetchregistrationpage list: account
  oauthvalidation preoauthvalidation submitregistration: account writes
widevine_widevinedrm (WidevineDrmService.php)
  getlicense: entry feature=WIDEVINE_PLUGIN_PERMISSION unsure
widget (WidgetService.php)
  add clone update: account writes ignored=widgets
  get: account by_id=widget
  list: account ignored=widgets
wowza_liveconversionprofile (LiveConversionProfileService.php)
  serve: entry unsure
xinternal (XInternalService.php)
  xaddbulkdownload: entry writes by_id=download mints_session
"""

# What a call exposes where it ignores entitlements.
LEAKS = {
    "audit_trail": "read the account's change history",
    "bulk": "reach anything by bulk upload",
    "captions": "read a hidden entry's captions",
    "change_assets": "change any entry's file assets",
    "chapters": "reach hidden chapters, comments and quizzes",
    "clone": "file a copy of an entry in hidden categories",
    "conference": "change a hidden stream's conference",
    "copy_file": "copy a hidden file",
    "custom_data": "read any entry's custom data",
    "details": "see details of a hidden entry",
    "distribution": "reach what is distributed to other sites",
    "distribution_feed": "read a distribution profile's feed",
    "download": "download a hidden entry",
    "drop_folders": "reach drop folders and their passwords",
    "entry": "read a hidden entry",
    "events": "reach all virtual events",
    "exported_file": "fetch an exported file",
    "exports": "export whole lists",
    "feeds": "reach feeds of all content",
    "groups": "reach all groups",
    "history": "reach anyone's quiz scores and viewing history",
    "is_live": "see whether a hidden stream is live",
    "liked_by": "see who likes a hidden entry",
    "likes": "list every like, with its entry's id",
    "members": "list any category's members",
    "move_file": "move a hidden file",
    "orders": "reach all captioning orders",
    "read_assets": "read any entry's file assets",
    "reports": "report on all content",
    "schedule": "reach the whole schedule",
    "servers": "reach any stream's server state",
    "tags": "find hidden entries' tags",
    "template": "copy a hidden entry's text and custom data",
    "users": "reach all users",
    "widget": "see a widget's entry and context",
    "widgets": "open other content through widgets",
}
