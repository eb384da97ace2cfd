"""Keeps installed code from importing an editable install, whose code is somebody's checkout."""

from __future__ import annotations

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder
from typing import Sequence

SITE_FOLDERS = {"site-packages", "dist-packages"}


class EditableGuard:
    """An import hook that refuses a package which is a link to a checkout."""

    def find_spec(self, name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name) if path is None else None
        if spec is not None and any(map(is_link_to_checkout, spec.submodule_search_locations or [spec.origin or ""])):
            raise ModuleNotFoundError(f"'{name}' is an editable install, which a build does not run", name=name)
        return None


def drop_editable_hooks() -> None:
    sys.meta_path[:] = [finder for finder in sys.meta_path if not serves_editables(finder)]


def serves_editables(finder: object) -> bool:
    """Every build back end has the word in the name of its hook's module."""
    module = (finder if isinstance(finder, type) else type(finder)).__module__
    return "editable" in module.lower() and module != __name__


def is_link_to_checkout(entry: str) -> bool:
    return (
        os.path.basename(os.path.dirname(entry)) in SITE_FOLDERS
        and os.path.islink(entry)
        and SITE_FOLDERS.isdisjoint(os.path.realpath(entry).split(os.sep))
    )
