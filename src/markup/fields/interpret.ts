/** Gives fields their meaning, whichever markup they were written in. A field that is misused still shows. */
import { addTo } from "../../model/lists.ts";
import { misspelledName } from "../../model/nearest.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { Block, Field } from "../tree.ts";
import { wordsOf } from "../walk.ts";
import { customNoteKind, NOTE_KINDS, type NoteKind } from "./notes.ts";

export interface Item {
  /** As written, with any stars. Empty for a result that has no name. */
  names: string[];
  type: Block[] | undefined;
  body: Block[];
  line: number;
}

export interface Note {
  kind: NoteKind;
  argument: string | undefined;
  body: Block[];
}

export interface Fields {
  parameters: Item[];
  keywords: Item[];
  returns: Item[];
  yields: Item[];
  receives: Item[];
  raises: Item[];
  warns: Item[];
  variables: (Item & { scope: "module" | "class" | "instance" })[];
  /** By name without stars; the documented variable's or property's own is under "". `body` joins `each`. */
  types: Map<string, { body: Block[]; line: number; each: Field[] }>;
  notes: Note[];
  groups: { title: string; patterns: string[] }[];
  sort: string[];
  undocumented: string[];
  summary: Block[] | undefined;
  newKinds: NoteKind[];
  /** From `:meta private:` and `:meta public:`. */
  isPublic: boolean | undefined;
  errors: { message: string; line: number; code: "unknown-field" | "bad-field" }[];
}

type Kind = ApiObject["kind"];

interface Rule {
  tags: string;
  argument: "required" | "optional" | "none";
  on?: readonly Kind[];
  apply(fields: Fields, field: Field, kind: Kind): void;
}

const CALLABLE: readonly Kind[] = ["function", "class", "property", "variable"];
const CONTAINER: readonly Kind[] = ["module", "class"];

const RULES: readonly Rule[] = [
  {
    tags: "param parameter arg argument",
    argument: "required",
    on: CALLABLE,
    apply: (to, field) => to.parameters.push(item(field)),
  },
  {
    tags: "keyword kwarg kwparam key",
    argument: "required",
    on: CALLABLE,
    apply: (to, field) => to.keywords.push(item(field)),
  },
  { tags: "type vartype kwtype", argument: "optional", apply: addType },
  { tags: "return returns", argument: "optional", on: CALLABLE, apply: (to, field) => addResult(to.returns, field) },
  {
    tags: "rtype returntype",
    argument: "optional",
    on: CALLABLE,
    apply: (to, field) => addResultType(to.returns, field),
  },
  { tags: "yield yields", argument: "optional", on: CALLABLE, apply: (to, field) => addResult(to.yields, field) },
  {
    tags: "ytype yieldtype",
    argument: "optional",
    on: CALLABLE,
    apply: (to, field) => addResultType(to.yields, field),
  },
  { tags: "receive receives", argument: "optional", on: CALLABLE, apply: (to, field) => to.receives.push(item(field)) },
  {
    tags: "raise raises except exception throws",
    argument: "optional",
    apply: (to, field) => to.raises.push(item(field, /[,|]| or /)),
  },
  { tags: "warns", argument: "optional", apply: (to, field) => to.warns.push(item(field, /,/)) },
  { tags: "var variable", argument: "optional", apply: (to, field, kind) => addVariable(to, field, kind, "class") },
  { tags: "cvar cvariable", argument: "optional", apply: (to, field, kind) => addVariable(to, field, kind, "class") },
  {
    tags: "ivar ivariable",
    argument: "optional",
    apply: (to, field, kind) => addVariable(to, field, kind, "instance"),
  },
  {
    tags: "group",
    argument: "required",
    on: CONTAINER,
    apply: (to, field) => to.groups.push({ title: field.argument ?? "", patterns: namesIn(field) }),
  },
  { tags: "sort", argument: "none", on: CONTAINER, apply: (to, field) => to.sort.push(...namesIn(field)) },
  {
    tags: "undocumented",
    argument: "none",
    on: CONTAINER,
    apply: (to, field) => to.undocumented.push(...namesIn(field)),
  },
  { tags: "summary", argument: "none", apply: setSummary },
  {
    tags: "newfield deffield",
    argument: "required",
    apply: (to, field) => to.newKinds.push(customNoteKind(item(field).names, wordsOf(field.body))),
  },
  { tags: "meta", argument: "optional", apply: setVisibility },
];

