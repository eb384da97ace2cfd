import type { BuildOptions } from "../build/build.ts";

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
