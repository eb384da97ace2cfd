/** The directives with which authors describe Python objects by hand. */

import { findModule } from "../../../link/names/modules.ts";
import type { Directive, DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { type Attributes, childrenOf, type Element, element } from "../../../markup/doctree/node.ts";
import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import { type ApiObject, firstPart } from "../../../model/objects.ts";
import { objectElement } from "../../objects/place.ts";
import { findSubject } from "../autodoc/subject.ts";
import type { SphinxProject } from "../project.ts";
import { CLASS, MODULE } from "./context.ts";
import { describeModule, describeObject, type ObjectDescription } from "./describe.ts";
import { withInfoFields } from "./info-fields.ts";
import { dotted } from "./objects.ts";
import { readSignature, signatureTexts, type WrittenSignature } from "./signature.ts";

type Kind = Pick<ObjectDescription, "type" | "isDecorator"> & { impliedOptions?: Attributes };

const KINDS: Record<string, Kind> = {
  function: { type: "function" },
  data: { type: "data" },
  class: { type: "class" },
  exception: { type: "exception" },
  method: { type: "method" },
  classmethod: { type: "method", impliedOptions: { classmethod: "" } },
  staticmethod: { type: "method", impliedOptions: { staticmethod: "" } },
  attribute: { type: "attribute" },
  property: { type: "property" },
  type: { type: "type" },
  decorator: { type: "function", isDecorator: true },
  decoratormethod: { type: "method", isDecorator: true },
};

const BADGES = {
  final: "final",
  abstract: "abstract",
  abstractmethod: "abstractmethod",
  async: "async",
  classmethod: "classmethod",
  staticmethod: "staticmethod",
};

const ANY_OPTIONS = { argument: "required", acceptsAnyOption: true, content: "optional" } as const;

export function pythonDirectives(project: SphinxProject): Record<string, Directive> {
  const descriptions = Object.entries(KINDS).map(([name, kind]): [string, Directive] => [
    name,
    { ...ANY_OPTIONS, run: (call) => describe(project, call, kind) },
  ]);
  return {
    ...Object.fromEntries(descriptions),
    module: {
      ...ANY_OPTIONS,
      run({ argument, options, content, scope, line }) {
        const anchor = describeModule(project, scope, argument, options, line);
        return [...anchor, ...childrenOf(parseWithOwnTitles(element("container"), content, scope))];
      },
    },
    currentmodule: {
      argument: "required",
      run({ argument }) {
        project.current.context[MODULE] = argument === "None" ? undefined : argument;
        return [];
      },
    },
  };
}

function describe(project: SphinxProject, call: DirectiveCall, { type, isDecorator, impliedOptions }: Kind): Element[] {
  const { argument, content, scope, line } = call;
  const options = { ...call.options, ...impliedOptions };
  const fill = (node: Element): Element => parseWithOwnTitles(node, content, withInfoFields(scope));
  const texts = signatureTexts(argument);
  const signatures = texts.flatMap((text) => readSignature(text) ?? []);
  if (signatures.length === 0) {
    const unnamed = texts.map((name) => ({ name }));
    return [
      fill(
        objectElement({ tag: "object", domain: "py", type, fullName: argument, ids: [], signatures: unnamed }, line),
      ),
    ];
  }
  const badges = Object.entries(BADGES).flatMap(([option, badge]) => (option in options ? badge : []));
  const node = describeObject(project, scope, {
    type,
    isDecorator: isDecorator === true,
    signatures: signatures.map((signature) => completed(signature, type, options, isDecorator)),
    options,
    head: {
      badges: type === "property" ? [...badges, "property"] : badges,
      sourceOf: codeOf(project, call, signatures[0]),
    },
    line,
    fill,
  });
  return "no-typesetting" in options
    ? (node.head?.ids ?? []).map((id) => element("target", [], { ids: [id] }))
    : [node];
}

/** viewcode links a description to its source even if it was written by hand. */
function codeOf(
  project: SphinxProject,
  { options }: DirectiveCall,
  signature?: WrittenSignature,
): ApiObject | undefined {
  const { [MODULE]: current, [CLASS]: cls = "" } = project.current.context;
  const module = typeof options.module === "string" ? options.module : current;
  if (!project.showsSource || module === undefined || signature === undefined) return undefined;
  const { linker } = project.host.project;
  const top = findModule(linker, firstPart(module));
  if (top === undefined || top.location.origin === "stdlib") return undefined;
  const target = findSubject(linker, module, dotted(signature.path || cls, signature.name))?.target;
  return target?.kind === "class" || target?.kind === "function" || target?.kind === "property" ? target : undefined;
}

function completed(
  signature: WrittenSignature,
  type: Kind["type"],
  options: Attributes,
  isDecorator = false,
): WrittenSignature {
  const text = (name: string): string | undefined => (options[name] ? String(options[name]) : undefined);
  const needsBrackets = (type === "function" || type === "method") && !isDecorator && signature.suffix === undefined;
  const remark = text("annotation");
  return {
    ...signature,
    call: signature.call ?? (needsBrackets ? { parameters: [] } : undefined),
    annotation: text("type"),
    value: text(type === "type" ? "canonical" : "value"),
    suffix: remark === undefined ? signature.suffix : [...(signature.suffix ?? []), ` ${remark}`],
  };
}
