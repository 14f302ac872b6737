import base64
import gzip
import json
import re
import struct
import zlib

import pytest

from support.map_files import TMX, Folder, cost_of

WALLS = [0, 2, 0, 0, 0, 0, 2, 0, 2, 0, 0, 2, 0, 2, 0, 0, 0, 0, 2, 0]
FREE = [not tile for tile in WALLS]
FLIPPED = [tile and tile | at << 28 for at, tile in enumerate(WALLS[:16])] + WALLS[16:]
PACKED = struct.pack("<20I", *FLIPPED)
COLLIDES = [{"name": "collides", "type": "bool", "value": True}]


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def layer(name, tiles, **more):
    return {"type": "tilelayer", "name": name, "width": 5, "height": 4, "data": tiles} | more


def objects(name, *shapes):
    return {"type": "objectgroup", "name": name, "objects": shapes}


def tmj(*layers, tile=None, **more):
    tileset = {"firstgid": 1, "tiles": [{"id": 1} | (tile or {})]}
    sizes = {"width": 5, "height": 4, "tilewidth": 8, "tileheight": 8}
    return json.dumps(sizes | {"tilesets": [tileset], "layers": layers} | more)


def tmx(data):
    return TMX[: TMX.rindex("<data")] + data + "</layer></map>"


def free(files, content, **reading):
    return [cost > 0 for cost in files.read(content, **reading).map.costs]


FLOOR, THINGS = layer("Floor", [1] * 20), layer("Things", FLIPPED)


@pytest.mark.parametrize(
    ("compression", "packer"), [("", bytes), ("zlib", zlib.compress), ("gzip", gzip.compress)]
)
def test_base64_with_flips(files, compression, packer):
    data = base64.b64encode(packer(PACKED)).decode()
    element = f'<data encoding="base64" compression="{compression}">\n  {data}\n</data>'
    assert free(files, tmx(element)) == FREE
    packed = layer("Things", data, encoding="base64", compression=compression)
    assert free(files, tmj(FLOOR, packed), layer="Things") == FREE


def test_csv_and_one_element_for_each_tile(files):
    assert free(files, tmx(f'<data encoding="csv">{str(FLIPPED)[1:-1]}</data>')) == FREE
    tiles = "".join(f'<tile gid="{tile}"/>\n' if tile else "<tile/>" for tile in FLIPPED)
    assert free(files, tmx(f"<data>{tiles}</data>")) == FREE


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (tmj(FLOOR, THINGS, tile={"properties": COLLIDES}), "the property 'collides'"),
        (tmj(THINGS, FLOOR, tile={"properties": [{"name": "Solid", "value": "true"}]}), "'solid'"),
        (tmj(THINGS, tile={"properties": [{"name": "walkable", "value": False}]}), "'walkable'"),
        (tmj(FLOOR, THINGS, tile={"type": "Wall"}), "the class 'wall'"),
        (tmj(FLOOR, THINGS, tile={"id": 0, "properties": {"walkable": True}}), "no 'walkable'"),
        (tmj(FLOOR, THINGS, tile={"objectgroup": {"objects": [{}]}}), "a collision shape"),
        (tmj(THINGS, tilesets=[{"tileproperties": {"1": {"collides": True}}}]), "'collides'"),
        (tmj(FLOOR, THINGS | {"properties": COLLIDES}), "the property 'collides'"),
        (tmj(FLOOR, layer("Collision", WALLS, visible=False)), "the layer 'Collision'"),
        (tmj(FLOOR, {"type": "group", "name": "Walls", "layers": [THINGS]}), "the layer 'Things'"),
    ],
    ids=lambda value: value[:24],
)
def test_how_walls_are_marked_is_found_and_said(files, content, note):
    assert free(files, content) == FREE
    assert note in files.notes(content) and "--layer" in files.notes(content)


