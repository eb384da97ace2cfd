import { isSimpleName, unescaped, uriText } from "./characters.ts";
import { collapseSpace, referenceName } from "./names.ts";
import type { Attributes } from "./node.ts";

/** Where a target leads: to another name if it is written as a reference, else to a URI. Escapes are marked. */
export function destinationOf(text: string): Attributes {
  const written = collapseSpace(text);
  const name = written.slice(0, -1);
  if (written.endsWith("_") && isSimpleName(name)) return { refname: referenceName(name) };
  if (/^`\S.*`_$/.test(written)) return { refname: referenceName(unescaped(name.slice(1, -1))) };
  return written === "" ? {} : { refuri: uriText(text) };
}
