"""Real playbooks, run by the ansible-playbook beside this Python."""

import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
# Late releases of 2.16 deprecate a form that their own check of role arguments uses.
_CORES_OWN = "Using a mapping for `action`"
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


@dataclass
class Outcome:
    output: str
    tasks: list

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
        return self.result("Summary")["msg"]

    @property
    def text(self):
        return "\n".join(self.summary)


@dataclass
class Ansible:
    directory: Path
    env: dict

    def run(self, playbook, *args, fails=False, warns=(), **variables):
        """Run a playbook. An unexpected failure, success or warning fails the test."""
        record, given = self.directory / "record.jsonl", self.directory / "variables.json"
        record.write_text("")
        given.write_text(json.dumps(variables))
        recorder = {
            "ANSIBLE_CALLBACK_PLUGINS": str(Path(__file__).with_name("callback_plugins")),
            "RECORDER_FILE": str(record),
        }
        done = subprocess.run(
            [BIN / "ansible-playbook", "-i", "localhost,", playbook, "-e", f"@{given}", *args],
            cwd=self.directory,
            env=environment(self.directory, **recorder, **self.env),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        assert (done.returncode != 0) == fails, done.stdout[-6000:]
        flowed = " ".join(done.stdout.split())
        warnings = [
            text for text in re.findall(r"WARNING\]: (?=(.{0,400}))", flowed) if not text.startswith(_CORES_OWN)
        ]
        assert not [text for text in warnings if not any(expected in text for expected in warns)], done.stdout[-6000:]
        assert all(expected in flowed for expected in warns), done.stdout[-6000:]
        return Outcome(done.stdout, [json.loads(line) for line in record.read_text().splitlines()])

    def play(self, tasks, *args, **options):
        path = self.directory / "play.yml"
        path.write_text(json.dumps([PLAY | {"tasks": tasks}]))
        return self.run(path, *args, **options)

    def onboard(self, partners, *args, **options):
        return self.run("mediaops.kaltura.onboard", *args, partner_access_partners=partners, **options)

    def credentials(self, name):
        return json.loads((self.directory / "credentials" / f"{name}.json").read_text())
