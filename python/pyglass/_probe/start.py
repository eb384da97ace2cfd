"""The child process: `python -S start.py REQUEST_FILE`."""

import sys

if __name__ == "__main__":
    import os

    here = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != os.path.realpath(here)]

    import importlib.util

    # Under a name of its own, so that it neither needs nor hides a `pyglass` of the inspected environment.
    spec = importlib.util.spec_from_file_location("_pyglass_probe", os.path.join(here, "__init__.py"))
    assert spec is not None
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    importlib.import_module(spec.name + ".session").serve(sys.argv[1])
