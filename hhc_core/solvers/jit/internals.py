"""Everything that leans on numba's internals. It only saves time: `compiled.py` can do without it."""

from types import SimpleNamespace
from typing import Any

from llvmlite.binding import Linkage
from numba.core import cgutils, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.runtime import rtsys
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

# Linking once. Left alone, numba links each function with all that it calls and turns the lot into machine code, at
# every level of the call tree. For the search that is several times the work.


class _Part(JITCodeLibrary):  # type: ignore[misc]
    """Holds one function's intermediate code until an entry point links it."""

    def finalize(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self.finalize()
        return 0

    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda name, environment: None) if self._finalized else self._codegen


class _Whole(JITCodeLibrary):  # type: ignore[misc]
    def finalize(self) -> None:
        found: dict[Any, None] = {}
        _gather(self, found)
        # Callers go before what they call, since the linker takes only what is already asked for.
        self._linking_libraries = list(reversed(found))
        super().finalize()

    def _optimize_final_module(self) -> None:
        """LLVM draws conclusions from a function's body only if it is private. One pass then does for numba's two."""
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


def _gather(library: Any, found: dict[Any, None]) -> None:
    for callee in library._linking_libraries:
        if callee not in found:
            if isinstance(callee, _Part):
                _gather(callee, found)
            found[callee] = None


def _compiler_into(kind: type) -> type:
    class Pipeline(Compiler):  # type: ignore[misc]
        def compile_extra(self, function: Any) -> Any:
            self.state.library = kind(self.state.targetctx.codegen(), function.__qualname__)
            self.state.library.enable_object_caching()
            return super().compile_extra(function)

    return Pipeline


# Without numba's runtime there is no reference counting, which would cost more than the work of a short function.
INNER_OPTIONS = {
    "_nrt": False,
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "pipeline_class": _compiler_into(_Part),
}
ENTRY_OPTIONS = {"no_cfunc_wrapper": True, "pipeline_class": _compiler_into(_Whole)}


def load_without_compiler(dispatcher: Any) -> None:
    """Before it looks in its cache, numba would import all that it can compile, and SciPy. Machine code needs none."""
    cache = dispatcher._cache

    def load(signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        with cache._guard_against_spurious_io_errors():
            return cache._load_overload(signature, context)

    cache.load_overload = load


def widen_arguments(dispatcher: Any) -> None:
    """Numba would otherwise compile the function anew for every integer size and constant that it is called with."""
    resolve = dispatcher.get_call_template

    def widen(kind: Any) -> Any:
        return types.int64 if isinstance(kind, types.Integer) and kind.signed else types.unliteral(kind)

    dispatcher.get_call_template = lambda arguments, keywords: resolve(tuple(map(widen, arguments)), keywords)


# Passing a named tuple of arrays as one pointer. Numba would otherwise copy every array's header at every call.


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
    for argument in builder.function.args:
        if argument.type == pointer.type:  # nothing writes to the tuple, so what was read of it can be kept
            argument.add_attribute("noalias")
            argument.attributes.dereferenceable = context.get_abi_sizeof(pointer.type.pointee)
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, reference.target.fields.index(name)))


@intrinsic  # type: ignore[untyped-decorator]
def by_reference(typing_context: Any, arrays: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return cgutils.alloca_once_value(builder, values[0])

    return Reference(arrays)(arrays), generate
