"""A micro:bit's build as files, with which `from bitwave import ...` works."""

from ...resources import version
from ..derive import homes
from .facts import for_installation
from .inlining import inline
from .linker import Linker, pieces, runtime


def installation(modules: list[str], algorithm: str, plain: bool) -> dict[str, bytes]:
    facts = for_installation(algorithm, plain)
    if plain and ("maps_grid" in modules) != ("maps_maze" in modules):
        facts.slots["_CELL_BITS"] = int("maps_grid" in modules)
    linker = Linker(facts)
    linker.add(modules)
    inner = sorted({linker.attribute(name) for name in linker.attributes} - linker.attributes)
    inline(linker.definitions, homes(), inner)
    code = pieces(linker.definitions.values())
    files = {
        "bitwave_code.py": "".join(f"#{len(piece):04}\n{piece}" for piece in code),
        "bitwave.py": runtime("loader", version=repr(version()), count=len(code)),
    }
    return {name: text.encode() for name, text in files.items()}
