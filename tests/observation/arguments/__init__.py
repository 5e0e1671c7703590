"""Valid arguments for each action, by service. Each module lists its recipes, with ``t`` for the target."""

from . import assets, bulk, categories, cue_points, custom_data, entries, ingestion, people, playlists, search, settings

_MODULES = (entries, cue_points, custom_data, categories, people, playlists, search, settings, assets, ingestion, bulk)
RECIPES = [recipe for module in _MODULES for recipe in module.RECIPES]
