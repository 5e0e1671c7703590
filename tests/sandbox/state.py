"""What the sandbox remembers, and the helpers that its services share."""

import itertools
import json
import secrets
import time
from dataclasses import dataclass, field
from pathlib import Path

from . import privileges

# Signatures are the catalogue's actions that a stock server has: what each needs, and whose owner it checks.
CATALOGUE, SIGNATURES, TEMPLATE_ROLES = (
    json.loads(Path(__file__).with_name(f"{name}.json").read_text())
    for name in ("catalogue", "signatures", "template_roles")
)
ITEMS = dict(enumerate(CATALOGUE["fields"] + CATALOGUE["actions"], 1))
ITEM_IDS = {name: number for number, name in ITEMS.items()}
HANDLERS = {}
CONSOLE, CONSOLE_SECRET = -2, "sandbox-console"
PENDING_ENTRY, ACTIVE_ENTRY = 1, 2
NO_COUNTS = {"membersCount": 0, "entriesCount": 0, "directSubCategoriesCount": 0}
_GUARDED = frozenset(CATALOGUE["fields"])


class ApiError(Exception):
    def __init__(self, code, message=None, **args):
        self.answer = {
            "code": code,
            "message": message or code,
            "objectType": "KalturaAPIException",
            "args": args or [],
        }


def action(*names):
    def register(handler):
        HANDLERS.update(dict.fromkeys((name.lower() for name in names), handler))
        return handler

    return register


@dataclass
class Session:
    account: "Account"
    type: int
    user: str
    privileges: str
    expiry: int
    ended: bool = False
    calls: int = 0

    def __post_init__(self):
        self.privileges = privileges.sealed(self.privileges)

    def value(self, key):
        """A privilege's value. Keys are exact text."""
        parts = (part.partition(":") for part in self.privileges.split(","))
        return next((value for name, _, value in parts if name == key), None)

    def has(self, privilege):
        return privilege in self.privileges.split(",")

    def grants(self, key, value="*"):
        """Kaltura searches the line's text, so ``credit:*`` grants ``edit``."""
        in_text = self.privileges == "*" or f"{key}:*" in self.privileges or f"{key}:{value}" in self.privileges
        return in_text or bool({"*", value} & set((self.value(key) or "").split("/")))


@dataclass
class Account:
    id: int
    name: str
    admin_secret: str = field(default_factory=lambda: secrets.token_hex(16))
    user_secret: str = field(default_factory=lambda: secrets.token_hex(16))
    enforces_by_default: bool = False
    lock_is_held: bool = False
    # What the batch workers have yet to do, in order and without repeats.
    jobs: dict = field(default_factory=dict)
    permissions: list = field(default_factory=list)
    roles: dict = field(default_factory=dict)
    users: dict = field(default_factory=dict)
    group_members: dict = field(default_factory=dict)
    categories: dict = field(default_factory=dict)
    memberships: dict = field(default_factory=dict)
    ended_memberships: list = field(default_factory=list)
    tokens: dict = field(default_factory=dict)
    revoked: set = field(default_factory=set)
    content: dict = field(default_factory=dict)

    def has_feature(self, name):
        return any(row["name"] == name and row["type"] != 1 and row["status"] == 1 for row in self.permissions)

    def set_feature(self, name, on):
        row = next((row for row in self.permissions if row["name"] == name), None)
        if row is None:
            row = {"id": 10**6 + len(self.permissions), "type": 2, "name": name, "partnerId": self.id}
            row |= {"dependsOnPermissionNames": None, "permissionItemsIds": None, "objectType": "KalturaPermission"}
            self.permissions.append(row)
        row["status"] = 1 if on else 2


