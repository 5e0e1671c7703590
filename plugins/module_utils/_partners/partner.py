"""One partner during a run of the role: its entry, and what the steps so far have learned."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .._rules import privileges
from . import entries

State = Mapping[str, Any]


@dataclass
class Partner:
    name: str
    # The name of its own role and user.
    own_name: str
    entry: dict[str, Any]
    # A form's answers. For a partner that exists they replace the entry, and what they leave open stays as it is.
    answers: dict[str, Any] | None = None
    # Its current token when the run began, and the ids of all its tokens.
    found: dict[str, Any] | None = None
    found_ids: list[str] = field(default_factory=list)
    # Its own user, if this run may block or remove that.
    own_user: dict[str, Any] | None = None
    # Kaltura's objects, as the latest step returned them.
    role: dict[str, Any] | None = None
    user: dict[str, Any] | None = None
    token: dict[str, Any] | None = None
    context: str | None = None
    # Which of the three objects are still to be changed.
    pending: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    proof: dict[str, Any] | None = None
    handover: dict[str, Any] = field(default_factory=dict)
    error: str | None = None

    @property
    def state(self) -> str:
        return str(self.entry.get("state", "present"))

    @property
    def keeps_the_rest(self) -> bool:
        return self.answers is not None and self.found is not None

    @property
    def is_defined(self) -> bool:
        return self.state != "absent" and entries.incomplete(self.entry) is None

    def is_converged(self, state: State) -> bool:
        """Whether this run brings its role, user and token to its entry."""
        return state["action"] == "onboard" and self.is_defined

    def is_handed_over(self, state: State) -> bool:
        is_usable = self.error is None and self.token is not None and self.token["state"] != "expired"
        return is_usable and not (state["check_mode"] and self.changes)

    @property
    def owns_role(self) -> bool:
        return "role" not in self.entry

    @property
    def owns_user(self) -> bool:
        return "user_id" not in self.entry

    @property
    def user_id(self) -> str:
        return str(self.entry.get("user_id", self.own_name))

    @property
    def entitlements(self) -> str:
        return str(self.entry.get("entitlements", privileges.ENFORCED))

    @property
    def listed_categories(self) -> list[dict[str, Any]]:
        user = self.user or {}
        return [item for item in user.get("categories", []) if item["id"] in user["listed_category_ids"]]

    @property
    def categories(self) -> list[dict[str, Any]]:
        """The memberships that its token reaches."""
        context = (self.token or {}).get("privacy_context") or ""
        return [
            {key: category[key] for key in ("id", "path", "level")}
            for category in (self.user or {}).get("categories", [])
            if category["active"]
            and (not context or context.casefold() in map(str.casefold, category["privacy_contexts"]))
        ]


def load(state: State) -> list[Partner]:
    return [Partner(**partner) for partner in state["partners"]]


def dump(state: State, partners: list[Partner]) -> dict[str, Any]:
    return {**state, "partners": [vars(partner) for partner in partners]}


def facts(state: State, partner: Partner) -> dict[str, Any]:
    """What a partner has, without any secret."""
    token, role = partner.token or {}, partner.role or {}
    from_token = ("hash_type", "user_id", "expires_at", "session_duration", "privileges", "privacy_context")
    return {
        "name": partner.name,
        "service_url": state["service_url"],
        "partner_id": state["partner_id"],
        "token_id": token.get("id"),
        **{key: token.get(key) for key in from_token},
        "allowed_ips": token.get("allowed_ips", []),
        "predecessors": token.get("predecessors", []),
        "role": role.get("name"),
        "role_id": role.get("id"),
        "actions": role.get("actions", []),
        "write_actions": role.get("write_actions", []),
        "categories": partner.categories,
    }
