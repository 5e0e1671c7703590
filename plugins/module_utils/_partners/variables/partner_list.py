"""From the list, the defaults and a form to one intent for each partner.

A mistake anywhere stops all giving. Whatever takes access away, and can be read, goes on.
"""

from __future__ import annotations

import contextlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..._errors import InputError, about
from ..._values import text
from ..._values.names import Name
from ..list_files.rows import Row
from ..spec import intents, partner_spec, spec_checks
from ..spec.hints import hints_for
from ..spec.intents import STOPPING, Action, Intent, Offboard, Origin, Suspend
from ..spec.partner_spec import ABSENT, PartnerSpec, keys_where

MOST_PROBLEMS = 10


@dataclass
class Partners:
    action: Action
    prefix: str
    # The form, if it picks one partner.
    survey_answers: PartnerSpec | None = None
    extend_grace: str | None = None
    # The token by which the form picked it, which may be a predecessor or gone.
    picked_id: str | None = None
    intents: dict[Name, Intent] = field(default_factory=dict)
    # Each readable spec, with its defaults.
    specs: dict[Name, PartnerSpec] = field(default_factory=dict)
    # What the list says to stop, and this run does not: a form picked another partner, or it only rotates.
    passed_over: list[Suspend | Offboard] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _taken: spec_checks.ValuesInUse = field(default_factory=spec_checks.ValuesInUse)
    _doubtful: set[Name] = field(default_factory=set)

    def read(self, rows: Sequence[Row], written_defaults: Any) -> None:
        self.passed_over = [
            stop for row in rows if self._passes_over(row) and (stop := _stop_in(row, written_defaults))
        ]
        if (
            self.survey_answers
            and self.survey_answers.suspends
            and self.survey_answers.given().keys() <= {*STOPPING, "description", "token_id"}
        ):
            # To stop a partner, a form needs nothing of the list, and so no mistake there can hold it up.
            rows, written_defaults = [], {}
        defaults = self._defaults(written_defaults)
        for position, row in enumerate(self._picked(rows), 1):
            self._read_row(row, position, defaults)
        if self.problems and self.action is Action.OFFBOARD and not self.survey_answers:
            # The mistake may lie in the very words that picked one partner.
            self.intents.clear()

    def to_act_on(self) -> list[Intent]:
        if not self.problems:
            return list(self.intents.values())
        if stops := [stop for intent in self.intents.values() if (stop := intents.only_stopping(intent))]:
            return list(stops)
        more = f" And {len(self.problems) - MOST_PROBLEMS} more." if len(self.problems) > MOST_PROBLEMS else ""
        raise InputError(f"{' '.join(self.problems[:MOST_PROBLEMS])}{more} Nothing was changed.", "invalid_partners")

    def ends(self, name: Name) -> bool:
        return isinstance(self.intents.get(name), Offboard)

    def _passes_over(self, row: Row) -> bool:
        return row.name != Name(self.survey_answers.name) if self.survey_answers else self.action is Action.ROTATE

    def _picked(self, rows: Sequence[Row]) -> Sequence[Row]:
        if self.survey_answers is None:
            return rows
        return [row for row in rows if row.name == Name(self.survey_answers.name)] or [Row(None)]

    def _defaults(self, written: Any) -> PartnerSpec:
        try:
            defaults = partner_spec.read(written or {})
            if alone := defaults.given(*keys_where(lambda key: not key.shared)):
                raise InputError(f"{text.listing(alone)} belongs to one partner. Move it into that entry.")
        except InputError as error:
            self.problems.append(f"partner_access_defaults: {error}")
            return PartnerSpec()
        return defaults

    def _read_row(self, row: Row, position: int, defaults: PartnerSpec) -> None:
        name = Name(self.survey_answers.name) if self.survey_answers and not row.name.text else row.name
        try:
            self._add(name, Origin(self.survey_answers, self._listed(row)), defaults)
        except InputError as error:
            self.problems.append(f"{row.place(name, position, error)}: {error}")
            self._doubtful.add(name)
            self._salvage(name, row)

    def _listed(self, row: Row) -> PartnerSpec | None:
        if row.file_mistake:
            raise InputError(row.file_mistake.message, key=row.file_mistake.key)
        if row.written is None and self.survey_answers:
            return None
        is_bare_name = isinstance(row.written, str) and self.action is not Action.ONBOARD
        return partner_spec.read({"name": row.written} if is_bare_name else row.written)

    def _add(self, name: Name, origin: Origin, defaults: PartnerSpec) -> None:
        spec = intents.with_defaults(self.action, origin, defaults)
        spec_checks.check(spec, self.prefix)
        if spec.state != ABSENT:
            self.warnings += hints_for(spec, defaults)
        intent = intents.decide(self.action, origin, defaults, self.extend_grace)
        with about("name"):
            if name in self._doubtful or name in self.intents:
                raise InputError("The name is listed twice. Merge the entries, or rename one.")
        self.intents[name], self.specs[name] = intent, spec
        self._taken.add(spec)

    def _salvage(self, name: Name, row: Row) -> None:
        """A spec with a mistake still suspends, which can be undone. It offboards only if a form names it."""
        earlier = self.intents.pop(name, None)
        with contextlib.suppress(InputError):
            own = Origin(self.survey_answers, _stopping_keys(row)).own.only(*STOPPING)
            spec_checks.check(own, self.prefix)
            if self.survey_answers and self.action is Action.OFFBOARD:
                self.intents[name] = Offboard(Name(own.name), origin=Origin(self.survey_answers))
            elif self.action is Action.ONBOARD and own.suspends:
                self.intents[name] = Suspend(Name(own.name), own.hold)
            elif earlier and isinstance(intents.only_stopping(earlier), Suspend):
                self.intents[name] = earlier


def _stopping_keys(row: Row) -> PartnerSpec:
    # Of two entries that have run together, nobody can tell whose state this is.
    if not isinstance(row.written, Mapping) or (row.file_mistake and row.file_mistake.joins_partners):
        return PartnerSpec()
    return partner_spec.read({key: row.written[key] for key in STOPPING if key in row.written})


def _stop_in(row: Row, written_defaults: Any) -> Suspend | Offboard | None:
    """Return how a row stops its partner, whatever else is wrong with it."""
    with contextlib.suppress(InputError):
        own = _stopping_keys(row)
        own = replace(own, state=own.state or _stopping_keys(Row(written_defaults)).state)
        if own.name and own.state == ABSENT:
            return Offboard(row.name)
        if own.name and own.suspends:
            return Suspend(row.name, own.hold)
    return None
