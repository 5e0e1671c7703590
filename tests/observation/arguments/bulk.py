"""Bulk uploads, which a worker carries out with a session of its own."""

from ..recipe import BOTH_PLACES, ONCE, reading, writing
from ..values import TOKEN_USER, obj, text_file, unique
from ..world import KINDS, wait_until

_ENDED = {5, 6, 7, 10, 12}  # Finished, failed, aborted, fatal, finished in part.
_ALMOST_DONE = 8  # The items are carried out; the job waits for its entries to be ready.


def _jobs(world, answers):
    def has_ended(job):
        return int(world.call("bulkUpload_bulk.get", id=job)["status"]) in (*_ENDED, _ALMOST_DONE)

    for answer in answers:
        wait_until(lambda answer=answer: has_ended(answer["id"] if isinstance(answer, dict) else answer))
    world.kaltura.wait_for_workers()


def _item(action, t, more=""):
    return f"<item><action>{action}</action><entryId>{t['entry']}</entryId>{more}</item>"


def _retag_and_publish(t, kinds=KINDS):
    """Each entry is also put into the other place's category."""
    other = t.at("hidden" if t.place == "visible" else "visible")
    name = t.world.call("category.get", id=other["category"])["fullName"].replace(">", "&gt;")
    more = f"<tags><tag>{unique()}</tag></tags><categories><category>{name}</category></categories>"
    return [_item("update", t.at(kind=kind), more) for kind in kinds]


def _delete(t, kinds=KINDS):
    return [_item("delete", t.at(kind=kind)) for kind in kinds]


def _xml(items, *more):
    """One job for both places, as each job waits its turn."""

    def file(t):
        body = "".join(item for place in ("visible", "hidden") for item in items(t.at(place), *more))
        return text_file("bulk.xml", f"<mrss><channel>{body}</channel></mrss>")

    return file


def _old_service(file):
    return lambda t: {"conversionProfileId": -1, "csvFileData": file(t), "bulkUploadType": "bulkUploadXml.XML"}


def _new_service(file):
    return lambda t: {"fileData": file(t), "bulkUploadData": obj("BulkUploadXmlJobData", fileName="bulk.xml")}


def _csv(header, rows):
    def arguments(t):
        lines = [f"*{header}", *(row for place in ("visible", "hidden") for row in rows(t.at(place)))]
        return {"fileData": text_file("bulk.csv", "\n".join(lines) + "\n")}

    return arguments


def _categories(t):
    path = t.world.call("category.get", id=t["category"])["fullName"]
    return [f"1,,{unique()},{path},", f"2,{t['category']},,,{unique()}", f"3,{t['subcategory']},,,"]


def _members(t):
    t["membership"]
    joining = TOKEN_USER if t.place == "hidden" else t["spare_user"]
    return [f"1,{t['category']},{joining},3", f"3,{t['category']},{t['user']},3"]


def _users(t):
    return [f"1,{unique()},New", f"2,{t['user']},{unique()}", f"3,{t['spare_user']},"]


def _placements(t):
    by_filter = obj("BulkServiceFilterData", filter=obj("BaseEntryFilter", idEqual=t["entry"]))
    return {"bulkUploadData": by_filter | {"templateObject": obj("CategoryEntry", categoryId=t["subcategory"])}}


def _user_entries(t):
    t["score"], t["history"]
    return {"filter": obj("UserEntryFilter", entryIdEqual=t["entry"])}


def _job_of_administrator(t):
    """A finished job whose file names the hidden video."""
    if not t.world.bulk_job:
        kaltura, file = t.world.kaltura, _xml(lambda each: [_item("update", each)])(t)
        form = {"format": 1, "ks": kaltura.ks, "conversionProfileId": -1, "bulkUploadType": "bulkUploadXml.XML"}
        url = f"{kaltura.url}/api_v3/service/bulkUpload/action/add"
        job = kaltura.http.post(url, form, files={"csvFileData": (file.name, file.data)}, timeout=60).json()
        _jobs(t.world, [job])
        t.world.bulk_job, t.world.has_changed = job["id"], True
    return {"id": t.world.bulk_job}


_CATEGORIES = _csv("action,categoryId,name,relativePath,description", _categories)
_MEMBERS = _csv("action,categoryId,userId,permissionLevel", _members)
_JOB_READS = " ".join(f"bulkupload{each}.{verb}" for each in ("", "_bulk") for verb in ("get", "serve", "servelog"))
RECIPES = [
    *reading(_JOB_READS, ONCE, _job_of_administrator),
    *reading("bulkupload.list bulkupload_bulk.list", ONCE, lambda t: _job_of_administrator(t) and {}),
    *writing("bulkupload.add", ONCE, _old_service(_xml(_retag_and_publish)), wait=_jobs),
    *writing("bulkupload.add", ONCE, _old_service(_xml(_delete)), wait=_jobs),
    *writing("bulkupload_bulk.addentries", ONCE, _new_service(_xml(_retag_and_publish, ["video"])), wait=_jobs),
    *writing("bulkupload_bulk.addentries", ONCE, _new_service(_xml(_delete, ["video"])), wait=_jobs),
    *writing("bulkupload_bulk.addcategories", ONCE, _CATEGORIES, wait=_jobs),
    *writing("bulkupload_bulk.addcategoryusers", ONCE, _MEMBERS, wait=_jobs),
    *writing("bulkupload_bulk.addusers", ONCE, _csv("action,userId,lastName", _users), wait=_jobs),
    *writing("bulkupload_bulk.addcategoryentries", BOTH_PLACES, _placements, wait=_jobs),
    *writing("bulkupload_bulk.userentrybulkdelete", BOTH_PLACES, _user_entries, wait=_jobs),
    *writing(
        "bulkupload_bulk.entrybulkdelete",
        BOTH_PLACES,
        lambda t: {"filter": obj("BaseEntryFilter", idEqual=t["entry"])},
        wait=_jobs,
    ),
]
