"""A process that has imported ansible-core once, and forks a real ansible-playbook for each run.

Starting Python and loading Ansible take longer than most runs. This file is both that process and the way to ask it.
"""

import contextlib
import gc
import importlib
import json
import os
import socket
import subprocess
import sys
import tempfile
import traceback
import warnings
from pathlib import Path

# What each run, or the worker of each task, would otherwise load again.
_WHOLE_KINDS = ("become", "callback", "connection", "shell")
_PLUGINS = {
    "action": "assert command copy debug fail normal set_fact set_stats template validate_argument_spec",
    "inventory": "auto host_list ini script toml yaml",
    "lookup": "env varnames vars",
    "strategy": "linear",
}


class Warm:
    def __init__(self, env):
        """Ansible reads its settings at import, so the ANSIBLE_ variables of ``env`` hold for every run."""
        self.control, theirs = socket.socketpair()
        with theirs:
            # As a script, it would import this folder's ansible.py and http.py in place of the real ones.
            code = f"import runpy; runpy.run_path({__file__!r}, run_name='__main__')"
            self.process = subprocess.Popen(
                [sys.executable, "-c", code], stdin=theirs, env=env, cwd=env["ANSIBLE_HOME"]
            )

    def run(self, command, cwd, env):
        """Return the exit status and the output. Threads may call this at the same time."""
        ours, theirs = socket.socketpair()
        with theirs:
            socket.send_fds(self.control, [b"."], [theirs.fileno()])
        with ours, ours.makefile("rw", encoding="utf-8") as stream:
            print(json.dumps([command, cwd, env], default=str), file=stream, flush=True)
            output, _, status = stream.read().rpartition("\0")
        assert status.isdigit(), f"ansible-playbook died:\n{status}"
        return int(status), output

    def close(self):
        self.control.close()
        self.process.wait()


def _preload():
    importlib.import_module("ansible.cli.playbook")
    loader = importlib.import_module("ansible.plugins.loader")
    loader.init_plugin_loader()
    warnings.filterwarnings("ignore", "AnsibleCollectionFinder has already been configured")
    for kind in _WHOLE_KINDS:
        list(getattr(loader, f"{kind}_loader").all(class_only=True))
    for kind, names in _PLUGINS.items():
        for name in names.split():
            for spelling in (name, f"ansible.builtin.{name}"):
                getattr(loader, f"{kind}_loader").get(spelling, class_only=True)
    # The first template builds Jinja's lexer and loads the filters.
    templating = importlib.import_module("ansible.template")
    # Only 2.19 and later ask for trust.
    trusted = getattr(templating, "trust_as_template", str)
    templar = templating.Templar(importlib.import_module("ansible.parsing.dataloader").DataLoader())
    templar.template(trusted("{{ ['a'] | map('realpath') | zip([1]) | list | to_json is defined }} "))
    for kind in ("action", "filter", "lookup"):
        package = f"ansible_collections.mediaops.kaltura.plugins.{kind}"
        for path in Path(__file__).parents[2].glob(f"plugins/{kind}/*.py"):
            importlib.import_module(f"{package}.{path.stem}")


def _play(connection):
    with connection.makefile(encoding="utf-8") as stream:
        sys.argv, cwd, env = json.loads(stream.readline())
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(connection.fileno(), 1)
    os.dup2(connection.fileno(), 2)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    # Runs that shared this folder would race to pack the same module.
    constants = sys.modules["ansible.constants"]
    constants.DEFAULT_LOCAL_TMP = tempfile.mkdtemp(dir=constants.DEFAULT_LOCAL_TMP)
    try:
        sys.modules["ansible.cli.playbook"].main(sys.argv)
    except SystemExit as end:
        sys.stderr.flush()
        print(f"\0{int(end.code or 0)}", end="", flush=True)


def _serve():
    # A collection would write to, and so copy, every page that a fork shares. No run lives long enough to need one.
    gc.disable()
    _preload()
    control = socket.socket(fileno=os.dup(0))
    while descriptors := socket.recv_fds(control, 1, 1)[1]:
        with socket.socket(fileno=descriptors[0]) as connection:
            if os.fork() == 0:
                try:
                    control.close()
                    _play(connection)
                except BaseException:
                    traceback.print_exc()
                finally:
                    os._exit(0)
        with contextlib.suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass


if __name__ == "__main__":
    _serve()
