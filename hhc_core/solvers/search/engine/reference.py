"""Hands a named tuple of arrays to compiled functions as one pointer.

Numba would otherwise copy every array's header at every call, which costs more than most of the engine's functions do.
"""

from typing import TYPE_CHECKING, Any, TypeVar

from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

Arrays = TypeVar("Arrays")


class Reference(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.target


@register_model(Reference)
class _Pointer(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, reference: Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.target).get_value_type().as_pointer())


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        return reference.target[reference.target.fields.index(name)]


@lower_getattr_generic(Reference)  # type: ignore[untyped-decorator]
def _load_field(context: Any, builder: Any, reference: Reference, pointer: Any, name: str) -> Any:
    """Counts no reference, so only functions compiled without numba's runtime may read a field."""
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, reference.target.fields.index(name)))


if TYPE_CHECKING:

    def by_reference(arrays: Arrays) -> Arrays: ...

else:

    @intrinsic
    def by_reference(typing_context: Any, arrays: Any) -> Any:
        """Valid until the calling function returns."""

        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return cgutils.alloca_once_value(builder, values[0])

        return Reference(arrays)(arrays), generate
