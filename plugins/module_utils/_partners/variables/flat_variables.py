"""One partner from flat partner_* variables, as a survey or -e gives them."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from ..._errors import InputError
from ..._values import text, times
from ..spec import partner_spec
from ..spec.intents import Action
from ..spec.partner_spec import ABSENT, KEYS, PartnerSpec

EXTEND_GRACE = "partner_extend_grace"
_NO_KEYS = ("partner_id", EXTEND_GRACE)


def read(variables: Mapping[str, Any], action: Action) -> PartnerSpec | None:
    """Return None if the variables name no partner. An empty answer counts as no answer."""
    written = {name.removeprefix("partner_"): value for name, value in variables.items() if name not in _NO_KEYS}
    _check_near_misses(written.keys() - KEYS.keys())
    answers = {key: value for key, value in written.items() if key in KEYS and not text.is_blank(value)}
    if not answers and written.keys().isdisjoint({"name", "token_id"}):
        return None
    if "name" not in answers:
        raise InputError(
            "partner_name is missing or empty, so name the partner, or give the id of its token as partner_token_id. "
            "To set a key for a whole list, use partner_access_defaults.",
            "empty",
        )
    _check_used(answers, action)
    if action is Action.ROTATE:
        # Naming one partner asks for a rotation, whatever schedule its spec has.
        answers = {"rotate_after": "now"} | answers
    return partner_spec.read(answers)


def extension(variables: Mapping[str, Any], action: Action) -> str | None:
    """Return partner_extend_grace. It is no key of a spec, because a list would extend the grace at every run."""
    value = variables.get(EXTEND_GRACE)
    if text.is_blank(value):
        return None
    rivals = [
        name
        for name in ("partner_grace", "partner_rotate_after", "partner_expiry")
        if not text.is_blank(variables.get(name))
    ]
    if action is not Action.ROTATE or rivals or text.is_blank(variables.get("partner_name")):
        raise InputError(
            f"{EXTEND_GRACE} is for the playbook rotate, with partner_name, and without a grace or an expiry. "
            "Nothing was changed.",
            "unused_variable",
        )
    times.duration(value, EXTEND_GRACE)
    return str(value)


def _check_near_misses(others: Collection[str]) -> None:
    """Other partner_* variables may be the user's own. But a mistyped name would make a run act on a whole list."""
    for key in sorted(others):
        if meant := text.nearest(key, KEYS, cutoff=0.75) or text.nearest(key, ["name"], cutoff=0.6):
            raise InputError(f'The variable partner_{key} is unknown. Did you mean "partner_{meant}"?', "unknown_key")


def _check_used(answers: Mapping[str, Any], action: Action) -> None:
    if action is Action.ONBOARD:
        return
    unused = [key for key in answers if action.value not in KEYS[key].also_for]
    if action is Action.OFFBOARD:
        unused += _misleading_in_offboarding(answers)
    if unused:
        raise InputError(
            f"The playbook {action.value} does not use {text.listing(f'partner_{key}' for key in unused)}. "
            "To change or suspend a partner, give that to the playbook onboard. Nothing was changed.",
            "unused_variable",
        )


def _misleading_in_offboarding(answers: Mapping[str, Any]) -> list[str]:
    # Categories only say what release 1.0.0 lent to a user. By themselves they look like taking one category away.
    found = [] if "user_id" in answers else [key for key in ("categories", "level") if key in answers]
    return found if text.fold(answers.get("state", ABSENT)) == ABSENT else [*found, "state"]
