"""One partner's part in a run: what is known of it, and its items for each of the role's steps."""

from __future__ import annotations

from dataclasses import dataclass, field

from .._resources.run import Options
from .._rules.categories import own_context
from .asks import Ask
from .entry import Entry
from .found import Found
from .records import Partner, TokenFacts

# In the order of the role's tasks. The first four take access away.
STEPS = ("revoke", "narrow_users", "narrow_roles", "narrow_tokens", "roles", "users", "tokens")


@dataclass
class Case:
    ask: Ask
    # The entry to act on, which for a form is completed from what exists.
    entry: Entry
    own_name: str
    found: Found
    partner: Partner
    # The token as it will be, and the changes that lead there.
    token: TokenFacts | None = None
    predicted: list[str] = field(default_factory=list)
    # Nothing holds up the first. The second are dropped if the partner fails the plan.
    taking: list[tuple[str, Options]] = field(default_factory=list)
    giving: list[tuple[str, Options]] = field(default_factory=list)

    @property
    def keeps_the_rest(self) -> bool:
        return self.ask.answers is not None and self.found.token is not None

    @property
    def context(self) -> str:
        return own_context(self.entry.name)

    def take(self, step: str, options: Options, *, alone: str = "") -> None:
        """A partner's items share a label, so that its first failure stops the rest. One that stands alone does not."""
        self.taking.append((step, Options(options, label=self.partner.name + (alone and f" ({alone})"))))

    def give(self, step: str, options: Options) -> None:
        self.giving.append((step, Options(options, label=self.partner.name)))
