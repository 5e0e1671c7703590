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
LEVELS = ["member", "contributor", "moderator", "manager"]
NAMES = ["acme", "borealis", "cobalt", "zenith"]


def random_entry(random, name, lent_levels):
    user = random.choice([None, None, *STAFF])
    levels = [lent_levels[user]] if user else LEVELS
    categories = [
        {"path": path, "level": random.choice(levels), "children": random.random() < 0.4}
        for path in random.sample(COURSES, random.randint(1, 3))
    ]
    is_isolated = random.random() < 0.6
    return acme(
        name=name,
        preset=random.choice(["read_only", "captions", "upload"]),
        categories=categories,
        entitlements="isolated" if is_isolated else "enforced",
        privacy_context=None if is_isolated else "MediaSpace",
        user_id=user,
    )


def next_list(random, partners, lent_levels):
    """Each partner is new, changed, suspended, ended or as it was."""
    following = {}
    for name in NAMES:
        choices = [random_entry(random, name, lent_levels)] * 3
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

    # Partners that share a user must agree on its level.
    partners, lent_levels = {}, {user: random.choice(LEVELS) for user in STAFF}
    for _round in range(ROUNDS):
        partners = next_list(random, partners, lent_levels)
        print(partners)
        outcome = ansible.role(partners.values(), fails=None)
        assert "Summary" in dict(outcome.tasks), outcome.failure
        assert any(result["changed"] for result in outcome.partners.values())
        assert {name: why for name, why in outcome.errors.items() if "has no room for another context" not in why} == {}
        check_students()

    ansible.role([{"name": name, "state": "absent"} for name in NAMES])
    check_students()
    assert campus.categories() == categories
    assert kaltura.members() == members
    assert campus.views(STAFF) == staff
    assert (kaltura.tokens(), kaltura.roles(), kaltura.own_permissions()) == ([], [], [])
