"""Several numbers that compiled code works on at once, each in a lane of a register.

Numba has no such type, and its own vectorising gives up on short loops. A vector takes arithmetic,
`min`, `max` and comparisons, with a vector or a number. A comparison gives 1 or 0 in each lane.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model

LANES = 16
Vector = Any
_FLOATS, _INTS = ir.VectorType(ir.FloatType(), LANES), ir.VectorType(ir.IntType(32), LANES)

_intrinsic: Callable[[Callable[..., Any]], Any] = extending.intrinsic
"""The function is given the types, and gives a signature and what writes the code."""


class _VectorType(types.Type):  # type: ignore[misc]
    pass


_VECTOR = _VectorType("vector")
register_model(_VectorType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _FLOATS))


def _spread(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _VECTOR:
        return value
    number, zeros = context.cast(builder, value, kind, types.float32), _INTS(None)
    first = builder.insert_element(_FLOATS(None), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, zeros)


def _define(function: Callable[..., Any], emit: Callable[[Any, Any, Any], Any]) -> None:
    class Template(AbstractTemplate):  # type: ignore[misc]
        def generic(self, kinds: Any, keywords: Any) -> Any:
            return _VECTOR(*kinds) if len(kinds) == 2 and _VECTOR in kinds else None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(_spread(context, builder, *each) for each in pairs))

    infer_global(function)(Template)
    for other in _VectorType, types.Number, types.Boolean:
        lower_builtin(function, _VectorType, other)(lower)
        if other is not _VectorType:
            lower_builtin(function, other, _VectorType)(lower)


def _flags(builder: Any, truths: Any) -> Any:
    return builder.select(truths, _FLOATS([1.0] * LANES), _FLOATS(None))


_define(operator.add, lambda b, x, y: b.fadd(x, y))
_define(operator.sub, lambda b, x, y: b.fsub(x, y))
_define(operator.mul, lambda b, x, y: b.fmul(x, y))
_define(min, lambda b, x, y: b.select(b.fcmp_ordered("<", x, y), x, y))
_define(max, lambda b, x, y: b.select(b.fcmp_ordered(">", x, y), x, y))
_define(operator.lt, lambda b, x, y: _flags(b, b.fcmp_ordered("<", x, y)))
_define(operator.gt, lambda b, x, y: _flags(b, b.fcmp_ordered(">", x, y)))
_define(operator.ne, lambda b, x, y: _flags(b, b.fcmp_unordered("!=", x, y)))


def _address(context: Any, builder: Any, kind: Any, table: Any, *index: Any) -> Any:
    if (kind.dtype, kind.ndim, kind.layout) != (types.float32, 2, "C"):
        raise TypeError(f"Vectors need a table of float32, row after row, and not {kind}.")
    array = context.make_array(kind)(context, builder, table)
    item = cgutils.get_item_pointer(context, builder, kind, array, index, wraparound=False)
    return builder.bitcast(item, _FLOATS.as_pointer())


@_intrinsic
def read(_: Any, table: Any, row: Any, column: Any) -> Any:
    """From that column on. A row must have room for every lane."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, table, *values), align=4)

    return _VECTOR(table, types.intp, types.intp), lower


@_intrinsic
def write(_: Any, table: Any, row: Any, column: Any, vector: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[3], _address(context, builder, table, *values[:3]), align=4)

    return types.void(table, types.intp, types.intp, _VECTOR), lower


@_intrinsic
def write_column(_: Any, table: Any, column: Any, values: Any) -> Any:
    """From a tuple. A loop over it would look up each item by a jump, which is far slower."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        for row, value in enumerate(cgutils.unpack_tuple(builder, arguments[2])):
            item = _address(
                context, builder, table, arguments[0], cgutils.intp_t(row), arguments[1]
            )
            number = context.cast(builder, value, values[row], types.float32)
            builder.store(number, builder.bitcast(item, number.type.as_pointer()))

    return types.void(table, types.intp, values), lower


def reader_of(rows: Any, *, one_column: bool = False) -> Any:
    """For a table whose rows are the fields of that named tuple. Those not used cost nothing."""
    result = types.NamedUniTuple(_VECTOR, len(rows._fields), rows)

    def read_rows(_: Any, table: Any, column: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            numbers = map(cgutils.intp_t, range(len(result)))
            items = (_address(context, builder, table, values[0], n, values[1]) for n in numbers)
            vectors = [builder.load(each, align=4) for each in items]
            if one_column:
                vectors = [builder.shuffle_vector(each, each, _INTS(None)) for each in vectors]
            return context.make_tuple(builder, result, vectors)

        return result(table, types.intp), lower

    return _intrinsic(read_rows)


@_intrinsic
def counted(_: Any) -> Any:
    """Each lane's number."""
    return _VECTOR(), lambda *_: _FLOATS([float(lane) for lane in range(LANES)])


@_intrinsic
def bit_of(_: Any, vector: Any, bit: Any) -> Any:
    """Of whole numbers below 2 ** 24."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        shift = builder.fptosi(_spread(context, builder, values[1], bit), _INTS)
        shifted = builder.lshr(builder.fptosi(values[0], _INTS), shift)
        return builder.sitofp(builder.and_(shifted, _INTS([1] * LANES)), _FLOATS)

    return _VECTOR(_VECTOR, bit), lower


@_intrinsic
def lowest(_: Any, vector: Any) -> Any:
    """The value, and its lane."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        least = values[0]
        for step in (1 << power for power in range(LANES.bit_length() - 1)):
            other = builder.shuffle_vector(least, least, _INTS([n ^ step for n in range(LANES)]))
            least = builder.select(builder.fcmp_ordered("<", other, least), other, least)
        found = builder.bitcast(builder.fcmp_unordered("==", least, values[0]), ir.IntType(LANES))
        lane = builder.zext(builder.cttz(found, cgutils.false_bit), cgutils.intp_t)
        value = builder.fpext(builder.extract_element(least, lane.type(0)), ir.DoubleType())
        return context.make_tuple(builder, signature.return_type, [value, lane])

    return types.Tuple([types.float64, types.intp])(_VECTOR), lower
