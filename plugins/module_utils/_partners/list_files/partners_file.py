"""A YAML or CSV file of partners, as people and spreadsheets save it. Every value is read as text."""

from __future__ import annotations

import codecs
import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..._errors import InputError
from ..._files import NO_VAULT, VAULT_ADVICE, Vault, opened
from ..spec.partner_spec import KEYS
from . import rows, spreadsheet, yaml_text
from .rows import Row

MOST_BYTES = 5_000_000
_GUESS = "cp1252"
_PARTNERS, _DEFAULTS, _ACCOUNT = _TOP_KEYS = (
    "partner_access_partners",
    "partner_access_defaults",
    "partner_access_account",
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"\x1f\x8b": "compressed",
}


@dataclass(frozen=True)
class PartnersFile:
    rows: list[Row] = field(default_factory=list)
    defaults: Any = field(default_factory=dict)
    # Its partner_access_account as written, if it has that line.
    accounts: list[Any] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def defaults_over(self, others: Any) -> Any:
        """Whichever is no mapping is passed on, to be refused."""
        for each in (self.defaults, others):
            if not isinstance(each, dict):
                return each
        return others | self.defaults


def read(name: str, vault: Vault = NO_VAULT) -> PartnersFile:
    path = Path(name)
    try:
        with path.open("rb") as file:
            content, encoding = _decoded(file.read(MOST_BYTES + 1), vault)
        is_yaml = path.suffix.lower() in (".yml", ".yaml", ".json")
        found = _from_yaml(content) if is_yaml else PartnersFile(spreadsheet.read(content))
        return replace(found, warnings=[_guessed(path.name, content)] if encoding == _GUESS else [])
    except OSError as error:
        raise InputError(f'partner_access_file "{name}" cannot be read: {error.strerror}. Check the path.') from None
    except InputError as error:
        raise InputError(f"{path.name}: {error}", error.code) from None


def _guessed(file_name: str, content: str) -> str:
    """Nothing in a file tells one of the older encodings from another."""
    first = next(word for word in re.split(r'[ \t\n,;"]+', content) if not word.isascii())
    return (
        f'{file_name} is not UTF-8, so its encoding is a guess: read as Windows-1252, it has "{first:.60}". '
        'If that is misspelt, save the file as UTF-8. In Excel, that is the type "CSV UTF-8".'
    )


def _decoded(stored: bytes, vault: Vault) -> tuple[str, str]:
    """Return the text, and its encoding."""
    if len(stored) > MOST_BYTES:
        raise InputError(f"It is larger than {MOST_BYTES // 10**6} MB. Split it.", "too_long")
    data = opened(stored, vault)
    if data is None:
        raise InputError(f"It is encrypted, and this run cannot open it. {VAULT_ADVICE}", "encrypted_file")
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"It is {kind}, not text. Save it as CSV.")
    for encoding in _likely_encodings(data):
        try:
            content = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a")
        except UnicodeDecodeError:
            continue
        if "\0" not in content:
            return re.sub(r"\r+\n|\r", "\n", content), encoding
    raise InputError("It is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")


def _likely_encodings(data: bytes) -> list[str]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    if b"\0" in data[:2]:
        return ["utf-16-le" if data[0] else "utf-16-be"]
    return ["utf-8"] if data.startswith(codecs.BOM_UTF8) else ["utf-8", _GUESS]


def _from_yaml(content: str) -> PartnersFile:
    document = _document(content)
    file_mistakes = [
        file_mistake for file_mistake in yaml_text.file_mistakes(content, is_text=True) if file_mistake.is_grave
    ]
    for file_mistake in file_mistakes:
        if file_mistake.partner is None:
            raise InputError(file_mistake.message)
    if refusal := yaml_text.ends_all(content):
        raise InputError(refusal)
    accounts = [document[_ACCOUNT] or ""] if _ACCOUNT in document else []
    return PartnersFile(rows.of_list(document[_PARTNERS], file_mistakes), document.get(_DEFAULTS) or {}, accounts)


def _document(content: str) -> dict[str, Any]:
    document = yaml_text.load(content)
    if isinstance(document, list):
        return {_PARTNERS: document}
    if not isinstance(document, dict) or not isinstance(document.get(_PARTNERS), list):
        raise InputError('It holds no list of partners. Start each with "- name:".')
    for key in document.keys() - _TOP_KEYS:
        place = "Indent it under its partner." if key in KEYS else "Give other settings with -e."
        raise InputError(f'"{key}" is neither {_PARTNERS} nor {_DEFAULTS} nor {_ACCOUNT}. {place}')
    return document
