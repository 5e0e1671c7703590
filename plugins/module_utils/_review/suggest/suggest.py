"""From what a vendor sent to an entry that grants just that, or to what an existing token lacks and never uses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ... import _files
from ..._access.reach import Reach
from ..._arguments import Options, Result
from ..._errors import InputError
from ..._model.permissions import spelling
from ..._resources import account_facts
from ..._resources.run import Run
from ..._values import text
from ..._values.plain_data import plain
from ..._values.yaml_values import as_yaml
from .. import reviewed_tokens, token_choice
from . import findings, granting
from .findings import Findings, Habit, Place
from .granting import Withheld

_CAN_MISS = "Reading text can miss a call, or take something else for one. Try the vendor's whole job once."
_ADVICE = {
    Habit.ADMIN_SECRET: "It makes sessions from an account's secret. It must use appToken.startSession instead.",
    Habit.CATEGORIES_FIELD: (
        "It seems to set categoriesIds, which Kaltura refuses from this token. It must call categoryEntry.add instead."
    ),
}


@dataclass(frozen=True)
class _Comparison:
    token: str
    missing: list[str]
    unused: list[str]
    # What the token's entry lacks for all the calls to work.
    to_add: dict[str, object]


def info(run: Run, params: Options) -> Result:
    if not params["paths"] and text.is_blank(params["text"]):
        raise InputError("Give paths or text (to the playbook: suggest_from or suggest_text).", "missing_option")
    found = findings.read(params["paths"] or [], params["text"], run.account.catalogue.actions)
    account = account_facts.account_settings(run)
    calls, withheld = granting.split(found.calls, account)
    entry = granting.entry_for(calls, account) if calls else {}
    compared = _compare(run, params, calls)
    return {
        "partner_id": run.account.endpoint.partner_id,
        "calls": [{"action": action, "places": plain(places)} for action, places in sorted(found.calls.items())],
        "entry": entry,
        "withheld": plain(withheld),
        "missing": compared and compared.missing,
        "unused": compared and compared.unused,
        "summary": [
            *_about_the_material(found),
            *_what_to_write(found, entry, compared),
            *_to_tell(found, withheld),
            _CAN_MISS,
        ],
    }


def _compare(run: Run, params: Options, calls: set[str]) -> _Comparison | None:
    if params["name"] is None and params["token_id"] is None:
        return None
    holder = reviewed_tokens.read(run, token_choice.chooser(run, params))[-1]
    missing = sorted(calls - holder.reach.calls)
    widened: Reach = replace(holder.reach, items=holder.reach.items | calls)
    to_add: dict[str, object] = {"actions": list(map(spelling.spelled, missing))} if missing else {}
    to_add |= granting.needs_of(widened, calls).keys
    return _Comparison(holder.token.described, missing, sorted(holder.reach.calls - calls), to_add)


def _about_the_material(found: Findings) -> Iterator[str]:
    where = f" in {text.counted(found.files_read, 'file')}" if found.files_read else ""
    skipped = (
        f" {found.files_passed_over} of Kaltura's client library were passed over." if found.files_passed_over else ""
    )
    yield f"{text.counted(len(found.calls), 'call')} found{where}.{skipped}"
    for action, places in sorted(found.calls.items()):
        more = f" and {len(places) - 1} more" if len(places) > 1 else ""
        yield f"  {spelling.spelled(action):32}{_place(places[0])}{more}"


def _what_to_write(found: Findings, entry: dict[str, object], compared: _Comparison | None) -> Iterator[str]:
    """One pasted error says what is missing, and nothing of what else the vendor needs."""
    is_one_error = not found.files_read and len(found.calls) == 1
    if compared and compared.to_add:
        yield f"For these to work, add these values to those that the entry of {compared.token} has:"
        yield from _as_lines(compared.to_add)
    elif compared and found.calls:
        yield f"{compared.token} has all that these calls need."
    elif entry and is_one_error:
        yield "Add these values to those that the partner's entry has:"
        yield from _as_lines({key: value for key, value in entry.items() if key != "strict"})
    if compared and compared.unused and not is_one_error:
        count = text.counted(len(compared.unused), "call")
        yield f"It has {count} that the material never makes: {spelling.listing(compared.unused, 12)}."
    if entry and not is_one_error:
        yield "This entry grants just those calls. Fill in its name and its categories:"
        first, *others = _as_lines({"name": "vendor", **entry, "categories": ["YOUR>CATEGORY"], "expiry": "1y"})
        yield from (f"  - {first.strip()}", *others)


def _as_lines(keys: dict[str, object]) -> list[str]:
    return [f"    {key}: {as_yaml(value)}" for key, value in keys.items()]


def _to_tell(found: Findings, withheld: Sequence[Withheld]) -> Iterator[str]:
    if withheld or found.habits:
        yield "Tell the vendor:"
    yield from (f"  {spelling.spelled(each.action)} is not granted. {each.reason}" for each in withheld)
    yield from (f"  {_ADVICE[habit]} ({_place(place)})" for habit, place in found.habits.items())


def _place(place: Place) -> str:
    return f"{text.on_one_line(_files.from_here(place.file))}:{place.line}"
