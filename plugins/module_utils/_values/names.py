"""Names in which letter case does not count: those of partners, users and roles."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True, order=True)
class Name:
    """Compares, sorts and hashes without regard to letter case, and prints as it was written."""

    text: str = field(compare=False)
    key: str = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "key", self.text.casefold())

    def __str__(self) -> str:
        return self.text

    def ends_with(self, other: Name) -> bool:
        return self.key.endswith(other.key)


def name_or_none(text: str | None) -> Name | None:
    return Name(text) if text else None
