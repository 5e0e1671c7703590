"""The page that tells a partner how to use their token. It holds no secret."""

from __future__ import annotations

import json
import shlex

from ..._model.permissions import spelling
from ..._model.token import Token
from ..._resources.role.role_state import RoleState
from ..._values import times
from .. import encryption
from ..records import Partner, RunRecord
from . import examples, markdown

_PAGE = """\
# Kaltura access for {name}

You have an application token for Kaltura account {partner_id} at {service_url}. Its secret reaches you separately,
as `token_secret` in a JSON file or as encrypted text. You trade the token for a session (KS), and send that
session as the parameter `ks` of each API call.

| Item | Value |
| --- | --- |
| Token id | `{token_id}` |
| Hash type | {hash_type} |
| Acts as the user | {user} |
| Token expires | {expiry} |
| A session lasts | {duration} |
| Calls may come from | {addresses} |

**Never call `session.end`.** It locks this token out, with all of its sessions and the ones that you start later.
Let a session expire instead. If it has happened, ask the account's administrator for a new token.

{about_users}

## What you can do

{abilities}

{actions}
{fields}
## Your categories

{categories}

## Start a session

Both examples read the secret from the environment variable `KALTURA_TOKEN_SECRET`, and print a session.
Kaltura reports an error with HTTP 200 and `"objectType": "KalturaAPIException"`, so check each answer.

With curl and openssl:

```sh
api={shell_api}
ks_of() {{ sed -n 's/.*"ks":"\\([^"]*\\)".*/\\1/p;t;p'; }}
widget=$(curl -sS "$api/session/action/startWidgetSession" -d format=1 -d widgetId=_{partner_id} | ks_of)
hash=$(printf %s "$widget${{KALTURA_TOKEN_SECRET:?}}" | openssl dgst -{digest} -r | cut -d ' ' -f 1)
curl -sS "$api/appToken/action/startSession" -d format=1 -d id={token_id} -d "tokenHash=$hash" \\
  --data-urlencode "ks=$widget" | ks_of
```

With Python and requests:

```python
import hashlib
import os
import time

import requests

API = {python_api}
session = {{}}


def call(service, action, **params):
    answer = requests.post(f"{{API}}/{{service}}/action/{{action}}", json={{"format": 1, **session, **params}}, timeout=30).json()
    if isinstance(answer, dict) and answer.get("objectType") == "KalturaAPIException":
        raise RuntimeError(answer["code"])
    return answer


def start_session(**options):
    session.clear()
    widget = call("session", "startWidgetSession", widgetId="_{partner_id}")["ks"]
    proof = hashlib.{digest}((widget + os.environ["KALTURA_TOKEN_SECRET"]).encode()).hexdigest()
    session["ks"] = call("appToken", "startSession", ks=widget, id="{token_id}", tokenHash=proof, **options)["ks"]


start_session()
print(session["ks"])
```

## If your secret came encrypted

Save the encrypted text as `secret.txt`, beside the private key whose public key you sent. This prints the secret:

```sh
{open_command}
```
"""
_OWN_USER = """\
Every session acts as this token's user. Without an error, Kaltura puts that user in place of any other that you name
when you start a session, or as the owner of a scheduled event."""
_ANY_USER = """\
Start a session for each viewer, and name the viewer as `userId`: with the Python below,
`start_session(userId="student@example.com")`. That session reaches what the viewer may."""
_JOBS = """
## Do the job

These examples continue the Python above. They make real changes, so try them on an entry that you may change.

```python
CATEGORY_ID = {category_id}
ENTRY_ID = "0_xxxxxxxx"  # one of your entries
{upload}```
"""
_UPLOAD = """

def upload(entry_id, path):
    token = call("uploadToken", "add", uploadToken={"objectType": "KalturaUploadToken", "fileName": path})
    with open(path, "rb") as file:
        form = {"format": 1, **session, "uploadTokenId": token["id"]}
        answer = requests.post(f"{API}/uploadToken/action/upload", form, files={"fileData": file}, timeout=600).json()
    if answer.get("status") != 2:  # 2 is a whole upload
        raise RuntimeError(answer.get("code", "the upload is not complete"))
    video = {"objectType": "KalturaUploadedFileTokenResource", "token": token["id"]}
    call("media", "addContent", entryId=entry_id, resource=video)


def wait_until_ready(entry_id, minutes=60):
    # A file that is no video can stay in conversion for ever, so this gives up.
    deadline = time.monotonic() + 60 * minutes
    while (status := int(call("media", "get", entryId=entry_id)["status"])) != 2:  # 2 is ready
        if status < 0 or time.monotonic() > deadline:
            raise RuntimeError(f"{entry_id} was not converted; its status is {status}")
        time.sleep(5)
"""


