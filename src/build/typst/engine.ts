/** What the typesetter needs of Typst, which comes from npm or from PyPI. */

export type Compiled<Output> = { output: Output; fault?: undefined } | { output?: undefined; fault: string };

export interface TypstEngine {
  /** Typst can read no file but these. */
  addFile(name: string, bytes: Uint8Array): void;
  compiles(source: string): boolean;
  svg(source: string): string | undefined;
  /** Without tags, which would double the time and the size. */
  pdf(source: string): Compiled<Uint8Array>;
}
