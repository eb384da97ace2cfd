/** Which markup a docstring is read in. */

import { chooseMarkup, type Evidence, gatherEvidence } from "../../markup/detect/index.ts";
import { markupNamed, markupNames } from "../../markup/registry.ts";
import { nearestName } from "../../model/nearest.ts";
import { firstPart, isPrivateName, type Module } from "../../model/objects.ts";
import { flattened, type Statement } from "../../model/outline.ts";
import { findModule, outlineOf, packageOf, scopeOf } from "../names/modules.ts";
import { END, stepsOf } from "../names/scope.ts";
import { moduleFact } from "../query/facts.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { variableValue } from "../values/variables.ts";

/** A package's usual markup is judged by a fixed sample, so that one look-up and a whole build come to the same answer. */
const SAMPLE_MODULES = 10;
const SAMPLE_DOCSTRINGS = 120;

export function markupFor(linker: Linker, module: Module, text: string): string {
  return chooseMarkup(text, {
    declared: declaredMarkupOf(linker, module),
    module: () => moduleEvidence(linker, module),
    package: () => packageEvidence(linker, firstPart(module.name)),
  });
}

/** A module's own choice, else its nearest package's, else that of `--docformat` if it is being documented. */
export const declaredMarkupOf = memo((linker: Linker, module: Module): string | undefined => {
  const scope = scopeOf(linker, module);
  for (const variable of ["__docformat__", "__markup__"]) {
    const statement = stepsOf(scope, variable).at(-1)?.statement;
    const name = statement && variableValue(linker, { scope, at: END }, variable);
    if (typeof name !== "string") continue;
    const markup = markupNamed(name);
    if (markup !== undefined) return markup;
    const nearest = nearestName(name, markupNames());
    const message = `unknown markup '${name}'; read as plain text${nearest ? `. Did you mean '${nearest}'?` : ""}`;
    linker.host.report({
      file: module.file ?? module.name,
      line: statement && "line" in statement ? statement.line : 0,
      message,
      code: "unknown-markup",
    });
    return "plaintext";
  }
  const parent = packageOf(linker, module);
  if (parent !== undefined) return declaredMarkupOf(linker, parent);
  const { roots, docformat } = linker.host;
  return roots.length === 0 || roots.some((root) => firstPart(root) === module.name) ? docformat : undefined;
});

const moduleEvidence = moduleFact(
  "markup",
  memo((linker: Linker, module: Module): Evidence => gatherEvidence(docstringsOf(linker, module))),
);

/** `name` is that of a top-level module. */
export function packageEvidence(linker: Linker, name: string): Evidence {
  const top = findModule(linker, name);
  return (top && sampledEvidence(linker, top)) ?? gatherEvidence([]);
}

const sampledEvidence = moduleFact(
  "sampled markup",
  memo((linker: Linker, { name }: Module) =>
    name.includes(".") ? undefined : gatherEvidence(sampleDocstrings(linker, name)),
  ),
);

function sampleDocstrings(linker: Linker, name: string): string[] {
  const texts: string[] = [];
  const queue = [name];
  for (let read = 0; read < SAMPLE_MODULES && read < queue.length && texts.length < SAMPLE_DOCSTRINGS; read++) {
    const module = findModule(linker, queue[read] ?? "");
    if (module === undefined) continue;
    texts.push(...docstringsOf(linker, module).slice(0, SAMPLE_DOCSTRINGS / 3));
    const children = module.location.isPackage ? linker.host.submodules(module.name) : [];
    const likely = children.filter((child) => !/^(?:__|_?tests?$|test_|_?vendor|conftest|_?version)/.test(child));
    // Depth first: in a large tree the top holds little but empty `__init__` files.
    const ordered = [...likely.filter((child) => !isPrivateName(child)), ...likely.filter(isPrivateName)];
    queue.splice(
      read + 1,
      0,
      ...spread(ordered, read === 0 ? SAMPLE_MODULES : 2).map((child) => `${module.name}.${child}`),
    );
  }
  return texts;
}

function spread(names: readonly string[], count: number): string[] {
  const stride = Math.max(1, Math.floor(names.length / count));
  return names.filter((_, index) => index % stride === stride >> 1).slice(0, count);
}

function docstringsOf(linker: Linker, module: Module): string[] {
  const outline = outlineOf(linker, module);
  const texts = outline?.docstring?.source === "docstring" ? [outline.docstring.text] : [];
  const collect = (body: readonly Statement[]): void => {
    for (const statement of flattened(body)) {
      if ("docstring" in statement && statement.docstring && statement.docstring.source !== "comment")
        texts.push(statement.docstring.text);
      if (statement.kind === "class") collect(statement.body);
    }
  };
  collect(outline?.body ?? []);
  return texts;
}
