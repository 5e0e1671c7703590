"""The lines below a partner's name in the summary, each as a label and its words.

What holds for every partner is left to the docs, and every detail is in the results.
"""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from ... import _files
from ..._access.claims import abilities
from ..._access.claims.beyond import Beyond
from ..._access.claims.caveats import Caveat
from ..._access.claims.differences import Difference
from ..._access.claims.unusable_calls import UnusableCall, by_cause
from ..._model.token import Token
from ..._resources.changes import NEW_SECRET, ChangeKind, kinds, sentences, tasks
from ..._resources.session.proof import Proof
from ..._values import text, times
from ..notes import Note, NoteCode
from ..records import ExpectedRead, Partner, PickedToken, RunRecord, UnmetExpectation
from . import category_lines, wording

LabelledLine = tuple[str, str]

# What is left of 120 columns beside the label.
_WIDTH = 108
_MOST_CAUSES = MOST_PLACES = 3
_ONCE_A_RUN = "anonymous_access"
_IN_A_WORD = {"open_content": "open categories", "download_sessions": "file links", "whole_account": "other data"}
# For a job that needs both, on one line.
_LINKS_AND_ACCOUNT = (
    "Its links to files outlive it (download_sessions), and some of its calls ignore categories (whole_account)."
)
_BEYOND = {
    Beyond.NOTHING: ", and no other category",
    Beyond.GIVEN_AN_ID: ", and no other category unless given an id",
    Beyond.EXEMPT_ENTRIES: ", and the entries that disableentitlementforentry names",
    Beyond.MORE: "",
}
_OF_A_ROTATION = {
    ChangeKind.TOKEN_ROTATED,
    ChangeKind.TOKEN_REVOKED,
    ChangeKind.OLD_TOKEN_UPDATED,
    ChangeKind.CREDENTIALS_WRITTEN,
}
# Any other note has the label "note".
_LABELS = {
    **dict.fromkeys((NoteCode.FILES_BY_ADDRESS, NoteCode.LINKS_CAN_WRITE, NoteCode.LINKS_NEVER_EXPIRE), "open"),
    NoteCode.OPEN_UNTIL_APPROVED: "open",
    **dict.fromkeys((NoteCode.STALE_AT_PARTNER, NoteCode.STALE_FILE, NoteCode.STALE_IN_STORE), "STALE"),
    **dict.fromkeys((NoteCode.FINISH_WITH, NoteCode.FINISH_WHEN_RESUMED), "finish"),
}


def lines_about(record: RunRecord, partner: Partner, *, is_created: bool) -> Iterator[LabelledLine]:
    if partner.picked_by:
        yield "id", _whose(partner.picked_by)
    if not is_created:
        yield from _what_changed(record, partner)
    yield from _what_failed(partner)
    yield from _what_that_means(partner)
    if partner.token and partner.works and not partner.error:
        yield from _access(partner, partner.token)
    for note in notes(partner):
        yield _LABELS.get(note.code, "note"), wording.sentence(note, is_plan=record.check_mode)
    yield "left", text.listing(map(wording.sentence, partner.left_alone))
    if _has_a_secret_to_tell_of(partner):
        yield "secret", _secret(record, partner)
    elif partner.withdrawn:
        yield "secret", "withdrawn by your tasks"


def _what_changed(record: RunRecord, partner: Partner) -> Iterator[LabelledLine]:
    changes = category_lines.other_changes(partner, partner.changes)
    label, words = ("planned", tasks(changes)) if record.check_mode else ("did", sentences(changes))
    return _wrapped(label, text.listing(words))


def _what_failed(partner: Partner) -> Iterator[LabelledLine]:
    yield "why", partner.error or ""
    yield "to do", text.listing(tasks(category_lines.other_changes(partner, partner.to_do)))
    yield from (("expect", _unmet(each, is_averted=bool(partner.error))) for each in partner.unmet)


def _what_that_means(partner: Partner) -> Iterator[LabelledLine]:
    if partner.access_changed and not partner.error:
        yield from (line for words in category_lines.of_rules(partner) for line in _wrapped("rule", words))
        yield from gains_and_losses(partner)
    elif partner.refusal and partner.access_changed:
        yield from _wrapped("LOSES", _most_telling(partner, partner.sure_losses))


