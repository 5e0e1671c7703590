"""Putting the world back after a call, so that nothing late or left over is blamed on the next."""

from .changes import differing
from .makers import TEMPORARY

_DELETES = {
    "entry": ("baseEntry.delete", "entryId"),
    "caption": ("caption_captionAsset.delete", "captionAssetId"),
    "attachment": ("attachment_attachmentAsset.delete", "attachmentAssetId"),
    "thumbnail": ("thumbAsset.delete", "thumbAssetId"),
    "file_asset": ("fileAsset.delete", "id"),
    "category": ("category.delete", "id"),
    "membership": ("categoryUser.delete", "categoryId", "userId"),
    "placement": ("categoryEntry.delete", "categoryId", "entryId"),
    "group_member": ("groupUser.delete", "groupId", "userId"),
    "user": ("user.delete", "userId"),
    "event": ("schedule_scheduleEvent.delete", "scheduleEventId"),
    **dict.fromkeys(("chapter", "annotation", "quiz_question", "quiz_answer"), ("cuePoint_cuePoint.delete", "id")),
    **dict.fromkeys(("entry_data", "category_data", "user_data"), ("metadata_metadata.delete", "id")),
    **dict.fromkeys(("score", "history", "own_score", "own_history"), ("userEntry.delete", "id")),
}
# With one of these changed, an entry no longer answers as the others do, or a worker is about to change it.
_SPOILING = {"status", "moderationStatus", "replacementStatus", "displayInSearch", "userId", "version", "parentEntryId"}
_SPOILING |= {"streamPassword", "entitledUsersEdit", "entitledUsersView", "name"}


def restore(world, before, after):
    doomed = set()
    for key in before.rows.keys() | after.rows.keys():
        old, new = before.rows.get(key), after.rows.get(key)
        row = old or new
        if old and new and not differing(old, new):
            continue
        if row.entry and _spoils_entry(old, new):
            doomed.add(("entry", row.entry))
        elif not old or (new and row.name not in ("entry", "category", "user", "own_user", "group", "quiz")):
            doomed.add(key)
    doomed = {key for key in doomed if key[0] in _DELETES}
    doomed |= {(thing.name, thing.id) for (label, _, _), thing in world.things.items() if label in TEMPORARY}
    # An answer goes with its question.
    doomed |= {key for key, row in after.rows.items() if ("quiz_question", row.fields.get("parentId")) in doomed}
    gone = doomed | (before.rows.keys() - after.rows.keys())
    # Categories go last, so that they have no entries to hand to their parents.
    for key in sorted(
        doomed & after.rows.keys(), key=lambda key: (key[0] == "category", key[0] == "user", key[0] != "quiz_answer")
    ):
        if key[0] == "entry" or ("entry", after.rows[key].entry) not in doomed:
            _delete(world, *key)
    # Spare the next call a snapshot, unless more may have gone with what was removed.
    world.has_changed |= any(name in ("category", "user", "thumbnail", "score", "own_score") for name, _ in doomed)
    after.rows = {key: row for key, row in after.rows.items() if not {key, ("entry", row.entry)} & doomed}
    world.forget(lambda thing: (thing.name, thing.id) in gone)


def _spoils_entry(old, new):
    name = (old or new).name
    if name == "entry":
        return not (old and new) or differing(old, new) & _SPOILING
    if name == "thumbnail":  # The default one cannot be deleted.
        return new and "default_thumb" in new.fields.get("tags", "")
    return name == "flavor" or (name == "placement" and old) or (name in ("quiz", "interactivity") and not old)


def _delete(world, name, row_id):
    action, *keys = _DELETES[name]
    if code := world.kaltura.refusal(action, world.kaltura.ks, **dict(zip(keys, row_id.split("/"), strict=True))):
        world.has_changed = True
        print(f"    could not remove {name} {row_id}: {code}")
