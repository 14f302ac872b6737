"""NumPy's .npy, and an .npz with one array in it. Pickled objects are never loaded."""

import io
import math
import re
from typing import Any

from ..maps import Problem
from . import arrays
from .files.source import NUMPY_MARK, Source, within_limit
from .files.text import Items
from .options import Reading

OPTIONS = (*arrays.OPTIONS, "threshold")


def recognises(source: Source) -> bool:
    return bool(re.match(NUMPY_MARK + rb"|PK\x03\x04.{26}[^\0]{1,200}\.npy", source.data, re.S))


def _only_member(source: Source) -> bytes:
    import zipfile
    import zlib

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if len(names := archive.namelist()) != 1:
                raise source.error(f"it holds {len(names)} arrays: save the map alone, by np.save")
            with archive.open(names[0]) as member:
                return within_limit(member, source.path, "once unpacked, the file")
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise source.error("the archive is damaged or cut short") from None


def _array(source: Source, data: bytes) -> Any:
    """A view of the bytes. `np.load` would first take the memory that the header asks for."""
    import tokenize
    import warnings

    import numpy as np
    from numpy.lib import format as npy

    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            first = npy.read_magic(file) == (1, 0)
            header = npy.read_array_header_1_0 if first else npy.read_array_header_2_0
            shape, by_columns, kind = header(file)
    except (ValueError, TypeError, SyntaxError, tokenize.TokenError):
        raise source.error("the array's header is damaged or cut short") from None
    if kind.hasobject:
        raise source.error("the array holds pickled objects, which could run code: save numbers")
    count = math.prod(shape)
    if min(shape, default=0) < 0 or not 0 < count * kind.itemsize <= len(data) - file.tell():
        raise source.error(f"the array of {'x'.join(map(str, shape))} is empty or cut short")
    return np.frombuffer(data, kind, count, file.tell()).reshape(
        shape, order="F" if by_columns else "C"
    )


def read(source: Source, reading: Reading) -> Problem:
    data = source.data if source.data.startswith(NUMPY_MARK) else _only_member(source)
    rows = Items(source.path, "", [])
    problem = arrays.of_array(rows, _array(source, data), reading)
    problem.notes = rows.notes
    return problem
