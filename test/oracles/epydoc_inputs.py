"""Writes every string statement under a folder, cleaned as a docstring, as a JSON list."""

import ast
import inspect
import json
import sys
from pathlib import Path

texts = [
    inspect.cleandoc(node.value.value)
    for file in sorted(Path(sys.argv[1]).rglob("*.py"))
    for node in ast.walk(ast.parse(file.read_bytes()))
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) and isinstance(node.value.value, str)
]
sys.stdout.write(json.dumps(texts))
