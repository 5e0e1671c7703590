"""The world's tokens: partners of the collection's making, and those that people make by hand."""

from plugins.module_utils._model.permissions.presets import PRESETS

from ..kaltura import BIOLOGY, acme
from .attempts import ACTIONS
from .world import CHANNELS_OF_PARTNERS, PEOPLE

# Its token holds every action, and nothing else that would help with one.
PLAIN_MEMBER = "plain-member"
_LEVELS = ["member", "contributor", "moderator", "manager"]
_PRIVILEGES = ["edit:*", "sview:*", "download:*", "edituser:*", "editadmintags:*", "enablecategorymoderation"]
_PORTAL = "enableentitlement,privacycontext:MediaSpace"
_CONFINEMENTS = [
    _PORTAL,
    "enableentitlement,privacycontext:Canvas",
    "enableentitlement",
    _PORTAL,
    "privacycontext:MediaSpace",
    "disableentitlement",
    "",
    f"disableentitlement,{_PORTAL}",
]


def partners(random, *, both_ways, sets_of_actions):
    """Every preset, with and without strict or else with one of the two, and random sets of actions."""
    jobs = [
        {"preset": name, "strict": strict}
        for name in PRESETS
        for strict in ([False, True] if both_ways else [random.random() < 0.5])
    ]
    jobs += [_by_actions(random) for _ in range(sets_of_actions)]
    return [acme(name=f"p{number}", **_where(random, job), **job) for number, job in enumerate(jobs)]


def _by_actions(random):
    return {
        "preset": None,
        "actions": random.sample(ACTIONS, random.randint(4, 25)),
        "privileges": random.sample(_PRIVILEGES[:3], random.randint(0, 2)),
        "session_type": random.choice(["user", "user", "admin"]),
        "list_all": random.random() < 0.7,
    }


def _where(random, job):
    paths = random.sample(CHANNELS_OF_PARTNERS, random.randint(1, 3))
    categories = [{"path": path, "level": random.choice(_LEVELS)} for path in paths]
    # A category's list of contexts has room for only so many.
    is_isolated = not job.get("strict") and random.random() < 0.2
    return {"categories": categories, "entitlements": "isolated" if is_isolated else None}


def add_by_hand(kaltura, random, count, wide_role, narrow_roles, entries):
    stock = kaltura.add_role("As the KMC makes it", "BASE_USER_SESSION_PERMISSION,CONTENT_MANAGE_BASE")
    for number in range(count):
        role = random.choice([wide_role, wide_role, *random.sample(narrow_roles, 2), stock, None])
        parts = [
            f"setrole:{role}" if role else "",
            _CONFINEMENTS[number % len(_CONFINEMENTS)],
            "list:*" if random.random() < 0.6 else "",
            *random.sample(_PRIVILEGES, random.randint(0, 2)),
            f"disableentitlementforentry:{'/'.join(random.sample(entries, 5))}" if random.random() < 0.25 else "",
        ]
        kaltura.add_token(
            description=f"Number {number}",
            sessionType=random.choice([0, 0, 0, 2]),
            sessionUserId=random.choice(PEOPLE),
            sessionPrivileges=",".join(filter(None, parts)),
        )
    usual = {"sessionType": 0, "sessionPrivileges": f"setrole:{wide_role},list:*,{_PORTAL}"}
    kaltura.join(PLAIN_MEMBER, BIOLOGY)
    kaltura.add_token(**usual, description="Plain", sessionUserId=PLAIN_MEMBER)
    kaltura.add_token(**usual, description="Its holder chooses the user")
    kaltura.add_token(**usual, description="Expired", sessionUserId="ann", expiry=kaltura.now() - 60)
    kaltura.add_token(**usual, description="Blocked", sessionUserId="blocked")
    kaltura.call("user.update", userId="blocked", user={"status": 0})
