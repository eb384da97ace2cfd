/** The standard domain's descriptions: options, environment variables, settings, and the types that conf.py declares. */

import { inlineElement } from "../../../markup/directives/directive.ts";
import type { Directive, DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { collapseSpace } from "../../../markup/doctree/names.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import type { ObjectSignature } from "../../../markup/object-block.ts";
import { objectElement } from "../../objects/place.ts";
import type { ObjectType } from "../configuration/declarations.ts";
import { makeId } from "../ids.ts";
import { addIndexEntry, addIndexLine } from "../index-entries.ts";
import type { SphinxProject } from "../project.ts";
import { addTarget } from "./targets.ts";

export interface DescriptionType {
  domain: string;
  type: string;
  /** Reads one line of the directive's argument. */
  read(text: string): { name: string; signature: ObjectSignature; tocName?: string };
  /** Makes the object known, and gives its ids. */
  register?(name: string, call: DirectiveCall): string[];
  /** Its field lists describe parameters and results. */
  hasInfoFields?: boolean;
  /** Default: the content. */
  fill?(node: Element, call: DirectiveCall, name: string): void;
}

export function descriptionDirective({
  domain,
  type,
  read,
  register,
  fill,
  hasInfoFields,
}: DescriptionType): Directive {
  return {
    argument: "required",
    acceptsAnyOption: true,
    content: "optional",
    run(call) {
      const has = (option: string): boolean => option in call.options || option.replaceAll("-", "") in call.options;
      const described = call.argument
        .replaceAll("\\\n", "")
        .split("\n")
        .map((text) => read(text.trim()));
      const names = has("no-index") ? [] : [...new Set(described.map(({ name }) => name))];
      const ids = names.flatMap((name) => register?.(name, call) ?? []);
      if (has("no-typesetting")) return ids.map((id) => element("target", [], { ids: [id] }));
      const { name: fullName = "", tocName } = described[0] ?? {};
      const signatures = described.map(({ signature }) => signature);
      const node = objectElement({ tag: "object", domain, type, fullName, ids, signatures, hasInfoFields }, call.line);
      if (!has("no-contents-entry")) node.attributes.tocName = tocName;
      if (fill === undefined) parseWithOwnTitles(node, call.content, call.scope);
      else fill(node, call, fullName);
      return [node];
    },
  };
}

/** Gives an object the id `prefix-name`, a row in the inventory, and an entry in the index by `template`. */
export function registering(
  project: SphinxProject,
  domain: string,
  type: string,
  template: string,
  prefix = type.replace(":", "-"),
) {
  return (name: string, { scope, line, options }: DirectiveCall): string[] => {
    const id = makeId(scope.document, prefix, name);
    addTarget(project, { domain, type, name, to: project.here(id), line });
    if (template !== "" && !("no-index-entry" in options))
      addIndexLine(
        project,
        (/^\w+:/.test(template) ? template : `single: ${template}`).replace("%s", () => name),
        id,
      );
    return [id];
  };
}

const asWritten: DescriptionType["read"] = (text) => ({ name: collapseSpace(text), signature: { name: text } });

/** Each of the forms in `-o FILE, --output=FILE`. */
function optionNames(text: string): string[] {
  return text.split(", ").flatMap((form) => {
    const [, name = "", rest = ""] = /^((?:\/|--|-|\+)?[^\s=]+)(.*)/.exec(form.trim()) ?? [];
    return name === "" ? [] : name.endsWith("[") && rest.endsWith("]") ? name.slice(0, -1) : name;
  });
}

export function optionKey(program: string | undefined, option: string): string {
  return program ? `${program}.${option}` : option;
}

function optionDirective(project: SphinxProject): Directive {
  return descriptionDirective({
    domain: "std",
    type: "cmdoption",
    read(text) {
      const [name = text] = optionNames(text);
      return { name: text, signature: { name, suffix: [text.slice(name.length)] } };
    },
    register(text, { scope }) {
      const program = project.current.context["std:program"];
      const options = optionNames(text);
      const ids = options.map((option) => {
        const prefix = ["cmdoption", program, /^[-/]/.test(option) ? "" : "arg"].filter(Boolean).join("-");
        return makeId(scope.document, prefix, option);
      });
      for (const option of options) {
        addTarget(project, { type: "cmdoption", name: optionKey(program, option), to: project.here(ids[0]) });
        addIndexEntry(project, "pair", `${program ?? ""} command line option; ${option}`, ids[0] ?? "");
      }
      return ids;
    },
  });
}

/** Shows those of `labels` that the directive has as options, above its content. */
export function withOptionsShown(labels: Record<string, string>): NonNullable<DescriptionType["fill"]> {
  return (node, call) => {
    for (const [option, label] of Object.entries(labels)) {
      const value = call.options[option];
      if (typeof value !== "string") continue;
      const [paragraph, ...messages] = inlineElement(call, "paragraph", value);
      paragraph.children.unshift(element("strong", [`${label}:`]), " ");
      node.children.push(paragraph, ...messages);
    }
    parseWithOwnTitles(node, call.content, call.scope);
  };
}

function declaredDirective(
  project: SphinxProject,
  { directive: type, indexTemplate, isDescribed }: ObjectType,
): Directive {
  const register = registering(project, "std", type, indexTemplate, isDescribed ? type : `std-${type}`);
  if (!isDescribed)
    return {
      argument: "required",
      run: (call) => [element("target", [], { ids: register(collapseSpace(call.argument), call) })],
    };
  // A project's own function for reading a signature is not run. Nearly all take the name from before the brackets.
  const read: DescriptionType["read"] = (text) => {
    const [, name, parameters = ""] = /^([\w.-]+) ?(\(.*\))$/.exec(text) ?? [];
    return name === undefined ? asWritten(text) : { name, signature: { name, suffix: [parameters] } };
  };
  return descriptionDirective({ domain: "std", type, read, register, hasInfoFields: true });
}

export function descriptionDirectives(project: SphinxProject): Record<string, Directive> {
  const plain = descriptionDirective({ domain: "std", type: "describe", read: asWritten });
  const declared = project.configuration.declarations.objectTypes.map((each) => [
    each.directive.toLowerCase(),
    declaredDirective(project, each),
  ]);
  return {
    describe: plain,
    object: plain,
    option: optionDirective(project),
    cmdoption: optionDirective(project),
    program: {
      argument: "required",
      run({ argument }) {
        project.current.context["std:program"] = argument === "None" ? undefined : argument.replace(/\s+/g, "-");
        return [];
      },
    },
    envvar: descriptionDirective({
      domain: "std",
      type: "envvar",
      read: asWritten,
      register: registering(project, "std", "envvar", "environment variable; %s"),
    }),
    confval: descriptionDirective({
      domain: "std",
      type: "confval",
      read: (text) => ({ ...asWritten(text), tocName: text }),
      register: registering(project, "std", "confval", "pair: %s; configuration value"),
      fill: withOptionsShown({ type: "Type", default: "Default" }),
    }),
    ...Object.fromEntries(declared),
  };
}
