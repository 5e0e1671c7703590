"""eSearch, and the older searches of captions and tags."""

from ..recipe import BOTH_PLACES, ONCE, reading
from ..values import WORD, obj
from ..world import KINDS

_EXACT, _PARTIAL, _STARTS_WITH = 1, 2, 3


def _search(subject, item, **more):
    operator = obj(f"ESearch{subject}Operator", operator=1, searchItems=[item])
    params = obj(f"ESearch{subject}Params", searchOperator=operator, **more)
    return {"searchParams": params, "pager": obj("Pager", pageSize=100)}


def _word(type_name, how=_PARTIAL, **fields):
    return obj(f"ESearch{type_name}Item", itemType=how, searchTerm=WORD, addHighlight=1, **fields)


_IN_ENTRIES = [
    _word("Unified"),
    _word("Entry", fieldName="name"),
    _word("Caption", fieldName="content"),
    _word("EntryMetadata"),
    *(_word("CuePoint", fieldName=name) for name in ("text", "name", "question")),
    obj("ESearchCuePointItem", itemType=_EXACT, fieldName="type", searchTerm="quiz.QUIZ_ANSWER"),
]


def _entries_by_id(t):
    kinds = KINDS if t.kind == "video" else ()
    by_id = [_search("Entry", _word("Unified"), objectId=t.at(kind=kind)["entry"]) for kind in kinds]
    return [*by_id, *(_search("Entry", item, objectId=t["entry"]) for item in _IN_ENTRIES[2:])]


def _named(subject, field):
    items = (_word(subject, _STARTS_WITH, fieldName=field), _word(f"{subject}Metadata"))
    return lambda t: [_search(subject, item) for item in items]


def _groups(t):
    return _search("Group", _word("Group", _STARTS_WITH, fieldName="screen_name"))


def _captions(t):
    words = {"captionAssetItemFilter": obj("CaptionAssetItemFilter", contentLike=WORD)}
    return [words, words | {"entryFilter": obj("BaseEntryFilter", idEqual=t["entry"])}]


RECIPES = [
    *reading("elasticsearch_esearch.searchentry", ONCE, lambda t: [_search("Entry", item) for item in _IN_ENTRIES]),
    *reading("elasticsearch_esearch.searchentry", BOTH_PLACES, _entries_by_id),
    *reading("elasticsearch_esearch.searchcategory", ONCE, _named("Category", "name")),
    *reading("elasticsearch_esearch.searchuser", ONCE, _named("User", "first_name")),
    *reading("group_group.searchgroup", ONCE, _groups),
    *reading("captionsearch_captionassetitem.search", BOTH_PLACES, _captions),
    *reading("captionsearch_captionassetitem.searchentries", BOTH_PLACES, _captions),
    *reading(
        "tagsearch_tag.search", ONCE, lambda t: {"tagFilter": obj("TagFilter", objectTypeEqual=1, tagStartsWith=WORD)}
    ),
]
