"""What the role's steps hand on to each other. It holds no secret, and crosses Ansible as JSON text."""

from __future__ import annotations

import json
from dataclasses import dataclass, field, replace
from enum import Enum, IntEnum, auto

from .._access.claims.beyond import Beyond
from .._access.claims.caveats import Caveat
from .._access.claims.differences import Difference
from .._access.claims.refused_fields import RefusedFields
from .._access.claims.unusable_calls import UnusableCall
from .._access.reach import ReachedCategory
from .._files import Vault
from .._model.membership import Membership
from .._model.token import Token
from .._resources.changes import ON_FILES, Change, kinds
from .._resources.role.role_state import RoleState
from .._resources.session.proof import Proof
from .._resources.token.token_state import TokenWithPredecessors
from .._resources.user.user_state import UserState
from .._values.plain_data import plain, typed
from .notes import Note
from .secret_files import PartnerFiles
from .steps import Step


class KeepOrEnd(Enum):
    """What a run does with a partner."""

    KEEP = auto()
    END = auto()
    SKIP = auto()


@dataclass(frozen=True)
class PlannedChange:
    step: Step
    change: Change


@dataclass(frozen=True)
class ExpectedRead:
    """An expectation that the proof can try."""

    can: bool
    verb: str
    entry_id: str


@dataclass(frozen=True)
class UnmetExpectation:
    """An expectation that does not hold, or cannot be decided. Results show these fields as they are."""

    expected: bool
    verb: str
    target: str
    allowed: bool | None
    reason: str


@dataclass(frozen=True)
class RuleOutcome:
    """What an item with matching or children comes to, each category by its path. Results show these fields."""

    rule: str
    categories: list[str]
    gained: list[str]
    lost: list[str]


@dataclass(frozen=True)
class PickedToken:
    """The token by whose id an operator has picked a partner, and whom to tell."""

    id: str
    owner: str | None
    contact: str | None


class SuspensionLevel(IntEnum):
    NONE = auto()
    SUSPENDED = auto()
    HELD = auto()


@dataclass(frozen=True)
class OwnedObjects:
    """What is a partner's in Kaltura, by which a stop that overlaps this run is noticed and finished."""

    # How far it was stopped when the run began, and how far it is to be.
    stop_before: SuspensionLevel
    stop_after: SuspensionLevel
    # The token that it had then.
    token_id: str | None
    # Each is None unless it is the partner's own.
    role_name: str | None
    user_id: str | None
    context: str | None
    # Whether that user was the account's before, and so is never deleted.
    is_exclusive_user: bool
    lent_user_id: str | None


