"""Prints, one JSON list a line, each public name that pydoc documents and its text. Usage: stdlib | PACKAGE"""

import contextlib
import importlib
import inspect
import io
import json
import pkgutil
import pydoc
import sys
import warnings

PROGRAMS = {"antigravity", "this", "idlelib", "turtledemo"}
TESTS = {"test", "tests", "conftest"}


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
            for member in list(vars(value)) if inspect.isclass(value) else []:
                if not member.startswith("_"):
                    yield f"{module_name}.{name}.{member}", getattr(value, member, None)


warnings.simplefilter("ignore")
output = sys.stdout
with contextlib.redirect_stdout(io.StringIO()):
    for top in sorted(sys.stdlib_module_names) if sys.argv[1] == "stdlib" else sys.argv[1:]:
        for module_name, module in modules(top):
            for name, value in names(module_name, module):
                text = pydoc.getdoc(value)
                if text.strip():
                    print(
                        json.dumps([name, text, not (getattr(value, "__doc__", 0) or inspect.getdoc(value))]),
                        file=output,
                    )
