/** What a domain or one of Sphinx's extensions may add to the reading of a project. `extensions.ts` lists them. */
import type { Extension } from "../../markup/directives/registry.ts";
import type { Scope } from "../../markup/doctree/dialect.ts";
import type { Attributes } from "../../markup/doctree/node.ts";
import type { Transform } from "../../markup/doctree/transforms/transform.ts";
import type { CrossReference, Inline } from "../../markup/tree.ts";
import type { TreeDocument } from "../model.ts";
import type { SphinxProject } from "./project.ts";

/**
 * Called once, before any document is read. What it notes while one document is read, for the sake of others, belongs in
 * the project or a `memo` of the project, and not in a closure: `build --watch` compares those to tell what an edit affects.
 */
export type SphinxExtension = (project: SphinxProject) => ExtensionParts;

/** Directives and roles of `py` and `std` are named without their domain, all others with it: `c:function`. */
export interface ExtensionParts extends Extension {
  /** By suffix. Each fills `scope.document.root` from the text of a file. */
  parsers?: Record<string, (text: string, scope: Scope) => void>;
  /** Applied to each parsed document, while it is still `project.current`. */
  transforms?: Transform[];
  /** By name, such as `py`. */
  domains?: Record<string, Domain>;
  /** Called when all documents are read, and no reference is resolved. */
  afterReading?(): void;
}

/** A reference is offered to `resolve`, then to other projects' inventories, then to `fallback`. */
export interface Domain {
  /** What takes the reference's place. The role is `any` for `:any:` and for MyST's plain links. */
  resolve(reference: PendingReference): Inline[] | undefined;
  /** The types of inventory row to which a role may lead. */
  typesOf(role: string): readonly string[];
  /** The names to try in other projects' inventories. Default: the target. */
  externalNames?(reference: PendingReference): string[];
  /** Without an answer the reference keeps its words, and is reported under `nitpicky`. */
  fallback?(reference: PendingReference): Inline[] | undefined;
}

export interface PendingReference {
  domain: string;
  role: string;
  target: string;
  /** Its words. */
  children: Inline[];
  /** Whether the author chose the words. */
  hasTitle: boolean;
  /** All attributes of the `pending_xref`, such as the module and class in which it stood. */
  details: Attributes;
  document: TreeDocument;
  node: CrossReference;
}
