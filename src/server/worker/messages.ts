/** What the server and its worker processes say to each other. */
import type { BuildOptions, Progress } from "../../build/build.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { ModuleSynopsis } from "../../search/catalogue.ts";
import type { SearchResult } from "../../search/search.ts";
import type { Question } from "../mcp/questions.ts";

export type WorkerRequest =
  /** From a coding assistant. */
  | { kind: "question"; question: Question; options: BuildOptions }
  | { kind: "build"; targets: readonly string[]; options: BuildOptions }
  /** Only to fill the caches: for one name, or else for all the targets' modules. */
  | { kind: "read"; targets: readonly string[]; name?: string; options: BuildOptions }
  /** With no targets, everything installed. A new `revision` means that files have changed. */
  | {
      kind: "search";
      targets: readonly string[];
      options: BuildOptions;
      id: number;
      words: string;
      limit: number;
      revision: number;
    };

export interface WorkerSearchResult extends SearchResult {
  /** As `pydoc -k` finds them. */
  modules: ModuleSynopsis[];
  /** Set while the first index is being made, when only modules can be found. */
  indexing?: { done: number; total: number };
}

export type WorkerReply =
  | { kind: "progress"; progress: Progress }
  | { kind: "warning"; diagnostic: Diagnostic }
  | { kind: "built"; entry: string; files: string[]; modules: number }
  | { kind: "found"; id: number; found: WorkerSearchResult }
  | { kind: "answered"; markdown: string }
  | { kind: "read" }
  | { kind: "failed"; message: string };
