"""The effects that the difference between two snapshots shows."""

import json

_WORDS = {"name", "description", "tags"}
_STREAM_KEY = {"streamPassword", "primarySrtStreamId", "secondarySrtStreamId"}
_ACTIVE, _PENDING = 2, 1


def differing(old, new):
    return {key for key in old.fields.keys() | new.fields.keys() if old.fields.get(key) != new.fields.get(key)}


def changes(before, after):
    """Yield each effect, and a detail for the log."""
    for key in before.rows.keys() | after.rows.keys():
        old, new = before.rows.get(key), after.rows.get(key)
        row = old or new
        where = f"{row.kind} {row.place}"
        entry = ("entry", row.entry)
        if row.name != "entry" and row.entry and entry not in after.rows:
            continue
        if row.name == "placement":
            if verb := _placing(old, new):
                yield f"{verb} entry {where}", key[1]
        elif not new:
            yield f"deletes {row.name} {where}", key[1]
        elif not old:
            if row.name == "entry" or not row.entry or entry in before.rows:
                yield f"adds {row.name} {where}", key[1]
        elif fields := differing(old, new):
            for name in _parts_of_entry(fields) if row.name == "entry" else (row.name,):
                yield f"changes {name} {where}", sorted(fields)


def _placing(old, new):
    was, now = (row and row.fields["status"] for row in (old, new))
    if now == _ACTIVE and was != _ACTIVE:
        return "places"
    return "unplaces" if was in (_ACTIVE, _PENDING) and now not in (_ACTIVE, _PENDING) else None


def _parts_of_entry(fields):
    parts = {"entry": _WORDS, "stream_key": _STREAM_KEY, "file": {"dataContent"}}
    yield from (name for name, keys in parts.items() if fields & keys)
    if fields.difference(*parts.values()):
        yield "entry_settings"


def copies(things, before, after, fetch_file):
    """Yield the things whose marker has turned up in a row that did not hold it, or in such a row's file."""
    for key, new in after.rows.items():
        old = before.rows.get(key)
        if old and not differing(old, new):
            continue
        text, earlier = json.dumps(new.fields), json.dumps(old.fields) if old else ""
        text += fetch_file(key, new)
        for thing in things:
            is_its_own = new.entry and new.entry == thing.parent
            # A category's full name repeats its ancestors' names.
            is_path = new.name == "category" == thing.name
            if thing.marker and thing.marker in text and thing.marker not in earlier and not (is_its_own or is_path):
                yield f"copies {thing.name} {thing.kind} {thing.place}", key
