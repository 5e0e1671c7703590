"""All that an administrator sees of the account, as rows that can be compared."""

from dataclasses import dataclass

from .values import TOKEN_USER, obj, unique

_ENTRY_KINDS = {
    "LiveStreamEntry": "live",
    "LiveStreamAdminEntry": "live",
    "DocumentEntry": "document",
    "DataEntry": "data",
    "Playlist": "playlist",
    "ExternalMediaEntry": "external",
}
_NAMES = {
    "ThumbCuePoint": "chapter",
    "Annotation": "annotation",
    "QuestionCuePoint": "quiz_question",
    "AnswerCuePoint": "quiz_answer",
    "QuizUserEntry": "score",
    "ViewHistoryUserEntry": "history",
}
_ASSETS = {
    "caption_captionAsset": "caption",
    "attachment_attachmentAsset": "attachment",
    "thumbAsset": "thumbnail",
    "flavorAsset": "flavor",
}
_ANY_STATUS = {"statusIn": "-2,-1,0,1,2,4,5,6,7", "moderationStatusIn": "1,2,3,4,5,6"}
# Kaltura keeps these up to date by itself, some of them later.
_DERIVED = {
    *("updatedAt", "searchText", "categories", "categoriesIds", "lastLoginTime", "storageSize"),
    *("entriesCount", "directEntriesCount", "pendingEntriesCount", "membersCount", "pendingMembersCount"),
    *("directSubCategoriesCount", "childrenCount", "directChildrenCount"),
}


@dataclass
class Row:
    name: str
    kind: str
    place: str
    entry: str  # The entry that it is, or hangs on.
    fields: dict


