"""Real playbooks, run by the ansible-playbook beside this Python."""

import functools
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import yaml
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from .report import Report
from .role_runner import RoleRunner
from .warm import Warm

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
# Late releases of 2.16 deprecate a form that their own check of role arguments uses.
_CORES_OWN = "Using a mapping for `action`"
_READ_AT_START = ("ANSIBLE_", "PYTHON", "LC_")
_RECORDER = {"ANSIBLE_CALLBACK_PLUGINS": str(Path(__file__).with_name("callback_plugins"))}
OLD_SESSIONS = "keep its old privileges"
ROLE = {"ansible.builtin.include_role": {"name": "mediaops.kaltura.partner_access"}}
PLAY = {
    "hosts": "localhost",
    "connection": "local",
    "gather_facts": False,
    "vars": {"ansible_python_interpreter": "{{ ansible_playbook_python }}"},
}


def environment(home, **extra):
    """An environment that holds nothing of the developer's own Kaltura, Ansible or proxy settings."""
    kept = {key: value for key, value in os.environ.items() if not re.match(r"(?i)KALTURA_|ANSIBLE_|\w+_proxy$", key)}
    config = Path(home) / "empty.cfg"
    config.touch()
    return kept | {
        "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}",
        "LC_ALL": "C.UTF-8",
        "ANSIBLE_CONFIG": str(config),
        "ANSIBLE_HOME": str(Path(home) / ".ansible"),
        "ANSIBLE_COLLECTIONS_PATH": str(ROOT / "playbooks/collections"),
        "ANSIBLE_NOCOLOR": "1",
        # Nothing listens there, so a test that loses its own address cannot reach the hosted service.
        "KALTURA_SERVICE_URL": "http://127.0.0.1:9",
        **extra,
    }


def warm_up(home):
    (home / ".ansible").mkdir()
    # By default Ansible asks each millisecond whether a task has ended, which takes the processor from the task.
    config = home / "warm.cfg"
    config.write_text("[defaults]\ninternal_poll_interval = 0.02\n")
    return Warm(environment(home, **_RECORDER, ANSIBLE_CONFIG=str(config)))


def role_variables(partners=(), **settings):
    """Each setting is a variable of the role, without partner_access_."""
    return {f"partner_access_{name}": value for name, value in ({"partners": list(partners)} | settings).items()}


@functools.cache
def _role_spec():
    specs = yaml.safe_load((ROOT / "roles/partner_access/meta/argument_specs.yml").read_text())
    return ArgumentSpecValidator(specs["argument_specs"]["main"]["options"])


@dataclass
class Outcome(Report):
    output: str
    tasks: list
    # The message that the run stopped with, or "".
    failure: str
    warnings: list
    artifacts: dict

    @property
    def changed(self):
        return int(re.findall(r"changed=(\d+)", self.output)[-1])

    def result(self, task_name):
        return [result for name, result in self.tasks if name == task_name][-1]

    @property
    def partners(self):
        return self.result("Keep the results for later tasks")["ansible_facts"]["partner_access_results"]

    @property
    def summary(self):
        """The lines that the run printed at its end."""
        block = re.findall(
            r"(?ms)^TASK \[(?:[\w.]+ : )?(?:Summary|Answers)\] \*+\n(.*?)^(?:ok:|fatal:|\[ERROR\])", self.output
        )
        # The audit and the export print theirs with debug.
        return block[-1].splitlines() or self.result("Summary")["msg"]


@dataclass
class Ansible(RoleRunner):
    directory: Path
    env: dict
    # Without it, each run starts a new process.
    warm: Warm | None = None
    tolerated: tuple = ()

    def run(self, playbook, *args, fails=False, warns=(), **variables):
        """Run a playbook. An unexpected failure, success or warning fails the test. ``fails=None`` takes either end."""
        own = Path(tempfile.mkdtemp(prefix="run-", dir=self.directory))
        record, given = own / "record.jsonl", own / "variables.json"
        record.touch()
        given.write_text(json.dumps(variables))
        command = [BIN / "ansible-playbook", "-i", "localhost,", playbook, "-e", f"@{given}", *args]
        status, output = self._execute(command, RECORDER_FILE=str(record))
        assert fails in (None, status != 0), output[-6000:]

        flowed = " ".join(output.split())
        # Older cores wrap a warning, so nothing but the next one or the next task marks its end.
        warnings = re.findall(r"WARNING\]: (.*?)(?= \[[A-Z ]*WARNING\]| TASK \[| PLAY |$)", flowed)
        warnings = [text for text in warnings if not text.startswith(_CORES_OWN)]
        assert not self.unexpected([text[:400] for text in warnings], warns), output[-6000:]
        assert all(expected in flowed for expected in warns), output[-6000:]

        events = [json.loads(line) for line in record.read_text().splitlines()]
        tasks = [(event["task"], event["result"]) for event in events if "task" in event]
        failures = [event["result"].get("msg") for event in events if event.get("failed")]
        failure = ((failures and failures[-1]) or output) if status else ""
        artifacts = next((event["artifacts"] for event in events if "artifacts" in event), {})
        return Outcome(output, tasks, failure, warnings, artifacts)

    def play(self, tasks, *args, **options):
        path = self.directory / "play.yml"
        path.write_text(json.dumps([PLAY | {"tasks": tasks}]))
        return self.run(path, *args, **options)

    def onboard(self, partners, *args, **options):
        return self.run("mediaops.kaltura.onboard", *args, partner_access_partners=partners, **options)

    def role(self, partners=(), *, check=False, fails=False, warns=(), **settings):
        """Run the role in a play of its own. Each setting is a variable of the role, without partner_access_."""
        playbook, args = Path(__file__).with_name("role.yml"), ["--check"] if check else []
        variables = role_variables(partners, **settings)
        assert not _role_spec().validate(variables).error_messages
        return self.run(playbook, *args, fails=fails, warns=warns, **variables)

    apply_list = role
    partner = RoleRunner.apply

    def _execute(self, command, **extra):
        env = environment(self.directory, **_RECORDER, **extra, **self.env)
        if self.warm and not any(name.startswith(_READ_AT_START) for name in self.env):
            return self.warm.run(command, self.directory, env)
        done = subprocess.run(
            command,
            cwd=self.directory,
            env=env,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout
