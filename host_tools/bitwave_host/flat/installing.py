"""The flat form as files, with which `from bitwave import ...` works."""

from ..cpython import firmware
from ..resources import version
from ..shrinking import tight
from .facts import for_installation
from .inlining import inline
from .linker import Linker, pieces
from .modules import read_module

# Each piece of the code follows a comment with its length. Level 3 leaves out line numbers.
_LOADER = """import gc,micropython
__version__={version!r}
micropython.opt_level(3)
with open('bitwave_code.py')as b:
 for c in range({count}):
  gc.collect();exec(b.read(int(b.read(6)[1:5])))
del b,c
micropython.opt_level(0)
gc.collect()
"""


def installation(modules: list[str], algorithm: str, plain: bool) -> dict[str, bytes]:
    linker = Linker(for_installation(algorithm, plain))
    linker.add(modules)
    inline(linker.definitions, keep=firmware().module("homes").HOMES)
    code = pieces(linker.definitions.values())
    files = {
        "bitwave_code.py": "".join(f"#{len(piece):04}\n{piece}" for piece in code),
        # The planner's messages stay out of the heap until one is needed.
        "bitwave_failures.py": tight(read_module("failures", {}).definitions["failure"]),
        "bitwave.py": _LOADER.format(version=version(), count=len(code)),
    }
    return {name: text.encode() for name, text in files.items()}
