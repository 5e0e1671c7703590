"""One list lives through two terms, with nothing changed but the term's name."""

import json

from ..support.courses import COURSES, add_course, add_lms, by_rule
from ..support.kaltura import acme, session

HR = f"{COURSES}>HR Investigations"


def add_term(kaltura, term, size):
    """Return one lecture of each course, by its reference id. A student takes every course."""
    lectures = {}
    for reference in [*(f"BIO{number}-{term}" for number in range(size)), f"LAW1-{term}"]:
        path = add_course(kaltura, reference)
        kaltura.join("student", path)
        lectures[reference] = kaltura.add_entry(path)
    return lectures


def test_two_terms(kaltura, ansible, modules):
    add_lms(kaltura)
    kaltura.add_channel(HR, referenceId="BIO-HR-2026FA")
    lectures = add_term(kaltura, "2026FA", 12) | {"HR": kaltura.add_entry(HR)}

    def onboard(term):
        partner = acme(strict=True, categories=[by_rule(f"BIO*-{term}", **{"except": [HR]})])
        return ansible.role([partner], plan_file=str(ansible.directory / "plan.md"))

    def reached(ks):
        return {reference for reference, entry in lectures.items() if kaltura.gets(ks, entry)}

    def check(term):
        assert reached(session(kaltura, ansible)) == {name for name in lectures if name[:3] == "BIO" and term in name}
        assert reached(kaltura.viewer("student", "Canvas")) == lectures.keys() - {"HR"}
        assert reached(kaltura.viewer("stranger", "Canvas")) == set()

    onboard("2026FA")
    check("2026FA")

    lectures |= add_term(kaltura, "2027SP", 14)
    turn = onboard("2027SP")
    check("2027SP")
    assert "GAINS 14 (BIO0-2027SP, BIO1-2027SP, ...)" in " ".join(turn.about("acme").split())
    assert len(turn.about("acme").splitlines()) <= 10
    assert (ansible.directory / "plan.md").read_text().count("-2026FA (id ") == 12

    late = add_course(kaltura, "BIO99-2027SP")
    kaltura.join("student", late)
    lectures["BIO99-2027SP"] = kaltura.add_entry(late)
    asked = modules.ok("kaltura_access_info", name="acme", entry_id=lectures["BIO99-2027SP"], verbs=["see"])
    assert any("running onboard again" in line for line in asked["summary"])
    onboard("2027SP")
    check("2027SP")

    gone = next(path for path in kaltura.categories if kaltura.category(path).get("referenceId") == "BIO0-2027SP")
    kaltura.call("media.delete", entryId=lectures.pop("BIO0-2027SP"))
    kaltura.call("category.delete", id=kaltura.categories.pop(gone))
    kaltura.wait_for_workers()
    assert not onboard("2027SP").partners["acme"]["error"]
    check("2027SP")
    assert "BIO99-2027SP (id " in (ansible.credentials_dir / "acme.md").read_text().replace("`", "")
    assert '"title": "BIO99-2027SP"' in json.dumps(modules.ok("kaltura_audit_info")["by_category"])


def test_three_hundred_courses_take_at_most_forty_requests(sandbox, kaltura, steps, proxy):
    add_lms(kaltura)
    for number in range(1000):
        add_course(kaltura, f"{'BIO' if number < 300 else 'LAW'}{number}")
    by_reference = [{"reference_id": f"BIO{number}"} for number in range(300)]

    def requests(**options):
        counts = []
        for categories in ([by_rule("BIO*")], by_reference):
            proxy.seen.clear()
            steps.apply_list([acme(strict=True, categories=categories)], **options)
            counts.append(len(proxy.seen))
        return max(counts)

    assert requests(check=True) <= 40
    steps.apply_list([acme(strict=True, categories=by_reference)])
    assert requests() <= 40
