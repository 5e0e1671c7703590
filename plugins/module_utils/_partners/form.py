"""One partner from flat variables, as a survey sends them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .._errors import InputError
from .._rules import text
from .._rules.token import Token
from .entry import READERS, Entry

# Defaults that cannot widen access, and so also fill a form for a partner that exists.
HARMLESS_DEFAULTS = ("rotate_after", "grace", "public_key")


def read(variables: Mapping[str, Any]) -> dict[str, Any]:
    """Turn flat partner_* variables into an entry. An empty answer counts as no answer."""
    answers = {name.removeprefix("partner_"): value for name, value in variables.items() if name != "partner_id"}
    for key in sorted(answers.keys() - READERS.keys()):
        # Other partner_* variables may be the user's own. But a mistyped name would make a run act on a whole list.
        if meant := text.nearest(key, READERS, cutoff=0.75) or text.nearest(key, ["name"], cutoff=0.6):
            raise InputError(f'The variable partner_{key} is unknown. Did you mean "partner_{meant}"?', "unknown_key")
    form = {key: value for key, value in answers.items() if key in READERS and not text.is_blank(value)}
    if (form or "name" in answers) and "name" not in form:
        raise InputError(
            "partner_name is missing or empty. Give it, or for a whole list use partner_access_defaults.", "empty"
        )
    return form


def completed(answers: Entry, token: Token, own_name: str) -> Entry:
    """Fill a form's empty answers with the access that the partner has now."""
    line, regrants = token.line, answers.has_grants or answers.role is not None
    places = answers.given("categories", "entitlements", "privacy_context")
    entry = answers.over(
        Entry(
            state="suspended" if token.is_disabled else "present",
            role=line.role or None,
            user_id=None if (token.user_id or "").casefold() == own_name.casefold() else token.user_id,
            entitlements=None if places else line.entitlements,
            list_all=line.list_all,
            allowed_ips=list(line.allowed_ips),
            privileges=[part for part in line.rest if part != "edit:*"],
        )
    )
    if entry.is_enforced and not answers.given("categories", "privacy_context"):
        entry = replace(entry, privacy_context=line.context or None)
    # It comes from the preset, so it stays for as long as the grants do.
    if not regrants and "edit:*" in line.rest:
        entry = replace(entry, privileges=[*(entry.privileges or []), "edit:*"])
    return entry
