/** Every domain and extension that is built in. A later one may give a directive or role a new meaning. */

import { autodoc } from "./autodoc/index.ts";
import type { SphinxExtension } from "./extension.ts";
import { mystNb } from "./notebooks/myst-nb.ts";
import { nbsphinx } from "./notebooks/nbsphinx.ts";
import { python } from "./python/index.ts";

/** Those that Sphinx always has, and autodoc, which many other extensions load. */
export const CORE_EXTENSIONS: SphinxExtension[] = [python, autodoc];

/** By their names in conf.py. Null is for one that needs nothing more, or that only touches a theme or another builder. */
export const NAMED_EXTENSIONS: Record<string, SphinxExtension | null> = {
  nbsphinx,
  nbsphinx_link: null,
  myst_nb: mystNb,
  "IPython.sphinxext.ipython_console_highlighting": null,
  myst_parser: null,
  // autodoc asks which of these are named.
  "sphinx.ext.autodoc": null,
  "sphinx.ext.autodoc.typehints": null,
  "sphinx.ext.napoleon": null,
  sphinx_autodoc_typehints: null,
  numpydoc: null,
  "sphinx.ext.intersphinx": null,
};
