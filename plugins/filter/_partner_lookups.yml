---
DOCUMENTATION:
  name: _partner_lookups
  short_description: List what an info task of the role partner_access looks up (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: Names or ids.
    type: list
