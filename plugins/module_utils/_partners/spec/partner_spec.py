"""One partner as a user wrote it, and the one table of a spec's keys.

The role's argument spec, the JSON Schema, the spreadsheet's columns and the form's variables all come from this table.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from ..._access.claims import caveats
from ..._api.settings import HASH_TYPES
from ..._errors import InputError, about
from ..._model.category_refs import CategoryRef
from ..._model.contexts import ISOLATED
from ..._model.membership import LEVELS
from ..._model.permissions import grants
from ..._model.permissions.presets import PRESETS
from ..._model.privileges import ENFORCED, ENTITLEMENTS
from ..._model.token import SESSION_TYPES
from ..._values import text
from .expectations import Expectation
from .keys import EffectOnAccess, Key, KeyConsumer, key
from .shapes import ACCESS, CATEGORIES, EXPECTATIONS, FLAG, FREE_TEXT, PUBLIC_KEY, RAW, WORD, WORDS, one_of, some_of

PRESENT, SUSPENDED, ABSENT = STATES = ("present", "suspended", "absent")
OPEN_PARTS = ("role", "user_id", "session_type")

_GRANT_GOES = "What it granted is taken away."


@dataclass(frozen=True)
class PartnerSpec:
    """None stands for a key that is not given."""

    name: str = key(
        WORD,
        "The partner's name, of letters, digits and C(. _ - @). It names the token, the role, the user and the files.",
        absent="Every entry needs it.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.NONE,
        exported=True,
        shared=False,
        also_for=("rotate", "offboard"),
    )
    state: str | None = key(
        one_of(STATES),
        "Whether the partner has access, is stopped for now, or is ended.",
        absent="V(present), so a suspended partner is resumed and an ended one is made again.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        also_for=("offboard",),
    )
    description: str | None = key(
        FREE_TEXT,
        "The token's description.",
        absent="The description stays as it is.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.NONE,
        exported=True,
    )
    owner: str | None = key(
        FREE_TEXT,
        "Who answers for this access in your organisation. It is kept in Kaltura with the token.",
        absent="The owner stays as it is. Empty text removes it.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.NONE,
        exported=True,
        added="1.2.0",
    )
    contact: str | None = key(
        FREE_TEXT,
        "Whom to reach at the partner. It is kept in Kaltura with the token.",
        absent="The contact stays as it is. Empty text removes it.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.NONE,
        exported=True,
        added="1.2.0",
    )
    preset: list[str] | None = key(
        some_of(PRESETS, RAW),
        "A job, or a list of jobs. Each brings the privileges and the session type that it needs.",
        absent=_GRANT_GOES,
        consumer=KeyConsumer.ROLE_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    strict: bool | None = key(
        FLAG,
        "Close all that can be closed while the job still works. "
        "A preset then grants only the calls that its job needs, and a partner with categories is isolated.",
        absent="A preset's extras are granted again, and isolation ends, which widens access.",
        consumer=KeyConsumer.ROLE_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        added="1.2.0",
    )
    access: dict[str, str] | None = key(
        ACCESS,
        "The KMC's permission groups, each as V(full), V(view) or V(none).",
        absent=_GRANT_GOES,
        consumer=KeyConsumer.ROLE_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=False,
    )
    permissions: list[str] | None = key(
        WORDS,
        "Kaltura's permission names.",
        absent=_GRANT_GOES,
        consumer=KeyConsumer.ROLE_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    actions: list[str] | None = key(
        WORDS,
        "Exact API actions, such as V(media.list).",
        absent=_GRANT_GOES,
        consumer=KeyConsumer.ROLE_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    without_actions: list[str] | None = key(
        WORDS,
        "API actions to take out of the grant, whichever way they were given.",
        absent="Those actions are granted again, which widens access.",
        consumer=KeyConsumer.ROLE_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=False,
        added="1.1.0",
    )
    role: str | None = key(
        WORD,
        "An existing role, in place of the four ways to grant. It is never changed or removed.",
        absent="The partner gets a role of its own, and needs a way to grant.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        also_for=("offboard",),
    )
    user_id: str | None = key(
        WORD,
        "An existing user, in place of the partner's own. The memberships that it is given are taken back at the end.",
        absent="The partner gets a user of its own, and a lent one goes back to how it was found.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        also_for=("offboard",),
    )
    exclusive_user: bool | None = key(
        FLAG,
        "With C(user_id), that user is the partner's alone. Its memberships follow the entry, and a hold blocks it.",
        absent="The user counts as lent, so its other memberships stay and it is never blocked.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        shared=False,
        also_for=("offboard",),
        added="1.2.0",
    )
    categories: list[CategoryRef] | None = key(
        CATEGORIES,
        "The categories that it is a member of, as M(mediaops.kaltura.kaltura_service_user) takes them.",
        absent="Its memberships end. With entitlements enforced, the entry then needs C(privacy_context).",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        also_for=("offboard",),
    )
    level: str | None = key(
        one_of(LEVELS),
        "Its level in the categories that name none.",
        absent="V(member).",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=False,
        also_for=("offboard",),
    )
    entitlements: str | None = key(
        one_of((*ENTITLEMENTS, ISOLATED)),
        "Whether its categories confine it. V(isolated) also shuts out the open categories of its site.",
        absent="V(enforced), or under C(strict) V(isolated). Ending isolation opens the site's open categories to it.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    privacy_context: str | None = key(
        WORD,
        "The privacy context, if the categories do not settle it.",
        absent="The context that its categories have in common.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    token_id: str | None = key(
        WORD,
        "A hand-made token to adopt. It can also be written C(id). As C(partner_token_id), it also picks a partner.",
        absent="An adopted token stays the partner's. A partner without a token gets a new one.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.NONE,
        exported=True,
        shared=False,
        also_for=("rotate", "offboard"),
    )
    list_all: bool | None = key(
        FLAG,
        "Whether its lists show entries that its user does not own.",
        absent="V(true). After V(false), the run fails until you write V(true). An adopted token keeps its setting.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    privileges: list[str] | None = key(
        WORDS,
        "More session privileges. Those that the preset needs are added.",
        absent="They are taken away. If one was a limit, the run fails until you write V([]).",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    allowed_ips: list[str] | None = key(
        WORDS,
        "The IPv4 addresses that its calls may come from.",
        absent="Any address. If it had a list, the run fails until you write V([]).",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    expiry: str | None = key(
        WORD,
        "When the token ends, as a date, a duration counted from its creation, or V(never).",
        absent="A new partner needs it. An existing token keeps its expiry.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        also_for=("rotate",),
    )
    session_type: str | None = key(
        one_of(SESSION_TYPES),
        "The kind of its sessions.",
        absent="What the preset needs, and else V(user).",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    session_duration: str | None = key(
        WORD,
        "How long a session lasts.",
        absent="V(24h). A token with shorter sessions keeps them.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
    )
    hash_type: str | None = key(
        one_of(HASH_TYPES),
        "The hash with which the partner proves its secret.",
        absent="V(SHA256). An adopted token keeps its own.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.NONE,
        exported=True,
    )
    rotate_after: str | None = key(
        WORD,
        "The age or the moment at which the token gets a successor.",
        absent="Only the playbook C(rotate) rotates it.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.NONE,
        exported=False,
        fills_forms=True,
        also_for=("rotate",),
    )
    grace: str | None = key(
        WORD,
        "How long a rotated token keeps working.",
        absent="V(7d).",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.NONE,
        exported=False,
        fills_forms=True,
        also_for=("rotate",),
    )
    public_key: str | None = key(
        PUBLIC_KEY,
        "The partner's RSA public key, in PEM. The run prints the secret encrypted to it.",
        absent="No encrypted secret is printed. A pinned key stays pinned.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.NONE,
        exported=False,
        fills_forms=True,
        also_for=("rotate",),
    )
    accept: list[str] | None = key(
        some_of(caveats.CODES),
        "The codes of the caveats that you have read. They stay in the results, and leave the summary.",
        absent="The summary tells every caveat.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.NONE,
        exported=False,
        fills_forms=True,
        added="1.1.0",
    )
    expect: list[Expectation] | None = key(
        EXPECTATIONS,
        "What must stay true, as C(can) and C(cannot), each with verbs and their categories or entries.",
        absent="Only the expectations of the defaults are checked.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.NONE,
        exported=False,
        fills_forms=True,
        added="1.2.0",
    )
    hold: bool | None = key(
        FLAG,
        "V(true) suspends the partner until a run says V(false), whatever a list says in between.",
        absent="A hold stays as it is.",
        consumer=KeyConsumer.TOKEN_MODULE,
        effect_on_access=EffectOnAccess.REACH,
        exported=False,
        shared=False,
        added="1.1.0",
    )
    leave_open: list[str] | None = key(
        some_of(OPEN_PARTS),
        "The parts that an adopted token keeps leaving to its holder. "
        "A new partner can have V(user_id) here, for a portal that names the viewer of each session.",
        absent="The entry settles the role, the user and the session type.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.REACH,
        exported=True,
        added="1.1.0",
    )
    allow_unrestricted: bool | None = key(
        FLAG,
        "Allow a role that can defeat the restriction.",
        absent="Such a role fails the partner.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.OVERRIDE,
        exported=True,
        also_for=("rotate",),
    )
    force: bool | None = key(
        FLAG,
        "When offboarding, revoke any other token that uses the partner's own role or user. "
        "Otherwise, allow dropping a limiting privilege.",
        absent="Either of those fails the partner.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.OVERRIDE,
        exported=False,
        also_for=("offboard",),
    )
    entries_to: str | None = key(
        WORD,
        "When offboarding, the user who gets the entries that the partner's user owns.",
        absent="They keep their owner, who is deleted, and lists by owner no longer find them.",
        consumer=KeyConsumer.PLANNER,
        effect_on_access=EffectOnAccess.NONE,
        exported=False,
        also_for=("offboard",),
        added="1.2.0",
    )

    def given(self, *names: str) -> dict[str, Any]:
        """Return those of these keys, or of all, that have a value."""
        return {name: value for name in names or KEYS if (value := getattr(self, name)) is not None}

    def only(self, *names: str) -> PartnerSpec:
        return PartnerSpec(**self.given(*names))

    def as_written(self) -> dict[str, object]:
        """Return the keys that are given, in a form that a user could have written."""
        written: dict[str, object] = self.given()
        if self.categories is not None:
            written["categories"] = [category.as_written() for category in self.categories]
        if self.expect is not None:
            written["expect"] = [expectation.as_written() for expectation in self.expect]
        return written

    def options_for(self, module: KeyConsumer) -> dict[str, Any]:
        return self.given(*keys_where(lambda each: each.consumer is module))

    @property
    def has_grants(self) -> bool:
        return bool(self.given(*grants.WAYS))

    @property
    def is_enforced(self) -> bool:
        return self.entitlements in (None, ENFORCED, ISOLATED)

    @property
    def is_isolated(self) -> bool:
        if self.entitlements or self.privacy_context:
            return self.entitlements == ISOLATED
        return bool(self.strict and self.categories)

    @property
    def suspends(self) -> bool:
        return self.state != ABSENT and (self.state == SUSPENDED or bool(self.hold))

    def leaves_open(self, part: str) -> bool:
        return part in (self.leave_open or [])

    def level_in(self, category: CategoryRef) -> str:
        return category.level or self.level or "member"

    def over(self, defaults: PartnerSpec) -> PartnerSpec:
        """A spec's own role sets aside the default grants, and its own grants set aside a default role."""
        aside = list(self.leave_open or [])
        if self.role or self.leaves_open("role"):
            aside += [*grants.WAYS, "without_actions"]
        if self.has_grants:
            aside.append("role")
        kept = {name: value for name, value in defaults.given().items() if name not in aside}
        own = self.given()
        # Adding to these must not drop what the defaults have.
        if self.without_actions:
            own["without_actions"] = [*kept.get("without_actions", []), *self.without_actions]
        if defaults.expect:
            own["expect"] = [*defaults.expect, *(self.expect or [])]
        return PartnerSpec(**kept | own)

    @property
    def lack(self) -> str | None:
        """What keeps the spec from being a whole definition of access."""
        if not self.has_grants and not self.role and not self.leaves_open("role"):
            return f"It is granted nothing. Give preset ({', '.join(PRESETS)}), access, permissions, actions or role."
        if self.is_enforced and not self.categories and not self.privacy_context:
            return (
                "Entitlements are enforced, so it needs categories or privacy_context. "
                "For access to the whole account, set entitlements: account_default."
            )
        return None


