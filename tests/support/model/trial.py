"""Putting a question to the model, and then to the server."""

import collections
import functools
import itertools
from dataclasses import dataclass, field, replace

from plugins.module_utils._access import questions
from plugins.module_utils._access.claims.abilities import ABILITIES
from plugins.module_utils._access.decision import guarded_fields, jobs
from plugins.module_utils._access.decision.answers import Unknown, Yes
from plugins.module_utils._module import CONNECTION, execute
from plugins.module_utils._resources import categories, entries
from plugins.module_utils._resources.run import Run
from plugins.module_utils._review import reviewed_tokens

from .. import library
from ..kaltura import Refused
from . import outcomes
from .attempts import ACTIONS, CALLS, FILE_ADDRESS, PENDING, Attempt
from .world import KINDS, STRANGER, Recipe

# Kaltura looks for these anywhere in a session's line, and lets a holder add keys of its own.
_DISGUISES = ",".join(f"my{key}:*" for key in ("edit", "sview", "list", "download", "edituser", "editadmintags"))
_GUARDED = {"media.update": "entry_update", "media.add": "entry_add"}
OF_ACTIONS = [(action, jobs.job(action)) for action in ACTIONS]
OF_FIELDS = [
    (call, jobs.job(call, fields=(name,)))
    for call, rules in _GUARDED.items()
    for name in guarded_fields.names(rules)
    if name != "categories"
]
_PUBLISHING = outcomes.USUAL["publish"] + outcomes.DETOURS["publish"]
_AS_VERBS = {
    "read entries": outcomes.USUAL["see"] + outcomes.USUAL["find"],
    "publish entries": _PUBLISHING,
    "submit entries to a moderator": _PUBLISHING,
}
# These act on a category, or on an entry of their own making.
_OF_CATEGORY = ("category", "livestream.get", "media.addcontent", "baseentry.addcontent")


@dataclass
class Tally:
    answers: collections.Counter = field(default_factory=collections.Counter)
    reasons: set = field(default_factory=set)
    abilities: int = 0
    cannots: int = 0
    # A yes by a call that outcomes.py cannot make.
    untried: int = 0
    # Unknown because the token can change roles or users, which is not tried.
    escalating: int = 0
    untrue: list = field(default_factory=list)

    def __str__(self):
        return (
            f"{self.answers.total()} questions: {self.answers[True]} yes, {self.answers[False]} no, "
            f"{self.answers[None]} unknown, {self.escalating} escalating, {self.untried} untried, "
            f"for {len(self.reasons)} kinds of reason; "
            f"{self.abilities} abilities and {self.cannots} cannots tried; {len(self.untrue)} untrue"
        )


def _connector(connection):
    """The collection's own way to the account, as a module gets it."""
    result = execute(lambda run, _options: {"connect": run.connect}, CONNECTION, connection, {}, check_mode=True)
    return result["connect"]


