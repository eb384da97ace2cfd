"""Print where importlib would find every module on this interpreter's path, as JSON. Nothing is imported."""

import json
import os
import pkgutil
import sys
import types
from importlib.machinery import PathFinder


def names_in(folders):
    names = {module.name for module in pkgutil.iter_modules(folders)}
    for folder in filter(os.path.isdir, folders):
        names.update(entry.name for entry in os.scandir(folder) if entry.is_dir())
    return sorted(name for name in names if f"_{name}".isidentifier() and name != "__pycache__")


def locations(prefix, folders):
    for name in names_in(folders):
        spec = PathFinder.find_spec(prefix + name, folders)
        if spec is None or spec.name in sys.builtin_module_names:
            continue
        path = list(spec.submodule_search_locations or [])
        if path:
            # A namespace package looks up its parent's path there.
            sys.modules.setdefault(spec.name, types.SimpleNamespace(__path__=path))
        below = dict(locations(spec.name + ".", path))
        if spec.origin or below:
            yield spec.name, {"file": spec.origin, "folders": path}
            yield from below.items()


if __name__ == "__main__":
    print(json.dumps(dict(locations("", sys.path[1:]))))
