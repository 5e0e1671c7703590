"""Why an action that exists has no recipe."""

_BY_SERVICE = {
    "it concerns the account's settings, and no entry, category or user": (
        "accesscontrol accesscontrolprofile caption_captionparams conversionprofile conversionprofileassetparams "
        "flavorparams thumbparams uiconf partner permission permissionitem userrole apptoken system stats servernode "
        "storageprofile responseprofile metadata_metadataprofile notification poll_poll shortlink_shortlink widget"
    ),
    "it needs the analytics servers": "analytics report livereports",
    "it needs a distribution profile and its workers": (
        "contentdistribution_distributionprofile contentdistribution_distributionprovider "
        "contentdistribution_entrydistribution"
    ),
    "it needs a drop folder and its workers": "dropfolder_dropfolder dropfolder_dropfolderfile",
    "it needs a live or conference server": "entryservernode sip_pexip conference_conference livechannelsegment",
    "it would call another host": "search userapprole",
    "it needs a worker that does not run": "exportcsv scheduledtask_scheduledtaskprofile",
    "the server does not serve a feed's address, so what a feed lists cannot be seen": "syndicationfeed",
    "the server cannot make a mix entry": "mixing",
    "it starts or ends a session, or takes a password": "adminuser session",
}
_BY_ACTION = {
    "it needs a worker that does not run": (
        "elasticsearch_esearch.entryexporttocsv user.exporttocsv user.servecsv tagsearch_tag.indexcategoryentrytags "
        "xinternal.xaddbulkdownload"
    ),
    "it starts or ends a session, or takes a password": (
        "user.generateqrcode user.login user.loginbyks user.loginbyloginid user.logindataresetpassword "
        "user.resetpassword user.setinitialpassword user.updatelogindata user.validatehashkey"
    ),
    "it would call another host": "media.addfromsearchresult",
    "it needs a live or conference server": "media.addfromrecordedwebcam",
}


def why_not_run(action):
    for table, name in ((_BY_ACTION, action), (_BY_SERVICE, action.partition(".")[0])):
        for reason, names in table.items():
            if name in names.split():
                return reason
    return "it has not been tried"
