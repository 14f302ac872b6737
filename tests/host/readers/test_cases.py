"""Small files of the kinds that people bring, each with its options and its right cost."""

import csv

import pytest

from support import command
from support.map_files import CASES

_, *ROWS = csv.reader((CASES / "files.tsv").read_text().splitlines(), delimiter="\t")


@pytest.mark.parametrize(("name", "options", "cost"), ROWS, ids=[row[0] for row in ROWS])
def test_each_gives_its_cost(name, options, cost):
    result = command("solve", CASES / name, *options.split(), "--on", "cpython", "--json")
    assert (result.json["cost"], result.json["verified"]) == (int(cost), True)
