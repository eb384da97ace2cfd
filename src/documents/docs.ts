/** A project's whole documentation, as `--docs` takes it: what a Sphinx or MkDocs configuration stands for. */

import type { FileAccess } from "../includes/files.ts";
import type { ExternalInventory, InventoryRow } from "../model/inventory.ts";
import type { ProjectMetadata } from "../model/metadata.ts";
import type { ApiObject } from "../model/objects.ts";
import type { Project } from "../project/project.ts";
import type { Boundary } from "../storage/boundary.ts";
import type { DocumentTarget, DocumentTree, LinkTarget, TreeDocument } from "./model.ts";

/** A configuration that has been read. It tells what the documents need before they can be. */
export interface DocsSource {
  /** Folders in which the configuration says that Python modules are, besides the project's. */
  codeFolders: string[];
  /** Each is taken from the first of its locations that can be loaded. `root` goes before its addresses. */
  inventories: { name: string; root: string | undefined; locations: string[] }[];
  read(host: DocsHost): Docs;
}

/** What reading a configuration needs. */
export interface ConfigurationHost {
  /** The project's code, before any of `codeFolders` is added. */
  project: Project;
  metadata: ProjectMetadata | undefined;
  boundary: Boundary;
  options: DocsOptions & {
    sphinx?: SphinxArguments;
    /** Also reports what a build reports only if the project asks for it. */
    isCheck?: boolean;
  };
}

export interface DocsHost extends ConfigurationHost {
  inventories: ExternalInventory[];
  /** A file that cannot be read is reported, and gives nothing. */
  textOfDocument(file: string, access: FileAccess): string | undefined;
}

/** A document that was read as if the tree had no other, and then linked to the others as they stand. */
export interface LoneDocument {
  document: TreeDocument;
  /** All that reading it has left for other documents, to be compared as data. */
  notes: unknown;
}

export interface DocsOptions {
  /** A `conf.py`, `mkdocs.yml` or `zensical.toml`, or a folder that holds one. */
  docs?: string;
  /** Sphinx's `dirhtml` layout. MkDocs trees follow their `use_directory_urls`. */
  dirUrls?: boolean;
  /** Adds the complete generated reference to a tree that places objects itself. */
  reference?: boolean;
  /** Downloads nothing; cached inventories still serve. */
  offline?: boolean;
  /** Lets a tree's raw HTML and scripts through. */
  allowHtml?: boolean;
}

/** What only `sphinx-build`'s command line can say. */
export interface SphinxArguments {
  /** That of the documents, if it is not that of conf.py. */
  sourceFolder?: string;
  /** There is no conf.py. */
  isIsolated?: boolean;
  overrides?: Record<string, string>;
  tags?: string[];
}

export interface Docs extends DocumentTree {
  generator: "sphinx" | "mkdocs";
  about: AboutDocs;
  /** The `path` of the front page. */
  rootPath: string;
  /** A document is `name/index.html`, not `name.html`. */
  hasFolderUrls: boolean;
  /** Whether the modules of the placed objects get source pages, as with Sphinx's viewcode. */
  showsSource: boolean;
  /** Python code that runs before each document's examples. Set only if the tree uses Sphinx's doctest extension. */
  doctestSetup?: string;
  /** Files that are published as they are: the real path of each, by its name on the site. */
  files: Map<string, string>;
  /** Small files that the configuration asks for: the text of each, by its name on the site. */
  textFiles?: Map<string, string>;
  /** Pages that only forward, by their names on the site. Text is a web address. */
  redirects: Map<string, LinkTarget | string>;
  /** Where links to an object of the code should lead. */
  placements: Map<ApiObject, DocumentTarget>;
  /** The rows of the inventory. Search finds those whose priority is not -1. */
  namedTargets: NamedTarget[];
  /** The entries of the general index. */
  indexEntries: IndexTerm[];
  /** It leaves the tree as it is. */
  readAlone(path: string): LoneDocument | undefined;
}

export interface AboutDocs {
  name?: string;
  version?: string;
  description?: string;
  copyright?: string;
  language?: string;
  siteUrl?: string;
  repositoryUrl?: string;
  /** Where a document can be edited. `{path}` stands for its `path`. */
  editUrl?: string;
  /** The site's path on its host, where a project gives that but no `siteUrl`. */
  notFoundRoot?: string;
  /** Each is a name among `files`, or a web address. */
  logo?: string;
  darkLogo?: string;
  icon?: string;
  styleSheets?: string[];
  /** Only under `--allow-html`. */
  scripts?: string[];
  /** A CSS colour. */
  accent?: string;
  /** The colour for which the logo was drawn, as `#rrggbb`. Many are white. */
  logoGround?: string;
}

export interface NamedTarget extends Omit<InventoryRow, "address"> {
  to: LinkTarget;
  /** The first sentence of its description, for search. */
  summary?: string;
}

export interface IndexTerm {
  term: string;
  subterm?: string;
  /** Text is the term to see instead. */
  to: LinkTarget | string;
  isMain?: boolean;
}
