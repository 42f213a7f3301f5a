"""Conversions that matter only to the compiler. To a reader, and to mypy, each gives the number that it is given."""

from collections.abc import Callable
from typing import cast

import numpy as np

# As an index, it spares numba the test for a negative one.
unsigned = cast(Callable[[int], int], np.uint32)
# Tables hold 32 bits and sums have 64. The items of a tuple, and the branches that return one, must agree.
wide = cast(Callable[[int], int], np.int64)
