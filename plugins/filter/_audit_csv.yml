---
DOCUMENTATION:
  name: _audit_csv
  short_description: Write the findings of the playbook audit as CSV (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.0.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The CSV.
    type: str
