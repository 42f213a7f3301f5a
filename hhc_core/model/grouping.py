"""Sorts things into groups. Groups and their items keep the order in which they were met."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")


def grouped(pairs: Iterable[tuple[Key, Item]]) -> dict[Key, tuple[Item, ...]]:
    groups: dict[Key, list[Item]] = {}
    for key, item in pairs:
        groups.setdefault(key, []).append(item)
    return {key: tuple(items) for key, items in groups.items()}


def connected(items: Iterable[Item], keys_of: Callable[[Item], Iterable[Hashable]]) -> list[tuple[Item, ...]]:
    """Items that share a key are in one group, directly or through others (union-find)."""
    listed, first_with = list(items), dict[Hashable, int]()
    parent = list(range(len(listed)))

    def root(place: int) -> int:
        while parent[place] != place:
            parent[place] = parent[parent[place]]
            place = parent[place]
        return place

    for place, item in enumerate(listed):
        for key in keys_of(item):
            parent[root(place)] = root(first_with.setdefault(key, place))
    return list(grouped((root(place), item) for place, item in enumerate(listed)).values())
