"""A small file of each format, and what the readers' tests do with such files."""

import io
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from bitwave_host.errors import InputError
from bitwave_host.jobs.query import Ends, resolve_goals, resolve_start
from bitwave_host.readers import Reading, read
from bitwave_host.reference.routes import least_cost

CASES = Path(__file__).parents[1] / "host/readers/cases"

MAZE = """\
o---o---o---o
|     G |   |
o   o---o   o
| S         |
o---o---o---o
"""
NUM = "0 0 0 0 1 1\n0 1 1 0 0 1\n1 0 1 0 1 0\n1 1 1 1 1 0\n2 0 0 1 1 0\n2 1 1 1 0 1\n"
MOVINGAI = "type octile\nheight 3\nwidth 4\nmap\n.@..\n.T.G\n..S.\n"
DIMACS = "c roads\np sp 3 3\na 1 2 1.5\nc more\na 2 3 2\na 3 1 7\n"
STEINLIB = """\
33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "three"
END
SECTION Graph
Nodes 3
Edges 2
E 1 2 1.5
E 2 3 2
END
SECTION Terminals
Terminals 2
T 1
T 3
END
EOF
"""
GRAPHML = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
<graph edgedefault="undirected">
<node id="1"/><node id="2"/><node id="3"/>
<edge source="1" target="2"><data key="d0">1.5</data></edge>
<edge source="2" target="3" directed="true"/>
</graph>
</graphml>
"""
ROS = """\
image: map.pgm
resolution: 0.5
origin: [-1.0, 2.0, 0.0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
"""
TMX = """\
<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" width="5" height="4" tilewidth="8" tileheight="8">
 <tileset firstgid="1" name="tiles">
  <tile id="1"><properties><property name="collides" type="bool" value="true"/></properties></tile>
 </tileset>
 <layer name="Floor" width="5" height="4">
  <data encoding="csv">1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1</data>
 </layer>
 <layer name="Things" width="5" height="4"><data encoding="csv">
0,2,0,0,0,
0,2,0,2,0,
0,2,0,2,0,
0,0,0,2,0
</data></layer>
</map>
"""
PGM = b"P5\n# a room\n4 3\n255\n" + bytes([254, 0, 254, 254, 254, 205, *[254] * 6])

# Each with a start, a goal, and the cost between them.
TEXTS = {
    "maze": (MAZE, "0,0", "2,1", 3),
    "num": (NUM, "0,0", "2,1", 3),
    "movingai": (MOVINGAI, "0,0", "2,0", 6),
    "grid": ("S#G\n.#.\n...\n", "0,0", "2,0", 6),
    "spaced grid": ("S#G \n #  \n   #\n", "0,0", "3,0", 7),
    "dimacs": (DIMACS, "1", "3", 3.5),
    "steinlib": (STEINLIB, "1", "3", 3.5),
    "pace": (STEINLIB[STEINLIB.index("SECTION Graph") :], "1", "3", 3.5),
    "edges": ("Zürich Bern 1.5\nBern Genève 2\nZürich Genève 9\n", "Zürich", "Genève", 3.5),
    "numbered edges": ("1 2 1.5\n2 3 2\n1 3 9\n", "1", "3", 3.5),
    "csv": ("from,to,weight\nLe Mans,Caen,1.5\nCaen,Orléans,2\n", "Le Mans", "Orléans", 3.5),
    "bare csv": ("Le Mans,Caen,1.5\nCaen,Orléans,2\n", "Le Mans", "Orléans", 3.5),
    "matrix": ("1,0,1,1\n1.5,0,2,1\n1,1,1,1\n", "0,0", "2,0", 7.5),
    "json": ("[[1, 0, 1],\n [1.5, 0, 2],\n [1, 1, 1]]\n", "0,0", "2,0", 7.5),
    "graphml": (GRAPHML, "1", "3", 3.5),
    "tmx": (TMX, "0,0", "4,3", 13),
    "pacman": ("%%%%%\n%P%.%\n%   %\n%%%%%\n", "1,1", "3,1", 4),
    "stars": ("*****\n*A*B*\n*   *\n*****\n", "1,1", "3,1", 4),
    "adjacency": (
        ",Caen,Le Mans,Orléans\nCaen,0,1.5,9\nLe Mans,1.5,0,2\nOrléans,9,2,0\n",
        "Caen",
        "Orléans",
        3.5,
    ),
    "units": ("from,to,time,oneway\nb,a,1.5 min,-1\nb,c,2 min,no\n", "a", "c", 3.5),
    "ros": (ROS, "0,0", "2,0", 6),
}


def picture(rows, kind="PNG", mode="RGB"):
    """The bytes of a picture drawn in characters."""
    inks = {"#": "black", ".": "white", "g": "lime", "r": "red"}
    image = Image.new("RGB", (len(rows[0]), len(rows)))
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            image.paste(inks[cell], (x, y, x + 1, y + 1))
    return saved(image.convert(mode), kind)


def saved(image, kind="PNG"):
    content = io.BytesIO()
    image.save(content, kind)
    return content.getvalue()


def npy(rows, kind):
    content = io.BytesIO()
    np.save(content, np.array(rows, kind))
    return content.getvalue()


class Folder:
    """Writes content to a file without an extension, beside the picture that ROS names."""

    def __init__(self, folder):
        self.path = folder / "input"
        (folder / "map.pgm").write_bytes(PGM)

    def write(self, content):
        self.path.unlink(missing_ok=True)  # ext4 flushes a file that is written over
        self.path.write_bytes(content.encode() if isinstance(content, str) else content)
        return self.path

    def read(self, content, **reading):
        return read(self.write(content), Reading(**reading))

    def cost(self, content, start=None, goal=None, **reading):
        return cost_of(self.read(content, **reading), start, goal)

    def notes(self, content, **reading):
        return " | ".join(self.read(content, **reading).notes)

    def refusal(self, content, **reading):
        """The error's message, after the file's name."""
        with pytest.raises(InputError) as caught:
            self.read(content, **reading)
        assert str(caught.value).startswith(str(self.path))
        return str(caught.value).removeprefix(str(self.path)).lstrip(",: ")


def cost_of(problem, start=None, goal=None):
    ends = Ends(start, (goal,) if goal else ())
    first, goals = resolve_start(problem, ends), resolve_goals(problem, ends)
    cost = least_cost(problem.map, first, goals)
    return None if cost is None else problem.map.in_file_units(cost)
