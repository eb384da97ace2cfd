"""How a live function is called, without the values that its defaults took from the environment."""

from __future__ import annotations

import contextlib
import functools
import inspect
import linecache
import re
import reprlib
import sys
import types
from typing import Any

from .passive import (
    COMPILED_ROUTINES,
    code_of,
    computed,
    is_a,
    of_class,
    on_type,
    peek,
    text,
    unwrapped,
    wrapping_chain,
)

KINDS = ["positional-only", "positional-or-keyword", "var-positional", "keyword-only", "var-keyword"]
LITERALS = (int, float, complex, str, bytes)
MAX_HEADER_LINES = 100
#: A name that is no attribute or keyword argument. Strings match too, so that the words in them are passed over.
NAME_OR_STRING = re.compile(r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|(?<![\w.])\w+\b(?!=)""")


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
    # The outermost wrapper that declares a signature decides.
    for wrapper in wrapping_chain(function):
        declared = computed(wrapper, "__signature__")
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
        return signature_of(function)
    except Exception:
        return None


def signature_of(function: Any) -> inspect.Signature:
    """From 3.14 annotations are shown as written, unless they use a variable of an enclosing function."""
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        written = inspect.signature(function, annotation_format=Format.STRING)
        variables = enclosed_variables(function)
        if not variables:
            return written

        def filled_in(annotation: Any) -> Any:
            if not is_a(annotation, str):
                return annotation
            return NAME_OR_STRING.sub(lambda match: variables.get(match[0], match[0]), annotation)

        return written.replace(
            parameters=[each.replace(annotation=filled_in(each.annotation)) for each in written.parameters.values()],
            return_annotation=filled_in(written.return_annotation),
        )
    return inspect.signature(function)


def enclosed_variables(function: Any) -> dict[str, str]:
    """The text of each value that a function's annotations take from an enclosing function."""
    while is_a(function, (functools.partial, types.MethodType)):
        function = unwrapped(function.func if is_a(function, functools.partial) else function)
    annotate = peek(function, "__annotate__")
    if not is_a(annotate, types.FunctionType):
        return {}
    variables = {}
    for name, cell in zip(annotate.__code__.co_freevars, annotate.__closure__ or ()):
        # A cell is empty if its variable was never set.
        with contextlib.suppress(ValueError):
            value = cell.cell_contents
            if name != "__classdict__" and not is_type_parameter(value, name):
                variables[name] = annotation_text(value) or name
    return variables


def is_type_parameter(value: object, name: str) -> bool:
    return of_class(type(value), "__module__") == "typing" and peek(value, "__name__") == name and not callable(value)


def header_of(code: types.CodeType) -> str:
    """The source from a function's first decorator to the end of its `def`; empty if there is none."""
    first = code.co_firstlineno - 1
    lines = linecache.getlines(code.co_filename) if code.co_filename.endswith((".py", ".pyw")) else []
    return re.split(r":[ \t]*(?:#.*)?\n", "".join(lines[first : first + MAX_HEADER_LINES]), maxsplit=1)[0]


def default_text(parameter: inspect.Parameter, header: str | None, shows_value: bool) -> str | None:
    """A value is reported only where the source spells it out, or where compiled code has it as a literal."""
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
