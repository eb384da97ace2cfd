"""The pre-commit hook. pre-commit activates the hook's own environment, which has none of the project's packages."""

import os
import sys

from ._program import become, prefer_other_pythons

if __name__ == "__main__":
    prefer_other_pythons()
    # pre-commit has overwritten VIRTUAL_ENV. An environment that was active before now leads PATH again.
    previous = os.path.dirname(os.get_exec_path()[0])
    if previous != sys.prefix and os.path.isfile(os.path.join(previous, "pyvenv.cfg")):
        os.environ["VIRTUAL_ENV"] = previous
    else:
        os.environ.pop("VIRTUAL_ENV", None)
    become(sys.argv[1:], is_bound=False)
