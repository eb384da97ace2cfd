"""Imports a package; writes to live.json what the interpreter makes of it: every `__all__`, and every class's MRO."""

import contextlib
import importlib
import io
import json
import os
import re
import sys
import warnings
from pathlib import Path


def dotted(cls):
    return f"{cls.__module__}.{cls.__qualname__}"


def set_up_django():
    import django
    from django.conf import settings

    apps = "admin auth contenttypes flatpages messages redirects sessions sites staticfiles".split()
    settings.configure(INSTALLED_APPS=[f"django.contrib.{app}" for app in apps])
    django.setup()


def classes_in(owner, prefix):
    for name, value in list(vars(owner).items()):
        if issubclass(type(value), type) and dotted(value) == f"{prefix}.{name}":
            yield value
            yield from classes_in(value, f"{prefix}.{name}")


def written_classes(module):
    """Those with a `class` statement. SQLAlchemy also makes some hundred in loops, which no source spells out."""
    path = getattr(module, "__file__", None) or ""
    source = Path(path).read_text("utf-8") if path.endswith(".py") else ""
    written = set(re.findall(r"^\s*class (\w+)", source, re.M))
    return [cls for cls in classes_in(module, module.__name__) if cls.__name__ in written]


def main():
    names = json.load(sys.stdin)
    modules = {}
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        if "django" in names:
            set_up_django()
        for name in names:
            with contextlib.suppress(BaseException):
                modules[name] = importlib.import_module(name)
    exports = {name: list(module.__all__) for name, module in modules.items() if "__all__" in vars(module)}
    classes = [cls for module in modules.values() for cls in written_classes(module)]
    orders = {dotted(cls): [dotted(base) for base in cls.__mro__] for cls in classes}
    Path("live.json").write_text(json.dumps({"all": exports, "mro": orders}))
    # Some modules leave threads and exit handlers behind.
    os._exit(0)


warnings.simplefilter("ignore")
main()
