"""Which intent each kind of input becomes."""

import pytest

from plugins.module_utils._partners.spec.intents import Amend, Define, Offboard, Rotate, Suspend

from ..support.in_process import form
from ..support.kaltura import BIOLOGY, acme
from ..support.reading import intents

BARE, BROKEN = {"name": "acme"}, acme(name="broken", presett="upload")
DEFAULTS = {"preset": "upload", "categories": [BIOLOGY], "expiry": "1y", "grace": "1d"}
INPUTS = {
    "a whole entry": ([acme()], {}, Define),
    "a name with defaults": ([BARE], {"defaults": DEFAULTS}, Define),
    "a whole entry, suspended": ([acme(state="suspended")], {}, Define),
    "a whole entry, held": ([acme(hold=True)], {}, Define),
    "a whole entry, absent": ([acme(state="absent")], {}, Offboard),
    "absent and held": ([acme(state="absent", hold=True)], {}, Offboard),
    "a name, suspended": ([BARE | {"state": "suspended"}], {}, Suspend),
    "a name, suspended, with defaults": ([BARE | {"state": "suspended"}], {"defaults": DEFAULTS}, Suspend),
    "a name, held": ([BARE | {"hold": True}], {}, Suspend),
    "a name whose hold is lifted": ([BARE | {"hold": False}], {}, Amend),
    "a suspension with another key": ([BARE | {"state": "suspended", "expiry": "1d"}], {}, Amend),
    "a form": ([], {"form": form(expiry="2y")}, Amend),
    "a whole form": ([], {"form": form(**DEFAULTS)}, Amend),
    "a form over its entry": ([acme(), acme(name="other")], {"form": form("ACME", expiry="2y")}, Define),
    "a form for an unlisted partner": ([acme(name="other")], {"form": form(expiry="2y")}, Amend),
    "a form that holds": ([acme()], {"form": form(hold="true", preset="")}, Suspend),
    "a form that holds, beside a mistake": ([acme(presett="x")], {"form": form(hold="true")}, Suspend),
    "a form that ends": ([], {"form": form(state="absent")}, Offboard),
    "a name to rotate": (["acme"], {"action": "rotate"}, Rotate),
    "a form to rotate": ([], {"action": "rotate", "form": form()}, Rotate),
    "a name to offboard": (["acme"], {"action": "offboard"}, Offboard),
    "a present entry to offboard": ([acme(state="present")], {"action": "offboard"}, Offboard),
    "a suspension beside a mistake": ([acme(state="suspended"), acme(name="b"), BROKEN], {}, Suspend),
    "a suspension with a mistake": ([acme(state="suspended", presett="x")], {}, Suspend),
    "an ending beside a mistake": ([acme(state="absent"), BROKEN], {}, Offboard),
    "a suspension beside a mistaken policy": ([acme(hold=True)], {"policy": "x"}, Suspend),
}


@pytest.mark.parametrize(("partners", "settings", "kind"), INPUTS.values(), ids=INPUTS)
def test_each_input_becomes_one_intent(partners, settings, kind):
    assert [(type(intent), intent.name.key) for intent in intents(partners, **settings)] == [(kind, "acme")]


def test_a_form_beats_its_entry_which_beats_the_defaults():
    (intent,) = intents([acme()], defaults=DEFAULTS, form=form(expiry="2y"))
    assert (intent.spec.expiry, intent.spec.preset, intent.spec.grace) == ("2y", ["captions"], "1d")


def test_the_defaults_give_an_existing_partner_no_access_through_a_form():
    (intent,) = intents(defaults=DEFAULTS, form=form(description="Acme"))
    assert intent.changes.given() == {"name": "acme", "description": "Acme", "grace": "1d"}
    assert intent.spec.preset == ["upload"]


def test_an_entrys_role_sets_the_default_grants_aside():
    (intent,) = intents([BARE | {"role": "Reader"}], defaults=DEFAULTS | {"without_actions": ["media.add"]})
    assert intent.spec.given("role", "preset", "without_actions") == {"role": "Reader"}


def test_what_an_entry_withholds_and_expects_adds_to_the_defaults():
    defaults = {"without_actions": ["media.get"], "expect": "cannot see: A"}
    (intent,) = intents([acme(without_actions=["media.list"], expect="can see: B")], defaults=defaults)
    assert intent.spec.without_actions == ["media.get", "media.list"]
    assert [each.category.value for each in intent.spec.expect] == ["A", "B"]


def test_an_empty_expect_does_not_switch_the_defaults_off():
    (intent,) = intents([acme(expect={})], defaults={"expect": "cannot see: A"})
    assert [each.category.value for each in intent.spec.expect] == ["A"]


def test_naming_one_partner_rotates_it_now_whatever_its_schedule():
    (intent,) = intents([acme(rotate_after="90d")], action="rotate", form=form())
    assert intent.spec.rotate_after == "now"
