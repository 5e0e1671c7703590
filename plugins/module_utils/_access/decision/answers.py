"""The answer to a question about access: yes, no or unknown, with the one fact that decides it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from ..._model.category import Category
from .effects import CallEffect


class Yes(Enum):
    ROLE_ALLOWS = auto()
    NOT_ENFORCED = auto()
    CALL_IGNORES_ENTITLEMENTS = auto()
    EXEMPT = auto()
    CHOOSES_USER = auto()
    NAMED_ON_ENTRY = auto()
    UNCATEGORISED = auto()
    OPEN_CATEGORY = auto()
    MEMBER = auto()
    ANYONE_PUBLISHES = auto()
    HAS_LEVEL = auto()
    AWAITS_MODERATOR = auto()
    TEMPLATE_PLACES = auto()


class No(Enum):
    TOKEN_EXPIRED = auto()
    TOKEN_DISABLED = auto()
    USER_BLOCKED = auto()
    NO_SUCH_CALL = auto()
    LACKS_FEATURE = auto()
    NOT_IN_ROLE = auto()
    URI_RESTRICTED = auto()
    OTHER_KIND = auto()
    REFUSED_UNDER_ENTITLEMENTS = auto()
    PARENT_MISSING = auto()
    OTHER_CONTEXT = auto()
    NOT_MEMBER = auto()
    LISTS_ONLY_OWN = auto()
    CHILD_NOT_LISTED = auto()
    UNREADY_NOT_LISTED = auto()
    UNCATEGORISED_NOT_LISTED = auto()
    NEEDS_EDIT = auto()
    NEEDS_ADMIN = auto()
    OWN_USER_ONLY = auto()
    OUT_OF_SCHEDULE = auto()
    AWAITS_APPROVAL = auto()
    NEEDS_SESSION_PRIVILEGE = auto()
    CATEGORY_HIDDEN = auto()
    CANNOT_PUBLISH = auto()
    ALREADY_PUBLISHED = auto()
    NOT_PUBLISHED_THERE = auto()
    CANNOT_UNPUBLISH = auto()
    NEEDS_LEVEL = auto()
    NEEDS_RIGHT = auto()
    FIELD_NEEDS_ADMIN = auto()
    FIELD_NEEDS_OWNER = auto()
    FIELD_NEEDS_PRIVILEGE = auto()
    FIELD_REFUSED_IN_CONTEXT = auto()
    FIELD_DROPPED = auto()


class Unknown(Enum):
    UNSTUDIED_CALL = auto()
    OTHER_PRIVILEGE = auto()
    ACCESS_CONTROL = auto()
    NOT_CONVERTED = auto()
    WITH_THE_RIGHT_ID = auto()
    DEPENDS_ON_THE_FILTER = auto()
    DEPENDS_ON_THE_USER = auto()
    HOLDER_MAY_ADD = auto()
    IF_MENTIONED = auto()
    TEMPLATE_CRASHES = auto()
    CAN_WIDEN_ITSELF = auto()


# The refusals that a higher level in the category would end.
FOR_WANT_OF_A_LEVEL = (No.CANNOT_PUBLISH, No.CANNOT_UNPUBLISH, No.NEEDS_LEVEL, No.NEEDS_RIGHT)

Why = Yes | No | Unknown  # pylint: disable=unsupported-binary-operation


@dataclass(frozen=True)
class Answer:
    why: Why
    # The category that decides, and the level, feature, privilege or field that the reason is about.
    category: Category | None = None
    detail: str = ""
    # For a job that is not refused: the call that does it, and how.
    by: str | None = None
    effect: CallEffect | None = None
    # Only a detour does it.
    is_indirect: bool = False

    @property
    def allowed(self) -> bool | None:
        return None if isinstance(self.why, Unknown) else isinstance(self.why, Yes)

    @property
    def is_direct(self) -> bool:
        """Whether it is allowed, and not only by a detour."""
        return bool(self.allowed) and not self.is_indirect

    @property
    def is_refused(self) -> bool:
        return isinstance(self.why, No)


# The error that the partner sees. The other refusals have none: an entry is left out, an address gives 404, or a field
# is not stored. docs/troubleshooting.md has a row for each.
ERRORS = {
    No.TOKEN_EXPIRED: "APP_TOKEN_EXPIRED",
    No.TOKEN_DISABLED: "APP_TOKEN_EXPIRED",
    No.USER_BLOCKED: "USER_BLOCKED",
    No.NO_SUCH_CALL: "ACTION_DOES_NOT_EXISTS",
    No.LACKS_FEATURE: "FEATURE_FORBIDDEN",
    No.NOT_IN_ROLE: "SERVICE_FORBIDDEN",
    No.URI_RESTRICTED: "EXCEEDED_RESTRICTED_URI",
    No.OTHER_KIND: "ENTRY_ID_NOT_FOUND",
    No.REFUSED_UNDER_ENTITLEMENTS: "CANNOT_INDEX_OBJECT_WHEN_ENTITLEMENT_IS_ENABLE",
    No.PARENT_MISSING: "ENTRY_ID_NOT_FOUND",
    No.OTHER_CONTEXT: "ENTRY_ID_NOT_FOUND",
    No.NOT_MEMBER: "ENTRY_ID_NOT_FOUND",
    No.NEEDS_EDIT: "INVALID_TYPE",
    No.NEEDS_ADMIN: "PERMISSION_DENIED_TO_UPDATE_ENTRY",
    No.OWN_USER_ONLY: "CANNOT_RETRIEVE_ANOTHER_USER_USING_NON_ADMIN_SESSION",
    No.CATEGORY_HIDDEN: "CATEGORY_NOT_FOUND",
    No.CANNOT_PUBLISH: "CANNOT_ASSIGN_ENTRY_TO_CATEGORY",
    No.ALREADY_PUBLISHED: "CATEGORY_ENTRY_ALREADY_EXISTS",
    No.NOT_PUBLISHED_THERE: "ENTRY_IS_NOT_ASSIGNED_TO_CATEGORY",
    No.CANNOT_UNPUBLISH: "CANNOT_REMOVE_ENTRY_FROM_CATEGORY",
    No.NEEDS_LEVEL: "NOT_ENTITLED_TO_UPDATE_CATEGORY",
    No.NEEDS_RIGHT: "CANNOT_UPDATE_CATEGORY_USER",
    No.FIELD_NEEDS_ADMIN: "PROPERTY_VALIDATION_ADMIN_PROPERTY",
    No.FIELD_NEEDS_OWNER: "INVALID_TYPE",
    No.FIELD_NEEDS_PRIVILEGE: "INVALID_TYPE",
    No.FIELD_REFUSED_IN_CONTEXT: "ENTRY_CATEGORY_FIELD_IS_DEPRECATED",
}
