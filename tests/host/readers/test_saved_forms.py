"""Every text format gives the same map however it was saved, and survives damage."""

import re
from random import Random

import pytest

from bitwave_host.errors import InputError
from bitwave_host.maps.packing import pack
from bitwave_host.readers import NotAMap
from bitwave_host.readers.scenarios import is_scenario_file, read_scenarios
from support.map_files import CASES, MOVINGAI, PGM, TEXTS, Folder, npy, picture

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "code page": lambda text: ("# Größe\n" + text).encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last newline": lambda text: text.rstrip("\n"),
    "Ctrl-Z": lambda text: text + "\x1a",
    "spaces stripped": lambda text: re.sub(" +\n", "\n", text),
    "spaces added": lambda text: text.replace("\n", "  \n"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "blank lines around": lambda text: f"\n \n{text}\n\n",
    "blank lines between": lambda text: text.replace("\n", "\n\n"),
    "title": lambda text: "My first map, as of May\n" + text,
    "titles": lambda text: "Survey\n======\n\nExported: 2024-05-01\n" + text,
    "code fence": lambda text: f"```text\n{text}```\n",
    "upper case": str.upper,
    "lower case": str.lower,
}
SCENARIOS = "version 1\n0\tmaps/a.map\t4\t3\t0\t0\t2\t0\t5.41421\n"


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("kind", TEXTS)
def test_each_way_of_saving_gives_the_same_map(files, kind, way):
    text, start, goal, cost = TEXTS[kind]
    if (kind, way) == ("spaced grid", "blank lines between"):
        assert files.refusal(SAVED[way](text)).startswith("line 2: a blank line could be a row")
        return
    original, problem = files.read(text), files.read(SAVED[way](text))
    assert pack(problem.map) == pack(original.map)
    assert (problem.start, problem.goals) == (original.start, original.goals)
    assert problem.terminals == original.terminals
    assert files.cost(SAVED[way](text), start, goal) == cost


@pytest.mark.parametrize("separator", [";", "; ", "\t", " "])
@pytest.mark.parametrize("kind", ["matrix", "edges", "numbered edges", "num", "dimacs", "pace"])
def test_other_separators_with_decimal_commas(files, kind, separator):
    text, start, goal, cost = TEXTS[kind]
    assert files.cost(re.sub("[, ]", separator, text).replace(".", ","), start, goal) == cost


@pytest.mark.parametrize("kind", ["csv", "bare csv", "matrix"])
@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: "sep=;\n" + text.replace(",", ";"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text).replace(".", ","),
        lambda text: text.replace("\n", ",\n") + ",,,\n",
        lambda text: text.replace(",", " , "),
        lambda text: "Roads,,\n,,\n" + text,
        lambda text: text.replace("1.5", "1.50E+00"),
    ],
)
def test_tables_as_spreadsheets_save_them(files, kind, change):
    text, start, goal, cost = TEXTS[kind]
    assert files.cost(change(text), start, goal) == cost


@pytest.mark.parametrize("way", SAVED)
def test_scenarios_however_they_are_saved(files, tmp_path, way):
    (tmp_path / "a.map").write_text(MOVINGAI)
    path = files.write(SAVED[way](SCENARIOS.replace(".4", ",4").replace("\t", ";")))
    (scenario,) = read_scenarios(path)
    assert is_scenario_file(path)
    assert scenario.map_path.samefile(tmp_path / "a.map")
    assert (scenario.size, scenario.goal, scenario.length) == ((4, 3), (2, 0), 5.41421)


@pytest.mark.parametrize("way", [*SAVED][:4] + ["CRLF", "blank lines around"])
@pytest.mark.parametrize("plain", ["P1\n2 3\n0 1\n0 0\n1 0\n", "P2\n# x\n2 3\n9\n9 0\n9 9\n0 9\n"])
def test_a_picture_in_plain_text_however_it_is_saved(files, plain, way):
    assert list(files.read(SAVED[way](plain)).map.costs) == [1, 0, 1, 1, 0, 1]


