"""Keeps what takes long to work out, for every tab and thread."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from cachetools import LRUCache

T = TypeVar("T")


class Memory:
    def __init__(self, size: int) -> None:
        self._known: LRUCache[Hashable, Any] = LRUCache(size)
        self._lock = threading.Lock()

    def __call__(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """The key must hold all that the answer depends on."""
        with self._lock:
            found: T | None = self._known.get(key)
        if found is None:
            found = work_out()
            with self._lock:
                self._known[key] = found
        return found