@dataclass
class Partner:
    """One partner's outcome, as far as the run has come. Its role, user and token are as the latest step gave them."""

    name: str
    keep_or_end: KeepOrEnd = KeepOrEnd.KEEP
    is_new: bool = False
    role: RoleState | None = None
    user: UserState | None = None
    token_state: TokenWithPredecessors | None = None
    description: str | None = None
    public_key: str | None = None
    picked_by: PickedToken | None = None
    # A stop hands out no secret.
    gets_credentials: bool = True
    # Whether the run finishes a rotation that an earlier one has made.
    renews_secret: bool = False
    # Whether it is to be left without any token.
    loses_its_token: bool = False
    # Its name in the letter case that it was onboarded with, to which a secret store may hold.
    name_on_token: str | None = None

    abilities: list[str] = field(default_factory=list)
    caveats: list[Caveat] = field(default_factory=list)
    cannot_work: list[UnusableCall] = field(default_factory=list)
    refused_fields: list[RefusedFields] = field(default_factory=list)
    reaches: list[ReachedCategory] = field(default_factory=list)
    is_confined: bool = False
    beyond: Beyond = Beyond.MORE
    by_id: list[str] = field(default_factory=list)
    # The actions that its spec takes away, which the proof tries too.
    withheld: list[str] = field(default_factory=list)

    planned: list[PlannedChange] = field(default_factory=list)
    gains: list[Difference] = field(default_factory=list)
    loses: list[Difference] = field(default_factory=list)
    rules: list[RuleOutcome] = field(default_factory=list)
    # By path, what to call each category that it has or had, where that is not its path.
    titles: dict[str, str] = field(default_factory=dict)
    digest: str = ""
    changes: list[Change] = field(default_factory=list)
    # The steps that failed for it, or were skipped after one did.
    unfinished: list[Step] = field(default_factory=list)
    error: str | None = None
    # Why its plan failed, while it is still being narrowed or rotated. The last step makes this its error.
    refusal: str | None = None
    # None if this run writes nothing for it, or ends it.
    owned: OwnedObjects | None = None
    # The first are always told, and the second only if something changed.
    notes: list[Note] = field(default_factory=list)
    notes_on_change: list[Note] = field(default_factory=list)
    left_alone: list[Note] = field(default_factory=list)

    unmet: list[UnmetExpectation] = field(default_factory=list)
    reads: list[ExpectedRead] = field(default_factory=list)
    reads_confirmed: int = 0
    # The real entries on which the proof tries its categories, and what came of that.
    samples: list[ExpectedRead] = field(default_factory=list)
    samples_confirmed: list[ExpectedRead] = field(default_factory=list)
    proof: Proof | None = None
    credentials_file: str | None = None
    instructions_file: str | None = None
    encrypted_secret: str | None = None
    delivered: bool = False
    withdrawn: bool = False

    @property
    def token(self) -> Token | None:
        return self.token_state.token if self.token_state else None

    @property
    def works(self) -> bool:
        return self.token_state is not None and self.token_state.works

    @property
    def calls(self) -> list[str]:
        return self.role.actions if self.role else []

    def title(self, path: str) -> str:
        return self.titles.get(path, path)

    def with_refusal_told(self) -> Partner:
        return replace(self, error=" ".join(filter(None, [self.refusal, self.error]))) if self.refusal else self

    @property
    def state(self) -> str:
        if self.error:
            return "failed"
        if self.token_state is None:
            return "skipped" if self.keep_or_end is KeepOrEnd.SKIP else "absent"
        return "suspended" if self.token_state.state == "disabled" else self.token_state.state

    @property
    def categories(self) -> list[Membership]:
        """The memberships that its token reaches."""
        held = self.user.categories if self.user else []
        return [item for item in held if item.counts_in(self.token.session_privileges.context if self.token else None)]

    @property
    def access_changed(self) -> bool:
        return bool(kinds(self.changes) - ON_FILES)

    @property
    def to_do(self) -> list[Change]:
        """What was planned, and a failure has left undone."""
        return [
            each.change for each in self.planned if each.step in self.unfinished and each.change not in self.changes
        ]

    @property
    def sure_losses(self) -> list[Difference]:
        """After a failure, its planned losses count only if all that narrows was done."""
        return [] if any(change.narrows for change in self.to_do) else self.loses

    @property
    def sessions_stopped(self) -> bool:
        state = self.token_state
        if state and not state.token.was_ever_enabled and not state.predecessors:
            return True
        if self.user is None or state is None or state.token.earlier_sessions_until(state.now):
            return False
        return self.user.is_blocked and self.user.name == state.token.user


@dataclass
class RunRecord:
    service_url: str
    partner_id: int
    account_name: str | None
    check_mode: bool
    credentials_dir: str
    deliver_tasks: str
    withdraw_tasks: str
    plan_file: str
    full_proof: bool
    fail_on_drift: bool
    # The steps whose results are still to be taken in, and whether a step will prove tokens.
    awaited: list[Step] = field(default_factory=list)
    proves: bool = False
    partners: list[Partner] = field(default_factory=list)
    # Why the run fails although it went on, and what else concerns the whole run.
    problems: list[Note] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    @classmethod
    def from_json(cls, stored: str) -> RunRecord:
        return typed(cls, json.loads(stored))

    def as_json(self) -> str:
        return json.dumps(plain(self))

    def files_of(self, partner: Partner, vault: Vault) -> PartnerFiles:
        return PartnerFiles(self.credentials_dir, partner.name, self.partner_id, vault)

    def to_hand_over(self) -> list[tuple[Partner, Token]]:
        """Return the partners that have a token as it should be, which in check mode is one without changes."""
        kept = [
            each
            for each in self.partners
            if each.keep_or_end is KeepOrEnd.KEEP and each.gets_credentials and not each.error
        ]
        settled = [each for each in kept if not (self.check_mode and each.changes)]
        return [(each, each.token) for each in settled if each.token and each.state != "expired"]
