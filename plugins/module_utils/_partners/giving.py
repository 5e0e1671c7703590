"""Bringing a partner to its entry: try role, user and token without writing, and keep the steps with a change."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._errors import InputError
from .._resources import categories as category_module
from .._resources.role import converge as role_module
from .._resources.role import lookup as roles
from .._resources.run import Options, Run
from .._resources.token import converge as token_module
from .._resources.user import converge as user_module
from .._resources.user import lending
from .._rules import categories, grants, privileges, spelling, text
from .._rules.categories import ISOLATED
from .._rules.token import DEFAULT_DURATION, HASH_TYPES
from . import sealing, taking
from .found import role_facts, user_facts
from .inputs import Inputs
from .records import RoleFacts, TokenFacts, UserFacts, load
from .steps import Case

_MODULES: dict[str, Callable[[Run, Options], Any]] = {
    "roles": role_module.ensure,
    "users": user_module.ensure,
    "tokens": token_module.ensure,
}
_AS_WRITTEN = (
    *("description", "list_all", "allowed_ips", "expiry", "session_type", "session_duration", "hash_type"),
    *("rotate_after", "grace", "privacy_context", "hold", "allow_unrestricted"),
)


class Trial:
    """A partner that would fail is not touched, because nothing is planned for it until all three have passed."""

    def __init__(self, run: Run, case: Case, inputs: Inputs) -> None:
        self.run, self.case, self.inputs = run, case, inputs
        self.entry, self.current = case.entry, case.found.token
        self.pending: dict[str, Options] = {}

    def converge(self) -> None:
        case, partner = self.case, self.case.partner
        self._check_entry()
        partner.role = self._role()
        partner.user = self._user()
        self._token(self._token_options(partner.role, partner.user))
        said = case.ask.form
        if said and said.grace and not self.entry.rotate_after and self.current and len(case.found.tokens) == 1:
            partner.notes.append("NOT ROTATED: partner_grace by itself rotates nothing. Use the playbook rotate.")
        for user_id in lending.users_lent_to(self.run, self.entry.name):
            if user_id.casefold() != (self.entry.user_id or case.own_name).casefold():
                case.give("narrow_users", taking.returning(self.run, case, user_id))
                case.predicted.append(f"returned {user_id}")
        if case.found.tokens and len(self.pending) > 1 and not self.run.check_mode:
            # Take away what goes, and change the token, before giving. Then no state between exceeds both entries.
            for step in self.pending.keys() - {"tokens"}:
                case.give(f"narrow_{step}", Options(self.pending[step], only_narrow=True))
            if "tokens" in self.pending:
                case.give("narrow_tokens", self.pending.pop("tokens"))
        for step, options in self.pending.items():
            case.give(step, options)

    def rotate(self) -> None:
        options = Options(
            name=self.entry.name,
            state="disabled" if self.current and self.current.is_disabled else "present",
            rotate_after="now",
        )
        self._token(Options(options, **self.entry.given("rotate_after", "grace", "expiry", "allow_unrestricted")))
        is_asked = self.case.ask.form or text.fold(self.entry.rotate_after or "now") == "now"
        if is_asked and self.case.token and self.case.token.state == "expired":
            raise InputError("Its token has expired, so it was not rotated. Give a later expiry (partner_expiry) too.")
        if is_asked and "rotated token" not in self.case.predicted:
            self.case.partner.notes.append("NOT ROTATED: its last grace goes on. After a leak, give partner_grace=0.")
        for step, options in self.pending.items():
            self.case.give(step, options)

    def _try(self, step: str, options: Options, **assumed: Any) -> Any:
        turn = self.run.fork(check_mode=True)
        try:
            result = _MODULES[step](turn, Options(options, **assumed))[step.removesuffix("s")]
        except InputError as error:
            if error.code != "unrestricted" or not self.case.ask.form:
                raise
            undone = "It was NOT ROTATED. " if self.inputs.asks.action == "rotate" else ""
            raise InputError(f"{undone}{error} With -e, that is partner_allow_unrestricted=true.", error.code) from None
        self.case.predicted += turn.changes
        if turn.changes:
            self.pending[step] = options
        else:
            # No step will run for it, and say this.
            self.run.warn(*turn.warnings)
        return result

    def _check_entry(self) -> None:
        entry, token = self.entry, self.current
        if self.case.keeps_the_rest and entry.level and entry.categories is None:
            raise InputError("A level was given without categories. Give the categories as well.")
        if entry.without_actions and not entry.has_grants:
            raise InputError("without_actions was given without what it takes from. Give the preset as well.")
        if entry.lack and not (
            self.case.keeps_the_rest and entry.entitlements == ISOLATED and entry.categories is None
        ):
            raise InputError(entry.lack)
        if entry.leave_open and token is None:
            raise InputError("leave_open is only for a hand-made token that is adopted as it is. Give its token_id.")
        if not token or "privileges" not in token.limits or entry.privileges == [] or entry.force:
            return
        # The token's module cannot see this, because it is always given a whole list of privileges.
        kept = set(map(privileges.key_of, privileges.parse(",".join(entry.privileges or [])).limits))
        if dropped := [part for part in token.line.limits if privileges.key_of(part) not in kept]:
            raise InputError(
                f"The token is restricted by {text.listing(dropped)}, which privileges now lacks, and that "
                'would widen its access. Give it again, or lift it with "privileges: []", or with force: true.'
            )

    def _role(self) -> RoleFacts | None:
        entry = self.entry
        if entry.leaves_open("role"):
            return None
        if entry.role:
            # A form keeps the role that the token's sessions get, whatever else answers to that name.
            is_kept = self.current is not None and entry.role == self.current.line.role
            role = (is_kept and roles.of_session(self.run, entry.role)) or roles.find(self.run, entry.role)
            if role is None:
                raise roles.not_found(self.run, entry.role)
            return role_facts(self.run, role)
        options = Options(name=self.case.own_name, **entry.given(*grants.WAYS, "without_actions", "allow_unrestricted"))
        facts = load(RoleFacts, self._try("roles", options))
        if not facts.managed:
            raise self._taken("role", "role")
        self.case.partner.withheld = [
            spelling.resolve(name, self.run.account.catalogue.actions) for name in entry.without_actions or []
        ]
        return facts

    def _user(self) -> UserFacts | None:
        entry, options = self.entry, user_options(self.case)
        if entry.leaves_open("user_id"):
            return None
        said = self.case.ask.form
        keeps_levels = bool(said and said.categories and not said.level)
        now = user_facts(self.run, options["user_id"]) if entry.user_id or keeps_levels else None
        if entry.user_id:
            if now is None:
                raise InputError(
                    f'The user "{entry.user_id}" was not found. Correct user_id, and quote it if it starts with 0. '
                    "Or remove it to get a new user."
                )
            if options["categories"] is None and self.current and self.current.user_id != now.id:
                # Without a record, a later run would take the loan for one of release 1.0.0.
                options |= {"categories": [], "lend_to": entry.name}
            if options["categories"] is None or (now.kind != "end_user" and not entry.categories):
                return now
        if now and keeps_levels:
            # An empty answer leaves a level as it is.
            held = {item.id: item.level for item in now.categories}
            for item, wanted in zip(options["categories"], entry.categories or [], strict=True):
                found = category_module.read_ahead(self.run, [wanted])
                item["level"] = wanted.level or held.get(found[0] if found else 0) or item["level"]
        if entry.entitlements != ISOLATED and self.current and self.current.line.context == self.case.context:
            options["remove_context"] = self.case.context
        user = load(UserFacts, self._try("users", options))
        if not entry.user_id and not user.managed:
            raise self._taken("user", "user_id")
        if options["categories"]:
            # The step gets the very categories that were found here, at the levels that were asked for.
            resolved = category_module.resolve(self.run, categories.wanted(options["categories"]))
            options["categories"] = [{"id": key, "level": category["level"]} for key, category in resolved.items()]
        return user

    def _token_options(self, role: RoleFacts | None, user: UserFacts | None) -> Options:
        entry, current = self.entry, self.current
        options = Options(
            name=entry.name,
            state="disabled" if entry.suspends else "present",
            entitlements=privileges.ENFORCED if entry.is_enforced else entry.entitlements,
            privileges=list(dict.fromkeys([*(role.privileges if role else []), *(entry.privileges or [])])),
        )
        if role:
            options |= {"role": str(role.id)} if entry.role else {"role_name": self.case.own_name}
        options |= {"user_id": user.id} if user else {}
        options |= {"id": entry.token_id} if entry.token_id else {}
        # Defaults that undo drift. None of them may widen access, or break the holder of an adopted token.
        if not entry.leaves_open("session_type"):
            options["session_type"] = role.session_type if role else "user"
        is_adopted = current is not None and (not current.name or "adopted" in current.marks)
        if current and not self.case.keeps_the_rest:
            if current.session_duration > DEFAULT_DURATION:
                options["session_duration"] = str(DEFAULT_DURATION)
            if not is_adopted:
                options["hash_type"] = HASH_TYPES[0]
            elif "list_all" in current.limits:
                options["list_all"] = False
        options |= entry.given(*_AS_WRITTEN)
        if entry.entitlements == ISOLATED:
            options["privacy_context"] = self.case.context
        elif entry.is_enforced and user and (listed := [vars(item) for item in user.listed]):
            kept = current.line.context if current else None
            chosen = entry.privacy_context or (kept if kept in categories.common_contexts(listed) else None)
            options["privacy_context"] = categories.context_for(listed, chosen)
        return options

    def _token(self, options: Options) -> None:
        if self.entry.public_key and (
            self.current is None or "key" in self.current.marks or self.inputs.policy.pin_keys
        ):
            options["pinned_key"] = sealing.fingerprint(self.entry.public_key)
        # The role has been judged as it will be. Until it is written, the token's module would judge it as it still is.
        judged = {"allow_unrestricted": True} if "roles" in self.pending else {}
        options |= judged if self.run.check_mode else {}
        self.case.token = load(TokenFacts, self._try("tokens", options, **judged))
        if "tokens" not in self.pending:
            self.case.partner.token = self.case.token

    def _taken(self, kind: str, key: str) -> InputError:
        return InputError(
            f'A {kind} "{self.case.own_name}" exists that this collection did not make, so it is left alone. '
            f'Choose another name, or use it as it is with "{key}: {self.case.own_name}".'
        )


def user_options(case: Case) -> Options:
    entry = case.entry
    options = Options(user_id=entry.user_id or case.own_name)
    if not entry.user_id:
        options |= {"state": "blocked" if entry.suspends else "present", "purge_groups": True}
    if entry.categories is not None or not case.keeps_the_rest:
        options["categories"] = [
            {item.by: item.value, "level": item.level or entry.level, "children": item.children}
            for item in entry.categories or []
        ]
        options |= {"lend_to": entry.name} if entry.user_id else {"purge_categories": True, "keep_owned": True}
        options |= {"add_context": case.context} if entry.entitlements == ISOLATED else {}
    elif entry.entitlements == ISOLATED and case.found.token and case.found.token.line.context != case.context:
        raise InputError("entitlements: isolated was given without categories. Give the categories as well.")
    return options