const RULE_BY_TAG = new Map(RULES.flatMap((rule) => rule.tags.split(" ").map((tag) => [tag, rule])));
const NOTE_BY_TAG = new Map(NOTE_KINDS.flatMap((kind) => kind.tags.map((tag) => [tag, kind])));

export function emptyFields(): Fields {
  return {
    parameters: [],
    keywords: [],
    returns: [],
    yields: [],
    receives: [],
    raises: [],
    warns: [],
    variables: [],
    types: new Map(),
    notes: [],
    groups: [],
    sort: [],
    undocumented: [],
    summary: undefined,
    newKinds: [],
    isPublic: undefined,
    errors: [],
  };
}

/** `inherited` gives the fields that enclosing modules and classes have defined with `@newfield`. */
export function interpretFields(written: readonly Field[], kind: Kind, inherited: () => readonly NoteKind[]): Fields {
  const fields = emptyFields();
  const ordered = written.some(definesKind)
    ? [...written.filter(definesKind), ...written.filter((field) => !definesKind(field))]
    : written;
  for (const field of ordered) {
    const tag = field.tag.toLowerCase();
    const rule = RULE_BY_TAG.get(tag);
    const fault = rule && faultIn(field, rule, kind);
    if (rule !== undefined && fault === undefined) {
      rule.apply(fields, field, kind);
      continue;
    }
    const known = NOTE_BY_TAG.get(tag) ?? [...fields.newKinds, ...inherited()].find(({ tags }) => tags.includes(tag));
    if (fault !== undefined) complain(fields, field, fault);
    else if (known === undefined)
      fields.errors.push({ message: unknownField(field.tag), line: field.line, code: "unknown-field" });
    const label = field.tag.charAt(0).toUpperCase() + field.tag.slice(1);
    const kindOfNote = known ?? { tags: [tag], label, plural: label, isShort: false, variables: [] };
    fields.notes.push({ kind: kindOfNote, argument: field.argument, body: field.body });
  }
  if (fields.types.size === 0) return fields;
  joinRepeatedTypes(fields, kind);
  giveTypes(fields);
  return fields;
}

function definesKind({ tag }: Field): boolean {
  return /^(?:new|def)field$/i.test(tag);
}

/** A name that is described several times takes its types in turn, and the last description takes the rest. */
function giveTypes({ parameters, keywords, variables, receives, types }: Fields): void {
  const byName = new Map<string, Item[]>();
  for (const described of parameters.concat(keywords, variables, receives)) {
    const name = described.names.map(withoutStars).find((one) => types.has(one));
    if (name !== undefined) addTo(byName, name, described);
  }
  for (const [name, items] of byName) {
    const { body, each = [] } = types.get(name) ?? {};
    for (const [index, described] of items.sort((a, b) => a.line - b.line).entries()) {
      if (items.length === 1 || each.length === 1) described.type = body;
      else if (index < items.length - 1) described.type = each[index]?.body ?? [];
      else described.type = each.slice(index).flatMap((field) => field.body);
    }
  }
}

export function withoutStars(name: string): string {
  return name[0] === "*" || name[0] === "\\" ? name.replace(/^[\\*]+/, "") : name;
}

function faultIn(field: Field, rule: Rule, kind: Kind): string | undefined {
  if (rule.on !== undefined && !rule.on.includes(kind)) return `does not belong in the docstring of a ${kind}`;
  // Only a variable or a property has a type of its own.
  const needsName = rule.argument === "required" || (rule.apply === addType && CONTAINER.includes(kind));
  if (needsName && !field.argument) return "needs a name before its colon";
  if (rule.argument === "none" && field.argument) return "takes nothing before its colon";
  return undefined;
}

