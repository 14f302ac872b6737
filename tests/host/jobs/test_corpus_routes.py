"""Public maps with known answers."""

import pytest

from support import CORPUS, command, needs_corpus

pytestmark = needs_corpus
MOVING_AI = CORPUS / "movingai"


@pytest.mark.parametrize("algorithm", ["auto", "a4"])
def test_every_text_maze(algorithm):
    folders = [CORPUS / "micromouse" / name for name in ("classic", "halfsize", "training")]
    report = command("verify", *folders, "--algorithm", algorithm, "--json").json
    mazes = sum(len(list(folder.iterdir())) for folder in folders)
    assert (report["passed"], report["failed"], report["kernel"]) == (mazes, 0, "viper")


def test_every_scenario():
    files = sorted(MOVING_AI.glob("*.scen"))
    report = command("verify", *files, "--json").json
    lines = sum(len(file.read_text().split()) // 9 for file in files)
    assert (report["passed"], report["failed"]) == (lines, 0)


def test_a4_on_a_512_maze_in_192k():
    options = ["--from", "497,89", "--to", "467,44", "--algorithm", "a4", "--heap", "192K"]
    assert command("solve", MOVING_AI / "maze512-1-0.map", *options, "--json").json["cost"] == 4787


@pytest.mark.parametrize("heap", ["192K", "176K"])
def test_a_million_cells_in_a_picos_heap(heap):
    options = ["--from", "717,8", "--to", "13,929", "--heap", heap]
    answer = command("solve", MOVING_AI / "Boston_0_1024.map", *options, "--json").json
    assert (answer["cost"], answer["algorithm"], answer["verified"]) == (1977, "frontier", True)
    assert (answer["map_bytes"], answer["working_bytes"] <= 32 * 1024) == (128 * 1024, True)


def test_rome():
    assert command("solve", CORPUS / "dimacs" / "rome99.gr", "--json").json["cost"] == 30305


def test_a_goal_that_is_walled_in():
    assert command("solve", CORPUS / "micromouse" / "classic" / "001.txt").status == 1
