/** What the server remembers of a project's files from one snapshot to the next. */

import type { Outline } from "../model/outline.ts";
import { Session } from "../storage/session.ts";

export class EditHistory {
  /** Has the listings, texts and outlines that are unchanged. */
  session = new Session();
  private readonly lastGood = new Map<string, Outline>();
  private readonly newNames = new Map<string, string>();

  /** A file that is half edited is shown as it last parsed. One that never did is shown as far as it can be read. */
  outlineToShow(file: string, outline: Outline): Outline {
    const earlier = this.lastGood.get(file);
    if (outline.errors.length > 0) return earlier ?? outline;
    if (earlier !== undefined && earlier !== outline) this.noteRenames(earlier, outline);
    this.lastGood.set(file, outline);
    return outline;
  }

  /** The dotted name, with each part as it is called now. */
  renamed(name: string): string {
    return name
      .split(".")
      .map((part) => this.newNames.get(part) ?? part)
      .join(".");
  }

  /** If as many classes came as went, each takes the place of one, in order. Functions too. */
  private noteRenames(earlier: Outline, later: Outline): void {
    for (const kind of ["class", "def"] as const) {
      const namesIn = ({ body }: Outline): Set<string> =>
        new Set(body.flatMap((statement) => (statement.kind === kind ? statement.name : [])));
      const [before, after] = [namesIn(earlier), namesIn(later)];
      const gone = [...before].filter((name) => !after.has(name));
      const come = [...after].filter((name) => !before.has(name));
      if (gone.length !== come.length) continue;
      for (const [index, old] of gone.entries()) this.noteRename(old, come[index] ?? old);
    }
  }

  private noteRename(old: string, name: string): void {
    for (const [first, latest] of this.newNames) if (latest === old) this.newNames.set(first, name);
    this.newNames.set(old, name).delete(name);
  }
}
