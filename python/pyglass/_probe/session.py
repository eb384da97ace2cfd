"""Imports the requested modules one by one, and appends an answer for each to a file."""

from __future__ import annotations

import contextlib
import faulthandler
import importlib
import io
import os
import site
import sys
import warnings
from importlib.machinery import ModuleSpec, PathFinder
from json import dumps, load
from typing import Any, NoReturn, Sequence

from .describe import Describer, Facts, without_blanks
from .editables import EditableGuard, drop_editable_hooks
from .homes import Homes
from .passive import namespace, text
from .providers import add_provided
from .trouble import Refused, trouble_from


class Sink(io.FileIO):
    """Takes what modules print, and remembers the statement that began it."""

    place: Facts | None = None

    def write(self, data: Any) -> int:
        frame: Any = sys._getframe(1)
        while frame is not None and frame.f_code.co_name != "<module>":
            frame = frame.f_back
        if self.place is None and frame is not None and frame.f_globals.get("__name__") != "__main__":
            self.place = {"file": frame.f_code.co_filename, "line": frame.f_lineno}
        return len(data)


class Guard:
    """An import hook that keeps out the files that must not run."""

    def __init__(self, refused: list[Facts]) -> None:
        self.refused = {os.path.realpath(trouble["file"]): trouble for trouble in refused}

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        trouble = self.refused.get(os.path.realpath(spec.origin)) if spec and spec.origin else None
        if trouble is not None:
            raise Refused(trouble)
        return None


def serve(request_file: str) -> NoReturn:
    with open(request_file, encoding="utf-8") as stream:
        request = load(stream)
    # Away from the terminal, which a module could read in spite of an empty standard input.
    with contextlib.suppress(AttributeError, OSError):
        os.setsid()
    limit = request["seconds"]
    pid = os.getpid()
    trace = open(request["traceFile"], "w")
    faulthandler.enable(trace, all_threads=False)
    faulthandler.dump_traceback_later(limit, exit=True, file=trace)

    def send(message: Facts) -> None:
        if os.getpid() != pid:
            os._exit(0)
        # Opened anew, since a module may close every descriptor.
        with open(request["answerFile"], "a", encoding="ascii") as answers:
            answers.write(dumps(without_blanks(message), separators=(",", ":")) + "\n")

    prepare_path(request)
    sink = Sink(os.devnull, "w")
    # Held here, or a module that replaces both streams would have the sink closed.
    output = io.TextIOWrapper(sink, encoding="utf-8", errors="replace", write_through=True)
    sys.stdout = sys.stderr = output
    homes, loaded = Homes(), len(sys.modules)
    for question in request["modules"]:
        name, wanted = question["name"], question["wanted"]
        send({"began": name})
        faulthandler.dump_traceback_later(limit, exit=True, file=trace)
        warnings.simplefilter("ignore")
        sys.argv[:] = [name]
        sink.place = None
        try:
            module = import_exactly(name, question.get("file"), question.get("root"))
            if loaded != len(sys.modules):
                homes.catch_up()
                loaded = len(sys.modules)
            facts = add_provided(name, Describer(name, module, homes).describe(wanted), wanted)
            trouble = facts.pop("trouble", None) or printed(sink)
            send({"name": name, "facts": facts, "trouble": trouble})
        except BaseException as error:
            send({"name": name, "trouble": trouble_from(error, "importing it")})
    # Threads and exit handlers of the inspected code must not hold up the answer.
    os._exit(0)


def printed(sink: Sink) -> Facts | None:
    return sink.place and {**sink.place, "cause": "importing it prints"}


def prepare_path(request: Facts) -> None:
    """Runs `site` only now, so that no `.pth` file can lead it to a `sitecustomize` in a hidden folder."""
    hidden = {os.path.realpath(folder) for folder in request["hiddenFolders"]}
    hidden -= {os.path.realpath(entry) for entry in sys.path}

    def hide(entry: str) -> Any:
        if os.path.realpath(entry) not in hidden:
            raise ImportError
        return importlib.machinery.FileFinder(os.devnull)

    sys.path_hooks.insert(0, hide)
    if request["refused"]:
        sys.meta_path.insert(0, Guard(request["refused"]))
    if request["isIsolated"]:
        sys.meta_path.insert(0, EditableGuard())
    site.main()
    if request["isIsolated"]:
        drop_editable_hooks()
    sys.path[:0] = request["pathBefore"]
    sys.path.extend(request["pathAfter"])


def import_exactly(name: str, file: str | None, root: str | None) -> object:
    """`root` is given for local code, which may share its name with a module that is loaded already."""
    top = name.partition(".")[0]
    if root is not None:
        sys.path[:] = [root, *(entry for entry in sys.path if entry != root)]
        loaded = text(namespace(sys.modules.get(top)).get("__file__"))
        if loaded is not None and not loaded.startswith(os.path.join(root, top)):
            for other in [other for other in sys.modules if other.partition(".")[0] == top]:
                del sys.modules[other]
    module = importlib.import_module(name)
    found = text(namespace(module).get("__file__"))
    if file is not None and found is not None and stem(found) != stem(file) and root is not None:
        raise ImportError(f"Python finds '{name}' at {found}")
    return module


def stem(file: str) -> str:
    folder, name = os.path.split(file)
    return os.path.join(os.path.realpath(folder), name.partition(".")[0])
