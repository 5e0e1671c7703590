"""What a run is asked to do with each partner, as far as that can be checked without Kaltura."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from .._errors import InputError
from .._rules import text
from . import entry as entries
from . import form
from .entry import Entry


@dataclass(frozen=True)
class Ask:
    entry: Entry
    # The name of its own role and user.
    own_name: str
    # A form's answers. For a partner that exists they replace the entry, and what they leave open stays as it is.
    answers: Entry | None = None


def read(partners: Any, defaults: Any, flat: Mapping[str, Any] | None, action: str, prefix: str) -> list[Ask]:
    if not re.fullmatch(r"[A-Za-z0-9._@-]{0,50}", prefix):
        raise InputError(f'partner_access_prefix "{prefix:.60}" can only hold up to 50 letters, digits and . _ - @.')
    if not isinstance(partners, list):
        raise InputError('partner_access_partners must be a list, with "- name:" starting each partner.')
    text.check_count(partners, "partner_access_partners")
    listed = [{"name": item} if isinstance(item, str) and action != "onboard" else item for item in partners]
    if answers := form.read(flat or {}):
        # Naming one partner asks for a rotation, whatever schedule its entry has.
        answers |= {"rotate_after": answers.get("rotate_after", "now")} if action == "rotate" else {}
        # With both, the form picks one partner from the list, and its answers come first.
        listed = [item for item in listed if _name(item).casefold() == _name(answers).casefold()]
    elif not listed and flat is not None:
        raise InputError("No partner was given. Set partner_access_partners, or partner_name.", "missing_option")
    try:
        fallback = entries.read(defaults or {})
    except InputError as error:
        raise InputError(f"partner_access_defaults: {error}", error.code) from None
    asks: dict[str, Ask] = {}
    levels: dict[tuple[str, ...], str] = {}
    problems = []
    for number, written in enumerate(listed or ([answers] if answers else []), 1):
        try:
            ask = _ask(entries.read(answers).over(entries.read(written)), fallback, prefix, action, is_form=not listed)
            if asks.setdefault(ask.entry.name.casefold(), ask) is not ask:
                raise InputError("The name is listed twice. Merge the entries, or rename one.")
            _check_shared_user(ask.entry, levels)
        except InputError as error:
            label = f'"{_name(written):.60}"' if _name(written) else number
            problems.append(f"Partner {label}: {error}")
    if problems:
        more = f" And {len(problems) - 10} more." if len(problems) > 10 else ""
        raise InputError(f"{' '.join(problems[:10])}{more} Nothing was changed.", "invalid_partners")
    return list(asks.values())


def warnings(entry: Entry) -> Iterator[str]:
    subject = f'Partner "{entry.name}"'
    if entry.preset == "upload" and {item.level or entry.level or "member" for item in entry.categories or []} == {
        "member"
    }:
        yield f"{subject} is only a member, and may be unable to publish. Set level: contributor."
    for key, value in entry.given("expiry", "rotate_after", "grace").items():
        if match := re.fullmatch(r"[1-9]\d{0,2}|([1-9]|1[02])(m)", value):
            unit = "minutes" if match[2] else "seconds"
            yield f"{subject}: {key} {match[0]} means {unit}. For days, write as in 90d."


def _name(written: Any) -> str:
    return "" if not isinstance(written, Mapping) or written.get("name") is None else str(written["name"]).strip()


def _ask(own: Entry, defaults: Entry, prefix: str, action: str, *, is_form: bool) -> Ask:
    if own.state == "suspended" and own.given().keys() == {"name", "state"}:
        # This only suspends. The defaults would make it a new definition of access.
        defaults = Entry()
    entry = replace(own.over(defaults), state="absent") if action == "offboard" else own.over(defaults)
    entry.check(prefix)
    if action == "onboard" and entry.state in (None, "present") and not is_form and entry.lack:
        raise InputError(entry.lack)
    answers = own.over(Entry(**defaults.given(*form.HARMLESS_DEFAULTS))) if is_form and action == "onboard" else None
    return Ask(entry, prefix + entry.name, answers)


def _check_shared_user(entry: Entry, levels: dict[tuple[str, ...], str]) -> None:
    for item in entry.categories or []:
        level = item.level or entry.level or "member"
        place = ((entry.user_id or "").casefold(), item.by, item.value.casefold())
        if entry.user_id and entry.state != "absent" and levels.setdefault(place, level) != level:
            raise InputError(f'Another partner gives the user "{entry.user_id}" another level there. Agree on one.')
