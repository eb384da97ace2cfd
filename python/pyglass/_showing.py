"""Hands a request to the program, and its page to the terminal, the notebook or the caller."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
from typing import Any

from . import Error
from ._program import command_line
from ._request import request_for


def render(thing: object, format: str, width: int, **view: bool) -> str:
    with tempfile.TemporaryDirectory(prefix="pyglass-") as folder:
        line = live_command(folder, {**request_for(thing), "format": format, "width": width, **view})
        try:
            run = subprocess.run(line, env=environment(), stdin=subprocess.DEVNULL, capture_output=True)
        except OSError as error:
            raise Error(f"cannot run {line[0]}: {error.strerror}") from None
    if run.returncode != 0:
        complaint = run.stderr.decode("utf-8", "replace").strip().rpartition("pyglass: ")[2]
        raise Error(complaint or f"the program stopped with status {run.returncode}")
    return run.stdout.decode("utf-8")


def show(thing: object, full: bool) -> None:
    try:
        if is_notebook():
            sys.modules["IPython.display"].display({"text/html": render(thing, "html", 80)}, raw=True)
        elif is_terminal():
            with tempfile.TemporaryDirectory(prefix="pyglass-") as folder:
                run_in_terminal(live_command(folder, {**request_for(thing), "format": "terminal", "full": full}))
        else:
            page = render(thing, "text", max(20, shutil.get_terminal_size().columns))
            encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
            sys.stdout.write(page.encode(encoding, "backslashreplace").decode(encoding))
    except Error as error:
        print(f"pyglass: {error}", file=sys.stderr)


def prompt() -> None:
    if not is_terminal():
        print("The help> prompt needs a terminal. Use help(object) or help('dotted.name').")
        return
    try:
        run_in_terminal(command_line([]))
    except Error as error:
        print(f"pyglass: {error}", file=sys.stderr)


def live_command(folder: str, request: dict[str, Any]) -> list[str]:
    """The request goes by file, which leaves standard input to the pager."""
    file = os.path.join(folder, "request.json")
    with open(file, "w", encoding="ascii") as stream:
        json.dump(request, stream)
    return command_line(["show-live", file])


def run_in_terminal(line: list[str]) -> None:
    sys.stdout.flush()
    with subprocess.Popen(line, env=environment()) as child:
        while child.returncode is None:
            try:
                child.wait()
            except KeyboardInterrupt:
                # Ctrl-C belongs to the pager or the prompt, which has got it too.
                continue


def environment() -> dict[str, str]:
    """The program finds the interpreter's own folders by itself, and is told those that this session has added."""
    own = tuple(os.path.join(prefix, "") for prefix in {sys.prefix, sys.base_prefix, sys.base_exec_prefix})
    added = [
        os.path.abspath(entry)
        for entry in sys.path
        if isinstance(entry, str) and not entry.endswith("-packages") and not is_own_library(entry, own)
    ]
    return {**os.environ, "PYGLASS_PYTHON": sys.executable, "PYTHONPATH": os.pathsep.join(added)}


def is_own_library(entry: str, prefixes: tuple[str, ...]) -> bool:
    """`/usr/lib/python3.12` is, but `/usr/src/app` is not."""
    name = os.path.basename(entry).lower()
    return os.path.join(entry, "").startswith(prefixes) and name.startswith(("python", "lib", "dlls"))


def is_terminal() -> bool:
    return sys.stdout is sys.__stdout__ and sys.stdout is not None and sys.stdout.isatty()


def is_notebook() -> bool:
    """IPython in a terminal has no kernel."""
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    return hasattr(shell, "kernel")
