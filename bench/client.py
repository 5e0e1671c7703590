"""The floor: the baseline's calls, from a script on Kaltura's own Python client.

Its argument is JSON: each partner's category id, by name.
"""

import hashlib
import json
import os
import sys

from KalturaClient import KalturaClient, KalturaConfiguration
from KalturaClient.Plugins import Core


def main(categories: dict[str, int]) -> None:
    config = KalturaConfiguration()
    config.serviceUrl = os.environ["KALTURA_SERVICE_URL"]
    admin, holder = KalturaClient(config), KalturaClient(config)
    account = int(os.environ["KALTURA_PARTNER_ID"])
    admin.setKs(admin.session.start(os.environ["KALTURA_ADMIN_SECRET"], "", 2, account))
    for name, category in categories.items():
        role = admin.userRole.add(Core.KalturaUserRole(name=name, permissionNames="CONTENT_MANAGE_BASE,CAPTION_MODIFY"))
        admin.user.add(Core.KalturaUser(id=name))
        admin.categoryUser.add(Core.KalturaCategoryUser(categoryId=category, userId=name, permissionLevel=3))
        line = f"list:*,setrole:{role.id},enableentitlement,privacycontext:MediaSpace"
        token = admin.appToken.add(
            Core.KalturaAppToken(sessionType=0, sessionUserId=name, sessionPrivileges=line, hashType="SHA256")
        )
        widget = holder.session.startWidgetSession(f"_{account}").ks
        holder.setKs(widget)
        holder.appToken.startSession(token.id, hashlib.sha256((widget + token.token).encode()).hexdigest())


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
