"""make schema: write the JSON Schema of the partners file, from the role's description of the keys."""

import json
import re

import yaml

from plugins.module_utils._partners import entry
from plugins.module_utils._rules.categories import LEVELS
from plugins.module_utils._rules.groups import GROUPS

from .support.ansible import ROOT

PATH = ROOT / "docs/partners.schema.json"
_TEXT = {"type": ["string", "integer"]}
_CATEGORY = {
    "type": ["string", "integer", "object"],
    "properties": {
        "path": _TEXT,
        "id": _TEXT,
        "reference_id": _TEXT,
        "level": {"enum": LEVELS},
        "children": {"type": "boolean"},
    },
    "additionalProperties": False,
}
_SPECIAL = {
    "categories": {"type": ["array", "string", "integer"], "items": _CATEGORY},
    "access": {
        "type": "object",
        "propertyNames": {"enum": list(GROUPS)},
        "additionalProperties": {"enum": ["full", "view", "none"]},
    },
}
_BY_TYPE = {
    "str": _TEXT,
    "bool": {"type": "boolean"},
    "list": {"type": ["array", "string"], "items": {"type": "string"}},
}


def _described(option):
    lines = option["description"] if isinstance(option["description"], list) else [option["description"]]
    return {"description": re.sub(r"\b[CVOME]\(([^)]*)\)", r"\1", " ".join(lines))}


def _shape(key, option):
    reader = entry.READERS[key]
    if isinstance(reader, entry.Among):
        one = {"enum": list(reader.known)}
        return {"anyOf": [one, {"type": "array", "items": one}]} if reader.several else one
    return _SPECIAL.get(key) or _BY_TYPE[option["type"]]


def generated():
    specs = yaml.safe_load((ROOT / "roles/partner_access/meta/argument_specs.yml").read_text())
    options = specs["argument_specs"]["main"]["options"]
    keys = {
        key: _described(option) | _shape(key, option)
        for key, option in options["partner_access_partners"]["options"].items()
    }
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Partners of mediaops.kaltura",
        "definitions": {
            "keys": {"type": "object", "properties": keys | {"id": keys["token_id"]}, "additionalProperties": False},
            "partner": {"allOf": [{"$ref": "#/definitions/keys"}], "required": ["name"]},
        },
        "type": ["object", "array"],
        "items": {"$ref": "#/definitions/partner"},
        "properties": {name: _described(option) for name, option in options.items()}
        | {
            "partner_access_partners": {"type": "array", "items": {"$ref": "#/definitions/partner"}},
            "partner_access_defaults": {"$ref": "#/definitions/keys"},
        },
        # Other names may be the user's own variables.
        "propertyNames": {"anyOf": [{"enum": list(options)}, {"not": {"pattern": "^partner_access_"}}]},
    }
    return json.dumps(schema, indent=1) + "\n"


if __name__ == "__main__":
    PATH.write_text(generated())
