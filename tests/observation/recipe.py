"""A way to call an action. The files in arguments/ hold these."""

from collections.abc import Callable
from dataclasses import dataclass

from .world import PLACES

ONCE = (("video", "visible"),)


@dataclass(frozen=True)
class Recipe:
    action: str
    aims: tuple  # Pairs of a kind of entry and a place.
    arguments: Callable  # From a target to the arguments of one call, or a list of them.
    writes: bool = False
    wait: Callable | None = None  # Given the world and the answers, returns when the workers are done.
    by_response_profile: bool = False


def each(*kinds):
    return tuple((kind, place) for kind in kinds for place in PLACES)


BOTH_PLACES = each("video")


def reading(actions, aims, arguments, **more):
    return [Recipe(action, aims, arguments, **more) for action in actions.split()]


def writing(actions, aims, arguments, **more):
    return reading(actions, aims, arguments, writes=True, **more)
