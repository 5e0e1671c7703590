"""Categories and their privacy contexts."""

import fnmatch
import re

from . import entitlements, entry_index, memberships, workers
from .state import NO_COUNTS, ApiError, action, cut, folded, matching, public, split

_MOST_RELATIVE_SECONDS = 315_360_000
_CONTEXT_BYTES = 255
_NO_LIMIT = "FEATURE_DISABLE_CATEGORY_LIMIT"
# What a category outside every privacy context is held to, and how the refusal spells each field.
_OPEN = {
    "appearInList": (1, "APPEAR_IN_LIST"),
    "inheritanceType": (2, "INHERITANCE_TYPE"),
    "privacy": (1, "PRIVACY"),
    "owner": (None, "OWNER"),
    "userJoinPolicy": (3, "USER_JOIN_POLICY"),
    "contributionPolicy": (1, "CONTIRUBUTION_POLICY"),
    "defaultPermissionLevel": (3, "DEFAULT_PERMISSION_LEVEL"),
}
_DEFAULTS = {name: value for name, (value, _) in _OPEN.items()}


def _below(account, category):
    return [row for row in account.categories.values() if row["fullIds"].startswith(f"{category['fullIds']}>")]


def _shown(account, category):
    return public(category) | {"membersCount": entry_index.members_count(account, category)}


def _check_context(request, body):
    contexts = body["privacyContext"].split(",") if body.get("privacyContext") else []
    if len(set(contexts)) > 1 and request.account.has_feature(_NO_LIMIT):
        raise ApiError("PARTNER_CATEGORY_TOO_MANY_PRIVACY_CONTEXTS")
    if not all(re.fullmatch(r"[a-zA-Z0-9]{4,}", context) for context in contexts):
        raise ApiError("PRIVACY_CONTEXT_INVALID_STRING")


def _body(request, verb, inherited):
    given = request.body("category")
    if given.get("privacyContext") and entitlements.is_enforced(request.session):
        raise ApiError("CANNOT_UPDATE_CATEGORY_PRIVACY_CONTEXT")
    for name, (value, word) in () if inherited or given.get("privacyContext") else _OPEN.items():
        if given.get(name) not in (value, None, ""):
            raise ApiError(f"CANNOT_SET_{word}_FIELD_WITH_NO_PRIVACY_CONTEXT")
    if verb == "insert" and given.get("userJoinPolicy") is not None:
        raise ApiError("PROPERTY_VALIDATION_NOT_UPDATABLE")
    body = request.permitted("category", "KalturaCategory", verb)
    if "name" in body:
        body["name"] = re.sub("[<>]" if request.account.has_feature(_NO_LIMIT) else "[<>,]", "_", body["name"].strip())
    if "privacyContext" in body:
        body["privacyContext"] = body["privacyContext"] or ""
    return body


def _placed(account, category):
    """The category with what follows from its parent."""
    parent = account.categories.get(category["parentId"], {})
    # Repeats are dropped, but the category's own list counts as one name.
    contexts = dict.fromkeys(filter(None, [*split(parent.get("privacyContexts")), category["privacyContext"]]))
    inherits = parent and category["inheritanceType"] == 1
    facts = {
        "fullName": f"{parent['fullName']}>{category['name']}" if parent else category["name"],
        "fullIds": f"{parent['fullIds']}>{category['id']}" if parent else str(category["id"]),
        "depth": parent.get("depth", -1) + 1,
        "privacyContexts": ",".join(contexts),
        "inheritedParentId": (parent.get("inheritedParentId") or parent["id"]) if inherits else None,
    }
    # A category that loses its last context is opened to everyone.
    return category | facts | ({} if contexts else _DEFAULTS)


def _keep(account, category):
    """Store a category, and queue what follows from that. The database cuts both lists of contexts without a word."""
    before = account.categories.get(category["id"], {})
    lists = {name: cut(category[name], _CONTEXT_BYTES) for name in ("privacyContext", "privacyContexts")}
    account.categories[category["id"]] = category | lists
    changed = {name for name in category if category[name] != before.get(name)}
    if changed:
        entry_index.copy_members(account, account.categories[category["id"]])
    if before and changed & {"inheritanceType", "privacy", "privacyContexts", "fullName"}:
        entry_index.queue(account, category)
    return changed


def _pass_down(account, category_id):
    """Children keep their old paths and contexts until this job comes."""
    children = [row for row in account.categories.values() if row["parentId"] == category_id]
    for child in children if category_id in account.categories else ():
        _keep(account, _placed(account, child))
        _pass_down(account, child["id"])


def _end_memberships(account, category_id):
    account.memberships = {key: row for key, row in account.memberships.items() if key[0] != category_id}


def _count_children(account, *numbers):
    for parent in filter(None, map(account.categories.get, numbers)):
        parent["directSubCategoriesCount"] = sum(row["parentId"] == parent["id"] for row in account.categories.values())