KEYS: dict[str, Key] = {each.name: each.metadata[Key] for each in fields(PartnerSpec)}


def keys_where(fits: Callable[[Key], bool]) -> list[str]:
    return [name for name, each in KEYS.items() if fits(each)]


def read(written: Any) -> PartnerSpec:
    """Read each key on its own. spec_checks.py checks them against each other."""
    if not isinstance(written, Mapping):
        raise InputError(f'It is {written!r:.60}, not a mapping. Start it with "- name:".')
    values = {}
    for written_name, value in written.items():
        name = _known(written_name)
        with about(name):
            if text.is_blank(value) and KEYS[name].shape is not FREE_TEXT:
                raise InputError(f"{name} is empty. Give it a value, or remove the line.", "empty")
            values[name] = KEYS[name].shape.read("" if value is None else value, name)
    return PartnerSpec(**values)


def _known(name: object) -> str:
    if name == "id":
        return "token_id"
    if name in ("children", "matching", "except", "optional"):
        raise InputError(f"{name} belongs on a category. Write it under that category's path.", "unknown_key")
    if name not in KEYS:
        advice = text.suggest(str(name), KEYS, f"The keys are: {', '.join(KEYS)}.")
        raise InputError(f'The key "{name!s:.60}" is unknown. {advice}', "unknown_key")
    return str(name)
