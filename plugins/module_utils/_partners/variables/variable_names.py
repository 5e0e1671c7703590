"""The variables that each playbook takes, and the one that was probably meant by any other name."""

from __future__ import annotations

import re

from ..._api import settings
from ..._values import text
from ..spec.partner_spec import KEYS

# Without partner_access_.
ROLE = (
    *("partners", "file", "account", "defaults", "form", "action", "prefix", "policy", "approved_plan"),
    *("credentials_dir", "deliver_tasks", "withdraw_tasks", "delivery", "plan_file", "results"),
    *("proof", "fail_on_drift", "unlisted", "unmanaged", "must_exist"),
    *settings.OPTIONS,
)
FORM = (*(f"partner_{key}" for key in KEYS), "partner_extend_grace")
# The playbooks that do not run the role.
REPORTS = {
    "audit": (
        *("audit_fail_at", "audit_html", "audit_csv", "audit_access_csv", "audit_expiring_within"),
        *("audit_print_access", "audit_json", "audit_since"),
    ),
    "explain": ("explain_entry", "explain_category", "explain_verbs", "explain_verify"),
    "export": ("export_file", "export_overwrite"),
    "suggest": ("suggest_from", "suggest_text"),
}
_ABOUT_ONE_TOKEN = ("explain", "suggest")
NAME_ONE = "To name one partner, use partner_name."
# Names that people reach for, and that no spelling leads from to the right one.
_BY_MEANING = {
    r"check(_?mode)?|dry_?run|plan|no_?op|preview|what_?if|simulate": "For a plan, add --check.",
    r"(partner|vendor)s?(_?name)?s?|names?|only|limit|target|who": NAME_ONE,
    r"expir\w*|until|valid\w*": "Did you mean partner_expiry?",
    r"max_expiry|pin_keys|need_destination|caveats": "Indent it under partner_access_policy.",
    r"extend\w*": "Did you mean partner_extend_grace?",
    r"grace\w+|overlap": "Did you mean partner_grace?",
    r"id|account(_id)?|pid": "The account is set by partner_access_partner_id, or KALTURA_PARTNER_ID.",
    r"suspend\w*|status|disable\w*": "To suspend, give partner_state=suspended to the playbook onboard.",
}


def taken_by(playbook: str) -> set[str]:
    asks_about = ("partner_name", "partner_token_id") if playbook in _ABOUT_ONE_TOKEN else ()
    return {f"partner_access_{key}" for key in ROLE} | {*REPORTS.get(playbook, FORM), *asks_about}


def advice(name: str, playbook: str) -> str | None:
    """Name the right variable or place. None stands for a name that does not look meant for this collection."""
    key = re.sub(r"^(partner_access|partner|kaltura|audit|explain|export|suggest)_", "", name.lower().replace("-", "_"))
    found = _for_report(key, playbook) or _as_spec_key(key, name) or _by_meaning(key) or _by_spelling(key)
    is_ours = key != name.lower() or text.nearest(name[:14], ["partner_access", "partner_name"], cutoff=0.8)
    if found or not is_ours:
        return found
    if playbook in REPORTS:
        return f"The playbook {playbook} takes {text.listing(REPORTS[playbook])}."
    return "ansible-doc -t role mediaops.kaltura.partner_access lists the variables."


def _for_report(key: str, playbook: str) -> str | None:
    if playbook not in REPORTS:
        return None
    if meant := text.nearest(key, [own.partition("_")[2] for own in REPORTS[playbook]], cutoff=0.7):
        return f"Did you mean {playbook}_{meant}?"
    covers_all = playbook not in _ABOUT_ONE_TOKEN and key in (*KEYS, "partner")
    return f"The playbook {playbook} always covers the whole account." if covers_all else None


def _as_spec_key(key: str, name: str) -> str | None:
    meant = text.nearest(key, KEYS, cutoff=0.9) if key == name and key not in KEYS else key
    if meant is None or meant not in KEYS or meant == "name":
        return None
    shared = " or partner_access_defaults" if KEYS[meant].shared and meant != "state" else ""
    return f"In a file, indent it under its partner{shared}. With -e, write partner_{meant}."


def _by_meaning(key: str) -> str | None:
    if key in ROLE and key != "account":
        return None
    return next((words for pattern, words in _BY_MEANING.items() if re.fullmatch(pattern, key)), None)


def _by_spelling(key: str) -> str | None:
    candidates = {each: f"partner_access_{each}" for each in ROLE} | {each: f"partner_{each}" for each in KEYS}
    meant = text.nearest(key, candidates, cutoff=0.8)
    return meant and f"Did you mean {candidates[meant]}?"
