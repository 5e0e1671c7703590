"""Two policies: one bounds what a partner gets, and the other where its secret goes."""

from .kaltura import BIOLOGY, CHEMISTRY

POLICY = {
    "presets": ["captions", "download", "upload"],
    "actions": ["scheduleEvent.list"],
    "categories": [BIOLOGY, CHEMISTRY],
    "levels": ["member", "contributor"],
    "entitlements": ["enforced", "isolated"],
    "caveats": ["download_sessions", "open_content", "whole_account", "anonymous_access"],
    "max_expiry": "1y",
}


KEYS = {"pin_keys": True, "need_destination": True}
