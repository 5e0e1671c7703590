"""An account made from a seed: categories, people, groups and videos of each kind that bears on access."""

from dataclasses import dataclass, replace

from .. import library
from ..kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE

DEBATES, LAW, LISTED, NEWS, NOTES = (
    *(f"{CHANNELS}>{name}" for name in ("Debates", "Law", "Listed", "News")),
    f"{BIOLOGY}>Notes",
)
# Those that a partner's entry can name to be confined by them.
CHANNELS_OF_PARTNERS = [BIOLOGY, CHEMISTRY, MEDICINE, DEBATES, LAW, LISTED]
PEOPLE, GROUPS = ["ann", "bob", "cy", "dee", "uploader"], ["staff", "tutors"]
STRANGER = "lecturer"
KINDS = ["video", "image", "live", "external", "document", "data", "playlist"]
_CREATORS = [STRANGER, "uploader"]
_WITHOUT_CONTEXT = "Plain"
_RIGHTS = ["CATEGORY_VIEW", "CATEGORY_CONTRIBUTE", "CATEGORY_MODERATE", "CATEGORY_EDIT", "CATEGORY_SUBSCRIBE"]
_LONG_AGO = 1_600_000_000


@dataclass(frozen=True)
class Recipe:
    """How to make an entry, and to make it again when a write has spoilt it."""

    homes: tuple[str, ...] = ()
    owner: str = STRANGER
    creator: str = STRANGER
    fields: tuple[tuple[str, object], ...] = ()
    is_pending: bool = False
    is_rejected: bool = False
    parent: "Recipe | None" = None
    kind: str = "video"

    @property
    def names(self):
        """The categories, users and groups that bear on the entry."""
        named = {name for _key, value in self.fields for name in str(value).split(",")}
        return {*self.homes, self.owner, self.creator, *named, *(self.parent.names if self.parent else ())}


