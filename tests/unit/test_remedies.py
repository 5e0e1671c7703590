"""The fix for a refusal is the least that turns it."""

from dataclasses import replace

import pytest

from plugins.module_utils._access import questions, remedies
from plugins.module_utils._access.reach import StopReason
from plugins.module_utils._model import contexts

from .samples import BIOLOGY, ENTRY_ID, LAW, LINE, NOTES, OTHER_SITE, channel, entry, token

ISOLATED = token(line=LINE.replace("Site", contexts.own_context("acme")))
FIXES = {
    "nothing to fix": (token(), "see", BIOLOGY, None),
    "a membership": (token(), "see", LAW, 'categories: ["Site>Law"]'),
    "the smaller category": (
        token(),
        "see",
        entry(replace(LAW, entry_count=9), channel(9, "Tax")),
        'categories: ["Site>Tax"]',
    ),
    "the category with the members": (token(memberships=()), "see", NOTES, 'categories: ["Site>Biology"]'),
    "a level": (token("upload"), "publish", LAW, 'categories: [{"path": "Site>Law", "level": "contributor"}]'),
    "another site": (token(), "see", OTHER_SITE, None),
    "another site, when isolated": (ISOLATED, "see", OTHER_SITE, 'categories: ["Site>Elsewhere"]'),
    "a category without a context": (ISOLATED, "see", channel(9, "Plain", contexts=()), None),
    "one entry": (token(also=["media.delete"]), "delete", entry(BIOLOGY), f'privileges: ["edit:{ENTRY_ID}"]'),
    "several lines": (
        token(),
        "caption",
        LAW,
        'actions: ["captionAsset.add", "captionAsset.setContent"]\ncategories: ["Site>Law"]\nprivileges: ["edit:*"]',
    ),
    "a call with its fields": (token("captions"), "edit", BIOLOGY, 'actions: ["baseEntry.update"]'),
    "a schedule": (token(), "play", entry(BIOLOGY, is_out_of_schedule=True), f'privileges: ["sview:{ENTRY_ID}"]'),
    "lists": (token(line=LINE.removeprefix("list:*,")), "find", BIOLOGY, "list_all: true"),
    "admin sessions": (token("captions"), "captionAsset.setAsDefault", BIOLOGY, 'session_type: "admin"'),
    "a suspension": (token(stop=StopReason.DISABLED), "see", BIOLOGY, 'state: "present"'),
    "a hold": (token(stop=StopReason.DISABLED, is_held=True), "see", BIOLOGY, None),
    "a role that it only names": (token(borrows_role=True), "caption", BIOLOGY, None),
    "a call that reads secrets": (token(), "appToken.list", BIOLOGY, None),
    "a blocked lent user": (token(stop=StopReason.BLOCKED, has_own_user=False), "see", BIOLOGY, None),
    "a lost parent": (token(), "see", entry(has_lost_its_parent=True), None),
}


@pytest.mark.parametrize(("reach", "verb", "subject", "lines"), FIXES.values(), ids=FIXES)
def test_the_fix_has_the_lines_that_are_needed_and_no_more(catalogue, reach, verb, subject, lines):
    fix = remedies.fix(reach, questions.parse(verb, subject, catalogue.actions), catalogue.fields)
    assert (fix and "\n".join(fix.lines)) == lines
