/** Every domain and extension that is built in. A later one may give a directive or role a new meaning. */

import { apidoc } from "./apidoc/index.ts";
import { autoapi } from "./autoapi/index.ts";
import { autodoc } from "./autodoc/index.ts";
import { automodapi } from "./autosummary/automodapi.ts";
import { autosummary } from "./autosummary/index.ts";
import { bibtex } from "./bibtex/index.ts";
import { changelog } from "./built-in/changelog.ts";
import { ifconfig } from "./built-in/ifconfig.ts";
import { inheritance } from "./built-in/inheritance.ts";
import { extlinks, githubRoles, issues } from "./built-in/links.ts";
import { logCabinet } from "./built-in/log-cabinet.ts";
import { markdownInclude } from "./built-in/markdown-include.ts";
import { ownRoles } from "./built-in/own-markup.ts";
import { parameterLinks } from "./built-in/parameter-links.ts";
import { autosectionlabel } from "./built-in/section-labels.ts";
import { githubPages, rediraffe, reredirects, sourcePages } from "./built-in/site.ts";
import { todo } from "./built-in/todo.ts";
import { towncrier } from "./built-in/towncrier.ts";
import { plotDirective, programOutput } from "./built-in/unrun-code.ts";
import { sphinxArgparseCli } from "./commands/argparse-cli.ts";
import { sphinxArgparse, sphinxClick } from "./commands/index.ts";
import type { SphinxExtension } from "./extension.ts";
import { gallery } from "./gallery/index.ts";
import { cDomain, cppDomain } from "./languages/c-family.ts";
import { httpDomain } from "./languages/http.ts";
import { javascriptDomain } from "./languages/javascript.ts";
import { toctrees } from "./navigation/toctree.ts";
import { mystNb } from "./notebooks/myst-nb.ts";
import { nbsphinx } from "./notebooks/nbsphinx.ts";
import { python } from "./python/index.ts";
import { standard } from "./standard/index.ts";
import { rstDomain } from "./standard/rst-domain.ts";
import { writtenPages } from "./written-files.ts";

/** Those that Sphinx always has, and those that other extensions or conf.py itself may call on. */
export const CORE_EXTENSIONS: SphinxExtension[] = [
  standard,
  rstDomain,
  toctrees,
  python,
  cDomain,
  cppDomain,
  javascriptDomain,
  autodoc,
  apidoc,
  autosummary,
  ownRoles,
  writtenPages,
];

/** By their names in conf.py. Null is for one that needs nothing more. */
export const NAMED_EXTENSIONS: Record<string, SphinxExtension | null> = {
  "autoapi.extension": autoapi,
  "sphinx.ext.apidoc": null,
  "sphinx.ext.autosummary": null,
  "sphinxcontrib.apidoc": null,
  "sphinxcontrib.httpdomain": httpDomain,
  "sphinx_automodapi.automodapi": automodapi,
  "sphinx_automodapi.automodsumm": automodapi,
  "sphinx_automodapi.smart_resolver": null,
  m2r: markdownInclude,
  m2r2: markdownInclude,
  sphinx_mdinclude: markdownInclude,
  nbsphinx,
  nbsphinx_link: null,
  myst_nb: mystNb,
  "IPython.sphinxext.ipython_console_highlighting": null,
  // autodoc asks which of these are named.
  "sphinx.ext.autodoc": null,
  "sphinx.ext.autodoc.typehints": null,
  "sphinx.ext.napoleon": null,
  sphinx_autodoc_typehints: null,
  numpydoc: null,
  "numpydoc.numpydoc": null,
  autodocsumm: null,
  sphinxcontrib_trio: null,
  "sphinx.ext.autosectionlabel": autosectionlabel,
  "sphinx.ext.extlinks": extlinks,
  "sphinx.ext.githubpages": githubPages,
  "sphinx.ext.ifconfig": ifconfig,
  "sphinx.ext.inheritance_diagram": inheritance,
  "sphinx.ext.linkcode": sourcePages,
  "sphinx.ext.todo": todo,
  "sphinx.ext.viewcode": sourcePages,
  "sphinxcontrib.log_cabinet": logCabinet,
  "sphinxcontrib.towncrier": towncrier,
  "sphinxcontrib.towncrier.ext": towncrier,
  sphinx_click: sphinxClick,
  "sphinx_click.ext": sphinxClick,
  "sphinxarg.ext": sphinxArgparse,
  "sphinxcontrib.bibtex": bibtex,
  sphinx_argparse_cli: sphinxArgparseCli,
  "sphinx_gallery.gen_gallery": gallery,
  "sphinx_gallery.load_style": null,
  "sphinxcontrib.programoutput": programOutput,
  "matplotlib.sphinxext.plot_directive": plotDirective,
  sphinx_paramlinks: parameterLinks,
  changelog,
  sphinx_issues: issues,
  sphinxcontrib_github_alt: githubRoles,
  sphinx_reredirects: reredirects,
  "sphinxext.rediraffe": rediraffe,
};

/** With one of these, `$x$` is a formula in reStructuredText. */
export const DOLLAR_MATH_EXTENSIONS = ["sphinx_math_dollar", "texext", "texext.math_dollar"];

/** Their markup is always read. */
const ALWAYS_READ = `myst_parser recommonmark sphinx.ext.doctest sphinx.ext.graphviz sphinx.ext.imgmath
  sphinx.ext.intersphinx sphinx.ext.mathjax sphinx_design sphinx_inline_tabs sphinx_tabs.tabs
  sphinx_code_tabs sphinx_markdown_tables sphinx_removed_in sphinx_togglebutton sphinxcontrib.katex sphinxcontrib.mermaid`;

/** They touch only the theme, another builder or the build itself. */
const WITHOUT_CONTENT = `alabaster furo hoverxref.extension notfound.extension readthedocs_ext.readthedocs shibuya sphinx.ext.coverage
  sphinx.ext.duration sphinx.ext.imgconverter sphinx_codeautolink sphinx_copybutton sphinx_favicon sphinx_last_updated_by_git
  sphinx_search.extension sphinx_sitemap sphinx_tippy sphinxcontrib.jquery sphinxcontrib.rsvgconverter
  sphinxcontrib.restbuilder sphinxcontrib.inkscapeconverter sphinxcontrib.spelling sphinxext.opengraph`;

export function isKnownExtension(name: string): boolean {
  const isListed = `${ALWAYS_READ} ${WITHOUT_CONTENT}`.split(/\s+/).concat(DOLLAR_MATH_EXTENSIONS).includes(name);
  return isListed || Object.hasOwn(NAMED_EXTENSIONS, name) || /[._]themes?\b/.test(name);
}
