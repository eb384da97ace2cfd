"""Looks at objects without running their properties, `__getattr__` or `__class__` tricks."""

from __future__ import annotations

import functools
import inspect
import types
from typing import Any, Mapping

SLOTS = (types.GetSetDescriptorType, types.MemberDescriptorType)
COMPILED_METHODS = (types.MethodDescriptorType, types.WrapperDescriptorType, types.ClassMethodDescriptorType)
COMPILED_ROUTINES = (*COMPILED_METHODS, types.BuiltinFunctionType, types.MethodWrapperType)
#: The ids of types whose instances hold no attributes of their own. They make up most of a compiled module.
BARE = frozenset(map(id, (*COMPILED_ROUTINES, *SLOTS)))
MAX_WRAPPERS = 50
READY_TYPE = 1 << 12

class_flags = vars(type)["__flags__"].__get__
class_order = vars(type)["__mro__"].__get__
class_namespace = vars(type)["__dict__"].__get__
module_namespace = vars(types.ModuleType)["__dict__"].__get__


def is_a(value: object, kinds: type | tuple[type, ...]) -> bool:
    """Unlike `isinstance`, it does not wake a lazy proxy by asking for its `__class__`."""
    return issubclass(type(value), kinds)


def ready(cls: Any) -> Any:
    """Some compiled classes, such as `_socket.socket` up to 3.11, have no members or bases until first used."""
    if not class_flags(cls) & READY_TYPE:
        computed(cls, "__mro__")
    return cls


def of_class(cls: type, name: str) -> Any:
    """`__mro__`, `__qualname__` and the like, whatever the metaclass says."""
    try:
        return vars(type)[name].__get__(ready(cls))
    except AttributeError:
        return None


def namespace(holder: object) -> Mapping[str, Any]:
    if is_a(holder, type):
        found = class_namespace(ready(holder))
    elif is_a(holder, types.ModuleType):
        found = module_namespace(holder)
    else:
        found = peek(holder, "__dict__")
    return found if is_a(found, (dict, types.MappingProxyType)) else {}


def on_type(value: object, name: str) -> Any:
    """The entry of this name in the nearest class of a value, unbound."""
    for cls in class_order(type(value)) or class_order(ready(type(value))):
        entries = class_namespace(cls)
        if name in entries:
            return entries[name]
    return None


def peek(value: object, name: str) -> Any:
    """An attribute that is stored, or that compiled code gives. None for any other."""
    entry = on_type(value, name)
    if entry is None and id(type(value)) in BARE:
        return None
    is_computed = entry is not None and not is_a(entry, SLOTS) and on_type(entry, "__get__") is not None
    return None if is_computed else computed(value, name)


def computed(value: object, name: str) -> Any:
    """An attribute that is worth running a descriptor for, though never `__getattr__`."""
    try:
        return (type if is_a(value, type) else object).__getattribute__(value, name)  # type: ignore[arg-type, call-arg, unused-ignore]
    except Exception:
        return None


def text(value: Any) -> str | None:
    return str.__str__(value) if issubclass(type(value), str) else None


def own_doc(value: object) -> str | None:
    """Its docstring, unless that is merely its class's."""
    if is_a(value, types.MethodType):
        return own_doc(peek(value, "__func__"))
    doc = text(computed(value, "__doc__"))
    if not doc:
        return None
    # A compiled class hides the signature in its docstring, which its instances show.
    has_class_doc = id(type(value)) not in BARE and not is_a(value, type)
    if has_class_doc and doc in map(text, (computed(type(value), "__doc__"), on_type(value, "__doc__"))):
        return None
    return cleaned(doc) or None


#: Every compiled class repeats the docstrings of its special methods.
cleaned = functools.lru_cache(maxsize=1024)(inspect.cleandoc)


def unwrapped(value: Any) -> Any:
    """The function at the bottom of `functools.wraps`, `staticmethod` and their kin."""
    return value if id(type(value)) in BARE else wrapping_chain(value)[-1]


def wrapping_chain(value: Any) -> list[Any]:
    """The value, what it wraps, and so on."""
    chain = [value]
    for _ in range(MAX_WRAPPERS):
        if is_a(value, (staticmethod, classmethod, types.MethodType)):
            inner = peek(value, "__func__")
        elif is_a(value, property):
            inner = peek(value, "fget")
        else:
            inner = None if is_a(value, type) else peek(value, "__wrapped__")
        if inner is None:
            break
        value = inner
        chain.append(value)
    return chain


def code_of(value: object) -> types.CodeType | None:
    function = unwrapped(value)
    return function.__code__ if is_a(function, types.FunctionType) else None
