"""Taking access away. This goes by the partner's name alone, so that no mistake in its entry can hold it up."""

from __future__ import annotations

from collections.abc import Collection

from .._errors import InputError
from .._resources import categories
from .._resources.role import lookup as roles
from .._resources.role import own_permission
from .._resources.run import Options, Run
from .._resources.token import store as tokens
from .._resources.user import isolation, lending
from .._resources.user import lookup as users
from .._rules import text
from .._rules.role import Role
from .._rules.token import Token
from . import files
from .found import leftovers, others, user_facts
from .inputs import Inputs
from .records import END
from .steps import Case


def suspend(run: Run, case: Case) -> None:
    own, token, now = users.get(run, case.own_name), case.found.token, run.account.now()
    if own and _is_own_user(case, own) and not users.is_blocked(own):
        case.take("narrow_users", Options(user_id=case.own_name, state="blocked"), alone="user")
        if sharers := others(run, case.found, lambda other: (other.user_id or "").casefold() == own["id"].casefold()):
            case.partner.notes.append(f"Blocking its user ALSO STOPS {sharers}.")
    is_stopped = all(each.is_disabled and each.state(now) != "present" for each in case.found.tokens)
    if token and not (is_stopped and case.entry.hold in (None, token.is_held)):
        options = Options(name=case.entry.name, state="disabled", **case.entry.given("hold"))
        case.take("narrow_tokens", Options(options, **{} if token.name else {"id": token.id}), alone="token")
        if case.ask.form and not (case.entry.hold or token.is_held):
            case.partner.notes.append(
                "A list that has it as present will resume it. To prevent that: partner_hold=true"
            )


def offboard(run: Run, case: Case, given: Inputs) -> None:
    """Tokens go first, because one whose user is gone can no longer be revoked."""
    entry, partner, own_name, token = case.entry, case.partner, case.own_name, case.found.token
    partner.fate = END
    force = bool(entry.force) and not given.policy.has_bounds
    if entry.force and not force:
        partner.notes.append("The policy leaves no room for force, so no other token is revoked.")
    # A token whose description was overwritten is still known to its credentials file.
    earlier = None if token else files.token_id(given.credentials_dir, entry.name, run.account.endpoint.partner_id)
    stray = run.account.tokens.get(entry.token_id or earlier or "")
    stray = stray if stray and not stray.is_named(entry.name) else None
    if stray and token:
        raise InputError(
            f"Its token is {token.id}, but token_id names {stray.label}, so nothing was ended. To end this partner, "
            "remove token_id. To end only that other token, list it under another name."
        )
    doomed = [*case.found.tokens, *([stray] if stray and not stray.name and force else [])]
    if stray and stray not in doomed:
        remedy = "Offboard it by that name." if stray.name else "To revoke it all the same, add force: true."
        raise InputError(
            f"The token {stray.label} was never adopted under this name, or has lost its marker. "
            f"It still works, and nothing was ended. {remedy}"
        )
    if entry.token_id and not doomed and (meant := text.nearest(entry.token_id, run.account.tokens, cutoff=0.85)):
        raise InputError(f"No token has the id {entry.token_id}, so nothing was ended. Did you mean {meant}?")
    if doomed:
        case.take("revoke", Options(name=entry.name, state="absent", **{"id": stray.id} if stray else {}))
    role, own = next(iter(roles.named(run, own_name)), None), users.get(run, own_name)
    # Another partner that ends in this run may have borrowed them.
    ending = [
        each
        for each in tokens.everything(run)
        if (each.user_id or "").casefold() == own_name.casefold() or (role and each.line.role == str(role.id))
        if (ask := given.asks.by_name.get((each.name or "").casefold())) and ask.entry.state == "absent"
    ]
    removal = {"state": "absent", "assume_revoked": sorted({each.id for each in doomed + ending}), "force": force}
    borrowed = lending.users_lent_to(run, entry.name)
    is_isolated = (
        token.line.context == case.context
        if token
        else run.account.sees_everything and isolation.carriers(run, case.context)
    )
    context = {"remove_context": case.context} if is_isolated else {}
    for user_id in borrowed:
        case.take("narrow_users", Options(returning(run, case, user_id), **context))
    is_own_user = own is not None and _is_own_user(case, own)
    if is_own_user or (context and not borrowed and own is None):
        case.take("narrow_users", Options(user_id=own_name, keep_owned=True, **removal, **context))
    is_own_role = role is not None and role.description.made_here and entry.role != own_name
    # Also when the role is gone, since its permission may not be.
    if is_own_role or (role is None and own_permission.belonging_to(run, Role(0, own_name))):
        case.take("narrow_roles", Options(name=own_name, **removal))

    if role and not role.description.made_here:
        partner.left_alone.append(f"the role {own_name}")
    for name in leftovers(run, entry.name, own_name) if entry.role is None else []:
        partner.left_alone.append(f"the role {name}, and any user of that name (made under another prefix?)")
    if own and not users.is_own(own):
        partner.left_alone.append(f"the user {own_name}")
    if token and token.user_id and token.user_id.casefold() != own_name.casefold():
        partner.left_alone.append(f"the user {token.user_id}, with any memberships not listed")
        if not borrowed:
            _return_unrecorded(run, case, token)
    if not case.taking:
        missing = f"It has NO TOKEN. {near_match(run, entry.name)}".strip()
        if given.must_exist:
            raise InputError(missing)
        partner.notes += [missing] if case.ask.form or near_match(run, entry.name) else []
    # Deleting a user takes its tokens along unrevoked. Their sessions then end only with their role.
    if not doomed and own is None and not is_own_role:
        partner.if_changed.append(
            "Its token was already gone. If its user was deleted by hand, LIVE SESSIONS GO ON until they expire."
        )
    elif case.ask.form and token and "adopted" in token.marks:
        partner.if_changed.append("Remove it from your list too, where its token_id now names no token.")
    elif case.ask.form:
        partner.if_changed.append("A list that still has it will make it again, with a new token.")


