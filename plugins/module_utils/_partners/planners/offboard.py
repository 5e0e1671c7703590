"""The planner for Offboard. Tokens go first, because one whose user is gone can no longer be revoked."""

from __future__ import annotations

from ..._access.claims import differences
from ..._arguments import Options
from ..._errors import InputError
from ..._model import contexts
from ..._model.marks import SecretWay
from ..._model.role import Role
from ..._model.token import Token
from ..._model.user import User
from ..._resources.context import find_contexts
from ..._resources.role import own_permission, roles
from ..._resources.token import tokens
from ..._resources.user import lending, users
from ..._values import text
from ..._values.names import Name
from ..notes import NoteCode, note
from ..planning import existing
from ..planning.draft import Draft
from ..planning.dry_run import tried
from ..records import KeepOrEnd
from ..spec.intents import Offboard
from ..steps import Step
from . import ending_users


def plan(draft: Draft, intent: Offboard) -> None:
    draft.partner.keep_or_end, draft.partner.token_state = KeepOrEnd.END, None
    if not intent.user_id:
        existing.follow_earlier_prefix(draft)
    force = _may_force(draft, intent)
    role = next(iter(roles.named(draft.run, draft.own_name)), None)
    user = users.get(draft.run, draft.own_name)

    doomed = _revoke(draft, intent, force=force)
    draft.partner.loses_its_token = True
    draft.partner.name_on_token = draft.current.name if draft.current else None
    revoked = {token.id for token in (*doomed, *_ending_too(draft, role))}
    removal = {"state": "absent", "assume_revoked": sorted(revoked), "force": force}
    ending_users.return_lent(draft, intent)
    owner = ending_users.end_own(draft, intent, user, removal)
    deletes_role = _delete_own_role(draft, intent, role, removal)
    _remove_own_context(draft)

    _note_what_is_left(draft, intent, role, user)
    if not draft.stopping:
        _say_nothing_was_found(draft)
    if not doomed and user is None and not deletes_role:
        # Deleting a user takes its tokens along unrevoked. Their sessions then end only with their role.
        draft.note_on_change(NoteCode.SESSIONS_OUTLIVE)
    elif draft.origin.is_one_off and (draft.current is None or draft.current.name):
        is_adopted = draft.current is not None and draft.current.is_adopted
        draft.note_on_change(NoteCode.REMOVE_FROM_LIST if is_adopted else NoteCode.LIST_WILL_REMAKE)
    # Last, because neither a mistake in entries_to nor a damaged record may hold up the ending.
    ending_users.hand_entries_over(draft, intent, owner, removal)
    if draft.current and draft.current.user:
        lending.check_readable(draft.run, draft.current.user)


def _may_force(draft: Draft, intent: Offboard) -> bool:
    if intent.force and draft.settings.policy.has_bounds:
        draft.note(NoteCode.FORCE_NOT_ALLOWED)
        return False
    return intent.force


def _revoke(draft: Draft, intent: Offboard, *, force: bool) -> list[Token]:
    stray = _stray_token(draft, intent, force=force)
    doomed = [*draft.tokens, stray] if stray else draft.tokens
    if doomed:
        hand_made = next((token.id for token in doomed if not token.name), None)
        options = {"name": draft.partner.name, "state": "absent", "id": hand_made}
        draft.stopping.append(tried(draft, Step.REVOKE, options))
        draft.partner.loses = [differences.ALL]
    elif intent.token_id and (meant := text.nearest(intent.token_id, draft.run.account.tokens, cutoff=0.85)):
        raise InputError(f"No token has the id {intent.token_id}, so nothing was ended. Did you mean {meant}?")
    return doomed


def _stray_token(draft: Draft, intent: Offboard, *, force: bool) -> Token | None:
    """Return a token that is not marked as the partner's, but is to go with it."""
    token_id = intent.token_id or (None if draft.current else draft.files.token_id)
    stray = draft.run.account.tokens.get(token_id or "")
    if stray is None or stray in draft.tokens:
        return None
    if draft.current:
        raise InputError(
            f"Its token is {draft.current.id}, but token_id names {stray.label}, so nothing was ended. To end this "
            "partner, remove token_id. To end only that other token, list it under another name."
        )
    if stray.name or not force:
        remedy = "Offboard it by that name." if stray.name else "To revoke it all the same, add force: true."
        raise InputError(
            f"The token {stray.label} was never adopted under this name, or has lost its marker. "
            f"It still works, and nothing was ended. {remedy}"
        )
    return stray


