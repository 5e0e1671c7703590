"""Write each task's result, and the job's artifacts, to the file RECORDER_FILE, for the tests to read."""

import json
import os

from ansible.plugins.callback import CallbackBase


class CallbackModule(CallbackBase):
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "notification"
    CALLBACK_NAME = "recorder"

    def v2_runner_on_ok(self, result):
        _record(task=result._task.name, result=dict(result._result))

    def v2_runner_on_failed(self, result, ignore_errors=False):
        _record(task=result._task.name, result=dict(result._result), failed=not ignore_errors)

    def v2_playbook_on_stats(self, stats):
        _record(artifacts=stats.custom.get("_run", {}))


def _record(**event):
    with open(os.environ["RECORDER_FILE"], "a") as file:
        print(json.dumps(event, default=str), file=file)
