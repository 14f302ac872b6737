"""A bar chart of sizes, on a logarithmic axis."""

import io
import math
from collections.abc import Mapping, Sequence

from PIL import Image, ImageDraw

from .painting import END, INK, PAPER, ROUTE, START, font

_COLOURS = ((150, 157, 172), END, START, ROUTE)
_WIDTH, _LEFT, _RIGHT, _TOP, _BAR = 960, 110, 90, 84, 11


def bar_chart(title: str, series: Sequence[str], rows: Mapping[str, Sequence[int | None]]) -> bytes:
    """A PNG with a group of bars for each row, one for each series that has a value."""
    values = [value for row in rows.values() for value in row if value]
    low = math.floor(math.log10(min(values)) - 0.1)
    high = math.log10(max(values)) + 0.05
    heights = [_BAR * max(sum(map(bool, row)), 1) + 12 for row in rows.values()]
    bottom = _TOP + sum(heights)
    image = Image.new("RGB", (_WIDTH, bottom + 40), PAPER)
    draw = ImageDraw.Draw(image)

    def place(value: float) -> float:
        return _LEFT + (_WIDTH - _LEFT - _RIGHT) * (math.log10(value) - low) / (high - low)

    draw.text((20, 16), title, INK, font(18))
    x = 20.0
    for name, colour in zip(series, _COLOURS, strict=False):
        draw.rectangle((x, 52, x + 12, 64), colour)
        draw.text((x + 18, 58), name, INK, font(13), anchor="lm")
        x += 44 + draw.textlength(name, font(13))
    for power in range(low, math.floor(high) + 1):
        x = place(10**power)
        draw.line((x, _TOP - 6, x, bottom), (222, 224, 229))
        draw.text((x, bottom + 8), f"{10**power:,.0f} B", INK, font(12), anchor="mt")
    top = _TOP
    for (name, row), height in zip(rows.items(), heights, strict=True):
        draw.text((_LEFT - 10, top + (height - 12) / 2), name, INK, font(14), anchor="rm")
        bars = [(value, colour) for value, colour in zip(row, _COLOURS, strict=False) if value]
        for index, (value, colour) in enumerate(bars):
            y = top + index * _BAR
            draw.rectangle((_LEFT, y, place(value), y + _BAR - 2), colour)
            draw.text((place(value) + 5, y + _BAR / 2), f"{value:,}", INK, font(10), anchor="lm")
        top += height
    content = io.BytesIO()
    image.save(content, "PNG", optimize=True)
    return content.getvalue()
