"""Cue points of each kind, quizzes, pupils' scores and viewing history, and interactive layers."""

from ..makers import INTERACTIVITY, PUPILS, new_cue_point
from ..recipe import BOTH_PLACES, ONCE, each, reading, writing
from ..values import WORD, obj, text_file, unique
from .common import BY_ENTRY_ID, EVERY_KIND, by, unfiltered, where

_TYPES = {
    "chapter": "ThumbCuePoint",
    "annotation": "Annotation",
    "quiz_question": "QuestionCuePoint",
    "quiz_answer": "AnswerCuePoint",
}
_SERVER_TYPES = ("thumbCuePoint.Thumb", "annotation.Annotation", "quiz.QUIZ_QUESTION", "quiz.QUIZ_ANSWER")
_USER_ENTRIES = {"score": "QuizUserEntry", "history": "ViewHistoryUserEntry"}
_LAYER = "interactivity_interactivity"


def _each_point(**more):
    # An answer comes first, so that it does not just go with its question.
    return lambda t: [{"id": t[label], **more} for label in reversed(_TYPES)]


def _by_entry(t):
    """Each kind is also asked for alone, as one that the server fails to show takes the whole list with it."""
    by_id = [where("CuePointFilter", idEqual=t[label]) for label in _TYPES]
    by_kind = [where("CuePointFilter", entryIdEqual=t["entry"], cuePointTypeEqual=kind) for kind in _SERVER_TYPES]
    return [where("CuePointFilter", entryIdEqual=t["entry"]), *by_id, *by_kind]


def _without_id(t):
    kinds = ",".join(_SERVER_TYPES)
    by_pupil = where("CuePointFilter", userIdEqual=PUPILS["attempt"])
    return [{}, where("CuePointFilter", cuePointTypeIn=kinds), where("CuePointFilter", freeText=WORD), by_pupil]


def _add(name):
    def arguments(t):
        points = [new_cue_point(label, t["entry"], "New") for label in ("chapter", "annotation")]
        if t.kind == "video":
            answer = new_cue_point("quiz_answer", t["entry"], "New") | {"parentId": t["quiz_question"]}
            points += [new_cue_point("quiz_question", t["entry"], "New")]
            points += [answer | {"quizUserEntryId": t[label]} for label in ("attempt", "own_attempt")]
        return [{name: point} for point in points]

    return arguments


def _update(name):
    def fields(t, label):
        return {"quizUserEntryId": t["attempt"], "entryId": t["entry"]} if label == "quiz_answer" else {}

    return lambda t: [
        {"id": t[label], name: obj(kind, tags=unique(), **fields(t, label))} for label, kind in _TYPES.items()
    ]


def _clone(t):
    return _each_point(entryId=t.at("visible")["own_draft"])(t)


def _scenes(t):
    scene = f'<scene-annotation entryId="{t["entry"]}"><sceneStartTime>00:00:00</sceneStartTime><tags/>'
    scene += "<sceneEndTime>00:00:01</sceneEndTime><sceneText>New</sceneText></scene-annotation>"
    return {"fileData": text_file("scenes.xml", f"<scenes>{scene}</scenes>")}


def _user_entry_lists(t):
    filters = ("UserEntryFilter", "QuizUserEntryFilter", "ViewHistoryUserEntryFilter")
    return [where(name, entryIdEqual=t["entry"]) for name in filters]


def _user_entries_without_id(t):
    filters = ("UserEntryFilter", "QuizUserEntryFilter", "ViewHistoryUserEntryFilter")
    return [{}, *(where(name, **more) for name in filters for more in ({}, {"userIdEqual": PUPILS["score"]}))]


def _new_user_entries(t):
    t["quiz"]
    users = ({}, {"userId": t["user"]})
    return [{"userEntry": obj(kind, entryId=t["entry"], **user)} for kind in _USER_ENTRIES.values() for user in users]


def _changed_user_entries(t):
    return [
        {"id": t["score"], "userEntry": obj("QuizUserEntry", feedback=unique())},
        {"id": t["history"], "userEntry": obj("ViewHistoryUserEntry", lastTimeReached=2)},
    ]


def _each_user_entry(t):
    return [{"id": t[label]} for label in _USER_ENTRIES]


def _layer(label, **more):
    return by("entryId", label, kalturaInteractivity=obj("Interactivity", data=INTERACTIVITY % "New"), **more)


def _changed_layer(t):
    return _layer("interactivity", version=t.world.call(f"{_LAYER}.get", entryId=t["interactivity"])["version"])(t)


_LISTS = "cuepoint_cuepoint.list annotation_annotation.list cuepoint_cuepoint.servebulk"
RECIPES = [
    *reading("cuepoint_cuepoint.get annotation_annotation.get", BOTH_PLACES, _each_point()),
    *reading(_LISTS, BOTH_PLACES, _by_entry),
    *reading(_LISTS, ONCE, _without_id),
    *reading("cuepoint_cuepoint.count", BOTH_PLACES, lambda t: where("CuePointFilter", entryIdEqual=t["entry"])),
    *writing("cuepoint_cuepoint.add", EVERY_KIND, _add("cuePoint")),
    *writing("annotation_annotation.add", BOTH_PLACES, _add("annotation")),
    *writing("cuepoint_cuepoint.addfrombulk", BOTH_PLACES, _scenes),
    *writing("cuepoint_cuepoint.clone annotation_annotation.clone", BOTH_PLACES, _clone),
    *writing("cuepoint_cuepoint.update", BOTH_PLACES, _update("cuePoint")),
    *writing("annotation_annotation.update", BOTH_PLACES, _update("annotation")),
    *writing("cuepoint_cuepoint.updatecuepointstimes", BOTH_PLACES, _each_point(startTime=500)),
    *writing("cuepoint_cuepoint.delete annotation_annotation.delete", BOTH_PLACES, _each_point()),
    *reading("quiz_quiz.get", BOTH_PLACES, BY_ENTRY_ID),
    *reading("quiz_quiz.serve quiz_quiz.geturl", BOTH_PLACES, by("entryId", quizOutputType=1)),
    *reading("quiz_quiz.list", BOTH_PLACES, lambda t: where("QuizFilter", entryIdEqual=t["entry"])),
    *reading("quiz_quiz.list", ONCE, unfiltered("QuizFilter")),
    *writing("quiz_quiz.add", each("video", "document"), by("entryId", "draft", quiz=obj("Quiz", allowDownload=1))),
    *writing("quiz_quiz.update", BOTH_PLACES, by("entryId", "quiz", quiz=obj("Quiz", allowDownload=1))),
    *reading("userentry.get", BOTH_PLACES, _each_user_entry),
    *reading("userentry.list", BOTH_PLACES, _user_entry_lists),
    *reading("userentry.list", ONCE, _user_entries_without_id),
    *writing("userentry.add", BOTH_PLACES, _new_user_entries),
    *writing("userentry.update", BOTH_PLACES, _changed_user_entries),
    *writing("userentry.delete", BOTH_PLACES, _each_user_entry),
    *writing("userentry.submitquiz", BOTH_PLACES, lambda t: [{"id": t["attempt"]}, {"id": t["own_attempt"]}]),
    *reading(f"{_LAYER}.get", BOTH_PLACES, BY_ENTRY_ID),
    *writing(f"{_LAYER}.add", BOTH_PLACES, _layer("draft")),
    *writing(f"{_LAYER}.update", BOTH_PLACES, _changed_layer),
    *writing(f"{_LAYER}.delete", BOTH_PLACES, by("entryId", "interactivity")),
]
