#!/usr/bin/env node
// `pyglass sphinx-build` in one word, for Makefiles that look their SPHINXBUILD up with `which`.
process.argv.splice(2, 0, "sphinx-build");
require("./pyglass.js");
