"""The partners from a YAML or CSV file, as people and spreadsheets save it. Every value is read as text."""

from __future__ import annotations

import codecs
import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._rules import text
from . import yaml_text
from .entry import READERS

MOST_BYTES = 5_000_000
# Two cells above the headings pass for a title, unless they stop a partner.
_STOPPING = {"state": ("suspended", "absent"), "hold": ("true", "yes", "y", "on", "1")}
_BY_HEADING = {text.fold(key): key for key in READERS} | {
    "id": "token_id",
    "presets": "preset",
    "category": "categories",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"\x1f\x8b": "compressed",
}


@dataclass(frozen=True)
class Row:
    """One partner as it was written."""

    written: Any
    # Its row in a spreadsheet.
    number: int | None = None
    problem: str | None = None

    def place(self, name: str, position: int, error: InputError) -> str:
        partner = f'"{name:.60}"' if name else position
        if self.number is None:
            return f"Partner {partner}"
        words = [error.details.get("key"), *re.findall(r"\w+", str(error))[:3]]
        column = next((f", column {word}" for word in words if word in READERS), "")
        return f"Row {self.number}{column}" + (f" ({partner})" if name else "")


def read(name: str) -> tuple[list[Row], dict[str, Any]]:
    """Return the file's partners, and its defaults."""
    path = Path(name)
    try:
        with path.open("rb") as file:
            content = _decoded(file.read(MOST_BYTES + 1))
        if path.suffix.lower() in (".yml", ".yaml", ".json"):
            return _from_yaml(content)
        return _from_csv(content), {}
    except OSError as error:
        raise InputError(f'partner_access_file "{name}" cannot be read: {error.strerror}. Check the path.') from None
    except InputError as error:
        raise InputError(f"{path.name}: {error}", error.code) from None


def _decoded(data: bytes) -> str:
    if len(data) > MOST_BYTES:
        raise InputError(f"It is larger than {MOST_BYTES // 10**6} MB. Split it.", "too_long")
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"It is {kind}, not text. Save it as CSV.")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-le" if data[0] else "utf-16-be"]
    else:
        encodings = ["utf-8"] if data.startswith(codecs.BOM_UTF8) else ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            content = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a")
        except UnicodeDecodeError:
            continue
        if "\0" not in content:
            return re.sub(r"\r+\n|\r", "\n", content)
    raise InputError("It is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")


def _from_yaml(content: str) -> tuple[list[Row], dict[str, Any]]:
    document = yaml_text.load(content)
    document = {"partner_access_partners": document} if isinstance(document, list) else document
    if not isinstance(document, dict) or not isinstance(document.get("partner_access_partners"), list):
        raise InputError('It holds no list of partners. Start each with "- name:".')
    for key in document.keys() - {"partner_access_partners", "partner_access_defaults"}:
        place = "Indent it under its partner." if key in READERS else "Give other settings with -e."
        raise InputError(f'"{key}" is neither partner_access_partners nor partner_access_defaults. {place}')
    doubts = {doubt.name: doubt.message for doubt in yaml_text.doubts(content, is_text=True) if doubt.is_grave}
    if problem := doubts.get(None) or yaml_text.ends_all(content):
        raise InputError(problem)
    rows = [
        Row(item, problem=doubts.get(str(item.get("name"))) if isinstance(item, dict) else None)
        for item in document["partner_access_partners"]
    ]
    return rows, document.get("partner_access_defaults") or {}


def _from_csv(content: str) -> list[Row]:
    table, start = _table(content)
    keys = [_key(heading) for heading in table[start]]
    for heading, key in zip(table[start], keys, strict=True):
        if key is None and heading.strip():
            advice = text.suggest(heading, READERS, f"The columns are: {', '.join(READERS)}.")
            raise InputError(f'Row {start + 1}: the column "{heading:.60}" is unknown. {advice}', "unknown_key")
        if key and keys.count(key) > 1:
            raise InputError(f"Row {start + 1}: the column {key} stands twice. Keep one.")
    for number, cells in enumerate(table, 1):
        theirs, filled_cells = [_key(cell) for cell in cells], sum(bool(cell.strip()) for cell in cells)
        if "name" in theirs and sum(map(bool, theirs)) > 1 and [*filter(None, theirs)] != [*filter(None, keys)]:
            raise InputError(f"Rows {number} and {start + 1} have different headings. Keep one row of headings.")
        is_name = len(keys) == 1 and len(" ".join(cells).split()) == 1
        stops = any(text.fold(cell) in _STOPPING.get(key or "", ()) for key, cell in zip(keys, cells, strict=False))
        if number <= start and (is_name or stops or filled_cells >= max(2, min(3, len(keys)))):
            raise InputError(f"Row {number} stands above the headings, which are in row {start + 1}. Move them up.")
    rows = []
    for number, cells in enumerate(table[start + 1 :], start + 2):
        filled = {position: cell.strip() for position, cell in enumerate(cells) if text.as_typed(cell)}
        # A heading can be repeated, as where two sheets were joined.
        if not filled or [_key(cell) for cell in cells] == keys:
            continue
        values = {
            key: [] if cell == "[]" else cell
            for position, cell in filled.items()
            if position < len(keys) and (key := keys[position])
        }
        stray = [position + 1 for position in filled if position >= len(keys) or not keys[position]]
        problem = None
        if stray:
            problem = f"Cell {stray[0]} has no heading. Name its column, or quote the cell that holds the separator."
        elif re.fullmatch(r"[45]\d{4}", str(values.get("expiry"))):
            problem = f"expiry {values['expiry']} is a spreadsheet's number for a date. Format the column as dates."
        rows.append(Row(values, number, problem))
    if not rows:
        raise InputError("It has headings, but no partner below them.")
    return rows


def _table(content: str) -> tuple[list[list[str]], int]:
    """Return the rows and the position of the headings, under the separator that shows most known headings."""
    found: list[tuple[int, int, str]] = []
    for separator in ",;\t":
        try:
            for position, cells in zip(range(50), _reader(content, separator, strict=False), strict=False):
                keys = [_key(cell) for cell in cells]
                if "name" in keys:
                    found.append((-sum(map(bool, keys)), position, separator))
        except csv.Error:
            continue
    if not found:
        raise InputError('No row of headings has a column "name". Part the columns with commas, semicolons or tabs.')
    _known, start, separator = min(found)
    table: list[list[str]] = []
    try:
        table.extend(_reader(content, separator, strict=True))
    except csv.Error as error:
        raise InputError(f"Row {len(table) + 1} cannot be read ({error}). Check its quotation marks.") from None
    return table, start


def _reader(content: str, separator: str, *, strict: bool) -> Any:
    return csv.reader(io.StringIO(content), delimiter=separator, skipinitialspace=True, strict=strict)


def _key(heading: str) -> str | None:
    return _BY_HEADING.get(text.fold(text.as_typed(heading)).removeprefix("partner").rstrip(":*"))
