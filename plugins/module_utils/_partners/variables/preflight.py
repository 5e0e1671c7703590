"""The one check of a run's variables. Its rule: what was typed must arrive as it was typed, and be used.

A variable that is lost, changed or ignored could be the one that restricts. Where that could change whom or what the
run acts on, the run is refused, and otherwise it warns.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..._errors import InputError
from ..._values import text
from ..._values.names import Name
from ..list_files import yaml_text
from ..list_files.yaml_text import MistakeInFile
from ..spec.intents import Action
from ..spec.partner_spec import PartnerSpec
from . import references, variable_names
from .variable_names import FORM, NAME_ONE, REPORTS, ROLE

# Ansible's and AWX's own, and the artifacts of an earlier job of a workflow.
_PASSING = re.compile(r"(ansible|awx|tower)_\w+|kaltura_(partners|audit|plan)")
# Each holds many things, of which a second value would drop some.
_WHOLE = tuple(f"partner_access_{key}" for key in ("partners", "file", "defaults", "policy", "account"))
_ACT_ON_ALL = ("offboard", "rotate")
_CUT_OFF = (
    "Part of an -e argument was lost: key=value ends at the first space, and a file needs an @. "
    """Write -e @partners.yml, or JSON such as -e '{"partner_categories": "A > B"}'."""
)


@dataclass(frozen=True)
class Argument:
    """One -e argument."""

    typed: str
    # The text of its file, if it names one that can be read again.
    content: str
    variables: Mapping[str, Any]


@dataclass(frozen=True)
class Invocation:
    playbook: str
    arguments: Sequence[Argument]
    # What Ansible made of the arguments, and all the play's variables with their templates unrendered.
    extra: Mapping[str, Any]
    variables: Mapping[str, Any]
    # The text of the user's own tasks, which deliver and withdraw.
    tasks: str


@dataclass
class PreflightResult:
    refusal: str = ""
    # These stop the run from giving, but not from taking away.
    file_mistakes: list[MistakeInFile] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # A form's answers as they were typed, where YAML made something else of them.
    typed: dict[str, str] = field(default_factory=dict)

    def refuse(self, message: str) -> None:
        self.refusal = self.refusal or message


def check(invocation: Invocation) -> PreflightResult:
    findings = PreflightResult()
    _check_arrived(invocation, findings)
    _check_used(invocation, findings)
    for argument in invocation.arguments:
        # Ansible has read the file. One that cannot be read again, such as a vault, is taken on trust.
        with contextlib.suppress(InputError):
            _check_unchanged(argument.content, invocation, findings)
    if findings.file_mistakes and invocation.playbook in REPORTS:
        findings.refuse(
            " ".join(file_mistake.message for file_mistake in findings.file_mistakes if file_mistake.key in _WHOLE)
        )
    if findings.refusal:
        findings.warnings.clear()
    return findings


def check_role_variables(names: Collection[str]) -> None:
    """Refuse a near miss of a role variable, wherever it was set. This needs nothing of Ansible's internals."""
    for name in names:
        if name == "_raw_params":
            raise InputError(_CUT_OFF)
        key = name.removeprefix("partner_access_")
        if key not in ROLE and (meant := text.nearest(key, ROLE, cutoff=0.8)):
            raise InputError(f'The variable {name} is unknown. Did you mean "partner_access_{meant}"?', "unknown_key")


def check_flat_variables(flat: Mapping[str, Any], action: Action, specs: Mapping[Name, PartnerSpec]) -> list[str]:
    """The role by itself uses no flat variable. They may be the user's own, which the list then reflects."""
    way = "The role reads that only inside partner_access_form. Put it there, or use the collection's playbook."
    if text.is_blank(flat["name"]):
        is_listed = any(spec.token_id == flat["token_id"] for spec in specs.values())
        is_a_stop = action is not Action.ONBOARD or not text.is_blank(flat["hold"])
        if is_a_stop and not text.is_blank(flat["token_id"]) and not is_listed:
            raise InputError(f"partner_token_id is set. {way} Nothing was changed.", "unused_variable")
        return []
    name = Name(str(flat["name"]).strip())
    own = specs.get(name, PartnerSpec())
    ignored = [key for key in ("hold", "state", "grace") if not text.is_blank(flat[key]) and not own.given(key)]
    if action is not Action.ONBOARD and any(name.key not in listed.key for listed in specs):
        problem = "partner_name names one partner, but the list has others."
    elif "hold" in ignored:
        problem = "partner_hold is set."
    else:
        return [f"partner_{key} is set. {way}" for key in ignored if own.name]
    raise InputError(f"{problem} {way} Nothing was changed.", "unused_variable")


