"""Partners as the rows of a spreadsheet, whose columns are the keys of a spec."""

from __future__ import annotations

import csv
import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..._errors import InputError
from ..._values import text
from ..spec.partner_spec import KEYS
from ..spec.shapes import FLAG
from .rows import Row
from .yaml_text import MistakeInFile

_HEADINGS = {text.fold(key): key for key in KEYS} | {"id": "token_id", "presets": "preset", "category": "categories"}
_STOPPING = {"state": ("suspended", "absent"), "hold": ("true", "yes", "y", "on", "1")}
_ROWS_SEARCHED_FOR_HEADINGS = 50
# A column whose heading starts with this is for remarks, and is not read.
_REMARKS = "#"
# A spreadsheet writes a flag in its user's language.
_FLAG_WORDS = {
    **dict.fromkeys(text.comma_list("wahr,vrai,verdadero,verdadeiro,vero,waar,sant,sann,sand,tosi"), "true"),
    **dict.fromkeys(text.comma_list("prawda,pravda,igaz,doğru,истина"), "true"),
    **dict.fromkeys(text.comma_list("falsch,faux,falso,onwaar,falskt,usann,falsk,epätosi"), "false"),
    **dict.fromkeys(text.comma_list("fałsz,nepravda,hamis,yanliş,yanlış,ложь"), "false"),  # noqa: RUF001
}
# The keys that take a number, to which a spreadsheet may add decimals.
_NUMERIC = ("expiry", "session_duration", "rotate_after", "grace", "categories")


@dataclass(frozen=True)
class _Headings:
    number: int
    # For each column. None where it has no heading.
    keys: list[str | None]


def read(content: str) -> list[Row]:
    number, separator = _find_headings(content)
    table = _table(content, separator)
    headings = _read_headings(table[number - 1], number)
    for other, cells in enumerate(table, 1):
        _check_not_other_headings(cells, other, headings)
        if other < number and _is_partner(cells, headings):
            raise InputError(f"Row {other} stands above the headings, which are in row {number}. Move them up.")
    # Headings can be repeated, as where two sheets were joined.
    rows = [
        _row(cells, other, headings)
        for other, cells in enumerate(table[number:], number + 1)
        if _keys(cells) != headings.keys
    ]
    rows = [row for row in rows if row.written or row.file_mistake]
    if not rows:
        raise InputError("It has headings, but no partner below them.")
    return rows


def _find_headings(content: str) -> tuple[int, str]:
    """Return the number of the row and the separator that show most known headings."""
    found = [candidate for separator in ",;\t" for candidate in _candidates(content, separator)]
    if not found:
        raise InputError('No row of headings has a column "name". Part the columns with commas, semicolons or tabs.')
    _known, number, separator = min(found)
    return number, separator


def _candidates(content: str, separator: str) -> Iterator[tuple[int, int, str]]:
    first_rows = itertools.islice(_reader(content, separator, strict=False), _ROWS_SEARCHED_FOR_HEADINGS)
    try:
        for number, keys in enumerate(map(_keys, first_rows), 1):
            if "name" in keys:
                yield -sum(map(bool, keys)), number, separator
    except csv.Error:
        return


def _table(content: str, separator: str) -> list[list[str]]:
    table: list[list[str]] = []
    try:
        table.extend(_reader(content, separator, strict=True))
    except csv.Error as error:
        raise InputError(f"Row {len(table) + 1} cannot be read ({error}). Check its quotation marks.") from None
    return table


def _read_headings(cells: list[str], number: int) -> _Headings:
    keys = _keys(cells)
    for heading, key in zip(cells, keys, strict=True):
        if key is None and heading.strip():
            advice = text.suggest(heading, KEYS, f"The columns are: {', '.join(KEYS)}.")
            remarks = f"To keep a column of remarks, start its heading with {_REMARKS}."
            raise InputError(f'Row {number}: the column "{heading:.60}" is unknown. {advice} {remarks}', "unknown_key")
        if key in KEYS and keys.count(key) > 1:
            raise InputError(f"Row {number}: the column {key} stands twice. Keep one.")
    return _Headings(number, keys)


def _check_not_other_headings(cells: list[str], number: int, headings: _Headings) -> None:
    theirs = [key for key in _keys(cells) if key in KEYS]
    if "name" in theirs and len(theirs) > 1 and theirs != [key for key in headings.keys if key in KEYS]:
        raise InputError(f"Rows {number} and {headings.number} have different headings. Keep one row of headings.")


def _is_partner(cells: list[str], headings: _Headings) -> bool:
    """Two cells above the headings pass for a title, unless they stop a partner."""
    columns = len(headings.keys)
    is_bare_name = columns == 1 and len(" ".join(cells).split()) == 1
    pairs = zip(headings.keys, cells, strict=False)
    stops = any(text.fold(_value(key, cell)) in _STOPPING[key] for key, cell in pairs if key in _STOPPING)
    return is_bare_name or stops or sum(bool(cell.strip()) for cell in cells) >= max(2, min(3, columns))


def _row(cells: list[str], number: int, headings: _Headings) -> Row:
    values: dict[str, object] = {}
    file_mistakes = []
    for position, (cell, key) in enumerate(itertools.zip_longest(cells, headings.keys), 1):
        if not text.as_typed(cell or "") or key == _REMARKS:
            continue
        if key:
            values[key] = _value(key, cell.strip())
        else:
            advice = "Name its column, or quote the cell that holds the separator."
            file_mistakes.append(MistakeInFile(f"Cell {position} has no heading. {advice}"))
    if re.fullmatch(r"[45]\d{4}", str(values.get("expiry"))):
        message = f"expiry {values['expiry']} is a spreadsheet's number for a date. Format the column as dates."
        file_mistakes.append(MistakeInFile(message, key="expiry"))
    return Row(values, number, next(iter(file_mistakes), None))


def _reader(content: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(content), delimiter=separator, skipinitialspace=True, strict=strict)


def _keys(cells: list[str]) -> list[str | None]:
    headings = (text.fold(text.as_typed(cell)).removeprefix("partner").rstrip(":*") for cell in cells)
    return [_REMARKS if heading.startswith(_REMARKS) else _HEADINGS.get(heading) for heading in headings]


def _value(key: str, cell: str) -> object:
    """Undo what a spreadsheet does to a value, where that has only one reading."""
    if cell == "[]":
        return []
    if KEYS[key].shape is FLAG:
        return _FLAG_WORDS.get(cell.lower(), cell)
    # Three zeros could be a thousand.
    whole_number = re.fullmatch(r"([0-9]+)[.,]00?", cell) if key in _NUMERIC else None
    return whole_number[1] if whole_number else cell
