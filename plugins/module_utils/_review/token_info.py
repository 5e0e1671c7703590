"""kaltura_app_token_info: some or all of the account's tokens, with what each can do."""

from __future__ import annotations

from .._arguments import Options, Result
from .._errors import KalturaError
from .._model.token import Token
from .._resources.run import Run
from .._resources.token import token_access, tokens
from .._resources.token.token_state import TokenWithPredecessors
from .._values import text
from .._values.names import Name
from . import reviewed_tokens
from .alike import once_for_each_kind


def info(run: Run, params: Options) -> Result:
    if params["ids"] is not None and params["names"] is None and params["return_secret"]:
        # One read brings them with their secrets.
        found = _chosen(tokens.read_many(run, sorted(text.words(params["ids"], "ids"))), params)
    elif params["return_secret"]:
        found = tokens.read_many(run, [token.id for token in _chosen(tokens.everything(run), params)])
    else:
        found = _chosen(tokens.everything(run), params)
    now = run.account.now()
    for token in found:
        if problem := token.description.problem:
            run.warn(f"The token {token.label} may not be shown in full: its marker {problem.detail}. {problem.remedy}")
        if params["return_secret"] and not token.secret:
            raise tokens.no_secret(token.id)
    oldest_first = sorted(found, key=lambda token: (token.created, token.id))
    access = _access_by_id(run, found) if params["return_access"] and found else {}
    rows = [_row(token, now, with_secret=params["return_secret"]) | access.get(token.id, {}) for token in oldest_first]
    return {"tokens": rows}


def _access_by_id(run: Run, found: list[Token]) -> dict[str, Result]:
    ids = {token.id for token in found}
    try:
        reviewed = reviewed_tokens.read(run, lambda token: token.id in ids)
    except KalturaError as error:
        run.warn(f"What the tokens can do could not be worked out. {error}")
        return dict.fromkeys(ids, token_access.UNKNOWN)
    of_its_calls = once_for_each_kind(token_access.of_its_calls)
    return {each.token.id: token_access.result(each.reach, of_its_calls(each.reach)) for each in reviewed}


def _row(token: Token, now: int, *, with_secret: bool) -> Result:
    row = TokenWithPredecessors(token, now).result() | {"pending": token.is_pending}
    # A pending token may yet be deleted by its rival, so its secret is nobody's.
    return row | {"secret": token.secret} if with_secret and not token.is_pending else row


def _chosen(found: list[Token], params: Options) -> list[Token]:
    if params["ids"] is not None or params["names"] is not None:
        ids, names = set(text.words(params["ids"], "ids")), set(map(Name, text.lines(params["names"] or [], "names")))
        found = [token for token in found if token.id in ids or token.partner in names]
    if params["user_id"] is not None:
        user = Name(text.user_id(params["user_id"]))
        found = [token for token in found if token.user == user]
    return found
