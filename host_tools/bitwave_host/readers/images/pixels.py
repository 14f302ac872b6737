"""Picture files as greys, for plain pictures and for ROS maps."""

import io
import re
import warnings
from typing import TYPE_CHECKING

from ..files.decoding import decode
from ..files.source import Source, oversize

if TYPE_CHECKING:
    from PIL.Image import Image

_GAP = rb"(?:\s|#[^\n\r]*[\n\r])+"
_PLAIN = re.compile(rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*P[1-3]" + _GAP + rb"\d")
_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "BMP": rb"BM.{12}[\x0c-\x7c]\0\0\0",
    "PPM": rb"P[1-6]" + _GAP + rb"\d+" + _GAP + rb"\d+\s",
    "GIF": rb"GIF8[79]a",
    "JPEG": rb"\xff\xd8\xff",
}


def _data(source: Source) -> bytes:
    """Plain Netpbm is text, which an editor or PowerShell may have saved in any Unicode form."""
    if not _PLAIN.match(source.data[:400].replace(b"\0", b"")):
        return source.data
    return decode(source, None)[0].lstrip().encode()


def format_of(source: Source) -> str | None:
    start = _data(source)[:4096]
    return next((name for name, mark in _SIGNATURES.items() if re.match(mark, start, re.S)), None)


def _in_bytes(deep: "Image") -> "Image":
    """Greys of 16 bits; but if all are under 256, they were bytes in an array of wider numbers."""
    if max(deep.getextrema()) > 255:  # type: ignore[operator]
        deep = deep.point(lambda level: level / 257 + 0.001)
    return deep.convert("L")


def load(source: Source) -> "Image":
    """The picture in mode L, RGB or RGBA. Its size is checked before unpacking."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    kind = format_of(source)
    if not kind:
        raise source.error("not a PNG, BMP, PGM, GIF or JPEG picture")
    try:
        with warnings.catch_warnings(action="ignore"):
            image: Image.Image = Image.open(io.BytesIO(_data(source)), formats=[kind])
            if cause := oversize(*image.size):
                raise source.error(cause)
            image.load()
            if kind == "JPEG":
                ImageOps.exif_transpose(image, in_place=True)
            if image.mode.startswith("I"):
                return _in_bytes(image.convert("I"))
            opaque = "L" if image.mode in ("1", "L") else "RGB"
            mode = "RGBA" if image.has_transparency_data else opaque
            return image if image.mode == mode else image.convert(mode)
    except Image.DecompressionBombError:
        raise source.error("the picture has too many pixels: the limit is 4096x4096") from None
    except UnidentifiedImageError:
        raise source.error("the picture's header is damaged or cut short") from None
    except (OSError, SyntaxError, ValueError, EOFError, IndexError) as error:
        raise source.error(f"the picture is damaged or cut short: {error}") from None
