---
DOCUMENTATION:
  name: _partner_report
  short_description: Make the results and summary of the role partner_access (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The results, artifacts and summary.
    type: dict
