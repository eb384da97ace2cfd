/** Sphinx's domains for C and C++. */
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Directive, DirectiveCall, Role } from "../../../markup/doctree/dialect.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import type { ObjectSignature } from "../../../markup/object-block.ts";
import { strings } from "../../../storage/config-files.ts";
import type { ExtensionParts, SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { type Declaration, type NamePart, parametersCode, readDeclaration } from "./declaration.ts";
import { DESCRIPTION, Described, type Language } from "./described.ts";
import { nestedCode } from "./mangling.ts";

const VARIABLE = ["member", "functionParam"];
const COMMON_ROLES = {
  member: VARIABLE,
  var: VARIABLE,
  func: ["function"],
  union: ["union"],
  enum: ["enum"],
  enumerator: ["enumerator"],
};

const C: Language = {
  domain: "c",
  title: "C",
  separator: ".",
  roles: {
    ...COMMON_ROLES,
    data: VARIABLE,
    macro: ["macro"],
    struct: ["struct"],
    type: ["type", "struct", "union", "enum"],
  },
  keyOf: (name) => name.replace(/@\w+\./g, ""),
};

const CPP: Language = {
  domain: "cpp",
  title: "C++",
  separator: "::",
  roles: {
    ...COMMON_ROLES,
    class: ["class"],
    struct: ["class"],
    concept: ["concept"],
    type: ["type", "class", "union", "enum", "templateParam"],
    any: ["class", "union", "function", "member", "type", "concept", "enum", "enumerator"],
  },
  keyOf(name) {
    const parts = readDeclaration(name, false, [])?.name.map(({ text }) => text.replace(/(?<!^operator\W*)<.*/s, ""));
    return parts?.filter((part) => !part.startsWith("@")).join("::") ?? name;
  },
};

/** The type of each directive's objects, where it is not the directive's name. */
const TYPES: Record<string, string> = { var: "member", "enum-class": "enum", "enum-struct": "enum" };
const HAS_TYPE = /^(?:function|member|var|type)$/;

export const cDomain: SphinxExtension = (project) =>
  family(project, C, "member var function macro struct union enum enumerator type");

export const cppDomain: SphinxExtension = (project) =>
  family(project, CPP, "member var function class struct union enum enum-class enum-struct enumerator type concept");

interface Family {
  project: SphinxProject;
  language: Language;
  described: Described;
  /** The enumerations whose enumerators are also known outside them. */
  unscoped: Set<string>;
}

function family(project: SphinxProject, language: Language, kinds: string): ExtensionParts {
  const { domain } = language;
  const described = new Described(project, language);
  const state = { project, language, described, unscoped: new Set<string>() };
  const directives = namespaceDirectives(state);
  for (const kind of kinds.split(" "))
    directives[`${domain}:${kind}`] = {
      ...DESCRIPTION,
      run: (call) => [describe(state, kind, call)],
    };
  directives[`${domain}:alias`] = {
    ...DESCRIPTION,
    run: ({ argument, line }) =>
      argument.split("\n").map((name) => element("paragraph", [described.reference("any", name.trim(), line)])),
  };
  const expression: Role = ({ text }) => [element("literal", [unescaped(text)])];
  const roles = { ...described.roles(), [`${domain}:expr`]: expression, [`${domain}:texpr`]: expression };
  return { directives, roles, domains: { [domain]: described.domain() } };
}

function namespaceDirectives({
  project,
  language: { domain, separator },
  described,
}: Family): Record<string, Directive> {
  const stackKey = `${domain}:namespaces`;
  const change = (apply: (name: string, stack: string[]) => string): Directive => ({
    argument: "optional",
    run({ argument }) {
      const { context } = project.current;
      const stack = context[stackKey]?.split("\n") ?? [];
      const parts = /^(?:NULL|nullptr)$/.test(argument) ? [] : (readDeclaration(argument, true, [])?.name ?? []);
      described.scope = apply(parts.map(({ text }) => text).join(separator), stack);
      context[stackKey] = stack.join("\n");
      return [];
    },
  });
  return {
    [`${domain}:namespace`]: change((name, stack) => {
      stack.length = 0;
      return name;
    }),
    [`${domain}:namespace-push`]: change((name, stack) => {
      stack.push(described.scope);
      return described.scope === "" ? name : described.scope + separator + name;
    }),
    [`${domain}:namespace-pop`]: change((_name, stack) => stack.pop() ?? ""),
  };
}

function describe(family: Family, kind: string, call: DirectiveCall): Element {
  const { project, language, described } = family;
  const type = kind === "struct" && language === CPP ? "class" : (TYPES[kind] ?? kind);
  const macros = ["id", "paren"].flatMap((form) =>
    strings(project.configuration.raw[`${language.domain}_${form}_attributes`]),
  );
  const outer = readDeclaration(described.scope, true, [])?.name ?? [];
  const ids: string[] = [];
  let fullName = described.scope;
  const texts = call.argument.replace(/\\\n\s*/g, "").split("\n");
  const signatures = texts.map((written): ObjectSignature => {
    const text = written.trim().replace(/;$/, "");
    const declaration = readDeclaration(text, !HAS_TYPE.test(kind), macros);
    if (declaration === undefined) {
      project.warn({
        line: call.line,
        message: `cannot read the ${language.title} declaration '${text}'`,
        code: "bad-markup",
      });
      return { keyword: "", name: text };
    }
    const parts = [...outer, ...declaration.name];
    fullName = parts.map((part) => part.text).join(language.separator);
    const own = (language === C ? [`c.${fullName}`] : cppIds(parts, declaration)).filter(
      (id) => !call.scope.document.ids.has(id),
    );
    for (const id of own) call.scope.document.ids.add(id);
    if (own[0] !== undefined) addRows(family, parts, type, declaration, own[0]);
    if (kind === "enum") family.unscoped.add(fullName);
    ids.push(...own);
    return signatureOf(text, kind, language, declaration);
  });
  return described.describe(call, { type, fullName, ids, signatures }, fullName);
}

/** The newest first. Since version 4, a template's id holds its result. */
function cppIds(parts: readonly NamePart[], { templateCode, typeCode, call }: Declaration): string[] {
  const name = templateCode + nestedCode(parts, call?.qualifierCode);
  const parameters = call ? parametersCode(call.parameters) : "";
  const result = call && templateCode !== "" ? typeCode : "";
  return [`_CPPv4${name}${result}${parameters}`, `_CPPv3${name}${parameters}`, `_CPPv2${name}${parameters}`];
}

function addRows(
  { language, described, unscoped }: Family,
  parts: NamePart[],
  type: string,
  declaration: Declaration,
  id: string,
): void {
  const add = (names: readonly string[], rowType: string): void => {
    const name = names.join(language.separator);
    described.add(name, rowType, id, withoutAnonymousNames(name));
  };
  const names = parts.map(({ text }) => text);
  add(names, type);
  if (type === "enumerator" && unscoped.has(names.slice(0, -1).join(language.separator)))
    add(names.toSpliced(-2, 1), type);
  for (const name of declaration.templateParameters) add([...names, name], "templateParam");
  for (const { name } of type === "function" ? (declaration.call?.parameters ?? []) : [])
    if (name[0] !== undefined) add([...names, name[0].text], "functionParam");
}

function withoutAnonymousNames(text: string): string {
  return text.replace(/@\w+/g, "[anonymous]");
}

function signatureOf(
  text: string,
  kind: string,
  language: Language,
  { start, end, afterTemplates }: Declaration,
): ObjectSignature {
  const before = text.slice(afterTemplates, start);
  const isAlias = kind === "type" && before !== "";
  const plainType = language === CPP && text.includes("=", end) ? "using" : "type";
  const word =
    kind === "type"
      ? isAlias
        ? "typedef"
        : plainType
      : HAS_TYPE.test(kind) || kind === "macro"
        ? ""
        : kind.replace("-", " ");
  const keyword = `${text.slice(0, afterTemplates)}${word}`.trim();
  return { keyword, prefix: before, name: withoutAnonymousNames(text.slice(start, end)), suffix: [text.slice(end)] };
}
