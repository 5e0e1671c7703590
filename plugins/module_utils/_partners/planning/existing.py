"""What exists of a partner when a run begins."""

from __future__ import annotations

from collections.abc import Callable, Collection

from ..._errors import InputError
from ..._model.token import Token
from ..._resources.role import roles
from ..._resources.token import tokens
from ..._resources.token.token_state import TokenWithPredecessors
from ..._resources.user import lending, users
from ..._values import text
from ..._values.names import Name
from ..notes import NoteCode
from .draft import Draft


def keep_as_it_is(draft: Draft, token: Token) -> None:
    """Take the partner's role, user and token from Kaltura, for a plan that defines none of them."""
    draft.token_state = draft.partner.token_state = TokenWithPredecessors(token, draft.run.account.now())
    draft.partner.user = users.state_of(draft.run, token.user_id)
    draft.partner.role = roles.state_for(draft.run, token)


def follow_earlier_prefix(draft: Draft) -> None:
    """The partner's own role and user may have been made under another prefix."""
    token = draft.current
    if token and token.name and token.user and token.user != Name(draft.own_name) and _is_own_pair(draft, token):
        draft.own_name = token.user.text


def sharers(draft: Draft, shares: Callable[[Token], bool]) -> list[str]:
    """Name the tokens beside the partner's own that a change to its role or its user reaches."""
    others = [token for token in tokens.everything(draft.run) if shares(token) and token not in draft.tokens]
    return sorted({token.name or token.id for token in others})


def check_no_token_was_lost(draft: Draft) -> None:
    """A partner without a token may have had one, which a change by hand has hidden or killed."""
    # A token whose description was overwritten is still known to its credentials file.
    run, has_own_user = draft.run, not draft.spec.user_id
    role = next((role for role in roles.named(run, draft.own_name) if role.description.made_here), None)
    user, on_file = users.get(run, draft.own_name), draft.files.token_id

    def seems_its_own(token: Token) -> bool:
        has_its_user = has_own_user and user is not None and user.made_here and token.user == user.name
        return (
            token.id == on_file or has_its_user or (role is not None and token.session_privileges.role == str(role.id))
        )

    for token in tokens.everything(run):
        if not token.name and seems_its_own(token):
            raise InputError(
                f"The token {token.id} seems to be its own, but has lost its marker, as when a description is "
                f"overwritten. Take it back with token_id: {token.id}, or revoke it."
            )
    if on_file or (role and user is None and has_own_user):
        draft.note_on_change(NoteCode.TOKEN_DIED)


def no_token_to(deed: str, draft: Draft) -> InputError:
    check_no_token_was_lost(draft)
    advice = near_match(draft) or "Check the name. A hand-made token has to be adopted first."
    return InputError(f"It has no token to {deed}. {advice}")


def near_match(draft: Draft, but: Collection[Name] = ()) -> str:
    """Return advice that names the partner that may have been meant: by its token, its user or a similar name."""
    name, everything = draft.intent.name, tokens.everything(draft.run)
    named = [token for token in everything if token.partner and token.partner != name and token.partner not in but]
    if meant := _meant(name, named):
        others = "".join(f' Or "{other}"?' for other in meant[1:])
        return f'Did you mean "{meant[0]}", which still has one?{others}'
    for token in everything:
        if not token.name and name in (Name(token.id), Name(token.description.text.strip())):
            return f"{token.id} is a hand-made token, and still works. To stop it, give its id as partner_token_id."
    return ""


def _meant(name: Name, named: list[Token]) -> list[str]:
    for token in named:
        if name in (Name(token.id), token.user):
            return [str(token.name)]
    names = {str(token.name) for token in named}
    nearest = text.nearest(name.text, names, cutoff=0.7)
    # The nearest spelling can be the wrong vendor.
    second = nearest and text.nearest(name.text, names - {nearest}, cutoff=0.8)
    return [each for each in (nearest, second) if each]


def _is_own_pair(draft: Draft, token: Token) -> bool:
    """A user or a role alone may be borrowed, whatever its name. Only the partner's own come as a pair."""
    run, name = draft.run, draft.intent.name
    user, role = users.get(run, str(token.user_id)), roles.of_session(run, token.session_privileges.role)
    if not (user and role and user.made_here and role.description.made_here and role.is_named(user.id)):
        return False
    is_shared = any(other.partner not in (None, name) and other.user == user.name for other in tokens.everything(run))
    return user.name.ends_with(name) and not is_shared and name not in lending.read(run, user.name).given
