"""Partners that are there before the run that a test is about.

The role's own modules make them over HTTP, without the cost of a playbook. test_arrange.py holds the two together.
"""

from .modules import Modules
from .steps import Steps


class Arrange:
    def __init__(self, connection, ansible):
        """The credentials land where ``ansible`` would put them, and the warnings that it tolerates may be given."""
        self._connection, self._ansible = connection, ansible

    def partners(self, entries=(), **settings):
        """Return the results by name. The settings are those of ``Ansible.role``."""
        modules = Modules(self._connection)
        steps = Steps(modules)
        report = steps.carry_out(steps.plan(*entries, credentials_dir=str(self._ansible.credentials_dir), **settings))
        assert not report["verdict"], "\n".join(report["summary"])
        assert not [text for text in modules.warnings if not any(each in text for each in self._ansible.tolerated)]
        return report["partners"]

    def partner(self, entry=None, **settings):
        (result,) = self.partners([entry] if entry else [], **settings).values()
        return result
