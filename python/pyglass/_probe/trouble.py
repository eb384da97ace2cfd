"""Says where and why inspected code failed."""

from __future__ import annotations

import os
from typing import Any

MAX_LENGTH = 300


class Refused(ImportError):
    """Stands in for a module that hung or crashed an earlier run."""

    def __init__(self, trouble: dict[str, Any]) -> None:
        super().__init__(trouble["cause"])
        self.trouble = trouble


def trouble_from(error: BaseException, action: str) -> dict[str, Any]:
    """The place is the innermost statement of a module, so that all who import that module tell of one fault."""
    if isinstance(error, Refused):
        return error.trouble
    places: list[tuple[bool, int, str | None, int | None]] = []
    trace = error.__traceback__
    while trace is not None:
        code = trace.tb_frame.f_code
        if not code.co_filename.startswith(("<", os.path.dirname(__file__))):
            places.append((code.co_name == "<module>", len(places), code.co_filename, trace.tb_lineno))
        trace = trace.tb_next
    _, _, file, line = max(places, default=(False, 0, None, None))
    if isinstance(error, SyntaxError) and os.path.isfile(error.filename or ""):
        file, line = error.filename, error.lineno
    return {"file": file, "line": line, "cause": f"{action} {what_happened(error)}"}


def what_happened(error: BaseException) -> str:
    try:
        message = str(error).strip().partition("\n")[0][:MAX_LENGTH]
    except Exception:
        message = ""
    if isinstance(error, SystemExit):
        return f"exits ({message or 0})"
    if isinstance(error, EOFError):
        return "reads standard input"
    return f"raises {type(error).__name__}{': ' if message else ''}{message}"