def _ending_too(draft: Draft, role: Role | None) -> list[Token]:
    """Return the tokens of other partners that end in this run, and have borrowed this one's role or user."""

    def has_borrowed(token: Token) -> bool:
        return token.user == Name(draft.own_name) or (
            role is not None and token.session_privileges.role == str(role.id)
        )

    borrowers = filter(has_borrowed, tokens.everything(draft.run))
    return [token for token in borrowers if token.partner and draft.settings.partners.ends(token.partner)]


def _delete_own_role(draft: Draft, intent: Offboard, role: Role | None, removal: Options) -> bool:
    is_own = role is not None and role.description.made_here and intent.role != draft.own_name
    # Also when the role is gone, since its permission may not be.
    if is_own or (role is None and own_permission.belonging_to(draft.run, Role(0, draft.own_name))):
        options = {"name": draft.own_name, **removal}
        draft.stopping.append(ending_users.removing(draft, Step.NARROW_ROLES, options))
    return is_own


def _remove_own_context(draft: Draft) -> None:
    """This comes last, since it may have to wait for Kaltura's lock, and gives no access by itself."""
    run, names = draft.run, contexts.own_contexts(draft.partner.name)
    if draft.current:
        found = [name for name in names if name == draft.current.session_privileges.context]
    elif run.account.sees_everything:
        run.prefetch([find_contexts.carriers_call(name) for name in names])
        in_use = {token.session_privileges.context for token in tokens.everything(run) if token not in draft.tokens}
        found = [name for name in names if name not in in_use and find_contexts.carriers(run, name)]
    else:
        found = []
    # With one partner, no other can be held up, and the output has one task less.
    is_alone = draft.origin.is_one_off
    step = Step.NARROW_USERS if is_alone else Step.USERS
    draft.stopping += [tried(draft, step, {"remove_context": name}, is_independent=is_alone) for name in found]


def _note_what_is_left(draft: Draft, intent: Offboard, role: Role | None, user: User | None) -> None:
    left, token = draft.partner.left_alone, draft.current
    was_delivered = draft.settings.deliver_tasks or (token and SecretWay.TASKS in token.secret_ways)
    if token and token.name and was_delivered and not draft.settings.withdraw_tasks:
        left.append(note(NoteCode.LEFT_DELIVERED_SECRET))
    if role and not role.description.made_here:
        left.append(note(NoteCode.LEFT_ROLE, name=draft.own_name))
    if intent.role is None:
        left += [note(NoteCode.LEFT_OLD_ROLE, name=each.name) for each in _roles_of_earlier_prefixes(draft)]
    if user and not user.made_here:
        left.append(note(NoteCode.LEFT_USER, name=draft.own_name))
    if token and token.user not in (None, Name(draft.own_name)):
        left.append(
            note(
                NoteCode.LEFT_EXCLUSIVE_USER if token.has_exclusive_user else NoteCode.LEFT_LENT_USER,
                name=token.user_id,
            )
        )


def _roles_of_earlier_prefixes(draft: Draft) -> list[Role]:
    """Return the roles that may be the partner's, and that no other token has."""
    name = draft.intent.name
    in_use = {token.session_privileges.role for token in tokens.everything(draft.run) if token.partner != name}
    unused = [role for role in roles.everything(draft.run) if role.description.made_here and str(role.id) not in in_use]
    return [role for role in unused if Name(role.name).ends_with(name) and not role.is_named(draft.own_name)]


def _say_nothing_was_found(draft: Draft) -> None:
    advice = existing.near_match(draft)
    if draft.settings.must_exist:
        raise InputError(f"It has NO TOKEN. {advice}".strip())
    if draft.origin.is_one_off or advice:
        draft.note(NoteCode.NO_TOKEN, advice=advice)
