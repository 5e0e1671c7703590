"""Bringing a partner to its entry: try role, user and token without writing, and keep the steps with a change."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._errors import InputError
from .._resources.role import converge as role_module
from .._resources.role import lookup as roles
from .._resources.run import Options, Run
from .._resources.token import converge as token_module
from .._resources.user import converge as user_module
from .._rules import categories, grants, privileges, text
from .._rules.token import DEFAULT_DURATION, HASH_TYPES
from .found import role_facts, user_facts
from .records import RoleFacts, TokenFacts, UserFacts, load
from .steps import Case

_AS_WRITTEN = (
    *("description", "list_all", "allowed_ips", "expiry", "session_type", "session_duration", "hash_type"),
    *("rotate_after", "grace", "privacy_context", "allow_unrestricted"),
)


class Trial:
    """A partner that would fail is not touched, because nothing is planned for it until all three have passed."""

    def __init__(self, run: Run, case: Case) -> None:
        self.run, self.case, self.entry = run, case, case.entry
        self.pending: dict[str, Options] = {}

    def plan(self) -> None:
        case, partner = self.case, self.case.partner
        self._check_entry()
        partner.role = role = self._role()
        partner.user = user = self._user()
        token = self._token(role, user)
        if "tokens" not in self.pending:
            partner.token = token
        if case.found.tokens and len(self.pending) > 1 and not self.run.check_mode:
            # Take away what goes, and change the token, before giving. Then no state between exceeds both entries.
            for step in self.pending.keys() - {"tokens"}:
                case.add(f"narrow_{step}", Options(self.pending[step], only_narrow=True))
            if "tokens" in self.pending:
                case.add("narrow_tokens", self.pending.pop("tokens"))
        for step, options in self.pending.items():
            case.add(step, options)

    def _try(self, step: str, ensure: Callable[[Run, Options], Any], options: Options, **assumed: Any) -> Any:
        turn = self.run.fork(check_mode=True)
        result = ensure(turn, Options(options, **assumed))[step.removesuffix("s")]
        if turn.changes:
            self.pending[step] = options
        else:
            # No step will run for it, and say this.
            self.run.warn(*turn.warnings)
        return result

    def _check_entry(self) -> None:
        entry, token = self.entry, self.case.found.token
        if self.case.answers and entry.level and entry.categories is None:
            raise InputError("A level was given without categories. Give the categories as well.")
        if entry.lack:
            raise InputError(entry.lack)
        if not token or "privileges" not in token.limits or entry.privileges == [] or entry.force:
            return
        # The token's module cannot see this, because it is always given a whole list of privileges.
        kept = privileges.parse(",".join(entry.privileges or [])).limits
        if dropped := set(map(privileges.key_of, token.line.limits)) - set(map(privileges.key_of, kept)):
            raise InputError(
                f"The token is restricted by {text.listing(sorted(dropped))}, which privileges now lacks, and that "
                'would widen its access. Give it again, or lift it with "privileges: []", or with force: true.'
            )

    def _role(self) -> RoleFacts:
        if self.entry.role:
            if role := role_facts(self.run, roles.find(self.run, self.entry.role)):
                return role
            raise roles.not_found(self.run, self.entry.role)
        options = Options(name=self.case.own_name, **self.entry.given(*grants.WAYS, "allow_unrestricted"))
        role = load(RoleFacts, self._try("roles", role_module.ensure, options))
        if not role.managed:
            raise self._taken("role", "role")
        return role

    def _user(self) -> UserFacts:
        entry, options = self.entry, user_options(self.case)
        if entry.user_id:
            if not (lent := user_facts(self.run, entry.user_id)):
                raise InputError(
                    f'The user "{entry.user_id}" was not found. Correct user_id, or remove it to get a new user.'
                )
            if not entry.categories:
                return lent
            options["state"] = lent.state
        user = load(UserFacts, self._try("users", user_module.ensure, options))
        if not entry.user_id and not user.managed:
            raise self._taken("user", "user_id")
        if options["categories"]:
            # The step gets the very categories that were found here.
            options["categories"] = [{"id": item.id, "level": item.level} for item in user.listed]
        return user

    def _token(self, role: RoleFacts, user: UserFacts) -> TokenFacts:
        entry, current = self.entry, self.case.found.token
        options = Options(
            name=entry.name,
            state="disabled" if entry.state == "suspended" else "present",
            user_id=entry.user_id or self.case.own_name,
            entitlements=entry.entitlements or privileges.ENFORCED,
            privileges=list(dict.fromkeys([*role.privileges, *(entry.privileges or [])])),
        )
        options |= {"role": str(role.id)} if entry.role else {"role_name": self.case.own_name}
        options |= {"id": entry.token_id} if entry.token_id else {}
        # Defaults that undo drift. None of them may widen access, or break the holder of an adopted token.
        if not self.case.answers:
            options["session_type"] = "user"
            if current and current.session_duration > DEFAULT_DURATION:
                options["session_duration"] = str(DEFAULT_DURATION)
            if current and current.name and "adopted" not in current.marks:
                options["hash_type"] = HASH_TYPES[0]
        options |= entry.given(*_AS_WRITTEN)
        if entry.is_enforced and (listed := [vars(item) for item in user.listed]):
            kept = current.line.context if current else None
            chosen = entry.privacy_context or (kept if kept in categories.common_contexts(listed) else None)
            options["privacy_context"] = categories.context_for(listed, chosen)
        # The role has been judged as it will be. Until it is written, the token's module would judge it as it still is.
        judged = {"allow_unrestricted": True} if "roles" in self.pending else {}
        options |= judged if self.run.check_mode else {}
        return load(TokenFacts, self._try("tokens", token_module.ensure, options, **judged))

    def _taken(self, kind: str, key: str) -> InputError:
        return InputError(
            f'A {kind} "{self.case.own_name}" exists that this collection did not make, so it is left alone. '
            f'Choose another name, or use it as it is with "{key}: {self.case.own_name}".'
        )


def user_options(case: Case) -> Options:
    entry = case.entry
    listed = [{item.by: item.value, "level": item.level or entry.level} for item in entry.categories or []]
    if entry.user_id:
        return Options(user_id=entry.user_id, categories=listed)
    options = Options(user_id=case.own_name, state="blocked" if entry.state == "suspended" else "present")
    if entry.categories is not None or not case.answers:
        options |= {"categories": listed, "purge_categories": True}
    return options


def rotate(case: Case) -> None:
    token = case.found.token
    if token is None:
        raise InputError("It has no token to rotate. Check the name, or onboard it first.")
    options = Options(name=case.entry.name, state="disabled" if token.is_disabled else "present", rotate_after="now")
    case.add("tokens", Options(options, **case.entry.given("rotate_after", "grace", "expiry", "allow_unrestricted")))
