/**
 * The index of one top-level package. It is searched as the bytes that the cache holds, so that a search decodes only
 * the records that it needs. A record is known by its offset among the records.
 */
import { addTo } from "../model/lists.ts";
import type { ModuleLocation } from "../model/location.ts";
import { firstPart, lastPart } from "../model/objects.ts";
import { fold, stemOf, wordsIn, wordsInName } from "../model/ranking/words.ts";
import { type DescribedRecord, recordOfLine, recordToLine, type SearchRecord } from "./records.ts";

const LINE_FEED = 10;
const TAB = 9;
const COMMA = 44;
const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const RADIX = DIGITS.length;
/** Enough for the longest string that V8 can make. */
const MAX_DIGITS = 6;

interface Header {
  size: number;
  /** The bytes of each section: records, names and words. */
  lengths: number[];
  /** By top-level package, the names that this one refers to, as `name count name count …`. */
  references: [string, string][];
}

export function encodePart(records: readonly DescribedRecord[], references: ReadonlyMap<string, number>): Buffer {
  const names = new Map<string, number[]>();
  const words = new WordTable();
  let offset = 0;
  const lines = records.map((record) => {
    const line = recordToLine(record);
    const folded = fold(lastPart(record.name));
    addTo(names, folded, offset);
    words.add([folded, ...wordsInName(record.name)], offset);
    for (const text of [record.summary, record.signature, record.text]) words.add(wordsIn(text), offset);
    offset += Buffer.byteLength(line);
    return line;
  });
  const byPackage = new Map<string, string[]>();
  for (const [name, count] of references) addTo(byPackage, firstPart(name), `${name} ${count}`);
  const sections = [Buffer.from(lines.join("")), tableOf(names), tableOf(words.byStem)];
  const header: Header = {
    size: records.length,
    lengths: sections.map(({ length }) => length),
    references: Array.from(byPackage, ([top, counts]) => [top, counts.join(" ")]),
  };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...sections]);
}

/** The offsets of the records that hold each stem. */
class WordTable {
  readonly byStem = new Map<string, number[]>();
  /** The same lists, so that a known word costs one look-up. */
  private readonly byWord = new Map<string, number[]>();

  add(words: readonly string[], offset: number): void {
    for (const word of words) {
      const offsets = this.byWord.get(word) ?? this.listFor(word);
      if (offsets.at(-1) !== offset) offsets.push(offset);
    }
  }

  private listFor(word: string): number[] {
    const stem = stemOf(word);
    const offsets = this.byStem.get(stem) ?? [];
    this.byStem.set(stem, offsets);
    this.byWord.set(word, offsets);
    return offsets;
  }
}

/** A line for each key: the key, a tab, and the steps from one offset to the next. Capitals keep these apart from keys. */
function tableOf(offsetsByKey: ReadonlyMap<string, number[]>): Buffer {
  let capacity = 1;
  for (const [key, offsets] of offsetsByKey) capacity += 3 * key.length + 1 + (MAX_DIGITS + 1) * offsets.length;
  const table = Buffer.allocUnsafe(capacity);
  let end = table.write("\n");
  for (const [key, offsets] of offsetsByKey) {
    end += table.write(key, end);
    let previous: number | undefined;
    for (const offset of offsets) {
      table[end++] = previous === undefined ? TAB : COMMA;
      end = writeNumber(table, offset - (previous ?? 0), end);
      previous = offset;
    }
    table[end++] = LINE_FEED;
  }
  return table.subarray(0, end);
}

/** Gives the position after it. Making a string of each number took twice as long. */
function writeNumber(bytes: Buffer, number: number, at: number): number {
  const last = number < RADIX ? at : writeNumber(bytes, Math.floor(number / RADIX), at);
  bytes[last] = DIGITS.charCodeAt(number % RADIX);
  return last + 1;
}

function offsetsAfter(table: Buffer, tab: number): number[] {
  const steps = table.toString("latin1", tab + 1, table.indexOf(LINE_FEED, tab)).split(",");
  let offset = 0;
  return steps.map((step) => (offset += Number.parseInt(step, RADIX)));
}

function offsetsOf(table: Buffer, key: string): number[] {
  const at = table.indexOf(`\n${key}\t`);
  return at < 0 ? [] : offsetsAfter(table, table.indexOf(TAB, at));
}

function keysOf(table: Buffer): string[] {
  return table.toString().match(/^[^\t\n]+/gm) ?? [];
}

export class IndexPart {
  readonly origin: ModuleLocation["origin"];
  /** How many records it has. */
  readonly size: number;
  private readonly references: Map<string, string>;
  private readonly records: Buffer;
  private readonly names: Buffer;
  private readonly words: Buffer;

  constructor(origin: ModuleLocation["origin"], bytes: Buffer) {
    let at = bytes.indexOf(LINE_FEED) + 1;
    const { size, lengths, references } = JSON.parse(bytes.toString("utf8", 0, at)) as Header;
    const section = (length = 0): Buffer => {
      at += length;
      return bytes.subarray(at - length, at);
    };
    this.origin = origin;
    this.size = size;
    this.references = new Map(references);
    this.records = section(lengths[0]);
    this.names = section(lengths[1]);
    this.words = section(lengths[2]);
  }

  /** In bytes. Every offset is below it. */
  get length(): number {
    return this.records.length;
  }

  recordAt(offset: number): SearchRecord {
    return recordOfLine(this.records.toString("utf8", offset, this.records.indexOf(LINE_FEED, offset)));
  }

  withStem(stem: string): number[] {
    return offsetsOf(this.words, stem);
  }

  stems(): string[] {
    return keysOf(this.words);
  }

  /** Names are folded, here and below. */
  withName(name: string): number[] {
    return offsetsOf(this.names, name);
  }

  withNameLike(test: (name: string) => boolean): number[] {
    return keysOf(this.names)
      .filter(test)
      .flatMap((name) => this.withName(name));
  }

  withNameHolding(text: string): number[] {
    const { names } = this;
    const found: number[][] = [];
    for (let at = names.indexOf(text, 1); at >= 0 && at < names.length; ) {
      const tab = names.indexOf(TAB, names.lastIndexOf(LINE_FEED, at - 1));
      if (at <= tab) found.push(offsetsAfter(names, tab));
      at = names.indexOf(text, names.indexOf(LINE_FEED, tab) + 1);
    }
    return found.flat();
  }

  /** How often this package refers to each name of another, or of itself. */
  referencesTo(top: string): [name: string, count: number][] {
    const pairs = this.references.get(top)?.matchAll(/(\S+) (\d+)/g) ?? [];
    return Array.from(pairs, ([, name = "", count]) => [name, Number(count)]);
  }
}
