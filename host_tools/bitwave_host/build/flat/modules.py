"""A firmware module as the linker sees it: its definitions, and what its other names stand for."""

import ast
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..cpython import firmware
from ..derive import module_tree
from .facts import Facts, reference
from .folding import Folder

Key = tuple[str, str]  # a module and a name in it
_PURE = "core_checks"  # given constants, its functions can run at build time


class Module:
    """With its own constants folded in, and the facts. `others` are the modules read before it."""

    def __init__(self, name: str, facts: Facts, others: Mapping[str, "Module"]) -> None:
        self.definitions: dict[str, ast.stmt] = {}
        self.aliases: dict[str, Key] = {}  # imported from the package
        self.outside: dict[str, ast.stmt] = {}  # imported from elsewhere
        self._others = others
        known: dict[str, Any] = {}
        folder = Folder(facts, known, self._call)
        for statement in module_tree(name, viper=False).body:
            if isinstance(statement, ast.ImportFrom) and statement.level:
                home = statement.module or "__init__"
                self.aliases |= {a.asname or a.name: (home, a.name) for a in statement.names}
            elif getattr(statement, "module", None) == "builtins":
                continue
            elif isinstance(statement, ast.Import | ast.ImportFrom):
                self.outside |= {each.asname or each.name: statement for each in statement.names}
            elif isinstance(statement, ast.Assign):
                target, value = ast.unparse(statement.targets[0]), folder.visit(statement.value)
                if isinstance(value, ast.Call) and ast.unparse(value.func) == "const":
                    value = value.args[0]
                    known[target] = facts.constants.get(target, ast.literal_eval(value))
                self.definitions[target] = ast.Assign(statement.targets, value)
            else:
                assert isinstance(statement, ast.FunctionDef | ast.ClassDef)
                self.definitions[statement.name] = _specialised(statement, folder)

    def _call(self, call: ast.Call) -> ast.expr:
        """A module that is loaded by name, or the result of a function that has only one."""
        home, _, name = ast.unparse(call.func).rpartition(":")
        home, name = self.aliases.get(name, (home, name)) if not home else (home, name)
        values = [each.value for each in call.args if isinstance(each, ast.Constant)]
        if name == "_load" and values and values[0] in self._others:
            return reference(str(values[0]))
        if home == _PURE and values and len(values) == len(call.args):
            with suppress(ValueError):  # the call may lie in a branch that is about to go
                return ast.Constant(getattr(firmware().module(home), name)(*values))
        function = self._others.get(home, self).definitions.get(name)
        first = function.body[0] if isinstance(function, ast.FunctionDef) else None
        if isinstance(first, ast.Return) and isinstance(first.value, ast.Constant):
            return ast.Constant(first.value.value)
        return ast.Constant(None) if isinstance(first, ast.Pass) else call


def _specialised(definition: ast.FunctionDef | ast.ClassDef, folder: Folder) -> ast.stmt:
    """Folded for the arguments that it will get. A constructor must refuse all others."""
    given = folder.facts.parameters
    members = definition.body if isinstance(definition, ast.ClassDef) else [definition]
    for member in (each for each in members if isinstance(each, ast.FunctionDef)):
        fixed = given.get(definition.name if member.name == "__init__" else member.name, {})
        folder.knowing(fixed).visit(member)
        if fixed and member.name == "__init__":
            while member.args.args[-1].arg in folder.facts.omitted:
                del member.args.args[-1], member.args.defaults[-1]
            options = member.args.args[-len(member.args.defaults) :]
            tests = [
                f"{option.arg} not in {(ast.literal_eval(default), fixed[option.arg])}"
                if isinstance(fixed[option.arg], str)
                else f"{option.arg} != {fixed[option.arg]}"
                for option, default in zip(options, member.args.defaults, strict=True)
                if option.arg in fixed
            ]
            guard = f"if {' or '.join(tests)}: raise ValueError('not in this build')"
            member.body.insert(0, ast.parse(guard).body[0])
    return definition
