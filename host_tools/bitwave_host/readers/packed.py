"""Files that `bitwave pack` wrote."""

from ..maps import Problem
from ..maps.packed_file import MAGIC, from_bytes
from .files.source import Source
from .options import Reading

OPTIONS = ()


def recognises(source: Source) -> bool:
    return source.data.startswith(MAGIC) and b"\0" in source.data[:8]


def read(source: Source, reading: Reading) -> Problem:
    try:
        return from_bytes(source.data)
    except ValueError as error:
        raise source.error(str(error)) from None
