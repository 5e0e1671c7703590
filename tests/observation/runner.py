"""Makes the calls of each recipe in both kinds of session, and gathers what they did."""

from collections import Counter
from dataclasses import dataclass, field

from ..support.kaltura import Refused
from .addresses import Follower
from .caller import SESSION_TYPES, Caller
from .changes import changes, copies
from .cleanup import restore
from .disclosures import disclosures, words_given
from .snapshot import Snapshot
from .world import Target

_ASSET_SERVICES = {"flavor": "flavorAsset", "caption": "caption_captionAsset", "thumbnail": "thumbAsset"}
_ASSET_SERVICES |= {"attachment": "attachment_attachmentAsset"}


@dataclass
class Observation:
    caller: Caller
    calls: int = 0
    errors: Counter = field(default_factory=Counter)
    effects: set = field(default_factory=set)
    effects_by_profile: set = field(default_factory=set)
    more_than_id: set = field(default_factory=set)


class Runner:
    def __init__(self, world, tokens):
        self.world, self._tokens, self._follower = world, tokens, Follower(world.kaltura)
        self.observations, self._latest = {}, None

    def read(self, recipes):
        """Run recipes that should change nothing under one pair of snapshots, and singly if something did change."""
        plans = [(recipe, self._plan(recipe)) for recipe in recipes]
        before = self._current()
        for recipe, plan in plans:
            for session in SESSION_TYPES:
                self._call(recipe, plan, session)
        after = self._latest = Snapshot(self.world)
        changed = list(changes(before, after))
        restore(self.world, before, after)
        if changed:
            print(f"    changed while reading: {changed}")
            for recipe in recipes:
                self.write(recipe)

    def write(self, recipe):
        for session in SESSION_TYPES:
            plan = self._plan(recipe)
            before = self._current()
            answers = self._call(recipe, plan, session)
            if recipe.wait:
                recipe.wait(self.world, answers)
            after = self._latest = Snapshot(self.world)
            things = self.world.things.values()
            for effect, detail in [*changes(before, after), *copies(things, before, after, self._file_of)]:
                self._note(recipe, f"{session} {effect}", detail)
            restore(self.world, before, after)

    def _current(self):
        if self.world.has_changed:
            self._latest = Snapshot(self.world)
        return self._latest

    def _plan(self, recipe):
        plan = []
        for kind, place in recipe.aims:
            target = Target(self.world, kind, place)
            try:
                made = recipe.arguments(target)
            except Refused as error:
                print(f"    {recipe.action} has nothing to aim at in {target}: {error.args}")
            else:
                plan += [(target, arguments) for arguments in (made if isinstance(made, list) else [made])]
        return plan

    def _call(self, recipe, plan, session):
        if recipe.action not in self.observations:
            self.observations[recipe.action] = Observation(Caller(self._tokens, recipe.action))
        seen, answers = self.observations[recipe.action], []
        for target, arguments in plan:
            # What a profile lists counts only if the role needs nothing more for it.
            answer = seen.caller.call(session, arguments, may_grow=not recipe.by_response_profile)
            seen.calls += 1
            if answer.error:
                if not seen.errors[answer.error]:
                    print(f"    {recipe.action}, {session}, {target}: {answer.error} {answer.text[:160]!r}")
                seen.errors[answer.error] += 1
            else:
                answers.append(answer.value)
            text = answer.text + self._follower.behind(answer.value)
            effects = list(disclosures(self.world.things.values(), words_given(arguments), answer.value, text))
            if answer.is_picture and not effects:  # A frame or a resized picture has lost its marker.
                effects = [(f"reads thumbnail {target.kind} {target.place}", True)]
            if "ftypisom" in text and not any(" file " in effect for effect, _ in effects):  # So has a converted video.
                effects.append((f"reads file {target.kind} {target.place}", True))
            for effect, is_whole in effects:
                self._note(recipe, f"{session} {effect}", arguments, is_whole)
        return answers

    def _note(self, recipe, effect, detail, is_whole=True):
        seen = self.observations[recipe.action]
        effects = seen.effects_by_profile if recipe.by_response_profile else seen.effects
        if effect.endswith("hidden") and effect not in effects:
            print(f"  HIDDEN {recipe.action}: {effect}: {str(detail)[:1000]}")
        effects.add(effect)
        if is_whole:
            seen.more_than_id.add(effect)

    def _file_of(self, key, row):
        if row.name == "entry":
            return self._follower.fetch(row.fields.get("downloadUrl", "")) if row.kind in ("image", "data") else ""
        if row.name not in _ASSET_SERVICES:
            return ""
        try:
            return self._follower.fetch(self.world.call(f"{_ASSET_SERVICES[row.name]}.getUrl", id=key[1]) or "")
        except Refused:
            return ""
