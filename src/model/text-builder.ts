import { checkMemory } from "./memory.ts";

const PIECES_AT_ONCE = 256;

/** Joins very many short pieces. With `+=`, V8 would keep every piece as a node of a rope, in ten times the memory. */
export class TextBuilder {
  private joined = "";
  private readonly pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) === PIECES_AT_ONCE) this.text();
  }

  text(): string {
    checkMemory(PIECES_AT_ONCE * 100);
    this.joined += this.pieces.splice(0).join("");
    return this.joined;
  }
}
