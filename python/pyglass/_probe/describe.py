"""Turns a module and what it defines into plain data."""

from __future__ import annotations

import contextlib
import enum
import functools
import inspect
import types
from typing import Any, Dict, Iterable, Mapping

from .homes import HEAP_TYPE, Homes, claimed, name_of, source_of
from .passive import (
    COMPILED_ROUTINES,
    SLOTS,
    code_of,
    is_a,
    namespace,
    of_class,
    on_type,
    own_doc,
    peek,
    text,
    unwrapped,
)
from .signatures import annotation_text, signature_facts

Facts = Dict[str, Any]

BOOKKEEPING = frozenset(
    """__abstractmethods__ __all__ __annotate__ __annotate_func__ __annotations__ __annotations_cache__ __builtins__
    __cached__ __classdictcell__ __conditional_annotations__ __dict__ __doc__ __file__ __firstlineno__ __loader__
    __lazy_modules__ __module__ __name__ __orig_bases__ __package__ __parameters__ __path__ __pyx_capi__ __pyx_vtable__
    __qualname__ __reduce_cython__ __setstate_cython__ __slotnames__ __slots__ __spec__ __static_attributes__
    __test__ __warningregistry__ __weakref__ _abc_impl""".split()
)
ROUTINES = (*COMPILED_ROUTINES, types.FunctionType, types.MethodType, functools.partial)
LAZY_IMPORT = getattr(types, "LazyImportType", ())
MAX_NESTING = 8
MAX_NUMBER_BITS = 256


class Describer:
    """Describes one module. What another module defines is only referred to."""

    def __init__(self, name: str, module: object, homes: Homes, shows_values: bool = False) -> None:
        self.name = name
        self.module = module
        self.homes = homes
        self.shows_values = shows_values
        self.file = source_of(module)
        self.hidden: list[Facts] = []
        self.hidden_classes: list[type] = []
        #: Where the classes that have no home are described.
        self.paths: dict[int, str] = {}

    def describe(self, wanted: Iterable[str] = (), extra: Mapping[str, object] | None = None) -> Facts:
        """`wanted` are the names worth asking a module's `__getattr__` for; `*` stands for those in `__all__`."""
        self.run_lazy_imports()
        entries = {**namespace(self.module), **(extra or {})}
        entries = {name: value for name, value in entries.items() if not is_a(value, LAZY_IMPORT)}
        listed = entries.get("__all__")
        exports = [name for name in listed if text(name)] if is_a(listed, (list, tuple)) else None  # type: ignore[union-attr]
        for path in wanted:
            for name in (exports or []) if path == "*" else [path.split(".")[0]]:
                if name not in entries:
                    try:
                        entries[name] = getattr(self.module, name)
                    except Exception:
                        continue
                    self.homes.catch_up()
        return {
            "doc": inspect.cleandoc(text(entries.get("__doc__")) or "") or None,
            "all": exports,
            "isLazy": "__getattr__" in entries or type(self.module) is not types.ModuleType,
            "members": self.members(entries, None, ""),
            "hidden": self.hidden,
        }

    def run_lazy_imports(self) -> None:
        """From 3.15, `lazy import` binds a placeholder until the name is first read."""
        names = [name for name, value in namespace(self.module).items() if is_a(value, LAZY_IMPORT)]
        for name in names:
            with contextlib.suppress(Exception):
                getattr(self.module, name)
        if names:
            self.homes.catch_up()

    def members(self, entries: Mapping[str, object], owner: type | None, prefix: str) -> list[Facts]:
        named = [(name, value) for name, value in list(entries.items()) if text(name) and name.isidentifier()]
        described = []
        for name, value in named:
            if name not in BOOKKEEPING and not name.startswith("__pyx_"):
                try:
                    facts = self.member(value, owner, prefix + name)
                except Exception:
                    # One strange object must not cost the module.
                    facts = {"kind": "value"}
                described.append({"name": name, **facts})
        return described

    def member(self, value: Any, owner: type | None, path: str) -> Facts:
        if is_a(value, types.ModuleType):
            return {"kind": "module", "module": name_of(value) or path}
        is_class = is_a(value, type)
        home = self.homes.find(value) if is_class or (owner is None and is_routine(value)) else None
        if is_class and home is None:
            home = (self.name, self.paths.setdefault(id(value), path))
        if home is not None and home != (self.name, path) and (is_class or "." not in home[1]):
            return {"kind": "reference", "module": home[0], "path": home[1]}
        if is_class:
            return self.class_facts(value, path)
        if owner is not None and is_a(value, (staticmethod, classmethod)):
            role = "static" if is_a(value, staticmethod) else "class"
            inner = peek(value, "__func__")
            return {**self.routine_facts(inner), "role": role} if callable(inner) else self.property_facts(inner)
        if is_routine(value):
            return {**self.routine_facts(value), "role": None if owner is None else role_in_class(value)}
        if owner is not None and on_type(value, "__get__") is not None:
            made = method_made_by(value, owner)
            if made is not None:
                return {**self.routine_facts(made), "role": "method"}
            return self.property_facts(value)
        return self.value_facts(value)

    def class_facts(self, cls: type, path: str) -> Facts:
        entries = dict(namespace(cls))
        if is_a(cls, enum.EnumMeta):
            entries.update(entries.get("_member_map_", {}))
        qualified = of_class(cls, "__qualname__")
        # A class that another module's function made has its line in that module's file.
        is_foreign = "<locals>" in qualified and text(entries.get("__module__")) != self.name
        first_line = None if is_foreign else entries.get("__firstlineno__")
        own_methods = [
            entry
            for entry in entries.values()
            if code_of(entry) and (text(peek(unwrapped(entry), "__qualname__")) or "").startswith(qualified + ".")
        ]
        return {
            "kind": "class",
            "claimedName": claimed_name(cls),
            "doc": own_doc(cls),
            "textSignature": text(of_class(cls, "__text_signature__")),
            "line": first_line if type(first_line) is int else None,
            "methodLines": [line for line in map(self.line_of, own_methods) if line],
            "bases": [self.class_reference(base) for base in of_class(cls, "__bases__")],
            "ancestors": [self.class_reference(base) for base in of_class(cls, "__mro__") if base is not cls],
            "members": self.members(entries, cls, path + ".") if path.count(".") < MAX_NESTING else [],
        }

    def class_reference(self, cls: type) -> Facts:
        home = self.homes.find(cls)
        if home is None and id(cls) in self.paths:
            home = (self.name, self.paths[id(cls)])
        if home is not None:
            return {"name": claimed_name(cls), "module": home[0], "path": home[1]}
        index = next((index for index, known in enumerate(self.hidden_classes) if known is cls), len(self.hidden))
        if index == len(self.hidden):
            name = of_class(cls, "__name__")
            self.hidden_classes.append(cls)
            self.hidden.append({"name": name, "kind": "class", "bases": [], "ancestors": [], "members": []})
            self.hidden[index].update(self.class_facts(cls, name))
        return {"name": claimed_name(cls), "hidden": index}

    def routine_facts(self, value: Any) -> Facts:
        code = code_of(value)
        doc = own_doc(value) or (own_doc(peek(value, "func")) if is_a(value, functools.partial) else None)
        constants: tuple[object, ...] = value.__code__.co_consts if is_a(value, types.FunctionType) else ()
        return {
            "kind": "function",
            "doc": doc,
            "isDocLiteral": bool(constants) and inspect.cleandoc(text(constants[0]) or "") == doc,
            "line": self.line_of(value),
            "isAsync": code is not None and bool(code.co_flags & (inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR)),
            "isAbstract": peek(value, "__isabstractmethod__") is True,
            "type": None if is_a(value, ROUTINES) or code is not None else self.class_reference(type(value)),
            **signature_facts(value, self.shows_values),
        }

    def property_facts(self, value: Any) -> Facts:
        return {
            "kind": "property",
            "doc": own_doc(value),
            "line": self.line_of(value),
            "isSlot": is_a(value, SLOTS),
            "hasSetter": is_a(value, property) and peek(value, "fset") is not None,
        }

    def value_facts(self, value: Any) -> Facts:
        """Text and containers may hold paths and secrets, so only constant numbers are reported."""
        is_member = is_a(value, enum.Enum)
        number = peek(value, "_value_") if is_member else value
        is_number = any(type(number) is kind for kind in (float, bool, type(None))) or (
            type(number) is int and number.bit_length() <= MAX_NUMBER_BITS and not is_address(number)
        )
        is_alias = is_a(value, getattr(types, "GenericAlias", ()))
        cls = type(value)
        is_plain = not of_class(cls, "__flags__") & HEAP_TYPE and of_class(cls, "__module__") == "builtins"
        return {
            "kind": "value",
            "doc": None if is_alias else own_doc(value),
            "type": {"name": claimed_name(cls)} if is_plain else self.class_reference(cls),
            "value": annotation_text(value)
            if is_alias
            else (repr(number) if is_number and (is_member or self.file is None) else None),
        }

    def line_of(self, value: object) -> int | None:
        """None for code from any other file, as a metaclass or a decorator may add."""
        function = unwrapped(value)
        if not is_a(function, types.FunctionType) or function.__globals__ is not namespace(self.module):
            return None
        code: types.CodeType = function.__code__
        is_generated = code.co_filename.startswith("<") and not code.co_filename.startswith("<frozen ")
        return None if is_generated else code.co_firstlineno