function unknownField(tag: string): string {
  if (tag === "include") return "the field 'include' is not supported";
  const nearest = misspelledName(tag, [...RULE_BY_TAG.keys(), ...NOTE_BY_TAG.keys()]);
  return `unknown field '${tag}'${nearest === undefined ? "" : `. Did you mean '${nearest}'?`}`;
}

function complain(fields: Fields, { tag, line }: Field, fault: string): void {
  fields.errors.push({ message: `the field '${tag}' ${fault}`, line, code: "bad-field" });
}

/** Each name gets a copy of the field's text, so a longer list of names is treated as one name. */
const MAX_NAMES = 100;

function item({ argument = "", body, line }: Field, separator = /[\s,:;]+/): Item {
  if (/^\w*$/.test(argument)) return { names: argument === "" ? [] : [argument], type: undefined, body, line };
  const parts = argument.split(separator);
  const names = parts.length > MAX_NAMES ? [argument] : parts.map((name) => name.trim());
  return { names: names.filter((name) => name !== ""), type: undefined, body, line };
}

function namesIn({ body }: Field): string[] {
  return wordsOf(body)
    .split(/[\s,:;]+/)
    .filter((name) => name !== "");
}

function addType(fields: Fields, field: Field): void {
  const { names } = item(field);
  for (const name of names.length === 0 ? [""] : new Set(names.map(withoutStars))) {
    const earlier = fields.types.get(name);
    if (earlier === undefined) fields.types.set(name, { body: field.body, line: field.line, each: [field] });
    else earlier.each.push(field);
  }
}

/** A class may describe a parameter and an attribute of one name, each with its type. */
function joinRepeatedTypes(fields: Fields, kind: Kind): void {
  const repeated = [...fields.types].filter(([, { each }]) => each.length > 1);
  const described = new Map<string, Item[]>();
  for (const parameter of repeated.length === 0 ? [] : fields.parameters)
    for (const name of parameter.names) addTo(described, name, parameter);
  for (const [name, type] of repeated) {
    const isExpected = kind === "class" || (described.get(name)?.length ?? 0) > 1;
    for (const field of isExpected ? [] : type.each.slice(1)) complain(fields, field, `repeats the type of '${name}'`);
    type.body = [...new Map(type.each.map(({ body }) => [wordsOf(body), body])).values()].flat();
    type.line = type.each.at(-1)?.line ?? type.line;
  }
}

/** A result's text and type may come in either order. */
function addResult(results: Item[], field: Field): void {
  const last = results.at(-1);
  if (last?.type !== undefined && last.body.length === 0 && last.line === 0)
    Object.assign(last, { ...item(field, /,/), type: last.type });
  else results.push(item(field, /,/));
}

function addResultType(results: Item[], field: Field): void {
  const last = results.at(-1);
  if (last !== undefined && last.type === undefined) last.type = field.body;
  else results.push({ names: item(field, /,/).names, type: field.body, body: [], line: 0 });
}

function addVariable(fields: Fields, field: Field, kind: Kind, scope: "class" | "instance"): void {
  if (!field.argument && kind !== "variable") complain(fields, field, "needs a name before its colon");
  else if (kind === "function" && fields.variables.length === 0) {
    const message = "a function's docstring cannot describe attributes; those belong in a class's or a module's";
    fields.errors.push({ message, line: field.line, code: "bad-field" });
  }
  fields.variables.push(Object.assign(item(field), { scope: kind === "module" ? "module" : scope } as const));
}

function setSummary(fields: Fields, field: Field): void {
  if (fields.summary !== undefined) complain(fields, field, "is given twice");
  fields.summary = [...(fields.summary ?? []), ...field.body];
}

function setVisibility(fields: Fields, { argument }: Field): void {
  if (argument === "private" || argument === "public") fields.isPublic = argument === "public";
}
