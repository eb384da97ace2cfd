"""`python -m pyglass`: the command, for the modules of this interpreter."""

import os
import sys

if __name__ == "__main__":
    # Python has put the current folder first, where any file could pass for a standard module.
    if sys.path and sys.path[0] in ("", os.getcwd()):
        del sys.path[0]

    from ._program import become

    become(sys.argv[1:], is_bound=True)
