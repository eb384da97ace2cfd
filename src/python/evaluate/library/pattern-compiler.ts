/** Compiles Python's regular expressions to instructions for `pattern-matcher.ts`. What it cannot read is unknown. */
import { fail } from "../values.ts";

export const FLAGS = { i: 2, m: 8, s: 16, u: 32, x: 64, a: 256 };

/** Jumps are relative, so that a piece can be repeated by copying it. */
export type Instruction =
  | { op: "character"; accepts(character: string): boolean }
  | { op: "position"; holds(text: ArrayLike<string>, at: number): boolean }
  /** Goes on by `first`, and if that fails by `second`. */
  | { op: "fork"; first: number; second: number }
  | { op: "jump"; by: number }
  | { op: "save"; slot: number }
  /** Ends a round of a loop. It leaves the loop if nothing was read since `slot` was saved. */
  | { op: "again"; slot: number; by: number }
  | { op: "same"; group: number }
  /** `back` is the width of a look behind. */
  | { op: "look"; code: Instruction[]; back: number; expected: boolean };

export interface CompiledPattern {
  code: Instruction[];
  groupCount: number;
  groupNames: Map<string, number>;
}

/** Group `n` has the slots `2n` and `2n + 1`, and loops have those after all groups. */
const MAX_GROUPS = 100;
const MAX_INSTRUCTIONS = 5000;
const MAX_NESTING = 50;

const CONTROLS: Record<string, string> = { n: "\n", t: "\t", r: "\r", f: "\f", v: "\v", a: "\x07" };
const UNICODE_CLASSES = { d: "\\p{Nd}", w: "\\p{L}\\p{N}_", s: "\\p{Z}\\t-\\r\\x1c-\\x1f\\x85" };
const ASCII_CLASSES = { d: "0-9", w: "A-Za-z0-9_", s: " \\t-\\r" };

type Test = (character: string) => boolean;

export class PatternCompiler {
  private readonly source: string;
  private at = 0;
  private flags: number;
  private groupCount = 0;
  private loopCount = 0;
  private readonly groupNames = new Map<string, number>();

  constructor(source: string, flags: number) {
    this.source = source;
    this.flags = flags;
  }

