"""Quizzes, and the attempts that pupils make at them."""

from . import content, users
from .state import ApiError, action, folded, matching, public


@action("quiz_quiz.add")
def add(request):
    content.entry(request, request["entryId"])["_quiz"] = quiz = {"version": 1, "objectType": "KalturaQuiz"}
    return quiz


@action("quiz_quiz.get")
def get(request):
    entry = content.entry(request, request["entryId"], "INVALID_ENTRY_ID")
    if "_quiz" not in entry:
        raise ApiError("PROVIDED_ENTRY_IS_NOT_A_QUIZ")
    return entry["_quiz"]


@action("userEntry.add")
def start(request):
    row = request.body("userEntry") | {"status": 1, "objectType": "KalturaQuizUserEntry"}
    users.find(request, row["userId"])
    return public(content.store(request, "userEntry", row, numbered=True))


@action("userEntry.submitQuiz")
def submit(request):
    row = content.one(request, "userEntry", request["id"], "INVALID_OBJECT_ID")
    row.update(score=0, status="quiz.3")
    return public(row)


@action("userEntry.list")
def list_attempts(request):
    """Entitlements play no part. A USER session gets only its own user's."""
    session = request.session
    rows = [
        row
        for row in content.every(request, "userEntry")
        if session.type or folded(row["userId"]) == folded(session.user)
    ]
    return request.page(matching(rows, request.filter, "entryId"), "UserEntry")
