"""Trying reads on real entries with a partner's own session: its expectations, and the edge of its categories."""

from __future__ import annotations

import time

from ..._access import questions
from ..._access.decision.jobs import VERBS, Job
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
            _judge_expectation(partner, read, _succeeds(run, partner, reader, read))
        for read in partner.samples if partner.access_changed and not partner.unmet else []:
            _judge_sample(partner, read, _succeeds(run, partner, reader, read))
    except KalturaError as error:
        partner.error = str(error)


def _succeeds(run: Run, partner: Partner, reader: EntryReader, read: ExpectedRead) -> bool | None:
    entry = entries.get(run, read.entry_id)
    if entry is None:
        return None
    job = questions.parse(read.verb, entry, run.account.catalogue.actions).job
    if partner.access_changed and not _may_lag(partner, read):
        job = _without_lists(job)
    succeeded = reader.succeeds(job, entry)
    for seconds in () if _may_lag(partner, read) else categories.INDEX_PAUSES:
        if succeeded is (not read.can):
            time.sleep(seconds)
            succeeded = reader.succeeds(job, entry)
    return succeeded


def _may_lag(partner: Partner, read: ExpectedRead) -> bool:
    """Lists follow a change of membership only after minutes."""
    sees_only_in_lists = read.verb == "see" and _without_lists(VERBS["see"]).calls.isdisjoint(partner.calls)
    takes_a_list = read.verb == "find" or read.verb.lower().endswith("list") or (read.can and sees_only_in_lists)
    return partner.access_changed and takes_a_list


def _without_lists(job: Job) -> Job:
    return job.with_only([call for call in job.calls if not call.endswith(".list")])


def _judge_expectation(partner: Partner, read: ExpectedRead, succeeded: bool | None) -> None:
    if succeeded is read.can:
        partner.reads_confirmed += 1
    elif succeeded is None or _may_lag(partner, read):
        side = "can" if read.can else "cannot"
        partner.notes.append(note(NoteCode.READ_NOT_PROVEN, side=side, verb=read.verb, entry=read.entry_id))
    else:
        reason = "Kaltura said so when it was tried"
        partner.unmet.append(UnmetExpectation(read.can, read.verb, read.entry_id, succeeded, reason))


def _judge_sample(partner: Partner, read: ExpectedRead, succeeded: bool | None) -> None:
    if succeeded is read.can:
        partner.samples_confirmed.append(read)
    elif succeeded:
        partner.error = (
            f"Its session can {read.verb} the entry {read.entry_id}, which its categories should hide. "
            "Do not hand this token out; put it on hold, and ask Kaltura why."
        )
    elif succeeded is False and all(each.code is not NoteCode.INDEX_LAGS for each in partner.notes):
        partner.notes.append(note(NoteCode.INDEX_LAGS, verb=read.verb, entry=read.entry_id))
