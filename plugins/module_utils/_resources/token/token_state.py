"""A token together with its predecessors, and the one way from that to a module's result."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..._arguments import Result
from ..._model.marks import MARK_OF_OPTION
from ..._model.token import Token
from ..._values import times


@dataclass(frozen=True)
class TokenWithPredecessors:
    token: Token
    # Kaltura's time when this held.
    now: int
    # The newest first.
    predecessors: list[Token] = field(default_factory=list)
    # In check mode, what an earlier task is taken to make: its role, its user, or both.
    assumes: list[str] = field(default_factory=list)

    @property
    def state(self) -> str:
        return self.token.state(self.now)

    @property
    def works(self) -> bool:
        return self.state == "present"

    def shown(self) -> Result:
        """The token as a diff shows it."""
        return self._settings() | {"predecessors": self.predecessors_shown()}

    def predecessors_shown(self) -> list[Result]:
        return [
            {
                "id": old.id,
                "state": old.state(self.now),
                "privileges": old.privileges,
                "expires_at": times.iso(old.expiry),
            }
            for old in self.predecessors
        ]

    def result(self) -> Result:
        """It has neither the secret nor the predecessors."""
        token, session_privileges = self.token, self.token.session_privileges
        return {
            **self._settings(),
            "created_at": times.iso(token.created),
            "role": session_privileges.role,
            "list_all": session_privileges.list_all,
            "entitlements": session_privileges.entitlements,
            "privacy_context": session_privileges.context,
            "allowed_ips": list(session_privileges.allowed_ips),
            "other_privileges": list(session_privileges.rest),
            "limits": list(token.limits),
            **{option: getattr(token.marks, name) for option, name in MARK_OF_OPTION.items()},
            "disabled": token.is_disabled,
            "hold": token.is_held,
            "ever_enabled": token.was_ever_enabled,
            "earlier_sessions_until": times.iso(token.earlier_sessions_until(self.now)),
            "adopted": token.is_adopted,
            "replaces": token.replaces,
        }

    def _settings(self) -> Result:
        token = self.token
        return {
            "id": token.id or None,
            "name": token.name,
            "description": token.description.text,
            **{name: value for name, value in token.marks.labels.items() if value},
            "state": self.state,
            "user_id": token.user_id,
            "privileges": token.privileges,
            "expires_at": times.iso(token.expiry),
            "session_type": token.session_type,
            "session_duration": token.session_duration,
            "hash_type": token.hash_type,
        }
