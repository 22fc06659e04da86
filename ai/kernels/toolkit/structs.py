"""Records that Python and kernels share. In a kernel, one is a single address.

A named tuple of arrays is copied, and each array's references counted, at every call. That makes
small functions slow to run and to compile, and leaves no place for a counter.
"""

import ctypes
from typing import Any, ClassVar, NamedTuple, dataclass_transform, get_type_hints

from numba import types
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate
from numba.extending import NativeValue, infer_getattr, models, register_model, unbox

from ai.kernels.toolkit.spans import WORD, Span, SpanType, read_attribute, span_at, tag_memory


class _Field(NamedTuple):
    slot: int
    kind: type
    default: Any


@dataclass_transform(kw_only_default=True, eq_default=False)
class Struct:
    """Annotate fields as `int`, `bool`, a span or another struct.

    A kernel can assign the numbers. Only Python can replace a span or a struct, between calls.
    """

    fields: ClassVar[dict[str, _Field]]

    def __init_subclass__(cls) -> None:
        cls.fields, slot = {}, 0
        for name, kind in get_type_hints(cls).items():
            if name in cls.__annotations__:
                cls.fields[name] = _Field(slot, kind, getattr(cls, name, None))
                setattr(cls, name, _accessor(name, cls.fields[name]))
                slot += 2 if issubclass(kind, Span) else 1

    def __init__(self, **values: Any) -> None:
        self._slots = (ctypes.c_int64 * (2 * len(self.fields)))()
        self._held: dict[str, Span | Struct] = {}
        self.address: int = ctypes.addressof(self._slots)
        for name, field in self.fields.items():
            setattr(self, name, values.pop(name, field.default))
        if values:
            raise TypeError(f"{type(self).__name__} has no field {', '.join(values)}")


def _accessor(name: str, field: _Field) -> property:
    slot, kind, _ = field
    is_number, is_span = kind in (int, bool), issubclass(kind, Span)

    def read(struct: Struct) -> Any:
        return kind(struct._slots[slot]) if is_number else struct._held[name]

    def write(struct: Struct, value: Any) -> None:
        if is_number:
            struct._slots[slot] = value
            return
        if (given := type(value)) is not kind:
            raise TypeError(f"{name} must be {kind.__name__}, not {given.__name__}")
        struct._held[name], struct._slots[slot] = value, value.address
        if is_span:
            struct._slots[slot + 1] = value.length

    return property(read, write)


class StructType(types.Type):  # type: ignore[misc]
    def __init__(self, struct: type[Struct]) -> None:
        self.struct = struct
        super().__init__(f"{struct.__module__}.{struct.__name__}")


def numba_type(annotation: Any) -> Any:
    """The compiled type for a kernel's or a struct's annotation."""
    if items := getattr(annotation, "__args__", None):
        return types.Tuple([numba_type(item) for item in items])
    if issubclass(annotation, Span):
        return SpanType(annotation)
    if issubclass(annotation, Struct):
        return StructType(annotation)
    plain = {int: types.int64, bool: types.boolean, float: types.float64, type(None): types.none}
    return plain[annotation]


@register_model(StructType)
class _StructModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, struct: StructType) -> None:
        super().__init__(manager, struct, WORD.as_pointer())


@unbox(StructType)
def _unbox(struct: StructType, owner: Any, unboxing: Any) -> Any:
    address = read_attribute(unboxing, owner, "address")
    return NativeValue(unboxing.builder.inttoptr(address, WORD.as_pointer()))


@infer_getattr
class _FieldTypes(AttributeTemplate):  # type: ignore[misc]
    key = StructType

    def generic_resolve(self, owner: StructType, name: str) -> Any:
        field = owner.struct.fields.get(name)
        return field and numba_type(field.kind)


@lower_getattr_generic(StructType)
def _read(context: Any, builder: Any, owner: StructType, slots: Any, name: str) -> Any:
    slot, kind, _ = owner.struct.fields[name]
    if kind in (int, bool):
        number = tag_memory(builder.load(builder.gep(slots, [WORD(slot)])), f"{owner}.{name}")
        return context.cast(builder, number, types.int64, numba_type(kind))
    address = _read_constant(builder, slots, slot)
    if issubclass(kind, Span):
        length = _read_constant(builder, slots, slot + 1)
        return span_at(context, builder, SpanType(kind), address, length)
    return builder.inttoptr(address, WORD.as_pointer())


def _read_constant(builder: Any, slots: Any, slot: int) -> Any:
    return tag_memory(builder.load(builder.gep(slots, [WORD(slot)])), "never written by a kernel")


@lower_setattr_generic(StructType)
def _write(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    owner, given = signature.args
    slot, kind, _ = owner.struct.fields[name]
    if kind not in (int, bool):
        raise TypeError(f"a kernel cannot replace {name}")
    number = context.cast(builder, arguments[1], given, types.int64)
    tag_memory(builder.store(number, builder.gep(arguments[0], [WORD(slot)])), f"{owner}.{name}")
