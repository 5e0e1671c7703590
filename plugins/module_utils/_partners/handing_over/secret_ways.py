"""Remembering with a token how its secret went out, so that a rotation can say where an old secret still lies."""

from __future__ import annotations

import contextlib

from ..._model.marks import SecretWay
from ..._model.token import Token
from ..._resources.changes import Change, ChangeKind, Effect, kinds
from ..._resources.run import Run
from ..._resources.token import tokens
from ..notes import Note, NoteCode, note
from ..records import Partner, RunRecord

# What to say of a way that a rotation has missed, and the argument that makes up for it.
_IF_MISSED = {
    SecretWay.TASKS: (note(NoteCode.STALE_IN_STORE), "-e partner_access_deliver_tasks=YOUR_TASKS.yml"),
    SecretWay.KEY: (note(NoteCode.STALE_AT_PARTNER), "-e @YOUR_LIST_WITH_ITS_KEY.yml"),
    SecretWay.FILE: (note(NoteCode.STALE_FILE), "-e partner_access_credentials_dir=THAT_FOLDER"),
}
_NO_FILE = "-e partner_access_credentials_dir="


def remember(run: Run, record: RunRecord, partner: Partner, token: Token) -> None:
    """Call this before the files are written. It is no change to the partner, and so no drift."""
    ways = _ways_of_this_run(run, record, partner)
    if ChangeKind.TOKEN_CREATED not in kinds(partner.changes):
        ways |= token.secret_ways
    if run.check_mode or not ways or ways == token.secret_ways:
        return
    for stored in tokens.read(run, [token.id]):
        tokens.update(run, stored, stored.marked(sent=ways), Change(ChangeKind.SECRET_WAYS_NOTED, Effect.NEITHER))


def notes_on_what_is_stale(run: Run, record: RunRecord, partner: Partner) -> list[Note]:
    """Call this before the files are written."""
    token = partner.token
    if token is None or not _is_renewed(partner):
        return []
    if token.marks.sent is None and token.replaces == token.marks.adopted:
        # Nobody knows how the secret of a hand-made token went out.
        return []
    used = _ways_of_this_run(run, record, partner)
    missed = [way for way in _IF_MISSED if way in token.secret_ways - used]
    notes = [_IF_MISSED[way][0] for way in missed]
    if missed:
        notes.append(_how_to_finish(partner, missed))
    if record.credentials_dir and SecretWay.FILE not in used | token.secret_ways:
        notes.append(note(NoteCode.FIRST_FILE))
    return notes


def _how_to_finish(partner: Partner, missed: list[SecretWay]) -> Note:
    arguments = " ".join([_IF_MISSED[way][1] for way in missed] + ([] if SecretWay.FILE in missed else [_NO_FILE]))
    if partner.works:
        return note(NoteCode.FINISH_WITH, name=partner.name, arguments=arguments)
    return note(NoteCode.FINISH_WHEN_RESUMED, name=partner.name, arguments=arguments)


def _is_renewed(partner: Partner) -> bool:
    return partner.renews_secret or ChangeKind.TOKEN_ROTATED in kinds(partner.changes)


def _ways_of_this_run(run: Run, record: RunRecord, partner: Partner) -> frozenset[SecretWay]:
    is_used = {
        SecretWay.FILE: bool(record.credentials_dir) and not _is_a_stray_file(run, record, partner),
        SecretWay.KEY: bool(partner.public_key),
        SecretWay.TASKS: bool(record.deliver_tasks) and partner.works,
    }
    return frozenset(way for way in SecretWay if is_used[way])


def _is_a_stray_file(run: Run, record: RunRecord, partner: Partner) -> bool:
    """A rotation writes a file into whatever folder it is run from, which is not where the old secret lies."""
    with contextlib.suppress(OSError):
        return _is_renewed(partner) and not record.files_of(partner, run.vault).credentials.exists()
    return False
