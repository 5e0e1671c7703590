"""The sandbox's wire: HTTP, multirequest, and the checks that come before every action."""

import json
import re
import threading
from urllib.parse import parse_qsl

from ..support.http import Handler, Server
from . import categories, content, roles, sessions, tokens, users  # noqa: F401 (they register their actions)
from .state import CATALOGUE, HANDLERS, ApiError, Request, World

_ACTIONS = frozenset(CATALOGUE["actions"])
_SERVICES = frozenset(name.partition(".")[0] for name in _ACTIONS)


class Sandbox(Server):
    def __init__(self, port=0):
        self.world = World()
        self.lock = threading.Lock()
        super().__init__(_Handler, port)


class _Handler(Handler):
    def do_POST(self):
        body = self.read_body()
        match = re.fullmatch(r"/api_v3/service/(?:multirequest|(\w+)/action/(\w+))/?", self.path.partition("?")[0])
        if not match:
            return self.reply(b"<html><body>Not found</body></html>", 404, {"Content-Type": "text/html"})
        is_json = "json" in self.headers.get("Content-Type", "")
        params = json.loads(body) if is_json else _form(self.headers.get("Content-Type", ""), body)
        with self.server.lock:
            answer = self._call(*match.groups(), params) if match[1] else self._multirequest(params)
            text = json.dumps(answer, separators=(",", ":"))
        return self.reply(text.encode())

    def _multirequest(self, params):
        answers = {}
        for number in sorted((key for key in params if key.isdigit()), key=int):
            call = {"ks": params.get("ks")} | _with_results(params[number], answers)
            answers[number] = self._call(call["service"], call["action"], call)
        return list(answers.values())

    def _call(self, service, verb, params):
        world, name = self.server.world, f"{service}.{verb}".lower()
        try:
            if name not in _ACTIONS:
                raise ApiError("ACTION_DOES_NOT_EXISTS" if service.lower() in _SERVICES else "SERVICE_DOES_NOT_EXISTS")
            session = sessions.authenticate(world, params.get("ks"), self.client_address[0], self.path)
            content.check_first(name, params, session)
            permissions, allowed = roles.rights(session)
            if name not in allowed:
                call = f"{service}->{verb}"
                raise ApiError("SERVICE_FORBIDDEN", f"The access to service [{call}] is forbidden", SERVICE=call)
            if name not in HANDLERS:
                raise ApiError("NOT_IN_SANDBOX", f"The session may call {name}, but the sandbox does not model it")
            return HANDLERS[name](Request(world, params, session, allowed, permissions))
        except ApiError as error:
            return error.answer
        except (KeyError, StopIteration) as error:
            return ApiError("PROPERTY_VALIDATION_CANNOT_BE_NULL", f"Missing {error}").answer


def _form(content_type, body):
    if "multipart" in content_type:
        return {name.decode(): value.decode() for name, value in re.findall(rb'; name="(\w+)"\r\n\r\n(.*?)\r\n', body)}
    return dict(parse_qsl(body.decode()))


def _with_results(value, answers):
    if isinstance(value, dict):
        return {key: _with_results(item, answers) for key, item in value.items()}
    if isinstance(value, str):
        return re.sub(r"\{(\d+):result\}", lambda match: str(answers.get(match[1], "")), value)
    return value