class World:
    """Every account, and the controls that tests set."""

    def __init__(self):
        self.accounts = {CONSOLE: Account(CONSOLE, "Admin console", CONSOLE_SECRET)}
        self.sessions = {}
        self.ids = itertools.count(100)
        self.account_ids = itertools.count(100_000)
        self.url = None
        # Seconds that the clock is off, and that the search index lags.
        self.clock_offset = 0
        self.index_lag = 0
        # (calls, seconds): a window opens with its first call, and each part of a multirequest counts.
        self.rate_limit = None
        self._window_ends, self._window_calls = 0, 0
        # By action in lower case: the errors that its next calls get, also as parts of a multirequest.
        self.faults = {}

    def fail(self, name, code, times=1):
        self.faults[name.lower()] = [code] * times

    def lock_categories(self, account_id, locked=True):
        """Hold or release the lock that Kaltura takes while a category is being moved or deleted."""
        self.accounts[account_id].lock_is_held = locked

    def is_over_limit(self):
        if self.rate_limit is None:
            return False
        calls, seconds = self.rate_limit
        if time.monotonic() >= self._window_ends:
            self._window_ends, self._window_calls = time.monotonic() + seconds, 0
        self._window_calls += 1
        return self._window_calls > calls

    def now(self):
        return int(time.time() + self.clock_offset)

    def stamps(self):
        return {"createdAt": self.now(), "updatedAt": self.now(), "_written": time.monotonic()}

    def is_indexed(self, row):
        return time.monotonic() - row["_written"] >= self.index_lag

    def crowd(self, account_id, tokens=0, users=0, categories=0, parent_id=None):
        """Fill an account with other people's objects, faster than its API could."""
        account, stamps = self.accounts[account_id], self.stamps() | {"createdAt": 1700000000}
        for number in range(tokens):
            fields = {"token": "0" * 32, "status": 2, "description": f"Token {number}", "objectType": "KalturaAppToken"}
            account.tokens[f"1_{number:08}"] = {"id": f"1_{number:08}", **fields, **stamps}
        for number in range(users):
            account.users[f"user{number}"] = {"id": f"user{number}", "status": 1, "roleIds": "", **stamps}
        for number in range(10**7, 10**7 + categories):
            fields = {"fullName": f"Archive {number}", "privacyContext": "", "privacyContexts": ""}
            fields |= {"name": fields["fullName"], "fullIds": str(number), "parentId": 0, "depth": 0}
            fields |= {"privacy": 1, "appearInList": 1, "inheritanceType": 2, "objectType": "KalturaCategory"}
            if parent := account.categories.get(parent_id):
                fields |= {name: f"{parent[name]}>{fields[name]}" for name in ("fullName", "fullIds")}
                fields |= {
                    "parentId": parent_id,
                    "depth": parent["depth"] + 1,
                    "privacyContexts": parent["privacyContexts"],
                }
                parent["directSubCategoriesCount"] += 1
            # No server makes more than a few in a second.
            created = {"createdAt": stamps["createdAt"] + number % 10**7 // 20}
            account.categories[number] = {"id": number, **NO_COUNTS, **fields, **stamps, **created}

    def crowd_category(self, account_id, category_id, members):
        account = self.accounts[account_id]
        for number in range(members):
            name = f"student{number}"
            account.users[name] = {"id": name, "status": 1, "roleIds": "", **self.stamps()}
            row = {"categoryId": category_id, "userId": name, "status": 1, "updateMethod": 0, "permissionLevel": 3}
            account.memberships[category_id, name] = row | {"permissionNames": "CATEGORY_VIEW", **self.stamps()}
        account.categories[category_id]["membersCount"] += members


@dataclass
class Request:
    world: World
    params: dict
    session: Session | None
    # In lower case, as in "media.add".
    name: str
    # The actions and fields that the session is allowed.
    allowed: frozenset = frozenset()
    permissions: list = field(default_factory=list)

    @property
    def service(self):
        return self.name.partition(".")[0]

    @property
    def needs(self):
        return SIGNATURES[self.name]["needs"]

    @property
    def account(self):
        return self.session.account

    @property
    def filter(self):
        return self.params.get("filter") or {}

    def __getitem__(self, name):
        if self.params.get(name) is None:
            raise ApiError("MISSING_MANDATORY_PARAMETER", f'Missing parameter "{name}"')
        return self.params[name]

    def body(self, name):
        """An object parameter, with None for each field that is to be cleared."""
        return {
            key.removesuffix("__null"): None if key.endswith("__null") else value
            for key, value in self[name].items()
            if key != "objectType" and value is not None
        }

    def may(self, field, verb):
        """Whether the session may read, insert or update a field such as ``KalturaCategory.privacy``."""
        if f"{field}:all" in _GUARDED:
            # Only that item lets it be written, and it lets it be read too.
            return f"{field}:all" in self.allowed or (verb == "read" and f"{field}:read" in self.allowed)
        return f"{field}:{verb}" in self.allowed or f"{field}:{verb}" not in _GUARDED

    def permitted(self, name, kind, verb):
        """An object parameter. A guarded field that the session may not set is dropped without a word."""
        return {key: value for key, value in self.body(name).items() if self.may(f"{kind}.{key}", verb)}

    def ordered(self, rows, default=""):
        order = self.filter.get("orderBy") or default
        return sorted(rows, key=lambda row: row.get(order[1:], 0), reverse=order.startswith("-"))

    def page(self, rows, kind, show=None, *, indexed=False):
        pager = self.params.get("pager") or {}
        size, index = min(int(pager.get("pageSize", 30)), 500), int(pager.get("pageIndex", 1))
        if indexed and (index - 1) * size >= 10_000:
            raise ApiError("QUERY_EXCEEDED_MAX_MATCHES_ALLOWED")
        objects = [(show or public)(row) for row in rows[(index - 1) * size : index * size]]
        return {"totalCount": len(rows), "objects": objects, "objectType": f"Kaltura{kind}ListResponse"}


def public(row):
    return {key: value for key, value in row.items() if value is not None and not key.startswith("_")}


def split(text):
    return [word.strip() for word in str(text or "").split(",") if word.strip()]


def cut(text, size):
    return text.encode()[:size].decode(errors="ignore")


def folded(text):
    """Compare as the database does: ASCII case and trailing spaces do not count."""
    return str(text).encode().lower().decode().rstrip(" ")


def matching(rows, conditions, *fields):
    """Apply the Equal and In conditions on these fields. Any other condition is ignored, as Kaltura does."""
    for name in fields:
        for suffix, parse in (("Equal", lambda value: [value]), ("In", split)):
            if conditions.get(name + suffix) not in (None, ""):
                wanted = {folded(value) for value in parse(conditions[name + suffix])}
                rows = [row for row in rows if folded(row.get(name)) in wanted]
    return list(rows)