def render(record: RunRecord, partner: Partner, token: Token) -> str:
    api = f"{record.service_url}/api_v3/service"
    return _PAGE.format(
        name=partner.name,
        partner_id=record.partner_id,
        service_url=record.service_url,
        token_id=token.id,
        hash_type=token.hash_type,
        user=markdown.code(token.user_id).replace("|", "\\|") if token.user_id else _without_user(token),
        expiry=times.iso(token.expiry) or "never",
        duration=times.spoken(token.session_duration or times.DAY),
        about_users=_ANY_USER if token.user_id is None and not token.has_empty_user else _OWN_USER,
        abilities=_abilities(partner),
        addresses=", ".join(token.session_privileges.allowed_ips) or "any address",
        actions=_actions(partner.role),
        fields=_fields(partner),
        categories=_categories(partner),
        shell_api=shlex.quote(api),
        python_api=json.dumps(api),
        digest=token.hash_type.lower(),
        open_command=encryption.OPEN_COMMAND,
    ) + _jobs(partner, token)


def _without_user(token: Token) -> str:
    return "none" if token.has_empty_user else "of your choice"


def _abilities(partner: Partner) -> str:
    lines = [f"- {ability.capitalize() if ability.islower() else ability}" for ability in partner.abilities]
    return "\n".join(
        lines + [f"- `{spelling.spelled(each.action)}` will not work: {each.reason}." for each in partner.cannot_work]
    )


def _jobs(partner: Partner, token: Token) -> str:
    jobs = examples.jobs(partner.role.actions if partner.role else [], is_admin=token.session_type == "admin")
    if not jobs:
        return ""
    upload = _UPLOAD if any("upload(" in code for code in jobs.values()) else ""
    start = _JOBS.format(category_id=next((item.id for item in partner.categories), 0), upload=upload)
    return start + "".join(f"\n### {title}\n\n```python\n{code}\n```\n" for title, code in jobs.items())


def _actions(role: RoleState | None) -> str:
    verbs: dict[str, tuple[list[str], list[str]]] = {}
    for action in role.actions if role else []:
        service, verb = spelling.called_as(action)
        verbs.setdefault(service, ([], []))[role is not None and action in role.write_actions].append(verb)
    rows = [f"| `{service}` | {', '.join(reads)} | {', '.join(writes)} |" for service, (reads, writes) in verbs.items()]
    if not rows:
        return "No list of actions is known for this token. Ask the account's administrator."
    return "\n".join(["| Service | Reads | Writes |", "| --- | --- | --- |", *rows])


def _fields(partner: Partner) -> str:
    rows = [
        f"| `{spelling.spelled(each.action)}` | {', '.join(f'`{field}`' for field in each.fields)} | {each.reason} |\n"
        for each in partner.refused_fields
    ]
    start = "\nSome fields cannot be set with this token:\n\n| Call | Fields | They are |\n| --- | --- | --- |\n"
    return start + "".join(rows) if rows else ""


def _categories(partner: Partner) -> str:
    lines = [f"- {markdown.code(item.title)} (id {item.id}), as {item.level}" for item in partner.categories]
    others = (each for each in partner.reaches if each.through != "membership")
    lines += [f"- {markdown.code(each.title)} (id {each.id}), by {each.through}" for each in others]
    return "\n".join(lines) or "You are not a member of any category."