class Trial:
    def __init__(self, world, connection):
        self.world, self.kaltura, self.tally = world, world.kaltura, Tally()
        self._connect = _connector(connection)
        self._tokens = {token["id"]: token for token in self.kaltura.tokens()}
        # Ids and times differ from run to run, and a seed has to ask the same questions each time.
        self.holders = sorted(reviewed_tokens.read(Run(self._connect)), key=self._label)
        self._session = functools.cache(self._start_session)

    def ask_at_random(self, random, holder, recipes):
        verb, job = _random_job(random, holder.reach)
        is_of_category = job.usual_call.startswith(_OF_CATEGORY) or random.random() < 0.2
        if is_of_category:
            about = self._random_path(random, holder.reach, job)
        else:
            # A single call is tried on videos. The record of tests/observation has the other kinds.
            fitting = [each for each in recipes if each.kind == "video" or (job.is_outcome and verb != "play")]
            about = _random_recipe(random, holder.reach, fitting)
        self.ask(holder, verb, job, about, disguised=random.random() < 0.15 or holder.reach.user is None)

    def ask(self, holder, verb, job, about, *, disguised=False):
        """``about`` is an entry's recipe or a category's path."""
        if isinstance(about, Recipe):
            path, recipe = None, about
            subject = entries.get(Run(self._connect), self.world.entry(recipe))
        else:
            path, recipe = about, _stand_in(holder.reach, job, about)
            (subject,) = categories.get_many(Run(self._connect), [self.kaltura.categories[path]]).values()
        reach = holder.reach.with_addable_privileges if disguised else holder.reach
        answer = questions.as_it_stands(reach, questions.Question(verb, job, subject))
        self.tally.reasons.add(answer.why)
        if answer.why is Unknown.CAN_WIDEN_ITSELF:
            self.tally.escalating += 1
        else:
            self.tally.answers[answer.allowed] += 1
        if answer.allowed is None:
            return
        if job.is_outcome:
            outcome, refusals = self._bring_about(holder, verb, recipe, path, answer, disguised=disguised)
        else:
            outcome, refusals = self._do(holder, job, recipe, path, disguised=disguised)
        if outcome != (PENDING if answer.why is Yes.AWAITS_MODERATOR else answer.allowed):
            who = f"{_who(holder)}{' in disguise' if disguised else ''}"
            said = f"{verb} {job.fields}: {answer.why} by {answer.by}"
            self.tally.untrue.append(f"{said}, but {outcome} {refusals} | {who} | {about}")

    def try_claims(self, holder, result):
        """Do each ability that the run claimed for a partner, and try each call that it said cannot work."""
        paths = [each["path"] for each in result["reaches"]]
        # The last can be a list of calls that no phrase stands for.
        for phrase in (each for each in result["abilities"] if not each.startswith("call ")):
            self.tally.abilities += 1
            # Of two abilities with one phrase, the first is the usual way.
            ability = next(each for each in ABILITIES if each.phrase == phrase)
            if failures := self._failures(holder, ability, paths):
                self.tally.untrue.append(f"{_who(holder)} cannot {phrase}: {failures}")
        for action in (row["action"] for row in result["cannot_work"]):
            self.tally.cannots += 1
            if action in CALLS and self._works_anywhere(holder, jobs.job(action), paths):
                self.tally.untrue.append(f"{_who(holder)} can call {action} in {paths}")

    def _bring_about(self, holder, verb, recipe, path, answer, *, disguised):
        """Try every known way to a verb's outcome. A category stands for entries of every kind."""
        ks = self._session(holder.token.id, None if holder.token.user_id else _owner(recipe), disguised)
        usual, detours = outcomes.USUAL[verb], outcomes.DETOURS.get(verb, [])
        if answer.allowed and answer.by not in {call for call, _way in usual + detours}:
            self.tally.untried += 1
            return True, []
        kinds = KINDS if path and verb not in ("play", "publish") else [recipe.kind]
        recipes = [replace(recipe, kind=kind) for kind in kinds]
        outcome, call = self._first_that_works(ks, usual, recipes, path)
        if outcome:
            return ("no detour needed" if answer.is_indirect else outcome), [call]
        outcome, call = self._first_that_works(ks, detours, recipes, path)
        # A template is a detour for all but those who are handed one.
        return ("only by a detour" if outcome and answer.is_direct and verb != "publish" else outcome), [call]

    def _first_that_works(self, ks, ways, recipes, path):
        shut, refusals = set(), set()
        for recipe, (call, way) in itertools.product(recipes if ks else [], ways):
            if call not in shut:
                attempt = Attempt(self.world, ks, call, self.world.entry(recipe), path)
                if outcome := attempt.make(way):
                    return outcome, f"{call} on a {recipe.kind}"
                if attempt.refusal in ("SERVICE_FORBIDDEN", "USER_BLOCKED"):
                    shut.add(call)
                elif attempt.refusal:
                    refusals.add(f"{call}: {attempt.refusal}")
        return False, sorted(refusals)

    def _failures(self, holder, ability, paths):
        """An ability holds if its job works in one of the token's categories, with all that a holder can add."""
        failures = []
        for path in self._fitting(paths, ability.job):
            own = Recipe((path,), holder.token.user_id)
            recipe = own if ability.own_unless else _stand_in(holder.reach, ability.job, path)
            if ability.verb == "read" and holder.reach.calls & ability.job.calls == {outcomes.SEARCH}:
                # What a result holds beside the entry is in the record of tests/observation.
                outcome, refusals = self._any_of(holder, _AS_VERBS["read entries"], recipe, path)
            elif ability.phrase in _AS_VERBS:
                outcome, refusals = self._any_of(holder, _AS_VERBS[ability.phrase], recipe, path)
            else:
                outcome, refusals = self._do(holder, ability.job, recipe, path, disguised=True)
            if outcome and (outcome == PENDING) == ability.is_moderated:
                return []
            failures.append(f"{outcome} {refusals} in {path}")
        return failures or ["it reaches no category"]

    def _any_of(self, holder, ways, recipe, path):
        return self._first_that_works(self._session(holder.token.id, None, True), ways, [recipe], path)

    def _works_anywhere(self, holder, job, paths):
        tries = (self._do(holder, job, _stand_in(holder.reach, job, path), path) for path in self._fitting(paths, job))
        return any(outcome for outcome, _refusals in tries)

    def _do(self, holder, job, recipe, path, *, disguised=False):
        """Return whether the whole job works, and Kaltura's refusals."""
        chosen_user = None if holder.token.user_id else _best_user(job, recipe)
        ks = self._session(holder.token.id, chosen_user, disguised)
        if ks is None:
            return False, ["no working session"]
        outcome, refusals = False, []
        for need in job.needs:
            calls = [way.call for way in need if way.call in CALLS and not way.route.value]
            assert calls, f"attempts.py has no way to make any of {need}"
            for call in calls:
                attempt = Attempt(self.world, ks, call, self.world.entry(recipe), path, *job.fields)
                if outcome := attempt.make():
                    break
                refusals.append(attempt.refusal)
            if not outcome:
                break
        return outcome, refusals

    def _label(self, holder):
        return str(holder.token.name or self._tokens[holder.token.id]["description"])

    def _start_session(self, token_id, user, disguised):
        options = ({"userId": user} if user else {}) | ({"sessionPrivileges": _DISGUISES} if disguised else {})
        try:
            return self.kaltura.session(self._tokens[token_id], **options)
        except Refused:
            return None

    def _fitting(self, paths, job):
        """Only a category with members of its own can have them changed."""
        is_of_members = any(call.startswith("categoryuser") for call in job.calls)
        return [path for path in paths if path in self.world.with_members or not is_of_members]

    def _random_path(self, random, reach, job):
        paths = self._fitting(self.world.paths, job)
        near = [category.path for category, _through in reach.places if category.path in paths]
        return random.choice(near if near and random.random() < 0.6 else paths)


