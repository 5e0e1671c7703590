"""The role's first step: check everything that can be checked without Kaltura, and start the run's state."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping
from typing import Any

from .._errors import InputError
from .._resources.run import Run
from .._rules import text
from .._wire import settings
from . import entries, files, form

ACTIONS = ("onboard", "rotate", "offboard")
_OWN = ("partners", "defaults", "form", "action", "prefix", "credentials_dir", "deliver_tasks", "results", "delivery")
_VARIABLES = (*_OWN, *settings.OPTIONS)


def make(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    action, prefix = params["purpose"], params["prefix"].strip()
    if not re.fullmatch(r"[A-Za-z0-9._@-]{0,50}", prefix):
        raise InputError(f'partner_access_prefix "{prefix:.60}" can only hold up to 50 letters, digits and . _ - @.')
    written = _decoded(params["written"])
    _check_variables(written.get("variables", []))
    listed = _listed(written["partners"], action)
    answers = form.read(_decoded(written["form"]) or {})
    from_form = False
    if answers:
        if action == "rotate":
            # Naming one partner asks for a rotation, whatever schedule its entry has.
            answers.setdefault("rotate_after", "now")
        # With both, the form picks one partner from the list, and its answers come first.
        name = str(answers["name"]).strip().casefold()
        chosen = [entry for entry in listed if str(entry.get("name")).strip().casefold() == name]
        listed = [entries.merged(entry, answers) for entry in chosen] or [answers]
        from_form = not chosen
    if not listed and written["form"] is not None:
        raise InputError("No partner was given. Set partner_access_partners, or partner_name.", "missing_option")
    try:
        defaults = entries.read(written["defaults"] or {})
    except InputError as error:
        raise InputError(f"partner_access_defaults: {error}", error.code) from None
    partners = _partners(listed, defaults, prefix, action, from_form=from_form)
    for partner in partners:
        run.warn(*_warnings(partner["entry"]) if action == "onboard" else ())
    if params["credentials_dir"]:
        files.check_writable(params["credentials_dir"])
    endpoint = run.account.endpoint
    state = {
        "action": action,
        "check_mode": run.check_mode,
        "service_url": endpoint.url,
        "partner_id": endpoint.partner_id,
        "credentials_dir": params["credentials_dir"],
        "deliver_tasks": _tasks_file(params["deliver_tasks"], params["search_path"]),
        "partners": partners,
    }
    return {"state": state}


def _decoded(value: Any) -> Any:
    """The role passes JSON, because older cores turn a structure that holds a date into text."""
    try:
        return json.loads(value) if isinstance(value, str) else value
    except ValueError:
        raise InputError("partner_access_form must be a mapping of partner_* variables.") from None


def _check_variables(names: list[str]) -> None:
    """A variable that is ignored for a typo could be the one that restricts."""
    for name in names:
        if name == "_raw_params":
            raise InputError(
                "Part of an -e argument was lost: key=value ends at the first space, and a file needs an @. "
                """Write -e @partners.yml, or JSON such as -e '{"partner_categories": "A > B"}'."""
            )
        key = name.removeprefix("partner_access_")
        if key not in _VARIABLES and (meant := text.nearest(key, _VARIABLES, cutoff=0.8)):
            raise InputError(f'The variable {name} is unknown. Did you mean "partner_access_{meant}"?', "unknown_key")


def _listed(partners: Any, action: str) -> list[dict[str, Any]]:
    if not isinstance(partners, list):
        raise InputError('partner_access_partners must be a list, with "- name:" starting each partner.')
    text.check_count(partners, "partner_access_partners")
    partners = [{"name": entry} if isinstance(entry, str) and action != "onboard" else entry for entry in partners]
    for number, entry in enumerate(partners, 1):
        if not isinstance(entry, dict):
            raise InputError(f'Partner {number} is {entry!r:.60}, not a mapping. Start it with "- name:".')
    return list(partners)


def _partners(
    listed: list[dict[str, Any]], defaults: dict[str, Any], prefix: str, action: str, *, from_form: bool
) -> list[dict[str, Any]]:
    partners: dict[str, dict[str, Any]] = {}
    levels: dict[tuple[str, ...], str] = {}
    problems = []
    for number, written in enumerate(listed, 1):
        try:
            partner = _partner(entries.read(written), defaults, prefix, action, from_form=from_form)
            if partners.setdefault(partner["name"].casefold(), partner) is not partner:
                raise InputError("The name is listed twice. Merge the entries, or rename one.")
            _check_shared_user(partner["entry"], levels)
        except InputError as error:
            label = number if text.is_blank(written.get("name")) else f'"{written["name"]!s:.60}"'
            problems.append(f"Partner {label}: {error}")
    if problems:
        more = f" And {len(problems) - 10} more." if len(problems) > 10 else ""
        raise InputError(f"{' '.join(problems[:10])}{more} Nothing was changed.", "invalid_partners")
    return list(partners.values())


def _partner(
    own: dict[str, Any], defaults: dict[str, Any], prefix: str, action: str, *, from_form: bool
) -> dict[str, Any]:
    if own.get("state") == "suspended" and set(own) == {"name", "state"}:
        # This only suspends. The defaults would make it a new definition of access.
        defaults = {}
    entry = entries.checked(entries.merged(defaults, own), prefix)
    if action == "offboard":
        entry["state"] = "absent"
    is_definition = action == "onboard" and entry.get("state", "present") == "present" and not from_form
    if is_definition and (problem := entries.incomplete(entry)):
        raise InputError(problem)
    harmless = {key: defaults[key] for key in form.HARMLESS_DEFAULTS if key in defaults}
    answers = entries.checked(harmless | own, prefix) if from_form and action == "onboard" else None
    return {"name": entry["name"], "own_name": prefix + entry["name"], "entry": entry, "answers": answers}


def _check_shared_user(entry: Mapping[str, Any], levels: dict[tuple[str, ...], str]) -> None:
    for category in entry.get("categories", []) if "user_id" in entry and entry.get("state") != "absent" else []:
        place = (value.casefold() for key, value in category.items() if key != "level")
        if levels.setdefault((entry["user_id"].casefold(), *place), category["level"]) != category["level"]:
            raise InputError(f'Another partner gives the user "{entry["user_id"]}" another level there. Agree on one.')


def _warnings(entry: Mapping[str, Any]) -> Iterator[str]:
    subject = f'Partner "{entry["name"]}"'
    if entry.get("preset") == "upload" and {category["level"] for category in entry.get("categories", [])} == {
        "member"
    }:
        yield f"{subject} is only a member, and may be unable to publish. Set level: contributor."
    for key in ("expiry", "rotate_after", "grace"):
        if match := re.fullmatch(r"[1-9]\d{0,2}|([1-9]|1[02])(m)", entry.get(key, "")):
            unit = "minutes" if match[2] else "seconds"
            yield f"{subject}: {key} {match[0]} means {unit}. For days, write as in 90d."


def _tasks_file(name: str, search_path: list[str]) -> str:
    if not name:
        return ""
    candidates = [os.path.join(directory, os.path.expanduser(name)) for directory in search_path]
    if found := next(filter(os.path.isfile, candidates), None):
        return found
    raise InputError(
        f"partner_access_deliver_tasks was not found at {text.listing(dict.fromkeys(candidates))}. Correct it."
    )
