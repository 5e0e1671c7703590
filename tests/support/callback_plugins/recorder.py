"""Write each task's result to the file RECORDER_FILE, for the tests to read."""

import json
import os

from ansible.plugins.callback import CallbackBase


class CallbackModule(CallbackBase):
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "notification"
    CALLBACK_NAME = "recorder"

    def v2_runner_on_ok(self, result, **_):
        with open(os.environ["RECORDER_FILE"], "a") as file:
            print(json.dumps([result._task.name, dict(result._result)], default=str), file=file)

    v2_runner_on_failed = v2_runner_on_ok
