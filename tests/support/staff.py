"""Many partners in one account, each with a channel of its own, so that one run of the role serves many tests."""

from dataclasses import dataclass

from . import library
from .kaltura import CHANNELS, MEDICINE, acme
from .vendor import log_in


class Staff:
    def __init__(self, kaltura, ansible):
        self.kaltura, self.ansible = kaltura, ansible
        self.original = library.start_video(kaltura)
        self.desks = {}

    def hire(self, changes_by_name):
        entries = [acme(name=name, categories=[_path(name)], **changes) for name, changes in changes_by_name.items()]
        for name in changes_by_name:
            self.kaltura.add_channel(_path(name))
        outcome = self.ansible.role(entries)
        library.wait_until_ready(self.kaltura, self.original)
        self.kaltura.wait_for_workers()
        for entry in entries:
            self.desks[entry["name"]] = Desk(self, entry, outcome.partners[entry["name"]], outcome.about(entry["name"]))


@dataclass(repr=False)
class Desk:
    """One partner: its entry, what the run returned and printed about it, and its channel."""

    staff: Staff
    entry: dict
    result: dict
    summary: str

    @property
    def kaltura(self):
        return self.staff.kaltura

    @property
    def user(self):
        return self.result["user_id"]

    @property
    def path(self):
        return self.entry["categories"][0]

    @property
    def category(self):
        return self.kaltura.categories[self.path]

    @property
    def credentials(self):
        return self.staff.ansible.credentials(self.entry["name"])

    @property
    def page(self):
        return (self.staff.ansible.credentials_dir / f"{self.entry['name']}.md").read_text()

    def add_video(self, **fields):
        return library.copy_video(self.kaltura, self.staff.original, self.path, **fields)

    def entries(self):
        """The ready entries of its channel, as the administrator finds them."""
        return {row["id"] for row in self.kaltura.all("baseEntry", categoriesIdsMatchOr=str(self.category))}

    def do(self, job):
        foreign = library.copy_video(self.kaltura, self.staff.original, MEDICINE)
        job(self, self.kaltura, log_in(self.credentials), self.add_video(), foreign)


def _path(name):
    return f"{CHANNELS}>{name}"
