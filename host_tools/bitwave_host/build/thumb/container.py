"""The .mpy file, version 6, as far as it takes to find the functions (py/persistentcode.c)."""

from collections.abc import Callable
from io import BytesIO

_HEADER = 4
_STR, _BYTES, _TUPLE = 5, 6, 10  # kinds of constant; those below `_STR` have no contents
_BYTECODE, _NATIVE, _VIPER, _ASSEMBLER = range(4)  # kinds of function
_HAS_CHILDREN = 4


def _read_number(file: BytesIO) -> int:
    number = 0
    while (byte := file.read(1)[0]) & 128:
        number = (number | byte & 127) << 7
    return number | byte


def _number(number: int) -> bytes:
    septets = [number & 127]
    while number := number >> 7:
        septets.append(number & 127 | 128)
    return bytes(reversed(septets))


def _skip_constant(file: BytesIO) -> None:
    kind = file.read(1)[0]
    if kind == _TUPLE:
        for _ in range(_read_number(file)):
            _skip_constant(file)
    elif kind >= _STR:
        file.read(_read_number(file) + (kind in (_STR, _BYTES)))


def _function(file: BytesIO, replace: Callable[[bytes], bytes]) -> bytes:
    size, flags = divmod(_read_number(file), 8)
    kind = flags & 3
    code = file.read(size)
    numbers = [_read_number(file) for _ in range({_BYTECODE: 0, _ASSEMBLER: 3}.get(kind, 1))]
    if kind == _VIPER:
        code = replace(code)
    elif kind == _NATIVE:  # a word, the instructions, and from `numbers[0]` on, the signature
        start = code[:4] + replace(code[4 : numbers[0]])
        code, numbers = start + code[numbers[0] :], [len(start)]
    parts = [_number(len(code) * 8 + flags), code, *map(_number, numbers)]
    if flags & _HAS_CHILDREN:
        children = _read_number(file)
        parts += [_number(children), *(_function(file, replace) for _ in range(children))]
    return b"".join(parts)


def with_code_replaced(mpy: bytes, replace: Callable[[bytes], bytes]) -> bytes:
    """The file with the machine code of each viper or native function passed through `replace`."""
    file = BytesIO(mpy)
    file.seek(_HEADER)
    names, constants = _read_number(file), _read_number(file)
    for _ in range(names):
        size, built_in = divmod(_read_number(file), 2)
        file.read(0 if built_in else size + 1)
    for _ in range(constants):
        _skip_constant(file)
    return mpy[: file.tell()] + _function(file, replace)


def machine_code(mpy: bytes) -> list[bytes]:
    found = []

    def keep(code: bytes) -> bytes:
        found.append(code)
        return code

    with_code_replaced(mpy, keep)
    return found