def test_a_guessed_code_page_is_owned_up_to_and_can_be_named(files):
    content = "Тула Орёл 2\nОрёл Курск 3\n".encode("cp1251")
    assert re.search("line 1: .*cp1252.*--encoding", files.notes(content))
    assert files.cost(content, "Тула", "Курск", encoding="cp1251") == 5
    assert files.refusal(content, encoding="utf-8").startswith("line 1: this is not utf-8")
    assert "not a known text encoding" in files.refusal(content, encoding="rot13")


def test_a_skipped_title_is_owned_up_to(files):
    for text, *_ in TEXTS.values():
        assert "line 1 is skipped as a title" in files.notes("Maps of the north wing\n" + text)


@pytest.mark.parametrize(
    "content",
    [
        "",
        " \n\n",
        "hello world\n",
        "# Maps\n\nThese are our maps.\nSee below for more.\n\n## Licence\n\nMIT\n",
        "file,vertices,edges,terminals,optimum\nb01.stp,50,63,9,82\nc01.stp,500,625,5,85\n",
        '{"name": "robot", "version": 3}',
        "services:\n  web:\n    image: nginx\n",
        "<html><body>Not found</body></html>",
        b"PK\x03\x04 a workbook",
        bytes(256),
        Random(0).randbytes(256),
    ],
)
def test_other_files_are_not_maps(files, content):
    with pytest.raises(NotAMap):
        files.read(content)
    assert not is_scenario_file(files.path)


PIECES = [*b'\n ,;\t"#-.0:[]{}<>+|\0\xff', b"9" * 5000, b"1e999", b"nan", "²".encode(), b"\n\n"]


def mutated(data, random):
    for _ in range(random.randint(1, 3)):
        at, lines = random.randrange(len(data) + 1), data.splitlines(keepends=True) or [b""]
        piece, line = random.choice(PIECES), random.randrange(len(lines))
        piece = bytes([piece]) if isinstance(piece, int) else piece
        data = random.choice(
            [
                data[:at],
                data[:at] + piece + data[at:],
                data[:at] + piece + data[at + 1 :],
                data[:at] + random.randbytes(1) + data[at + 1 :],
                data[:at] + data[at + random.randint(1, 9) :],
                b"".join(lines[:line] + lines[line + 1 :]),
                b"".join(lines[:line] + [random.choice(lines)] + lines[line:]),
            ]
        )
    return data


ORIGINALS = {kind: text.encode() for kind, (text, *_) in TEXTS.items()} | {
    "scenarios": SCENARIOS.encode(),
    "maz": bytes([12, 9, 6, 3]),
    "pgm": PGM,
    "npy": npy([[1, 0, 2], [1, 1, 1]], "u1"),
    "tmj": (CASES / "room.tmj").read_bytes(),
    "node-link": (CASES / "node-link.json").read_bytes(),
    "png": picture(["#.##", "#g.r", "####"]),
    "bmp": picture(["#.##", "#...", "####"], "BMP", "P"),
}


@pytest.mark.parametrize("kind", ORIGINALS)
def test_a_damaged_file_gives_a_map_or_a_clear_error(files, tmp_path, kind):
    (tmp_path / "a.map").write_text(MOVINGAI)
    random, refused = Random(kind), 0
    for _ in range(250):
        content = mutated(ORIGINALS[kind], random)
        try:
            if is_scenario_file(files.write(content)):
                assert read_scenarios(files.path)
                continue
            problem = files.read(content)
        except InputError as error:
            assert str(tmp_path) in str(error), content
            assert "\n" not in str(error) and len(str(error)) < 400, content
            refused += 1
            continue
        assert pack(problem.map).data, content
        assert all(0 <= vertex < problem.map.vertices for vertex in problem.goals), content
    assert refused
