"""The role's plan and its steps, each called as the module that it is. Only playbooks test the role's tasks."""

import functools
from dataclasses import dataclass

from plugins.module_utils._partners.records import RunRecord
from plugins.module_utils._partners.steps import WRITING, partner_of
from plugins.module_utils._resources.changes import kinds

from .modules import TaskFailed
from .reading import written
from .report import Report
from .role_runner import RoleRunner

_MODULES = {"revoke": "token", "tokens": "token", "users": "user", "roles": "role"}


@dataclass
class Plan:
    """What the step ``plan`` returned."""

    result: dict
    check: bool

    @property
    def partner(self):
        (partner,) = RunRecord.from_json(self.result["record"]).partners
        return partner

    @property
    def all_steps(self):
        return [step["name"] for step in self.result["steps"]]

    @property
    def steps(self):
        """The steps that write, in their order."""
        return [step for step in self.all_steps if step in {each.value for each in WRITING}]

    def after(self, step):
        """The earlier steps whose failures this one skips."""
        return self.result["steps"][self.all_steps.index(step)]["after"]

    @property
    def kinds(self):
        return kinds(each.change for each in self.partner.planned)

    @property
    def notes(self):
        return {note.code for note in (*self.partner.notes, *self.partner.notes_on_change, *self.partner.left_alone)}


@dataclass
class Applied(Report):
    partners: dict
    summary: list
    # The message that a run would stop with, or "".
    failure: str
    artifacts: dict


class Steps(RoleRunner):
    """The settings are those of ``Ansible.role``. Files are read and written in ``directory``, if there is one."""

    def __init__(self, modules, directory=None, tolerated=()):
        self.modules, self.directory, self.tolerated = modules, directory, tolerated

    def plan(self, *partners, check=False, **settings):
        variables = written(partners, **{"credentials_dir": "credentials" if self.directory else ""} | settings)
        directories = [str(self.directory or ".")]
        return Plan(
            self.modules.ok("_playbook_step", step="plan", check=check, written=variables, directories=directories),
            check,
        )

    def take_step(self, plan, step, skipped=()):
        module = _MODULES[step.removeprefix("narrow_")]
        options = {"aggregate": plan.result[step], "skip_labels": list(skipped)}
        return self.modules.call(
            module,
            check=plan.check,
            **options,
            **{"return_secret": False, "return_access": False} if module == "token" else {},
        )

    def carry_out(self, plan):
        """Pass each step's aggregate to its module, then prove the tokens and hand them over."""
        call, results = functools.partial(self.modules.ok, check=plan.check), {}
        for step in plan.steps:
            failed = [partner_of(label) for earlier in plan.after(step) for label in results[earlier]["failed_labels"]]
            results[step] = self.take_step(plan, step, failed)
        so_far = {"record": plan.result["record"], "steps": list(results.values())}
        if "fetch" in plan.all_steps:
            fetched = call("_playbook_step", step="fetch", **so_far)
            so_far = {"record": fetched["record"], "secrets": fetched["secrets"]}
        if "prove" in plan.all_steps:
            so_far["steps"] = [
                self.modules.call("session", check=plan.check, aggregate=fetched["sessions"], allow_untried=True)
            ]
        report = call("_playbook_step", step="hand_over", **so_far)
        return Applied(report["partners"], report["summary"], report["verdict"], report["ansible_stats"]["data"])

    def apply_list(self, partners=(), *, fails=False, warns=(), **settings):
        """Plan and carry out. An unexpected failure, success or warning fails the test. ``fails=None`` takes either."""
        self.modules.warnings.clear()
        try:
            plan = self.plan(*partners, **settings)
        except TaskFailed as refusal:
            applied = Applied({}, [], str(refusal), {})
        else:
            applied = self.carry_out(plan)
        assert fails in (None, bool(applied.failure)), f"{applied.text}\n{applied.failure}"
        warnings = self.modules.warnings
        assert not self.unexpected(warnings, warns), warnings
        assert all(expected in " ".join(warnings) for expected in warns), warnings
        return applied
