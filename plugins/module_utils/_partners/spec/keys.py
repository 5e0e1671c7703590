"""What the table of a spec's keys says of each key. The table itself is in partner_spec.py."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from .shapes import Shape


class KeyConsumer(Enum):
    """Who acts on a key."""

    # It is passed to that module as written, as the option of the same name.
    ROLE_MODULE = auto()
    TOKEN_MODULE = auto()
    # A planner works out what it means.
    PLANNER = auto()


class EffectOnAccess(Enum):
    """How a key bears on the policy."""

    # It shapes what the token reaches, and the policy judges that.
    REACH = auto()
    # It overrides a guard, so a policy with any bound refuses it.
    OVERRIDE = auto()
    # It cannot widen access.
    NONE = auto()


@dataclass(frozen=True)
class Key:
    shape: Shape
    # What it is for, and what holds without it. Both can have Ansible's markup, such as V(value).
    text: str
    absent: str
    consumer: KeyConsumer
    effect_on_access: EffectOnAccess
    # Whether Kaltura holds it, so that the export can write it.
    exported: bool
    # Whether partner_access_defaults may have it, and whether it then also fills a form for a partner that exists.
    shared: bool = True
    fills_forms: bool = False
    # The playbooks besides onboard whose form takes it.
    also_for: tuple[str, ...] = ()
    added: str = "1.0.0"


def key(shape: Shape, text: str, **facts: Any) -> Any:
    """Return a field of PartnerSpec that is None unless it is given."""
    return field(default=None, metadata={Key: Key(shape, text, **facts)})  # pylint: disable=invalid-field-call