def _store(request, category, body):
    account = request.account
    earlier, category = category, _placed(account, category | body)
    # Only a write of its own list builds the whole list anew. A new category copies its parent's.
    if "privacyContext" not in body:
        source = earlier if "privacyContexts" in earlier else account.categories.get(category["parentId"], {})
        category["privacyContexts"] = source.get("privacyContexts", "")
    if body.get("privacyContext") and "," in category["privacyContexts"] and account.has_feature(_NO_LIMIT):
        raise ApiError("CANNOT_SET_MULTI_PRIVACY_CONTEXT")
    siblings = [row for row in account.categories.values() if row["parentId"] == category["parentId"]]
    if any(row["id"] != category["id"] and folded(row["name"]) == folded(category["name"]) for row in siblings):
        raise ApiError("DUPLICATE_CATEGORY")
    changed = _keep(account, category)
    if category["directSubCategoriesCount"] and changed & {"parentId", "inheritanceType", "name", "privacyContexts"}:
        workers.queue(
            account, workers.LOCK if "parentId" in changed else workers.CATEGORIES, _pass_down, category["id"]
        )
    _count_children(account, category["parentId"], earlier.get("parentId"))
    if body.get("owner"):
        memberships.join(request, category, body["owner"], {"permissionLevel": 0})
    return _shown(account, category)


@action("category.add")
def add(request):
    _check_context(request, request.body("category"))
    parent_id = request["category"].get("parentId")
    parent = entitlements.category(request, parent_id) if parent_id else {}
    body = _body(request, "insert", parent.get("privacyContexts")) | {"parentId": parent.get("id", 0)}
    if (parent.get("privacyContexts") or body.get("privacyContext")) and body.get("inheritanceType") != 1:
        may_own = request.may("KalturaCategory.owner", "insert")
        body["owner"] = body.get("owner") or (may_own and request.session.user) or None
    blank = {"id": next(request.world.ids), "partnerId": request.account.id, "status": 2, "privacyContext": ""}
    blank |= NO_COUNTS | {"moderation": False}
    return _store(request, blank | _DEFAULTS | request.world.stamps() | {"objectType": "KalturaCategory"}, body)


@action("category.update")
def update(request):
    category = entitlements.category(request, request["id"])
    _check_context(request, request.body("category"))
    entitlements.check_manager(request, category, "NOT_ENTITLED_TO_UPDATE_CATEGORY", "CATEGORY_EDIT")
    return _store(request, category, _body(request, "update", category["privacyContexts"]))


@action("category.delete")
def delete(request):
    category = entitlements.category(request, request["id"])
    entitlements.check_manager(request, category, "NOT_ENTITLED_TO_UPDATE_CATEGORY")
    for row in [category, *_below(request.account, category)]:
        del request.account.categories[row["id"]]
        workers.queue(request.account, workers.CATEGORIES, _end_memberships, row["id"])
    _count_children(request.account, category["parentId"])


@action("category.get")
def get(request):
    return _shown(request.account, entitlements.category(request, request["id"]))


def _begins(path, starts):
    """The index knows a path by its whole levels, so ``A>B`` does not begin with ``A>`` plus a part of ``B``."""
    path = folded(path)
    return any(f"{path}>".startswith(f"{start}>") or (start[-1] == ">" and path.startswith(start)) for start in starts)


def _has_words(row, text):
    searched = " ".join(str(row.get(name) or "") for name in ("id", "name", "tags", "description", "referenceId"))
    words = set(re.findall(r"\w+", folded(searched)))
    choices = (re.findall(r"[\w*]+", choice) for choice in split(folded(text)))
    return any(all(fnmatch.filter(words, wanted) for wanted in choice) for choice in choices)


@action("category.list")
def list_categories(request):
    known, conditions = request.account.categories, dict(request.filter)
    # Both are split at commas, so neither finds a name that has one.
    if whole := conditions.pop("fullNameEqual", None):
        conditions["fullNameIn"] = whole
    fields = ("id", "fullName", "fullIds", "referenceId", "parentId", "depth", "privacy", "inheritanceType")
    rows = matching(known.values(), conditions, *fields, "appearInList")
    for name in ("fullName", "fullIds"):
        if starts := split(folded(conditions.get(f"{name}StartsWith", ""))):
            rows = [row for row in rows if _begins(row[name], starts)]
    if ancestors := set(split(conditions.get("ancestorIdIn"))):
        rows = [row for row in rows if ancestors & set(row["fullIds"].split(">")[:-1])]
    if (since := conditions.get("createdAtGreaterThanOrEqual")) is not None:
        # A small time counts from now. Rows of this very second are left out too, so that no test passes by its speed.
        since += request.world.now() + 1 if abs(since) <= _MOST_RELATIVE_SECONDS else 0
        rows = [row for row in rows if row["createdAt"] >= since]
    if text := conditions.get("freeText"):
        rows = [row for row in rows if _has_words(row, text)]
    if context := folded(conditions.get("privacyContextEqual", "")):
        rows = [row for row in rows if row["privacyContext"]]
        rows = [row for row in rows if context in ("*", *split(folded(row["privacyContext"])))]
    if entitlements.is_enforced(request.session):
        rows = [row for row in rows if entitlements.sees_category(request, row)]
    rows = request.ordered(filter(request.world.is_indexed, rows), "+depth")
    return request.page(rows, "Category", lambda row: _shown(request.account, row), indexed=True)
