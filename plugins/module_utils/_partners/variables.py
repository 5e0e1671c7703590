"""Whatever is given to a playbook is used or refused. A variable that is ignored could be the one that restricts."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from .._errors import InputError
from .._rules import text
from .._wire import settings
from .asks import Asks
from .entry import READERS, Entry

ROLE = (
    *("partners", "file", "defaults", "form", "action", "prefix", "credentials_dir", "deliver_tasks", "proof"),
    *("fail_on_drift", "unlisted", "must_exist", "policy", "approved_plan", "results", "delivery", *settings.OPTIONS),
)
_OWN = {
    "audit": (
        "audit_fail_at",
        "audit_html",
        "audit_csv",
        "audit_access_csv",
        "audit_expiring_within",
        "audit_print_access",
    ),
    "export": ("export_file", "export_overwrite"),
}
_WHOLE = tuple(f"partner_access_{key}" for key in ("partners", "file", "defaults", "policy"))
# Ansible's and AWX's own, and the artifacts of an earlier job of a workflow.
_PASSING = re.compile(r"(ansible|awx|tower)_\w+|kaltura_(partners|audit|plan)")
_MEANT = {
    r"check(_?mode)?|dry_?run|plan|no_?op|preview|what_?if|simulate": "For a plan, add --check.",
    r"(partner|vendor)s?(_?name)?s?|names?|only|limit|target|who": "To name one partner, use partner_name.",
    r"expir\w*|until|valid\w*": "Did you mean partner_expiry?",
    r"max_expiry|pin_keys|need_destination|caveats": "Indent it under partner_access_policy.",
    r"grace\w+|overlap": "Did you mean partner_grace?",
    r"id|account(_id)?|pid": "The account is set by partner_access_partner_id, or KALTURA_PARTNER_ID.",
    r"suspend\w*|status|disable\w*": "To suspend, give partner_state=suspended to the playbook onboard.",
}
_NO_VARIABLE = re.compile(r"""'[^']*'|"[^"]*"|[.|]\s*\w+|\w+\s*=(?!=)""")
_LOST = (
    "Part of an -e argument was lost: key=value ends at the first space, and a file needs an @. "
    """Write -e @partners.yml, or JSON such as -e '{"partner_categories": "A > B"}'."""
)


def check_role(names: Collection[str]) -> None:
    """Refuse a near miss of a role variable, wherever it was set."""
    for name in names:
        if name == "_raw_params":
            raise InputError(_LOST)
        key = name.removeprefix("partner_access_")
        if key not in ROLE and (meant := text.nearest(key, ROLE, cutoff=0.8)):
            raise InputError(f'The variable {name} is unknown. Did you mean "partner_access_{meant}"?', "unknown_key")


def check_flat(asks: Asks, flat: Mapping[str, Any]) -> None:
    """The role by itself reads no flat variable. They may be the user's own, which the list then reflects."""
    name = "" if text.is_blank(flat["name"]) else str(flat["name"]).strip().casefold()
    own = asks.by_name[name].entry if name in asks.by_name else Entry()
    ignored = [key for key in ("hold", "state", "grace") if not text.is_blank(flat[key]) and not own.given(key)]
    is_sweeping = asks.action != "onboard" and any(name not in listed for listed in asks.by_name)
    way = "The role reads that only inside partner_access_form. Put it there, or use the collection's playbook."
    if is_sweeping or (name and "hold" in ignored):
        problem = "partner_name names one partner, but the list has others." if is_sweeping else "partner_hold is set."
        raise InputError(f"{problem} {way} Nothing was changed.", "unused_variable")
    if own.name:
        asks.warnings += [f"partner_{key} is set. {way}" for key in ignored]


