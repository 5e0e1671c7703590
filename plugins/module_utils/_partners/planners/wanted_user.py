"""The user that a spec asks for, with its memberships and, for an isolated partner, its own privacy context."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..._arguments import Options, validated
from ..._errors import InputError
from ..._model import contexts
from ..._model.category_refs import CategoryRef
from ..._model.contexts import WantedContext
from ..._model.user import END_USER
from ..._resources import categories, category_selection
from ..._resources.category_selection import Selection
from ..._resources.context import ensure_contexts
from ..._resources.token import tokens
from ..._resources.user import ensure_user, lending, user_options, users
from ..._resources.user.ensure_user import USER
from ..._resources.user.user_state import UserState
from ..._values import text
from ..._values.names import Name
from ..notes import NoteCode
from ..planning import existing
from ..planning.draft import Draft
from ..planning.dry_run import DryRun
from ..spec.partner_spec import PartnerSpec
from ..steps import Step
from .wanted_role import name_is_taken


def attempt(dry_run: DryRun, context: str | None) -> UserState | None:
    draft, spec = dry_run.draft, dry_run.draft.spec
    if spec.leaves_open("user_id"):
        return None
    wanted = wanted_categories(draft)
    if spec.user_id and spec.exclusive_user:
        _check_may_be_exclusive(draft, _existing(draft, spec.user_id))
    elif spec.user_id:
        lent = _lent(draft, spec.user_id)
        if wanted is None and draft.current and draft.current.user != lent.name:
            # Without a record, a later run would take the loan for one of release 1.0.0.
            wanted = []
        if wanted is None or (lent.user.kind != END_USER and not wanted):
            return lent
    asked = options(draft, wanted) | _context_options(draft, context, wanted)
    user = dry_run.attempt(USER, asked)
    if user and not user.made_here and not spec.user_id:
        raise name_is_taken(draft, "user", "user_id")
    if wanted:
        draft.selection = selection_for(draft, asked)
        _pin_categories(dry_run, draft.selection)
    return user


def own_context(draft: Draft) -> str | None:
    """Return the privacy context of an isolated partner."""
    spec, had = draft.spec, _own_context_now(draft)
    if not spec.is_isolated:
        return None
    if draft.keeps_the_rest and spec.categories is None:
        if had is None:
            raise InputError("entitlements: isolated was given without categories. Give the categories as well.")
        return had
    short = contexts.own_context(spec.name)
    if had and (had == short or _has_room(draft, had)):
        return had
    _check_is_free(draft, short)
    if had:
        draft.note_on_change(NoteCode.CONTEXT_RENAMED)
    return short


def as_written(spec: PartnerSpec) -> list[CategoryRef]:
    return [replace(category, level=spec.level_in(category)) for category in spec.categories or []]


def as_options(wanted: list[CategoryRef]) -> list[dict[str, object]]:
    return [each.as_written() for each in wanted]


def wanted_categories(draft: Draft) -> list[CategoryRef] | None:
    """Return None if the memberships stay as they are."""
    spec = draft.spec
    if draft.keeps_the_rest and spec.categories is None:
        return None
    if draft.origin.keeps_levels:
        return _at_present_levels(draft, spec.categories or [])
    return as_written(spec)


def _at_present_levels(draft: Draft, wanted: list[CategoryRef]) -> list[CategoryRef]:
    """An empty answer leaves a level as it is."""
    user = users.state_of(draft.run, draft.spec.user_id or draft.own_name)
    held = {item.id: item.level for item in user.categories} if user else {}

    def level_in(category: CategoryRef) -> str:
        found = categories.read_ahead(draft.run, [category]) if held and not category.matching else []
        return category.level or (held.get(found[0].id) if found else None) or draft.spec.level_in(category)

    return [replace(category, level=level_in(category)) for category in wanted]


def _existing(draft: Draft, user_id: str) -> UserState:
    user = users.state_of(draft.run, user_id)
    if user is None:
        raise InputError(
            f'The user "{user_id}" was not found. Correct user_id, and quote it if it starts with 0. '
            "Or remove it to get a new user."
        )
    return user


def _check_may_be_exclusive(draft: Draft, user: UserState) -> None:
    if user.user.can_log_in:
        raise InputError(
            f'"{user.id}" can log in, so it is a person\'s, and cannot be exclusive. Remove exclusive_user.'
        )
    specs = draft.settings.partners.specs
    listed = [
        name.text for name, spec in specs.items() if name != draft.intent.name and Name(spec.user_id or "") == user.name
    ]
    if others := sorted({*listed, *existing.sharers(draft, lambda token: token.user == user.name)}):
        raise InputError(
            f'"{user.id}" is also the user of {text.listing(others, 3)}, so it cannot be exclusive. '
            "Remove exclusive_user, or give each a user of its own."
        )


def _lent(draft: Draft, user_id: str) -> UserState:
    user = _existing(draft, user_id)
    if owners := existing.sharers(draft, lambda token: token.user == user.name and token.has_exclusive_user):
        raise InputError(f'"{user_id}" is the exclusive user of {owners[0]}. Remove user_id, for a user of its own.')
    is_newly_lent = draft.current is None or draft.current.user != user.name
    if user.is_blocked and is_newly_lent and not draft.spec.suspends:
        raise InputError(
            f'The user "{user_id}" is blocked, so no session of this token would work. '
            "Unblock the user, or remove user_id to get a new one."
        )
    return user


def options(draft: Draft, wanted: list[CategoryRef] | None) -> dict[str, Any]:
    spec = draft.spec
    if spec.user_id and not spec.exclusive_user:
        return {"user_id": spec.user_id, "categories": as_options(wanted or []), "lend_to": spec.name}
    user_id = spec.user_id or draft.own_name
    user = users.get(draft.run, user_id)
    own = {
        "user_id": user_id,
        "state": "blocked" if spec.suspends else "present",
        # A block that comes after this plan is another run's stop.
        "keep_suspended": not (user and user.is_blocked),
        "purge_groups": True,
        "force": bool(spec.exclusive_user),
    }
    if wanted is None:
        return own
    if spec.exclusive_user and Name(user_id) in lending.users_lent_to(draft.run, draft.intent.name):
        own["take_back_from"] = spec.name
    return own | {"categories": as_options(wanted), "purge_categories": True, "keep_owned": True}


def _context_options(draft: Draft, context: str | None, wanted: list[CategoryRef] | None) -> dict[str, Any]:
    found: dict[str, Any] = {"repair_contexts": True}
    if context and wanted is not None:
        found["add_context"] = context
    if (had := _own_context_now(draft)) and had != context:
        found["remove_context"] = had
    return found


def selection_for(draft: Draft, asked: Options) -> Selection:
    return ensure_user.selection_for(draft.run.fork(), user_options.read(validated(USER.arguments, asked)))


def _pin_categories(dry_run: DryRun, selection: Selection) -> None:
    """The step gets the very categories that were found here."""
    if item := dry_run.pending.get(Step.USERS):
        pinned = [{"id": key, "level": listed.level} for key, listed in selection.listed.items()]
        dry_run.pending[Step.USERS] = replace(item, options={**item.options, "categories": pinned})


def _own_context_now(draft: Draft) -> str | None:
    context = draft.current.session_privileges.context if draft.current else None
    return context if context in contexts.own_contexts(draft.spec.name) else None


def _has_room(draft: Draft, context: str) -> bool:
    """A long name of release 1.1.0 stays, unless Kaltura has to cut a list that holds it."""
    listed = frozenset(category_selection.select(draft.run, as_written(draft.spec)).listed)
    try:
        planned = ensure_contexts.plan(draft.run.fork(), WantedContext(context, listed, repairs=True))
    except InputError as error:
        if error.code != "no_room":
            raise
        return False
    return not contexts.overflowing(planned.after)


def _check_is_free(draft: Draft, context: str) -> None:
    for token in tokens.everything(draft.run):
        is_twin = token.partner not in (None, draft.intent.name) and contexts.own_context(str(token.name)) == context
        if is_twin and token.session_privileges.context == context:
            raise InputError(
                f'Its privacy context would be {context}, which by a rare chance is that of "{token.name}" too. '
                "Give this partner another name."
            )
