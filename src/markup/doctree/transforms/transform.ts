import type { Element } from "../node.ts";
import type { DocumentState } from "../state.ts";

export interface Found {
  node: Element;
  parent: Element;
  /** The element that follows it in its parent, not counting messages. */
  next: Element | undefined;
}

export interface TransformContext {
  document: DocumentState;
  /** The elements that transforms work on, by tag, in reading order. */
  found: ReadonlyMap<string, readonly Found[]>;
  /** A project's configuration may define names that we cannot see. */
  isConfigurable: boolean;
  report(line: number, message: string): void;
  /** For a name with no definition here, which is no fault where a project's configuration may define it. */
  reportMissing(line: number, message: string): void;
}

export type Transform = (context: TransformContext) => void;

/** How much references may copy in all. Without a limit, a few lines could grow into gigabytes. */
export const BASE_ALLOWANCE = 100_000;
export const ALLOWANCE_PER_USE = 500;

const INDEXED_TAGS = /reference$|^(?:target|footnote|citation|pending)$/;

export function indexByTag(root: Element): Map<string, Found[]> {
  const found = new Map<string, Found[]>();
  const visit = (parent: Element): void => {
    let previous: Found | undefined;
    for (const node of parent.children) {
      if (typeof node === "string") {
        previous = undefined;
        continue;
      }
      if (previous !== undefined && node.tag !== "system_message") {
        previous.next = node;
        previous = undefined;
      }
      if (INDEXED_TAGS.test(node.tag)) {
        previous = { node, parent, next: undefined };
        const sameTag = found.get(node.tag) ?? [];
        sameTag.push(previous);
        found.set(node.tag, sameTag);
      }
      if (node.tag !== "substitution_definition") visit(node);
    }
  };
  visit(root);
  return found;
}

export function all({ found }: TransformContext, tag: string): Element[] {
  return found.get(tag)?.map(({ node }) => node) ?? [];
}
