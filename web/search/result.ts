/** One row of the list of results. A server that answers searches sends a JSON list of these. */
export interface ResultRow {
  /** The full dotted name. */
  name: string;
  /** Such as `class` or `method`. */
  kind: string;
  address: string;
  /** Plain text: a summary, or the words around a match. */
  summary?: string;
  isPrivate?: boolean;
}

/** Answers a query, perhaps several times as more is loaded. `isFinal` marks the last answer. */
export type Searcher = (
  query: string,
  show: (results: ResultRow[], isFinal: boolean) => void,
  signal: AbortSignal,
) => Promise<void>;
