---
DOCUMENTATION:
  name: _partner_delivery
  short_description: Make what the delivery tasks of the role partner_access receive (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The credentials and instructions.
    type: dict
