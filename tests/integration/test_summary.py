"""The output is short enough to be read whole."""

import re

from ..support.kaltura import BIOLOGY, CHEMISTRY, acme

MOST_COLUMNS, MOST_LINES_IN_AN_EMERGENCY = 120, 45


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
