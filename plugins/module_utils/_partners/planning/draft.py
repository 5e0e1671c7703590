"""One partner's plan while it is being made: what is known of the partner, and its items for the role's steps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..._model.token import Token
from ..._resources.category_selection import Selection
from ..._resources.changes import Change, ChangeKind, kinds
from ..._resources.run import Run
from ..._resources.token.token_state import TokenWithPredecessors
from .. import steps
from ..notes import NoteCode, note
from ..records import Partner
from ..secret_files import PartnerFiles
from ..spec.intents import Intent, Origin
from ..spec.partner_spec import PartnerSpec
from ..steps import Step
from ..variables.run_settings import RunSettings


@dataclass(frozen=True)
class StepItem:
    """The options for one object in one step, and what they are expected to change."""

    step: Step
    options: Mapping[str, Any]
    changes: Sequence[Change]
    is_independent: bool = False

    def for_module(self, partner: str) -> dict[str, Any]:
        return {**self.options, "label": steps.label(partner, self.step, is_independent=self.is_independent)}


@dataclass
class Draft:
    # It only reads. ``is_check`` says whether the steps will write.
    run: Run
    is_check: bool
    settings: RunSettings
    intent: Intent
    # All the tokens of its name, or else the one that it is to adopt.
    tokens: list[Token]
    partner: Partner
    # The name of the partner's own role and user.
    own_name: str
    # What is to hold, as its planner has completed it.
    spec: PartnerSpec
    # Whether that spec says all that the partner is to have, so that what it lacks is meant to go.
    has_whole_spec: bool = False
    # Whether a key that is not given stays as it is, instead of going back to its default.
    keeps_the_rest: bool = False
    # Whether nothing is asked but a successor for its token.
    only_rotates: bool = False
    # What its categories come to, if the spec has any.
    selection: Selection | None = None
    # The token as it will be.
    token_state: TokenWithPredecessors | None = None
    # Nothing holds up the first. The second are dropped if the partner fails the plan.
    stopping: list[StepItem] = field(default_factory=list)
    changing: list[StepItem] = field(default_factory=list)

    @property
    def current(self) -> Token | None:
        """The token that it has now."""
        confirmed = [token for token in self.tokens if not token.is_pending]
        replaced = {token.replaces for token in confirmed}
        return next((token for token in confirmed if token.id not in replaced), None)

    @property
    def token(self) -> Token | None:
        """The token as it will be."""
        return self.token_state.token if self.token_state else None

    @property
    def will_work(self) -> bool:
        return self.token_state is not None and self.token_state.works

    @property
    def is_being_stopped(self) -> bool:
        """A rotation stops only an old token."""
        return bool(self.stopping) and not self.only_rotates

    @property
    def may_hand_out_secret(self) -> bool:
        """The secret of a partner that is stopped may be the reason why. One that has never worked cannot be."""
        return self.token is None or self.will_work or not self.token.was_ever_enabled

    @property
    def files(self) -> PartnerFiles:
        account = self.run.account.endpoint.partner_id
        return PartnerFiles(self.settings.credentials_dir, self.partner.name, account, self.run.vault)

    @property
    def was_just_rotated(self) -> bool:
        return self.current is not None and self.current.id in self.settings.just_rotated

    @property
    def origin(self) -> Origin:
        return self.intent.origin

    @property
    def predicted(self) -> list[Change]:
        return list(dict.fromkeys(change for item in self.changing for change in item.changes))

    def predicts(self, *wanted: ChangeKind) -> bool:
        return not kinds(self.predicted).isdisjoint(wanted)

    @property
    def items(self) -> list[StepItem]:
        if self.partner.error:
            return self.stopping
        # In check mode nothing is suspended in between, so both would show the same change.
        return self.changing if self.is_check and self.changing else self.stopping + self.changing

    def note(self, code: NoteCode, **facts: Any) -> None:
        self.partner.notes.append(note(code, **facts))

    def note_on_change(self, code: NoteCode, **facts: Any) -> None:
        self.partner.notes_on_change.append(note(code, **facts))
