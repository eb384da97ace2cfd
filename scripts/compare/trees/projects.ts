/** The projects whose documentation is built both by their own tool and by pyglass. */

export type Tool = "sphinx" | "mkdocs" | "zensical";

export interface Project {
  /** Its name on PyPI. */
  name: string;
  version: string;
  tool: Tool;
  /** `conf.py`, `mkdocs.yml` or `zensical.toml`, relative to the sdist. */
  config: string;
  /** What its documentation needs beside the project itself. */
  requirements: string[];
  /** Replacements that the oracle's copy needs to build from the sdist, without downloads. pyglass's copy never gets them. */
  edits?: { file: string; from: string; to: string }[];
}

/** Pins every requirement at once: no release after this day is installed. */
export const RELEASED_BEFORE = "2026-12-24";

function project(tool: Tool, release: string, config: string, requirements: string, edits?: Project["edits"]): Project {
  const [name = "", version = ""] = release.split("==");
  return { name, version, tool, config, requirements: requirements.split(" "), ...(edits && { edits }) };
}

const PALLETS = "pallets-sphinx-themes sphinx-tabs sphinxcontrib-log-cabinet";
const MATERIAL = "mkdocs==1.6.1 mkdocs-material mkdocstrings[python]";
const ZENSICAL = "zensical mkdocstrings[python] markdown-callouts markdown-exec";

export const SPHINX: Project[] = [
  project("sphinx", "flask==3.1.3", "docs/conf.py", `sphinx==8.2.3 ${PALLETS}`),
  project("sphinx", "click==8.5.1", "docs/conf.py", `sphinx==9.1.0 myst-parser ${PALLETS}`),
  project(
    "sphinx",
    "attrs==26.1.0",
    "docs/conf.py",
    "sphinx==9.1.0 furo myst-parser sphinx-notfound-page sphinxcontrib-towncrier towncrier",
  ),
  project(
    "sphinx",
    "trio==0.35.0",
    "docs/source/conf.py",
    "sphinx==9.2.0 sphinx-rtd-theme sphinxcontrib-jquery sphinxcontrib-trio sphinx-codeautolink exceptiongroup immutables pyopenssl",
    // Both hooks only make links into Python's inventory, and fail where that was not downloaded.
    [
      { file: "docs/source/conf.py", from: 'app.connect("builder-inited", add_intersphinx, priority=1000)', to: "" },
      { file: "docs/source/typevars.py", from: 'app.connect("missing-reference", lookup_reference, -10)', to: "" },
    ],
  ),
  project(
    "sphinx",
    "marshmallow==4.4.0",
    "docs/conf.py",
    "sphinx==9.2.0 autodocsumm furo sphinx-copybutton sphinx-issues sphinxext-opengraph",
  ),
  project(
    "sphinx",
    "cattrs==26.2.1",
    "docs/conf.py",
    "sphinx==8.2.3 furo sphinx-copybutton myst-parser pendulum pymongo cbor2 msgpack msgspec orjson pyyaml tomlkit tomli-w ujson",
  ),
  project("sphinx", "sphinx==9.2.0", "doc/conf.py", "sphinxcontrib-websupport"),
  project(
    "sphinx",
    "mapclassify==2.11.0",
    "docs/conf.py",
    "sphinx==8.2.3 nbsphinx numpydoc sphinxcontrib-bibtex sphinx-bootstrap-theme matplotlib",
  ),
  project(
    "sphinx",
    "emcee==3.1.6",
    "docs/conf.py",
    "sphinx==8.2.3 sphinx-book-theme myst-nb ipython scipy h5py setuptools<80",
  ),
  project(
    "sphinx",
    "structlog==26.1.0",
    "docs/conf.py",
    "sphinx==8.2.3 myst-parser sphinx-design sphinx-copybutton sphinx-book-theme sphinx-notfound-page sphinxcontrib-mermaid sphinxext-opengraph twisted",
  ),
];

export const MKDOCS: Project[] = [
  project("mkdocs", "starlette==1.11.2", "mkdocs.yml", `${MATERIAL} ruff`),
  project(
    "mkdocs",
    "mkdocstrings-python==2.0.11",
    "mkdocs.yml",
    "mkdocs==1.6.1 mkdocs-material markdown-callouts markdown-exec mkdocs-coverage mkdocs-git-revision-date-localized-plugin mkdocs-llmstxt mkdocs-minify-plugin mkdocs-redirects mkdocs-section-index pydantic ruff",
  ),
  project("zensical", "griffe-pydantic==1.3.2", "zensical.toml", `${ZENSICAL} pydantic ruff`, [
    // The sdist lacks the examples that the first page includes and renders.
    { file: "zensical.toml", from: "check_paths = true", to: "check_paths = false" },
    ...["model_noext", "model_ext"].map((module) => ({
      file: "docs/index.md",
      from: `\`\`\`md exec="true" updatetoc="false"\n::: ${module}`,
      to: `\`\`\`md\n::: ${module}`,
    })),
  ]),
  project(
    "mkdocs",
    "dirty-equals==0.11",
    "mkdocs.yml",
    "mike==2.1.3 mkdocs==1.6.0 mkdocs-autorefs==1.0.1 mkdocs-material==9.5.31 mkdocs-simple-hooks==0.1.5 mkdocstrings==0.25.2 mkdocstrings-python==1.10.9 griffe==1.14.0",
  ),
  project("mkdocs", "humanize==4.17.0", "mkdocs.yml", `${MATERIAL} mkdocs-include-markdown-plugin`),
  project("mkdocs", "app-model==0.5.1", "mkdocs.yml", `${MATERIAL} griffe-fieldz mkdocs-gen-files mkdocs-literate-nav`),
  project(
    "mkdocs",
    "inline-snapshot==0.38.0",
    "mkdocs.yml",
    `${MATERIAL} markdown-exec[ansi] mkdocs-llmstxt mkdocs-redirects mike black ./docs/plugins`,
    [{ file: "mkdocs.yml", from: "\n- social\n", to: "\n" }],
  ),
];

