"""The access model against the server: each answer, ability and "cannot" is really tried, writes too.

By default this is a small slice. MODEL_SIZE=full makes it the whole, MODEL_SEED picks another world, and pytest's -s
shows the figures.
"""

import os
from random import Random

import pytest

from ..support import library
from ..support.kaltura import BIOLOGY, MEDICINE, variants
from ..support.model import outcomes, tokens
from ..support.model.attempts import ACTIONS
from ..support.model.trial import OF_ACTIONS, OF_FIELDS, Trial
from ..support.model.world import World

IS_FULL = os.environ.get("MODEL_SIZE") == "full"
SEED = os.environ.get("MODEL_SEED", "1")
QUESTIONS, ENTRIES, BY_HAND, SETS_OF_ACTIONS = (900, 60, 32, 12) if IS_FULL else (200, 20, 8, 3)


@pytest.mark.parametrize("by_default", ["enforced", "open"])
def test_the_server_does_as_the_model_says(kaltura, steps, modules, by_default):
    random = Random(f"{SEED} {by_default}")
    if by_default == "enforced":
        kaltura.enforce_by_default()
    world = World(kaltura, random)
    results, recipes = populate(world, random, steps, modules)
    trial = Trial(world, modules.connection)
    partners = [holder for holder in trial.holders if holder.token.name]
    by_hand = [holder for holder in trial.holders if not holder.token.name]

    ask_every_call(trial)
    # Those made by hand have the wider roles and the odder lines, so they get half of the questions.
    for holders in (partners, by_hand) * (QUESTIONS // 2):
        trial.ask_at_random(random, random.choice(holders), recipes)
    for holder in partners:
        trial.try_claims(holder, results[holder.token.name])

    print(f"\n{trial.tally}")
    judge(trial.tally)
    assert not world.faulty_attempts


def test_base_entry_passes_a_videos_file_on_to_the_media_service(kaltura, arrange, ansible):
    own = ["baseEntry.add", "baseEntry.addContent"]
    results = arrange.partners(variants([{"actions": own}, {"actions": [*own, "media.addContent"]}], preset=None))

    def refusal(name):
        ks = kaltura.session(ansible.credentials(name))
        entry = kaltura.call("baseEntry.add", ks, entry={"name": "New", "mediaType": 2})["id"]
        picture = {"token": kaltura.upload(kaltura.ks, library.IMAGE, "picture.png")}
        return kaltura.refusal("baseEntry.addContent", ks, entryId=entry, resource=picture)

    assert [refusal(name) for name in results] == ["SERVICE_FORBIDDEN", None]
    assert ["upload entries" in result["abilities"] for result in results.values()] == [False, True]
    assert [each["fix"] for each in results["p0"]["cannot_work"]] == ["actions: [media.addContent]"]


def populate(world, random, steps, modules):
    """Add the tokens and the entries. Return the partners' results and the entries' recipes."""
    # Random entries earn warnings of many kinds.
    steps.tolerate("")
    results = steps.apply_list(tokens.partners(random, both_ways=IS_FULL, sets_of_actions=SETS_OF_ACTIONS)).partners
    wide_role = modules.ok("role", name="Wide", actions=ACTIONS)["role"]["id"]
    # Each has a few calls, so that a verb hangs on one of them.
    narrow_roles = [
        modules.ok("role", name=f"Narrow {number}", actions=random.sample(outcomes.ACTIONS, 5))["role"]["id"]
        for number in range(SETS_OF_ACTIONS)
    ]
    world.settle()
    recipes = world.recipes(ENTRIES, [result["user_id"] for result in results.values()])
    tokens.add_by_hand(world.kaltura, random, BY_HAND, wide_role, narrow_roles, list(map(world.entry, recipes)))
    # A category that inherits members follows a new one only when the workers have come.
    world.kaltura.wait_for_workers()
    return results, recipes


def ask_every_call(trial):
    """Chance alone would leave some calls untried where only their own demands decide."""
    (holder,) = (each for each in trial.holders if each.token.user_id == tokens.PLAIN_MEMBER)
    for verb, job in (*OF_ACTIONS, *OF_FIELDS):
        for path in (BIOLOGY, MEDICINE):
            trial.ask(holder, verb, job, path)


def judge(tally):
    asked = tally.answers.total()
    assert not tally.untrue, "\n".join(sorted(tally.untrue))
    assert max(tally.answers[None], tally.untried) <= asked * 0.05
    assert min(tally.answers[True], tally.answers[False]) >= asked * 0.25
    assert tally.abilities
    assert tally.cannots
