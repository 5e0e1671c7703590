"""What a token can do, in a media administrator's words. Each ability is a job, claimed only if all of it works."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from ..._model.category import Category
from ..._model.permissions import actions, spelling
from ..._values import text
from ..decision import jobs
from ..decision.answers import Yes
from ..decision.calls import CallScope, facts_of
from ..decision.effects import Deed, Thing
from ..decision.jobs import VERBS, Job, job, outcome, ways
from ..reach import Reach
from . import sample_targets
from .unusable_calls import unusable_calls_of


@dataclass(frozen=True)
class Ability:
    verb: str
    noun: str
    job: Job
    # Other calls that the phrase stands for. A service's name stands for all its reads.
    covers: str = ""
    # It is about the token's own entries, and is not worth saying beside that other phrase.
    own_unless: str | None = None
    # For publishing: whether the entry then waits for a moderator.
    is_moderated: bool = False
    # The summary's word, where that lets two verbs share it.
    short_noun: str | None = None

    @property
    def phrase(self) -> str:
        return f"{self.verb} {self.noun}"


def _reading(*things: Thing) -> Job:
    return outcome(ways(Deed.READS, *things))


_CAPTION, _ATTACHMENT = "caption_captionasset", "attachment_attachmentasset"
_PUBLISH, _UNPUBLISH = VERBS["publish"], job("categoryentry.delete")
_PLAYER = "baseentry.getplaybackcontext baseentry.getcontextdata"
# Whoever makes a channel manages it.
_KEEP_CHANNELS = "category.update categoryuser.add categoryuser.update categoryuser.delete categoryuser"
_SCHEDULE = "schedule_scheduleevent schedule_scheduleresource schedule_scheduleeventresource"

ABILITIES = (
    # Whoever can get an entry can play it and fetch its source file, whatever the role.
    Ability("play", "entries", VERBS["play"], _PLAYER),
    Ability(
        "read",
        "entries",
        outcome([*VERBS["see"].needs[0], *VERBS["find"].needs[0]]),
        "baseentry media playlist livestream data mixing flavorasset thumbasset",
    ),
    Ability("list", "categories", job("category.list category.get"), "category categoryentry"),
    Ability("read", "captions", _reading(Thing.CAPTIONS), f"{_CAPTION} {_ATTACHMENT}"),
    Ability("read", "chapters", _reading(Thing.CHAPTERS), "cuepoint_cuepoint annotation_annotation"),
    Ability("read", "quiz answers", _reading(Thing.QUIZ_ANSWERS), "quiz_quiz"),
    Ability("read", "quiz scores", _reading(Thing.SCORES), "userentry quiz_quiz"),
    Ability("read", "custom data", _reading(Thing.ENTRY_DATA), "metadata_metadata metadata_metadataprofile"),
    Ability("download", "video files", VERBS["download"], "flavorasset"),
    Ability(
        "upload", "entries", job("media.add baseentry.add", "media.addcontent baseentry.addcontent"), "categoryentry"
    ),
    Ability("upload", "entries", job("media.addfromuploadedfile baseentry.addfromuploadedfile media.addfromurl")),
    Ability("publish", "entries", _PUBLISH, "categoryentry"),
    Ability("submit", "entries to a moderator", _PUBLISH, "categoryentry", is_moderated=True),
    Ability(
        "add and replace",
        "captions",
        VERBS["caption"],
        f"{_CAPTION}.update {_CAPTION}.setasdefault {_ATTACHMENT}.add {_ATTACHMENT}.update {_ATTACHMENT}.setcontent "
        f"{_CAPTION} {_ATTACHMENT}",
    ),
    Ability("edit", "entries", VERBS["edit"]),
    Ability("edit", "custom data", job("metadata_metadata.update metadata_metadata.add"), "metadata_metadataprofile"),
    Ability("change", "chapters", job("cuepoint_cuepoint.add cuepoint_cuepoint.update"), "cuepoint_cuepoint.delete"),
    Ability(
        "change", "thumbnails", job("thumbasset.add", "thumbasset.setcontent"), "thumbasset.setasdefault thumbasset"
    ),
    Ability("unpublish", "entries", _UNPUBLISH),
    Ability("unpublish", "its own entries", _UNPUBLISH, own_unless="unpublish entries"),
    Ability("delete", "entries", VERBS["delete"]),
    Ability("delete", "captions", job(f"{_CAPTION}.delete"), f"{_ATTACHMENT}.delete"),
    Ability("delete", "quizzes", outcome(ways(Deed.DELETES, Thing.QUIZZES, Thing.QUIZ_ANSWERS))),
    Ability("delete", "custom data", job("metadata_metadata.delete")),
    Ability("run", "live streams", job("livestream.add"), "livestream.update livestream conversionprofile"),
    Ability("read", "the schedule", job("schedule_scheduleevent.list schedule_scheduleevent.get"), _SCHEDULE),
    Ability(
        "keep",
        "the schedule",
        job("schedule_scheduleevent.add schedule_scheduleevent.update"),
        "schedule_scheduleresource.add schedule_scheduleresource.update schedule_scheduleeventresource.add",
    ),
    Ability(
        "clear",
        "the schedule",
        job("schedule_scheduleevent.cancel schedule_scheduleevent.delete"),
        "schedule_scheduleeventresource.delete media.add",
    ),
    Ability("run", "reports", job("report.gettotal report.gettable report.getgraphs"), "report analytics"),
    Ability("list", "users", job("user.list categoryuser.list"), "user categoryuser"),
    Ability(
        "make",
        "channels",
        job("category.add"),
        f"{_KEEP_CHANNELS} categoryentry.add categoryentry.delete",
        short_noun="channels and members",
    ),
    Ability(
        "manage",
        "channels and their members",
        job("category.update", "categoryuser.add"),
        _KEEP_CHANNELS,
        short_noun="channels and members",
    ),
    Ability("change", "playlists", job("playlist.add playlist.update"), "playlist.delete playlist.clone"),
)
ADMINISTER = "administer the account"
# The columns of the review's grid.
ALL = (*dict.fromkeys(ability.phrase for ability in ABILITIES), ADMINISTER)

_LESSER = {"unpublish its own entries": "unpublish entries", "submit entries to a moderator": "publish entries"}


def abilities_of(reach: Reach) -> list[str]:
    """Return the phrases, and last the calls that work and that no phrase stands for."""
    reach = reach.working
    claimed = in_any(reach, sample_targets.unlike_homes(reach))
    phrases = list(dict.fromkeys(ability.phrase for ability in claimed))
    if reach.escalations:
        phrases.append(ADMINISTER)
    others = _left_over(reach, claimed)
    return [*phrases, f"call {spelling.listing(others)}"] if others else phrases


def in_short(phrases: Collection[str], calls: Collection[str]) -> str:
    """Say each verb once, as in "read entries and captions; delete entries"."""
    by_phrase = {ability.phrase: ability for ability in ABILITIES}
    nouns: dict[str, list[str]] = {}
    for ability in (by_phrase[phrase] for phrase in phrases if phrase in by_phrase):
        if not _goes_without_saying(ability, phrases, calls):
            nouns.setdefault(ability.verb, []).append(ability.short_noun or ability.noun)
    verbs: dict[str, list[str]] = {}
    for verb, its_nouns in nouns.items():
        verbs.setdefault(text.joined(its_nouns), []).extend(verb.split(" and "))
    said = [f"{text.joined(its_verbs)} {noun}" for noun, its_verbs in verbs.items()]
    return "; ".join([*said, *(phrase for phrase in phrases if phrase not in by_phrase)])


def _goes_without_saying(ability: Ability, phrases: Collection[str], calls: Collection[str]) -> bool:
    """Whoever downloads can play, so playing is said only of a role that has the player's calls."""
    if ability.phrase == "play entries":
        return "download video files" in phrases and not any(call in calls for call in _PLAYER.split())
    return ability.phrase == "list categories" and len(phrases) > 1


