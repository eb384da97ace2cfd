import { type Child, type Element, element } from "./node.ts";
import type { Role } from "./roles/role.ts";

/** What one parse remembers across blocks. */
export interface DocumentState {
  root: Element;
  /** Whether to keep the words of malformed markup, which Docutils' own tree leaves out. */
  salvages: boolean;
  /** What directives put at the start of the document, wherever they stand. */
  front: { meta: Element[]; header: Child[]; footer: Child[] };
  ids: Set<string>;
  idCounters: Map<string, number>;
  /** A name that two elements claim equally belongs to neither. */
  names: Map<string, { owner: Element | undefined; isExplicit: boolean }>;
  substitutions: Map<string, Element>;
  /** Adornments in the order first seen, which gives each its level. */
  titleStyles: string[];
  roles: Map<string, Role>;
  defaultRole: Role | undefined;
}

export function newDocument(salvages: boolean): DocumentState {
  return {
    root: element("document"),
    salvages,
    front: { meta: [], header: [], footer: [] },
    ids: new Set(),
    idCounters: new Map(),
    names: new Map(),
    substitutions: new Map(),
    titleStyles: [],
    roles: new Map(),
    defaultRole: undefined,
  };
}
