"""Reads a JSON list of texts, and writes for each whether Docutils finds explicit markup in it.

Indentation alone (block quotes, definition lists) and bare addresses do not count: plain prose has them too.
"""

from __future__ import annotations

import json
import sys

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser

EXPLICIT = (
    *(nodes.literal, nodes.emphasis, nodes.strong, nodes.title_reference, nodes.math, nodes.footnote_reference),
    *(nodes.section, nodes.field_list, nodes.literal_block, nodes.doctest_block, nodes.math_block, nodes.table),
    *(nodes.bullet_list, nodes.enumerated_list, nodes.Admonition, nodes.target, nodes.footnote),
)
SPHINX_ONLY = ("Unknown interpreted text role", "Unknown directive type")

SETTINGS = frontend.get_default_settings(Parser)
SETTINGS.report_level = SETTINGS.halt_level = 5
SETTINGS.syntax_highlight = "none"
SETTINGS.file_insertion_enabled = False
PARSER = Parser()


def is_marked_up(text: str) -> bool:
    document = utils.new_document("docstring", SETTINGS)
    PARSER.parse(text, document)
    messages = [message.astext() for message in document.parse_messages]
    found = document.next_node(lambda node: isinstance(node, EXPLICIT) and not is_quoted_by_error(node))
    return found is not None or any(words in message for message in messages for words in SPHINX_ONLY)


def is_quoted_by_error(node: nodes.Node) -> bool:
    return isinstance(node.parent, nodes.system_message)


json.dump([is_marked_up(text) for text in json.load(sys.stdin)], sys.stdout)
