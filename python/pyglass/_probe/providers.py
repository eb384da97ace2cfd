"""Asks a module's `__inspect__(path, format_hint=None)` for documentation."""

from __future__ import annotations

import inspect
import sys
from collections import deque
from typing import Any, Iterable, Iterator

from .describe import Facts
from .passive import namespace
from .trouble import trouble_from

#: A provider may invent subpaths without end.
MAX_INVENTED = 10_000
MAX_DEPTH = 12


def add_provided(name: str, facts: Facts, wanted: Iterable[str] = ()) -> Facts:
    """The nearest provider is asked: the module's own, else that of a package around it."""
    owner = name
    while owner and not callable(namespace(sys.modules.get(owner)).get("__inspect__")):
        owner = owner.rpartition(".")[0]
    if not owner:
        return facts
    provider = namespace(sys.modules[owner])["__inspect__"]
    queue = deque([name, *paths_in(name, facts["members"]), *(f"{name}.{path}" for path in wanted if path != "*")])
    limit = len(queue) + MAX_INVENTED
    asked: set[str] = set()
    provided = []
    while queue and len(asked) < limit:
        path = queue.popleft()
        if path in asked or path.count(".") - name.count(".") > MAX_DEPTH:
            continue
        asked.add(path)
        try:
            answer = checked(provider(path))
            if answer is None and is_passed_on(name, path, owner):
                answer = checked(provider(owner + path[len(name) :]))
        except (Exception, SystemExit) as error:
            facts.setdefault("trouble", trouble_from(error, f"__inspect__({path!r})"))
            continue
        if answer is not None:
            markup, text, subpaths = answer
            provided.append({"path": path[len(name) + 1 :], "markup": markup, "text": inspect.cleandoc(text)})
            children = [child if child.startswith(path + ".") else f"{path}.{child}" for child in subpaths]
            queue.extend(child for child in children if child not in sys.modules)
    return {**facts, "pages": provided}


def is_passed_on(module: str, path: str, package: str) -> bool:
    """A package knows what it re-exports by its own name for it."""
    first = path[len(module) + 1 :].partition(".")[0]
    inner, outer = namespace(sys.modules.get(module)), namespace(sys.modules[package])
    return module != package and first in inner and first in outer and inner[first] is outer[first]


def paths_in(prefix: str, members: list[Facts]) -> Iterator[str]:
    for member in members:
        if member["kind"] != "module":
            path = f"{prefix}.{member['name']}"
            yield path
            yield from paths_in(path, member.get("members", []))


def checked(answer: Any) -> tuple[str | None, str, list[str]] | None:
    if answer is None:
        return None
    if isinstance(answer, (tuple, list)) and len(answer) == 3 and not isinstance(answer[2], str):
        markup, text, subpaths = answer[0], answer[1], list(answer[2] or [])
        if all(isinstance(part, str) for part in [markup or "", text, *subpaths]):
            return markup, text, subpaths
    raise TypeError("it must return (markup, text, subpaths) or None")
