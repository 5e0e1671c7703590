"""What a task asks of one service user."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..._arguments import Arguments, Options
from ..._errors import InputError
from ..._model import category_refs
from ..._model.category_refs import CategoryRef
from ..._model.user import PROFILE
from ..._values import text
from ..._values.names import Name, name_or_none

ARGUMENTS: Arguments = {
    "user_id": {"type": "str"},
    "screen_name": {"type": "str"},
    "first_name": {"type": "str"},
    "last_name": {"type": "str"},
    "email": {"type": "str"},
    "description": {"type": "str"},
    "tags": {"type": "list", "elements": "str"},
    "categories": {"type": "raw"},
    "purge_categories": {"type": "bool", "default": False},
    "remove_categories": {"type": "raw"},
    "keep_owned": {"type": "bool", "default": False},
    "purge_groups": {"type": "bool", "default": False},
    "lend_to": {"type": "str"},
    "take_back_from": {"type": "str"},
    "add_context": {"type": "str"},
    "remove_context": {"type": "str"},
    "repair_contexts": {"type": "bool", "default": False},
    "entries_to": {"type": "str"},
    "only_narrow": {"type": "bool", "default": False},
    "keep_suspended": {"type": "bool", "default": False},
    "state": {"type": "str", "choices": ["present", "blocked", "absent"], "default": "present"},
    "force": {"type": "bool", "default": False},
    "assume_revoked": {"type": "list", "elements": "str", "default": []},
}


@dataclass(frozen=True)
class UserOptions:
    """None stands for an omitted option."""

    user_id: str
    blocked: bool
    profile: Mapping[str, str]
    description: str | None
    tags: frozenset[str] | None
    join: list[CategoryRef]
    leave: list[CategoryRef]
    purge_categories: bool
    keep_owned: bool
    purge_groups: bool
    lend_to: Name | None
    take_back_from: Name | None
    add_context: str | None
    remove_context: str | None
    repair_contexts: bool
    entries_to: str | None
    only_narrow: bool
    keep_suspended: bool
    force: bool

    @property
    def is_lent(self) -> bool:
        """With purge_categories, take_back_from only ends the record of a loan."""
        return bool(self.lend_to or self.take_back_from) and not self.purge_categories


def read(params: Options) -> UserOptions:
    user_id = text.user_id(params["user_id"])
    _check_together(params)
    return UserOptions(
        user_id=user_id,
        blocked=params["state"] == "blocked",
        profile=_profile(params),
        description=params["description"],
        # Kaltura lowers the ASCII letters of a user's tags.
        tags=None if params["tags"] is None else frozenset(map(text.lower_ascii, text.tags(params["tags"]))),
        join=category_refs.parse(params["categories"] or []),
        leave=_without_rules(category_refs.parse(params["remove_categories"] or [])),
        purge_categories=params["purge_categories"],
        keep_owned=params["keep_owned"],
        purge_groups=params["purge_groups"],
        lend_to=name_or_none(params["lend_to"]),
        take_back_from=name_or_none(params["take_back_from"]),
        add_context=params["add_context"] or None,
        remove_context=params["remove_context"] or None,
        repair_contexts=params["repair_contexts"],
        entries_to=params["entries_to"],
        only_narrow=params["only_narrow"],
        keep_suspended=params["keep_suspended"],
        force=params["force"],
    )


def _check_together(params: Options) -> None:
    if params["purge_categories"] and text.is_blank(params["categories"]):
        raise InputError("purge_categories needs categories. To remove every membership, write categories: [].")
    for other in ("take_back_from", "purge_categories"):
        if params["lend_to"] and params[other]:
            raise InputError(f"lend_to and {other} cannot go together. Keep one.", "conflicting_options")
    if params["add_context"] and params["add_context"] == params["remove_context"]:
        raise InputError("add_context and remove_context cannot go together. Keep one.", "conflicting_options")


def _without_rules(leaving: list[CategoryRef]) -> list[CategoryRef]:
    if any(item.matching or item.excepted for item in leaving):
        raise InputError("remove_categories takes no matching or except. Use categories with purge_categories.")
    return leaving


def _profile(params: Options) -> dict[str, str]:
    given = {option: size for option, (_field, size) in PROFILE.items() if params[option] is not None}
    return {option: text.fitting(params[option].strip(), option, size) for option, size in given.items()}
