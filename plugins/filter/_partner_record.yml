---
DOCUMENTATION:
  name: _partner_record
  short_description: Take registered results into the state of the role partner_access (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The new state.
    type: dict