def test_options_say_what_the_tiles_are(files):
    content = tmj(FLOOR, THINGS, tile={"class": "Rock"})
    for reading in ({"layer": "things"}, {"wall": 2}, {"wall": "rock"}, {"free": 1}):
        assert free(files, content, **reading) == FREE
    assert free(files, content, layer="Things", free=0) == FREE
    assert not any(free(files, content, layer=["Things", "Floor"]))
    assert files.cost(content, "0,0", "4,3", layer="Things", cost="1=2") == 26
    assert files.cost(content, "0,0", "4,3", cost="rock=1.5") == 7.5
    assert files.cost(TMX, "0,0", "4,3", cost="1=2") == 26
    assert files.cost(TMX, "0,0", "4,3", cost="2=1.5") == 7.5
    priced = tmj(FLOOR, THINGS, tile={"properties": [{"name": "cost", "value": 3}]})
    assert files.cost(priced, "0,0", "4,3") == 9


@pytest.mark.parametrize(
    "tileset",
    [
        '<tileset><tile id="1"><properties><property name="collides" value="true"/>'
        "</properties></tile></tileset>",
        json.dumps({"tiles": [{"id": 1, "properties": COLLIDES}]}),
    ],
)
def test_tilesets_in_other_files(files, tmp_path, tileset):
    tilesets = [
        {"firstgid": 1},
        {"firstgid": 8, "source": "art/set"},
        {"firstgid": 50, "source": "x"},
    ]
    content = tmj(FLOOR, layer("Things", [tile and 9 for tile in WALLS]), tilesets=tilesets)
    assert "the tileset 'art/set' is not found" in files.refusal(content)
    assert free(files, content, layer="Things") == free(files, content, wall=9) == FREE
    (tmp_path / "art").mkdir()
    (tmp_path / "art/set").write_text(tileset)
    assert free(files, content) == FREE
    assert tmp_path / "art/set" in files.read(content).sources