  compile(): CompiledPattern {
    for (const letter of this.take(/\(\?([imsuxa]+)\)/y)?.[1] ?? "") this.flags |= FLAGS[letter as keyof typeof FLAGS];
    const code = this.alternatives(0);
    return this.at < this.source.length ? fail() : { code, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private alternatives(depth: number): Instruction[] {
    const branches = [depth < MAX_NESTING ? this.sequence(depth) : fail()];
    while (this.take(/\|/y)) branches.push(this.sequence(depth));
    let rest = branches.pop() ?? [];
    for (const branch of branches.reverse()) {
      const fork: Instruction = { op: "fork", first: 1, second: branch.length + 2 };
      rest = limited([fork, ...branch, { op: "jump", by: rest.length + 1 }, ...rest]);
    }
    return rest;
  }

  private sequence(depth: number): Instruction[] {
    const code: Instruction[] = [];
    for (this.skipLayout(); /[^|)]/.test(this.source.charAt(this.at)); this.skipLayout()) {
      const atom = this.atom(depth);
      this.skipLayout();
      code.push(...this.repeated(atom));
      limited(code);
    }
    return code;
  }

  private skipLayout(): void {
    while (this.flags & FLAGS.x && this.take(/\s+|#.*/y));
  }

  private repeated(atom: Instruction[]): Instruction[] {
    const [written, sign, from, comma, to, lazy] = this.take(/(?:([*+?])|\{(?!\})(\d*)(,?)(\d*)\})(\??)/y) ?? [];
    if (written === undefined) return atom;
    const least = sign ? Number(sign === "+") : Number(from);
    const most = sign === "?" ? 1 : sign || (comma && !to) ? Infinity : Number(comma ? to : from);
    if ((atom.length + 3) * (most === Infinity ? least + 1 : most) > MAX_INSTRUCTIONS || most < least) fail();
    const fork = (skip: number): Instruction => ({ op: "fork", first: lazy ? skip : 1, second: lazy ? 1 : skip });
    let tail: Instruction[] = [];
    if (most === Infinity) {
      const slot = 2 * MAX_GROUPS + this.loopCount++;
      tail = [fork(atom.length + 3), { op: "save", slot }, ...atom, { op: "again", slot, by: -atom.length - 2 }];
    }
    for (let count = least; count < most && most < Infinity; count++)
      tail = [fork(atom.length + tail.length + 1), ...atom, ...tail];
    return [...Array.from({ length: least }, () => atom).flat(), ...tail];
  }

  private atom(depth: number): Instruction[] {
    if (this.take(/\(/y)) return this.group(depth + 1);
    const anchor = this.take(/[$^]|\\[AZbB]/y)?.[0];
    if (anchor) return [{ op: "position", holds: this.anchor(anchor) }];
    const group = this.take(/\\([1-9])(?!\d)/y)?.[1];
    if (group) return this.flags & FLAGS.i ? fail() : [{ op: "same", group: Number(group) }];
    if (/[*+?]/.test(this.source.charAt(this.at))) fail();
    const isDotAll = (this.flags & FLAGS.s) !== 0;
    if (this.take(/\./y)) return [{ op: "character", accepts: (character) => isDotAll || character !== "\n" }];
    return [{ op: "character", accepts: this.take(/\[/y) ? this.set() : this.anyOf([this.member()]) }];
  }

  private group(depth: number): Instruction[] {
    const [, kind, name] = this.take(/\?(?:(:|<?[=!])|P<(\w+)>)/y) ?? [];
    const number = kind ? 0 : ++this.groupCount;
    if (name) this.groupNames.set(name, number);
    const code = this.alternatives(depth);
    if (!this.take(/\)/y) || number >= MAX_GROUPS) fail();
    if (kind === ":") return code;
    if (!kind) return [{ op: "save", slot: 2 * number }, ...code, { op: "save", slot: 2 * number + 1 }];
    const isBehind = kind.startsWith("<");
    if (isBehind && code.some(({ op }) => op !== "character")) fail();
    return [{ op: "look", code, back: isBehind ? code.length : 0, expected: kind.endsWith("=") }];
  }

  private anchor(written: string): (text: ArrayLike<string>, at: number) => boolean {
    const isMultiline = (this.flags & FLAGS.m) !== 0;
    if (written === "^" || written === "\\A")
      return (text, at) => at === 0 || (isMultiline && written === "^" && text[at - 1] === "\n");
    if (written === "\\Z") return (text, at) => at === text.length;
    if (written === "$")
      return (text, at) => at === text.length || (text[at] === "\n" && (isMultiline || at === text.length - 1));
    const isWord = this.characterClass("w");
    return (text, at) =>
      text.length > 0 && (isWord(text[at - 1] ?? " ") !== isWord(text[at] ?? " ")) === (written === "\\b");
  }

  private set(): Test {
    const isNegated = this.take(/\^/y) !== null;
    const members: (string | Test)[] = [];
    do {
      const from = this.member();
      const to = this.take(/-(?!\])/y) ? this.member() : undefined;
      const [low = 0, high = 0] =
        to === undefined ? [] : [from, to].map((end) => (typeof end === "string" ? end.codePointAt(0) : fail()));
      members.push(
        to === undefined ? from : (each) => (each.codePointAt(0) ?? 0) >= low && (each.codePointAt(0) ?? 0) <= high,
      );
    } while (members.length < MAX_INSTRUCTIONS && !this.take(/\]/y));
    const accepts = members.length < MAX_INSTRUCTIONS ? this.anyOf(members) : fail();
    // A long set would otherwise cost far more than the step that it is charged.
    const answers = new Map<string, boolean>();
    return (character) => {
      const answer = answers.get(character) ?? accepts(character) !== isNegated;
      answers.set(character, answer);
      return answer;
    };
  }

  private anyOf(members: readonly (string | Test)[]): Test {
    const exact: Test = (character) =>
      members.some((each) => (typeof each === "string" ? each === character : each(character)));
    return this.flags & FLAGS.i
      ? (each) => exact(each) || exact(each.toLowerCase()) || exact(each.toUpperCase())
      : exact;
  }

  /** One character, or a class such as `\w`. */
  private member(): string | Test {
    const [, hex, escaped, plain] = this.take(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4})|\\(.)|([^\\])/suy) ?? fail();
    if (hex) return String.fromCharCode(Number.parseInt(hex.slice(1), 16));
    if (escaped === undefined) return plain ?? fail();
    if (/[dws]/i.test(escaped)) return this.characterClass(escaped);
    return /[a-z\d]/i.test(escaped) ? (CONTROLS[escaped] ?? fail()) : escaped;
  }

  private characterClass(letter: string): Test {
    const lower = letter.toLowerCase() as keyof typeof ASCII_CLASSES;
    const pattern = new RegExp(`[${(this.flags & FLAGS.a ? ASCII_CLASSES : UNICODE_CLASSES)[lower]}]`, "u");
    return (character) => pattern.test(character) === (letter === lower);
  }
}

function limited(code: Instruction[]): Instruction[] {
  return code.length > MAX_INSTRUCTIONS ? fail() : code;
}
