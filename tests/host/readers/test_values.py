"""--wall, --free and --cost on each kind of grid, and what values mean without them."""

import json
import re
import shlex

import numpy as np
import pytest
from PIL import Image

from bitwave_host.errors import InputError
from bitwave_host.readers import Reading
from support.map_files import MOVINGAI, ROS, Folder, npy, picture, saved

ROWS = [[0, 1, 2, 3], [4, 5, 6, 7]]


NUMBERED = {
    "csv": "0,1,2,3\n4,5,6,7",
    "decimals": "0.0 1.0 2.0 3.0\n4.0 5.0 6.0 7.0",
    "digits": "0123\n4567",
    "json": json.dumps(ROWS),
    "npy": npy(ROWS, "f4"),
}


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def costs(files, content, **reading):
    grid = files.read(content, **reading).map
    return [cost / grid.scale for cost in grid.costs]


@pytest.mark.parametrize("kind", NUMBERED)
@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ({"wall": ["1", "2"]}, [1, 0, 0, 3, 4, 5, 6, 7]),
        ({"wall": "0,2-4"}, [0, 1, 0, 0, 0, 5, 6, 7]),
        ({"wall": "6.."}, [1, 1, 2, 3, 4, 5, 0, 0]),
        ({"free": range(1, 4)}, [0, 1, 1, 1, 0, 0, 0, 0]),
        ({"free": "0:7", "wall": 5}, [1, 1, 1, 1, 1, 0, 1, 1]),
        ({"wall": "-9-9", "free": 5}, [0, 0, 0, 0, 0, 1, 0, 0]),
        ({"free": 0, "cost": ["2=0.5", "4..5=300"]}, [1, 0, 0.5, 0, 300, 300, 0, 0]),
        ({"cost": {0: 2, 7: float("inf")}}, [2, 1, 2, 3, 4, 5, 6, 0]),
    ],
)
def test_numbers_and_ranges(files, kind, reading, expected):
    assert costs(files, NUMBERED[kind], **reading) == expected


@pytest.mark.parametrize(
    "content",
    [
        "1,inf,2,-1\nnan,0,-inf,2.5",
        "1;Inf;2;-1\nNA;0;-0,5;2,5",
        "1 ∞ 2 -3\nNaN 0 inf 2.5",
        "[[1, Infinity, 2, -1], [NaN, 0, -Infinity, 2.5]]",
        npy([[1, np.inf, 2, -1], [np.nan, 0, -np.inf, 2.5]], "f8"),
    ],
)
def test_what_is_infinite_or_negative_is_a_wall_unless_named(files, content):
    assert costs(files, content) == [1, 0, 2, 0, 0, 0, 0, 2.5]
    assert costs(files, content, cost=["inf=9", "nan=8", "na=8"])[1:5:3] == [9, 8]


def test_zero_is_free_where_nothing_else_is(files):
    assert costs(files, "0,-1,0,0\n0,inf,0,0") == [1, 0, 1, 1] * 2
    assert "-1, inf are blocked and 0 is free" in files.notes("0,-1,0,0\n0,inf,0,0")


def test_a_layer_that_tiled_exports(files):
    flipped = f"-1,17,{17 - 2**31},{3 + 2**30}\n-1,-1,3,0"
    assert costs(files, flipped, free=[-1, 3]) == [1, 0, 0, 1, 1, 1, 1, 0]
    assert costs(files, "-1,17,0,-1", wall=[0, 17]) == [1, 0, 0, 1]
    assert "give --free -1" in files.notes("-1,17,0,-1")


def test_words_and_symbols_in_a_table(files):
    words = "wall,grass,sand,wall\ngrass,water,grass,Grass"
    assert costs(files, words, free="grass", cost="sand=2") == [0, 1, 2, 0, 1, 0, 1, 1]
    assert costs(files, words, wall="wall,water") == [0, 1, 1, 0, 1, 0, 1, 1]
    for separator in ", ":
        assert costs(files, "#,2,3,4\n5,#,6,7".replace(",", separator), wall="#")[:5] == [
            0,
            2,
            3,
            4,
            5,
        ]
    assert "line 1: a cell's value '#' is not a number" in files.refusal("#,2,3,4\n5,1,6,7")
    assert "'1x' is not a number" in files.refusal("1,2,3,4\n5,1x,6,7", wall=1)
    assert "'(1)' is not a number" in files.refusal("1,2,3,4\n5,(1),6,7", free=1)
    assert costs(files, "1,1,1,1\n1,,,1", wall=1)[4:] == [0, 1, 1, 0]
    assert costs(files, ",1,,\n,,,\n,,1,", wall=1) == [1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1]
    assert costs(files, "True,False\nFalse,False", wall="True") == [0, 1, 1, 1]


