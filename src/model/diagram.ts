/** A graph as dot source, ready to be laid out. */
export interface Diagram {
  title: string;
  /** Shown below it in place of the title. May be empty. */
  caption?: string;
  dot: string;
  /** The addresses of its nodes, by their names in the source. */
  links: Map<string, string>;
  /** How many nodes were left out to keep it legible. */
  omitted: number;
  /** Where it was asked for, in case it cannot be drawn. */
  origin: { name: string; file: string; line: number };
}
