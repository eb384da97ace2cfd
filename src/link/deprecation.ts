import type { Note } from "../markup/fields/interpret.ts";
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
  const note = parsed?.fields.notes.find(isDeprecation) ?? metadata.find(isDeprecation);
  if (note !== undefined) return wordsOf(note.body);
  // Further down, such a notice is about one parameter or one use.
  const notice = parsed?.body.find(
    (block, index) => index < 3 && block.tag === "admonition" && block.kind === "deprecated",
  );
  return notice && wordsOf([notice]);
}

function isDeprecation({ kind }: Note): boolean {
  return kind.tags[0] === "deprecated";
}