def chunked(name, tiles, left, top):
    """In chunks of 4x4, as an infinite map has them of 16x16."""
    cells = {(left + at % 5, top + at // 5): tile for at, tile in enumerate(tiles)}
    chunks = [
        {"x": x, "y": y, "width": 4, "height": 4}
        | {"data": [cells.get((x + at % 4, y + at // 4), 0) for at in range(16)]}
        for x, y in sorted({(x // 4 * 4, y // 4 * 4) for x, y in cells})
    ]
    return {"type": "tilelayer", "name": name, "chunks": chunks}


@pytest.mark.parametrize(("left", "top"), [(0, 0), (-3, -2), (1001, -77)])
def test_an_infinite_map_keeps_tiled_s_coordinates(files, left, top):
    layers = chunked("Floor", [1] * 20, left, top), chunked("Walls", WALLS, left, top)
    problem = files.read(tmj(*layers, infinite=True))
    assert cost_of(problem, f"{left},{top}", f"{left + 4},{top + 3}") == 13
    assert problem.map.point(19) == [left + 4, top + 3]


def test_an_infinite_map_in_xml_and_without_a_floor(files):
    chunk = f'<chunk x="-5" y="0" width="5" height="4">{str(WALLS)[1:-1]}</chunk>'
    content = f"""<map infinite="1" width="30" height="20"><layer name="Walls">
        <data encoding="csv">\n{chunk}\n</data></layer></map>"""
    assert files.cost(content, "-5,0", "-1,3") == 13


@pytest.mark.parametrize(
    "second",
    [
        {"x": 24, "y": 8, "width": 8, "height": 24},
        {"x": 25, "y": 8, "width": 1, "height": 24},
        {"x": 32, "y": 8, "width": 24, "height": 8, "rotation": 90},
        {"x": 24, "y": 32, "width": 8, "height": 24, "gid": 2},
        {"x": 24, "y": 8, "width": 8, "height": 24, "ellipse": True},
        {"x": 28, "y": 9, "polyline": [{"x": 0, "y": 0}, {"x": 0, "y": 22}]},
        {"x": 22, "y": 8, "polygon": [{"x": 0, "y": 0}, {"x": 12, "y": 0}, {"x": 6, "y": 24}]},
    ],
)
def test_walls_that_are_objects(files, second):
    first = {"x": 7.5, "y": 0, "width": 9, "height": 25}
    assert free(files, tmj(FLOOR, objects("Collisions", first, second))) == FREE


def test_objects_mark_the_ends(files):
    marks = objects(
        "Marks", {"name": "Spawn Point", "x": 3, "y": 4}, {"type": "exit", "x": 36, "y": 30}
    )
    content = tmj(FLOOR, layer("Walls", WALLS), marks)
    assert files.cost(content) == 13 and "the object 'Spawn Point'" in files.notes(content)


@pytest.mark.parametrize(
    ("axis", "index", "layout", "cost"),
    [
        ("y", "odd", "odd-r", 6),
        ("y", "even", "even-r", 5),
        ("x", "odd", "odd-q", 5),
        ("x", "even", "even-q", 5),
    ],
)
def test_hexagons(files, axis, index, layout, cost):
    shape = {"orientation": "hexagonal", "staggeraxis": axis, "staggerindex": index}
    content = tmj(FLOOR, layer("Walls", [0] * 20), **shape)
    assert files.read(content).map.layout == layout
    assert files.cost(content, "0,0", "4,3") == cost
    # Drawn one line further on in an infinite map, the other lines are the shifted ones.
    layers = chunked("Floor", [1] * 20, -1, -1), chunked("Walls", [0] * 20, -1, -1)
    other = {"odd": "even", "even": "odd"}[index]
    assert files.read(tmj(*layers, infinite=True, **shape)).map.layout == f"{other}-{layout[-1]}"


def test_a_mark_on_hexagons_is_in_the_one_under_it(files):
    shape = {"orientation": "hexagonal", "staggeraxis": "y", "staggerindex": "odd"}
    marks = objects("Marks", {"name": "start", "x": 10, "y": 22})  # rows are 6 apart
    problem = files.read(tmj(layer("Walls", [0] * 20), marks, hexsidelength=4, **shape))
    assert problem.map.xy(problem.start) == (0, 3)


BOMB = base64.b64encode(zlib.compress(bytes(1 << 22))).decode()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tmj(FLOOR, THINGS), "no tile has a property such as 'collides' .*'Floor', 'Things'"),
        (tmj(FLOOR, orientation="staggered"), "the map is 'staggered'"),
        (tmj(layer("Walls", WALLS[1:])), "the layer 'Walls' should have 20 tiles here, and has 19"),
        (tmj(layer("Walls", BOMB, encoding="base64", compression="zlib")), "and has more"),
        (tmj(layer("Walls", "", compression="zstd")), "stored as 'zstd'"),
        (tmj(layer("Walls", WALLS, width=10**9)), "cells are too many"),
        (tmj(layer("Walls", WALLS), height=10**9), "cells are too many"),
        (
            tmj(chunked("Walls", WALLS, 0, 0), chunked("B", WALLS, 10**5, 10**5), infinite=True),
            "too many",
        ),
        (tmj(layer("Walls", WALLS), width="wide"), "width must be a number, and is 'wide'"),
        (
            tmx('<data encoding="csv">1,x</data>'),
            "line 9: the tiles of the layer 'Things' are damaged",
        ),
        (TMX.replace("?>", '?><!DOCTYPE g [<!ENTITY a "aa">]>'), "line 1: XML entities"),
    ],
    ids=lambda value: value[:24],
)
def test_a_broken_map_is_refused(files, content, message):
    assert re.search(message, files.refusal(content))


def test_a_layer_that_is_not_there(files):
    assert "the map has 'Floor', 'Things'" in files.refusal(TMX, layer="Walls")