def returning(run: Run, case: Case, user_id: str) -> Options:
    """The item that gives a lent user back as it was found."""
    state = "present" if users.get(run, user_id) else "absent"
    return Options(user_id=user_id, state=state, take_back_from=case.entry.name)


def check_not_misspelt(run: Run, case: Case, given: Inputs) -> None:
    """A partner may start out suspended. But the same entry with a typo in its name leaves the real one working."""
    if meant := near_match(run, case.entry.name, but=given.asks.by_name):
        if case.entry.hold or given.must_exist:
            raise InputError(f"It has no token to suspend. {meant}")
        case.partner.notes.append(f"It is NEW, so NOBODY WAS STOPPED. {meant}")


def near_match(run: Run, name: str, but: Collection[str] = ()) -> str:
    """Name the partner that may have been meant: by a token's id, by its user, or by a similar name."""
    known = {name.casefold(), *but}
    named = [token for token in tokens.everything(run) if token.name and token.name.casefold() not in known]
    exact = [token.name for token in named if name.casefold() in (token.id, (token.user_id or "").casefold())]
    names = {str(token.name) for token in named}
    if meant := next(iter(exact), None) or text.nearest(name, names, cutoff=0.7):
        # The nearest spelling can be the wrong vendor.
        second = None if exact else text.nearest(name, names - {meant}, cutoff=0.8)
        return f'Did you mean "{meant}", which still has one?' + (f' Or "{second}"?' if second else "")
    for token in tokens.everything(run):
        if not token.name and name.casefold() in (token.id, token.description.text.strip().casefold()):
            return f"{token.id} is a hand-made token, and still works. To stop it, give its id as partner_token_id."
    return ""


def _return_unrecorded(run: Run, case: Case, token: Token) -> None:
    """Release 1.0.0 kept no record of what it lent. Take back the listed memberships that it can have given."""
    entry, user = case.entry, user_facts(run, token.user_id)
    if user and entry.categories and (entry.user_id or "").casefold() == user.id.casefold():
        levels = {
            key: item.level or entry.level or "member"
            for item in entry.categories
            for key in categories.existing(run, [item])
        }
        given = [item.id for item in user.categories if levels.get(item.id) == item.level]
        case.take("narrow_users", Options(returning(run, case, user.id), remove_categories=given))


def _is_own_user(case: Case, user: dict[str, str]) -> bool:
    return users.is_own(user) and (case.entry.user_id or "").casefold() != case.own_name.casefold()