def _check_arrived(invocation: Invocation, findings: PreflightResult) -> None:
    line = " ".join(argument.typed for argument in invocation.arguments)
    for name in ("partner_name", "partner_token_id"):
        if len(set(re.findall(rf"(?:^| ){name}=(\S+)", line))) > 1:
            findings.refuse(f"{name} is given twice, and Ansible keeps the last. Run once for each partner.")
    # A survey's empty answer is no answer. On a command line it is more likely a shell variable that was not set.
    for key in re.findall(r"(?:^| )partner_(hold|state|grace)=(?= |$)", line):
        report = findings.refuse if key == "hold" else findings.warnings.append
        report(f"partner_{key} is empty, and so does nothing. Give it a value, or leave it out.")
    if "_raw_params" in invocation.extra:
        findings.refuse(f"{_CUT_OFF} Nothing was changed.")
    _check_not_overridden(invocation.arguments, findings)


def _check_not_overridden(arguments: Sequence[Argument], findings: PreflightResult) -> None:
    kept: dict[str, Any] = {}
    for argument in arguments:
        for name in kept.keys() & argument.variables.keys():
            first, last = kept[name], argument.variables[name]
            twice = f"{name} is given twice, and Ansible keeps only the last."
            if name in _WHOLE and _drops(first, last):
                findings.file_mistakes.append(MistakeInFile(f"{twice} Put both into one file.", key=name))
            elif name in FORM and first != last:
                findings.warnings.append(twice)
        kept |= argument.variables


def _drops(first: Any, last: Any) -> bool:
    if isinstance(first, (Mapping, list)) and isinstance(last, (Mapping, list)):
        return any(part not in list(last) for part in first)
    return bool(first) and str(first) != str(last)


def _check_unchanged(content: str, invocation: Invocation, findings: PreflightResult) -> None:
    for name, typed in yaml_text.answers_as_typed(content).items():
        if name in FORM and not isinstance(invocation.extra.get(name), str):
            findings.typed[name] = typed
    if invocation.playbook == Action.ONBOARD.value:
        findings.refuse(yaml_text.ends_all(content))
    for file_mistake in yaml_text.file_mistakes(content):
        if file_mistake.is_grave:
            findings.file_mistakes.append(file_mistake)
        else:
            findings.warnings.append(file_mistake.message)


def _check_used(invocation: Invocation, findings: PreflightResult) -> None:
    playbook = invocation.playbook
    # Without a name these act on a whole list, so any stray variable may be a mistyped one.
    acts_on_all = playbook in _ACT_ON_ALL and text.is_blank(invocation.variables.get("partner_name"))
    refusals = []
    for name in _unused(invocation):
        advice = variable_names.advice(name, playbook)
        is_for_a_report = any(name in own for own in REPORTS.values())
        if (advice or acts_on_all) and not is_for_a_report:
            refusals.append(f"Not understood: {name}. {advice or NAME_ONE}")
        findings.warnings.append(f"The playbook {playbook} does not use the variable {name}.")
    if playbook in _ACT_ON_ALL and invocation.extra.get("partner_access_action", playbook) != playbook:
        refusals.append(f"partner_access_action contradicts the playbook {playbook}. Remove it.")
    if refusals:
        findings.refuse(f"{' '.join(refusals)} Nothing was changed.")


def _unused(invocation: Invocation) -> list[str]:
    delivers = invocation.playbook != Action.OFFBOARD.value
    start = variable_names.taken_by(invocation.playbook) | references.in_tasks(invocation.tasks if delivers else "")
    used = references.reached_from(start, invocation.variables)
    return sorted(name for name in invocation.extra if name not in used and not _PASSING.fullmatch(name))
