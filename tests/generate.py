"""make generate: write the files that follow from the tables of an entry's keys and of the marker's."""

import json
import re
import textwrap

import yaml

from plugins.module_utils._model.marks import MARK_KEYS
from plugins.module_utils._partners.spec.partner_spec import KEYS

from .support.ansible import ROOT

ARGUMENT_SPECS = ROOT / "roles/partner_access/meta/argument_specs.yml"
SCHEMA = ROOT / "docs/partners.schema.json"
REFERENCE = ROOT / "docs/reference.md"
SECURITY = ROOT / "docs/security.md"
_GENERATED_PART = re.compile(r"(?ms)^( +)(# Generated from [^\n]*\n).*?(^ +# End of the generated part\.)")


def argument_specs():
    """The role's other variables are written by hand, around this part."""
    options = {name: _option(name, key) for name, key in KEYS.items()}
    part = yaml.dump(options, Dumper=_IndentedLists, sort_keys=False, width=120)
    return _GENERATED_PART.sub(
        lambda found: found[1] + found[2] + textwrap.indent(part, found[1]) + found[3], ARGUMENT_SPECS.read_text()
    )


def schema():
    variables = _variables()
    keys = {name: _described(_paragraphs(key)) | dict(key.shape.schema) for name, key in KEYS.items()}
    partner = {"$ref": "#/definitions/partner"}
    document = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Partners of mediaops.kaltura",
        "definitions": {
            "keys": {"type": "object", "properties": keys | {"id": keys["token_id"]}, "additionalProperties": False},
            "partner": {"allOf": [{"$ref": "#/definitions/keys"}], "required": ["name"]},
        },
        "type": ["object", "array"],
        "items": partner,
        "properties": {name: _described(option["description"]) for name, option in variables.items()}
        | {
            "partner_access_partners": {"type": "array", "items": partner},
            "partner_access_defaults": {"$ref": "#/definitions/keys"},
        },
        # Other names may be the user's own variables.
        "propertyNames": {"anyOf": [{"enum": list(variables)}, {"not": {"pattern": "^partner_access_"}}]},
    }
    return json.dumps(document, indent=1) + "\n"


def reference():
    """The page's headings and its other text are written by hand, around its first two tables."""
    keys = [f"| `{name}` | {_cell(_paragraphs(key)[:-1])} | {_cell(key.absent)} |" for name, key in KEYS.items()]
    variables = [
        f"| `{name}` | {_cell(option['description'])} | {_default(option)} |" for name, option in _variables().items()
    ]
    tables = iter((keys, variables))
    return re.sub(
        r"(?m)^(\| --- \| --- \| --- \|\n)(?:\|.*\n)*",
        lambda found: found[1] + "".join(f"{row}\n" for row in next(tables)),
        REFERENCE.read_text(),
        count=2,
    )


def marker_table():
    rows = "".join(f"| `{name}` | {key.on} | {key.since} | {key.meaning} |\n" for name, key in MARK_KEYS.items())
    heading = re.escape("| Key | On | Version | Meaning |\n| --- | --- | --- | --- |\n")
    return re.sub(rf"({heading})(?:\|.*\n)*", lambda found: found[1] + rows, SECURITY.read_text())


def _variables():
    return yaml.safe_load(ARGUMENT_SPECS.read_text())["argument_specs"]["main"]["options"]


def _cell(description):
    text = " ".join(description) if isinstance(description, list) else description
    return re.sub(r"\b[CVOME]\(([^)]*)\)", r"`\1`", text)


def _default(option):
    default = option.get("default")
    return f"`{json.dumps(default) if isinstance(default, bool) else default}`" if default or default is False else ""


class _IndentedLists(yaml.SafeDumper):
    def increase_indent(self, flow=False, indentless=False):
        return super().increase_indent(flow, False)


def _option(name, key):
    required = {"required": True} if name == "name" else {}
    return {"description": _paragraphs(key), **key.shape.ansible, **required, "version_added": key.added}


def _paragraphs(key):
    choices = ", ".join(f"V({choice})" for choice in key.shape.choices)
    return [key.text, *([f"The values are {choices}."] if choices else []), f"Without it: {key.absent}"]


def _described(description):
    text = " ".join(description) if isinstance(description, list) else description
    return {"description": re.sub(r"\b[CVOME]\(([^)]*)\)", r"\1", text)}


FILES = {ARGUMENT_SPECS: argument_specs, SCHEMA: schema, REFERENCE: reference, SECURITY: marker_table}

if __name__ == "__main__":
    for path, content in FILES.items():
        path.write_text(content())
