"""The output is short enough to be read whole."""

import re

import pytest

from plugins.module_utils._rules.presets import PRESETS

from ..support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, acme

LEVELS = dict.fromkeys(("upload", "recordings", "live", "content_manager"), "contributor") | {"channels": "manager"}
MOST_COLUMNS, MOST_LINES_IN_AN_EMERGENCY = 120, 45


@pytest.mark.parametrize(("strict", "most_lines"), [(True, 7), (False, 9)], ids=["strict", "plain"])
def test_a_new_partner_with_any_one_preset_fits_one_glance(kaltura, ansible, strict, most_lines):
    kaltura.add_category(f"{CHANNELS}>News")
    kaltura.enforce_by_default()
    ansible.tolerate("can change memberships")
    entries = [acme(name=name, preset=name, level=LEVELS.get(name), strict=strict) for name in PRESETS]
    outcome = ansible.role(entries)
    of_the_run = [line for line in outcome.summary if not line.startswith(("+ ", "    "))]
    alone = {name: of_the_run + outcome.about(name).splitlines() for name in PRESETS}
    assert [line for line in outcome.summary if len(line) > MOST_COLUMNS] == []
    for name, result in outcome.partners.items():
        assert (bool(outcome.line(name, "can")), outcome.line(name, "cannot")) == (True, "")
        assert outcome.about(name).count("\n    strict ") == (not strict)
        assert [each["code"] for each in result["caveats"] if f"({each['code']})" not in "".join(alone[name])] == []
    assert {name: len(lines) for name, lines in alone.items() if len(lines) > most_lines} == {}, outcome.text


def test_what_holds_for_the_account_is_said_once_and_stays_in_each_result(ansible):
    outcome = ansible.role([acme(), acme(name="other")])
    (note,) = [line for line in outcome.summary if "anonymous_access" in line]
    assert (note.startswith("note: "), len(note) <= MOST_COLUMNS) == (True, True)
    assert all("anonymous_access" in [each["code"] for each in one["caveats"]] for one in outcome.partners.values())


def test_gains_and_losses_are_marked_as_such(arrange, ansible):
    arrange.partner(acme())
    outcome = ansible.role([acme(categories=[CHEMISTRY])])
    assert outcome.line("acme", "GAINS").startswith(CHEMISTRY)
    assert outcome.line("acme", "LOSES").startswith(BIOLOGY)


def test_an_emergency_is_quiet_and_ends_with_what_is_stopped_and_what_is_not(arrange, ansible):
    arrange.partner(acme(preset=["captions", "download"], strict=True))
    still_open = r"open +For up to 24 hours, its old sessions can still fetch"
    emergencies = [
        ("rotate", {}, [r"old +token works until \d{4}-"]),
        ("rotate", {"partner_grace": "0"}, ["revoked", still_open]),
        ("onboard", {"partner_hold": True}, ["SUSPENDED and on hold", still_open]),
        ("offboard", {}, ["it has no access now", still_open]),
    ]
    lengths = []
    for playbook, answers, said in emergencies:
        outcome = ansible.run(f"mediaops.kaltura.{playbook}", partner_name="acme", **answers)
        # Late releases of 2.16 warn of a form that their own check of role arguments uses.
        ours = re.sub(r"(?s)\[DEPRECATION WARNING\]: Using a mapping.*?ansible\.cfg\.\n", "", outcome.output)
        lengths.append(len(ours.splitlines()))
        assert [words for words in said if not re.search(words, outcome.text)] == [], outcome.text
        assert re.findall(r"(?m)^TASK \[.*?(\w+)\]", outcome.output)[-1] == "Summary"
    assert max(lengths) <= MOST_LINES_IN_AN_EMERGENCY, lengths
