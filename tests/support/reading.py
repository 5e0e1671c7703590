"""The role's reading of its variables, which needs neither Ansible nor Kaltura."""

import json

import yaml

from plugins.module_utils._partners.variables import run_settings

from .ansible import ROOT, role_variables

_DEFAULTS = yaml.safe_load((ROOT / "roles/partner_access/defaults/main.yml").read_text())


def written(partners=(), **settings):
    """The role's variables as its plan gets them. The settings are those of ``Ansible.role``."""
    given = _DEFAULTS | {"partner_access_credentials_dir": ""} | role_variables(partners, **settings)
    unset = dict.fromkeys(("form", "account", "approved_plan", "preflight"))
    unset["flat"] = dict.fromkeys(("name", "token_id", "hold", "state", "grace"))
    short = {name.removeprefix("partner_access_"): value for name, value in given.items()}
    return json.dumps(unset | short | {"variables": list(given)})


def intents(partners=(), *, directory=".", **settings):
    """Return what is to happen to each partner, or raise InputError."""
    return run_settings.read(written(partners, **settings), [str(directory)]).partners.to_act_on()


def read(partners=(), **settings):
    return [intent.name.text for intent in intents(partners, **settings)]
