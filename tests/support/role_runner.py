"""What the two ways of running the role share: a real playbook, and the role's modules called one by one."""

import json


class RoleRunner:
    """Its subclasses have ``directory``, ``tolerated``, and ``apply_list``, which runs the role for a list."""

    def apply(self, entry=None, **settings):
        """Run the role for one partner, and return its result."""
        (result,) = self.apply_list([entry] if entry else [], **settings).partners.values()
        return result

    def error(self, entry=None, **settings):
        """Run the role for one partner that must fail, and return why."""
        return self.apply(entry, fails=True, **settings)["error"]

    def tolerate(self, *warnings):
        """Let later runs give these warnings, in a test that is about something else."""
        self.tolerated += warnings

    def unexpected(self, warnings, expected):
        return [text for text in warnings if not any(each in text for each in (*expected, *self.tolerated))]

    @property
    def credentials_dir(self):
        return self.directory / "credentials"

    def credentials(self, name):
        return json.loads((self.credentials_dir / f"{name}.json").read_text())
