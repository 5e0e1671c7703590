"""Categories, their members, and the entries that are published in them."""

from ..recipe import BOTH_PLACES, ONCE, reading, writing
from ..values import TOKEN_USER, obj, unique
from .common import EVERY_KIND, SHARED, by, unfiltered, where


def _workers(world, answers):
    world.kaltura.wait_for_workers()


def _new_category(t):
    return {"category": obj("Category", name=unique(), parentId=t["category"])}


def _changed_category(t):
    return {"id": t["category"], "category": obj("Category", description=unique())}


def _move(t):
    return {"categoryIds": t["subcategory"], "targetCategoryParentId": t.world.root}


def _delete_with_entry(t):
    t["filed"]
    return {"id": t["subcategory"]}


def _placement(entry, category):
    return {"categoryEntry": obj("CategoryEntry", entryId=entry, categoryId=category)}


def _publish_across(t):
    return _placement(t["entry"], t.at("hidden" if t.place == "visible" else "visible")["category"])


def _unpublish_shared(t):
    return [{"entryId": t["entry"], "categoryId": t.at(place)["category"]} for place in ("hidden", "visible")]


def _placements(t):
    conditions = ({"entryIdEqual": t["entry"]}, {"categoryIdEqual": t["category"]})
    return [where("CategoryEntryFilter", **each) for each in conditions]


def _pending(t):
    return {"entryId": t["pending"], "categoryId": t["subcategory"]}


def _member(**more):
    def arguments(t):
        t["membership"]
        return {"categoryId": t["category"], "userId": t["user"], **more}

    return arguments


def _inactive_member(t):
    member = _member()(t)
    t.world.call("categoryUser.deactivate", **member)
    t.world.has_changed = True
    return member


def _new_members(t):
    users = [t["spare_user"]] + [TOKEN_USER] * (t.place == "hidden")
    return [{"categoryUser": obj("CategoryUser", categoryId=t["category"], userId=user)} for user in users]


def _memberships(t):
    conditions = ({"categoryIdEqual": t["category"]}, {"userIdEqual": t["user"]})
    return [where("CategoryUserFilter", **each) for each in conditions]


def _copy_members(t):
    t["membership"]
    return {"categoryId": t["subcategory"]}


RECIPES = [
    *reading("category.get", BOTH_PLACES, by("id", "category")),
    *reading("category.list", BOTH_PLACES, lambda t: where("CategoryFilter", idEqual=t["category"])),
    *reading("category.list", ONCE, unfiltered("CategoryFilter")),
    *writing("category.add", BOTH_PLACES, _new_category),
    *writing("category.update", BOTH_PLACES, _changed_category, wait=_workers),
    *reading("categoryentry.list", BOTH_PLACES, _placements),
    *reading("categoryentry.list", SHARED, lambda t: where("CategoryEntryFilter", entryIdEqual=t["entry"])),
    *reading("categoryentry.list", ONCE, unfiltered("CategoryEntryFilter")),
    *writing("categoryentry.add", EVERY_KIND, lambda t: _placement(t["entry"], t["subcategory"])),
    *writing("categoryentry.add", BOTH_PLACES, _publish_across),
    *writing("categoryentry.delete", EVERY_KIND, lambda t: {"entryId": t["entry"], "categoryId": t["category"]}),
    *writing("categoryentry.delete", SHARED, _unpublish_shared),
    *writing("categoryentry.activate categoryentry.reject", BOTH_PLACES, _pending),
    *reading("categoryuser.get", BOTH_PLACES, _member()),
    *reading("categoryuser.list", BOTH_PLACES, _memberships),
    *reading("categoryuser.list", ONCE, unfiltered("CategoryUserFilter")),
    *writing("categoryuser.add", BOTH_PLACES, _new_members),
    *writing(
        "categoryuser.update", BOTH_PLACES, _member(categoryUser=obj("CategoryUser", permissionLevel=2), override=1)
    ),
    *writing("categoryuser.deactivate categoryuser.delete", BOTH_PLACES, _member()),
    *writing("categoryuser.activate", BOTH_PLACES, _inactive_member),
    *writing("categoryuser.copyfromcategory", BOTH_PLACES, _copy_members),
    *writing("category.move", BOTH_PLACES, _move, wait=_workers),
    *writing("category.delete", BOTH_PLACES, _delete_with_entry, wait=_workers),
]
