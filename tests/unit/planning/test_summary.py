"""What the summary says of a new partner is short enough to be read whole."""

import pytest

from plugins.module_utils._model.permissions.presets import PRESETS

from ...support.kaltura import CHANNELS, acme

LEVELS = dict.fromkeys(("upload", "recordings", "live", "content_manager", "timetable"), "contributor") | {
    "channels": "manager"
}
MOST_COLUMNS, MOST_LINES_IN_AN_EMERGENCY = 120, 45


@pytest.mark.parametrize(("strict", "most_lines"), [(True, 7), (False, 9)], ids=["strict", "plain"])
def test_a_new_partner_with_any_one_preset_fits_one_glance(kaltura, account, strict, most_lines):
    kaltura.add_category(f"{CHANNELS}>News")
    kaltura.enforce_by_default()
    account.tolerate("can change memberships")
    entries = [acme(name=name, preset=name, level=LEVELS.get(name), strict=strict) for name in PRESETS]
    outcome = account.apply_list(entries)
    of_the_run = [line for line in outcome.summary if not line.startswith(("+ ", "    "))]
    alone = {name: of_the_run + outcome.about(name).splitlines() for name in PRESETS}
    assert [line for line in outcome.summary if len(line) > MOST_COLUMNS] == []
    for name, result in outcome.partners.items():
        assert (bool(outcome.line(name, "can")), outcome.line(name, "cannot")) == (True, "")
        assert outcome.about(name).count("\n    strict ") == (not strict)
        assert [each["code"] for each in result["caveats"] if f"({each['code']})" not in "".join(alone[name])] == []
    assert {name: len(lines) for name, lines in alone.items() if len(lines) > most_lines} == {}, outcome.text


def test_what_holds_for_the_account_is_said_once_and_stays_in_each_result(account):
    outcome = account.apply_list([acme(), acme(name="other")])
    (note,) = [line for line in outcome.summary if "anonymous_access" in line]
    assert (note.startswith("note: "), len(note) <= MOST_COLUMNS) == (True, True)
    assert all("anonymous_access" in [each["code"] for each in one["caveats"]] for one in outcome.partners.values())
