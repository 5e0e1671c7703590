"""What each API action does to entries, categories, users and what hangs on them. effects.py explains the words.

A row has actions, and then their effects with semicolons between them:

    deeds things [of kinds] [by route]

Without "of", an effect holds for every kind of entry. A call that changes a thing also answers with it, which is
written out only for entries. tests/samples/observed.json is what a real server did, and a test holds this table to it.
"""

from __future__ import annotations

TABLE = """
analytics
  query: finds entry_ids by report
annotation_annotation
  add: adds comments
  clone: adds,copies comments
  delete: deletes comments
  get list: reads comments
  update: changes comments
aspera_aspera
  getfaspurl: reads files of video
attachment_attachmentasset
  add: adds attachments
  delete: deletes attachments
  get getremotepaths list serve: reads attachments
  geturl: reads attachments; reads entries by link
  setcontent: fills attachments; copies files
  update: changes attachments
audit_audittrail
  get list: finds entry_ids by mention
baseentry
  add addfromuploadedfile: adds entries; reads,places entries by template; places entries by field
  addcontent updatecontent: fills,copies files; adds flavors; changes settings; reads entries by answer
  anonymousrank approve flag reject: changes settings
  clone: adds entries; reads,places entries by clone; copies entries,files,flavors,captions,attachments,entry_data
  count: counts entries
  delete: deletes entries
  export restorerecycled updatethumbnailfromurl updatethumbnailjpeg: changes settings; reads entries by answer
  get getbyids: reads entries
  getcontextdata: reads flavors
  getplaybackcontext: reads flavors,captions; reads entries,files of video by link
  getremotepaths serveplaybackkey: reads flavors
  index: nothing
  list: reads,finds entries
  listbyreferenceid: finds entries by reference
  listflags: reads flags
  recycle: changes settings; deletes entries by recycling; reads entries by answer
  update: changes entries,settings; reads entries by answer; places entries by field
  updatethumbnailfromsourceentry: changes settings; reads entries by answer
bulkupload
  add: reads,finds,changes,deletes,places,unplaces entries by bulk; adds,fills captions by bulk; changes users,members
  serve: finds entry_ids by mention
  servelog: finds entries,comments,chapters,quizzes,attachments,entry_data by mention
bulkupload_bulk
  addcategories: adds,changes,deletes categories by bulk
  addcategoryentries updatecategoryentriesstatus: places,unplaces entries by bulk
  addcategoryusers: adds,changes,deletes members by bulk
  addentries: reads,finds,changes,deletes,places,unplaces entries by bulk; adds,fills captions by bulk
  addusers: adds,changes,deletes users by bulk
  entrybulkdelete: deletes entries by bulk
  serve: finds entry_ids by mention
  servelog: finds entries,comments,chapters,quizzes,attachments,entry_data by mention
  userentrybulkdelete: deletes history,scores by bulk
bumper_bumper
  add delete update: changes settings
  get: reads settings
caption_captionasset
  add: adds captions of video,external
  delete: deletes captions
  export setasdefault update: changes captions
  get getremotepaths list serve serveasjson servebyentryid servewebvtt: reads captions
  geturl: reads captions; reads entries of video,external by link
  setcontent: fills,copies captions of video,external; copies files
captionsearch_captionassetitem
  list: reads captions
  parse: changes captions
  search searchentries: reads,finds entries,captions of video,external by caption
category
  add clone: adds categories,members
  delete: deletes categories,members; unplaces entries; places entries by mention
  get: reads categories
  index: nothing
  list: reads,finds categories
  move update: changes categories
categoryentry
  activate: places entries by approval
  add: places entries
  delete reject: unplaces entries
  index syncprivacycontext: nothing
  list: finds entry_ids by placement
categoryuser
  activate deactivate update: changes members
  add copyfromcategory: adds members
  delete: deletes members
  get: reads members
  index: nothing
  list: reads,finds members
conference_conference
  allocateconferenceroom finishconf registerconf: changes settings of live
contentdistribution_entrydistribution
  add: reads files by mention
  get list servesentdata: finds entries by mention
cuepoint_cuepoint
  add addfrombulk: adds comments,chapters,quizzes,quiz_answers
  clone: adds,copies comments,chapters,quizzes,quiz_answers
  count: counts comments,chapters,quizzes,quiz_answers
  delete: deletes comments,chapters,quizzes,quiz_answers
  get list servebulk: reads comments,chapters,quizzes,quiz_answers
  update updatecuepointstimes updatestatus: changes comments,chapters,quizzes,quiz_answers
cuepoint_livecuepoint
  createperiodicsyncpoints: adds chapters of live
data
  add: adds entries; reads,places entries by template
  addcontent: fills files of data
  delete: deletes entries of data
  get: reads entries,files of data
  list: reads,finds entries of data
  serve: reads files of data
  update: changes entries,settings,files of data; reads entries of data by answer; places entries of data by field
document document_documents
  addcontent updatecontent: fills,copies files of document; reads entries of document by answer
  addfromentry addfromflavorasset addfromuploadedfile: adds entries; reads,places entries by template
  approvereplace cancelreplace: changes files of document; reads entries of document by answer
  convert convertppttoswf: adds flavors of document
  delete: deletes entries of document
  get: reads entries of document
  list: reads,finds entries of document
  serve servebyflavorparamsid: reads files of document
  update: changes entries,settings of document; reads entries of document by answer; places entries of document by field
drm_drmlicenseaccess
  getaccess: nothing
dropfolder_dropfolder
  update updatebasicfields: changes,deletes,places entries by mention
dropfolder_dropfolderfile
  get list: finds entry_ids by mention
elasticsearch_esearch
  entryexporttocsv: reads,finds entries by export
  searchcategory: reads,finds categories,category_data
  searchentry: reads,finds entries,captions,comments,chapters,quizzes,entry_data
  searchuser: reads,finds users,user_data
entryservernode
  get list: finds entry_ids of live by mention
exportcsv
  categoryexporttocsv: finds categories by export
  entryexporttocsv: reads,finds entries by export
  userexporttocsv: finds users by export
externalmedia_externalmedia
  add: adds entries; reads,places entries by template; places entries by field
  count: counts entries of external
  delete: deletes entries of external
  get: reads entries
  list: reads,finds entries of external
  update: changes entries,settings of external; reads entries of external by answer; places entries of external by field
fileasset
  add: adds file_assets
  delete: deletes file_assets
  get list serve: reads file_assets
  setcontent update: changes file_assets
flavorasset
  add convert: adds flavors
  delete deletelocalcontent: deletes flavors; changes settings
  export reconvert setassource update: changes flavors
  get getbyentryid getflavorassetswithparams getremotepaths getvolumemap getwebplayablebyentryid list: reads flavors
  getdownloadurl geturl: reads files of video,document; reads entries of video,document by link
  serveadstitchcmd: reads flavors
  setcontent: fills flavors; copies files
group_group
  add: adds groups
  clone: adds groups,group_members
  delete: deletes groups
  get: reads groups
  list searchgroup: reads,finds groups
  update: changes groups
groupuser
  add sync: adds group_members
  delete: deletes group_members
  list: reads,finds group_members
  update: changes,finds group_members
interactivity_interactivity interactivity_volatileinteractivity
  add: adds interactivity; changes settings
  delete: deletes interactivity; changes settings
  get: reads interactivity
  update: changes interactivity
like_like
  checklikeexists: reads settings
  like unlike: changes settings
  list: finds entry_ids by mention
livechannel
  add: adds entries; reads,places entries by template
  delete: deletes entries of other
  get: reads entries of other
  islive: reads settings
  list: reads,finds entries of other
  update: changes entries,settings of other; reads entries of other by answer
livereports
  exporttocsv getevents getreport: finds entry_ids of live by report
livestream
  add: adds entries; reads,places entries by template; places entries by field
  addlivestreampushpublishconfiguration appendrecording: changes settings of live; reads entries of live by answer
  authenticate createrecordedentry registermediaserver: changes settings of live; reads entries of live by answer
  createperiodicsyncpoints: adds chapters of live
  delete: deletes entries of live
  get: reads entries of live
  getdetails getlivestreamstats islive: reads settings
  list: reads,finds entries of live
  regeneratestreamtoken: changes settings,stream_keys of live; reads entries of live by answer
  removelivestreampushpublishconfiguration: changes settings of live; reads entries of live by answer
  setrecordedcontent unregistermediaserver: changes settings of live; reads entries of live by answer
  update: changes entries,settings of live; reads entries of live by answer; places entries of live by field
  updateofflinethumbnailfromurl updateofflinethumbnailjpeg: changes settings of live; reads entries of live by answer
media
  add addfromrecordedwebcam addfromsearchresult: adds entries; reads,places entries by template; places entries by field
  addcontent updatecontent: fills,copies files of video,image; reads entries of video,image by answer
  addcontent updatecontent: adds flavors of video; changes settings of video,image
  addfromentry addfromflavorasset: adds entries; copies files; reads,places entries by template
  addfromuploadedfile addfromurl: adds entries; reads,places entries by template; places entries by field
  anonymousrank approve flag reject: changes settings of video,image
  approvereplace cancelreplace: changes files of video,image; reads entries of video,image by answer
  convert requestconversion: adds flavors of video
  count: counts entries of video,image,live,external
  delete: deletes entries of video,image
  get: reads entries of video,image,live,external
  getmrss: reads entries,comments,chapters,quizzes,attachments,entry_data of video,image
  getvolumemap: reads flavors of video
  list: reads,finds entries of video,image,live,external
  listflags: reads flags
  update: changes entries,settings of video,image; reads entries of video,image by answer
  update: places entries of video,image by field
  updatethumbnail updatethumbnailfromsourceentry: changes settings of video; reads entries of video by answer
  updatethumbnailfromurl updatethumbnailjpeg: changes settings of video; reads entries of video by answer
mediainfo
  list: reads flavors
metadata_metadata
  add addfromfile addfromurl: adds entry_data,category_data,user_data
  delete: deletes entry_data,category_data,user_data
  get list: reads entry_data,category_data,user_data
  index: nothing
  update updatefromfile updatefromxsl: changes entry_data,category_data,user_data
mixing
  add clone: adds entries; reads,places entries by template
  anonymousrank appendmediaentry: changes settings of other
  count: counts entries of other
  delete: deletes entries of other
  get: reads entries of other
  getmixesbymediaid: finds entries of other by mention
  getreadymediaentries: finds entries of video,image,other by mention
  list: reads,finds entries of other
  update: changes entries,settings of other; reads entries of other by answer
notification
  getclientnotification: reads settings
playlist
  add: adds entries; reads,places entries by template; places entries by field
  clone: adds,copies entries; reads,places entries of playlist by clone
  delete: deletes entries of playlist
  execute: reads,finds entries by playlist
  executefromcontent: finds entries of video,image,live,external; reads entries by content
  executefromfilters: reads,finds entries of video,image,live,external
  get: reads entries of playlist
  list: reads,finds entries of playlist
  update: changes entries,settings of playlist; reads entries of playlist by answer; places entries of playlist by field
playready_playreadydrm
  getlicensedetails: nothing
quiz_quiz
  add: adds quizzes; changes settings
  get geturl: reads quizzes
  list: reads,finds quizzes; finds entry_ids of video by mention
  serve: reads quizzes; reads entries of video by mention
  update: changes quizzes
quiz_quizuserentry
  submitquiz: changes scores
rating_rating
  checkrating getratingcounts: reads settings
  rate removerating: changes settings
reach_entryvendortask
  add: adds,fills captions of video by mention
  exporttocsv get getjobs list: finds entries by mention
report
  execute exporttocsv getcsv getcsvfromstringparams gettable geturlforreportascsv: finds entry_ids by report
room_room
  add: adds entries; reads,places entries by template
  attachrecordedentry: changes settings of other
  delete: deletes entries of other
  get: reads entries of other
  list: reads,finds entries of other
  update: changes entries,settings of other; reads entries of other by answer
schedule_scheduleevent
  add: adds schedule
  cancel update updatelivefeature: changes schedule
  delete: deletes schedule
  get getconflicts list: reads,finds schedule; finds entry_ids by mention
schedule_scheduleeventresource schedule_scheduleresource
  add: adds schedule
  delete: deletes schedule
  get list: reads,finds schedule
  update: changes schedule
scheduledtask_scheduledtaskprofile
  update: changes,deletes,places entries by mention
sip_pexip
  generatesipurl: changes settings of live
syndicationfeed
  add update: reads,finds entries by feed; reads files of video by feed
  get list: finds entries by mention
thumbasset
  add addfromimage addfromurl generate generatebyentryid: adds thumbnails
  delete: deletes thumbnails
  export regenerate update: changes thumbnails
  get getbyentryid getremotepaths list serve: reads thumbnails
  geturl: reads thumbnails; reads entries by link
  servebyentryid: reads thumbnails; reads files of video by fallback
  setasdefault: changes thumbnails,settings
  setcontent: fills,copies thumbnails
thumbnail_thumbnail
  transform: reads thumbnails
user
  add: adds users
  delete: deletes users
  demoteadmin disablelogin enablelogin update: changes users
  exporttocsv: finds users by export
  get getbyloginid: reads users
  list: reads,finds users,groups
userentry
  add: adds history,scores
  delete: deletes history,scores
  get: reads history,scores
  list: reads,finds history,scores; finds entry_ids by mention
  submitquiz: changes scores
  update: changes history,scores
widevine_widevinedrm
  getlicense: nothing
widget
  list: finds entry_ids by mention
wowza_liveconversionprofile
  serve: reads flavors of live
xinternal
  xaddbulkdownload: reads files of video by export
"""

# The addresses of an entry's file and streams, which are no API action.
OF_FILE_ADDRESS = "plays entries of video,image,live,playlist,other; reads files of video,image,document,data"
