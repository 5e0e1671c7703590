"""One partner's part in a run: what is known of it, and its items for each of the role's steps."""

from __future__ import annotations

from dataclasses import dataclass, field

from .._resources.run import Options
from .entry import Entry
from .found import Found
from .records import Partner

# In the order of the role's tasks. The first four take access away.
STEPS = ("revoke", "narrow_users", "narrow_roles", "narrow_tokens", "roles", "users", "tokens")


@dataclass
class Case:
    entry: Entry
    own_name: str
    found: Found
    partner: Partner
    # A form's answers, for a partner that exists. What they leave open stays as it is.
    answers: Entry | None = None
    items: list[tuple[str, Options]] = field(default_factory=list)

    def add(self, step: str, options: Options, *, alone: str = "") -> None:
        """A partner's items share a label, so that its first failure stops the rest. One that stands alone does not."""
        self.items.append((step, Options(options, label=f"{self.partner.name} {alone}".strip())))
