"""What the sandbox remembers, and the helpers that its services share."""

import itertools
import json
import secrets
import time
from dataclasses import dataclass, field
from pathlib import Path

CATALOGUE = json.loads(Path(__file__).with_name("catalogue.json").read_text())
ITEMS = dict(enumerate(CATALOGUE["fields"] + CATALOGUE["actions"], 1))
ITEM_IDS = {name: number for number, name in ITEMS.items()}
HANDLERS = {}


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
    widget: bool = False
    ended: bool = False

    def value(self, key):
        """A privilege's value. Keys are exact text, and a repeated key joins its values."""
        parts = [part.partition(":") for part in self.privileges.split(",")]
        values = [value for name, _, value in parts if name == key]
        return "/".join(values) if values else None

    def has(self, privilege):
        return privilege in self.privileges.split(",")


@dataclass
class Account:
    id: int
    admin_secret: str = field(default_factory=lambda: secrets.token_hex(16))
    user_secret: str = field(default_factory=lambda: secrets.token_hex(16))
    permissions: list = field(default_factory=list)
    roles: dict = field(default_factory=dict)
    users: dict = field(default_factory=dict)
    group_members: list = field(default_factory=list)
    categories: dict = field(default_factory=dict)
    memberships: dict = field(default_factory=dict)
    ended_memberships: list = field(default_factory=list)
    tokens: dict = field(default_factory=dict)
    revoked: set = field(default_factory=set)
    content: dict = field(default_factory=dict)


class World:
    """Every account, and the two controls: how far the clock is off, and how long the search index lags."""

    def __init__(self):
        self.accounts = {}
        self.sessions = {}
        self.ids = itertools.count(100)
        self.clock_offset = 0
        self.index_lag = 0

    def now(self):
        return int(time.time() + self.clock_offset)

    def stamps(self):
        return {"createdAt": self.now(), "updatedAt": self.now(), "_written": time.monotonic()}

    def is_indexed(self, row):
        return time.monotonic() - row["_written"] >= self.index_lag

    def crowd(self, account_id, tokens=0, users=0, categories=0):
        """Fill an account with other people's objects, faster than its API could."""
        account, stamps = self.accounts[account_id], self.stamps() | {"createdAt": 1700000000}
        for number in range(tokens):
            fields = {"token": "0" * 32, "status": 2, "description": f"Token {number}", "objectType": "KalturaAppToken"}
            account.tokens[f"1_{number:08}"] = {"id": f"1_{number:08}", **fields, **stamps}
        for number in range(users):
            account.users[f"user{number}"] = {"id": f"user{number}", "status": 1, "roleIds": "", **stamps}
        for number in range(10**7, 10**7 + categories):
            fields = {"fullName": f"Archive {number}", "privacyContext": "", "privacyContexts": ""}
            account.categories[number] = {"id": number, **fields, **stamps}


@dataclass
class Request:
    world: World
    params: dict
    session: Session | None
    # The actions and fields that the session is allowed.
    allowed: frozenset
    permissions: list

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

    def page(self, rows, kind, show=None, *, indexed=False):
        pager = self.params.get("pager") or {}
        size, index = min(int(pager.get("pageSize", 30)), 500), int(pager.get("pageIndex", 1))
        if indexed and (index - 1) * size >= 10_000:
            raise ApiError("QUERY_EXCEEDED_MAX_MATCHES_ALLOWED")
        objects = [(show or public)(row) for row in rows[(index - 1) * size : index * size]]
        if profile := self.params.get("responseProfile"):
            keep, named = int(profile["type"]) == 1, split(profile["fields"])
            objects = [{key: row[key] for key in row if (key in named) == keep} for row in objects]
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
