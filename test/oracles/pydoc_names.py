"""Prints, one JSON list a line, each public name that pydoc documents and its text. Usage: stdlib | PACKAGE"""

import contextlib
import importlib
import inspect
import io
import json
import os
import pkgutil
import pydoc
import sys
import warnings

PROGRAMS = {"antigravity", "this", "idlelib", "turtledemo"}
TESTS = {"test", "tests", "conftest"}


def standard_modules():
    if hasattr(sys, "stdlib_module_names"):
        return sorted(sys.stdlib_module_names)
    folder = os.path.dirname(os.__file__)
    found = pkgutil.iter_modules([folder, os.path.join(folder, "lib-dynload")])
    return sorted({*sys.builtin_module_names, *(module.name for module in found)})


def modules(name):
    parts = name.split(".")
    if parts[0] in PROGRAMS or parts[-1] in TESTS or parts[-1].startswith("_"):
        return
    try:
        module = importlib.import_module(name)
    except BaseException:
        return
    yield name, module
    for inner in pkgutil.iter_modules(getattr(module, "__path__", [])):
        yield from modules(f"{name}.{inner.name}")


def is_listed(module, name, value):
    """Whether pydoc's page of the module has it."""
    listed = getattr(module, "__all__", None)
    if name.startswith("_") or inspect.ismodule(value):
        return False
    if listed is not None:
        return name in listed
    if inspect.isclass(value) or inspect.isroutine(value):
        return inspect.isbuiltin(value) or (inspect.getmodule(value) or module) is module
    return True


def names(module_name, module):
    yield module_name, module
    for name in dir(module):
        value = getattr(module, name, None)
        if is_listed(module, name, value):
            yield f"{module_name}.{name}", value
            for member in dir(value) if inspect.isclass(value) else []:
                if not member.startswith("_"):
                    yield f"{module_name}.{name}.{member}", getattr(value, member, None)


def text_of(value):
    """Before 3.9, pydoc repeats the docstring of a value's type, or of a class's base."""
    if sys.version_info < (3, 9):
        own = vars(value).get("__doc__") if inspect.isclass(value) else getattr(value, "__doc__", None)
        if (inspect.isclass(value) and not own) or (own and own == type(value).__doc__):
            return ""
    return pydoc.getdoc(value)


warnings.simplefilter("ignore")
output = sys.stdout
with contextlib.redirect_stdout(io.StringIO()):
    for top in standard_modules() if sys.argv[1] == "stdlib" else sys.argv[1:]:
        for module_name, module in modules(top):
            for name, value in names(module_name, module):
                text = text_of(value)
                if text.strip():
                    print(
                        json.dumps([name, text, not (getattr(value, "__doc__", 0) or inspect.getdoc(value))]),
                        file=output,
                    )
