"""The account's tokens as a list of partners. Onboarding that list changes no holder's secret or reach."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Any

from .. import _files
from .._arguments import Options
from .._errors import InputError, KalturaError
from .._partners.reading import settings
from .._resources.run import Run
from .._rules import text
from .._rules.changes import Change, Effect, Kind
from .._rules.policy import Policy
from . import findings, holders, yaml_writer
from .entries import EntryMaker
from .holders import Holder


def write(run: Run, params: Options) -> dict[str, Any]:
    path, account = Path(params["path"]), run.account.endpoint.partner_id
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise InputError(f'The export is YAML, so "{path.name}" would be misread. End export_file with .yml.')
    if params["account"] is not None:
        settings.check_account([settings.account_id(params["account"])], account)
    listed, unsaid = _blocks(run, params["prefix"])
    title = f"The application tokens of {run.account.profile.name or 'account'} ({account}). This file holds no secret."
    head = f"---\n{yaml_writer.comment([title], indent='')}partner_access_account: {account}\n"
    content = f"{head}partner_access_partners:{'' if listed else ' []'}\n" + "\n".join(listed + unsaid)
    _store(run, path, content, overwrite=params["overwrite"])
    left = f", and {text.counted(len(unsaid), 'token')} as a comment with the reason" if unsaid else ""
    return {
        "summary": f"{path} {'would have' if run.check_mode else 'has'} {text.counted(len(listed), 'partner')}{left}."
    }


def _blocks(run: Run, prefix: str) -> tuple[list[str], list[str]]:
    """Return the text of each entry, and of each token that no entry can describe."""
    everyone = [holder for holder in holders.read(run) if not holder.is_predecessor and not holder.token.is_pending]
    maker, facts = (
        EntryMaker(run, prefix, everyone),
        findings.Facts(run.account.now(), 0, Policy(), run.account.catalogue),
    )
    listed, unsaid = [], []
    for holder in everyone:
        comments = _comments(holder, facts)
        try:
            entry = maker.entry(holder)
        except InputError as error:
            which = f"NOT LISTED: the token {holder.token.label}, {holder.token.description.text!r:.200}."
            unsaid.append(yaml_writer.comment([which, str(error), *comments]))
            continue
        if holder.reach.has_own_user and entry.get("user_id") == prefix + entry["name"]:
            comments.append("Its own user was changed by hand, and user_id keeps that. Remove the line to undo it.")
        listed.append(yaml_writer.entry(entry, comments, {item.path: item.id for item in holder.reach.memberships}))
    return listed, unsaid


def _comments(holder: Holder, facts: findings.Facts) -> list[str]:
    """Say only what the entry does not show. The audit has the rest."""
    unsafe = [message for code, message in findings.gravest(holder, facts) if code != "expired"]
    comments = []
    if unsafe:
        more = f" The audit has {len(unsafe) - 1} more." if len(unsafe) > 1 else ""
        comments.append(f"UNSAFE: {textwrap.shorten(unsafe[0], 85, placeholder='...')}{more}")
    if holder.token.state(facts.now) == "expired":
        comments.append("It has expired.")
    if holder.token.is_held:
        comments.append("ON HOLD. It stays suspended until a run says partner_hold=false.")
    return comments


def _store(run: Run, path: Path, content: str, *, overwrite: bool) -> None:
    try:
        if _files.holds(path, content):
            return
        if path.is_file() and not overwrite:
            raise InputError(
                f'"{path}" exists. Choose another export_file, or set export_overwrite=true. '
                "An export lacks what only a list holds, such as expect, rotate_after and the defaults.",
                "exists",
            )
        if not run.check_mode:
            _files.write_report(path, content)
    except OSError as error:
        message = f'"{path}" cannot be written: {error.strerror}. Choose another export_file.'
        raise KalturaError(message, "unwritable") from None
    run.note(Change(Kind.LIST_WRITTEN, Effect.NEITHER))
