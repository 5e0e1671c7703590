"""Access that was made without the collection."""


def join_by_group(kaltura, user, path):
    kaltura.call("group_group.add", group={"id": "staff"})
    kaltura.join("staff", path)
    kaltura.call("groupUser.add", groupUser={"groupId": "staff", "userId": user})


def by_hand(kaltura, modules, line, **fields):
    role = modules.ok("role", name="Reader", actions=["baseEntry.get", "baseEntry.list"])["role"]["id"]
    usual = {"sessionType": 0, "sessionUserId": "vendor", "hashType": "SHA256", "expiry": kaltura.now() + 10**7}
    return kaltura.add_token(**usual | fields, sessionPrivileges=f"setrole:{role},{line}")
