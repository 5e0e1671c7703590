"""The table of effects, and the verbs, against what a real server was seen to do. tests/observation made the record."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from plugins.module_utils._access.decision import jobs
from plugins.module_utils._access.decision.calls import CallScope, facts_of
from plugins.module_utils._access.decision.effects import Deed, Route, Thing, effects_of, has_row
from plugins.module_utils._access.decision.targets import EntryKind, Target
from plugins.module_utils._access.reach import AccountSettings

from .samples import BIOLOGY, LAW, LINE, entry, token

TESTS = Path(__file__).parents[1]
RECORD = json.loads((TESTS / "samples/observed.json").read_text())
CATALOGUE = json.loads((TESTS / "sandbox/catalogue.json").read_text())
RAN = {action: row for action, row in RECORD["actions"].items() if row["succeeded"]}
# An entry holds the address of its file, which any session can use.
GIVES_ADDRESSES = {action for action, row in RAN.items() if any(" entry " in each for each in row["effects"])}
KINDS = [kind for kind in EntryKind if kind is not EntryKind.OTHER]
# The record's words, and the table's that cover each.
DEEDS = {
    "reads": "READS FINDS ADDS FILLS CHANGES DELETES",
    "finds": "FINDS",
    "adds": "ADDS",
    "changes": "CHANGES FILLS",
    "copies": "COPIES",
    "deletes": "DELETES",
    "places": "PLACES",
    "unplaces": "UNPLACES",
}
THINGS = {
    "entry": "ENTRIES",
    "entry_settings": "SETTINGS",
    "annotation": "COMMENTS",
    "quiz_question": "QUIZZES",
    "quiz": "QUIZZES",
    "category": "CATEGORIES",
    "membership": "MEMBERS",
    "event": "SCHEDULE",
    "resource": "SCHEDULE",
    **{name: name.upper() for name in ("entry_data", "category_data", "user_data", "history", "interactivity")},
}
# By verb, what the record calls it.
VERBS = {"see": "reads entry", "find": "finds entry", "edit": "changes entry", "delete": "deletes entry"}


def seen(row):
    """What came back through a response profile took a list action of its own, and counts for that."""
    return [each for each in row["effects"] if each not in row.get("only_by_response_profile", [])]


def is_in_the_table(action, row, effect):
    _session, deed, thing, kind, _place = effect.split()
    if effect in row.get("only_the_id", []):
        # Nearly every answer names the entry that it is about. The test of the verbs has the calls that list ids.
        return True
    if thing == "stream_key" and deed != "changes":
        return facts_of(action).stream_keys
    if thing == "file" and deed in ("reads", "finds") and action in GIVES_ADDRESSES:
        return True
    # The link to a file holds its entry's title, and was asked for by the file's id.
    name, deed = thing.removeprefix("own_"), "reads" if action == "flavorasset.geturl" else deed
    wanted = Thing[THINGS.get(name, f"{name}s".upper())]
    return any(
        each.thing is wanted
        and each.deed.name in DEEDS[deed]
        and (kind == "-" or EntryKind[kind.upper()] in each.kinds)
        for each in effects_of(action)
    )


def test_enough_actions_were_seen_to_work():
    assert len(RAN) >= 250


def test_the_table_has_every_effect_that_was_seen():
    lacking = [
        f"{action}: {effect}"
        for action, row in RAN.items()
        for effect in seen(row)
        if not is_in_the_table(action, row, effect)
    ]
    assert lacking == []


def test_a_call_that_touched_something_hidden_is_known_to_pass_entitlements():
    passing = {
        action
        for action, row in RAN.items()
        for effect in seen(row)
        if effect.endswith(" hidden") and effect not in row.get("only_the_id", [])
    }
    assert len(passing) > 30
    assert [action for action in passing if not (facts_of(action).ignored or facts_of(action).by_id)] == []


def holder_of(action, session):
    """The token that the record was made with."""
    reach = token(level="manager", line=f"{LINE},edit:*,sview:*,download:*", is_admin=session == "admin")
    features = {"FEATURE_ENTITLEMENT", facts_of(action).feature}
    items = {action, "KalturaBaseEntry.name:update", facts_of(action).passes_to or action}
    return replace(reach, items=frozenset(items), account=AccountSettings(frozenset(features)))


@pytest.mark.parametrize("verb", VERBS)
def test_no_verb_is_denied_to_a_call_that_was_seen_to_do_it(verb):
    wrong = []
    for action, row in RAN.items():
        for effect in set(seen(row)) - set(row.get("only_the_id", [])):
            session, deed, thing, kind, place = effect.split()
            if f"{deed} {thing}" == VERBS[verb] and place != "-":
                subject = entry(LAW if place == "hidden" else BIOLOGY, kind=EntryKind[kind.upper()])
                # It finds an entry only by the id of one of its files.
                asked = "see" if action.startswith("flavorasset.") else verb
                if jobs.answer(holder_of(action, session), jobs.VERBS[asked], Target(subject)).is_refused:
                    wrong.append(f"{action}: {effect}")
    assert wrong == []


@pytest.mark.parametrize("verb", VERBS)
def test_no_verb_is_granted_outright_by_a_call_that_was_not_seen_to_do_it(verb):
    wrong, granted = [], 0
    for action, row in RAN.items():
        for session, kind, place in ((s, k, p) for s in ("user", "admin") for k in KINDS for p in (BIOLOGY, LAW)):
            if jobs.directly(holder_of(action, session), jobs.VERBS[verb], Target(entry(place, kind=kind))).allowed:
                granted += 1
                where = "hidden" if place is LAW else "visible"
                deeds = [VERBS[verb], VERBS["find"]] if verb == "see" else [VERBS[verb]]
                if all(f"{session} {deed} {kind.name.lower()} {where}" not in row["effects"] for deed in deeds):
                    wrong.append(f"{action}: {session} {kind.name} {where}")
    assert granted > 20
    assert wrong == []


def test_every_call_on_an_entry_or_a_category_says_its_effects():
    without_effects = (CallScope.ACCOUNT, CallScope.SESSION, CallScope.MISSING, CallScope.KALTURAS_OWN)
    # A feed takes an id and a key that no entry gives away.
    calls = [call for call in CATALOGUE["actions"] if ".getfeed" not in call]
    assert [call for call in calls if facts_of(call).scope not in without_effects and not has_row(call)] == []


def test_a_detour_has_words():
    assert [route for route in Route if route.is_detour and not route.value] == []
    assert {effect.deed for call in CATALOGUE["actions"] for effect in effects_of(call)} == set(Deed) - {Deed.PLAYS}
