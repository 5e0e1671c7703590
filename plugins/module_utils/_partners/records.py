"""What the role's steps hand on to each other. It holds no secret, and crosses Ansible as JSON text."""

from __future__ import annotations

import functools
import json
import types
import typing
from dataclasses import dataclass, field, is_dataclass
from typing import Any, TypeVar

from .._rules.obstacles import Obstacle
from .._rules.reach import Caveat, Membership

_T = TypeVar("_T")
# What a run does with a partner.
KEEP, END, SKIP = "keep", "end", "skip"
_hints = functools.cache(typing.get_type_hints)


@dataclass
class RoleFacts:
    id: int
    name: str
    managed: bool
    effective_permissions: list[str]
    actions: list[str]
    write_actions: list[str]
    fields: list[str]
    # What its presets need of the token.
    privileges: list[str] = field(default_factory=list)
    session_type: str = "user"


@dataclass
class UserFacts:
    id: str
    state: str
    managed: bool
    categories: list[Membership]
    kind: str
    groups: list[str]
    listed_category_ids: list[int] = field(default_factory=list)

    @property
    def listed(self) -> list[Membership]:
        return [item for item in self.categories if item.id in self.listed_category_ids]


@dataclass
class TokenFacts:
    id: str | None
    state: str
    hash_type: str
    user_id: str | None
    expires_at: str | None
    session_duration: int
    privileges: str
    privacy_context: str | None
    allowed_ips: list[str]
    session_type: str | None
    hold: bool
    earlier_sessions_until: str | None
    predecessors: list[dict[str, str]] = field(default_factory=list)


@dataclass
class Proof:
    permissions: list[str] | None
    other_categories: int | None
    unproven: list[str]
    allowed: list[str]
    refused: list[str]


@dataclass
class Partner:
    """Its role, user and token are as the latest step returned them."""

    name: str
    fate: str = KEEP
    is_new: bool = False
    role: RoleFacts | None = None
    user: UserFacts | None = None
    token: TokenFacts | None = None
    public_key: str | None = None
    # Not for a partner that is only suspended for being unlisted.
    gets_credentials: bool = True
    abilities: list[str] = field(default_factory=list)
    caveats: list[Caveat] = field(default_factory=list)
    cannot_work: list[Obstacle] = field(default_factory=list)
    is_confined: bool = False
    by_id: list[str] = field(default_factory=list)
    # The actions that its entry takes away, which the proof tries too.
    withheld: list[str] = field(default_factory=list)
    # A digest of what the plan does for it.
    plan: str = ""
    changes: list[str] = field(default_factory=list)
    left_alone: list[str] = field(default_factory=list)
    # What the summary has to add: always, and only if something changed.
    notes: list[str] = field(default_factory=list)
    if_changed: list[str] = field(default_factory=list)
    error: str | None = None
    proof: Proof | None = None
    credentials_file: str | None = None
    instructions_file: str | None = None
    encrypted_secret: str | None = None
    delivered: bool = False

    @property
    def categories(self) -> list[Membership]:
        """The memberships that its token reaches."""
        held = self.user.categories if self.user else []
        return [item for item in held if item.counts_in(self.token.privacy_context if self.token else None)]

    @property
    def access_changed(self) -> bool:
        return any(not change.endswith(" credentials") for change in self.changes)


@dataclass
class Record:
    service_url: str
    partner_id: int
    account_name: str | None
    check_mode: bool
    credentials_dir: str
    deliver_tasks: str
    full_proof: bool
    fail_on_drift: bool
    partners: list[Partner] = field(default_factory=list)
    # Why the run fails although it went on, and what else concerns the whole run.
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def to_hand_over(self) -> list[tuple[Partner, TokenFacts]]:
        """Return the partners that have a token as it should be, which in check mode is one without changes."""
        return [
            (partner, partner.token)
            for partner in self.partners
            if partner.token and partner.token.state != "expired" and partner.fate == KEEP and not partner.error
            if partner.gets_credentials and not (self.check_mode and partner.changes)
        ]


def dump(record: Record) -> str:
    return json.dumps(record, default=vars)


def load(kind: type[_T], value: Any) -> _T:
    """Build a record from a module's result or from JSON, leaving out the keys that it does not have."""
    if value is not None and is_dataclass(kind):
        value = kind(**{key: load(hint, value[key]) for key, hint in _hints(kind).items() if key in value})
    elif value is not None and isinstance(kind, types.UnionType):
        value = load(typing.get_args(kind)[0], value)
    elif typing.get_origin(kind) is list:
        value = [load(typing.get_args(kind)[0], item) for item in value]
    return typing.cast(_T, value)
