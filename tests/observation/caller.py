"""Application tokens whose role holds given actions and every guarded field, and the calls that they make."""

import re
from dataclasses import dataclass

from ..support.kaltura import Refused
from .addresses import as_text
from .scope import wire_name
from .values import CONTEXT, TOKEN_USER, File, Upload, unique

SESSION_TYPES = {"user": 0, "admin": 2}
_PRIVILEGES = f"enableentitlement,privacycontext:{CONTEXT},list:*,edit:*,sview:*,download:*"
_UPLOADING = {"uploadtoken.add", "uploadtoken.upload"}


@dataclass
class Answer:
    value: object = None
    text: str = ""
    error: str = ""
    is_picture: bool = False


class Tokens:
    def __init__(self, kaltura):
        self.kaltura, self._roles, self._sessions = kaltura, {}, {}
        items = kaltura.all("permissionItem")
        self.items = {f"{row['service']}.{row['action']}".lower(): row["id"] for row in items if "service" in row}
        self._fields = self._add_permission(row["id"] for row in items if "service" not in row)

    def _add_permission(self, item_ids):
        fields = {"name": unique(), "permissionItemsIds": ",".join(map(str, item_ids))}
        return self.kaltura.call("permission.add", permission=fields)["name"]

    def session(self, actions, session):
        actions = frozenset(actions)
        if actions not in self._roles:
            permission = self._add_permission(self.items[action] for action in actions)
            self._roles[actions] = self.kaltura.add_role(unique(), f"{permission},{self._fields}")
        if (actions, session) not in self._sessions:
            line = f"setrole:{self._roles[actions]},{_PRIVILEGES}"
            fields = {"sessionType": SESSION_TYPES[session], "sessionUserId": TOKEN_USER, "hashType": "SHA256"}
            token = self.kaltura.add_token(sessionPrivileges=line, **fields)
            self._sessions[actions, session] = self.kaltura.session(token)
        return self._sessions[actions, session]


class Caller:
    """Calls one action. Its role grows by each action that Kaltura passes the call on to."""

    def __init__(self, tokens, action):
        self._tokens, self._kaltura, self.action, self.companions = tokens, tokens.kaltura, action, set()

    def call(self, session, arguments, may_grow=True):
        fields = dict(_flatten(arguments))
        if any(isinstance(value, Upload) for value in fields.values()):
            self.companions |= _UPLOADING - {self.action}
        while True:
            answer = self._post(self._tokens.session({self.action, *self.companions}, session), fields)
            named = answer.error == "SERVICE_FORBIDDEN" and re.search(r"\[(\w+)->(\w+)\]", answer.text)
            needed = f"{named[1]}.{named[2]}".lower() if named else None
            if not may_grow or needed not in self._tokens.items or needed in (self.action, *self.companions):
                return answer
            self.companions.add(needed)

    def _post(self, ks, fields):
        form, files = {"format": 1, "nocache": 1, "ks": ks}, {}
        for key, value in fields.items():
            if isinstance(value, File):
                files[key] = (value.name, value.data)
            elif isinstance(value, Upload):
                try:
                    form[key] = self._kaltura.upload(ks, value.file.data, value.file.name)
                except Refused as error:
                    return Answer(error=error.code)
            else:
                form[key] = value
        url = f"{self._kaltura.url}/api_v3/service/{wire_name(self.action).replace('.', '/action/')}"
        return _read(self._kaltura.http.post(url, form, files=files, allow_redirects=False, timeout=120))


def _read(response):
    if response.is_redirect:
        return Answer(response.headers["location"])
    try:
        value = response.json()
    except ValueError:
        text = as_text(response.content)
        code = re.search(r"<error>.*?<code>(\w+)</code>", text, re.DOTALL)
        # An action that serves a file reports its error in a header.
        code = code or re.search(r"exiting on error (\w+)", response.headers.get("X-Kaltura-App", ""))
        if code or not response.ok or "X-Kaltura-App" in response.headers:
            return Answer(text=text, error=code[1] if code else f"HTTP_{response.status_code}")
        return Answer(text=text, is_picture=response.content.startswith((b"\xff\xd8", b"\x89PNG")))
    if isinstance(value, dict) and value.get("objectType") == "KalturaAPIException":
        return Answer(text=value["message"], error=value["code"] or "NO_CODE")
    return Answer(value, response.text)


def _flatten(value, path=""):
    """Kaltura's form encoding, which unlike JSON can carry files."""
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flatten(part, f"{path}:{key}" if path else key)
    else:
        yield path, value
