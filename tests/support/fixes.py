"""Following the advice of an answer."""

import yaml


def with_fix(entry, fix):
    """A list grows, a category gets its new level, and a call is withheld no more, as the output says."""
    lines = yaml.safe_load(fix)
    named = [each["path"] for each in lines.get("categories", []) if isinstance(each, dict)]
    for key, value in lines.items():
        if isinstance(value, list):
            lines[key] = [*(each for each in entry.get(key, []) if each not in named), *value]
    if "without_actions" in entry:
        lines["without_actions"] = [call for call in entry["without_actions"] if call not in lines.get("actions", [])]
    return entry | lines
