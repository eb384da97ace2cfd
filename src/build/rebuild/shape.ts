/** What of a module may matter to any page. An edit that leaves it alone changes only docstrings, bodies or lines. */

import { crc32 } from "node:zlib";
import { basesOf } from "../../link/classes/bases.ts";
import { objectsIn, projectObjects } from "../../link/classes/hierarchy.ts";
import { assignedDocsIn } from "../../link/docs/doc-assignments.ts";
import { packageEvidence } from "../../link/docs/markup-choice.ts";
import { declarationsOf } from "../../link/docs/parsed-docstrings.ts";
import { computedShapeOf } from "../../link/import-time/shape.ts";
import { hasPrivateMark } from "../../link/names/hidden.ts";
import { membersOf } from "../../link/names/members.ts";
import { outlineOf, scopeOf } from "../../link/names/modules.ts";
import { definitionAt } from "../../link/objects/definitions.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type Container, firstPart, isContainer, type Module } from "../../model/objects.ts";
import type { Docstring } from "../../model/outline.ts";
import { picturesOfDocstring } from "../../pages/site/pictures.ts";
import type { Project } from "../../project/project.ts";

export function shapeOf({ linker, files }: Project, module: Module): number {
  const { source, stub } = module.location;
  const visibilities = objectsIn(linker, module).map((object) =>
    object.kind === "module" || object.kind === "class"
      ? [...membersOf(linker, object).values()].map(({ isPublic }) => Number(isPublic)).join("")
      : "",
  );
  const pictures = objectsIn(linker, module).flatMap((object) =>
    picturesOfDocstring(linker, object).map((uri) => `${object.name} ${uri}`),
  );
  const shape = [
    // An empty file has no source page.
    [source, stub].map((file) => Boolean(file && files.textOf(file))),
    declarationsIn(linker, module),
    visibilities.join(""),
    pictures,
    computedShapeOf(linker, module),
    packageEvidence(linker, firstPart(module.name)),
  ];
  return crc32(withoutDocsOrLines(outlineOf(linker, module)).join("\0") + JSON.stringify(shape));
}

/**
 * A docstring can become a value, as in `f.__doc__ = g.__doc__`, and so change the shape of a module that was not edited.
 * This asks the questions that decide shapes, so that their reads can be recorded.
 */
export function readShapes(linker: Linker): void {
  for (const object of projectObjects(linker)) {
    if (isContainer(object)) assignedDocsIn(linker, object);
    if (object.kind === "class") basesOf(linker, object);
  }
}

/** Whether there are docs, and of which sort, decides whose are shown for other objects too. */
function presenceOf(docstring: Docstring): string {
  return `${docstring.source}${Number(/\S/.test(docstring.text))}${Number(hasPrivateMark(docstring.text))}`;
}

const LEFT_OUT = new Set(["line", "firstLine", "lastLine", "errors"]);

/** Flattens part of an outline into its keys and values. `JSON.stringify` with a replacer takes nearly twice as long. */
function withoutDocsOrLines(value: unknown, into: unknown[] = []): unknown[] {
  if (typeof value !== "object" || value === null) {
    into.push(value);
    return into;
  }
  into.push("{");
  if (Array.isArray(value)) {
    for (const item of value) withoutDocsOrLines(item, into);
  } else {
    for (const key in value) {
      const part = (value as Record<string, unknown>)[key];
      if (part === undefined || LEFT_OUT.has(key)) continue;
      into.push(key);
      withoutDocsOrLines(key === "docstring" ? presenceOf(part as Docstring) : part, into);
    }
  }
  into.push("}");
  return into;
}

/** The fields that make or hide members. A class that is no member itself may still be a base. */
function declarationsIn(linker: Linker, container: Container, into: unknown[] = []): unknown[] {
  const { variables = [], undocumented = [], newKinds = [] } = declarationsOf(linker, container) ?? {};
  into.push(
    variables.map(({ names, isOnInstance, hasText }) => [names, isOnInstance, hasText]),
    undocumented,
    newKinds,
  );
  for (const { steps } of [...scopeOf(linker, container).names.values()]) {
    for (const step of steps) {
      const cls = step.statement.kind === "class" ? definitionAt(linker, step) : undefined;
      if (cls?.kind === "class") declarationsIn(linker, cls, into);
    }
  }
  return into;
}
