"""Prints, as JSON, what importing a dotted name finds: the referee of diff.ts."""

import inspect
import json
import pkgutil
import re
import sys
from typing import Dict, Optional


def assigns(cls: type, name: str) -> bool:
    """Whether a class gives its instances the attribute, which the class itself does not show."""
    try:
        return re.search(rf"\bself\.{name} *[=:]|^\s+{name}:", inspect.getsource(cls), re.MULTILINE) is not None
    except (OSError, TypeError):
        return False


def facts_of(dotted: str) -> Optional[Dict[str, object]]:
    """None for a name that leads nowhere. A module that cannot be imported is an error, not an absence."""
    try:
        found = pkgutil.resolve_name(dotted)
    except AttributeError:
        owner, _, name = dotted.rpartition(".")
        cls = pkgutil.resolve_name(owner)
        is_attribute = isinstance(cls, type) and any(assigns(base, name) for base in cls.__mro__)
        return {"kind": "attribute", "bases": []} if is_attribute else None
    kind = "class" if isinstance(found, type) else "function" if callable(found) else "attribute"
    return {"kind": kind, "bases": [base.__name__ for base in found.__mro__] if isinstance(found, type) else []}


if __name__ == "__main__":
    print(json.dumps(facts_of(sys.argv[1])))
