"""A firmware module as the linker sees it: its definitions, and what its other names stand for."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..derive import lean_tree
from ..resources import firmware_source
from .folding import Folder

Key = tuple[str, str]  # a module and a name in it


@dataclass
class Module:
    definitions: dict[str, ast.stmt] = field(default_factory=dict)
    aliases: dict[str, Key] = field(default_factory=dict)  # imported from the package
    outside: dict[str, ast.stmt] = field(default_factory=dict)  # imported from elsewhere


def read_module(name: str, given: Mapping[str, Any]) -> Module:
    """With its own constants folded in, and those given."""
    known = dict(given)
    module = Module()
    for statement in lean_tree(firmware_source(name), viper=False).body:
        if isinstance(statement, ast.ImportFrom) and statement.level:
            for alias in statement.names:
                home = statement.module or "__init__"
                module.aliases[alias.asname or alias.name] = (home, alias.name)
        elif isinstance(statement, ast.Import | ast.ImportFrom):
            module.outside.update({each.asname or each.name: statement for each in statement.names})
        elif isinstance(statement, ast.Assign):
            target = ast.unparse(statement.targets[0])
            value = statement.value = Folder(known).visit(statement.value)
            if isinstance(value, ast.Call) and ast.unparse(value.func) == "const":
                statement.value = value.args[0]
                if isinstance(value.args[0], ast.Constant):
                    known[target] = value.args[0].value
            elif isinstance(value, ast.Dict) and name == "sizes":
                known[target] = ast.literal_eval(value)
            module.definitions[target] = statement
        else:
            assert isinstance(statement, ast.FunctionDef | ast.ClassDef), ast.unparse(statement)
            module.definitions[statement.name] = folded = Folder(known).visit(statement)
            first = folded.body[0]
            if isinstance(first, ast.Return) and isinstance(first.value, ast.Constant):
                known[f"{statement.name}()"] = first.value.value
    for definition in module.definitions.values():
        if isinstance(definition, ast.ClassDef):
            _guard_constructor(definition, given)
    return module


def _guard_constructor(definition: ast.ClassDef, given: Mapping[str, Any]) -> None:
    """An option that was folded away must be refused, not ignored."""
    for member in definition.body:
        if isinstance(member, ast.FunctionDef) and member.name == "__init__":
            options = member.args.args[len(member.args.args) - len(member.args.defaults) :]
            tests = [
                f"{option.arg} not in {(ast.literal_eval(default), given[option.arg])}"
                if isinstance(given[option.arg], str)
                else f"{option.arg} != {given[option.arg]}"
                for option, default in zip(options, member.args.defaults, strict=True)
                if option.arg in given
            ]
            if tests:
                guard = f"if {' or '.join(tests)}: raise ValueError('not in this build')"
                member.body.insert(0, ast.parse(guard).body[0])
