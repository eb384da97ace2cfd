/** What of a module may matter to any page. An edit that leaves it alone changes only docstrings, bodies or lines. */

import { crc32 } from "node:zlib";
import { objectsIn } from "../../link/classes/hierarchy.ts";
import { packageEvidence } from "../../link/docs/markup-choice.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { membersOf } from "../../link/names/members.ts";
import { outlineOf, scopeOf } from "../../link/names/modules.ts";
import { definitionAt } from "../../link/objects/definitions.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type Container, firstPart, type Module } from "../../model/objects.ts";
import type { Docstring } from "../../model/outline.ts";
import type { Project } from "../../project/project.ts";

export function shapeOf({ linker, files }: Project, module: Module): number {
  const { source, stub } = module.location;
  const visibilities = objectsIn(linker, module).map((object) =>
    object.kind === "module" || object.kind === "class"
      ? [...membersOf(linker, object).values()].map(({ isPublic }) => Number(isPublic)).join("")
      : "",
  );
  const shape = [
    // An empty file has no source page.
    [source, stub].map((file) => Boolean(file && files.textOf(file))),
    declarationsIn(linker, module),
    visibilities.join(""),
    packageEvidence(linker, firstPart(module.name)),
  ];
  return crc32(JSON.stringify(outlineOf(linker, module) ?? null, withoutDocsOrLines) + JSON.stringify(shape));
}

/** Whether there are docs, and of which sort, decides whose are shown for other objects too. */
function presenceOf(docstring: Docstring | undefined): unknown {
  return docstring && `${docstring.source}${Number(/\S/.test(docstring.text))}`;
}

const LINES = new Set(["line", "firstLine", "lastLine"]);

function withoutDocsOrLines(key: string, value: unknown): unknown {
  if (key === "docstring") return presenceOf(value as Docstring | undefined);
  return key === "errors" || LINES.has(key) ? undefined : value;
}

/** The fields that make or hide members. A class that is no member itself may still be a base. */
function declarationsIn(linker: Linker, container: Container, into: unknown[] = []): unknown[] {
  const fields = parsedDocstringOf(linker, container)?.fields;
  const variables = fields?.variables.map(({ names, scope, body }) => [names, scope, body.length > 0]);
  into.push(variables, fields?.undocumented, fields?.newKinds);
  for (const { steps } of [...scopeOf(linker, container).names.values()]) {
    for (const step of steps) {
      const cls = step.statement.kind === "class" ? definitionAt(linker, step) : undefined;
      if (cls?.kind === "class") declarationsIn(linker, cls, into);
    }
  }
  return into;
}
