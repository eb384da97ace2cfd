"""Prints, as JSON, how two wheels or two sdists differ. Usage: compare_distributions.py OURS THEIRS"""

import json
import os
import sys
import tarfile
import zipfile

from packaging.metadata import parse_email
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet


def members(path):
    if path.endswith(".whl"):
        with zipfile.ZipFile(path) as archive:
            # zip-safe is a mark for eggs, which means nothing in a wheel.
            return {name: archive.read(name) for name in archive.namelist() if not name.endswith(("/", "/zip-safe"))}
    with tarfile.open(path) as archive:
        files = {each.name.split("/", 1)[1]: archive.extractfile(each).read() for each in archive if each.isfile()}
    # setuptools' own working files. It also writes a setup.cfg, or reformats the project's.
    return {name: data for name, data in files.items() if ".egg-info/" not in name and name != "setup.cfg"}


def metadata(data):
    fields, unparsed = parse_email(data)
    fields = {**fields, **unparsed}
    fields["requires_dist"] = sorted(str(Requirement(each)) for each in fields.get("requires_dist", []))
    fields["requires_python"] = str(SpecifierSet(fields.get("requires_python", "")))
    fields["license_files"] = sorted(fields.get("license_files", []))
    # These two say how the metadata was written, not what it is.
    return {name: value for name, value in fields.items() if name not in ("dynamic", "metadata_version")}


def meaning(name, data):
    """What must be equal in a member."""
    if name == "PKG-INFO" or name.endswith(".dist-info/METADATA"):
        return metadata(data)
    if name.endswith(".dist-info/WHEEL"):
        return {"lines": [line for line in data.decode().splitlines() if line and not line.startswith("Generator")]}
    if name.endswith(".dist-info/RECORD"):
        paths = [line.rsplit(",", 2)[0] for line in data.decode().splitlines()]
        return {"paths": sorted(path for path in paths if not path.endswith("/zip-safe"))}
    # A compiled module holds the path of its build folder. It is judged by being imported.
    return {"bytes": b"" if name.endswith((".so", ".pyd")) else data}


def compare(our_path, their_path):
    ours, theirs = members(our_path), members(their_path)
    differences = [f"only ours: {name}" for name in sorted(ours.keys() - theirs.keys())]
    differences += [f"only theirs: {name}" for name in sorted(theirs.keys() - ours.keys())]
    if os.path.basename(our_path) != os.path.basename(their_path):
        differences.append(f"named {os.path.basename(our_path)}, not {os.path.basename(their_path)}")
    for name in sorted(ours.keys() & theirs.keys()):
        left, right = meaning(name, ours[name]), meaning(name, theirs[name])
        for key in sorted(left.keys() | right.keys()):
            if left.get(key) != right.get(key):
                differences.append(f"{name}: {key} is {left.get(key)!r:.200}, not {right.get(key)!r:.200}")
    return {"files": len(theirs), "differences": differences}


if __name__ == "__main__":
    print(json.dumps(compare(*sys.argv[1:])))
