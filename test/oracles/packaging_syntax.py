"""Reads {kind: [text]} as JSON, and prints what the `packaging` library makes of each: a normal form, or null."""

import json
import sys

from packaging.licenses import canonicalize_license_expression
from packaging.requirements import Requirement
from packaging.version import Version

READERS = {"requirement": Requirement, "version": Version, "license": canonicalize_license_expression}


def read(kind, text):
    try:
        return str(READERS[kind](text))
    except ValueError:
        return None


json.dump({kind: [read(kind, text) for text in texts] for kind, texts in json.load(sys.stdin).items()}, sys.stdout)
