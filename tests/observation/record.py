"""The record on disk, with one action to a line so that it diffs well."""

import json
from pathlib import Path

PATH = Path(__file__).parents[1] / "samples" / "observed.json"


def load_actions():
    return json.loads(PATH.read_text())["actions"] if PATH.exists() else {}


def row_of(seen):
    row = {
        "with": sorted(seen.caller.companions),
        "calls": seen.calls,
        "succeeded": seen.calls - seen.errors.total(),
        "errors": sorted(seen.errors),
        "effects": sorted(seen.effects | seen.effects_by_profile),
    }
    if only := seen.effects_by_profile - seen.effects:
        row["only_by_response_profile"] = sorted(only)
    if only := set(row["effects"]) - seen.more_than_id:
        row["only_the_id"] = sorted(only)
    return row


def save(server, actions, missing, not_run):
    def lines(mapping):
        rows = (f"  {json.dumps(key)}: {json.dumps(mapping[key], sort_keys=True)}" for key in sorted(mapping))
        return "{\n" + ",\n".join(rows) + "\n }"

    names = ",\n".join(f"  {json.dumps(name)}" for name in sorted(missing))
    parts = {
        "actions": lines(actions),
        "missing": f"[\n{names}\n ]",
        "not_run": lines(not_run),
        "server": json.dumps(server),
    }
    PATH.write_text("{\n" + ",\n".join(f' "{key}": {text}' for key, text in parts.items()) + "\n}\n")
