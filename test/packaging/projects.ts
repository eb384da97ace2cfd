/** Small projects that between them use every setting. test/corpus/packaging.test.ts holds them to setuptools. */
import { empty } from "../discover/fixtures.ts";

export const WITH_SETUP_PY = {
  "setup.py": `
import os, re
from setuptools import setup, find_packages

here = os.path.abspath(os.path.dirname(__file__))

def read(*parts):
    with open(os.path.join(here, *parts), encoding="utf-8") as stream:
        return stream.read()

setup(
    name="Tide.Table",
    version=re.search(r'^__version__ = "(.+)"$', read("lib", "tide", "__init__.py"), re.M).group(1),
    description="Tides, 100% offline",
    long_description=read("README.rst"),
    author="The café team",
    author_email="team@example.org",
    url="https://example.org/tide",
    project_urls={"Source": "https://example.org/src"},
    license="MIT",
    keywords="sea, moon",
    package_dir={"": "lib"},
    packages=find_packages("lib", exclude=["*.tests"]),
    py_modules=["almanac"],
    package_data={"tide": ["tables/*.csv", "deep/**/*.txt"], "": ["*.json"]},
    exclude_package_data={"tide": ["*/draft*"]},
    scripts=["bin/tide-now"],
    data_files=[("share/tide", ["extra/ports.txt"])],
    entry_points={"console_scripts": ["tide = tide.cli:main"], "tide.plugins": "moon = tide:__version__"},
    extras_require={"Fast_Math": ["numpy (>=1.20); os_name=='nt' or os_name=='posix'"], ":python_version<'3'": "enum34"},
    python_requires=">=3.6",
)`,
  "MANIFEST.in": `
include CHANGES *.cfg  # a comment
graft docs
prune docs/_build
recursive-include examples *.py \\
    *.md
recursive-exclude examples secret*
global-include *.dat
global-exclude *.py[co] .DS_Store
exclude docs/todo.txt
`,
  "README.rst": "Tide table\n==========\n\nHigh and low, café.\n",
  "lib/tide/__init__.py": '"""Tides."""\n__version__ = "1.0-beta2"\n',
  "lib/tide/cli.py": 'def main():\n    """Tell the tide."""\n    print("high tide")\n',
  "bin/tide-now": "#!/usr/bin/env python3\nprint('now')\n",
  "lib/tide/tables/a b,100%.csv": "1,2\n",
  ...empty(`LICENSE CHANGES stray.txt extra/ports.txt lib/almanac.py lib/tide/py.typed lib/tide/cli.pyi lib/tide/x.json
    lib/tide/tests/__init__.py lib/tide/tables/draft.csv lib/tide/tables/.hidden.csv lib/tide/deep/a/b/c.txt
    docs/index.rst docs/.nojekyll docs/.DS_Store docs/todo.txt docs/x.pyc docs/_build/index.html docs/.git/HEAD
    examples/a.py examples/b/c.md examples/b/secret.py examples/d.txt far/away/e.dat build/f.dat tests/test_a.py tests/b.py`),
};

export const WITH_SETUP_CFG = {
  "setup.py": "from setuptools import setup\nsetup()\n",
  "setup.cfg": `
[metadata]
name = kelp
version = attr: kelp.VERSION
description = 100%% kelp
long_description = file: README.md, docs/news.md
long_description_content_type = text/markdown
license_files = legal/*.txt
classifiers =
    Topic :: Utilities
project_urls =
    Bug Tracker = https://example.org/?a=b

[options]
package_dir =
    = src
packages = find:
include_package_data = True
install_requires =
    idna >=2, <4  # a comment
    colorama; os_name == "nt"

[options.packages.find]
where = src
exclude = kelp.tests*

[options.extras_require]
test = pytest; hypothesis

[options.entry_points]
gui_scripts =
    kelp = kelp:main

[options.package_data]
* = *.css

[options.data_files]
share/kelp = docs/*.md

[bdist_wheel]
universal = 1

[egg_info]
tag_build = .dev3

[flake8]
max-line-length = 100
`,
  "MANIFEST.in": "recursive-include src *.html\n",
  "README.md": "# Kelp\n",
  "docs/news.md": "News.\n",
  "src/kelp/__init__.py": "VERSION = (2, 1)\n",
  ...empty("legal/a.txt LICENSE src/kelp/a.css src/kelp/pages/b.html src/kelp/c.txt src/kelp/tests/__init__.py"),
};

export const WITH_PYPROJECT = {
  "pyproject.toml": `
[build-system]
requires = ["setuptools>=77"]
build-backend = "setuptools.build_meta"

[project]
name = "reef"
dynamic = ["version", "dependencies"]
readme = "docs/about.md"
license = "MIT OR Apache-2.0"
authors = [{ name = "Reef, Inc.", email = "reef@example.org" }, { name = "The divers" }]
keywords = ["coral", "warm water"]
optional-dependencies.socks = ["socks @ https://example.org/s.zip"]
scripts.reef = "reef:main"
entry-points."reef.fish".cod = "reef.fish"

[tool.setuptools.dynamic]
version = { attr = "reef.__version__" }
dependencies = { file = "requirements.txt" }
`,
  "MANIFEST.in": "include reef/*.toml\n",
  "requirements.txt": "# Needed.\nidna[all]~=3.4\n",
  "docs/about.md": "About.\n",
  "reef/__init__.py": "from ._version import __version__\n",
  "reef/_version.py": '__version__ = "3!1.0.post1"\n',
  ...empty("COPYING reef/a.toml reef/fish/cod.py tests/test_a.py tools/x.py noxfile.py"),
};

export const WITH_EXTENSION = {
  "setup.py": `
from distutils.core import Extension, setup
setup(name="swift", version="1", packages=["swift"], ext_modules=[
    Extension("swift._core", ["c/core.c"], include_dirs=["c/include"], define_macros=[("TENS", "4")], depends=["c/include/units.h"]),
])`,
  "swift/__init__.py": "from ._core import ANSWER\n",
  "c/include/units.h": "#define UNITS 2\n",
  "c/core.c": `
#include <Python.h>
#include "units.h"
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_core", __FILE__ __DATE__ __TIME__, -1};
PyMODINIT_FUNC PyInit__core(void) {
    PyObject *module = PyModule_Create(&definition);
    PyModule_AddIntConstant(module, "ANSWER", TENS * 10 + UNITS);
    return module;
}
`,
};
