"""Whatever the code can decide has its row and its words."""

import ast
import re
import string

import pytest

from plugins.module_utils._access import questions, reasons
from plugins.module_utils._access.decision import answers, calls
from plugins.module_utils._access.decision.answers import Answer, No, Unknown, Yes
from plugins.module_utils._partners.notes import NoteCode
from plugins.module_utils._partners.reporting import wording
from plugins.module_utils._resources import changes
from plugins.module_utils._resources.changes import Change, ChangeKind, Effect

from ..sandbox.state import CATALOGUE
from ..support.ansible import ROOT
from .samples import LAW, entry, token


def test_every_action_of_the_catalogue_has_a_row_in_the_call_table():
    assert [action for action in CATALOGUE["actions"] if calls.facts_of(action) is None] == []


def test_every_note_has_words():
    assert set(wording._SENTENCES) == set(NoteCode)


def notes_made():
    """Yield the code and the names of the facts of each note that the collection's source makes."""
    for path in (ROOT / "plugins").rglob("*.py"):
        for call in (node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)):
            for name in re.findall(
                r"^NoteCode\.(\w+)|else NoteCode\.(\w+)$", ast.unparse(call.args[0]) if call.args else ""
            ):
                yield NoteCode["".join(name)], {keyword.arg for keyword in call.keywords}


def test_every_note_is_made_somewhere_and_with_the_facts_that_its_words_need():
    made = list(notes_made())
    assert {code for code, _facts in made} == set(NoteCode)
    for code, facts in made:
        assert {name for _, name, _, _ in string.Formatter().parse(wording._SENTENCES[code]) if name} <= facts, code


def test_every_kind_of_change_has_words_of_its_own_in_both_tenses():
    one_of_each = [Change(kind, Effect.NEITHER, "Site>Law", after="manager") for kind in ChangeKind]
    assert len(changes.sentences(one_of_each)) == len(changes.tasks(one_of_each)) == len(ChangeKind)


@pytest.mark.parametrize("why", [*Yes, *No, *Unknown], ids=str)
def test_every_answer_has_a_reason(why):
    sentence = reasons.sentence(token(), questions.parse("see", entry(LAW), ()), Answer(why, LAW, "edit"))
    assert re.fullmatch(r"\w[^{}]+[^.]", sentence)


def test_every_error_that_a_partner_can_get_has_a_row_in_troubleshooting():
    page = (ROOT / "docs/troubleshooting.md").read_text()
    first_cells = " ".join(re.findall(r"(?m)^\| (.*?) \|", page))
    assert sorted({error for error in answers.ERRORS.values() if f"`{error}`" not in first_cells}) == []
