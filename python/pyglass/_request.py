"""Describes what `help` was given, as a name and the facts of the module that it is in."""

from __future__ import annotations

import enum
import re
import sys
import types
from typing import Any, List

from ._probe.describe import Describer, Facts, is_routine, without_blanks
from ._probe.homes import Home, Homes, claimed, name_of, source_of
from ._probe.passive import is_a, namespace, of_class, on_type, own_doc, peek, text, unwrapped
from ._probe.providers import add_provided

#: The classes of `List[int]` and `list[int]`.
PARAMETERISED = (type(List[int]), getattr(types, "GenericAlias", type(List[int])))


def request_for(thing: Any) -> Facts:
    if type(thing) is str:
        return request_for_name(thing.strip())
    homes = Homes()
    if is_a(thing, types.ModuleType):
        return described(name_of(thing) or "__main__", thing, "", homes)
    thing = subject_of(thing)
    home = homes.find(thing) or home_of_member(thing, homes) or home_of_instance(thing)
    if home is not None:
        return described(home[0], sys.modules[home[0]], home[1], homes)
    # No module has it under its name, so it is added to the module that made it, without that module's source.
    module_name, path = claimed(unwrapped(thing))
    if module_name is None or path is None or module_name not in sys.modules:
        module_name = "__main__"
    name = re.sub(r"\W|^\d", "", (path or "").rpartition(".")[2]) or "value"
    describer = Describer(module_name, sys.modules[module_name], homes, shows_values=True)
    return request(module_name, name, None, describer.describe(extra={name: thing}))


def request_for_name(name: str) -> Facts:
    """A module that this session has imported is taken as it is now. Any other is left to the program."""
    parts = name.split(".")
    for length in range(len(parts), 0, -1):
        module_name = ".".join(parts[:length])
        module = sys.modules.get(module_name)
        if is_a(module, types.ModuleType) and name_of(module) == module_name:
            return described(module_name, module, ".".join(parts[length:]), Homes())
    return {"name": name}


def described(name: str, module: object, path: str, homes: Homes) -> Facts:
    wanted = [path] if path else []
    facts = Describer(name, module, homes, shows_values=True).describe(wanted)
    return request(name, path, source_of(module), add_provided(name, facts, wanted))


def request(module: str, path: str, source: str | None, facts: Facts) -> Facts:
    name = f"{module}.{path}" if path else module
    return {"name": name, "module": without_blanks({"name": module, "source": source, "facts": facts})}


def subject_of(thing: Any) -> Any:
    """A bound method stands for its function, `list[int]` for `list`, and an instance with no docs for its class."""
    if is_a(thing, types.MethodType):
        return peek(thing, "__func__")
    if is_a(thing, (types.BuiltinFunctionType, types.MethodWrapperType)):
        owner, name = peek(thing, "__self__"), thing.__name__
        if owner is not None and not is_a(owner, types.ModuleType):
            inherited = (namespace(cls).get(name) for cls in of_class(owner, "__mro__")) if is_a(owner, type) else ()
            return next(filter(None, inherited), None) or on_type(owner, name) or thing
    if is_a(thing, enum.Enum):
        return type(thing)
    if is_a(thing, PARAMETERISED) and is_a(peek(thing, "__origin__"), type):
        return peek(thing, "__origin__")
    is_itself = is_a(thing, (type, property)) or is_routine(thing) or peek(thing, "__objclass__") is not None
    return thing if is_itself or own_doc(thing) is not None else type(thing)


def home_of_member(thing: Any, homes: Homes) -> Home | None:
    """Methods, properties and compiled descriptors, which a class may hold in a wrapper."""
    owner = peek(thing, "__objclass__")
    if is_a(owner, type):
        home, name = homes.find(owner), text(peek(thing, "__name__"))
        return (home[0], f"{home[1]}.{name}") if home and name in namespace(owner) else None
    function = unwrapped(peek(thing, "func") or thing)
    if not is_a(function, types.FunctionType):
        return None
    module = found = homes.by_namespace.get(id(function.__globals__))
    for name in function.__qualname__.split("."):
        found = namespace(found).get(name)
    is_held = found is thing or unwrapped(found) is unwrapped(thing)
    return (name_of(module) or "", function.__qualname__) if is_held else None


def home_of_instance(thing: Any) -> Home | None:
    """An object such as `typing.Optional` does not know its name, so the modules are asked, its class's first."""
    if is_a(thing, type) or is_a(unwrapped(thing), types.FunctionType):
        return None
    for module_name in (text(of_class(type(thing), "__module__")) or "", *list(sys.modules)):
        module = sys.modules.get(module_name)
        if module_name != "__main__" and is_a(module, types.ModuleType) and name_of(module) == module_name:
            for name, value in list(namespace(module).items()):
                if value is thing and text(name) and not name.startswith("_"):
                    return module_name, name
    return None
