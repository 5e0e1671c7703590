"""The plan as a file, for the reviewer of a pull request."""

import json
import re

from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme


def sections(path):
    _, *parts = re.split(r"(?m)^## (.*)\n", path.read_text())
    return {title: body.strip() for title, body in zip(parts[::2], parts[1::2], strict=True)}


def test_a_reviewer_reads_the_gains_first_and_the_json_says_the_same(kaltura, arrange, ansible, proxy, tmp_path):
    arrange.partners([acme(name="ending"), acme(name="moving"), acme(name="steady")])
    proxy.seen.clear()
    listed = [
        acme(name="ending", state="absent"),
        acme(name="moving", categories=[CHEMISTRY]),
        acme(name="steady"),
        acme(name="new", preset="read_only", strict=True, description="Search"),
    ]
    outcome = ansible.role(listed, check=True, plan_file="plan.md")
    plan = sections(tmp_path / "plan.md")
    assert list(plan) == ["Gains", "Losses", "Each partner"]
    assert re.findall(r"(?m)^- `(\w+)`", plan["Gains"]) == ["moving", "new"]
    assert re.findall(r"(?m)^- `(\w+)`", plan["Losses"]) == ["ending", "moving"]
    assert f"- `moving`\n  - `{CHEMISTRY}" in plan["Gains"]
    assert "- `new`, `Search`\n  - can `read entries" in plan["Gains"]
    assert plan["Each partner"].splitlines()[1:-1] == outcome.summary[1:]

    ansible.role(listed, check=True, plan_file="plans/plan.json")
    data = json.loads((tmp_path / "plans/plan.json").read_text())
    assert (data["partner_id"], data["check_mode"], data["failed"]) == (kaltura.id, True, False)
    for side in ("gains", "loses"):
        assert [each[side] for each in data["partners"].values()] == [each[side] for each in outcome.partners.values()]
    assert proxy.writes == []


def test_a_path_that_cannot_take_the_plan_is_refused_before_any_write(ansible, proxy, tmp_path):
    (tmp_path / "folder.md").mkdir()
    for path in ("plan.txt", "folder.md"):
        assert "partner_access_plan_file" in ansible.role([acme()], plan_file=path, fails=True).failure
        assert proxy.writes == [], path


def test_a_later_plan_replaces_the_file_and_says_when_the_run_fails(ansible, tmp_path):
    ansible.role([acme()], plan_file="plan.md")
    broken = [acme(categories=[BIOLOGY, MEDICINE], expect={"cannot": {"see": [MEDICINE]}})]
    for file in ("plan.md", "plan.json"):
        ansible.role(broken, check=True, plan_file=file, fails=True)
    plan = sections(tmp_path / "plan.md")
    assert plan["Gains"] == "Nobody gains anything."
    assert f"cannot see {MEDICINE} WOULD FAIL" in plan["Each partner"]
    assert "**This run fails.**" in (tmp_path / "plan.md").read_text()
    assert json.loads((tmp_path / "plan.json").read_text())["failed"]
