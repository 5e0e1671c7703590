"""The role's plan and its steps, each called as the module that it is. Only playbooks test the role's tasks."""

from dataclasses import dataclass

from plugins.module_utils._partners.records import Record
from plugins.module_utils._partners.steps import WRITING, partner_of
from plugins.module_utils._rules.changes import kinds

from .reading import written

_MODULES = {"revoke": "token", "tokens": "token", "users": "user", "roles": "role"}


@dataclass
class Plan:
    """What ``_partner_plan`` returned."""

    result: dict

    @property
    def partner(self):
        (partner,) = Record.opened(self.result["record"]).partners
        return partner

    @property
    def steps(self):
        """The steps that write, in their order."""
        return [step["name"] for step in self.result["steps"] if step["name"] in {each.value for each in WRITING}]

    @property
    def kinds(self):
        return kinds(each.change for each in self.partner.planned)

    @property
    def notes(self):
        return {note.code for note in (*self.partner.notes, *self.partner.notes_on_change, *self.partner.left_alone)}


class Steps:
    """The settings of a plan are those of ``Ansible.role``."""

    def __init__(self, modules):
        self.modules = modules

    def plan(self, *partners, check=False, **settings):
        variables = written(partners, **settings)
        return Plan(self.modules.ok("_partner_plan", check=check, written=variables, directories=["."]))

    def take_step(self, plan, step, skipped=()):
        module = _MODULES[step.removeprefix("narrow_")]
        return self.modules.call(module, aggregate=plan.result[step], skip_labels=list(skipped))

    def carry_out(self, plan):
        """Pass each step's aggregate to its module, and return the report."""
        results = []
        for step in plan.steps:
            failed = [partner_of(label) for result in results for label in result["failed_labels"]]
            results.append(self.take_step(plan, step, failed))
        fetched = self.modules.ok("_partner_read_back", record=plan.result["record"], steps=results)
        proves = Record.opened(fetched["record"]).proves
        proofs = [self.modules.call("session", aggregate=fetched["sessions"])] if proves else []
        return self.modules.ok("_partner_handover", record=fetched["record"], secrets=fetched["secrets"], steps=proofs)

    def apply(self, *partners, **settings):
        """Plan and carry out a run for one partner that must succeed, and return its result."""
        (result,) = self.carry_out(self.plan(*partners, **settings))["partners"].values()
        assert result["error"] is None, result["error"]
        return result
