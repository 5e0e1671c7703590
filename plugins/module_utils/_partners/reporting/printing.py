"""Printing a summary as plain lines. Ansible's debug would show it as a list of quoted strings."""

from __future__ import annotations

from ..._arguments import Options, Result
from ..._resources.run import Run
from ..._values import text


def show(_run: Run, params: Options) -> Result:
    failure = {"failed": True, "msg": params["verdict"]} if params["verdict"] else {}
    return {"_to_print": "\n".join(map(text.on_one_line, params["lines"])), **failure}
