"""Random partners come, change and go, and the account's own users never notice.

NO_HARM_SEEDS and NO_HARM_ROUNDS make it longer.
"""

import os
from random import Random

import pytest

from ..support.ansible import OLD_SESSIONS
from ..support.campus import COURSES, STAFF, STUDENTS, Campus
from ..support.kaltura import acme

SEEDS, ROUNDS = int(os.environ.get("NO_HARM_SEEDS", 2)), int(os.environ.get("NO_HARM_ROUNDS", 4))
NAMES = ["acme", "borealis", "cobalt", "zenith"]


def random_entry(random, name):
    categories = [
        {"path": path, "level": random.choice(["member", "contributor", "moderator", "manager"]), "children": children}
        for path in random.sample(COURSES, random.randint(1, 3))
        for children in [random.random() < 0.4]
    ]
    is_isolated = random.random() < 0.6
    return acme(
        name=name,
        preset=random.choice(["read_only", "captions", "upload"]),
        categories=categories,
        entitlements="isolated" if is_isolated else "enforced",
        privacy_context=None if is_isolated else "MediaSpace",
        user_id=random.choice([None, None, *STAFF]),
    )


def next_list(random, partners):
    """Each partner is new, changed, suspended, ended or as it was."""
    following = {}
    for name in NAMES:
        choices = [random_entry(random, name)] * 3
        if (entry := partners.get(name)) and entry.get("state") != "absent":
            choices += [entry, entry | {"state": "suspended"}, {"name": name, "state": "absent"}]
        following[name] = random.choice(choices)
    return following


@pytest.mark.parametrize("seed", range(SEEDS))
def test_students_never_notice_and_everything_ends_as_it_began(kaltura, ansible, seed):
    ansible.tolerate(OLD_SESSIONS, "cannot be stopped this way")
    random = Random(seed)
    campus = Campus(kaltura, random)
    students, staff = campus.views(STUDENTS), campus.views(STAFF)
    categories, members = campus.categories(), kaltura.members()
    assert all(any(students[user, context, "list"] for user in STUDENTS) for context in ("BlackboardLearn", "Canvas"))

    def check_students():
        assert campus.views(STUDENTS) == students
        kaltura.wait_for_workers()
        assert campus.views(STUDENTS) == students

    partners = {}
    for _round in range(ROUNDS):
        partners = next_list(random, partners)
        print(partners)
        outcome = ansible.role(partners.values(), fails=None)
        assert "Summary" in dict(outcome.tasks), outcome.failure
        assert any(result["changed"] for result in outcome.partners.values())
        assert [error for error in outcome.errors.values() if "has no room for another context" not in error] == []
        check_students()

    ansible.role([{"name": name, "state": "absent"} for name in NAMES])
    check_students()
    assert (campus.categories(), kaltura.members()) == (categories, members)
    assert campus.views(STAFF) == staff
    assert (kaltura.tokens(), kaltura.roles(), kaltura.own_permissions()) == ([], [], [])