def _has_a_secret_to_tell_of(partner: Partner) -> bool:
    if partner.token is None:
        return False
    if not partner.error:
        return partner.gets_credentials
    # A partner that is refused is still rotated when that is due.
    return partner.error == partner.refusal and ChangeKind.TOKEN_ROTATED in kinds(partner.changes)


def gains_and_losses(partner: Partner) -> Iterator[LabelledLine]:
    # An adoption has notes of its own, each with the line that would keep what is lost.
    if ChangeKind.TOKEN_ADOPTED not in kinds(partner.changes):
        # A successor's first line tells its new expiry.
        gains = [each for each in partner.gains if each.code != "time" or not _is_only_rotated(partner)]
        yield from _wrapped("GAINS", _most_telling(partner, gains))
        yield from _wrapped("LOSES", _most_telling(partner, partner.loses))


def notes(partner: Partner) -> list[Note]:
    return partner.notes + partner.notes_on_change if partner.changes and not partner.error else partner.notes


def about_the_account(partners: Sequence[Partner]) -> list[str]:
    caveats = [each for partner in partners for each in partner.caveats if each.code == _ONCE_A_RUN]
    return [f"{each.message} {each.fix} ({each.code})" for each in caveats if not each.accepted][:1]


def unread_caveats(partner: Partner) -> list[Caveat]:
    return [caveat for caveat in partner.caveats if not caveat.accepted and caveat.code != _ONCE_A_RUN]


def still_open(partners: Sequence[Partner]) -> str:
    """Name the caveats that were told when these partners last changed, and that nobody has closed or accepted."""
    codes = sorted({caveat.code for partner in partners for caveat in unread_caveats(partner)})
    return f"caveats not yet closed or accepted: {', '.join(codes)}" if codes else ""


def failing_calls(partner: Partner) -> list[UnusableCall]:
    return [obstacle for obstacle in partner.cannot_work if obstacle.needed]


def destinations(partner: Partner) -> str:
    places = (
        partner.credentials_file and _files.from_here(partner.credentials_file),
        "delivered by your tasks" if partner.delivered else None,
        _encrypted(partner),
    )
    return "; ".join(filter(None, places))


def is_with_its_holder(partner: Partner) -> bool:
    """Whether its token is still the hand-made one, whose secret went out before it was adopted."""
    return partner.token is not None and partner.token.marks.adopted == partner.token.id


def places(partner: Partner) -> str:
    if not partner.is_confined:
        return "the whole account"
    remarks = {item.id: f" ({item.level})" for item in partner.categories if item.level != "member"}
    remarks |= {each.id: f" (by {each.through})" for each in partner.reaches if each.through != "membership"}
    listed = text.listing((each.title + remarks.get(each.id, "") for each in partner.reaches), MOST_PLACES)
    if not listed:
        return "open categories only"
    if any(each.code == "open_content" for each in partner.caveats):
        return listed
    return listed + _BEYOND[partner.beyond]


def _encrypted(partner: Partner) -> str | None:
    """Without a file, this line is all that the partner has to log in with."""
    if partner.token is None or not partner.encrypted_secret:
        return None
    token = f"token {partner.token.id} ({partner.token.hash_type})"
    return f"for {token}, encrypted to its public key: {partner.encrypted_secret}"


def _whose(picked: PickedToken) -> str:
    owner = f"its owner is {picked.owner}" if picked.owner else "it has no owner on record"
    contact = f", and its contact is {picked.contact}" if picked.contact else ""
    return text.on_one_line(f"{picked.id}, as given, picked this partner; {owner}{contact}")


def _is_only_rotated(partner: Partner) -> bool:
    changed = kinds(partner.changes)
    return (ChangeKind.TOKEN_ROTATED in changed or bool(partner.picked_by)) and changed <= _OF_A_ROTATION


def _unmet(unmet: UnmetExpectation, *, is_averted: bool) -> str:
    fails = "WOULD FAIL" if is_averted else "FAILS"
    outcome = "CANNOT BE DECIDED" if unmet.allowed is None else fails
    return f"{'can' if unmet.expected else 'cannot'} {unmet.verb} {unmet.target} {outcome}: {unmet.reason}"


def _most_telling(partner: Partner, differences: Sequence[Difference]) -> str:
    """Its first line tells when a partner gets or loses all access. Calls and levels are the last resort."""
    told = [each for each in differences if each.code != "access"]
    plain = [each for each in told if each.code not in ("calls", "fields", "level", "user", "context")]
    return "; ".join(category_lines.messages(partner, plain or told))


