"""Bytes to characters, however an editor saved them."""

import codecs
import re

from ...errors import InputError
from .source import NotAMap, Source

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_FOREIGN = {
    b"PK\x03\x04": "a workbook or a zip archive: save the sheet as CSV, or unpack the archive",
    b"\xd0\xcf\x11\xe0": "an Office file: save the sheet as CSV",
    b"\x1f\x8b": "compressed twice: unpack it first",
    b"II*\0": "a TIFF picture: save it as PNG",
    b"MM\0*": "a TIFF picture: save it as PNG",
    b"RIFF": "a WebP picture, or a sound or a film: save a picture as PNG",
    b"%PDF-": "a PDF: save its picture as PNG",
    b"%%MatrixMarket": "in Matrix Market format: remove its header to read it as an edge list",
}
# What "surrogateescape" makes of each byte that is not UTF-8, to that byte in cp1252.
_WESTERN = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


def _evident(data: bytes) -> str | None:
    """The encoding that a byte-order mark or the zero bytes of UTF-16 give away."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for low, high, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        if high.count(0) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return None


def _declared(data: bytes) -> str | None:
    match = re.match(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,30})""", data)
    return match[1].decode() if match and not match[1].lower().startswith(b"utf") else None


def _strictly(source: Source, encoding: str) -> str:
    try:
        return source.data.decode(encoding)
    except UnicodeDecodeError as error:
        line = source.data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"{source.path}, line {line}: this is not {encoding} text ({error.reason})"
        ) from None
    except (LookupError, ValueError):
        raise source.error(f"{encoding!r} is not a known text encoding") from None


def decode(source: Source, encoding: str | None) -> tuple[str, bool]:
    """The text, with \\n for every line end, and whether its code page had to be guessed."""
    for mark, what in _FOREIGN.items():
        if source.data.startswith(mark):
            raise NotAMap(f"{source.path}: the file is {what}")
    if source.data[257:262] == b"ustar":
        raise NotAMap(f"{source.path}: the file is a tar archive: unpack it first")
    guessed = False
    if known := _evident(source.data) or encoding or _declared(source.data):
        content = _strictly(source, known)
    else:
        try:
            content = source.data.decode()
        except UnicodeDecodeError:
            content, guessed = source.data.decode("utf-8", "surrogateescape"), True
    if len(re.findall(r"[\0-\x08\x0e-\x19]", content[:2000])) > 2 + len(content[:2000]) // 50:
        raise NotAMap(f"{source.path}: binary data, in no format that bitwave reads")
    if guessed:
        content = content.translate(_WESTERN)
    for old, new in (("\r\n", "\n"), ("\r", "\n"), ("\ufeff", ""), ("\xa0", " ")):
        if old[0] in content:  # far quicker than a search for two characters
            content = content.replace(old, new)
    return content.rstrip("\x1a"), guessed  # DOS ends a file with Ctrl-Z
