"""Flat arrays of integers. In a kernel, one is an address and a length.

Every read widens to a plain integer, so numba never meets two integer types in one variable.
Negative indexes do not wrap. `NUMBA_BOUNDSCHECK=1` checks every index.
"""

import ctypes
import operator
from typing import Any, ClassVar, Self

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils, config
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import NativeValue, lower_builtin, models, register_model, unbox
from numpy.typing import ArrayLike, NDArray

WORD = ir.IntType(64)
_NO_BYTES = ctypes.c_char * 0
"""Laid over an array, it gives the address five times as fast as numpy does."""


class Span:
    """`array` is the same memory, for numpy."""

    dtype: ClassVar[type[np.signedinteger[Any]]]

    def __init__(self, length: int, value: int = 0) -> None:
        # The system hands out zeroed pages only as they are touched.
        self._hold(np.full(length, value, self.dtype) if value else np.zeros(length, self.dtype))

    @classmethod
    def unset(cls, length: int) -> Self:
        """For a table that is always written before it is read. Clearing it would take time."""
        return cls.of(np.empty(length, cls.dtype))

    @classmethod
    def of(cls, values: ArrayLike) -> Self:
        """The values, flattened. An array of the right type is shared, and must be writable."""
        span = cls.__new__(cls)
        span._hold(np.ascontiguousarray(values, cls.dtype).ravel())
        return span

    def _hold(self, array: NDArray[np.signedinteger[Any]]) -> None:
        self.array = array
        self.address: int = ctypes.addressof(_NO_BYTES.from_buffer(array.data))
        self.length = len(array)

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, index: int) -> int:
        return int(self.array[index])

    def __setitem__(self, index: int, value: int) -> None:
        self.array[index] = value


class Int8s(Span):
    dtype = np.int8


class Int16s(Span):
    dtype = np.int16


class Int32s(Span):
    dtype = np.int32


class Int64s(Span):
    dtype = np.int64


class SpanType(types.Type):  # type: ignore[misc]
    def __init__(self, span: type[Span]) -> None:
        self.item = types.Integer(span.dtype.__name__)
        super().__init__(span.__name__)


@register_model(SpanType)
class _SpanModel(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, span: SpanType) -> None:
        super().__init__(manager, span, [("data", types.CPointer(span.item)), ("n", types.int64)])


def make_span(context: Any, builder: Any, span: SpanType, data: Any, length: Any) -> Any:
    return cgutils.make_anonymous_struct(builder, [data, length], context.get_value_type(span))


def span_at(context: Any, builder: Any, span: SpanType, address: Any, length: Any) -> Any:
    data = builder.inttoptr(address, context.get_value_type(types.CPointer(span.item)))
    return make_span(context, builder, span, data, length)


def item_address(context: Any, builder: Any, span: Any, index: Any) -> Any:
    check_below(context, builder, index, builder.extract_value(span, 1))
    return builder.gep(builder.extract_value(span, 0), [index], inbounds=True)


def check_below(context: Any, builder: Any, index: Any, limit: Any) -> None:
    if config.BOUNDSCHECK:
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, limit)):
            message = f"index out of bounds in {builder.function.name}"
            context.call_conv.return_user_exc(builder, IndexError, (message,))


def tag_memory(access: Any, kind: str) -> Any:
    """Tell LLVM that memory of different kinds never overlaps, so that it can keep values."""
    module = access.module
    node = module.add_metadata([kind, module.add_metadata(["kernel memory"]), WORD(0)])
    access.set_metadata("tbaa", module.add_metadata([node, node, WORD(0)]))
    return access


def read_attribute(unboxing: Any, owner: Any, name: str) -> Any:
    boxed = unboxing.pyapi.object_getattr_string(owner, name)
    value = unboxing.pyapi.long_as_longlong(boxed)
    unboxing.pyapi.decref(boxed)
    return value


@unbox(SpanType)
def _unbox(span: SpanType, owner: Any, unboxing: Any) -> Any:
    address, length = (read_attribute(unboxing, owner, name) for name in ("address", "length"))
    return NativeValue(span_at(unboxing.context, unboxing.builder, span, address, length))


def _type_as(operation: Any, result: Any, *integers: Any) -> None:
    @infer_global(operation)
    class SpanTemplate(AbstractTemplate):  # type: ignore[misc]
        def generic(self, arguments: Any, keywords: Any) -> Any:
            return result(arguments[0], *integers) if isinstance(arguments[0], SpanType) else None


_type_as(len, types.int64)
_type_as(operator.getitem, types.int64, types.int64)
_type_as(operator.setitem, types.none, types.int64, types.int64)


@lower_builtin(len, SpanType)
def _length(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.extract_value(arguments[0], 1)


@lower_builtin(operator.getitem, SpanType, types.int64)
def _read(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    item = builder.load(item_address(context, builder, *arguments))
    return builder.sext(tag_memory(item, signature.args[0].name), WORD)


@lower_builtin(operator.setitem, SpanType, types.int64, types.int64)
def _write(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    span, index, value = arguments
    item = builder.trunc(value, context.get_value_type(signature.args[0].item))
    address = item_address(context, builder, span, index)
    tag_memory(builder.store(item, address), signature.args[0].name)
    return context.get_dummy_value()
