"""Printing a summary as plain lines. Ansible's debug would show it as a list of quoted strings."""

from __future__ import annotations

from typing import Any

from ..._arguments import Options
from ..._resources.run import Run
from ..._rules import text


def show(_run: Run, params: Options) -> dict[str, Any]:
    failure = {"failed": True, "msg": params["verdict"]} if params["verdict"] else {}
    return {"_to_print": "\n".join(map(text.on_one_line, params["lines"])), **failure}
