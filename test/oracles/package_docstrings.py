"""Prints, as JSON, the docstrings of each module under a folder: {"relative/path.py": [text, ...]}. Tests are left out.

Usage: package_docstrings.py FOLDER
"""

from __future__ import annotations

import ast
import json
import sys
import warnings
from pathlib import Path

DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
LEFT_OUT = {"test", "tests", "idle_test", "site-packages"}


def docstrings_in(source: bytes) -> list[str]:
    found = []
    pending: list[ast.AST] = [ast.parse(source)]
    while pending:
        node = pending.pop()
        if isinstance(node, DOCUMENTED) and (text := ast.get_docstring(node)):
            found.append(text)
        pending.extend(child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr))
    return found


def main() -> None:
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1])
    modules = {}
    for path in sorted(folder.rglob("*.py")):
        relative = path.relative_to(folder)
        if LEFT_OUT.isdisjoint(relative.parts) and (texts := docstrings_in(path.read_bytes())):
            modules[relative.as_posix()] = texts
    json.dump(modules, sys.stdout)


main()
