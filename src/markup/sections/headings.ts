/** The section headings of the Google and NumPy styles, and what each one means. */
import type { AdmonitionKind } from "../tree.ts";

export type Meaning =
  /** Entries of a name, a type and a description. */
  | { holds: "variables"; tag: "param" | "keyword" | "ivar" | "cvar" | "receive" }
  | { holds: "results"; tag: "return" | "yield" }
  | { holds: "exceptions"; tag: "raise" | "warns" }
  /** Entries that stay in the body, as a list of definitions. */
  | { holds: "members" }
  | { holds: "see-also" }
  | { holds: "admonition"; kind: AdmonitionKind }
  | { holds: "examples" }
  | { holds: "prose" };

const HEADINGS: [string, Meaning][] = [
  ["args,arguments,parameters,parameter,params", { holds: "variables", tag: "param" }],
  ["other parameters,other params,other args,other arguments", { holds: "variables", tag: "keyword" }],
  ["keyword args,keyword arguments,keyword parameters,keywords,kwargs", { holds: "variables", tag: "keyword" }],
  ["attributes,instance attributes,properties", { holds: "variables", tag: "ivar" }],
  ["class attributes", { holds: "variables", tag: "cvar" }],
  ["receives,receive", { holds: "variables", tag: "receive" }],
  ["returns,return", { holds: "results", tag: "return" }],
  ["yields,yield", { holds: "results", tag: "yield" }],
  ["raises,raise,exceptions,throws", { holds: "exceptions", tag: "raise" }],
  ["warns,warn", { holds: "exceptions", tag: "warns" }],
  ["methods,functions,classes,modules,type parameters,type aliases", { holds: "members" }],
  ["see also", { holds: "see-also" }],
  ["note,todo,info", { holds: "admonition", kind: "note" }],
  ["tip,hint", { holds: "admonition", kind: "tip" }],
  ["warning,warnings,attention,caution,important", { holds: "admonition", kind: "warning" }],
  ["danger,error", { holds: "admonition", kind: "danger" }],
  ["deprecated", { holds: "admonition", kind: "deprecated" }],
  ["examples,example,usage,example usage", { holds: "examples" }],
  ["notes,references,extended summary", { holds: "prose" }],
];

const MEANINGS = new Map(HEADINGS.flatMap(([titles, meaning]) => titles.split(",").map((title) => [title, meaning])));

export function meaningOf(title: string): Meaning | undefined {
  return MEANINGS.get(title.toLowerCase());
}

export function givesFields(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && "tag" in meaning;
}
