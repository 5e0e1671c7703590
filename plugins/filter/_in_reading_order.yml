---
DOCUMENTATION:
  name: _in_reading_order
  short_description: Take out the characters that reverse the direction of text (private)
  description: Private to this collection. It can change in any release.
  version_added: 1.3.0
  author: mediaops.kaltura contributors (!UNKNOWN)

RETURN:
  _value:
    description: The text.
    type: str
