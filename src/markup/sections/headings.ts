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
  // Chinese, simplified and traditional, and Japanese
  ["参数,參數,引数,パラメータ", { holds: "variables", tag: "param" }],
  ["属性,屬性", { holds: "variables", tag: "ivar" }],
  ["返回,返回值,回傳,回傳值,戻り値,返り値", { holds: "results", tag: "return" }],
  ["异常,異常,抛出,例外", { holds: "exceptions", tag: "raise" }],
  ["注意,备注,備註", { holds: "admonition", kind: "note" }],
  ["示例,例子,範例,例,使用例", { holds: "examples" }],
];

const MEANINGS = new Map(HEADINGS.flatMap(([titles, meaning]) => titles.split(",").map((title) => [title, meaning])));

/** The source of a pattern for what may be a heading's words. */
export const TITLE = "[A-Za-z][A-Za-z ]{2,20}|[\\u30a1-\\u30fc\\u308a\\u4e00-\\u9fff]{1,5}";

/** Prose has lines that end in "example:" or "note:", so only a section of fields may be headed in lower case. */
export function isHeadingCase(title: string, meaning: Meaning): boolean {
  return !/^[a-z]/.test(title) || givesFields(meaning);
}

export function meaningOf(title: string): Meaning | undefined {
  return MEANINGS.get(title.toLowerCase());
}

export function givesFields(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && "tag" in meaning;
}
