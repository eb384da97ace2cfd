/** What the extensions share while a Sphinx project is read. */

import { posix } from "node:path";
import type { FileAccess } from "../../includes/files.ts";
import type { FrontMatter } from "../../includes/front-matter.ts";
import { placeOf, type Source } from "../../includes/sources.ts";
import { Answers } from "../../link/query/answers.ts";
import type { Block } from "../../markup/tree.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { Docs, DocsHost, IndexTerm, NamedTarget } from "../docs.ts";
import type { DocumentTarget, TreeDocument } from "../model.ts";
import type { SphinxConfiguration } from "./configuration/index.ts";
import type { SphinxSettings } from "./configuration/settings.ts";
import { Inventories } from "./inventories.ts";

/** A document that is yet to be read. */
export interface DocumentSource {
  /** Below the project's folder, with its suffix. */
  path: string;
  /** Of a generated document, which has no file. */
  text?: string;
}

/** The document that is being read. */
export interface CurrentDocument {
  path: string;
  /** Sphinx's name for it: the path without its suffix. */
  name: string;
  /** `addSource` numbers the lines of a text from elsewhere, such as a docstring, so that warnings find it. */
  sources: Source[];
  /** What directives tell those below them, by Sphinx's keys: `py:module`, `py:class`, `std:program`. */
  context: Record<string, string | undefined>;
  /** Its front matter, or the fields at its top, such as `orphan`. */
  fields: FrontMatter;
}

export interface Warning {
  /** Default: the current one. */
  document?: { sources: Source[] };
  line: number;
  message: string;
  code: string;
  /** Its name in `suppress_warnings`, such as `ref.doc`. */
  type?: string;
}

/** For a warning that stands for many places. */
export function timesMet(count: number): string {
  return count === 1 ? "met once" : `met ${count} times, first here`;
}

/** The name of the document that `written` means in the document `from`. */
export function documentName(from: string, written: string): string {
  return posix.join("/", written.startsWith("/") ? "" : posix.dirname(from), written).replace(/^\/|\/$/g, "");
}

export class SphinxProject {
  readonly answers = new Answers();
  readonly configuration: SphinxConfiguration;
  readonly settings: SphinxSettings;
  /** `host.project.linker` knows the code. */
  readonly host: DocsHost;
  readonly access: FileAccess;
  readonly inventories: Inventories;
  /** By name, in the order of reading. */
  readonly sources = new Map<string, DocumentSource>();
  /** By name. Complete from `afterReading` on. */
  readonly documents = new Map<string, TreeDocument>();
  readonly placements = new Map<ApiObject, DocumentTarget>();
  readonly namedTargets: NamedTarget[] = [];
  readonly indexEntries: IndexTerm[] = [];
  readonly files: Docs["files"] = new Map();
  readonly textFiles = new Map<string, string>();
  readonly redirects: Docs["redirects"] = new Map();
  /** Blocks to fill when all documents are read; see `deferred`. */
  readonly deferredBlocks: (() => void)[] = [];
  /** Documents to add to the first toctree of the root document, by name. */
  readonly extraRootEntries: string[] = [];
  /** Documents that need no toctree, by name. */
  readonly mentioned = new Set<string>();
  showsSource = false;
  current: CurrentDocument = { path: "", name: "", sources: [], context: {}, fields: {} };

  constructor(configuration: SphinxConfiguration, host: DocsHost, folder: string) {
    this.configuration = configuration;
    this.settings = configuration.settings;
    this.host = host;
    this.access = { folder, boundary: host.boundary };
    this.inventories = new Inventories(
      host.inventories,
      this.settings,
      configuration.unknownNames.has("intersphinx_mapping"),
    );
  }

  /** Has a generated document read after the others. It may be called during reading. A file of that name wins. */
  addDocument(name: string, text: string, suffix = ".rst"): void {
    if (!this.sources.has(name)) this.sources.set(name, { path: name + suffix, text });
  }

  /** A place in the current document. */
  here(id?: string): DocumentTarget {
    return { kind: "document", path: this.current.path, ...(id !== undefined && { id }) };
  }

  /** A container whose blocks are made after `afterReading`. The references in them are resolved like any other. */
  deferred(make: () => Block[]): Block {
    const container: Block = { tag: "container", role: "plain", children: [] };
    this.deferredBlocks.push(() => {
      container.children = make();
    });
    return container;
  }

  warn({ document = this.current, line, message, code, type }: Warning): void {
    const isSuppressed = (name: string): boolean => `${type}.`.startsWith(`${name.replace(/\.\*$/, "")}.`);
    if (!this.settings.suppress_warnings.some(isSuppressed))
      this.host.project.report({ ...placeOf(document.sources, line), message, code });
  }

  /** For a fault of the configuration. */
  warnOfSetting(message: string, code = "bad-setting"): void {
    this.host.project.report({ file: this.configuration.file, line: 0, message, code });
  }
}
