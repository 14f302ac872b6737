"""The public maps open, and give the figures that their README states."""

import pytest

from bitwave_host.readers import NotAMap, read
from bitwave_host.readers.scenarios import is_scenario_file, read_scenarios
from support import CORPUS, needs_corpus
from support.map_files import cost_of

pytestmark = needs_corpus


def test_every_map_opens():
    others = []
    for path in sorted(each for each in CORPUS.rglob("*") if each.is_file()):
        try:
            assert read_scenarios(path) if is_scenario_file(path) else read(path).map.vertices
        except NotAMap:
            others.append(path.name)
    assert others == ["README.md", "optima.csv"]


@pytest.mark.parametrize(
    "names",
    [
        "classic/apec2002-2002.txt classic/japan2018.txt mms-num/example1.num maze/16MM2018CX.maze",
        "classic/apec2016.txt maz/APEC2016.MAZ",
        "classic/japan2017ef.txt maz/japan2017ef.maz",
        "classic/minos03f.txt maz/minos03f.maz mms-num/minos03final.maz",
        "halfsize/japan2011hef.txt maze/32MM2011HX.maze",
    ],
)
def test_identical_walls_give_identical_mazes(names):
    first, *others = (read(CORPUS / "micromouse" / name).map for name in names.split())
    assert all(other == first for other in others)


@pytest.mark.parametrize(
    ("name", "start", "goal", "cost"),
    [
        ("images/normal.png", None, None, 308),
        ("images/braid200.png", None, None, 596),
        ("images/maze.bmp", None, None, 1266),
        ("ros/turtlebot3/map.yaml", "237,147", "164,221", 147),
        ("ros/depot/depot.yaml", "603,297", "601,7", 1512),
        ("ros/small-warehouse/map.yaml", "274,419", "2,11", 680),
        ("dimacs/rome99.gr", None, None, 30305),
        ("dimacs/minimo.gr", None, None, 22),
        ("dimacs/k3_3.d", None, None, 11365),
    ],
)
def test_stated_costs(name, start, goal, cost):
    assert cost_of(read(CORPUS / name), start, goal) == cost
