"""The .mpy file, version 6, as far as its names and functions (py/persistentcode.c)."""

from collections.abc import Callable
from io import BytesIO

_HEADER = 4
_STR, _BYTES, _TUPLE = 5, 6, 10  # kinds of constant; those below `_STR` have no contents
_BYTECODE, _NATIVE, _VIPER, _ASSEMBLER = range(4)  # kinds of function
_HAS_CHILDREN = 4
_LONG_NAME = 128  # bytes; a firmware refuses twice that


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


def _constant(file: BytesIO) -> list[bytes]:
    """Read a constant. Returns the strings in it."""
    kind = file.read(1)[0]
    if kind == _TUPLE:
        return [text for _ in range(_read_number(file)) for text in _constant(file)]
    text = file.read(_read_number(file) + (kind in (_STR, _BYTES))) if kind >= _STR else b""
    return [text[:-1]] if kind == _STR else []


def _skip_names(file: BytesIO, count: int) -> None:
    for _ in range(count):
        size, built_in = divmod(_read_number(file), 2)
        file.read(0 if built_in else size + 1)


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
    _skip_names(file, names)
    for _ in range(constants):
        _constant(file)
    return mpy[: file.tell()] + _function(file, replace)


def with_strings_interned(mpy: bytes) -> bytes:
    """The file with its strings among its names too. A board keeps only those, in 26 bytes less."""
    file = BytesIO(mpy)
    file.seek(_HEADER)
    names, constants = _read_number(file), _read_number(file)
    start = file.tell()
    _skip_names(file, names)
    end = file.tell()
    texts = [text for _ in range(constants) for text in _constant(file) if len(text) < _LONG_NAME]
    added = b"".join(_number(2 * len(text)) + text + b"\0" for text in texts)
    counts = _number(names + len(texts)) + _number(constants)
    return mpy[:_HEADER] + counts + mpy[start:end] + added + mpy[end:]


def machine_code(mpy: bytes) -> list[bytes]:
    found = []

    def keep(code: bytes) -> bytes:
        found.append(code)
        return code

    with_code_replaced(mpy, keep)
    return found
