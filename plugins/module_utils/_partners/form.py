"""One partner from flat variables, as a survey sends them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._errors import InputError
from .._rules import privileges, text
from . import entries

# Defaults that cannot widen access, and so also fill a form for a partner that exists.
HARMLESS_DEFAULTS = ("rotate_after", "grace", "public_key")


def read(variables: Mapping[str, Any]) -> dict[str, Any]:
    """Turn flat partner_* variables into an entry. An empty answer counts as no answer."""
    answers = {name.removeprefix("partner_"): value for name, value in variables.items() if name != "partner_id"}
    for key in sorted(answers.keys() - entries.READERS.keys()):
        # Other partner_* variables may be the user's own. But a mistyped name would make a run act on a whole list.
        if meant := text.nearest(key, entries.READERS, cutoff=0.75) or text.nearest(key, ["name"], cutoff=0.6):
            raise InputError(f'The variable partner_{key} is unknown. Did you mean "partner_{meant}"?', "unknown_key")
    form = {key: value for key, value in answers.items() if key in entries.READERS and not text.is_blank(value)}
    if (form or "name" in answers) and "name" not in form:
        raise InputError(
            "partner_name is missing or empty. Give it, or for a whole list use partner_access_defaults.", "empty"
        )
    return form


def completed(answers: Mapping[str, Any], token: Mapping[str, Any], own_name: str) -> dict[str, Any]:
    """Fill a form's empty answers with the access that the partner has now."""
    regrants = entries.has_grants(answers) or "role" in answers
    entry = {
        "state": "suspended" if token["disabled"] else "present",
        "list_all": token["list_all"],
        "allowed_ips": token["allowed_ips"],
        "privileges": [part for part in token["other_privileges"] if part != "edit:*"],
    }
    if not regrants and token["role"]:
        entry["role"] = token["role"]
    if token["user_id"] and token["user_id"].casefold() != own_name.casefold():
        entry["user_id"] = token["user_id"]
    if not {"categories", "entitlements", "privacy_context"} & set(answers):
        entry["entitlements"] = token["entitlements"]
    entry |= answers
    is_enforced = entry.get("entitlements", privileges.ENFORCED) == privileges.ENFORCED
    if is_enforced and "categories" not in answers and token["privacy_context"]:
        entry.setdefault("privacy_context", token["privacy_context"])
    # It comes from the preset, so it stays for as long as the grants do.
    if not regrants and "edit:*" in token["other_privileges"]:
        entry["privileges"] = [*entry["privileges"], "edit:*"]
    return entry
