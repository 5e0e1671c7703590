---
DOCUMENTATION:
  name: _partner_roles_to_prepare
  short_description: List the new roles whose permissions are added together (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The options of each role.
    type: list
