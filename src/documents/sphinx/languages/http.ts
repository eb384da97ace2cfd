/** sphinxcontrib-httpdomain: the routes of a web API. */
import { createRequire } from "node:module";
import { splitTitle } from "../../../markup/directives/roles/role.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Directive, Role } from "../../../markup/doctree/dialect.ts";
import { childrenOf, type Element, element, plainText } from "../../../markup/doctree/node.ts";
import type { DocumentTarget } from "../../model.ts";
import { objectElement } from "../../objects/place.ts";
import type { Domain, SphinxExtension } from "../extension.ts";
import { linkTo, pendingReference } from "../links.ts";
import { isUnindexed } from "../python/describe.ts";
import { DESCRIPTION } from "./described.ts";

const METHODS = ["get", "head", "post", "put", "patch", "delete", "options", "trace", "connect", "copy", "any"];

const FIELD_TITLES = new Map(
  Object.entries({
    Parameters: "param parameter arg argument",
    "Query Parameters": "queryparameter queryparam qparam query",
    "Form Parameters": "formparameter formparam fparam form",
    "JSON Parameters": "jsonparameter jsonparam json",
    "Request JSON Object": "reqjsonobj reqjson <jsonobj <json",
    "Response JSON Object": "resjsonobj resjson >jsonobj >json",
    "Request JSON Array of Objects": "reqjsonarr <jsonarr",
    "Response JSON Array of Objects": "resjsonarr >jsonarr",
    "Request Headers": "requestheader reqheader <header",
    "Response Headers": "responseheader resheader >header",
    "Status Codes": "statuscode status code",
  }).flatMap(([title, names]) => names.split(" ").map((name) => [name, title] as const)),
);

/** Being generated, it is read after the documents that describe the routes. */
const ROUTING_TABLE = `:orphan:

.. _routingtable:
.. _http-routingtable:

HTTP Routing Table
==================

.. http:routes::
`;

export const httpDomain: SphinxExtension = (project) => {
  const routes = new Map<string, DocumentTarget>();
  const directives: Record<string, Directive> = {};
  const roles: Record<string, Role> = {
    "http:statuscode": ({ text }) => [statusText(unescaped(text))],
    "http:method": ({ text }) => [element("literal", [unescaped(text).toUpperCase()])],
    "http:header": ({ text }) => [element("literal", [unescaped(text)])],
  };
  for (const type of METHODS) {
    directives[`http:${type}`] = {
      ...DESCRIPTION,
      run(call) {
        const paths = call.argument.split("\n").map((path) => path.trim());
        const ids = (isUnindexed(call.options) ? [] : paths).map((name) => {
          const id = `${type}-${name.replace(/[{}]/g, "").replace(/[<>:/]/g, "-")}`;
          routes.set(`${type} ${name}`, project.here(id));
          project.namedTargets.push({ name, domain: "http", type, to: project.here(id) });
          project.addDocument("http-routingtable", ROUTING_TABLE);
          return id;
        });
        const signatures = paths.map((name) => ({ keyword: type.toUpperCase(), name }));
        const node = objectElement(
          { tag: "object", domain: "http", type, fullName: paths[0] ?? "", ids, signatures },
          call.line,
        );
        for (const list of childrenOf(call.fill(node), "field_list")) groupFields(list);
        return [node];
      },
    };
    roles[`http:${type}`] = ({ text, line }) => {
      const { title, target } = splitTitle(text);
      return [routeReference(type, unescaped(target), title, line)];
    };
  }
  directives["http:routes"] = {
    run({ line }) {
      const items = [...routes.keys()]
        .map((route) => route.split(/ (.*)/s))
        .sort(([, a = ""], [, b = ""]) => (a < b ? -1 : Number(a > b)))
        .map(([type = "", path = ""]) =>
          element("list_item", [element("paragraph", [routeReference(type, path, undefined, line)])]),
        );
      return [element("bullet_list", items)];
    },
  };
  const resolve: Domain["resolve"] = ({ role, target, children }) => {
    const to = routes.get(`${role} ${target}`);
    return to && linkTo(to, children);
  };
  return { directives, roles, domains: { http: { resolve, typesOf: (role) => [role] } } };
};

function routeReference(type: string, path: string, title: string | undefined, line: number): Element {
  const code = element("literal", [title ?? `${type.toUpperCase()} ${path}`]);
  return pendingReference([code], { refdomain: "http", reftype: type, reftarget: path }, line);
}

function statusText(code: string): string {
  // Loading it takes 7 ms, which every other project is spared.
  const { STATUS_CODES } = createRequire(import.meta.url)("node:http") as typeof import("node:http");
  return /^\d+$/.test(code) ? `${code} ${STATUS_CODES[code] ?? ""}`.trim() : code;
}

/** Fields of one kind, such as `:query int limit:`, become one list under a title. */
function groupFields(list: Element): void {
  const groups = new Map<string, Element>();
  list.children = childrenOf(list).flatMap((field) => {
    const [head, body] = childrenOf(field);
    const [kind = "", ...words] = plainText(head?.children ?? []).split(/\s+/);
    const [title, name] = [FIELD_TITLES.get(kind), words.pop()];
    if (title === undefined || name === undefined) return [field];
    const [first, ...rest] = childrenOf(body);
    const label = [element("strong", [statusText(name)]), words.length > 0 ? ` (${words.join(" ")})` : ""];
    const opening = first?.tag === "paragraph" ? [" – ", ...first.children] : [];
    const item = element("list_item", [
      element("paragraph", [...label, ...opening]),
      ...(opening.length > 0 ? rest : childrenOf(body)),
    ]);
    const known = groups.get(title);
    known?.children.push(item);
    if (known !== undefined) return [];
    const items = element("bullet_list", [item]);
    groups.set(title, items);
    return [element("field", [element("field_name", [title]), element("field_body", [items])])];
  });
}
