/** Sphinx's domain for JavaScript. */
import type { Directive, DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { childrenOf, type Element, element } from "../../../markup/doctree/node.ts";
import type { ObjectSignature } from "../../../markup/object-block.ts";
import { lastPart, parentName } from "../../../model/objects.ts";
import type { SphinxExtension } from "../extension.ts";
import { makeId } from "../ids.ts";
import { isUnindexed } from "../python/describe.ts";
import { dotted } from "../python/objects.ts";
import { DESCRIPTION, Described, type Language } from "./described.ts";

const JAVASCRIPT: Language = {
  domain: "js",
  title: "JavaScript",
  separator: ".",
  roles: {
    mod: ["module"],
    func: ["function"],
    meth: ["method"],
    class: ["class"],
    data: ["data"],
    attr: ["attribute"],
  },
  keyOf: (name) => name,
};

export const javascriptDomain: SphinxExtension = (project) => {
  const described = new Described(project, JAVASCRIPT);
  const directives: Record<string, Directive> = {
    "js:module": { ...DESCRIPTION, run: (call) => describeModule(described, call) },
  };
  for (const type of ["function", "method", "class", "data", "attribute"])
    directives[`js:${type}`] = { ...DESCRIPTION, run: (call) => [describe(described, type, call)] };
  return { directives, roles: described.roles(), domains: { js: described.domain() } };
};

function describeModule(described: Described, call: DirectiveCall): Element[] {
  const { argument, options, scope, line } = call;
  described.scope = argument;
  const ids = isUnindexed(options) ? [] : [makeId(scope.document, "module", argument)];
  for (const id of ids) described.add(argument, "module", id);
  return [
    ...ids.map((id) => element("target", [], { ids: [id] }, line)),
    ...childrenOf(call.fill(element("container"))),
  ];
}

function describe(described: Described, type: string, call: DirectiveCall): Element {
  const ids: string[] = [];
  let fullName = "";
  const signatures = call.argument.split("\n").map((text): ObjectSignature => {
    const [written = "", parameters] = text.trim().split(/\s*(\(.*)/s);
    fullName = dotted(described.scope, written);
    if (!isUnindexed(call.options)) {
      const id = makeId(call.scope.document, "", fullName);
      described.add(fullName, type, id);
      ids.push(id);
    }
    const path = parentName(call.parent.tag === "object" ? written : fullName);
    const suffix = [parameters ?? (type === "data" || type === "attribute" ? "" : "()")];
    return { keyword: type === "class" ? "class" : "", prefix: path && `${path}.`, name: lastPart(written), suffix };
  });
  return described.describe(
    call,
    { type, fullName, ids, signatures },
    type === "class" ? fullName : parentName(fullName),
  );
}
