"""Writes, as JSON, what the interpreter knows of each public class, function and property of a package.

The referee of live-api.ts. Usage: python public_api.py PACKAGE FILE
"""

import contextlib
import importlib
import inspect
import io
import json
import pkgutil
import re
import sys
import warnings
from types import ModuleType
from typing import Dict, Iterator, List, Optional, Tuple

# Sub-packages that are no part of an API, or that need a display or another project to be imported.
NOT_API = {"tests", "test", "testing", "conftest", "setup", "examples", "externals", "extern", "benchmarks", "backends"}


def public_modules(name: str) -> Iterator[ModuleType]:
    try:
        module = importlib.import_module(name)
    except (Exception, SystemExit):
        return
    yield module
    for child in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not child.name.startswith(("_", "test_")) and child.name not in NOT_API:
            yield from public_modules(f"{name}.{child.name}")


def offered_by(module: ModuleType) -> Iterator[Tuple[str, object]]:
    """What `__all__` lists. Without one, all that a package holds, or what a plain module defines itself."""
    listed = getattr(module, "__all__", None)
    offers_all = listed is not None or hasattr(module, "__path__")
    for name in list(vars(module) if listed is None else listed):
        with contextlib.suppress(Exception):
            value = getattr(module, name)
            if not name.startswith("_") and (offers_all or value.__module__ == module.__name__):
                yield name, value


def docstring_of(value: object) -> Optional[str]:
    """Its own: a class does not count its base's, nor a descriptor its class's."""
    text = vars(value).get("__doc__") if isinstance(value, type) else value.__doc__
    if not isinstance(text, str) or text is type(value).__doc__:
        return None
    # Dataclasses and named tuples write their signature where they have no docstring.
    is_generated = isinstance(value, type) and text.startswith(f"{value.__name__}(") and "\n" not in text
    return None if is_generated else text


def parameters_of(value: object) -> Optional[List[str]]:
    with contextlib.suppress(Exception):
        if inspect.isfunction(value):
            # Python puts the class's name before that of a parameter that begins with two underscores.
            return [re.sub(r"^_[A-Za-z]\w*?(?=__[a-z])", "", name) for name in inspect.signature(value).parameters]
    return None


def is_compiled(value: object) -> bool:
    """Whether no Python source defines it."""
    if isinstance(value, property):
        return value.fget is not None and is_compiled(value.fget)
    if inspect.isroutine(value) and hasattr(value, "__wrapped__"):
        return is_compiled(value.__wrapped__)
    if inspect.isfunction(value) or inspect.ismethod(value):
        return False
    cls = value if isinstance(value, type) else type(value)
    is_heap_type = bool(cls.__flags__ & (1 << 9))
    file = getattr(sys.modules.get(cls.__module__), "__file__", None) or ""
    is_cython = any(type(member).__name__ == "cython_function_or_method" for member in vars(cls).values())
    return is_cython or not (is_heap_type and file.endswith(".py"))


def as_users_get_it(cls: type, name: str) -> object:
    """A member as it stands in its class, unless it is a descriptor that hands out a function."""
    with contextlib.suppress(Exception):
        if inspect.isfunction(getattr(cls, name)):
            return getattr(cls, name)
    return vars(cls)[name]


def facts_of(package: str, value: object) -> Optional[Dict[str, object]]:
    """None for data, and for what another package defines."""
    if isinstance(value, (staticmethod, classmethod)):
        value = value.__func__
    if not isinstance(value, property):
        home = str(getattr(value, "__module__", None) or package)
        if not (inspect.isroutine(value) or inspect.isclass(value)) or home.split(".")[0] != package.split(".")[0]:
            return None
    return {"docstring": docstring_of(value), "parameters": parameters_of(value), "isCompiled": is_compiled(value)}


def public_api(package: str) -> Dict[str, Dict[str, object]]:
    """Each object once, under the first name that leads to it."""
    api: Dict[str, Dict[str, object]] = {}
    seen: Dict[int, object] = {}
    for module in list(public_modules(package)):
        for name, value in offered_by(module):
            facts = None if id(value) in seen else facts_of(package, value)
            seen[id(value)] = value
            if facts is None:
                continue
            api[f"{module.__name__}.{name}"] = facts
            if not isinstance(value, type):
                continue
            for key in [key for key in vars(value) if not key.startswith("_")]:
                member = as_users_get_it(value, key)
                member_facts = None if isinstance(member, type) else facts_of(package, member)
                if member_facts is not None:
                    is_in_compiled = bool(facts["isCompiled"] or member_facts["isCompiled"])
                    api[f"{module.__name__}.{name}.{key}"] = {**member_facts, "isCompiled": is_in_compiled}
    return api


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with contextlib.redirect_stdout(io.StringIO()):
        found = public_api(sys.argv[1])
    with open(sys.argv[2], "w", encoding="utf-8") as output:
        json.dump(found, output)
