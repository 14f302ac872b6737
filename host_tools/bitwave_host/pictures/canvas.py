"""The colours, the font, and drawing at a scene's vertices."""

from functools import cache
from itertools import product

from PIL import Image, ImageDraw, ImageFont

from ..maps import GridMap, Map
from .layout import Place
from .scenes import Scene

Colour = tuple[int, int, int]

PAPER, INK = (250, 250, 247), (38, 45, 61)
ROUTE, START, END, FRONT = (226, 74, 32), (0, 158, 115), (0, 98, 190), (255, 196, 40)
SMOOTHED = (112, 48, 160)


@cache
def font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in ("DejaVuSans.ttf", "Arial Unicode.ttf", "arial.ttf"):  # more scripts than Pillow's
        try:
            return ImageFont.truetype(name, size)
        except OSError:
            continue
    return ImageFont.load_default(size)


class Canvas:
    """A big unit is drawn at the middle of its square."""

    def __init__(self, image: Image.Image, scene: Scene, map_: Map, size: int) -> None:
        self.draw = ImageDraw.Draw(image)
        self._scene, self._shift = scene, (size - 1) / 2 * scene.cell
        wrap = map_.wrap if isinstance(map_, GridMap) else ""
        self._rounds = [side * (axis in wrap) for axis, side in zip("xy", image.size, strict=True)]

    def spot(self, vertex: int) -> Place:
        parts = (int(part + self._shift) for part in self._scene.centre(vertex))
        x, y = (at % side if side else at for at, side in zip(parts, self._rounds, strict=True))
        return x, y

    def disc(self, vertex: int, radius: float, colour: Colour) -> None:
        x, y = self.spot(vertex)
        self.draw.ellipse([x - radius, y - radius, x + radius, y + radius], colour)

    def mark(self, vertex: int, radius: float, colour: Colour, rim: float = 0) -> None:
        """A disc that is larger than its cell moves in from the edge, to be seen whole."""
        parts = zip(self.spot(vertex), self._scene.image.size, strict=True)
        x, y = (min(max(at, radius), side - radius) for at, side in parts)
        radius += rim
        self.draw.ellipse([x - radius, y - radius, x + radius, y + radius], colour)

    def line(self, tail: int, head: int, colour: Colour, pen: int, may_wrap: bool = True) -> None:
        """A step that wraps leaves by one edge and comes in at the other."""
        (x0, y0), (x1, y1) = self.spot(tail), self.spot(head)
        dx, dy = (
            round(gap / side) * side if side and may_wrap else 0
            for gap, side in zip((x1 - x0, y1 - y0), self._rounds, strict=True)
        )
        self.draw.line([x0, y0, x1 - dx, y1 - dy], colour, pen)
        if dx or dy:
            self.draw.line([x0 + dx, y0 + dy, x1, y1], colour, pen)
        if pen > 2:
            self.disc(tail, pen // 2, colour)
            self.disc(head, pen // 2, colour)

    def seams(self, colour: Colour) -> None:
        """Dash the edges that are joined to those opposite."""
        dash, pen = max(self._scene.image.size) // 64 + 1, 2 * self._scene.fine
        for order, far in zip((1, -1), self._rounds, strict=True):
            for at in range(0, self._scene.image.size[::order][1], 2 * dash) if far else ():
                for edge in (0, far - pen):
                    corners = (edge, at)[::order], (edge + pen, at + dash)[::order]
                    self.draw.rectangle([*corners[0], *corners[1]], colour)

    def square(self, vertex: int, side: float, colour: Colour, pen: int) -> None:
        (x, y), half = self.spot(vertex), side / 2
        across, down = ({0, each, -each} for each in self._rounds)
        for dx, dy in product(across, down):
            box = [x + dx - half, y + dy - half, x + dx + half - 1, y + dy + half - 1]
            self.draw.rectangle(box, outline=colour, width=pen)
