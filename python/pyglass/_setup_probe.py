"""Reports what setup.py passes to ``setup()``, or the value of one attribute. Nothing is built.

Usage: _setup_probe.py ANSWER_FILE [ROOT MODULE NAME]
"""

import fnmatch
import importlib
import json
import os
import runpy
import sys
import traceback
import types
from typing import Dict, Iterable, List, NoReturn


class Extension:
    def __init__(self, name: str, sources: List[str], include_dirs: object = None, **options: object) -> None:
        lists = "define_macros undef_macros library_dirs libraries extra_compile_args extra_link_args depends"
        vars(self).update({key: [] for key in lists.split()}, name=name, sources=sources, **options)
        self.include_dirs = include_dirs or []


def find_packages(where: str = ".", exclude: Iterable[str] = (), include: Iterable[str] = ("*",)) -> List[str]:
    return search(where, exclude, include, namespaces=False)


def find_namespace_packages(
    where: str = ".", exclude: Iterable[str] = (), include: Iterable[str] = ("*",)
) -> List[str]:
    return search(where, exclude, include, namespaces=True)


def search(where: str, exclude: Iterable[str], include: Iterable[str], namespaces: bool) -> List[str]:
    def matches(name: str, patterns: Iterable[str]) -> bool:
        return any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns)

    found: List[str] = []
    for folder, children, _ in os.walk(where, followlinks=True):
        children[:] = [
            child
            for child in sorted(children)
            if "." not in child and (namespaces or os.path.isfile(os.path.join(folder, child, "__init__.py")))
        ]
        found += [os.path.relpath(os.path.join(folder, child), where).replace(os.sep, ".") for child in children]
    return [name for name in found if matches(name, include) and not matches(name, ["*__pycache__", *exclude])]


def plain(value: object) -> object:
    """The value as JSON can hold it. What has no such form is named, so that it can be refused."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, bytes):
        return value.decode("utf-8", "replace")
    if isinstance(value, (float, os.PathLike)) or type(value).__name__ == "Version":
        return str(value)
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if any(base.__name__ == "Extension" for base in type(value).__mro__):
        return {key: plain(item) for key, item in vars(value).items() if not key.startswith("_")}
    if isinstance(value, Iterable):
        return [plain(item) for item in value]
    return {"object": type(value).__name__}


def answer(file: str, **facts: object) -> NoReturn:
    with open(file, "w", encoding="utf-8") as stream:
        json.dump(facts, stream)
    # No exception would do: scripts catch them all, and call setup() again without their extensions.
    os._exit(0)


def intercept_setup(file: str) -> None:
    before = dict(os.environ)

    def setup(**keywords: object) -> NoReturn:
        variables = {name: value for name, value in os.environ.items() if before.get(name) != value}
        answer(file, value=plain(keywords), variables=variables, folder=os.getcwd())

    # Python has shipped neither distutils nor setuptools since 3.12, so what is missing gets a stand-in.
    stand_ins: Dict[str, object] = {
        "Extension": Extension,
        "Command": object,
        "find_packages": find_packages,
        "find_namespace_packages": find_namespace_packages,
    }
    for name in ("setuptools", "setuptools.extension", "distutils", "distutils.core", "distutils.extension"):
        try:
            module = importlib.import_module(name)
        except ImportError:
            module = sys.modules[name] = types.ModuleType(name)
            vars(module).update(stand_ins)
            parent, _, child = name.rpartition(".")
            if parent:
                setattr(sys.modules[parent], child, module)
        vars(module)["setup"] = setup


def main(file: str, *attribute: str) -> None:
    script = os.path.abspath("setup.py")
    try:
        if attribute:
            root, module, name = attribute
            sys.path[0] = os.path.abspath(root)
            answer(file, value=plain(getattr(importlib.import_module(module), name)))
        intercept_setup(file)
        sys.path[0] = os.getcwd()
        sys.argv = [script, "bdist_wheel"]
        runpy.run_path(script, run_name="__main__")
        answer(file, error="it never calls setup()")
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == script]
        line = lines[-1] if lines else getattr(error, "lineno", 0)
        answer(file, error=f"{type(error).__name__}: {error}", line=0 if attribute else line)


if __name__ == "__main__":
    main(*sys.argv[1:])
