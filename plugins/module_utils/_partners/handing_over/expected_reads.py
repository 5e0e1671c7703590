"""Trying the reads among a partner's expectations on the real entries, with its own session."""

from __future__ import annotations

import time

from ..._access import questions
from ..._errors import KalturaError
from ..._model.token import Token
from ..._resources import categories, entries
from ..._resources.run import Run
from ..._resources.session.reads import EntryReader
from ..notes import NoteCode, note
from ..records import ExpectedRead, Partner, UnmetExpectation


def try_all(run: Run, partner: Partner, token: Token) -> None:
    try:
        reader = EntryReader(run, token)
        for read in partner.reads:
            _try(run, partner, reader, read)
    except KalturaError as error:
        partner.error = str(error)


def _try(run: Run, partner: Partner, reader: EntryReader, read: ExpectedRead) -> None:
    entry = entries.get(run, read.entry_id)
    if entry is None:
        return
    job = questions.parse(read.verb, entry, run.account.catalogue.actions).job
    succeeded = reader.succeeds(job, entry)
    for seconds in categories.INDEX_PAUSES:
        if succeeded is (not read.can):
            time.sleep(seconds)
            succeeded = reader.succeeds(job, entry)
    # Lists follow a change of membership only after minutes.
    may_lag = partner.access_changed and all(call.endswith(".list") for call in job.calls)
    if succeeded is read.can:
        partner.reads_confirmed += 1
    elif succeeded is None or may_lag:
        partner.notes.append(
            note(NoteCode.READ_NOT_PROVEN, side="can" if read.can else "cannot", verb=read.verb, entry=read.entry_id)
        )
    else:
        partner.unmet.append(
            UnmetExpectation(read.can, read.verb, read.entry_id, succeeded, "Kaltura said so when it was tried")
        )
