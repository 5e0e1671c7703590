"""The role's reading of its variables, which needs neither Ansible nor Kaltura."""

import json

import yaml

from plugins.module_utils._partners import inputs

from .ansible import ROOT, role_variables

_DEFAULTS = yaml.safe_load((ROOT / "roles/partner_access/defaults/main.yml").read_text())


def read(partners=(), *, directory=".", **settings):
    """Return the names of the partners to act on, or raise InputError. The settings are those of ``Ansible.role``."""
    variables = _DEFAULTS | {"partner_access_credentials_dir": ""} | role_variables(partners, **settings)
    unset = {
        "form": None,
        "approved_plan": None,
        "given": None,
        "flat": dict.fromkeys(("name", "hold", "state", "grace")),
    }
    written = unset | {name.removeprefix("partner_access_"): value for name, value in variables.items()}
    given = inputs.read(json.dumps(written | {"variables": list(variables)}), [str(directory)])
    return [ask.entry.name for ask in given.asks.to_act_on()]
