"""Tightened Thumb code does what mpy-cross's own does, on an independent emulator."""

import os
import re
import subprocess
import sys
from functools import cache

import pytest

from bitwave_host.build.bundles import files_for, source_of
from bitwave_host.build.container import machine_code
from bitwave_host.build.derive import homes, is_kernel, module_tree
from bitwave_host.build.forms import Form, build_file, cross_compile
from bitwave_host.build.thumb import tighten, tighten_function
from bitwave_host.resources import firmware_modules
from support.random_viper import random_function
from support.thumb_machine import Machine

EFFORT = int(os.environ.get("BITWAVE_THUMB_EFFORT", 1))  # 100 after a change to the package
FILES = files_for(firmware_modules())


def compiled(source):
    return machine_code(cross_compile("test.py", source, "armv6m"))


@cache
def kernels(file):
    """Each kernel as mpy-cross writes it, and as a board gets it."""
    source = source_of(file, True, True)
    if "@micropython." not in source:
        return []
    built = machine_code(build_file(file, Form("native", "armv6m"))[1])
    return list(zip(compiled(source), built, strict=True))


def parameters(code):
    """How many a viper function checks for, by `movs r2, #N; cmp r0, r2`; None in native code."""
    found = re.search(b"(?s)(.)\x22\x90\x42", code[:64])
    return found and found[1][0]


def assert_alike(original, tightened, runs):
    assert tightened and len(tightened) < len(original), "it was left as it is"
    arguments = parameters(original) or 0
    before, after = Machine(original), Machine(tightened, offset=2)
    for seed in range(runs):
        expected = before.run(arguments, seed, 10_000)
        events = after.run(arguments, seed, 20_000, junk=1)
        if events[: len(expected)] != expected:
            # Random state can lead a kernel to a local that it has not set.
            assert before.run(arguments, seed, 10_000, junk=2) != expected, (seed, expected, events)


@pytest.mark.parametrize("file", FILES)
def test_every_kernel_is_tightened_and_does_the_same(file):
    for original, tightened in kernels(file):
        if parameters(original) is not None or tightened != original:
            assert_alike(original, tightened, 5 * EFFORT)


def test_no_public_name_is_a_kernel(bitwave):
    """A tightened one does not count its arguments, and none takes them by name."""
    public = [getattr(bitwave, name) for name in homes()]
    names = {each.__name__ for value in public for each in getattr(value, "__mro__", ())}
    for module in firmware_modules():
        for node in module_tree(module, True).body:
            assert not is_kernel(node) or homes().get(node.name) != module, node.name
            for member in node.body if getattr(node, "name", "") in names else []:
                assert not is_kernel(member) or member.name.startswith("_"), member.name


def test_a_thumb_2_board_gets_the_same_kernels_in_a_file_of_its_own_kind():
    small, large = (
        build_file("astar_detour", Form("native", name))[1] for name in ("armv6m", "armv7emsp")
    )
    viper = [after for before, after in kernels("astar_detour") if parameters(before)]
    assert viper and set(viper) <= set(machine_code(large))
    assert (small[2] >> 2, large[2] >> 2) == (4, 7)


def test_the_kernels_take_half_the_bytes():
    pairs = [pair for file in FILES for pair in kernels(file) if parameters(pair[0])]
    assert len(pairs) > 30
    assert sum(len(after) for _, after in pairs) < 0.55 * sum(len(before) for before, _ in pairs)


@pytest.mark.parametrize("batch", range(EFFORT))
def test_random_functions_do_the_same(batch):
    # The last is long enough for the farthest jumps.
    seeds = range(batch * 30, batch * 30 + 30)
    sources = [random_function(seed, 60 if seed == seeds[-1] else 5) for seed in seeds]
    for source, original in zip(sources, compiled("".join(sources)), strict=True):
        print(source)
        assert_alike(original, tighten_function(original), 6)


@pytest.mark.parametrize(
    "body",
    [
        "pass",
        "while True:\n  pass",
        "while True:\n  p[0] += int(named())",
        "if p[0]:\n  pass",
        "x = p[0] + 5 & 7\n if x:\n  p[1] = x",
        "x = p[0]\n named()\n p[1] = p[0] - x",
        "x = p[0]\n while x:\n  x = 1 << x\n  p[1] = x",
        "; ".join([f"v{n} = p[{n}]" for n in range(110)] + [f"p[0] = v{n}" for n in range(110)]),
    ],
    ids=range(8),
)
def test_odd_shapes_do_the_same(body):
    [original] = compiled(f"@micropython.viper\ndef f(p: ptr32):\n {body}")
    assert_alike(original, tighten_function(original), 3)


@pytest.mark.parametrize(
    "source",
    [
        "@micropython.viper\ndef f(o):\n try:\n  o()\n except OSError:\n  pass",
        "@micropython.viper\ndef f(o):\n with o:\n  o()",
        "@micropython.viper\ndef f(o):\n o(*o)",
        "@micropython.native\ndef f(o):\n yield o",
        "@micropython.native\ndef f(o):\n try:\n  o()\n finally:\n  o()",
        "@micropython.asm_thumb\ndef f(r0):\n add(r0, 1)",
        "x = (1.5, b'', 'text' * 9, 1 << 70, (None, ...), 2j)\ndef f():\n return lambda: x",
    ],
)
def test_what_is_not_understood_stays_as_it_is(source):
    mpy = cross_compile("test.py", source, "armv6m")
    assert tighten(mpy, mpy) == mpy


def test_the_code_does_not_depend_on_the_order_of_a_set():
    mpy = cross_compile("test.py", "".join(map(random_function, range(4))), "armv6m")
    script = "import sys, bitwave_host.build.thumb as t\nm = sys.stdin.buffer.read()\n"
    script += "print(t.tighten(m, m))"
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    other = subprocess.check_output([sys.executable, "-c", script], input=mpy, env=environment)
    assert other.decode().strip() == str(tighten(mpy, mpy))