@pytest.mark.parametrize("content", ["S,1,0,E\n0,0,0,1", "S10E\n0001", '[["S",1,0,"E"],[0,0,0,1]]'])
def test_marks_among_numbers(files, content):
    assert files.cost(content, wall=1) == 5


def test_characters(files):
    content = "S~T.\n.#wG"
    assert "'~' is not one of" in files.refusal(content)
    assert costs(files, content, wall="T") == [1, 1, 0, 1, 1, 0, 1, 1]
    assert costs(files, content, free=".~") == [1, 1, 0, 1, 1, 0, 0, 1]
    assert costs(files, content, cost=["~=2.5", "#=9", "a-z=200"], wall="T")[1:7] == [
        2.5,
        0,
        1,
        1,
        9,
        200,
    ]
    assert files.cost("WWWWW\nWS..W\nWWW.W\nWG..W\nWWWWW", wall="W") == 6
    assert files.cost("SFFF\nFHFH\nFFFH\nHFFG", wall="H") == 6
    assert files.cost("@@@@@\n@S @\n@@ G", wall="@") == 3
    assert costs(files, "XOX\nXXO", wall="O") == [1, 0, 1, 1, 1, 0]
    assert files.read("GGS\nG.G", cost="G=3").goals == []


@pytest.mark.parametrize(
    ("content", "values"),
    [
        ("S.{}.\n.#..\n...G", "o~'=-3:"),
        ("type octile\nheight 2\nwidth 4\nmap\n..{}.\n.@..\n", "m?"),
        ("1,1,{},1\n1,inf,1,1\n", ["x", "~", "tall grass"]),
    ],
)
def test_the_advice_on_an_unknown_value_changes_no_other(files, content, values):
    for value in values:
        advice = re.search(
            "(--wall .+) blocks it, and (--cost .+) makes", files.refusal(content.format(value))
        )
        for price, (option, word) in enumerate(map(shlex.split, advice.groups())):
            found = costs(files, content.format(value), **{option[2:]: word})
            assert found[:8] == [1, 1, price, 1, 1, 0, 1, 1], (value, option)


@pytest.mark.parametrize("content", ["S.o.\n.#.G", MOVINGAI.replace("T", "o"), "1,1,o,1\n1,0,1,1"])
def test_free_that_blocks_the_usual_floor_says_what_to_give_instead(files, content):
    assert "--cost VALUE=1 frees just one" in files.notes(content, free="o")
    assert "--cost VALUE=1" not in files.notes(content, free=["o", ".", "1"])


def test_a_table_with_ones_says_how_to_make_them_the_walls(files):
    assert "give --wall 1" in files.notes("0,1,0,3\n0,0,0,1")


def test_moving_ai(files):
    assert files.cost(MOVINGAI, "0,0", "2,0", cost="S=10") == 15
    assert files.cost(MOVINGAI, "0,0", "2,0", free=".T") == 4
    assert files.cost(MOVINGAI, "0,0", "2,0", wall="S") is None
    assert files.cost("type octile\nheight 1\nwidth 3\nmap\n.W.", "0,0", "2,0", cost="W=4") == 5


def test_greys_and_colours(files):
    greys = saved(Image.frombytes("L", (4, 1), bytes([0, 60, 200, 255])))
    assert costs(files, greys, wall=200) == [0, 0, 0, 1]
    assert costs(files, greys, free="50-220") == [0, 1, 1, 0]
    assert costs(files, greys, cost="60=5") == [0, 5, 1, 1]
    assert costs(files, picture(["#..#"]), wall="white") == [1, 0, 0, 1]
    assert costs(files, picture(["#gggrr."]), wall="#00ff00", cost="red=3") == [0, 0, 0, 0, 3, 3, 1]
    assert costs(files, ROS, cost="205=2.5")[4:7] == [1, 2.5, 1]
    with pytest.raises(InputError, match="--wall 'mud': a picture's values are greys"):
        files.read(greys, wall="mud")


def test_very_many_values_are_rounded(files):
    heights = np.random.default_rng(1).uniform(1, 5, (300, 300))
    found = np.reshape(costs(files, npy(heights, "f8"), wall="4.5.."), heights.shape)
    assert np.allclose(found, heights * (heights < 4.5), atol=5e-5, rtol=0)


@pytest.mark.parametrize(
    ("reading", "message"),
    [
        ({"cost": "5"}, "--cost takes VALUE=COST"),
        ({"cost": "5=cheap"}, "--cost takes VALUE=COST"),
        ({"cost": "5=0"}, "a cell costs more than 0"),
        ({"wall": 1, "free": "1.0"}, "--free 1.0 and --wall 1 say two things"),
        ({"wall": list(range(300))}, "at most 250 values"),
        ({"threshold": 300}, "a grey from 0 to 255"),
    ],
)
def test_a_bad_option_names_its_cause(reading, message):
    with pytest.raises(InputError, match=message):
        Reading(**reading)
