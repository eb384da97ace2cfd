"""Gives IPython's `name?` our page. `name??` and tooltips stay IPython's own."""

from __future__ import annotations

import importlib
import shutil
import types
from typing import Any

from . import Error
from ._showing import render

#: For these IPython shows the value, which tells more than the page of their class.
PLAIN_DATA = (bool, int, float, complex, str, bytes, list, tuple, dict, set, frozenset, type(None))


def load(shell: Any) -> None:
    inspector = shell.inspector
    original = types.MethodType(type(inspector).pinfo, inspector)

    def pinfo(obj: object, oname: str = "", formatter: Any = None, info: Any = None, **options: Any) -> None:
        is_ours = getattr(info, "found", True) and not getattr(info, "ismagic", False)
        is_data = any(type(obj) is cls for cls in PLAIN_DATA)
        page = summary_of(shell, obj) if is_ours and not is_data and not options.get("detail_level") else None
        if page is None:
            original(obj, oname, formatter, info, **options)
        else:
            importlib.import_module("IPython.core.page").page(page)

    inspector.pinfo = pinfo


def unload(shell: Any) -> None:
    vars(shell.inspector).pop("pinfo", None)


def summary_of(shell: Any, thing: object) -> str | None:
    width = max(20, min(shutil.get_terminal_size().columns, 120))
    try:
        return render(thing, "text", width, summary=True, colour=str(shell.colors).lower() != "nocolor")
    except Error:
        return None
