"""Run under Python 2.7: reads a JSON list of texts, and writes what epydoc's parser makes of each."""

import json
import sys

from epydoc.markup import epytext


def as_list(node):
    if not isinstance(node, epytext.Element):
        return node
    return [node.tag, node.attribs] + [as_list(child) for child in node.children]


def parsed(text):
    errors = []
    try:
        tree = epytext.parse(text, errors)
    except Exception as error:
        return {"crash": repr(error)}
    return {
        "tree": None if tree is None else as_list(tree),
        "errors": [{"fatal": bool(e.is_fatal()), "kind": type(e).__name__, "line": e.linenum()} for e in errors],
    }


sys.stdout.write(json.dumps([parsed(text) for text in json.load(sys.stdin)]))
