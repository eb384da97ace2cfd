/** Long lists of overloads and decorators would push a description off the screen, so a few lines stand for them. */

import { textOf } from "../../markup/tree.ts";
import { addTo } from "../../model/lists.ts";
import type { Call, Code, Declaration } from "../data/entry.ts";
import { needsSeveralLines } from "../data/entry.ts";

const MAX_OVERLOAD_LINES = 12;
const MAX_DECORATORS = 4;
/** The columns that a signature usually has after its name. */
const ROOM = 64;

export function folded(declaration: Declaration): Declaration {
  return withFoldedDecorators(withFoldedOverloads(declaration));
}

function withFoldedOverloads(declaration: Declaration): Declaration {
  const { calls, implementation } = declaration;
  if (calls.length < 2 || calls.reduce((sum, call) => sum + lineCount(call), 0) <= MAX_OVERLOAD_LINES)
    return declaration;
  return {
    ...declaration,
    calls: implementation ? [implementation] : calls.slice(0, 1),
    foldedOverloads: { label: `${implementation ? "" : "first of "}${calls.length} overloads`, calls },
  };
}

function lineCount(call: Call): number {
  return needsSeveralLines(call, ROOM) ? call.slots.length + 2 : 1;
}

/** A decorator that is used again and again, as `click.option` is, is named once. */
function withFoldedDecorators(declaration: Declaration): Declaration {
  const { decorators } = declaration;
  if (decorators.length <= MAX_DECORATORS) return declaration;
  const byName = new Map<string, Code[]>();
  for (const decorator of decorators) addTo(byName, textOf(decorator).replace(/\(.*/s, ""), decorator);
  const lines = [...byName].flatMap(([name, uses]) =>
    uses.length === 1 ? uses : [[`${name}(...)  # ${uses.length} times`]],
  );
  const kept = lines.slice(0, MAX_DECORATORS - 1);
  const others = [...byName.values()].slice(kept.length).flat().length;
  const shown = lines.length <= MAX_DECORATORS ? lines : [...kept, [`...  # and ${others} more`]];
  return { ...declaration, decorators: shown, foldedDecorators: decorators };
}
