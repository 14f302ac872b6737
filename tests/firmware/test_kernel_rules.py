"""The stand-ins catch what viper lets pass, and the firmware keeps the other rules."""

import ast
from array import array

import pytest

from bitwave_host.build import standins
from bitwave_host.build.derive import is_kernel, module_tree
from bitwave_host.resources import firmware_modules, firmware_source


def kernel(body):
    source = f"@micropython.viper\ndef f(p: ptr32, b: object, n: int) -> int:\n    {body}"
    names = {**standins.NAMES, "micropython": standins}
    flags = __import__("__future__").annotations.compiler_flag
    exec(compile(standins.guard(ast.parse(source)), "kernel", "exec", flags), names)
    return names["f"](array("i", [0, 0]), bytearray(2), 1 << 20)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("return p[2]", "out of bounds"),
        ("return p[0 - 1]", "out of bounds"),
        ("p[0] = 0 - 1", "cannot store -1"),
        ("ptr8(b)[0] = 256", "cannot store 256"),
        ("return ptr16(b)[0]", "on items of 1 bytes"),
        ("return n * n >> 30", "not a small integer"),
        ("n <<= 10", "not a small integer"),
        ("return 1 >> n", "shift by"),
        ("return -n", "write 0 - x"),
        ("return f(p.items, p, 0)", "a pointer was passed"),
    ],
)
def test_the_stand_ins_catch(body, cause):
    assert kernel("return p[1] + ptr8(b)[1] + (n << 9)") == 1 << 29
    with pytest.raises(standins.KernelFault, match=cause):
        kernel(body)


@pytest.mark.parametrize("module", firmware_modules())
def test_the_bytecode_form_has_no_viper_left(module):
    source = ast.unparse(module_tree(module, viper=False))
    assert not any(word in source for word in ("viper", "ptr8", "ptr16", "ptr32"))


@pytest.mark.parametrize("module", firmware_modules())
def test_no_wide_pointer_is_indexed_by_a_local_in_a_register(module):
    """Before 1.28, a board that compiles the source itself would corrupt that local."""
    for function in ast.walk(ast.parse(firmware_source(module))):
        if not (isinstance(function, ast.FunctionDef) and is_kernel(function)):
            continue
        nodes = sorted(
            (node for node in ast.walk(function) if hasattr(node, "lineno")),
            key=lambda node: (node.lineno, node.col_offset),
        )
        types = {each.arg: ast.unparse(each.annotation or each) for each in function.args.args}
        for node in nodes:
            if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
                types.setdefault(node.targets[0].id, ast.unparse(node.value)[:5])
        for node in nodes:
            if isinstance(node, ast.Subscript) and types.get(ast.unparse(node.value)) in (
                "ptr16",
                "ptr32",
            ):
                assert ast.unparse(node.slice) not in list(types)[:3], f"line {node.lineno}"
