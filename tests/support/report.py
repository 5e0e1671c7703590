"""Reading what a run reports: each partner's result, and the summary."""

import re


class Report:
    """Its subclasses have ``partners``, the results by name, and ``summary``, a list of lines."""

    @property
    def text(self):
        return "\n".join(self.summary)

    def about(self, name):
        """The summary's lines for one partner."""
        return re.search(rf"(?m)^[-+~!=] {re.escape(name)}([:,].*)?(\n .*)*$", self.text)[0]

    def line(self, name, label):
        """What the summary says of one partner under a label, such as "did"."""
        parts = re.findall(rf"(?m)^    {label} +(.*(?:\n {{12}}.*)*)", self.about(name))
        return re.sub(r"\n +", " ", " ".join(parts))

    @property
    def errors(self):
        return {name: result["error"] for name, result in self.partners.items() if result["error"]}


def reaches(row):
    return {each["path"]: each["through"] for each in row["reaches"]}
