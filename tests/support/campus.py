"""An account in daily use, made from a seed: several portals, students with their courses, and staff to lend."""

from .kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE

LAB, NOTES, ARCHIVE = f"{BIOLOGY}>Lab", f"{BIOLOGY}>Notes", f"{CHEMISTRY}>Archive"
MODERATED, LARGE, OPEN = (f"{CHANNELS}>{name}" for name in ("Debates", "Law", "News"))
# Those that have members of their own, and hide their entries from all others.
COURSES = [BIOLOGY, LAB, CHEMISTRY, ARCHIVE, MEDICINE, MODERATED, LARGE]
STUDENTS, STAFF = ["student0", "student1", "student2"], ["staff0", "staff1"]
_CONTEXTS = ["MediaSpace", "BlackboardLearn", "Canvas"]
_RIGHTS = ["CATEGORY_VIEW", "CATEGORY_CONTRIBUTE", "CATEGORY_MODERATE", "CATEGORY_SUBSCRIBE"]


class Campus:
    def __init__(self, kaltura, random):
        self.kaltura = kaltura
        self._add_categories()
        self._add_members(random)
        self.entries = [kaltura.add_entry(path) for path in (*COURSES, NOTES, OPEN)] + [self._add_pending_entry()]
        kaltura.wait_for_workers()

    def views(self, users):
        """Return, by user and context, the entries that it gets and those that it lists."""
        kaltura, found = self.kaltura, {}
        for user in users:
            for context in _CONTEXTS:
                ks = kaltura.viewer(user, context)
                found[user, context, "get"] = {entry for entry in self.entries if kaltura.gets(ks, entry)}
                found[user, context, "list"] = kaltura.listed(ks)
        return found

    def categories(self):
        return {path: self.kaltura.category(path) | {"updatedAt": None} for path in self.kaltura.categories}

    def _add_categories(self):
        kaltura = self.kaltura
        kaltura.add_channel(LAB, privacyContext="BlackboardLearn")
        kaltura.add_category(NOTES, privacy=3, inheritanceType=1)
        # It leaves room for two partners' contexts. Its last name is the first to be cut.
        kaltura.add_channel(ARCHIVE, privacyContext=f"{'Faculty' * 30},Canvas")
        kaltura.add_channel(MODERATED, moderation=True)
        kaltura.add_channel(LARGE)
        kaltura.add_category(OPEN)

    def _add_members(self, random):
        kaltura = self.kaltura
        for number in range(11):
            kaltura.join(f"lawyer{number}", LARGE)
        for path in COURSES:
            for student in random.sample(STUDENTS, random.randint(1, 2)):
                kaltura.join(student, path)
        for user in STAFF:
            for path in random.sample(COURSES, 4):
                rights = {"permissionNames": ",".join(random.sample(_RIGHTS, 2))} if random.random() < 0.5 else {}
                how = {"active": random.random() < 0.7, "updateMethod": random.randint(0, 1)}
                kaltura.join(user, path, random.randint(0, 4), **rights, **how)

    def _add_pending_entry(self):
        kaltura = self.kaltura
        kaltura.join("lecturer", MODERATED, 2)
        entry = kaltura.add_entry(MEDICINE)
        place = {"categoryId": kaltura.categories[MODERATED], "entryId": entry}
        assert kaltura.call("categoryEntry.add", kaltura.viewer("lecturer"), categoryEntry=place)["status"] == 1
        return entry
