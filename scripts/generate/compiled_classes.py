"""Writes src/link/classes/compiled-classes.json: the ancestry of the standard library's classes that have no source.

Run it with the newest Python, from the project's root.
"""

from __future__ import annotations

import builtins
import importlib
import importlib.util
import json
import sys
from typing import Iterator

SUBCLASSABLE = 1 << 10


def dotted(cls: type) -> str:
    return f"{cls.__module__}.{cls.__qualname__}"


def compiled_classes() -> Iterator[tuple[str, type]]:
    for name in sorted(sys.stdlib_module_names):
        spec = importlib.util.find_spec(name)
        origin = spec.origin if spec and spec.origin else ""
        # `types` is source, but all that it offers are compiled classes under other names.
        if name == "types" or origin == "built-in" or origin.endswith((".so", ".pyd")):
            for attribute, value in vars(importlib.import_module(name)).items():
                if isinstance(value, type) and value.__flags__ & SUBCLASSABLE and not attribute.startswith("__"):
                    yield f"{name}.{attribute}", value


def main() -> None:
    renamed: dict[str, str] = {}
    bases: dict[str, str] = {}
    for name, cls in compiled_classes():
        if name != dotted(cls):
            renamed[name] = dotted(cls)
        for ancestor in cls.__mro__[:-1]:
            if ancestor.__bases__ != (object,):
                bases[dotted(ancestor)] = " ".join(dotted(base) for base in ancestor.__bases__)
    names = " ".join(name for name in dir(builtins) if not name.startswith("_"))
    with open("src/link/classes/compiled-classes.json", "w") as file:
        json.dump({"builtins": names, "renamed": renamed, "bases": bases}, file, indent=2)
        file.write("\n")


if __name__ == "__main__":
    main()