def is_routine(value: object) -> bool:
    """Functions, and the callable objects that pass for them: they have a name and docs of their own."""
    if is_a(value, ROUTINES):
        return True
    if not callable(value) or is_a(value, type):
        return False
    has_name = text(peek(value, "__name__")) is not None
    return has_name and (own_doc(value) is not None or peek(unwrapped(value), "__code__") is not None)


def method_made_by(descriptor: object, owner: type) -> object:
    """What a descriptor hands out whose `__get__` writes a function and its docstring. No other descriptor is run."""
    getter = on_type(descriptor, "__get__")
    if not is_a(getter, types.FunctionType) or on_type(descriptor, "__set__") is not None or own_doc(descriptor):
        return None
    code = getter.__code__
    if "__doc__" not in code.co_names or not any(is_a(constant, types.CodeType) for constant in code.co_consts):
        return None
    with contextlib.suppress(Exception):
        made = getter(descriptor, None, owner)
        return made if is_a(made, types.FunctionType) else None
    return None


def is_address(number: int) -> bool:
    """Whether it lies among this process's code and objects, as a function pointer does, and so differs in each run."""
    # Flags, masks and units stay constants wherever memory happens to begin.
    is_round = number & (number - 1) == 0 or number & (number + 1) == 0 or number % 10**6 == 0
    return number >= 2**32 and not is_round and any(abs(number - id(near)) < 2**33 for near in (None, object()))


def role_in_class(value: object) -> str:
    if is_a(value, types.ClassMethodDescriptorType):
        return "class"
    return "static" if on_type(value, "__get__") is None or is_a(value, types.MethodType) else "method"


def claimed_name(cls: type) -> str:
    module, path = claimed(cls)
    return f"{module or 'builtins'}.{path}"


def without_blanks(value: Any) -> Any:
    """None and False are left out, which halves the answer."""
    if isinstance(value, list):
        return [without_blanks(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {
        key: item if type(item) is str else without_blanks(item)
        for key, item in value.items()
        if item is not None and item is not False
    }
