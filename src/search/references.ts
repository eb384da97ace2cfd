/** Counts how often code and its docs refer to each name. It reads plain text, so examples in docstrings count too. */
import { firstPart, parentName } from "../model/objects.ts";
import { CUSTOMARY_ALIASES } from "./aliases.ts";

const IMPORT = /^[ \t>]*(?:from ([\w.]+) )?import (\([^()]*\)|.+)/gm;
/** It looks back from the dot for the first part: trying every word for a dot after it takes three times as long. */
const DOTTED_NAME = /\.(?<=(\w*)\.)([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)/g;
/** So that one file that repeats a name does not make it popular. */
const MAX_PER_FILE = 5;

/** What each name that a file imports stands for. Relative imports are left out: no user writes those names. */
export function importsIn(source: string): Map<string, string> {
  const imports = new Map<string, string>();
  for (const [, module, list = ""] of source.matchAll(IMPORT)) {
    if (module?.startsWith(".")) continue;
    for (const clause of list.replace(/#.*|[()]/g, "").split(",")) {
      const [, name, alias] = /^\s*([\w.]+)(?: as (\w+))?\s*$/.exec(clause) ?? [];
      if (name === undefined) continue;
      if (module !== undefined) imports.set(alias ?? name, `${module}.${name}`);
      else imports.set(alias ?? firstPart(name), alias === undefined ? firstPart(name) : name);
    }
  }
  return imports;
}

export class ReferenceCounts {
  /** By full dotted name. */
  readonly names = new Map<string, number>();
  /** By the name after a dot, whatever stands before it. */
  readonly attributes = new Map<string, number>();

  addFile(source: string): void {
    const imports = importsIn(source);
    const [names, attributes] = [new Map<string, number>(), new Map<string, number>()];
    for (const name of imports.values()) add(names, name, 1);
    for (const [, head = "", rest = ""] of source.matchAll(DOTTED_NAME)) {
      if (head === "self") continue;
      for (const attribute of rest.split(".")) add(attributes, attribute, 1);
      const origin = imports.get(head) ?? CUSTOMARY_ALIASES.get(head);
      if (origin === undefined) continue;
      for (let name = `${origin}.${rest}`; name !== origin; name = parentName(name)) add(names, name, 1);
    }
    for (const [name, count] of names) add(this.names, name, Math.min(count, MAX_PER_FILE));
    for (const [name, count] of attributes) add(this.attributes, name, Math.min(count, MAX_PER_FILE));
  }
}

function add(counts: Map<string, number>, name: string, count: number): void {
  counts.set(name, (counts.get(name) ?? 0) + count);
}
