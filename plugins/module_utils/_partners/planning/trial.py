"""Trying options with a module's own code, without writing, and putting those that change something into steps."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..._arguments import Arguments, Options, validated
from ..._errors import InputError
from ..._resources.role import converge as role_module
from ..._resources.role import options as role_options
from ..._resources.run import Run
from ..._resources.token import converge as token_module
from ..._resources.token import options as token_options
from ..._resources.user import converge as user_module
from ..._resources.user import options as user_options
from ..._rules.changes import ON_CONTEXTS, Kind, kinds
from ..reading.intents import Rotate
from ..steps import Step
from .draft import Draft, Item

_CONTEXT_OPTIONS = ("add_context", "remove_context", "repair_contexts")


@dataclass(frozen=True)
class Module:
    noun: str
    arguments: Arguments
    ensure: Callable[[Run, Options], dict[str, Any]]
    step: Step
    narrowing_step: Step


ROLE = Module("role", role_options.ARGUMENTS, role_module.ensure, Step.ROLES, Step.NARROW_ROLES)
USER = Module("user", user_options.ARGUMENTS, user_module.ensure, Step.USERS, Step.NARROW_USERS)
TOKEN = Module("token", token_options.ARGUMENTS, token_module.ensure, Step.TOKENS, Step.NARROW_TOKENS)


@dataclass
class Trial:
    """A partner that would fail is not touched, because nothing is scheduled until role, user and token have passed."""

    draft: Draft
    # Those that would change something.
    pending: dict[Step, Item] = field(default_factory=dict)

    def attempt(self, module: Module, options: Mapping[str, Any], **assumed: Any) -> Any:
        """Return the module's result. ``assumed`` are options for the trial alone."""
        turn = self.draft.run.fork()
        try:
            result = module.ensure(turn, validated(module.arguments, {**options, **assumed}))
        except InputError as error:
            raise self._in_terms_of_a_form(error) from None
        if turn.changes:
            self.pending[module.step] = Item(module.step, options, turn.changes)
        else:
            # No step will run for it, and say this.
            self.draft.run.warn(*turn.warnings)
        return result[module.noun]

    def schedule(self) -> None:
        """Take away what goes, then change the token, then give. So no state in between exceeds both entries."""
        items = dict(self.pending)
        if self._needs_stages():
            self.draft.changing += [
                narrowing_half(module, items[module.step]) for module in (USER, ROLE) if module.step in items
            ]
            if token := items.pop(Step.TOKENS, None):
                only_narrows = not any(change.widens for change in token.changes)
                self.draft.changing.append(replace(token, step=Step.NARROW_TOKENS, stands_alone=only_narrows))
        self.draft.changing += items.values()

    def schedule_as_narrowing(self) -> None:
        """For options that only take away. None of them waits for another."""
        for module in (USER, ROLE, TOKEN):
            if item := self.pending.get(module.step):
                self.draft.changing.append(replace(item, step=module.narrowing_step, stands_alone=True))

    @property
    def kinds(self) -> set[Kind]:
        return kinds(change for item in self.pending.values() for change in item.changes)

    def _needs_stages(self) -> bool:
        if self.draft.is_check or not self.draft.tokens:
            return False
        # A privacy context may have to wait for Kaltura's lock, and no membership is to wait with it.
        return len(self.pending) > 1 or bool(self.kinds & ON_CONTEXTS)

    def _in_terms_of_a_form(self, error: InputError) -> InputError:
        if error.code != "unrestricted" or not self.draft.form:
            return error
        undone = "It was NOT ROTATED. " if isinstance(self.draft.intent, Rotate) else ""
        return InputError(f"{undone}{error} With -e, that is partner_allow_unrestricted=true.", error.code)


def narrowing_half(module: Module, item: Item) -> Item:
    options = {name: value for name, value in item.options.items() if name not in _CONTEXT_OPTIONS}
    return Item(module.narrowing_step, options | {"only_narrow": True}, [])
