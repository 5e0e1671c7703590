"""One partner from flat variables, as a survey sends them."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from .._errors import InputError
from .._rules import categories, presets, text
from .._rules.token import Token
from .entry import READERS, Entry

# Defaults that cannot widen access, and so also fill a form for a partner that exists.
HARMLESS_DEFAULTS = ("rotate_after", "grace", "public_key", "accept")
# The answers that rotating and offboarding use.
_USED = {
    "rotate": ("name", "rotate_after", "grace", "expiry", "public_key", "allow_unrestricted"),
    "offboard": ("name", "state", "force", "user_id", "role", "token_id", "categories", "level"),
}


def read(variables: Mapping[str, Any], action: str) -> dict[str, Any]:
    """Turn flat partner_* variables into an entry. An empty answer counts as no answer."""
    answers = {name.removeprefix("partner_"): value for name, value in variables.items() if name != "partner_id"}
    for key in sorted(answers.keys() - READERS.keys()):
        # Other partner_* variables may be the user's own. But a mistyped name would make a run act on a whole list.
        if meant := text.nearest(key, READERS, cutoff=0.75) or text.nearest(key, ["name"], cutoff=0.6):
            raise InputError(f'The variable partner_{key} is unknown. Did you mean "partner_{meant}"?', "unknown_key")
    form = {key: value for key, value in answers.items() if key in READERS and not text.is_blank(value)}
    if (form or "name" in answers) and "name" not in form:
        raise InputError(
            "partner_name is missing or empty, so name the partner. "
            "To set a key for a whole list, use partner_access_defaults.",
            "empty",
        )
    unused = [key for key in form if key not in _USED.get(action, form)]
    if action == "offboard" and "user_id" not in form:
        # They only say what release 1.0.0 lent. By themselves they look like taking one category away.
        unused += [key for key in ("categories", "level") if key in form]
    if action == "offboard" and text.fold(form.get("state", "absent")) != "absent":
        unused.append("state")
    if unused:
        raise InputError(
            f"The playbook {action} does not use {text.listing(f'partner_{key}' for key in unused)}. "
            "To change or suspend a partner, give that to the playbook onboard. Nothing was changed.",
            "unused_variable",
        )
    return form


def completed(answers: Entry, token: Token, own_name: str, actions: Collection[str]) -> Entry:
    """Fill a form's empty answers with the access that the partner has now, whose role allows these actions."""
    line, regrants = token.line, answers.has_grants or answers.role is not None
    # What came with a preset stays for as long as the grants do.
    had = presets.combined(presets.within(actions))
    brought = [part for part in line.rest if part in ("edit:*", *had.privileges)]
    is_isolated = categories.is_own_context(line.context)
    parts = {
        "role": not regrants and not line.role,
        "user_id": not token.user_id,
        "session_type": not token.session_type,
    }
    entry = answers.over(
        Entry(
            role=line.role or None,
            user_id=None if (token.user_id or "").casefold() == own_name.casefold() else token.user_id,
            list_all=line.list_all,
            allowed_ips=list(line.allowed_ips),
            privileges=[part for part in line.rest if part not in brought],
            session_type=None if regrants and (had.is_admin or token.session_type == "user") else token.session_type,
            leave_open=[part for part, is_open in parts.items() if is_open and not answers.given(part)],
        )
    )
    if not answers.given("entitlements", "privacy_context") and (is_isolated or answers.categories is None):
        entry = replace(entry, entitlements=categories.ISOLATED if is_isolated else line.entitlements)
    if entry.is_enforced and not answers.given("categories", "privacy_context") and not is_isolated:
        entry = replace(entry, privacy_context=line.context or None)
    return entry if regrants else replace(entry, privileges=[*(entry.privileges or []), *brought])
