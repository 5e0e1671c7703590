"""One partner as it stands in a list or a spreadsheet, before it is read."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..._errors import InputError
from ..._values import text
from ..._values.names import Name
from .yaml_text import MistakeInFile


@dataclass(frozen=True)
class Row:
    written: Any
    # Its row in a spreadsheet.
    number: int | None = None
    # A mistake that shows in the file's text, and not in the values.
    file_mistake: MistakeInFile | None = None

    @property
    def name(self) -> Name:
        name = self.written.get("name") if isinstance(self.written, Mapping) else self.written
        return Name("" if name is None or isinstance(name, list) else text.as_typed(str(name)))

    def place(self, name: Name, position: int, error: InputError) -> str:
        """Say where a mistake is, as the start of its message."""
        partner = f'"{name.text:.60}"' if name.text else position
        if self.number is None:
            return f"Partner {partner}"
        column = f", column {error.key}" if error.key else ""
        return f"Row {self.number}{column} ({partner})" if name.text else f"Row {self.number}{column}"


def of_list(items: Iterable[Any], file_mistakes: Iterable[MistakeInFile]) -> list[Row]:
    by_partner = {file_mistake.partner: file_mistake for file_mistake in file_mistakes}
    return [
        Row(item, file_mistake=by_partner.get(str(item.get("name"))) if isinstance(item, dict) else None)
        for item in items
    ]