def with_lesser(phrases: frozenset[str]) -> frozenset[str]:
    """Add the abilities that are not said only because a greater one holds."""
    return phrases | {lesser for lesser, greater in _LESSER.items() if greater in phrases}


def awaits_moderator_in(reach: Reach) -> list[Category]:
    moderated = [category for category in sample_targets.homes(reach) if category.is_moderated]
    return [category for category in moderated if any(each.is_moderated for each in in_any(reach.working, [category]))]


def in_any(reach: Reach, categories: Collection[Category]) -> list[Ability]:
    found = [ability for ability in ABILITIES if any(_holds(reach, ability, category) for category in categories)]
    phrases = {ability.phrase for ability in found}
    return [ability for ability in found if ability.own_unless not in phrases]


def _holds(reach: Reach, ability: Ability, category: Category) -> bool:
    is_own = ability.own_unless is not None
    if is_own and not reach.may_own_entries:
        return False
    wanted = ability.job.on_videos.with_only(reach.calls)
    if not all(wanted.needs):
        return False
    target = sample_targets.target_for(reach, ability.job.usual_call, category, is_own=is_own)
    # Its holder can add edit:* to a session, so the lack of that takes no ability away.
    answer = jobs.directly(reach.with_addable_privileges, wanted, target)
    return bool(answer.allowed) and (answer.why is Yes.AWAITS_MODERATOR) == ability.is_moderated


def _left_over(reach: Reach, claimed: Iterable[Ability]) -> list[str]:
    said = {word for ability in claimed for word in (*ability.job.on_videos.calls, *ability.covers.split())}

    def is_worth_saying(call: str) -> bool:
        facts = facts_of(call)
        is_covered = facts and (
            facts.scope is CallScope.SESSION or (not facts.writes and call.partition(".")[0] in said)
        )
        return not is_covered and not actions.escalations([call])

    others = set(filter(is_worth_saying, reach.addressable_calls - said))
    return sorted(others - {obstacle.action for obstacle in unusable_calls_of(reach.with_addable_privileges, others)})
