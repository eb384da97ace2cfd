/** Follows the role functions that conf.py adds, as far as they only make links and styled text. Nothing is run. */
import { type Child, type Element, element } from "../../../markup/doctree/node.ts";
import { callValue } from "../../../python/evaluate/calls.ts";
import type { Evaluator } from "../../../python/evaluate/evaluator.ts";
import { withinBudget } from "../../../python/evaluate/index.ts";
import {
  asString,
  fail,
  fromPlainData,
  is,
  isSequence,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  sequence,
  Unknown,
  type Value,
} from "../../../python/evaluate/values.ts";

/** Gives what the role makes of a text, or undefined if only running it would tell. */
export type RoleFunction = (text: string) => Child[] | undefined;

const TAGS = ["reference", "literal", "emphasis", "strong", "inline", "subscript", "superscript"] as const;
const STEPS_OF_ONE_USE = 5_000;
const STEPS_OF_ALL_USES = 5_000_000;

/** What role functions call on. A node is an object whose `data` is our element. */
export const DOCUTILS_FUNCTIONS: Record<string, LibraryFunction> = {
  ...Object.fromEntries(TAGS.map((tag) => [`docutils.nodes.${tag}`, nodeClass(tag)])),
  "docutils.nodes.Text": (_, { positional }) => asString(positional[0]),
  "docutils.nodes.unescape": (_, { positional }) => asString(positional[0]),
  "docutils.utils.unescape": (_, { positional }) => asString(positional[0]),
  "docutils.parsers.rst.roles.set_classes": () => null,
  "docutils.parsers.rst.roles.normalize_options": () => fromPlainData({}),
  "docutils.parsers.rst.roles.normalized_role_options": () => fromPlainData({}),
  "sphinx.util.nodes.split_explicit_title"(_, { positional }) {
    const text = asString(positional[0]);
    const start = text.endsWith(">") ? text.indexOf("<", 1) : -1;
    return fromPlainData(
      start < 0 ? [false, text, text] : [true, text.slice(0, start).trim(), text.slice(start + 1, -1)],
    );
  },
};

function nodeClass(tag: (typeof TAGS)[number]): LibraryFunction {
  return (_, { positional: [, text = "", ...others], keywords }) => {
    const children = [keywords.get("text") ?? text, ...others].filter((each) => each !== "").map(childOf);
    const attributes = tag === "reference" ? { refuri: asString(keywords.get("refuri")) } : {};
    return { kind: "object", type: "Node", data: element(tag, children, attributes) };
  };
}

/** A node holds only nodes without children of their own, so that no role can double a tree again and again. */
function childOf(value: Value): Child {
  const child = contentOf(value);
  return typeof child === "string" || child.children.every((each) => typeof each === "string") ? child : fail();
}

/** A copy, since a function may return one node many times. */
function contentOf(value: Value): Child {
  return is(value, "object") && value.type === "Node" ? structuredClone(value.data as Element) : asString(value);
}

/** `config` stands for `app.config`. A function that cannot be followed for a plain text is left out. */
export function roleFunctions(
  evaluator: Evaluator,
  functions: ReadonlyMap<string, Value>,
  config: PythonObject,
): Map<string, RoleFunction> {
  const env = objectWith("BuildEnvironment", { config, app: objectWith("Sphinx", { config }) });
  const inliner = objectWith("Inliner", {
    document: objectWith("document", { settings: objectWith("Values", { env }) }),
  });
  let stepsLeft = STEPS_OF_ALL_USES;
  const follow = (name: string, callee: Value, text: string): Child[] | undefined => {
    const allowed = Math.min(STEPS_OF_ONE_USE, stepsLeft);
    evaluator.stepsLeft = allowed;
    const children = withinBudget(evaluator, () => {
      const isNodeClass = is(callee, "external");
      const given = isNodeClass ? ["", text] : [name, `:${name}:\`${text}\``, text, 0, inliner];
      const result = callValue(evaluator, callee, given);
      const nodes = isNodeClass ? sequence("list", [result]) : isSequence(result) ? result.items[0] : undefined;
      return isSequence(nodes) && nodes.rest === undefined ? nodes.items.map(contentOf) : fail();
    });
    stepsLeft -= allowed - evaluator.stepsLeft;
    return children instanceof Unknown ? undefined : children;
  };
  const roles = [...functions].map(([name, callee]): [string, RoleFunction] => [
    name.toLowerCase(),
    (text) => follow(name, callee, text),
  ]);
  return new Map(roles.filter(([, role]) => role("1") !== undefined));
}