class World:
    def __init__(self, kaltura, random):
        self.kaltura, self._random = kaltura, random
        # A copy keeps the creator of its original.
        self._originals = {name: library.start_video(kaltura, userId=name) for name in _CREATORS}
        self._restriction = library.add_session_restriction(kaltura)
        self.profile = library.add_profile(kaltura)
        self._made = {}
        # Errors that are no refusal. The test fails for them at its end, so that a long run shows them all.
        self.faulty_attempts = set()
        rule = "<playlist><total_results>200</total_results><filters><filter/></filters></playlist>"
        everything = {"name": "All", "playlistType": 10, "totalResults": 200, "playlistContent": rule}
        self.rule_playlist = kaltura.call("playlist.add", playlist=everything)["id"]
        self.inheriting = set()
        self._add_categories()
        self._add_people()

    @property
    def paths(self):
        return list(self.kaltura.categories)

    @property
    def with_members(self):
        return [path for path in self.paths if path not in {*self.inheriting, _WITHOUT_CONTEXT}]

    def settle(self):
        for original in self._originals.values():
            library.wait_until_ready(self.kaltura, original)
        self.kaltura.wait_for_workers()

    def recipes(self, count, users):
        """Each rare trait comes up in turn, so that a small world has them all."""
        traits = [
            {},
            {"is_pending": True},
            {"fields": (("accessControlId", self._restriction),)},
            {"fields": (("endDate", _LONG_AGO),)},
            {"fields": (("startDate", library.NEXT_DECADE),)},
            {"is_rejected": True},
            {"homes": ()},
            {"homes": (), "is_pending": True},
            *({"fields": ((f"entitledUsers{kind}", None),)} for kind in ("Edit", "Edit", "Publish", "View")),
            {"parent": ()},
            {"parent": (("endDate", _LONG_AGO),)},
            *({"kind": kind} for kind in KINDS[1:]),
        ]
        return [self._recipe(traits[number % len(traits)], users) for number in range(count)]

    def entry(self, recipe):
        if recipe not in self._made:
            self._made[recipe] = self._make(recipe)
        return self._made[recipe]

    def spoil(self, entry):
        self._made = {recipe: made for recipe, made in self._made.items() if made != entry}

    def _recipe(self, trait, users):
        random, names = self._random, [*PEOPLE, *GROUPS]

        def usual():
            paths = [path for path in [*self.paths, *CHANNELS_OF_PARTNERS * 3] if path != DEBATES]
            homes = dict.fromkeys(random.sample(paths, random.choice([1, 1, 2])))
            owner = random.choice([STRANGER, random.choice(names), random.choice(users)])
            return Recipe(tuple(homes), owner, random.choice(_CREATORS))

        recipe = replace(usual(), **trait)
        if "parent" in trait:
            parent = replace(usual(), fields=trait["parent"])
            return replace(recipe, homes=random.choice([(), recipe.homes]), parent=parent)
        named = ",".join([*random.sample(names, 2), *random.sample(users, 2)])
        return replace(recipe, fields=tuple((key, value or named) for key, value in recipe.fields))

    def _make(self, recipe):
        kaltura = self.kaltura
        parent = {"parentEntryId": self._make(recipe.parent)} if recipe.parent else {}
        if recipe.kind == "video":
            original = self._originals[recipe.creator]
            entry = library.copy_video(kaltura, original, userId=recipe.owner, **dict(recipe.fields), **parent)
        else:
            entry = library.add_of_kind(kaltura, recipe.kind, userId=recipe.owner, **dict(recipe.fields))
        if recipe.is_pending:
            place = {"categoryId": kaltura.categories[DEBATES], "entryId": entry}
            ks = kaltura.login(
                f"enableentitlement,privacycontext:MediaSpace,disableentitlementforentry:{entry}", userId="speaker"
            )
            assert kaltura.call("categoryEntry.add", ks, categoryEntry=place)["status"] == 1
        for path in recipe.homes:
            library.publish(kaltura, entry, path)
        if recipe.is_rejected:
            kaltura.call("baseEntry.reject", entryId=entry)
        return entry

    def _add_categories(self):
        kaltura, random = self.kaltura, self._random
        kaltura.add_channel(DEBATES, moderation=True)
        kaltura.add_channel(LAW)
        kaltura.add_category(LISTED, privacy=3, contributionPolicy=2)
        kaltura.add_category(NEWS)
        kaltura.add_category(NOTES, privacy=3, appearInList=3, contributionPolicy=2, inheritanceType=1)
        kaltura.add_channel(f"{CHEMISTRY}>Shared", privacyContext="Canvas")
        kaltura.add_category("Canvas", privacyContext="Canvas", privacy=2, contributionPolicy=2)
        kaltura.add_category(_WITHOUT_CONTEXT)
        self.inheriting.add(NOTES)
        for number in range(8):
            parent = random.choice([CHANNELS, "Canvas", "Canvas", MEDICINE, LAW, DEBATES])
            inherits = parent != CHANNELS and random.random() < 0.4
            kaltura.add_category(
                path := f"{parent}>Course {number}",
                privacy=random.choice([1, 2, 3, 3, 3]),
                appearInList=random.choice([1, 3]),
                contributionPolicy=random.choice([1, 2, 2]),
                moderation=random.random() < 0.3,
                inheritanceType=1 if inherits else 2,
            )
            self.inheriting |= {path} if inherits else set()

    def _add_people(self):
        kaltura, random = self.kaltura, self._random
        for name in GROUPS:
            kaltura.call("group_group.add", group={"id": name})
        for number in range(11):
            kaltura.join(f"lawyer{number}", LAW)
        kaltura.join("speaker", DEBATES, 2)
        for name in (*PEOPLE, *GROUPS):
            for path in random.sample(self.with_members, 6):
                rights = {"permissionNames": ",".join(random.sample(_RIGHTS, 2))} if random.random() < 0.2 else {}
                kaltura.join(name, path, random.randint(0, 4), active=random.random() < 0.9, **rights)
        for group in GROUPS:
            for name in random.sample(PEOPLE, 2):
                kaltura.call("groupUser.add", groupUser={"groupId": group, "userId": name})
