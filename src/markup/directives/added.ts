/** The directives and roles that a plugin or a program adds. They give the public document tree, which is checked. */

import { PyglassError } from "../../model/diagnostic.ts";
import { asWritten, unescaped } from "../doctree/characters.ts";
import type { Directive, Refusal, Role } from "../doctree/dialect.ts";
import { joinLines } from "../doctree/lines.ts";
import { element } from "../doctree/node.ts";
import type { Block as PublicBlock, Inline as PublicInline } from "../public-tree.ts";
import type { Block } from "../tree.ts";
import { textOf } from "../tree.ts";
import { areBlocks, areInlines } from "../validate.ts";
import { forEachBlock, type Mapper, mapChildren } from "../walk.ts";
import { splitTitle } from "./roles/role.ts";

export interface DirectiveInput {
  /** What follows the name. Empty if there is nothing. */
  argument: string;
  /** An option without a value has empty text. */
  options: Record<string, string>;
  /** The content as it was written. */
  content: string;
  /** Stands for the content read as markup. Put it in one place among the blocks that you give, or in none. */
  body: PublicBlock;
}

export interface RoleInput {
  /** All that stands between the backquotes. */
  text: string;
  /** The two parts of `title <target>`. Without a title, the target is the whole text. */
  title: string | undefined;
  target: string;
}

export type DirectiveHandler = (input: DirectiveInput) => PublicBlock[];
export type RoleHandler = (input: RoleInput) => PublicInline[];

interface Handlers {
  directives: Map<string, DirectiveHandler>;
  roles: Map<string, RoleHandler>;
}

const ADDED = Symbol.for("pyglass.directives");

/** Kept on the global object, because a plugin may import another copy of the library than the command's. */
function handlers(): Handlers {
  const holder = globalThis as { [ADDED]?: Handlers };
  holder[ADDED] ??= { directives: new Map(), roles: new Map() };
  return holder[ADDED];
}

function checkedName(caller: string, name: unknown, handler: unknown): string {
  if (typeof name !== "string" || !/^\w[\w:.+-]*$/.test(name) || typeof handler !== "function")
    throw new PyglassError("usage", `${caller} needs a name of one word, and then a function.`);
  return name.toLowerCase();
}

/** Adds a directive to reST and MyST, or replaces the one of that name. */
export function registerDirective(name: string, handler: DirectiveHandler): void {
  handlers().directives.set(checkedName("registerDirective", name, handler), handler);
}

/** Adds a role to reST and MyST, or replaces the one of that name. */
export function registerRole(name: string, handler: RoleHandler): void {
  handlers().roles.set(checkedName("registerRole", name, handler), handler);
}

export function hasAddedNames(): boolean {
  return handlers().directives.size + handlers().roles.size > 0;
}

/** Resolving changes nodes in place, so a handler that gives the same nodes each time must have them copied. */
function outcome<Nodes>(run: () => unknown, isValid: (value: unknown) => value is Nodes): Nodes | Refusal {
  try {
    const nodes = run();
    return isValid(nodes) ? structuredClone(nodes) : { refusal: "did not give a list of document nodes" };
  } catch (error) {
    return { refusal: `failed: ${error instanceof Error ? error.message : String(error)}` };
  }
}

/** No id that a document could have. */
const BODY_ID = " body ";

function isBody(block: Block): boolean {
  return block.tag === "anchor" && block.id === BODY_ID;
}

function withBody(blocks: readonly Block[], body: Block[]): Block[] {
  const mapper: Mapper = {
    inlines: (content) => content,
    blocks: (each) => each.flatMap((block) => (isBody(block) ? body.splice(0) : mapChildren(block, mapper))),
  };
  return mapper.blocks(blocks);
}

export function addedDirective(name: string): Directive | undefined {
  const handler = handlers().directives.get(name);
  if (handler === undefined) return undefined;
  return {
    argument: "optional",
    acceptsAnyOption: true,
    content: "optional",
    isVerbatim: true,
    run({ argument, options, content, line, fill }) {
      const texts = Object.fromEntries(Object.entries(options).map(([key, value]) => [key, String(value)]));
      const body: PublicBlock = { tag: "anchor", id: BODY_ID };
      const blocks = outcome(() => handler({ argument, options: texts, content: joinLines(content), body }), areBlocks);
      if ("refusal" in blocks) return blocks;
      const node = { ...element("lowered", [], {}, line), around: (inner: Block[]) => withBody(blocks, inner) };
      let showsBody = false;
      forEachBlock(blocks, (block) => {
        showsBody ||= isBody(block);
      });
      return [showsBody ? fill(node) : node];
    },
  };
}

export function addedRole(name: string): Role | undefined {
  const handler = handlers().roles.get(name);
  if (handler === undefined) return undefined;
  return ({ text, line }) => {
    const { title, target } = splitTitle(text);
    const inlines = outcome(() => handler({ text: asWritten(text), title, target: unescaped(target) }), areInlines);
    if ("refusal" in inlines) return { refusal: `the '${name}' role ${inlines.refusal}` };
    // The words are for a title's id and label, and the nodes for the page.
    return [{ ...element("lowered", [textOf(inlines)], {}, line), inlines }];
  };
}
