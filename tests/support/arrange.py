"""Partners that are there before the playbook run that a test is about."""

from .modules import Modules
from .steps import Steps


class Arrange:
    """The credentials land where ``ansible`` would put them, and the warnings that it tolerates may be given."""

    def __init__(self, connection, ansible):
        self._connection, self._ansible = connection, ansible

    def partners(self, entries, **settings):
        """Return the results by name."""
        return self._steps().apply_list(entries, **settings).partners

    def partner(self, entry=None, **settings):
        return self._steps().apply(entry, **settings)

    def _steps(self):
        return Steps(Modules(self._connection), self._ansible.directory, self._ansible.tolerated)