def _access(partner: Partner, token: Token) -> Iterator[LabelledLine]:
    if not _is_only_rotated(partner):
        can = abilities.in_short(partner.abilities, partner.calls) or "nothing beyond what every session can"
        yield from _wrapped("can", can if token.session_type == "user" else f"{can}, in ADMIN sessions")
        yield "in", places(partner)
    if partner.token_state and partner.token_state.predecessors:
        yield "old", f"token works until {times.iso(partner.token_state.predecessors[0].expiry)}"
    if partner.proof:
        yield from _proof(partner, partner.proof)
    if not partner.access_changed:
        yield "note", _still_to_know(partner)
    elif not _is_only_rotated(partner):
        yield from _what_is_open(unread_caveats(partner))
        yield from _cannot(partner)


def _proof(partner: Partner, proof: Proof) -> Iterator[LabelledLine]:
    unproven = [f"NOT PROVEN: {why}" for why in proof.unproven]
    if proof.allowed or proof.refused:
        untried = f"{len(partner.calls) - len(proof.allowed)} not tried"
        calls = f"{text.counted(len(proof.allowed), 'call')} allowed and {len(proof.refused)} refused"
        on_one_line = "; ".join([calls, untried, *unproven])
        if unproven and len(on_one_line) <= _WIDTH:
            yield "tried", on_one_line
            unproven = []
        else:
            yield "tried", f"with its own session: {calls}, as planned; {untried}"
    elif proof.permissions is not None:
        yield "tried", "with its own session: its permissions, but no calls"
    if partner.reads_confirmed:
        yield "tried", f"{text.counted(partner.reads_confirmed, 'expectation')} on real entries, as planned"
    elif partner.samples_confirmed:
        yield "tried", f"on real entries: it {text.joined(list(map(_read, partner.samples_confirmed)))}"
    yield from (("note", words) for words in unproven)


def _read(read: ExpectedRead) -> str:
    return f"{'can' if read.can else 'cannot'} {read.verb} {read.entry_id}"


def _what_is_open(caveats: Sequence[Caveat]) -> Iterator[LabelledLine]:
    left = [each for each in caveats if not each.closed_by_strict]
    if [each.code for each in left if each.needed] == ["download_sessions", "whole_account"]:
        yield "open", _LINKS_AND_ACCOUNT
        left = [each for each in left if not each.needed]
    for caveat in left:
        fix = "" if caveat.needed else f" To stop that: {caveat.fix}"
        yield from _wrapped("open", f"{caveat.message}{fix} ({caveat.code})")
    if closed := [f"{_IN_A_WORD[each.code]} ({each.code})" for each in caveats if each.closed_by_strict]:
        yield "strict", f"would close {text.joined(closed)}"


def _cannot(partner: Partner) -> Iterator[LabelledLine]:
    causes = by_cause(failing_calls(partner))
    yield from (("cannot", cause) for cause in causes[:_MOST_CAUSES])
    if more := causes[_MOST_CAUSES:]:
        yield "cannot", text.counted(len(more), "more kind of call", "more kinds of call")


def _still_to_know(partner: Partner) -> str:
    failing = len(failing_calls(partner))
    calls = text.counted(failing, "call that cannot work", "calls that cannot work") if failing else ""
    return "; ".join(filter(None, [still_open([partner]), calls]))


def _secret(record: RunRecord, partner: Partner) -> str:
    is_new = bool(kinds(partner.changes) & NEW_SECRET)
    if where := destinations(partner):
        unchanged = "is not new, and went out again" if partner.delivered else "is as it was"
        return where if is_new else f"{unchanged}: {where}"
    if record.check_mode or not partner.works:
        return ""
    if is_with_its_holder(partner):
        return "is as it was, and its holder has it"
    if is_new:
        return "went NOWHERE: give a public_key, delivery tasks or a credentials directory, and run again"
    return "is as it was. It went NOWHERE in this run, which had no public_key, delivery tasks or directory"


def _wrapped(label: str, words: str) -> Iterator[LabelledLine]:
    for number, part in enumerate(textwrap.wrap(words, _WIDTH, break_long_words=False, break_on_hyphens=False)):
        yield "" if number else label, part