def _who(holder):
    return f"{holder.token.session_type} {holder.token.user_id} {holder.reach.session_privileges}"


def _stand_in(reach, job, path):
    """The entry that a category stands for."""
    if job.usual_call != "categoryentry.add":
        return Recipe((path,))
    return Recipe(owner=reach.user.text if reach.user and reach.may_own_entries else STRANGER)


def _best_user(job, recipe):
    """A holder who chooses the user takes the one that gets furthest."""
    if "userentry.list" in job.calls:
        return library.PUPIL
    return STRANGER if "user.get" in job.calls else _owner(recipe)


def _owner(recipe):
    return (recipe.parent or recipe).owner


def _random_job(random, reach):
    """Most questions are about calls that the role holds, since any other is refused at the door."""
    (kind,) = random.choices([list(jobs.VERBS.items()), OF_ACTIONS, OF_FIELDS], [5, 4, 1])
    held = [(verb, job) for verb, job in kind if FILE_ADDRESS in job.calls or any(map(reach.has_item, job.calls))]
    return random.choice(held if held and random.random() < 0.9 else kind)


def _random_recipe(random, reach, recipes):
    """Half are entries that the token has something to do with."""
    names = {category.path for category, _through in reach.places} | {str(reach.user), *reach.groups}
    near = [recipe for recipe in recipes if names & recipe.names]
    return random.choice(near if near and random.random() < 0.5 else recipes)
