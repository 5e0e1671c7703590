"""Changes one of ansible-core's internals as a later release might, if the variable BREAKAGE names it."""

import os

from ansible import context
from ansible.plugins.callback import CallbackBase
from ansible.utils import vars as core_vars
from ansible.utils.context_objects import CLIArgs


class CallbackModule(CallbackBase):
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "aggregate"
    CALLBACK_NAME = "breakage"

    def v2_playbook_on_start(self, playbook):
        """Ansible itself has read its extra variables by now."""
        match os.environ.get("BREAKAGE"):
            case "no load_extra_vars":
                del core_vars.load_extra_vars
            case "other load_extra_vars":
                core_vars.load_extra_vars = lambda loader, sources: {}
            case "other CLIARGS":
                context.CLIARGS = CLIArgs({**context.CLIARGS, "extra_vars": object()})
