"""What only the list as a whole can tell: who is missing from it, and whether it stops what it says it stops."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..._errors import InputError
from ..._model.token import Token
from ..._values import text
from ..._values.names import Name
from ..notes import NoteCode, note
from ..planners import suspend
from ..records import RunRecord
from ..spec.intents import Action, Intent, Offboard, Suspend
from ..spec.partner_spec import ABSENT
from ..variables.run_settings import RunSettings, UnlistedAction

# Hand-made tokens stand under None.
TokensByPartner = Mapping[Name | None, list[Token]]  # pylint: disable=unsupported-binary-operation


def unlisted(settings: RunSettings, tokens: TokensByPartner, record: RunRecord) -> list[Suspend]:
    """Only a whole list without mistakes can tell who is missing from it, and an empty one never suspends anybody."""
    partners = settings.partners
    if settings.unlisted is UnlistedAction.IGNORE or settings.action is not Action.ONBOARD or partners.problems:
        return []
    if partners.survey_answers:
        record.notes.append(note(NoteCode.ONE_PICKED))
        return []
    names = sorted(filter(None, tokens.keys() - partners.intents.keys()))
    if names:
        told = record.problems if settings.unlisted is UnlistedAction.FAIL else record.notes
        told.append(note(NoteCode.UNLISTED, names=[name.text for name in names]))
    suspends = settings.unlisted is UnlistedAction.SUSPEND and partners.intents
    return [Suspend(name) for name in names] if suspends else []


def check_unmanaged(
    settings: RunSettings, intents: Sequence[Intent], hand_made: Sequence[Token], record: RunRecord
) -> None:
    """``hand_made`` are the live tokens that have no name. Those that this run adopts or ends do not count."""
    if (
        settings.unmanaged is UnlistedAction.IGNORE
        or settings.action is not Action.ONBOARD
        or settings.partners.survey_answers
    ):
        return
    claimed = {each.origin.own.token_id for each in intents}
    labels = [token.described for token in hand_made if token.id not in claimed]
    if labels:
        told = record.problems if settings.unmanaged is UnlistedAction.FAIL else record.notes
        told.append(note(NoteCode.UNMANAGED, names=labels))


def check_stops_are_in_effect(settings: RunSettings, tokens: TokensByPartner, record: RunRecord, now: int) -> None:
    """A list that says "stop this partner" must stop it, or fail."""
    partners = settings.partners
    names = [stop.name.text for stop in partners.passed_over if not _is_in_effect(stop, tokens.get(stop.name, []), now)]
    if names and partners.survey_answers:
        record.problems.append(note(NoteCode.NOT_STOPPED_BY_FORM, names=names, picked=partners.survey_answers.name))
    elif names:
        record.problems.append(note(NoteCode.NOT_STOPPED_BY_ROTATING, names=names))


def check_one_was_not_meant(settings: RunSettings, intents: Sequence[Intent], tokens: TokensByPartner) -> None:
    marked = [each.name for each in intents if each.origin.listed and each.origin.listed.state == ABSENT]
    ends_others = any(each.name in tokens and each.name not in marked for each in intents)
    if settings.action is Action.OFFBOARD and marked and ends_others:
        raise InputError(
            f"Only {text.listing(marked)} has state: absent, but offboard would end the whole list. Give this list "
            "to onboard, or name one partner with partner_name. To end all, take the marks out. Nothing was changed.",
            "invalid_partners",
        )


def _is_in_effect(stop: Suspend | Offboard, tokens: list[Token], now: int) -> bool:
    if isinstance(stop, Offboard) or not tokens:
        return not tokens
    current = next((token for token in tokens if token.is_held), tokens[0])
    return suspend.is_in_effect(tokens, current, stop.hold or None, now)
