"""What a run is asked to do with each partner, as far as that can be checked without Kaltura."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .._errors import InputError
from .._rules import text
from . import entry as entries
from . import form, surprises
from .entry import Entry
from .sheet import Row
from .yaml_text import joins_entries

_SUSPENDING = ("name", "state", "hold")


@dataclass(frozen=True)
class Ask:
    entry: Entry
    # What was said of a partner that is not defined whole. If it exists, all else stays as it is.
    answers: Entry | None = None
    # What a form said, with or without a list.
    form: Entry | None = None
    # What its own entry in the list says.
    listed: Entry = field(default_factory=Entry)

    @property
    def takes_away(self) -> bool:
        return self.entry.suspends or self.entry.state == "absent"

    def only_taking(self) -> Ask:
        return Ask(Entry(**self.entry.given(*_SUSPENDING))) if self.entry.suspends else self


@dataclass
class Asks:
    """A mistake anywhere stops all giving. Whatever takes access away, and can be read, goes on."""

    action: str
    prefix: str
    by_name: dict[str, Ask] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    is_whole_list: bool = True

    def read(self, rows: list[Row], written_defaults: Any, flat: Mapping[str, Any] | None) -> None:
        if not re.fullmatch(r"[A-Za-z0-9._@-]{0,50}", self.prefix):
            raise InputError(
                f'partner_access_prefix "{self.prefix:.60}" can only hold up to 50 letters, digits and . _ - @.'
            )
        text.check_count(rows, "partner_access_partners")
        answers = self._form(flat or {})
        if answers:
            self.is_whole_list = False
            # With both, the form picks one partner from the list. To stop it, it needs nothing of the list.
            only_stops = answers.suspends and answers.given().keys() <= {*_SUSPENDING, "description"}
            rows = [row for row in rows if _name(row.written).casefold() == answers.name.casefold() and not only_stops]
            written_defaults = {} if only_stops else written_defaults
        elif not rows and flat is not None and not self.problems:
            raise InputError(
                "No partner was given. Set partner_access_partners, as with -e @partners.yml, or partner_name.",
                "missing_option",
            )
        defaults, claims, doubtful = self._defaults(written_defaults), dict[tuple[str, ...], str](), set()
        for number, row in enumerate(rows or ([Row(None)] if answers else []), 1):
            name = _name(row.written) or (answers.name if answers else "")
            try:
                ask = self._ask(row, answers, defaults)
                if name.casefold() in doubtful or self.by_name.setdefault(name.casefold(), ask) is not ask:
                    raise InputError("The name is listed twice. Merge the entries, or rename one.")
                _check_shared(ask.entry, claims)
            except InputError as error:
                self.problems.append(f"{row.place(name, number, error)}: {error}")
                doubtful.add(name.casefold())
                self._salvage(name, row, answers)
        if self.problems and self.action == "offboard" and self.is_whole_list:
            # The mistake may lie in the very words that picked one partner.
            self.by_name.clear()

    def to_act_on(self) -> list[Ask]:
        asks = [ask.only_taking() for ask in self.by_name.values() if ask.takes_away and self.action != "rotate"]
        if self.problems and not asks:
            more = f" And {len(self.problems) - 10} more." if len(self.problems) > 10 else ""
            raise InputError(f"{' '.join(self.problems[:10])}{more} Nothing was changed.", "invalid_partners")
        return asks if self.problems else list(self.by_name.values())

    def _form(self, flat: Mapping[str, Any]) -> Entry | None:
        answers = form.read(flat, self.action)
        # Naming one partner asks for a rotation, whatever schedule its entry has.
        return entries.read(({"rotate_after": "now"} if self.action == "rotate" else {}) | answers) if answers else None

    def _defaults(self, written: Any) -> Entry:
        try:
            defaults = entries.read(written or {})
            if alone := defaults.given("name", "token_id", "hold"):
                raise InputError(f"{text.listing(alone)} belongs to one partner. Move it into that entry.")
        except InputError as error:
            self.problems.append(f"partner_access_defaults: {error}")
            return Entry()
        return defaults

    def _ask(self, row: Row, answers: Entry | None, defaults: Entry) -> Ask:
        if row.problem:
            raise InputError(row.problem)
        is_name = isinstance(row.written, str) and self.action != "onboard"
        is_listed = row.written is not None or answers is None
        own = entries.read({"name": row.written} if is_name else row.written) if is_listed else Entry()
        listed, own = own, answers.over(own) if answers else own
        # The defaults would turn a partial entry that stops a partner into a new definition of its access.
        is_partial = not is_listed or ((own.over(defaults).suspends or own.hold is False) and bool(own.lack))
        stops = is_partial and own.over(defaults).suspends and not own.has_grants and not own.role
        entry = own.over(Entry(**defaults.given("state", *form.HARMLESS_DEFAULTS)) if stops else defaults)
        entry = replace(entry, state="absent") if self.action == "offboard" else entry
        entry.check(self.prefix)
        if entry.state != "absent":
            self.warnings += surprises.of(entry, defaults)
        if self.action != "onboard" or entry.state == "absent":
            return Ask(entry, None, answers, listed)
        if entry.lack and not is_partial:
            raise InputError(entry.lack)
        if is_partial:
            kept = defaults.given(*form.HARMLESS_DEFAULTS) | (defaults.given("state") if is_listed else {})
            return Ask(entry, own.over(Entry(**kept)), answers, listed)
        return Ask(entry, None, answers, listed)

    def _salvage(self, name: str, row: Row, answers: Entry | None) -> None:
        """An entry with a mistake still suspends, which can be undone. It offboards only if a form names it."""
        earlier = self.by_name.pop(name.casefold(), None)
        with contextlib.suppress(InputError):
            # Of two entries that have run together, nobody can tell whose state this is.
            is_readable = isinstance(row.written, Mapping) and not joins_entries(row.problem or "")
            written = row.written if is_readable else {}
            own = entries.read({key: written[key] for key in _SUSPENDING if key in written})
            own = Entry(**answers.over(own).given(*_SUSPENDING)) if answers else own
            own.check(self.prefix)
            if answers and self.action == "offboard":
                self.by_name[name.casefold()] = Ask(replace(own, state="absent"), form=answers)
            elif self.action == "onboard" and (own.suspends or (earlier and earlier.entry.suspends)):
                self.by_name[name.casefold()] = Ask(own) if own.suspends or earlier is None else earlier


def _name(written: Any) -> str:
    name = written.get("name") if isinstance(written, Mapping) else written if isinstance(written, str) else None
    return "" if name is None else text.as_typed(str(name))


def _check_shared(entry: Entry, claims: dict[tuple[str, ...], str]) -> None:
    if entry.token_id and (other := claims.setdefault((entry.token_id,), entry.name)) != entry.name:
        raise InputError(f'The partner "{other}" has the same token_id. A token belongs to one partner, so keep one.')
    for item in entry.categories or []:
        level = item.level or entry.level or "member"
        place = ((entry.user_id or "").casefold(), item.by, item.value.casefold())
        if entry.user_id and entry.state != "absent" and claims.setdefault(place, level) != level:
            raise InputError(f'Another partner gives the user "{entry.user_id}" another level there. Agree on one.')
