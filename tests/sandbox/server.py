"""The sandbox's front door: HTTP, multirequest, and the checks that come before every action, in Kaltura's order."""

import re
import threading
from urllib.parse import parse_qsl

from ..support.http import Handler, Server
from . import (  # noqa: F401 (they register their actions)
    accounts,
    addresses,
    assets,
    categories,
    conditions,
    content,
    copies,
    cue_points,
    groups,
    memberships,
    metadata,
    publishing,
    quizzes,
    roles,
    schedules,
    search,
    sessions,
    tokens,
    unmodelled,
    users,
    wire,
)
from .state import HANDLERS, SIGNATURES, ApiError, Request, World

_SERVICES = frozenset(name.partition(".")[0] for name in SIGNATURES)
_NOT_FOUND = b"<html><body>Not found</body></html>", 404, {"Content-Type": "text/html"}


class Sandbox(Server):
    def __init__(self, port=0):
        self.world = World()
        self.lock = threading.Lock()
        super().__init__(_Handler, port)
        self.world.url = self.url


class _Handler(Handler):
    def do_POST(self):
        body, (path, _, query) = self.read_body(), self.path.partition("?")
        match = re.fullmatch(r"/api_v3/service/(?:multirequest|(\w+)/action/(\w+))/?", path)
        if not match:
            return self.reply(*_NOT_FOUND)
        params = wire.parameters(self.headers.get("Content-Type", ""), query, body)
        self.admitted = None
        with self.server.lock:
            answer = self._call(*match.groups(), params) if match[1] else self._multirequest(params)
            content_type, text = wire.serialized(answer, params)
        return self.reply(text, headers={"Content-Type": content_type})

    def do_GET(self):
        path, _, query = self.path.partition("?")
        with self.server.lock:
            answer = addresses.answer(self.server.world, path, dict(parse_qsl(query)))
        self.reply(*answer or _NOT_FOUND)

    def _multirequest(self, params):
        # A reference counts the parts from 1, whatever their own numbers.
        answers = []
        for number in sorted((key for key in params if key.isdigit()), key=int):
            call = {"ks": params.get("ks")} | _with_results(params[number], answers)
            answers.append(self._call(call["service"], call["action"], call))
        return answers

    def _call(self, service, verb, params):
        world, name = self.server.world, f"{service}.{verb}".lower()
        try:
            if name not in SIGNATURES:
                raise ApiError("ACTION_DOES_NOT_EXISTS" if service.lower() in _SERVICES else "SERVICE_DOES_NOT_EXISTS")
            session = sessions.find(world, params.get("ks"))
            if world.is_over_limit():
                raise ApiError("ACTION_BLOCKED", f'Action "{verb}" in service "{service}" is blocked')
            request = Request(world, params, session, name)
            for parameter in SIGNATURES[name]["needs"]:
                request[parameter]
            wire.check_characters(params)
            # Parts of a multirequest that share a session have it checked, and counted, once.
            if session is not None and session is not self.admitted:
                sessions.admit(world, session, self.client_address[0], self.path)
            self.admitted = session
            request.permissions, request.allowed = roles.rights(session)
            if "owner" in SIGNATURES[name]:
                content.check_owner(request, *SIGNATURES[name]["owner"])
            if name not in request.allowed:
                call = f"{service}->{verb}"
                raise ApiError("SERVICE_FORBIDDEN", f"The access to service [{call}] is forbidden", SERVICE=call)
            conditions.check(request)
            return _profiled(HANDLERS.get(name, unmodelled.answer)(request), params.get("responseProfile"))
        except ApiError as error:
            return error.answer
        except (KeyError, StopIteration) as error:
            return ApiError("PROPERTY_VALIDATION_CANNOT_BE_NULL", f"Missing {error}").answer


def _profiled(answer, profile):
    if not profile or not profile.get("fields") or not isinstance(answer, dict):
        return answer
    if "totalCount" in answer:
        return answer | {key: [_profiled(row, profile) for row in answer[key]] for key in answer.keys() & {"objects"}}
    keep, named = profile.get("type", 1) == 1, [name.strip() for name in profile["fields"].split(",")]
    return {key: value for key, value in answer.items() if key == "objectType" or (key in named) == keep}


def _with_results(value, answers):
    def result(match):
        try:
            found = answers[int(match[1]) - 1]
            for key in match[2].split(":")[1:]:
                found = found[int(key) if isinstance(found, list) else key]
        except (LookupError, TypeError, ValueError):
            return match[0]
        return str(found)

    if isinstance(value, dict):
        return {key: _with_results(item, answers) for key, item in value.items()}
    if isinstance(value, str):
        return re.sub(r"\{([1-9]\d*):result((?::\w+)*)\}", result, value)
    return value
