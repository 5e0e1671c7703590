---
DOCUMENTATION:
  name: _partner_jobs
  short_description: List the jobs of one task of the role partner_access (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The jobs.
    type: list
