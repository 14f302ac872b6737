"""Compressed files, standard input, and NumPy's files and arrays."""

import bz2
import gzip
import io
import lzma
import subprocess
import sys

import numpy as np
import pytest

from bitwave_host import InputError, solve
from bitwave_host.readers.files import source
from support import command
from support.map_files import DIMACS, TEXTS, Folder, picture

GRID = np.array([[1, 0, 1, 1], [3, 0, 2, 1], [1, 1, 1, 1]])


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def written(save, *arrays):
    content = io.BytesIO()
    save(content, *arrays)
    return content.getvalue()


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_every_format_may_be_compressed(files, packer):
    for text, start, goal, cost in TEXTS.values():
        assert files.cost(packer.compress(text.encode()), start, goal) == cost
    assert files.cost(packer.compress(picture(["#.#", "#.#"]))) == 1
    assert "damaged or cut short" in files.refusal(packer.compress(DIMACS.encode())[:-9])


def test_the_limit_is_on_what_is_unpacked(files, monkeypatch):
    monkeypatch.setattr(source, "MAX_FILE_BYTES", 2 << 20)
    zeros = np.zeros((1000, 400))
    for content in (gzip.compress(b"." * (3 << 20)), written(np.savez_compressed, zeros)):
        assert files.refusal(content) == "once unpacked, the file is over the limit of 2 MB"
    assert files.read(gzip.compress(written(np.save, np.ones((512, 512))))).map.vertices == 1 << 18


@pytest.mark.parametrize("name", ["solve", "verify"])
def test_standard_input(monkeypatch, name):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(DIMACS.encode()))))
    assert command(name, "-", "--on", "cpython").status == 0


def test_an_error_names_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"S..\n.G")))
    with pytest.raises(InputError, match="standard input, line 2: 2 cells"):
        solve("-")


@pytest.mark.parametrize(
    "array",
    [
        *(GRID.astype(kind) for kind in ("u1", ">i4", "f2", "f8", "U1", "S1")),
        np.asfortranarray(GRID),
        GRID[:, :, None],
    ],
)
def test_numpy_s_files_and_arrays(files, array):
    for save in (np.save, np.savez, np.savez_compressed):
        assert files.cost(written(save, array), "0,0", "2,0") == 9
    assert solve(array, (0, 0), (2, 0), on="cpython").cost == 9


def test_other_arrays(files):
    colours = np.repeat(np.uint8(255 * (GRID > 0))[:, :, None], 3, axis=2)
    drawn = np.array([list("S#G."), list(".#.."), list("....")])
    for array in (GRID > 0, colours, drawn):
        assert files.cost(written(np.save, array), "0,0", "2,0") == 6
        assert solve(array, (0, 0), (2, 0), on="cpython").cost == 6
    masked = np.ma.masked_array(np.ones(GRID.shape), GRID == 0)
    assert solve(masked, (0, 0), (2, 0), on="cpython").cost == 6
    assert solve(np.float32([[1, 0.1, 0.2]]), (0, 0), (2, 0), on="cpython").cost == 0.3
    assert solve(np.array([[5, 6, 2], [6, 7, 3]]), 5, 7, read_as="edges", on="cpython").cost == 5


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (written(np.save, np.array([[{}]])), "the array holds pickled objects"),
        (written(np.save, GRID)[:-8], "the array of 3x4 is empty or cut short"),
        (
            written(np.save, GRID).replace(b"(3, 4), }     ", b"(99999,9999),}"),
            "the array of 99999x",
        ),
        (written(np.save, GRID)[:40], "the array's header is damaged"),
        (written(np.save, np.ones(5)), "a map has rows and columns of numbers, and this is 5 of"),
        (written(np.save, GRID * 70000), "row 0: a cell costs from 0 to 65,535"),
        (written(np.savez, GRID, GRID), "it holds 2 arrays"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_array_is_refused(files, content, message):
    assert files.refusal(content).startswith(message)


def test_plain_text_needs_no_heavy_library(files):
    code = (
        "import pathlib, sys; from bitwave_host.readers import read; read(pathlib.Path('-'));"
        "sys.exit(str({'numpy', 'scipy', 'PIL', 'yaml'} & sys.modules.keys() or '') or None)"
    )
    subprocess.run([sys.executable, "-c", code], input=b"*A*\n* B\n***", check=True)
