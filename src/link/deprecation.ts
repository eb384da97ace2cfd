import { wordsOf } from "../markup/walk.ts";
import type { ApiObject } from "../model/objects.ts";
import { metadataOf } from "./documentation.ts";
import type { Linker } from "./linker.ts";
import { parsedDocstringOf } from "./parsed-docstrings.ts";

/** Why an object is deprecated, by its decorator or its own docstring. The reason may be empty. */
export function deprecationOf(linker: Linker, object: ApiObject): string | undefined {
  if ("deprecation" in object && object.deprecation !== undefined) return object.deprecation;
  const parsed = parsedDocstringOf(linker, object);
  const metadata = object.kind === "module" || object.kind === "class" ? metadataOf(linker, object).notes : [];
  const note = [...(parsed?.fields.notes ?? []), ...metadata].find(({ kind }) => kind.tags[0] === "deprecated");
  if (note !== undefined) return wordsOf(note.body);
  // Further down, such a notice is about one parameter or one use.
  const notice = parsed?.body.slice(0, 3).find((block) => block.tag === "admonition" && block.kind === "deprecated");
  return notice && wordsOf([notice]);
}
