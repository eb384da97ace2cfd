"""Misindents real files, and prints CPython's verdict on each as a line of JSON. Usage: FOLDER COUNT [SEED]"""

import ast
import json
import pathlib
import random
import sys
import warnings


def mutated(text, chance):
    """Shifts one statement's first line or all its lines, or gives them tabs."""
    lines = text.split("\n")
    nodes = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.stmt)]
    definitions = [node for node in nodes if isinstance(node, (ast.FunctionDef, ast.ClassDef))]
    node = chance.choice(chance.choice([nodes, definitions or nodes]))
    first = min(each.lineno for each in [node, *getattr(node, "decorator_list", [])])
    start, end = chance.choice([(first, node.end_lineno), (first, first), (node.lineno, node.lineno)])
    shift = chance.choice([-8, -4, -3, -2, -1, 1, 2, 3, 4, 8, "tabs"])
    for index in range(start - 1, end):
        code = lines[index].lstrip(" ")
        width = len(lines[index]) - len(code)
        indent = "\t" * (width // 4) if shift == "tabs" else " " * max(0, width + shift)
        lines[index] = indent + code
    return "\n".join(lines), f"{start}-{end} by {shift}"


def main(folder, count, seed=0):
    warnings.simplefilter("ignore")
    chance = random.Random(int(seed))
    paths = sorted(pathlib.Path(folder).rglob("*.py"))
    paths = [path for path in paths if 500 < path.stat().st_size < 30_000]
    for path in chance.choices(paths, k=int(count)):
        try:
            original = path.read_text(encoding="utf-8")
            text, change = mutated(original, chance)
        except (SyntaxError, ValueError, IndexError):
            continue
        line = None
        try:
            ast.parse(text)
        except IndentationError as error:
            line = error.lineno
        except SyntaxError:
            continue
        print(json.dumps({"case": f"{path}:{change}", "original": original, "text": text, "line": line}))


main(*sys.argv[1:])
