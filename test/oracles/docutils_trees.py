"""Prints, as JSON, the docstrings of installed packages, Docutils' tree for each, and the CPU time of its parser.

Usage: docutils_trees.py STRIDE PACKAGE...
The distinct docstrings of every STRIDE-th file are taken. Trees have the form of the conformance data.
"""

from __future__ import annotations

import ast
import json
import sys
import sysconfig
import time
import warnings
from pathlib import Path
from typing import Iterator

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser, roles

# Bookkeeping, and the `name` of a reference, which Docutils has deprecated.
IGNORED_ATTRIBUTES = {"source", "xml:space", "backrefs"}
DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)

SETTINGS = frontend.get_default_settings(Parser)
SETTINGS.report_level = SETTINGS.halt_level = 5
SETTINGS.syntax_highlight = "none"
SETTINGS.file_insertion_enabled = False


def docstrings_of(package: str, stride: int) -> Iterator[str]:
    folder = Path(sysconfig.get_path("purelib"), package)
    paths = sorted(path for path in folder.rglob("*.py") if not {"test", "tests"} & set(path.relative_to(folder).parts))
    for path in paths[::stride]:
        pending = [ast.parse(path.read_bytes())]
        while pending:
            node = pending.pop()
            if isinstance(node, DOCUMENTED) and (text := ast.get_docstring(node)):
                yield text
            pending.extend(child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr))


def tree_of(node: nodes.Node) -> object:
    if isinstance(node, nodes.Text):
        return node.astext()
    if isinstance(node, nodes.system_message):
        return [node.tagname, {"level": node["level"], "line": node.get("line")}]
    attributes = {key: value for key, value in node.attributes.items() if value != [] and key not in IGNORED_ATTRIBUTES}
    if isinstance(node, nodes.reference):
        attributes.pop("name", None)
    for flag in {"anonymous", "stub"} & attributes.keys():
        attributes[flag] = True
    return [node.tagname, attributes, *map(tree_of, node.children)]


def parse(text: str) -> dict[str, object]:
    parser = Parser()
    document = utils.new_document("docstring", SETTINGS)
    start = time.process_time()
    parser.parse(text, document)
    seconds = time.process_time() - start
    roles._roles.clear()  # A `role` directive would otherwise outlive its document.
    is_well_formed = all(message["level"] < 2 for message in document.parse_messages)
    return {"text": text, "tree": tree_of(document), "isWellFormed": is_well_formed, "seconds": seconds}


def main(stride: str, *packages: str) -> None:
    warnings.simplefilter("ignore")
    samples = {package: dict.fromkeys(docstrings_of(package, int(stride))) for package in packages}
    json.dump({package: [parse(text) for text in texts] for package, texts in samples.items()}, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
