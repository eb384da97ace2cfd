"""Records myst-parser's tree of each case in test/markup/markdown/myst-cases.json.

To add a case, add its `text` there and run this where myst-parser and linkify-it-py are installed.
"""

from __future__ import annotations

import importlib
import io
import json
from pathlib import Path
from typing import Any

CASES = Path(__file__).parents[2] / "test/markup/markdown/myst-cases.json"
EXTENSIONS = """amsmath attrs_block attrs_inline colon_fence deflist dollarmath fieldlist html_admonition html_image
linkify strikethrough substitution tasklist"""
SETTINGS = {
    "myst_enable_extensions": EXTENSIONS.split(),
    "myst_substitutions": {"word": "*clay*", "nested": "hot {{ word }}", "block": "```{note}\nHot.\n```"},
    "myst_highlight_code_blocks": False,
    "syntax_highlight": "none",
    "doctitle_xform": False,
    "docinfo_xform": False,
}
ATTRIBUTES = {"alt", "classes", "enumtype", "format", "ids", "language", "refid", "refuri", "start", "uri", "width"}


def tree_of(node: Any) -> object:
    """The node as `[tag, attributes, ...children]`."""
    if isinstance(node, str):
        return str(node)
    attributes = {name: value for name, value in node.attributes.items() if name in ATTRIBUTES and value != []}
    children = [tree_of(child) for child in node.children if child.tagname != "system_message"]
    return [node.tagname, attributes, *children]


def main() -> None:
    publish = importlib.import_module("docutils.core").publish_doctree
    parser = importlib.import_module("myst_parser.docutils_").Parser
    rows = []
    for case in json.loads(CASES.read_text(encoding="utf-8")):
        settings = {**SETTINGS, "warning_stream": io.StringIO()}
        document = publish(case["text"], parser=parser(), settings_overrides=settings)
        rows.append(json.dumps({"text": case["text"], "tree": tree_of(document)}, ensure_ascii=False))
    CASES.write_text("[\n" + ",\n".join(rows) + "\n]\n", encoding="utf-8")


if __name__ == "__main__":
    main()
