import type { Block } from "../markup/tree.ts";

/** A hand-written page beside the reference. */
export interface Guide {
  /** Its file's name without the extension. It ends in `-guide`, which no module's or class's does. */
  stem: string;
  /** Of its source, from the top of the project, as a README would link to it. */
  path: string;
  title: string;
  /** 0 at the top; one more than that of the guide that lists it. */
  depth: number;
  /** The id of its title, which links may name. */
  id: string | undefined;
  /**
   * What stands under the title. A link to another guide is a `reference` to `STEM.html` or `STEM.html#id`, and
   * names of objects are for `objectNamed`.
   */
  blocks: Block[];
}

export interface Guides {
  /** In reading order. */
  pages: Guide[];
  /** The path of each picture, by the `uri` that the blocks give it, which is a file name for the output folder. */
  pictures: ReadonlyMap<string, string>;
}
