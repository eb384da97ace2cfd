"""Prints, for each file named on standard input, its definitions as CPython's parser sees them. Runs on 2.7 and 3."""

import ast
import inspect
import io
import json
import re
import sys
import warnings

PYTHON_2 = sys.version_info[0] == 2
FUNCTIONS = (ast.FunctionDef, getattr(ast, "AsyncFunctionDef", ast.FunctionDef))


def written(node, lines):
    """An expression's source; Python 2 cannot tell where one ends, so there it is only marked as present."""
    if node is None or PYTHON_2:
        return None if node is None else "?"
    chunk = lines[node.lineno - 1 : node.end_lineno]
    chunk[-1] = chunk[-1].encode()[: node.end_col_offset].decode()
    chunk[0] = chunk[0].encode()[node.col_offset :].decode()
    return "\n".join(chunk)


def name_of(node):
    if isinstance(node, ast.Tuple):
        return "(" + ",".join(name_of(item) for item in node.elts) + (",)" if len(node.elts) == 1 else ")")
    return node if isinstance(node, str) else node.id if PYTHON_2 else node.arg


def parameters(args, lines):
    def one(node, kind, default=None):
        return [name_of(node), kind, written(getattr(node, "annotation", None), lines), written(default, lines)]

    only = getattr(args, "posonlyargs", [])
    positional = only + args.args
    defaults = [None] * (len(positional) - len(args.defaults)) + args.defaults
    found = [
        one(node, "positional-only" if node in only else "positional-or-keyword", defaults[index])
        for index, node in enumerate(positional)
    ]
    if args.vararg:
        found.append(one(args.vararg, "var-positional"))
    for index, node in enumerate(getattr(args, "kwonlyargs", [])):
        found.append(one(node, "keyword-only", args.kw_defaults[index]))
    if args.kwarg:
        found.append(one(args.kwarg, "var-keyword"))
    return found


def docstring(node, encoding):
    text = ast.get_docstring(node, clean=False)
    if isinstance(text, bytes):
        try:
            text = text.decode(encoding)
        except UnicodeDecodeError:
            text = text.decode("latin-1")
    return None if text is None else inspect.cleandoc(text)


def keyword_line(node, lines):
    """Before 3.8 a definition's line is that of its first decorator."""
    line = node.lineno
    while PYTHON_2 and node.decorator_list and not re.match(r"\s*(def|class)\b", lines[line - 1]):
        line += 1
    return line


def definitions(node, prefix, lines, encoding):
    for child in ast.iter_child_nodes(node):
        inner = prefix
        if isinstance(child, FUNCTIONS + (ast.ClassDef,)):
            inner = prefix + child.name + "."
            signature = parameters(child.args, lines) if isinstance(child, FUNCTIONS) else None
            yield [prefix + child.name, keyword_line(child, lines), docstring(child, encoding), signature]
        if not isinstance(child, FUNCTIONS + (ast.expr,)):
            for found in definitions(child, inner, lines, encoding):
                yield found


def describe(path):
    with open(path, "rb") as file:
        source = file.read()
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError, TypeError):
        return None
    declared = re.search(b"^#.*coding[:=][ \t]*([-\\w.]+)", b"\n".join(source.split(b"\n")[:2]), re.M)
    encoding = declared.group(1).decode() if declared else "utf-8-sig"
    lines = io.StringIO(source.decode(encoding, "replace"), newline=None).read().split("\n")
    return [["", 1, docstring(tree, encoding), None]] + list(definitions(tree, "", lines, encoding))


warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    print(json.dumps({"file": path, "definitions": describe(path)}))
