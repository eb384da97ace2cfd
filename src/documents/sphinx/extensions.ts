/** Every domain and extension that is built in. A later one may give a directive or role a new meaning. */

import type { SphinxExtension } from "./extension.ts";
import { mystNb } from "./notebooks/myst-nb.ts";
import { nbsphinx } from "./notebooks/nbsphinx.ts";

/** Those that Sphinx always has. */
export const CORE_EXTENSIONS: SphinxExtension[] = [];

/** By their names in conf.py. Null is for one that needs nothing more, or that only touches a theme or another builder. */
export const NAMED_EXTENSIONS: Record<string, SphinxExtension | null> = {
  nbsphinx,
  nbsphinx_link: null,
  myst_nb: mystNb,
  "IPython.sphinxext.ipython_console_highlighting": null,
  myst_parser: null,
  "sphinx.ext.intersphinx": null,
};