def unused(playbook: str, extra: Mapping[str, Any], variables: Mapping[str, Any], tasks: str) -> tuple[str, list[str]]:
    """Return the refusal of the extra variables that nothing uses, or else warnings about them.

    ``variables`` are all that the play has, with their templates unrendered, and ``tasks`` is the user's delivery file.
    """
    if "_raw_params" in extra:
        return f"{_LOST} Nothing was changed.", []
    used = {f"partner_access_{key}" for key in ROLE} | set(_OWN.get(playbook) or (f"partner_{key}" for key in READERS))
    conditions = re.findall(r"(?m)^[ -]*(?:when|until|\w+_when|that):(.*(?:\n +- [^:\n]*$)*)", tasks)
    referred = set() if playbook == "offboard" else _names([*_templates(tasks), *conditions])
    waiting = [*used, *referred]
    while waiting:
        words = _names(_templates(variables.get(waiting.pop())))
        # These hold every variable, or are the collection's own.
        waiting += [word for word in words - referred if word not in ("vars", "hostvars") and word[:2] != "__"]
        referred |= words
    names = sorted(name for name in extra if name not in used | referred and not _PASSING.fullmatch(name))
    is_sweeping = playbook in ("offboard", "rotate") and text.is_blank(variables.get("partner_name"))
    elsewhere = {name for own in _OWN.values() for name in own}
    refusals = [
        f"Not understood: {name}. {advice or 'To name one partner, use partner_name.'}"
        for name in names
        if name not in elsewhere and ((advice := _advice(name, playbook)) or is_sweeping)
    ]
    if playbook in ("offboard", "rotate") and extra.get("partner_access_action", playbook) != playbook:
        refusals.append(f"partner_access_action contradicts the playbook {playbook}. Remove it.")
    if refusals:
        return f"{' '.join(refusals)} Nothing was changed.", []
    return "", [f"The playbook {playbook} does not use the variable {name}." for name in names]


def on_command_line(line: str) -> tuple[str, list[str]]:
    """Return the refusal of key=value arguments that do not say what was meant, or else warnings about them."""
    if len(set(re.findall(r"(?:^| )partner_name=(\S+)", line))) > 1:
        return "partner_name is given twice, and Ansible keeps the last. Run once for each partner.", []
    # A survey's empty answer is no answer. Here it is more likely a shell variable that was not set.
    empty = {
        key: f"partner_{key} is empty, and so does nothing. Give it a value, or leave it out."
        for key in re.findall(r"(?:^| )partner_(hold|state|grace)=(?= |$)", line)
    }
    return empty.pop("hold", ""), list(empty.values())


def repeated(arguments: Iterable[Mapping[str, Any]]) -> tuple[str, list[str]]:
    """Ansible keeps the last value of a variable. Return the mistake if that drops a part, and the other warnings."""
    kept: dict[str, Any] = {}
    lost, warnings = "", []
    for variables in arguments:
        for name in kept.keys() & variables.keys():
            said = f"{name} is given twice, and Ansible keeps only the last."
            if name in _WHOLE and _drops(kept[name], variables[name]):
                lost = f"{said} Put both into one file."
            elif name in (f"partner_{key}" for key in READERS) and kept[name] != variables[name]:
                warnings.append(said)
        kept |= variables
    return lost, warnings


def _drops(first: Any, last: Any) -> bool:
    if isinstance(first, (Mapping, list)) and isinstance(last, (Mapping, list)):
        return any(part not in list(last) for part in first)
    return bool(first) and first != last


def _names(expressions: Iterable[str]) -> set[str]:
    """Leave out text, attributes, filters and keyword arguments, none of which uses a variable."""
    return {word for each in expressions for word in re.findall(r"\w+", _NO_VARIABLE.sub(" ", each))}


def _templates(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield from re.findall(r"\{[{%].*?[}%]\}", value, re.DOTALL)
    elif isinstance(value, (Mapping, list)):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _templates(item)


def _advice(name: str, playbook: str) -> str | None:
    """Name the right variable or place, for a name that looks meant for this collection."""
    key = re.sub(r"^(partner_access|partner|kaltura|audit|export)_", "", name.lower().replace("-", "_"))
    if meant := text.nearest(key, [own.partition("_")[2] for own in _OWN.get(playbook, ())], cutoff=0.7):
        return f"Did you mean {playbook}_{meant}?"
    if playbook in _OWN and (key in READERS or key == "partner"):
        return f"The playbook {playbook} always covers the whole account."
    meant = text.nearest(key, READERS, cutoff=0.9) if key == name and key not in READERS else key
    if meant in READERS and meant != "name":
        shared = "" if meant in ("state", "hold", "token_id") else " or partner_access_defaults"
        return f"In a file, indent it under its partner{shared}. With -e, write partner_{meant}."
    if key not in ROLE and (found := [advice for pattern, advice in _MEANT.items() if re.fullmatch(pattern, key)]):
        return found[0]
    candidates = {each: f"partner_access_{each}" for each in ROLE} | {each: f"partner_{each}" for each in READERS}
    if meant := text.nearest(key, candidates, cutoff=0.8):
        return f"Did you mean {candidates[meant]}?"
    is_ours = key != name.lower() or text.nearest(name[:14], ["partner_access", "partner_name"], cutoff=0.8)
    if is_ours and playbook in _OWN:
        return f"The playbook {playbook} takes {text.listing(_OWN[playbook])}."
    return "ansible-doc -t role mediaops.kaltura.partner_access lists the variables." if is_ours else None
