"""Finds the module that defines an object. `__module__` often names one that only passes it on."""

from __future__ import annotations

import functools
import linecache
import re
import sys
import types
from typing import Any, Iterator, Tuple

from .passive import COMPILED_METHODS, is_a, namespace, of_class, peek, text, unwrapped

#: A module's name, and the dotted path in it.
Home = Tuple[str, str]

HEAP_TYPE = 1 << 9


def source_of(module: object) -> str | None:
    file = text(namespace(module).get("__file__"))
    return file if file and file.endswith((".py", ".pyw")) else None


def name_of(module: object) -> str | None:
    """The name that imports it: `_io` calls itself `io`, and `_collections_abc` calls itself `collections.abc`."""
    entries = namespace(module)
    imported = text(peek(entries.get("__spec__"), "name"))
    # `importlib._bootstrap` is imported as `_frozen_importlib`, under which no source is found.
    is_findable = imported and not imported.startswith("_frozen_") and sys.modules.get(imported) is module
    return imported if is_findable else text(entries.get("__name__"))


def claimed(value: Any) -> tuple[str | None, str | None]:
    if is_a(value, type):
        return text(of_class(value, "__module__")), text(of_class(value, "__qualname__"))
    return text(peek(value, "__module__")), text(peek(value, "__qualname__")) or text(peek(value, "__name__"))


def holds(module: object, path: str, value: object) -> bool:
    found = module
    for name in path.split("."):
        found = namespace(found).get(name)
    return found is value


def is_standard(name: str) -> bool:
    file = text(namespace(sys.modules.get(name)).get("__file__")) or ""
    return not file or (file.startswith((sys.base_prefix, sys.base_exec_prefix)) and "-packages" not in file)


class Homes:
    """Knows the modules that were loaded when it was made, or last told to catch up."""

    def __init__(self) -> None:
        self.by_namespace: dict[int, object] = {}
        self.sizes: dict[tuple[str, int], int] = {}
        self.compiled_holders: dict[int, list[Home]] = {}
        # Each value is kept alive with its answer, so that its id is not reused.
        self.found: dict[int, tuple[object, Home | None]] = {}
        self.catch_up()

    def catch_up(self) -> None:
        self.found.clear()
        # A module joins this order when its import ends, so the one that makes an object comes before its users.
        for name, module in list(sys.modules.items()):
            if not is_a(module, types.ModuleType):
                continue
            entries = namespace(module)
            if self.sizes.get((name, id(module))) == len(entries):
                continue
            self.sizes[name, id(module)] = len(entries)
            self.by_namespace[id(entries)] = module
            is_compiled = name in sys.builtin_module_names or (text(entries.get("__file__")) or "").endswith(
                (".so", ".pyd")
            )
            if is_compiled and name_of(module) == name:
                for key, value in list(entries.items()):
                    if callable(value) and text(key):
                        self.compiled_holders.setdefault(id(value), []).append((name, key))

    def find(self, value: Any) -> Home | None:
        """None for what no module holds under its own name, such as a class made in a function."""
        if id(value) not in self.found:
            self.found[id(value)] = value, self.search(value)
        return self.found[id(value)][1]

    def search(self, value: Any) -> Home | None:
        module_name, path = claimed(value)
        if path is None:
            return None
        module = sys.modules.get(module_name or "")
        for candidate in self.modules_of_code(value, path):
            if holds(candidate, path, value):
                return name_of(candidate) or "", path
        is_held = module is not None and holds(module, path, value)
        if not (is_held and is_written_in(module, value, path)):
            holder = self.writing_holder(value, module_name, path) or self.compiled_holder(value, module_name, path)
            if holder is not None:
                return holder
        return (name_of(module) or "", path) if is_held else None

    def modules_of_code(self, value: Any, path: str) -> Iterator[object]:
        is_class = is_a(value, type)
        for member in list(namespace(value).values()) if is_class else [value]:
            function = unwrapped(member)
            if is_a(function, types.FunctionType) and (not is_class or function.__qualname__.startswith(path + ".")):
                module = self.by_namespace.get(id(function.__globals__))
                if module is not None:
                    yield module

    def writing_holder(self, value: Any, module_name: str | None, path: str) -> Home | None:
        """For a class without methods whose `__module__` was changed: the module of its package that defines it."""
        if not is_a(value, type) or not of_class(value, "__flags__") & HEAP_TYPE or is_standard(module_name or ""):
            return None
        top = (module_name or "").partition(".")[0]
        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] == top and holds(module, path, value) and is_written_in(module, value, path):
                return name_of(module) or name, path
        return None

    def compiled_holder(self, value: object, module_name: str | None, path: str) -> Home | None:
        def is_related(name: str) -> bool:
            if module_name is None or module_name == "builtins":
                return True
            return name.split(".")[0].lstrip("_") == module_name.split(".")[0].lstrip("_") or (
                is_standard(name) and is_standard(module_name)
            )

        if is_a(unwrapped(value), types.FunctionType):
            return None
        noted = self.compiled_holders.get(id(value), [])
        holders = [(name, key) for name, key in noted if is_related(name) and holds(sys.modules.get(name), key, value)]
        return min(holders, key=lambda home: (home[0] != module_name, home[1] != path), default=None)


def is_written_in(module: object, value: Any, path: str) -> bool:
    """Whether a class with no methods to tell by comes from a `class` statement of this module."""
    file = source_of(module)
    if file is None or not is_a(value, type) or not of_class(value, "__flags__") & HEAP_TYPE:
        return False
    if any(is_a(entry, COMPILED_METHODS) and entry.__objclass__ is value for entry in namespace(value).values()):
        return False
    return path.rpartition(".")[2] in classes_written_in(file)


@functools.lru_cache(maxsize=None)
def classes_written_in(file: str) -> frozenset[str]:
    return frozenset(re.findall(r"(?m)^[ \t\f]*class[ \t]+(\w+)", "".join(linecache.getlines(file))))
