import type { Progress } from "../build/build.ts";
import { isDumbTerminal, isTerminal, STDERR, write } from "./terminal.ts";

/** Work that is over sooner than this shows no bar. */
const DELAY_MS = 300;
const REDRAW_MS = 80;
const BAR_WIDTH = 24;

/** A bar on standard error, if that is a terminal. */
export class ProgressBar {
  private readonly isEnabled = isTerminal(STDERR) && !isDumbTerminal();
  private nextDraw = Date.now() + DELAY_MS;
  private isShown = false;

  update({ stage, done, total }: Pick<Progress, "done" | "total"> & { stage: string }): void {
    if (!this.isEnabled || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.isShown = true;
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
    write(STDERR, `\r${stage} ${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total}\x1b[K`);
  }

  clear(): void {
    if (this.isShown) write(STDERR, "\r\x1b[K");
    this.isShown = false;
  }
}
