"""Bar charts side by side, on logarithmic axes."""

import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from PIL import Image, ImageDraw

from .canvas import END, INK, PAPER, ROUTE, SMOOTHED, START, Colour, font

_COLOURS = ((150, 157, 172), END, START, ROUTE, SMOOTHED)
_RULE = (222, 224, 229)
_LEFT, _GAP, _TOP, _BAR, _SPACE = 110, 100, 110, 11, 12


@dataclass(frozen=True)
class Panel:
    """For each row, a value of each series; a text in its place says why there is none."""

    title: str
    unit: str
    width: int
    series: Sequence[str]
    rows: Mapping[str, Sequence[float | str | None]]

    def bars(self, row: str) -> list[tuple[int, float | str]]:
        return [(index, value) for index, value in enumerate(self.rows.get(row, ())) if value]


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _draw_panel(
    draw: ImageDraw.ImageDraw,
    panel: Panel,
    left: int,
    middles: Mapping[str, float],
    bottom: int,
    colours: Sequence[Colour],
) -> None:
    found = (value for row in middles for _, value in panel.bars(row))
    values = [value for value in found if not isinstance(value, str)] or [1]
    low = math.floor(math.log10(min(values)) - 0.1)
    high = math.log10(max(values)) + 0.05

    def place(value: float) -> float:
        return left + panel.width * (math.log10(value) - low) / (high - low)

    draw.text((left, 54), panel.title, INK, font(15))
    x = float(left)
    for name, colour in zip(panel.series, colours, strict=False):
        draw.rectangle((x, 80, x + 12, 92), colour)
        draw.text((x + 18, 86), name, INK, font(12), anchor="lm")
        x += 36 + draw.textlength(name, font(12))
    for power in range(low, math.floor(high) + 1):
        x = place(10**power)
        draw.line((x, _TOP - 6, x, bottom), _RULE)
        draw.text((x, bottom + 8), f"{_figure(10**power)} {panel.unit}", INK, font(11), anchor="mt")
    for row, middle in middles.items():
        bars = panel.bars(row)
        for at, (index, value) in enumerate(bars):
            y, end = middle + (at - len(bars) / 2) * _BAR, float(left)
            if not isinstance(value, str):
                draw.rectangle((left, y, end := place(value), y + _BAR - 2), colours[index])
                value = _figure(value)
            draw.text((end + 5, y + _BAR / 2), value, INK, font(10), anchor="lm")


def bar_chart(title: str, panels: Sequence[Panel]) -> bytes:
    """A PNG in which the panels share the rows of the first."""
    middles, bottom = {}, _TOP
    for row in panels[0].rows:
        height = _BAR * max(len(panels[0].bars(row)), 1)
        middles[row] = bottom + height / 2
        bottom += height + _SPACE
    width = _LEFT + sum(panel.width + _GAP for panel in panels)
    image = Image.new("RGB", (width, bottom + 40), PAPER)
    draw = ImageDraw.Draw(image)
    draw.text((20, 16), title, INK, font(18))
    for row, middle in middles.items():
        draw.text((_LEFT - 10, middle), row, INK, font(14), anchor="rm")
    left, used = _LEFT, 0
    for panel in panels:
        _draw_panel(draw, panel, left, middles, bottom, _COLOURS[used:])
        left, used = left + panel.width + _GAP, used + len(panel.series)
    content = io.BytesIO()
    image.save(content, "PNG", optimize=True)
    return content.getvalue()
