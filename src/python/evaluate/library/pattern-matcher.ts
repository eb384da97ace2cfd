/** Runs a compiled regular expression. JavaScript's own engine cannot be stopped when a pattern backtracks for ever. */
import type { Evaluator } from "../evaluator.ts";
import type { Instruction } from "./pattern-compiler.ts";

/** The saved positions. Group `n` runs from slot `2n` to slot `2n + 1`. */
export type Slots = Map<number, number | undefined>;

const INSTRUCTIONS_PER_STEP = 8;

/** A way not yet tried, or a slot to restore on the way back. */
type Retreat = { next: number; at: number } | { slot: number; old: number | undefined };

/** Where the match that begins at `start` ends, if there is one whose end is acceptable. Fills in `slots`. */
export function matchAt(
  evaluator: Evaluator,
  code: readonly Instruction[],
  text: ArrayLike<string>,
  start: number,
  slots: Slots,
  accepts: (end: number) => boolean = () => true,
): number | undefined {
  const retreats: Retreat[] = [{ next: 0, at: start }];
  for (let retreat = retreats.pop(); retreat; retreat = retreats.pop()) {
    if ("slot" in retreat) {
      slots.set(retreat.slot, retreat.old);
      continue;
    }
    let { next, at } = retreat;
    for (let goesOn = true; goesOn; ) {
      evaluator.spend(1 / INSTRUCTIONS_PER_STEP);
      const instruction = code[next++];
      if (instruction === undefined) {
        if (accepts(at)) return at;
        break;
      }
      switch (instruction.op) {
        case "character":
          goesOn = at < text.length && instruction.accepts(text[at++] ?? "");
          break;
        case "position":
          goesOn = instruction.holds(text, at);
          break;
        case "fork":
          retreats.push({ next: next - 1 + instruction.second, at });
          next += instruction.first - 1;
          break;
        case "jump":
          next += instruction.by - 1;
          break;
        case "save":
          retreats.push({ slot: instruction.slot, old: slots.get(instruction.slot) });
          slots.set(instruction.slot, at);
          break;
        case "again":
          if (slots.get(instruction.slot) !== at) next += instruction.by - 1;
          break;
        case "same": {
          const [from, to] = [slots.get(2 * instruction.group), slots.get(2 * instruction.group + 1)];
          goesOn = to !== undefined;
          for (let index = from ?? 0; goesOn && index < (to ?? 0); index++) goesOn = text[index] === text[at++];
          evaluator.spend(Math.abs((to ?? 0) - (from ?? 0)) / 128);
          break;
        }
        case "look": {
          const inner = new Map(slots);
          const from = at - instruction.back;
          const isFound = from >= 0 && matchAt(evaluator, instruction.code, text, from, inner) !== undefined;
          goesOn = isFound === instruction.expected;
          for (const [slot, position] of isFound ? inner : []) {
            retreats.push({ slot, old: slots.get(slot) });
            slots.set(slot, position);
          }
          evaluator.spend(inner.size / INSTRUCTIONS_PER_STEP);
        }
      }
    }
  }
  return undefined;
}
