"""Runs a Sphinx conf.py, and reports its variables and what the ``setup(app)`` functions of the project declare.

Usage: _conf_probe.py ANSWER_FILE CONF_FILE PROJECT_FOLDER [TAG...]
"""

import importlib
import importlib.util
import json
import math
import os
import sys
import traceback
from typing import Callable, Dict, List, Set
from unittest import mock

MAX_DEPTH = 20
NOT_PLAIN = object()


def plain(value: object, depth: int = 0) -> object:
    """The value as JSON can hold it. Parts that have no such form are left out."""
    if value is None or isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, os.PathLike):
        return str(value)
    if isinstance(value, dict) and depth < MAX_DEPTH:
        entries = {str(key): plain(item, depth + 1) for key, item in value.items()}
        return {key: item for key, item in entries.items() if item is not NOT_PLAIN}
    if isinstance(value, (list, tuple, set, frozenset)) and depth < MAX_DEPTH:
        items = [plain(item, depth + 1) for item in value]
        return [item for item in items if item is not NOT_PLAIN]
    return NOT_PLAIN


def plain_or_none(value: object) -> object:
    data = plain(value)
    return None if data is NOT_PLAIN else data


class Tags(Set[str]):
    def has(self, tag: str) -> bool:
        return tag in self


class Application:
    """Stands in for Sphinx, which need not be installed, and records the calls of its methods."""

    def __init__(self, project: str) -> None:
        self.project = os.path.realpath(project) + os.sep
        self.calls: List[Dict[str, object]] = []
        self.local_extensions: Dict[str, str] = {}

    def __getattr__(self, method: str) -> Callable[..., object]:
        def record(*positional: object, **keywords: object) -> None:
            named = {name: plain_or_none(value) for name, value in keywords.items()}
            self.calls.append({"method": method, "positional": list(map(plain_or_none, positional)), "keywords": named})
            if method == "setup_extension" and positional:
                self.set_up_extension(str(positional[0]))

        return record if method.startswith(("add_", "connect", "setup_extension")) else mock.MagicMock()

    def set_up_extension(self, name: str) -> None:
        if name.startswith("sphinx.") or name in self.local_extensions:
            return
        try:
            file = getattr(importlib.util.find_spec(name), "origin", None) or ""
        except ImportError:
            return
        # The project's folder may hold a virtual environment.
        if os.path.isfile(file) and os.path.realpath(file).startswith(self.project) and "site-packages" not in file:
            self.local_extensions[name] = file
            getattr(importlib.import_module(name), "setup", lambda _: None)(self)


def run(conf: str, project: str, tags: Tags) -> Dict[str, object]:
    del sys.path[0]
    before = list(sys.path)
    names: Dict[str, object] = {"__file__": conf, "tags": tags}
    with open(conf, "rb") as stream:
        exec(compile(stream.read(), conf, "exec"), names)
    values = {name: value for name, value in names.items() if name not in ("__builtins__", "tags")}
    facts = {
        "value": plain(values),
        "searchPath": [os.path.abspath(path) for path in sys.path if path not in before],
        "tags": sorted(tags),
    }
    application = Application(project)
    extensions, setup = names.get("extensions"), names.get("setup")
    for name in extensions if isinstance(extensions, (list, tuple)) else []:
        application.set_up_extension(name)
    if callable(setup):
        setup(application)
    return {**facts, "calls": application.calls, "localExtensions": application.local_extensions}


def main(answer_file: str, conf: str, project: str, *tags: str) -> None:
    try:
        answer = run(conf, project, Tags(tags))
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == conf]
        answer = {
            "error": f"{type(error).__name__}: {error}",
            "line": lines[-1] if lines else getattr(error, "lineno", 0),
        }
    with open(answer_file, "w", encoding="utf-8") as stream:
        json.dump(answer, stream)


if __name__ == "__main__":
    main(*sys.argv[1:])
