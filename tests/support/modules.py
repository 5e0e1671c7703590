"""One module's own code over real HTTP, without starting Ansible."""

import importlib
import json
from dataclasses import dataclass, field

from plugins.module_utils._module import execute

_MODULES = {
    "role": "kaltura_user_role",
    "user": "kaltura_service_user",
    "token": "kaltura_app_token",
    "session": "kaltura_ks",
}


class TaskFailed(Exception):
    pass


@dataclass
class Modules:
    connection: dict
    progress: list = field(default_factory=list)
    warnings: list = field(default_factory=list)

    def call(self, module, /, check=False, **options):
        """Return a module's result, failed or not."""
        module = importlib.import_module(f"plugins.modules.{_MODULES.get(module, module)}")
        result = execute(
            module.run,
            module.ARGUMENTS,
            self.connection | options,
            {},
            check_mode=check,
            progress=self.progress.append,
        )
        assert result is not None, "Ansible refuses these arguments"
        self.warnings += result.get("warnings", [])
        return json.loads(json.dumps(result))

    def ok(self, module, /, **options):
        result = self.call(module, **options)
        if result.get("failed"):
            raise TaskFailed(result["msg"])
        return result

    def fails(self, module, /, **options):
        result = self.call(module, **options)
        assert result.get("failed"), result
        return result