/** Kept apart, so that their first figures show how pyglass does on trees that it was not fitted to. */
export const UNSEEN: Project[] = [
  project(
    "sphinx",
    "urllib3==2.8.1",
    "docs/conf.py",
    "sphinx==9.1.0 furo myst-parser requests sphinx-copybutton sphinxext-opengraph pysocks pyopenssl brotli backports.zstd",
  ),
  project("sphinx", "pluggy==1.7.0", "docs/conf.py", "sphinx==7.4.7 towncrier"),
  project(
    "sphinx",
    "anyio==4.16.0",
    "docs/conf.py",
    "sphinx==8.2.3 sphinx-rtd-theme sphinx-autodoc-typehints sphinx-tabs towncrier",
  ),
  project(
    "sphinx",
    "cyclonedx-python-lib==11.14.0",
    "docs/conf.py",
    "sphinx==8.2.3 m2r2 sphinx-autoapi sphinx-rtd-theme",
  ),
  project("sphinx", "tornado==6.6.2", "docs/conf.py", "sphinx==8.2.3 sphinx-rtd-theme twisted"),
  project(
    "zensical",
    "markdown==3.11.4",
    "mkdocs.yml",
    "zensical==0.0.62 mdx_gh_links==0.4 mkdocstrings==1.0.6 mkdocstrings-python==1.16.8 pymdown-extensions==11.0.2 justhtml==3.11.2",
  ),
  project("zensical", "mkdocs-autorefs==1.4.5", "zensical.toml", ZENSICAL),
  project("mkdocs", "pydantic-settings==2.16.4", "mkdocs.yml", `${MATERIAL} mike mkdocs-exclude`),
];

/** More kinds of Sphinx project: local extensions, galleries, generated changelogs and command lines. */
const MORE_SPHINX: Project[] = [
  project("sphinx", "babel==2.19.0", "docs/conf.py", "sphinx==8.2.3"),
  project(
    "sphinx",
    "fsspec==2026.9.0",
    "docs/source/conf.py",
    "sphinx==8.2.3 numpydoc sphinx-design sphinx-rtd-theme aiohttp requests",
  ),
  project(
    "sphinx",
    "nbformat==5.11.1",
    "docs/conf.py",
    "sphinx==8.2.3 myst-parser pydata-sphinx-theme intersphinx-registry",
  ),
  project("sphinx", "parso==0.8.8", "docs/conf.py", "sphinx==8.2.3"),
  project("sphinx", "typeguard==4.7.0", "docs/conf.py", "sphinx==8.2.3 sphinx-autodoc-typehints sphinx-rtd-theme"),
  project(
    "sphinx",
    "alembic==1.20.1",
    "docs/build/conf.py",
    "sphinx==8.2.3 changelog sphinx-paramlinks sphinx-copybutton sphinx-book-theme",
  ),
  project(
    "sphinx",
    "build==1.6.1",
    "docs/conf.py",
    "sphinx==8.2.3 furo sphinx-autodoc-typehints sphinx-argparse-cli sphinx-copybutton sphinx-inline-tabs sphinx-issues sphinxcontrib-mermaid",
  ),
  project(
    "sphinx",
    "falcon==4.4.0",
    "docs/conf.py",
    "sphinx==8.2.3 myst-parser pydata-sphinx-theme sphinx-copybutton sphinx-design pyyaml towncrier",
  ),
  project(
    "sphinx",
    "lark==1.3.1",
    "docs/conf.py",
    "sphinx==7.4.7 recommonmark sphinx-markdown-tables sphinx-gallery sphinx-rtd-theme",
  ),
  project("sphinx", "nox==2026.10.20", "docs/conf.py", "sphinx==8.2.3 myst-parser sphinx-tabs witchhazel"),
  project("sphinx", "python-dateutil==4.0.0", "docs/conf.py", "sphinx==8.2.3 sphinx-rtd-theme"),
  project("sphinx", "traitlets==5.16.1", "docs/source/conf.py", "sphinx==8.2.3 myst-parser pydata-sphinx-theme"),
  project("sphinx", "webob==1.8.11", "docs/conf.py", "sphinx==8.2.3 setuptools<80"),
  project(
    "sphinx",
    "wtforms==3.3.2",
    "docs/conf.py",
    "sphinx==8.2.3 pallets-sphinx-themes sphinx-issues sphinxcontrib-log-cabinet",
  ),
];

const GROUPS: Record<string, Project[] | undefined> = {
  "all-sphinx": SPHINX,
  "all-mkdocs": MKDOCS,
  "more-sphinx": MORE_SPHINX,
  unseen: UNSEEN,
};

/** The projects and groups that are named; with no name, all-sphinx and all-mkdocs. */
export function projectsNamed(names: readonly string[]): Project[] {
  if (names.length === 0) return [...SPHINX, ...MKDOCS];
  const all = [...SPHINX, ...MKDOCS, ...MORE_SPHINX, ...UNSEEN];
  const chosen = names.flatMap((name) => {
    const found = GROUPS[name] ?? all.filter((project) => project.name === name.toLowerCase());
    if (found.length > 0) return found;
    const known = [...Object.keys(GROUPS), ...all.map((project) => project.name)];
    throw new Error(`There is no project '${name}'. The names are ${known.join(", ")}.`);
  });
  return [...new Set(chosen)];
}
