import type { Note } from "../../markup/fields/interpret.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { ApiObject } from "../../model/objects.ts";
import { metadataOf } from "../docs/documentation.ts";
import { parsedDocstringOf } from "../docs/parsed-docstrings.ts";
import type { Linker } from "../query/linker.ts";

/** Why an object is deprecated, by its decorator or its own docstring. The reason may be empty. */
export function deprecationOf(linker: Linker, object: ApiObject): string | undefined {
  if ("deprecation" in object && object.deprecation !== undefined) return object.deprecation;
  const parsed = parsedDocstringOf(linker, object);
  const metadata = object.kind === "module" || object.kind === "class" ? metadataOf(linker, object).notes : [];
  for (const note of parsed?.fields.notes ?? []) if (isDeprecation(note)) return wordsOf(note.body);
  for (const note of metadata) if (isDeprecation(note)) return wordsOf(note.body);
  // Further down, such a notice is about one parameter or one use.
  for (let index = 0; parsed !== undefined && index < Math.min(3, parsed.body.length); index++) {
    const block = parsed.body[index];
    if (block?.tag === "admonition" && block.kind === "deprecated") return wordsOf([block]);
  }
  return undefined;
}

function isDeprecation({ kind }: Note): boolean {
  return kind.tags[0] === "deprecated";
}
