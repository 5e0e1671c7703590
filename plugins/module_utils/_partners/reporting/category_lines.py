"""Hundreds of categories in words that a person can approve. The plan file and the results have them all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..._access.claims.differences import Difference
from ..._resources.changes import ON_CONTEXTS, ON_MEMBERSHIPS, Change
from ..._values import text
from ..records import Partner, RuleOutcome

_EXAMPLES, _MOST_BY_NAME = 2, 5


def of_rules(partner: Partner) -> Iterator[str]:
    for rule in partner.rules:
        parts = [text.counted(len(rule.categories), "category", "categories")]
        parts += [_some(partner, word, paths) for word, paths in _moves(partner, rule).items() if paths]
        yield f"{rule.rule}: {'; '.join(parts)}"


def other_changes(partner: Partner, changes: Sequence[Change]) -> list[Change]:
    """Leave out what a rule's line tells, and count many alike changes as one."""
    told = _told_by_rules(partner)
    by_kind: dict[object, list[Change]] = {}
    for number, change in enumerate(changes):
        is_on_a_category = change.kind in ON_MEMBERSHIPS | ON_CONTEXTS
        if not (is_on_a_category and change.subject in told):
            by_kind.setdefault((change.kind, change.after) if is_on_a_category else number, []).append(change)
    return [change for alike in by_kind.values() for change in _in_short(partner, alike)]


def messages(partner: Partner, differences: Sequence[Difference]) -> list[str]:
    told = _told_by_rules(partner)
    left = [each for each in differences if each.path not in told]
    paths = [each.path for each in left if each.path]
    if len(paths) <= _MOST_BY_NAME:
        return [message(partner, each) for each in left]
    return [_some(partner, "", paths, " categories").strip(), *(each.message for each in left if not each.path)]


def message(partner: Partner, difference: Difference) -> str:
    return (
        difference.message.replace(difference.path, partner.title(difference.path), 1)
        if difference.path
        else difference.message
    )


def _moves(partner: Partner, rule: RuleOutcome) -> dict[str, list[str]]:
    """A new partner's line "in" has the examples."""
    return {} if partner.is_new else {"GAINS": rule.gained, "LOSES": rule.lost}


def _told_by_rules(partner: Partner) -> set[str]:
    return set() if partner.error else {path for rule in partner.rules for path in (*rule.gained, *rule.lost)}


def _some(partner: Partner, word: str, paths: Sequence[str], noun: str = "") -> str:
    examples = [partner.title(path).rpartition(">")[2] for path in paths[:_EXAMPLES]]
    return f"{word} {len(paths)}{noun} ({', '.join(examples)}{', ...' if len(paths) > _EXAMPLES else ''})"


def _in_short(partner: Partner, alike: list[Change]) -> list[Change]:
    if len(alike) > _MOST_BY_NAME:
        return [replace(alike[0], subject=f"{len(alike)} categories")]
    return [replace(change, subject=partner.title(change.subject)) for change in alike]
