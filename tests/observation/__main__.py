"""Observe every action that has a recipe, or only those named, and write the record."""

import os
import sys
import time

from . import record
from .arguments import RECIPES
from .caller import Tokens
from .omissions import why_not_run
from .runner import Runner
from .scope import actions_in_scope, exists
from .world import World

_SECONDS_TO_INDEX = 3
_READERS_TO_A_SNAPSHOT = 8


def main(names):
    names = {name.lower() for name in names}
    known = {recipe.action for recipe in RECIPES}
    if names - known:
        raise SystemExit(f"There is no recipe for {', '.join(sorted(names - known))}.")
    recipes = [recipe for recipe in RECIPES if not names or recipe.action in names]
    world = World(os.environ["KALTURA_TEST_URL"])
    tokens = Tokens(world.kaltura)
    in_scope = actions_in_scope(tokens)
    missing = {action for action in in_scope - known if not exists(world.kaltura, action)}
    server = f"Kaltura {world.call('system.getVersion')}, with batch workers and eSearch"
    earlier = {action: row for action, row in record.load_actions().items() if names and action in known}

    runner = Runner(world, tokens)
    for _ in _steps(runner, recipes):  # Saved at each step, so a long run that breaks off keeps what it has seen.
        actions = earlier | {action: record.row_of(seen) for action, seen in runner.observations.items()}
        not_run = {action: why_not_run(action) for action in in_scope - missing - actions.keys()}
        record.save(server, actions, missing, not_run)


def _steps(runner, recipes):
    """Read first, while the world is whole. Writers rebuild only what they aim at."""
    readers = sorted((recipe for recipe in recipes if not recipe.writes), key=lambda recipe: recipe.action)
    if readers:
        runner.world.fill()
        time.sleep(_SECONDS_TO_INDEX)
    for start in range(0, len(readers), _READERS_TO_A_SNAPSHOT):
        print(time.strftime("%X"), readers[start].action, "and the next", flush=True)
        yield runner.read(readers[start : start + _READERS_TO_A_SNAPSHOT])
    for recipe in recipes:
        if recipe.writes:
            print(time.strftime("%X"), recipe.action, flush=True)
            yield runner.write(recipe)


if __name__ == "__main__":
    main(sys.argv[1:])
