"""A micro:bit's build as files, with which `from bitwave import ...` works."""

from ...resources import version
from ..derive import homes
from .facts import for_installation
from .inlining import inline
from .linker import Linker, pieces, runtime


def installation(modules: list[str], algorithm: str, plain: bool) -> dict[str, bytes]:
    linker = Linker(for_installation(algorithm, plain))
    linker.add(modules)
    inline(linker.definitions, keep=homes())
    code = pieces(linker.definitions.values())
    files = {
        "bitwave_code.py": "".join(f"#{len(piece):04}\n{piece}" for piece in code),
        "bitwave.py": runtime("loader", version=repr(version()), count=len(code)),
    }
    return {name: text.encode() for name, text in files.items()}
