"""An account full of marked things. Each is made when first asked for, and made again after a call has spoilt it."""

import time
from dataclasses import dataclass, field

from ..support.kaltura import Kaltura, Refused
from . import makers
from .values import CONTEXT, OWNER, TOKEN_USER, WORD, clip, obj, unique

PLACES = ("visible", "hidden")
KINDS = ("video", "image", "live", "document", "data", "playlist", "external")
# The kinds that carry each thing when the world is filled. The calls that add one are aimed at every kind.
CARRIERS = {
    "entry": KINDS,
    "caption": ("video", "external"),
    "attachment": ("video", "document"),
    "thumbnail": ("video", "live"),
    "entry_data": ("video", "document"),
    "flavor": ("video", "document"),
}
_ON_VIDEOS = ("chapter", "annotation", "quiz", "quiz_question", "quiz_answer", "score", "history", "flag")
_ON_VIDEOS += ("file_asset", "interactivity")
_ON_PLACES = ("category", "membership", "category_data", "user", "user_data", "group", "group_member", "event")
_ON_PLACES += ("resource",)
_MANAGER = 0


@dataclass
class Thing:
    name: str
    kind: str
    place: str
    id: str
    marker: str = ""
    parent: str = ""  # The id of what it hangs on.
    signature: dict = field(default_factory=dict)  # Fields that identify a thing which holds no text.


class Target:
    """One kind of entry in one place. ``target["caption"]`` is the id of its caption."""

    def __init__(self, world, kind, place):
        self.world, self.kind, self.place = world, kind, place

    def __getitem__(self, label):
        key = (label, "-" if label in makers.OF_PLACES else self.kind, self.place)
        if key not in self.world.things:
            self.world.has_changed = True
            makers.make(label, self)
        return self.world.things[key].id

    def keep(self, label, thing_id, marker="", *, name=None, parent="", signature=None):
        kind = "-" if label in makers.OF_PLACES else self.kind
        place = "-" if label in makers.OF_NO_CATEGORY else self.place.replace("both", "visible")
        thing = Thing(name or label, kind, place, str(thing_id), marker, parent, signature or {})
        self.world.things[label, kind, self.place] = thing

    def at(self, place=None, kind=None):
        return Target(self.world, kind or self.kind, place or self.place)

    def __repr__(self):
        return f"{self.place} {self.kind}"


class World:
    def __init__(self, url):
        self.kaltura = Kaltura(url, "Observation")
        self.call = self.kaltura.call
        self.things, self.has_changed = {}, True
        self.call("user.add", user={"id": OWNER})
        self.kaltura.ks = self.kaltura.login(userId=OWNER, expiry=86400)
        self._add_token_user()
        for feature in ("FEATURE_RECYCLE_BIN", "FEATURE_LIVE_CHANNEL"):
            self.kaltura.set_feature(feature, True)
        for pupil in makers.PUPILS.values():
            self.call("user.add", user={"id": pupil})
        self.root = self.kaltura.add_category(CONTEXT, privacyContext=CONTEXT)
        self.profiles, self.bulk_job = {}, None
        self.masters = self._convert_masters()

    def _add_token_user(self):
        marker = unique()
        self.call("user.add", user={"id": TOKEN_USER, "firstName": marker})
        self.things["own_user", "-", "-"] = Thing("own_user", "-", "-", TOKEN_USER, marker)

    def _convert_masters(self):
        """Convert one video for each place, out of the token's sight. The others are clones, which need no worker."""
        store = self.kaltura.add_channel(f"{CONTEXT}>Store")
        masters = {}
        for place in (*PLACES, "both"):
            marker = unique()
            entry = self.call("media.add", entry={"name": "Master", "mediaType": 1})["id"]
            self.publish(entry, store)
            token = self.kaltura.upload(self.kaltura.ks, clip(marker).data)
            self.call("media.addContent", entryId=entry, resource={"token": token})
            masters[place] = entry, marker
        for entry, _ in masters.values():
            wait_until(lambda entry=entry: self._is_converted(entry))
        return masters

    def _is_converted(self, entry):
        flavors = self.kaltura.all("flavorAsset", entryIdEqual=entry)
        is_ready = int(self.call("media.get", entryId=entry)["status"]) == 2
        return is_ready and all(flavor["status"] in (2, 4) for flavor in flavors)

    def add_channel(self, place, marker, parent):
        fields = {"privacy": 3, "appearInList": 3, "contributionPolicy": 2}
        channel = self.call("category.add", category={"name": f"{WORD} {marker}", "parentId": parent, **fields})["id"]
        if place == "visible":
            self.join(channel, TOKEN_USER, _MANAGER)
        return channel

    def join(self, category, user, level=3):
        self.call("categoryUser.add", categoryUser={"categoryId": category, "userId": user, "permissionLevel": level})

    def publish(self, entry, category):
        self.call("categoryEntry.add", categoryEntry={"categoryId": category, "entryId": entry})

    def profile(self, owner_type, use="filled"):
        """A custom data profile. An object takes one record for each, so adding needs a profile that is unused."""
        if (owner_type, use) not in self.profiles:
            profile = obj("MetadataProfile", name=unique(), metadataObjectType=owner_type)
            answer = self.call("metadata_metadataProfile.add", metadataProfile=profile, xsdData=makers.SCHEMA)
            self.profiles[owner_type, use] = answer["id"]
        return self.profiles[owner_type, use]

    def fill(self):
        """Make all that a list or a search could find."""
        wanted = [(label, "video") for label in (*_ON_PLACES, *_ON_VIDEOS)]
        wanted += [(label, kind) for label, kinds in CARRIERS.items() for kind in kinds]
        for label, kind in wanted:
            for place in PLACES:
                try:
                    Target(self, kind, place)[label]
                except Refused as error:
                    print(f"no {label} on {place} {kind}: {error.args}")
        Target(self, "video", "both")["entry"]

    def forget(self, gone):
        """Drop the things for which ``gone`` is true, and all that hangs on them."""
        ids = {thing.id for thing in self.things.values() if gone(thing) and thing.name in ("entry", "category")}
        self.things = {key: thing for key, thing in self.things.items() if not gone(thing) and thing.parent not in ids}


def wait_until(is_done, seconds=180):
    deadline = time.monotonic() + seconds
    while not is_done():
        if time.monotonic() > deadline:
            raise TimeoutError("Are the server's batch workers running?")
        time.sleep(0.5)
