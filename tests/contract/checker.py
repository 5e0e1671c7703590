"""Replay a scenario of contract.yml against a Kaltura API."""

from __future__ import annotations

import hashlib
import re
import time
import uuid
from pathlib import Path
from typing import Any

import requests
import yaml

from ..support.kaltura import configure, wait_for_workers

SCENARIOS = yaml.safe_load(Path(__file__).with_name("contract.yml").read_text(encoding="utf-8"))
REFERENCE = re.compile(r"\$\{([\w.]+)\}")
OBJECT_TYPES = {
    "appToken": "KalturaAppToken",
    "captionAsset": "KalturaCaptionAsset",
    "category": "KalturaCategory",
    "categoryEntry": "KalturaCategoryEntry",
    "categoryUser": "KalturaCategoryUser",
    "entry": "KalturaMediaEntry",
    "group": "KalturaGroup",
    "groupUser": "KalturaGroupUser",
    "liveStreamEntry": "KalturaLiveStreamEntry",
    "mediaEntry": "KalturaMediaEntry",
    "pager": "KalturaFilterPager",
    "partner": "KalturaPartner",
    "permission": "KalturaPermission",
    "user": "KalturaUser",
    "userRole": "KalturaUserRole",
}


class Scenario:
    """One fresh account, and the answers saved while talking to it."""

    def __init__(self, url: str) -> None:
        self.url = url.rstrip("/")
        owner = {
            "name": "Example",
            "adminName": "Account Owner",
            "adminEmail": f"{uuid.uuid4().hex}@example.com",
            "description": "contract check",
        }
        account = self.call("partner.register", None, {"partner": owner, "silent": True})
        login = {
            "secret": account["adminSecret"],
            "partnerId": account["id"],
            "type": 2,
            "userId": "",
            "privileges": "disableentitlement",
        }
        self.saved = {"account": account, "admin": self.call("session.start", None, login)}

    def call(self, name: str, ks: str | None, params: dict[str, Any]) -> Any:
        service, _, action = name.partition(".")
        body: dict[str, Any] = {"format": 1, **params}
        for key, object_type in OBJECT_TYPES.items():
            if key in body:
                body[key] = {"objectType": object_type, **body[key]}
        if "filter" in body:
            filter_type = f"Kaltura{service[0].upper()}{service[1:]}Filter"
            body["filter"] = {"objectType": filter_type, **body["filter"]}
        if ks:
            body["ks"] = ks
        path = f"{service}/action/{action}" if action else service
        response = requests.post(f"{self.url}/api_v3/service/{path}", json=body, timeout=60)
        response.raise_for_status()
        return response.json()

    def exchange(self, token: dict[str, Any], params: dict[str, Any]) -> Any:
        widget_id = f"_{self.saved['account']['id']}"
        widget = self.call("session.startWidgetSession", None, {"widgetId": widget_id})["ks"]
        digest = hashlib.new(token["hashType"].lower(), (widget + token["token"]).encode())
        proof = {"id": token["id"], "tokenHash": digest.hexdigest()}
        return self.call("appToken.startSession", widget, {**proof, **params})

    def item_ids(self, actions: list[str]) -> str:
        ids = {}
        for index in (1, 2):
            pager = {"pageSize": 500, "pageIndex": index}
            for item in self.call("permissionItem.list", self.saved["admin"], {"pager": pager})["objects"]:
                owner = f"{item['service']}." if "service" in item else f"{item['object']}.{item['parameter']}:"
                ids[owner + item["action"]] = item["id"]
        return ",".join(str(ids[action]) for action in actions)

    def lookup(self, path: str) -> Any:
        value: Any = self.saved
        for part in path.split("."):
            value = value[part]
        return value

    def fill(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self.fill(element) for element in value]
        if isinstance(value, dict):
            if "$now" in value:
                return int(time.time()) + value["$now"]
            if "$repeat" in value:
                return value["$repeat"][0] * value["$repeat"][1]
            if "$items" in value:
                return self.item_ids(value["$items"])
            return {key: self.fill(element) for key, element in value.items()}
        if not isinstance(value, str):
            return value
        if whole := REFERENCE.fullmatch(value):
            return self.lookup(whole[1])
        return REFERENCE.sub(lambda match: str(self.lookup(match[1])), value)

    def run(self, step: dict[str, Any]) -> str | None:
        """Run one step; return what differs, or None."""
        if "sleep" in step:
            time.sleep(step["sleep"])
            return None
        if "configure" in step:
            configure(self.url, self.saved["account"]["id"], step["configure"])
            return None
        if step.get("wait") == "workers":
            wait_for_workers(lambda: self.call("partner.listFeatureStatus", self.saved["admin"], {}))
            return None
        for number in range(step.get("times", 1)):
            self.saved["n"] = number
            params = self.fill(step.get("with", {}))
            if "exchange" in step:
                answer = self.exchange(self.lookup(step["exchange"]), params)
            else:
                answer = self.call(step["call"], self.fill(step.get("ks", "${admin}")), params)
        if "save" in step:
            found = re.search(step["find"], str(answer)) if "find" in step else None
            self.saved[step["save"]] = found[1] if found else answer
        failed = isinstance(answer, dict) and answer.get("objectType") == "KalturaAPIException"
        code = answer["code"] if failed else None
        if code != step.get("error"):
            return f"expected error {step.get('error')}, got {answer!r:.300}"
        if "expect" in step and not matches(self.fill(step["expect"]), answer):
            return f"expected {self.fill(step['expect'])!r:.300}, got {answer!r:.600}"
        return None


def matches(expected: Any, actual: Any) -> bool:
    if isinstance(expected, list):
        return (
            isinstance(actual, list)
            and len(actual) == len(expected)
            and all(any(matches(wanted, got) for got in actual) for wanted in expected)
        )
    if not isinstance(expected, dict):
        return type(expected) is type(actual) and bool(expected == actual)
    if "$in" in expected:
        return actual is not None and abs(int(actual) - time.time() - expected["$in"]) < 10
    if "$set" in expected:
        return isinstance(actual, str) and set(actual.split(",")) == set(expected["$set"])
    if "$like" in expected:
        return isinstance(actual, str) and re.search(expected["$like"], actual) is not None
    if "$count" in expected:
        return isinstance(actual, list) and len(actual) == expected["$count"]
    return isinstance(actual, dict) and all(
        key not in actual if wanted == "$absent" else key in actual and matches(wanted, actual[key])
        for key, wanted in expected.items()
    )
