"""Prints, as JSON, how this interpreter compiles extensions and where a system package would put files."""

import importlib.machinery
import json
import os
import sys
import sysconfig
from typing import Dict

VARIABLES = "CC CXX CFLAGS CCSHARED LDSHARED LDCXXSHARED SOABI EXT_SUFFIX MACOSX_DEPLOYMENT_TARGET Py_GIL_DISABLED"


def system_paths() -> Dict[str, str]:
    # Debian and Fedora point the default scheme at /usr/local, and keep another for their own packages.
    preferred = ("deb_system", "rpm_prefix", "nt" if os.name == "nt" else "posix_prefix")
    scheme = next(name for name in preferred if name in sysconfig.get_scheme_names())
    return sysconfig.get_paths(scheme, vars={"base": sys.base_prefix, "platbase": sys.base_exec_prefix})


def facts() -> Dict[str, object]:
    paths = system_paths()
    return {
        "implementation": sys.implementation.name,
        "version": "{}.{}".format(*sys.version_info),
        "platform": sysconfig.get_platform(),
        "is64Bit": sys.maxsize > 2**32,
        "suffixes": importlib.machinery.EXTENSION_SUFFIXES,
        "variables": {name: str(sysconfig.get_config_var(name) or "") for name in VARIABLES.split()},
        "includes": [sysconfig.get_path("include"), sysconfig.get_path("platinclude")],
        "basePrefix": sys.base_prefix,
        "paths": {name: paths[name] for name in ("purelib", "platlib", "scripts", "data", "include")},
    }


if __name__ == "__main__":
    print(json.dumps(facts()))
