"""An account as an administrator inherits it, with tokens of every kind that people make by hand."""

from .kaltura import BIOLOGY, CHEMISTRY

ENFORCED = "enableentitlement,privacycontext:MediaSpace"


def fill(kaltura):
    """Return the tokens that can be said as an entry, and those that cannot."""
    reader = kaltura.add_role("Reader", "PLAYLIST_BASE,CONTENT_MANAGE_BASE", systemName="reader")
    captions = kaltura.add_role("Captions, old", "CAPTION_MODIFY,CONTENT_MANAGE_BASE")
    secrets, deleted = kaltura.add_role("Integration", "INTEGRATION_BASE"), kaltura.add_role("Deleted", "")
    kaltura.call("userRole.delete", userRoleId=deleted)
    kaltura.join("vendor", BIOLOGY)
    kaltura.join("vendor", CHEMISTRY, 0)
    kaltura.call("group_group.add", group={"id": "staff"})
    now, plain = kaltura.now(), f"list:*,setrole:{reader}"
    usual = {"sessionType": 0, "sessionUserId": "vendor", "sessionPrivileges": plain, "expiry": now + 2 * 10**7}
    sayable = {
        "Campus portal": {},
        "Verbatim captions": {
            "sessionPrivileges": f"list:*,setrole:{captions},{ENFORCED},edit:*",
            "hashType": "SHA256",
        },
        "Verbatim captions ": {"sessionPrivileges": f"setrole:reader, {ENFORCED.replace(',', ', ')}, sview:*"},
        'Migration {{ 7 * 7 }}: "old" #1\nMüller': {
            "sessionType": None,
            "sessionUserId": None,
            "sessionPrivileges": None,
            "expiry": None,
        },
        "LMS": {
            "sessionType": 2,
            "sessionPrivileges": "disableentitlement",
            "sessionDuration": 30 * 86400,
            "expiry": now + 10**6,
        },
        "Kiosk": {"sessionPrivileges": f"{plain},iprestrict:127.0.0.1/192.0.2.1,appid:kiosk", "hashType": "MD5"},
        "The owner's script": {"sessionUserId": kaltura.owner, "sessionPrivileges": f"setrole:{secrets}"},
        "Staff feed": {"sessionUserId": "staff", "sessionPrivileges": f"{plain},{ENFORCED}"},
        "007": {"sessionUserId": "007", "sessionPrivileges": "setrole:PLAYBACK_BASE_ROLE,actionslimit:500"},
        "": {"sessionUserId": None, "sessionDuration": 90, "expiry": now + 9 * 10**7},
        "Pilot": {"expiry": now - 60},
        "Any role": {"sessionUserId": "chooser", "sessionPrivileges": "setrole:*"},
    }
    unsayable = {
        "Mistyped": {"sessionPrivileges": f"setRole:{reader}"},
        "Not enforced": {"sessionPrivileges": f"{plain},privacycontext:MediaSpace"},
        "Orphan": {"sessionPrivileges": f"setrole:{deleted}"},
    }
    return [
        [kaltura.add_token(**usual | fields, description=text) for text, fields in kind.items()]
        for kind in (sayable, unsayable)
    ]


def crowd(kaltura, sandbox, size):
    """Add many working tokens to a sandbox's account, with a user for every five and a role for every fifty."""
    roles = [kaltura.add_role(f"Role {number}", "PLAYLIST_BASE,CONTENT_MANAGE_BASE") for number in range(size // 50)]
    for number in range(size // 5):
        kaltura.join(f"vendor{number}", BIOLOGY)
    sandbox.world.crowd(kaltura.id, tokens=size)
    for number, token in enumerate(sandbox.world.accounts[kaltura.id].tokens.values()):
        if token["id"].startswith("1_"):
            line = f"list:*,setrole:{roles[number % len(roles)]},{ENFORCED}"
            token |= {"sessionType": 0, "sessionUserId": f"vendor{number % (size // 5)}", "sessionPrivileges": line}
            token["expiry"] = sandbox.world.now() + (number + 1) * 86400 * 700 // size