class Snapshot:
    """Taken in two multirequests, as most of what a call costs is the server's start."""

    def __init__(self, world):
        self.world, self.rows = world, {}
        self._entries, self._categories = {}, {}
        owners = self._ask(
            category=_list("category", "CategoryFilter"),
            entry=_list("baseEntry", "BaseEntryFilter", **_ANY_STATUS),
            user=_list("user", "UserFilter"),
            group=_list("group_group", "GroupFilter"),
            event=_list("schedule_scheduleEvent", "ScheduleEventFilter"),
            resource=_list("schedule_scheduleResource", "ScheduleResourceFilter"),
        )
        self._add_categories(owners.pop("category"))
        self._add_entries(owners.pop("entry"))
        self._add_users(owners.pop("user"))
        for name, rows in owners.items():
            for row in rows:
                self._add(name, row["id"], row)
        for question, rows in self._ask(**self._about_owners()).items():
            for row in rows:
                self._add_dependant(*question.partition(" ")[::2], row)
        world.has_changed = False

    def _ask(self, **questions):
        """Return the rows that answer each question. The odd parameter defeats the cache, which nocache does not."""
        kaltura = self.world.kaltura
        parts = {str(n): {**part, "ks": kaltura.ks, "fresh": unique()} for n, part in enumerate(questions.values(), 1)}
        body = {"format": 1, "nocache": 1, "ks": kaltura.ks, **parts}
        answers = kaltura.http.post(f"{kaltura.url}/api_v3/service/multirequest", json=body, timeout=120).json()
        return {name: _rows(part, answer) for (name, part), answer in zip(questions.items(), answers, strict=True)}

    def _add(self, name, row_id, fields, *, entry="", place=None):
        kind, entry_place = self._entries.get(entry, ("-", "-"))
        kept = {key: value for key, value in fields.items() if key not in _DERIVED}
        self.rows[name, str(row_id)] = Row(name, kind, place or entry_place, entry, kept)

    def _known(self, name):
        return {thing.id: thing for thing in self.world.things.values() if thing.name == name}

    def _add_categories(self, rows):
        known = self._known("category")
        for row in rows:
            ancestors = [each for each in reversed(row["fullIds"].split(">")) if each in known]
            self._categories[str(row["id"])] = known[ancestors[0]].place if ancestors else "-"
            self._add("category", row["id"], row, place=self._categories[str(row["id"])])

    def _add_entries(self, rows):
        known, masters = self._known("entry"), {entry for entry, _ in self.world.masters.values()}
        found = {row["id"]: row for row in rows if row["id"] not in masters}
        if unlisted := known.keys() - found.keys():  # No list shows a recycled entry.
            answers = self._ask(**{entry: _get("baseEntry", entry) for entry in unlisted})
            found |= {entry: rows[0] for entry, rows in answers.items() if rows}
        for entry, row in found.items():
            kind = _ENTRY_KINDS.get(_type(row), "image" if row.get("mediaType") == 2 else "video")
            self._entries[entry] = (known[entry].kind, known[entry].place) if entry in known else (kind, "-")
            self._add("entry", entry, row, entry=entry)

    def _add_users(self, rows):
        # A user that Kaltura makes on first mention is no effect of the call that mentions it.
        for row in rows:
            if _type(row) == "User" and (row["id"].startswith("mk") or row["id"] == TOKEN_USER):
                self._add("own_user" if row["id"] == TOKEN_USER else "user", row["id"], row)

    def _about_owners(self):
        entries, categories = ",".join(self._entries) or "0_none", ",".join(self._categories)
        users = ",".join(row_id for name, row_id in self.rows if name in ("user", "own_user"))
        questions = {name: _list(service, "AssetFilter", entryIdIn=entries) for service, name in _ASSETS.items()}
        questions |= {
            "membership": _list("categoryUser", "CategoryUserFilter", categoryIdIn=categories),
            "placement": _list("categoryEntry", "CategoryEntryFilter", entryIdIn=entries),
            "file_asset": _list("fileAsset", "FileAssetFilter", fileAssetObjectTypeEqual=3, objectIdIn=entries),
            "cue_point": _list("cuePoint_cuePoint", "CuePointFilter", entryIdIn=entries),
            "user_entry": _list("userEntry", "UserEntryFilter", entryIdIn=entries),
            "group_member": _list("groupUser", "GroupUserFilter", groupIdIn=",".join(self._known("group")) or "none"),
        }
        for number, (name, ids) in enumerate({"entry": entries, "category": categories, "user": users}.items(), 1):
            owners = {"metadataObjectTypeEqual": number, "objectIdIn": ids}
            questions[f"{name}_data"] = _list("metadata_metadata", "MetadataFilter", **owners)
        for entry, (kind, _) in self._entries.items():
            if "quiz" in self.rows["entry", entry].fields.get("capabilities", ""):
                questions[f"quiz {entry}"] = _get("quiz_quiz", entry)
            if kind == "video":
                questions[f"interactivity {entry}"] = _get("interactivity_interactivity", entry)
        return questions

    def _add_dependant(self, name, entry, row):
        name = _NAMES.get(_type(row), name)
        if name in ("membership", "placement"):
            place, other = self._categories.get(str(row["categoryId"]), "-"), row.get("entryId") or row["userId"]
            self._add(name, f"{row['categoryId']}/{other}", row, entry=row.get("entryId", ""), place=place)
        elif name == "group_member":
            # A group is a member of one place's category, so joining it leads there.
            place = next(key[2] for key, thing in self.world.things.items() if thing.id == row["groupId"])
            self._add(name, f"{row['groupId']}/{row['userId']}", row, place=place)
        elif name == "category_data":
            self._add(name, row["id"], row, place=self._categories[row["objectId"]])
        elif name == "user_data":
            self._add(name, row["id"], row)
        else:
            is_own = row.get("userId") == TOKEN_USER and name in ("score", "history")
            row_id, entry = entry or row["id"], entry or row.get("entryId") or row["objectId"]
            self._add(f"own_{name}" if is_own else name, row_id, row, entry=entry)


def _list(service, filter_type, **conditions):
    pager = obj("FilterPager", pageSize=500)
    return {"service": service, "action": "list", "filter": obj(filter_type, **conditions), "pager": pager}


def _get(service, entry):
    return {"service": service, "action": "get", "entryId": entry}


def _rows(question, answer):
    is_error = _type(answer) == "APIException"
    if question["action"] == "get":
        return [] if is_error else [answer]
    assert not is_error, (question, answer)
    assert answer.get("totalCount", 0) <= 500, f"{question['service']} has outgrown one page"
    return answer.get("objects", [])


def _type(row):
    return row["objectType"].removeprefix("Kaltura")
