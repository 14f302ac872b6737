"""Viper for CPython, with the checks that viper leaves out.

A kernel that passes here stays inside its buffers, and means the same in viper on 32 and 64 bits
and in bytecode, where it allocates nothing:

- A buffer is read through the pointer type of its own items, as bytecode must.
- Nothing negative is stored: a 64-bit ptr32 does not extend the sign.
- Every intermediate value is a board's small integer, and every shift is by 0 to 31.
- Pointers are not passed on: an address need not be a small integer.
"""

import ast
import functools
import operator
from array import array
from collections.abc import Callable
from typing import Any

from .derive import is_kernel

_SMALL = 1 << 30


class KernelFault(AssertionError):
    """A kernel did what viper would have let pass in silence."""


class _Pointer:
    size = 0

    def __init__(self, buffer: Any) -> None:
        self.items = memoryview(buffer)
        if self.items.itemsize != self.size:
            raise KernelFault(f"{type(self).__name__} on items of {self.items.itemsize} bytes")
        self.length = len(self.items)
        self.limit = min(1 << 8 * self.size, _SMALL)

    def __getitem__(self, index: int) -> int:
        if not 0 <= index < self.length or (value := self.items[index]) < 0:
            raise KernelFault(f"item {index} of {self.length} is out of bounds or negative")
        return value

    def __setitem__(self, index: int, value: int) -> None:
        if not (0 <= index < self.length and 0 <= value < self.limit):
            raise KernelFault(f"cannot store {value} at item {index} of {self.length}")
        self.items[index] = value


class ptr8(_Pointer):
    size = 1


class ptr16(_Pointer):
    size = 2


class ptr32(_Pointer):
    size = 4


def _small(value: Any) -> Any:
    if isinstance(value, int) and not -_SMALL <= value < _SMALL:
        raise KernelFault(f"{value} is not a small integer on a board")
    return value


class SmallArray(array):  # type: ignore[type-arg]
    """Plain code too allocates for a value that is no small integer, though only on a board."""

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(index, _small(value))


def _shift(count: int) -> int:
    if not 0 <= count < 32:
        raise KernelFault(f"shift by {count}")
    return count


def _pass_on(value: Any) -> Any:
    if isinstance(value, _Pointer):
        raise KernelFault("a pointer was passed to a function")
    return value


def ptr(buffer: Any) -> memoryview:
    """`ptr8(ptr(b))` has the bytes of any buffer, but in bytecode its items. Either must do."""
    return memoryview(buffer).cast("B")


NAMES = {each.__name__: each for each in (ptr, ptr8, ptr16, ptr32, _small, _shift)}


def viper(function: Callable[..., Any]) -> Callable[..., Any]:
    """Convert the arguments as the annotations say."""
    code = function.__code__
    converters: dict[Any, Any] = {"int": lambda value: _small(operator.index(value)), **NAMES}
    kinds = [function.__annotations__.get(name) for name in code.co_varnames[: code.co_argcount]]
    convert = [converters.get(kind, _pass_on) for kind in kinds]

    @functools.wraps(function)
    def checked(*arguments: Any) -> Any:
        return function(*[each(value) for each, value in zip(convert, arguments, strict=True)])

    return checked


class _Guard(ast.NodeTransformer):
    @staticmethod
    def _through(name: str, node: ast.expr) -> ast.expr:
        return ast.copy_location(ast.Call(ast.Name(name, ast.Load()), [node], []), node)

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.LShift | ast.RShift) and not isinstance(
            node.right, ast.Constant
        ):
            node.right = self._through("_shift", node.right)
        grows = isinstance(node.op, ast.Add | ast.Sub | ast.Mult | ast.LShift)
        return self._through("_small", node) if grows else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        value = ast.BinOp(
            ast.parse(ast.unparse(node.target), mode="eval").body, node.op, node.value
        )
        guarded = self.visit(ast.copy_location(value, node))
        return ast.copy_location(ast.Assign([node.target], guarded), node)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        if isinstance(node.op, ast.USub | ast.Invert) and not isinstance(
            node.operand, ast.Constant
        ):
            raise KernelFault(f"line {node.lineno}: write 0 - x and x ^ -1; -x may change x")
        return self.generic_visit(node)


def guard(tree: ast.Module) -> ast.Module:
    """Make the arithmetic of every kernel check itself."""
    for node in ast.walk(tree):
        if is_kernel(node):
            _Guard().visit(node)
    return ast.fix_missing_locations(tree)
