"""How a live function is called, without the values that its defaults took from the environment."""

from __future__ import annotations

import functools
import inspect
import linecache
import re
import reprlib
import sys
import types
from typing import Any

from .passive import COMPILED_ROUTINES, code_of, computed, is_a, on_type, peek, text, unwrapped

KINDS = ["positional-only", "positional-or-keyword", "var-positional", "keyword-only", "var-keyword"]
LITERALS = (int, float, complex, str, bytes)
MAX_HEADER_LINES = 100


def signature_facts(value: Any, shows_values: bool) -> dict[str, Any]:
    """`shows_values` is for functions typed at the prompt, which have no source to quote."""
    is_bound = is_a(value, types.MethodType)
    function = peek(value, "__func__") if is_bound else value
    written = text(peek(unwrapped(function), "__text_signature__"))
    if written:
        return {"textSignature": written}
    signature = find_signature(function)
    if signature is None:
        return {}
    parameters = list(signature.parameters.values())
    if is_bound and parameters and parameters[0].kind < inspect.Parameter.VAR_POSITIONAL:
        del parameters[0]
    code = code_of(value) or code_of(peek(value, "func"))
    header = None if code is None else header_of(code)
    described = [
        {
            "name": parameter.name,
            "kind": KINDS[parameter.kind],
            "annotation": annotation_text(parameter.annotation),
            "default": default_text(parameter, header, shows_values and not header),
        }
        for parameter in parameters
    ]
    return {"signature": {"parameters": described, "returns": annotation_text(signature.return_annotation)}}


def find_signature(function: Any) -> inspect.Signature | None:
    declared = computed(function, "__signature__")
    if is_a(declared, inspect.Signature):
        return declared  # type: ignore[no-any-return]
    function = unwrapped(function)
    if is_a(function, COMPILED_ROUTINES):
        return None
    # `inspect.signature` asks for many attributes, so it gets no object that could answer with code of its own.
    if not is_a(function, (types.FunctionType, functools.partial)) and peek(function, "__code__") is None:
        call = on_type(function, "__call__")
        if not is_a(call, types.FunctionType):
            return None
        function = types.MethodType(call, object())
    try:
        if sys.version_info >= (3, 14):
            import annotationlib

            return inspect.signature(function, annotation_format=annotationlib.Format.STRING)
        return inspect.signature(function)
    except Exception:
        return None


def header_of(code: types.CodeType) -> str:
    """The source from a function's first decorator to the end of its `def`; empty if there is none."""
    first = code.co_firstlineno - 1
    lines = linecache.getlines(code.co_filename) if code.co_filename.endswith((".py", ".pyw")) else []
    return re.split(r":[ \t]*(?:#.*)?\n", "".join(lines[first : first + MAX_HEADER_LINES]), maxsplit=1)[0]


def default_text(parameter: inspect.Parameter, header: str | None, shows_value: bool) -> str | None:
    """A value is told only where the source spells it out, or where compiled code has it as a literal."""
    value = parameter.default
    if value is inspect.Parameter.empty:
        return None
    if value is None or value is True or value is False:
        return repr(value)
    if any(type(value) is kind for kind in (tuple, list, dict)) and not value:
        return repr(value)
    if any(type(value) is kind for kind in LITERALS):
        shown = repr(value)
        spelled = re.escape(shown).replace("'", "['\"]")
        if shows_value or header is None or re.search(rf"=\s*{spelled}\s*[,):]", header):
            return shown
    return reprlib.repr(value) if shows_value else "..."


def annotation_text(annotation: object) -> str | None:
    if annotation is inspect.Parameter.empty:
        return None
    try:
        shown = text(annotation) or inspect.formatannotation(annotation)
    except Exception:
        return None
    return None if " at 0x" in shown else shown
