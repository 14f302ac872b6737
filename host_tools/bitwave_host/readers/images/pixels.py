"""Picture files as greys, for plain pictures and for ROS maps."""

import io
import re
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..files.source import Source, oversize

if TYPE_CHECKING:
    from PIL.Image import Image

_GAP = rb"(?:\s|#[^\n\r]*[\n\r])+"
_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "BMP": rb"BM.{12}[\x0c-\x7c]\0\0\0",
    "PPM": rb"P[1-6]" + _GAP + rb"\d+" + _GAP + rb"\d+\s",
    "GIF": rb"GIF8[79]a",
    "JPEG": rb"\xff\xd8\xff",
}
_DEEPEST = 0xFFFF


def format_of(source: Source) -> str | None:
    start = source.data[:4096]
    return next((name for name, mark in _SIGNATURES.items() if re.match(mark, start, re.S)), None)


def load(source: Source) -> "Image":
    """The picture in mode L, I (16 bits), RGB or RGBA. Its size is checked before unpacking."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    kind = format_of(source)
    if not kind:
        raise source.error("not a PNG, BMP, PGM, GIF or JPEG picture")
    try:
        with warnings.catch_warnings(action="ignore"):
            image: Image.Image = Image.open(io.BytesIO(source.data), formats=[kind])
            if cause := oversize(*image.size):
                raise source.error(cause)
            image.load()
            if kind == "JPEG":
                ImageOps.exif_transpose(image, in_place=True)
            if image.mode.startswith("I"):
                return image.convert("I")
            if image.has_transparency_data:
                return image.convert("RGBA")
            return image.convert("L" if image.mode in ("1", "L") else "RGB")
    except Image.DecompressionBombError:
        raise source.error("the picture has too many pixels: the limit is 4096x4096") from None
    except UnidentifiedImageError:
        raise source.error("the picture's header is damaged or cut short") from None
    except (OSError, SyntaxError, ValueError, EOFError, IndexError) as error:
        raise source.error(f"the picture is damaged or cut short: {error}") from None


def classified(image: "Image", kind_of: Callable[[float], int]) -> "Image":
    """A byte for each pixel, by the mean of its colours on a scale of 0 to 255."""
    from PIL import ImageMath

    if image.mode == "L":
        return image.point([kind_of(grey) for grey in range(256)])
    white = _DEEPEST
    if image.mode != "I":
        white = 3 * 255
        bands = dict(zip("rgb", image.split(), strict=False))
        image = ImageMath.lambda_eval(lambda band: band["r"] + band["g"] + band["b"], **bands)
    table = [kind_of(total * 255 / white) for total in range(white + 1)]
    return image.point(table + [0] * (_DEEPEST - white), "L")
