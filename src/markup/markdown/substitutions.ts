/** MyST's `{{ name }}`. */
import { quoted, warning } from "../doctree/messages.ts";
import type { Child, Element } from "../doctree/node.ts";
import { isEnabled, type MarkdownScope } from "./options.ts";
import { definitionsOf } from "./source.ts";

/** Without these limits, a few definitions that use each other could grow into gigabytes. */
const MOST_CHARACTERS = 1_000_000;
const DEEPEST_CHAIN = 16;

/** What `read` makes of the substitution's text. Undefined if there is none, and `messages` then says why. */
export function substituted<Node extends Child>(
  written: string,
  line: number,
  scope: MarkdownScope,
  messages: Element[],
  read: (text: string) => Node[],
): Node[] | undefined {
  const { substitutions = {}, evaluate } = scope.dialect.markdown;
  const { expanding } = definitionsOf(scope.document);
  const name = written.trim();
  const text = Object.hasOwn(substitutions, name) ? substitutions[name] : evaluate?.(name, substitutions);
  if (typeof text === "object") {
    messages.push(warning(line, `cannot work out the substitution ${quoted(name)}: ${text.refusal}`));
    return undefined;
  }
  if (text === undefined) {
    // Outside MyST it is most likely a template for some other tool.
    if (!isEnabled(scope, "lenient")) messages.push(warning(line, `the substitution ${quoted(name)} is not defined`));
    return undefined;
  }
  expanding.size += text.length;
  if (expanding.names.has(name) || expanding.names.size >= DEEPEST_CHAIN || expanding.size > MOST_CHARACTERS) {
    messages.push(warning(line, `the substitution ${quoted(name)} is circular or too large`));
    return undefined;
  }
  expanding.names.add(name);
  const nodes = read(text);
  expanding.names.delete(name);
  return nodes;
}
