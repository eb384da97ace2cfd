import { markEscapes, uriText } from "../doctree/characters.ts";
import { destinationOf } from "../doctree/destination.ts";
import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import { error, warning, withFallback } from "../doctree/messages.ts";
import { childrenOf, type Element, element } from "../doctree/node.ts";
import { addClasses, named, withCommonOptions } from "./directive.ts";
import {
  anyText,
  COMMON_OPTIONS,
  classNames,
  length,
  lengthOrPercentage,
  oneOf,
  percentage,
  someText,
} from "./options.ts";

const HORIZONTAL = ["left", "center", "right"];
const VERTICAL = ["top", "middle", "bottom"];

const IMAGE_OPTIONS = {
  ...COMMON_OPTIONS,
  align: oneOf(...HORIZONTAL, ...VERTICAL),
  alt: anyText,
  height: length,
  loading: oneOf("embed", "link", "lazy"),
  scale: percentage,
  target: someText,
  width: lengthOrPercentage,
};

function imageOf(call: DirectiveCall, options: DirectiveCall["options"]): Element {
  const { class: _classes, name: _name, target, ...attributes } = options;
  const node = withCommonOptions(
    call,
    element("image", [], { ...attributes, uri: uriText(markEscapes(call.argument)) }, call.line),
  );
  if (typeof target !== "string") return node;
  return element("reference", [node], destinationOf(markEscapes(target)), call.line);
}

const image: Directive = {
  argument: "required",
  options: IMAGE_OPTIONS,
  run(call) {
    const { parent, options } = call;
    const isInline = parent.tag === "substitution_definition";
    const alignments = isInline ? VERTICAL : HORIZONTAL;
    if (typeof options.align === "string" && !alignments.includes(options.align)) {
      return { refusal: `can here be aligned only ${alignments.join(", ")}` };
    }
    if (!isInline) return [imageOf(call, options)];
    parent.children.push(imageOf(call, { alt: parent.attributes.names?.[0], ...options }));
    return [];
  },
};

const figure: Directive = {
  argument: "required",
  options: {
    ...IMAGE_OPTIONS,
    align: oneOf(...HORIZONTAL),
    figclass: classNames,
    figname: anyText,
    figwidth: (text) => (text === "image" ? text : lengthOrPercentage(text)?.replace(/\d$/, "$&px")),
  },
  content: "optional",
  run(call) {
    const { align, figclass, figname, figwidth, ...imageOptions } = call.options;
    const node = named(call, element("figure", [imageOf(call, imageOptions)]), figname);
    if (Array.isArray(figclass)) addClasses(node, figclass);
    if (align !== undefined) node.attributes.align = align;
    if (figwidth !== undefined && figwidth !== "image") node.attributes.width = figwidth;
    const blocks = childrenOf(call.fill(element("legend")));
    const [first, ...legend] = blocks;
    if (first === undefined) return [node, warning(call.line, undefined)];
    if (first.tag === "paragraph") node.children.push(element("caption", first.children));
    else if (first.tag !== "comment" || first.children.length > 0) {
      const message = error(call.line, "a figure's caption must be a paragraph, or an empty comment");
      return [node, withFallback(call.scope, message, () => blocks)];
    }
    if (legend.length > 0) node.children.push(element("legend", legend));
    return [node];
  },
};

export const IMAGE_DIRECTIVES: Record<string, Directive> = { figure, image };
