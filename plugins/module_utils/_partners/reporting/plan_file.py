"""What a run did, or would do, as a file for a pull request. It holds no secret."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ... import _files
from ..._access.claims import abilities, differences
from ..._access.claims.differences import Difference
from ..._errors import KalturaError
from ..records import Partner, RunRecord
from . import category_lines, details, markdown, summary


def write(record: RunRecord, results: dict[str, Any]) -> None:
    _store(record.plan_file, _as_json(record, results) if _is_json(record.plan_file) else _as_markdown(record))


def write_failure(path: str, why: str) -> None:
    """An earlier run's plan must not be taken for that of a run which made none."""
    as_data = json.dumps({"failed": True, "summary": why.splitlines(), "partners": {}}, indent=2, ensure_ascii=False)
    as_page = f"# Partner access\n\n**This run fails**, and has made no plan.\n\n{markdown.block(why.splitlines())}"
    _store(path, f"{as_data if _is_json(path) else as_page}\n")


def _is_json(path: str) -> bool:
    return Path(path).suffix.lower() == ".json"


def _store(path: str, content: str) -> None:
    try:
        _files.write_report(Path(path), content)
    except OSError as error:
        raise KalturaError(
            f'partner_access_plan_file "{path}" cannot be written: {error.strerror}.', "unwritable"
        ) from None


def _as_json(record: RunRecord, results: dict[str, Any]) -> str:
    document = {
        "partner_id": record.partner_id,
        "check_mode": record.check_mode,
        "failed": bool(results["verdict"]),
        "summary": _summary(record),
        "partners": {name: result | {"encrypted_secret": None} for name, result in results["partners"].items()},
    }
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def _as_markdown(record: RunRecord) -> str:
    heading, *lines = _summary(record)
    verdict = summary.verdict(record)
    parts = [
        "# Partner access: " + ("what this would change" if record.check_mode else "what this run changed"),
        markdown.code(heading),
        *([f"**This run fails.** {markdown.code(verdict)}"] if verdict else []),
        *_section(
            "Gains", "Nobody gains anything.", [(each, each.gains) for each in record.partners if not each.error]
        ),
        *_section("Losses", "Nobody loses anything.", [(each, each.sure_losses) for each in record.partners]),
        "## Each partner",
        markdown.block(lines),
    ]
    return "\n\n".join(parts) + "\n"


def _summary(record: RunRecord) -> list[str]:
    """Even an encrypted secret stays out of a file that is meant to be shared."""
    return summary.lines(replace(record, partners=[_without_secret(partner) for partner in record.partners]))


def _without_secret(partner: Partner) -> Partner:
    return replace(partner, encrypted_secret=partner.encrypted_secret and "see the output of the run")


def _section(title: str, otherwise: str, by_partner: list[tuple[Partner, list[Difference]]]) -> list[str]:
    items = [line for partner, found in by_partner if found for line in _items(partner, found)]
    return [f"## {title}", "\n".join(items) or otherwise]


def _items(partner: Partner, found: list[Difference]) -> Iterator[str]:
    description = f", {markdown.code(partner.description)}" if partner.description else ""
    yield f"- {markdown.code(partner.name)}{description}"
    if found == [differences.ALL] == partner.gains:
        yield f"  - can {markdown.code(abilities.in_short(partner.abilities, partner.calls) or 'nothing')}"
        yield f"  - in {markdown.code(details.places(partner))}"
        if len(partner.reaches) > details.MOST_PLACES:
            yield from (f"    - {markdown.code(f'{each.title} (id {each.id})')}" for each in partner.reaches)
    else:
        yield from (f"  - {markdown.code(category_lines.message(partner, difference))}" for difference in found)
