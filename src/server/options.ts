import type { BuildOptions } from "../build/build.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LookupOptions } from "../project/project.ts";
import { isLoopback } from "./guards.ts";

export interface ServeOptions extends Omit<BuildOptions, "onProgress"> {
  /** Default: 0, which picks a free one. */
  port?: number;
  /** The address or name to listen on. Default: loopback. */
  host?: string;
  /** JavaScript modules that add markups, for the processes that search and build. */
  plugin?: readonly string[];
  /** Hears of a fault in pyglass itself. The request gets status 500, and the server goes on. */
  onFailure?: (error: unknown, path: string) => void;
}

/** The options for one kind of reader. */
export interface ReaderOptions extends ServeOptions, Pick<LookupOptions, "importsOnlyStandard"> {
  /** The reader came from another site. Its pages do not ask for newer versions, which would import on its behalf. */
  isFromOtherSite?: boolean;
}

/** Beyond loopback, any reader may be a stranger. */
export function forOwnReaders(targets: readonly string[], options: ServeOptions): ReaderOptions {
  const { host = "localhost" } = options;
  return host === "localhost" || isLoopback(host) ? options : withoutImports(targets, options);
}

/** For a reader who must not make the server run code. Targets that `--inspect always` names are imported unasked. */
export function withoutImports(targets: readonly string[], options: ServeOptions): ReaderOptions {
  const hasTargets = targets.length > 0 || options.docs !== undefined;
  const { inspect = "auto" } = options;
  if (inspect === "never" || (hasTargets && runsLocalCode(inspect))) return options;
  return { ...options, inspect: "auto", importsOnlyStandard: true };
}
