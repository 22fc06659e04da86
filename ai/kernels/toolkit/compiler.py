"""The `kernel` decorator: `njit(nogil=True, cache=True)`, for programs made of small functions.

Numba optimises a function again inside each caller, and each caller's caller. Here a kernel that
is called from another is only translated. The whole program is optimised once, in the kernel that
Python calls.
"""

import pickle
from collections.abc import Callable, Iterable
from functools import cached_property, update_wrapper
from typing import Any, Generic, ParamSpec, TypeVar, get_type_hints

from llvmlite.binding import Linkage
from numba import types
from numba.core import compiler, serialize
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.typing.templates import make_concrete_template
from numba.extending import lower_builtin

from ai.kernels import cache
from ai.kernels.toolkit.spans import Span
from ai.kernels.toolkit.structs import Struct, numba_type

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


class _Part(JITCodeLibrary):  # type: ignore[misc]
    """Code to be linked into a program, and never run alone."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Program(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal  # LLVM may then change how it is called
        passes, builder = self._codegen._module_pass_manager(loop_vectorize=False, opt=2)
        passes.run(self._final_module, builder)


class Kernel(Generic[Arguments, Value]):
    """A compiled function. Its annotations are its one signature; pass arguments by position."""

    def __init__(self, function: Callable[Arguments, Value]) -> None:
        update_wrapper(self, function)
        self._function = function
        *self._parameters, self._result = get_type_hints(function).values()

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        for argument, kind in zip(arguments, self._parameters, strict=True):
            if type(argument) is not kind and issubclass(kind, (Span, Struct)):
                raise TypeError(f"expected {kind.__name__}, not {type(argument).__name__}")
        value: Value = self.program.entry_point(*arguments)
        return value

    @cached_property
    def cache_name(self) -> str:
        return cache.entry_name(self._function.__module__, self._function.__name__)

    @cached_property
    def program(self) -> Any:
        """This kernel and all that it calls, loaded from the cache or compiled."""
        with global_compiler_lock:
            if stored := cache.load(self.cache_name):
                context = cpu_target.target_context
                return compiler.CompileResult._rebuild(context, *pickle.loads(stored))
            program = self._compile(_Program)
            cache.store(self.cache_name, serialize.dumps(program._reduce()))
            return program

    @cached_property
    def _signature(self) -> Any:
        return numba_type(self._result)(*map(numba_type, self._parameters))

    @cached_property
    def _part(self) -> Any:
        return self._compile(_Part)

    @cached_property
    def _numba_type_(self) -> Any:
        """Numba asks for this when it meets the kernel's name in another kernel."""

        @lower_builtin(self, *self._signature.args)
        def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            context.add_linking_libs([self._part.library])
            return context.call_internal(builder, self._part.fndesc, signature, arguments)

        name = self._function.__name__
        return types.Function(make_concrete_template(name, self, [self._signature]))

    def _compile(self, kind: type[JITCodeLibrary]) -> Any:
        flags = compiler.Flags()
        flags.error_model = "numpy"
        flags.no_cfunc_wrapper = flags.no_rewrites = True
        flags.no_cpython_wrapper = flags.no_compile = kind is _Part
        flags.release_gil = kind is _Program
        typing, target = cpu_target.typing_context, cpu_target.target_context
        library = kind(target.codegen(), self._function.__name__)
        library.enable_object_caching()
        takes, gives = self._signature.args, self._signature.return_type
        return compiler.compile_extra(
            typing, target, self._function, takes, gives, flags, {}, library
        )


kernel = Kernel


def compile_all(kernels: Iterable[Kernel[..., Any]]) -> None:
    """Make ready every kernel that Python calls, so that `cache.is_compiled` holds."""
    cache.mark_compiled([each.cache_name for each in kernels if each.program])
