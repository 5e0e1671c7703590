"""The most that a run may grant, judged on a token's reach and not on how it was asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._model import category_refs, contexts, membership, privileges
from .._model.permissions import actions, grants, presets, spelling
from .._model.permissions.catalogue import Catalogue
from .._values import text, times
from .claims import caveats, sample_targets
from .claims.caveats import caveats_of
from .reach import Reach


@dataclass(frozen=True)
class Policy:
    """None stands for no bound."""

    presets: list[str] | None = None
    actions: list[str] | None = None
    categories: list[str] | None = None
    levels: list[str] | None = None
    entitlements: list[str] | None = None
    caveats: list[str] | None = None
    max_expiry: int | None = None
    strict: bool = False
    need_owner: bool = False
    pin_keys: bool = False
    need_destination: bool = False

    @property
    def has_bounds(self) -> bool:
        return self != Policy(pin_keys=self.pin_keys, need_destination=self.need_destination)

    def breaches(self, reach: Reach, catalogue: Catalogue, now: int) -> list[str]:
        """Return each bound that the token exceeds, with what would fit."""
        return [
            *self._calls(reach, catalogue),
            *self._session(reach),
            *self._entitlements(reach),
            *self._confinement(reach),
            *self._categories(reach),
            *self._levels(reach),
            *self._caveats(reach),
            *self._expiry(reach, now),
            *self._owner(reach),
            *self._strictness(reach),
        ]

    @property
    def _bounds_calls(self) -> bool:
        return self.presets is not None or self.actions is not None

    @property
    def _bounds_places(self) -> bool:
        return self.categories is not None or self.levels is not None

    def _calls(self, reach: Reach, catalogue: Catalogue) -> Iterator[str]:
        grant = grants.resolve(grants.GrantOptions(preset=self.presets, actions=self.actions), catalogue)
        if grant and (beyond := reach.items - grant.exact):
            fits = text.listing([*(self.presets or []), *(self.actions or [])], 12) or "nothing"
            calls = [item for item in beyond if not actions.is_field(item)]
            asked = spelling.listing(calls) or "the fields that come with an action named by itself, so give its preset"
            yield f"presets and actions do not include {asked} (allowed: {fits})"

    def _session(self, reach: Reach) -> Iterator[str]:
        """A preset's session type and privileges go with that preset's actions alone."""
        if not self._bounds_calls:
            return
        names = self.presets or []
        admin = presets.combined([name for name in names if presets.PRESETS[name].is_admin])
        if reach.is_admin and not (admin.is_admin and set(reach.writes) <= admin.actions):
            yield "presets allow no ADMIN session for these actions (allowed: session_type: user)"
        if extra := [
            part for part in reach.session_privileges.grants if part not in presets.combined(names).privileges
        ]:
            yield f"presets do not bring the privilege {text.listing(extra)}"

    def _entitlements(self, reach: Reach) -> Iterator[str]:
        mode = (
            contexts.ISOLATED
            if contexts.is_own_context(reach.session_privileges.context)
            else reach.session_privileges.entitlements
        )
        if self.entitlements is not None and mode not in self.entitlements:
            yield f"entitlements do not include {mode} (allowed: {text.listing(self.entitlements)})"
        exempt = [part for part in reach.session_privileges.rest if part.startswith("disableentitlementfor")]
        if exempt and (self._bounds_places or self.entitlements is not None):
            yield f"entitlements leave no room for the privilege {text.listing(exempt)}"

    def _confinement(self, reach: Reach) -> Iterator[str]:
        if self._bounds_places and (not reach.is_confined or reach.groups):
            yield "categories and levels hold only with enforced entitlements, and a user who is in no group"

    def _categories(self, reach: Reach) -> Iterator[str]:
        if self.categories is None:
            return
        if reach.is_confined and not reach.categories:
            yield "categories allow no privacy context but that of the partner's categories, so give some"
        if outside := [each.path for each in sample_targets.reached(reach) if not self._holds(each.path)]:
            roots = text.listing(self.categories)
            yield f"categories do not include {text.listing(outside, 3)} (allowed: those at or below {roots})"

    def _levels(self, reach: Reach) -> Iterator[str]:
        if self.levels is None:
            return
        allowed = list(map(membership.rights_of, self.levels))
        if above := {item.level for item in reach.categories if not any(item.rights <= each for each in allowed)}:
            yield f"levels do not include {text.listing(sorted(above))} (allowed: {text.listing(self.levels)})"

    def _caveats(self, reach: Reach) -> Iterator[str]:
        # A policy that says nothing of caveats allows them all, but for this one, which is newer than such policies.
        if self.caveats is None and self.has_bounds and reach.is_portal:
            yield "caveats do not include any_user (its job needs that)"
        for caveat in [] if self.caveats is None else caveats_of(reach):
            if caveat.code not in (self.caveats or []):
                yield f"caveats do not include {caveat.code} ({'its job needs that' if caveat.needed else caveat.fix})"

    def _expiry(self, reach: Reach, now: int) -> Iterator[str]:
        if self.max_expiry and times.is_later(reach.expiry, now + self.max_expiry + times.DAY):
            yield f"max_expiry allows at most {times.spoken(self.max_expiry)} from now"

    def _owner(self, reach: Reach) -> Iterator[str]:
        if self.need_owner and not reach.has_owner:
            yield "need_owner asks who answers for it, so give owner"

    def _strictness(self, reach: Reach) -> Iterator[str]:
        """An entry could say strict and still set aside what it does."""
        if self.strict and not (reach.has_strict_role and contexts.is_own_context(reach.session_privileges.context)):
            yield "it asks for strict: true, with categories in which the partner is isolated"

    def _holds(self, path: str) -> bool:
        def names(whole: str) -> list[str]:
            return text.lower_ascii(text.as_typed(category_refs.stored_path(whole))).split(">")

        return any(names(path)[: len(names(root))] == names(root) for root in self.categories or [])


def _paths(value: Any, key: str) -> list[str]:
    wanted = category_refs.parse(value)
    if any(item.by != "path" for item in wanted):
        raise InputError(f"{key} takes paths, such as MediaSpace>site>channels.")
    return [item.value for item in wanted]


def _some_of(known: Any) -> Callable[[Any, str], list[str]]:
    return lambda value, key: text.choices(value, known, key)


_READERS: dict[str, Callable[[Any, str], Any]] = {
    "presets": _some_of(presets.PRESETS),
    "actions": text.words,
    "categories": _paths,
    "levels": _some_of(membership.LEVELS),
    "entitlements": _some_of((*privileges.ENTITLEMENTS, contexts.ISOLATED)),
    "caveats": _some_of(caveats.CODES),
    "max_expiry": times.duration,
    "strict": text.flag,
    "need_owner": text.flag,
    "pin_keys": text.flag,
    "need_destination": text.flag,
}


def read(written: Any) -> Policy:
    try:
        if not isinstance(written, Mapping):
            raise InputError("It must be a mapping, such as {presets: [captions]}.")
        for key, value in written.items():
            if key not in _READERS:
                advice = text.suggest(str(key), _READERS, f"The keys are: {', '.join(_READERS)}.")
                raise InputError(f'The key "{key!s:.60}" is unknown. {advice}')
            if text.is_blank(value):
                raise InputError(f"{key} is empty. Give it a value, or remove the line for no bound.")
        return Policy(**{key: _READERS[key](value, key) for key, value in written.items()})
    except InputError as error:
        raise InputError(f"The policy: {error}", "invalid_policy") from None
