"""Frozen dataclasses to JSON and back, by their type hints.

A field at its default is left out and a missing one takes its default. So a field added later neither breaks an
old document nor changes its digest. Whole numbers stay whole, where the usual libraries would make them floats.
"""

import math
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

import numpy as np

from hhc_core.workspace.storage.errors import Damaged, TooNew

T = TypeVar("T")
Reader = Callable[[Any], Any]
INFINITIES = {"inf": math.inf, "-inf": -math.inf}  # JSON has none
_PLAIN = (str, int)


def encode(value: Any, *, keep_defaults: bool = False) -> Any:
    if defaults := _defaults(value.__class__):
        return {
            name: item if item.__class__ in _PLAIN else encode(item)  # a large plan has 50,000 plain fields
            for name, default in defaults
            if (item := getattr(value, name)) != default or keep_defaults
        }
    if isinstance(value, tuple | list):
        return list(map(encode, value))
    if isinstance(value, np.generic):
        return encode(value.item())
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value.isoformat() if isinstance(value, date) else value


def decode(kind: type[T], document: Any) -> T:
    """Raises `Damaged` for a value of the wrong type, and `TooNew` for a field that this version does not know."""
    try:
        value: T = _reader(cast(type, kind))(document)
    except (TypeError, ValueError, KeyError, AttributeError) as error:
        raise Damaged from error
    return value


@cache
def _defaults(kind: type) -> tuple[tuple[str, Any], ...]:
    return tuple((entry.name, entry.default) for entry in fields(kind)) if is_dataclass(kind) else ()


@cache
def _reader(kind: Any) -> Reader:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        (read,) = (_reader(option) for option in arguments if option is not NoneType)
        return lambda value: None if value is None else read(value)
    if origin is Literal:
        return lambda value: arguments[arguments.index(value)]
    if origin is tuple:
        return _tuple_reader(arguments)
    if isinstance(kind, type) and is_dataclass(kind):
        return _dataclass_reader(kind)
    if kind is date:
        return date.fromisoformat
    if kind in (int, float):
        return lambda value: INFINITIES[value] if isinstance(value, str) else _expect(value, int | float)
    return lambda value: _expect(value, kind)


def _tuple_reader(arguments: tuple[Any, ...]) -> Reader:
    if arguments[-1] is Ellipsis:
        read = _reader(arguments[0])
        return lambda items: tuple(map(read, _expect(items, list)))
    readers = [_reader(argument) for argument in arguments]
    return lambda items: tuple(read(item) for read, item in zip(readers, _expect(items, list), strict=True))


def _dataclass_reader(kind: type) -> Reader:
    readers = {name: _reader(hint) for name, hint in get_type_hints(kind).items()}

    def read(document: dict[str, Any]) -> Any:
        if document.keys() - readers.keys():  # dropping it might drop a rule
            raise TooNew
        return kind(**{name: readers[name](value) for name, value in document.items()})

    return read


def _expect(value: Any, kind: Any) -> Any:
    if not isinstance(value, kind):
        raise TypeError(f"expected {kind}")
    return value
