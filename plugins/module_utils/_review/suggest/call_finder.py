"""Finding API calls in text, however Kaltura's clients spell them. Only a call of the account's catalogue counts.

Text is searched in lower case and without underscores, so that mediaService, MediaService and media_service are one.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import pairwise

from ..._model.permissions import spelling

# How much text before an action is looked at for its service, and how far apart the two may be as parameters.
_BEFORE, _APART = 100, 300
_MEMBER = r"(?:\??\.|->|::)"
_QUOTES = ("''", '""', "``", "[]")
# What programs call the object that has the services.
_CLIENT = re.compile(r".*(client|kaltura|plugin|service|api|conn).*|kc|kcl|c")
# A variable that is given a service: made from its class, or taken from the client.
_MADE = r"(?:new\s+)?[\w:.\\]{0,60}kaltura(\w+)service(?:\.new)?\("
_TAKEN = r"[$\w.>()-]*client(?:\(\))?(?:\.|->)(?:\w+\.)?(\w+)(?:\(\))?\s*(?:;|$)"
_ALIAS = re.compile(rf"\b(\w+)\s*=\s*(?:{_MADE}|{_TAKEN})", re.MULTILINE)
_PARAMETER = r"""{}(?:\W{{1,40}}value)?(?:[\s"'\\\]]|%22)*(?:=>|[=:,]|%3d|%3a)(?:[\s"'\\]|%22)*(\w+)"""
_SERVICE_PARAMETER, _ACTION_PARAMETER = (re.compile(_PARAMETER.format(name)) for name in ("service", "action"))


class CallFinder:
    def __init__(self, actions: Collection[str]) -> None:
        self._calls = _by_spelling(actions)
        self._by_class = {service + verb: action for (service, verb), action in self._calls.items()}
        self._services = {service for service, _verb in self._calls}
        verbs = "|".join(sorted({verb for _service, verb in self._calls}, key=len, reverse=True))
        self._as_method = re.compile(rf"{_MEMBER}\s*({verbs})(?:action|async)?\b")
        self._as_argument = re.compile(rf""",\s*["']({verbs})["']""")

    def find(self, text: str, *, is_prose: bool) -> Iterator[tuple[str, int]]:
        """Yield each call with its line, in the order of the text."""
        text = text.lower().replace("_", "")
        found = [
            *self._methods(text, is_prose=is_prose),
            *self._request_classes(text),
            *self._addresses(text),
            *self._parameters(text),
            *self._arguments(text),
        ]
        line, counted_to = 1, 0
        for position, action in sorted(found):
            line, counted_to = line + text.count("\n", counted_to, position), position
            yield action, line

    def _methods(self, text: str, *, is_prose: bool) -> Iterator[tuple[int, str]]:
        """client.media.get, $client->media->get, MediaService.Get, getMediaService().get, and media.get in a guide."""
        aliases = self._aliases(text)
        for match in self._as_method.finditer(text):
            name = _last_word(_before(match))
            service = aliases.get(name) or _bare(name)
            if service not in self._services:
                continue
            owner = _owner(match, name)
            if owner and owner + service in self._services:
                yield from self._known(match.start(), owner + service, match[1])
            elif name in aliases or _stands_for_a_service(match, name, owner, is_prose=is_prose):
                yield from self._known(match.start(), service, match[1])

    def _aliases(self, text: str) -> dict[str, str]:
        """Return the variables that hold a service."""
        matches = _ALIAS.finditer(text) if "kaltura" in text else ()
        return {match[1]: service for match in matches if (service := _bare(match[2] or match[3])) in self._services}

    def _request_classes(self, text: str) -> Iterator[tuple[int, str]]:
        """new MediaGetAction(...), in TypeScript."""
        for match in re.finditer(r"new\s+(?:\w+\.)?(\w+)action\s*\(", text):
            if action := self._by_class.get(match[1]):
                yield match.start(), action

    def _addresses(self, text: str) -> Iterator[tuple[int, str]]:
        """service/media/action/get, and the error that names an action in a service."""
        for match in re.finditer(r"/action\\?/(\w+)", text):
            yield from self._known(match.start(), _last_word(_before(match).rstrip("\\")), match[1])
        for match in re.finditer(r"action \W+(\w+)\W+(?:in|does not exists? for) service \W+(\w+)", text):
            yield from self._known(match.start(), match[2], match[1])

    def _parameters(self, text: str) -> Iterator[tuple[int, str]]:
        """service=media&action=get, in either order, in a query, a form, JSON or a HAR file."""
        services = [(match.start(), match[1], "") for match in _SERVICE_PARAMETER.finditer(text)]
        verbs = [(match.start(), "", match[1]) for match in _ACTION_PARAMETER.finditer(text)] if services else []
        used = -1
        for (start, *first), (end, *second) in pairwise(sorted(services + verbs)):
            service, verb = first[0] or second[0], first[1] or second[1]
            if start > used and end - start <= _APART and (service, verb) in self._calls:
                used = end
                yield start, self._calls[service, verb]

    def _arguments(self, text: str) -> Iterator[tuple[int, str]]:
        """call("media", "get"), with a function of the vendor's own."""
        for match in self._as_argument.finditer(text):
            if service := re.search(r"""[(,]\s*["'](\w+)["']\s*\Z""", _before(match)):
                yield from self._known(match.start(), service[1], match[1])

    def _known(self, position: int, service: str, verb: str) -> Iterator[tuple[int, str]]:
        if action := self._calls.get((service, verb)):
            yield position, action


def _by_spelling(actions: Collection[str]) -> dict[tuple[str, str], str]:
    """A plugin's service is written with the plugin's name and without. Where that is ambiguous, the core's wins."""
    found: dict[tuple[str, str], str] = {}
    for action in sorted(actions, key=lambda action: ("_" in action, action)):
        service, verb = spelling.called_as(action)
        for name in (service.replace("_", ""), service.rpartition("_")[2]):
            found.setdefault((name, verb.lower()), action)
    return found


def _stands_for_a_service(match: re.Match[str], name: str, owner: str, *, is_prose: bool) -> bool:
    """A program calls its own variables user, data and session too."""
    if name.endswith("service") or _CLIENT.fullmatch(owner):
        return True
    is_quoted = _before(match).removesuffix(name)[-1:] + match.string[match.end() : match.end() + 1] in _QUOTES
    ends_a_sentence = any(character.isspace() for character in match[0])
    return is_quoted or (is_prose and not owner and not ends_a_sentence)


def _owner(match: re.Match[str], name: str) -> str:
    """Return the name of what the service is a member of."""
    start = _before(match).rpartition(name)[0].rstrip(" \t\r\n$")
    member = re.search(rf"{_MEMBER}\Z", start[-2:])
    owner = start.removesuffix(member[0]) if member else ""
    # As in KalturaCaptionClientPlugin::get($client)->captionAsset.
    return "plugin" if re.search(r"plugin::get\([^()]*\)\Z", owner) else _last_word(owner)


def _before(match: re.Match[str]) -> str:
    return match.string[max(0, match.start() - _BEFORE) : match.start()]


def _last_word(text: str) -> str:
    """Return the name that a text ends in, or the name of the function whose call it ends in."""
    text = text.rstrip()
    if text.endswith(")"):
        text = text[: max(0, text.rfind("("))].removesuffix(".new")
    return text[len(text.rstrip("abcdefghijklmnopqrstuvwxyz0123456789")) :]


def _bare(name: str) -> str:
    """Return "media" for getMediaService, KalturaMediaService and their like."""
    if not name.endswith("service"):
        return name
    return name.removesuffix("service").removeprefix("get").removeprefix("kalturaclient").removeprefix("kaltura")
