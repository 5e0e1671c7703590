---
DOCUMENTATION:
  name: _audit_page
  short_description: Write the page of the playbook audit (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.3.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The HTML.
    type: str
